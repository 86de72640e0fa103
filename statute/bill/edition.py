"""Whether a text is that of a version: it must state each figure wherever the version has it."""

from collections.abc import Iterator
from datetime import date

from statute.bill import by_hand
from statute.bill.changes import stated_by
from statute.bill.mentions import Mention
from statute.bill.numerals import official
from statute.bill.places import mentions_in
from statute.bill.texts import ACT, ORDER, Texts, is_amending_act
from statute.errors import InputError
from statute.language import Phrase, say
from statute.versions import Current, InForce2026, PreArt7, RevisedArt7, Version
from statute.versions.current.art27_children import 第八号施行日

# In force only from 2026-10-01. Texts from earlier that year agree with `current` in all else.
LATE_ARTICLE = "88条の3"
# R1-9 changed no figure, so these characters tell its text from the one before.
R1_9_PLACE, R1_9_WORDS = "7条1項1号", "適用を除外"
# R7-74 adds this article in April 2028, and then amends the others (its 附則1条1項8号).
ARTICLE_OF_2028 = "27条の6"
AMENDED_IN_2028 = (
    *("27条", "27条の6", "28条", "33条の2", "39条", "39条の2", "41条", "46条"),
    *("52条の2", "52条の3", "附則9条の2", "附則9条の2の2"),
    *("S60-34附則8条", "S60-34附則14条", "S60-34附則18条"),
)
# e-Gov has no text of the versions before it, so those take the oldest that the user can get.
FIRST_ON_E_GOV = PreArt7
SHOWN = 3


def is_yet_to_come(mention: Mention, texts: Texts) -> bool:
    """Whether the text is from before those words took effect."""
    if mention.since is Current:
        return not texts.find(ARTICLE_OF_2028)
    return mention.citation.startswith(LATE_ARTICLE) and not texts.find(LATE_ARTICLE)


def why_missing(key: str) -> Phrase:
    """For a law of which the user gave no text."""
    if is_amending_act(key):
        return by_hand.NO_AMENDING_ACT
    return by_hand.NO_ORDER if key == ORDER else by_hand.NO_OTHER_LAW


def _missing_figures(texts: Texts, version: Version) -> Iterator[str]:
    values, _ = stated_by(version)
    for mention in (each for each in mentions_in(version) if each.law == ACT):
        words, figure = mention.words(values), mention.reads[-1]
        if not (mention.spots(texts, words) or is_yet_to_come(mention, texts)):
            yield say(
                f"{mention.place} does not say 「{words}」 ({figure})",
                f"{mention.place}に「{words}」（{figure}）がありません",
            )


def require_text_of(version: Version, texts: Texts) -> None:
    """Raises `InputError` unless the Act's file is that of this built-in version."""
    served = isinstance(version, FIRST_ON_E_GOV)
    found = list(dict.fromkeys(_missing_figures(texts, version))) if served else []
    art_7, place = texts.find(R1_9_PLACE), official(R1_9_PLACE)
    amended = art_7 is not None and R1_9_WORDS in art_7.provision.text
    if amended != isinstance(version, RevisedArt7):
        found.append(
            say(
                f"{place} is as it stood {'from' if amended else 'before'} 2020-04-01",
                f"{place}が2020-04-01{'以後' if amended else 'より前'}の条文です",
            )
        )
    if not found:
        return
    shown, more, name = found[:SHOWN], len(found[SHOWN:]), version.name
    cause = say(
        f"is not the text of {name}: {'; '.join(shown)}" + f"; and {more} more" * bool(more),
        f"{name} の条文ではありません。{'。'.join(shown)}" + f"（ほか{more}件）" * bool(more),
    )
    day = version.as_of or say("the version's date", "その版の日付")
    remedy = say(
        f"Download the Act as in force on {day} from e-Gov法令検索, or change the draft's base.",
        f"{day} 時点の条文を e-Gov法令検索からダウンロードするか、改正案の base を変えてください。",
    )
    raise InputError(str(texts.path), cause + say(".", "。"), remedy)


def _other_wording_by_then(old: Texts, new: Texts, day: date) -> list[str]:
    """The amended articles that read otherwise on that day than in the text, because of R7-74."""
    if bool(old.find(ARTICLE_OF_2028)) == (day >= 第八号施行日):
        return []
    pairs = ((each, old.find(each), new.find(each)) for each in AMENDED_IN_2028)
    return [official(e) for e, a, b in pairs if a and a.provision != (b and b.provision)]


def notes_on(old: Texts, new: Texts, base: Version, day: date | None) -> Iterator[str]:
    """What the user's files lack, or will no longer say on the draft's date."""
    late = official(LATE_ARTICLE)
    if any(is_yet_to_come(e, old) for e in mentions_in(base) if e.since is not Current):
        yield say(
            f"The file lacks {late}, which {base.name} has. Check the bill against a later text.",
            f"{base.name} にある{late}がこのファイルにはありません。新しい条文でも確かめてください。",
        )
    if not isinstance(base, FIRST_ON_E_GOV):
        yield say(
            f"e-Gov has no text as old as {base.name}, so the file was checked only where the "
            "bill changes it.",
            f"e-Gov には {base.name} の時点の条文がないため、ファイルは改める箇所だけを確かめています。",
        )
    if not any(map(is_amending_act, old.by_key)):
        yield say(
            "The file lacks the 附則 of the amending Acts, so the same words and the references "
            "in those were not looked for. Download the Act with all its 附則.",
            "このファイルには改正法の附則がないため、そこにある同じ字句や引用は調べていません。"
            "改正法の附則を含む条文をダウンロードしてください。",
        )
    articles = _other_wording_by_then(old, new, day) if day else []
    if articles and isinstance(base, InForce2026):
        yield say(
            f"R7-74 amends {', '.join(articles)} on 2028-04-01, so the file does not have the "
            "wording of the draft's date. Check these instructions against e-Gov's text for that date.",
            f"{'、'.join(articles)}は令和7年法律第74号により2028年4月1日に改正されるため、この"
            "ファイルの条文は施行日の条文と異なります。e-Gov の施行日時点の条文で改め文を確かめてください。",
        )
