"""Whether a text is that of a version: it must state each figure wherever the version has it."""

from collections.abc import Iterable, Iterator
from datetime import date
from pathlib import Path

from statute.bill.act import Act, Edit
from statute.bill.mentions import Mention, Values
from statute.bill.numerals import Unwritable, official
from statute.bill.places import mentions_of
from statute.errors import InputError
from statute.language import say
from statute.versions import InForce2026, RevisedArt7, Version
from statute.versions.current.art27_children import 第八号施行日

# In force only from 2026-10-01. Texts from earlier that year agree with `current` in all else.
LATE_ARTICLE = "第八十八条の三"
# R1-9 changed no figure, so these characters tell its text from the one before.
R1_9_PLACE, R1_9_WORDS = "第七条第一項第一号", "適用を除外"
# R7-74 adds this article in April 2028, and then amends the others (its 附則1条1項8号).
ARTICLE_OF_2028 = "第二十七条の六"
AMENDED_IN_2028 = (
    *("27条", "27条の6", "28条", "33条の2", "39条", "39条の2", "41条", "46条"),
    *("52条の2", "52条の3", "附則9条の2", "附則9条の2の2"),
)
SHOWN = 3


def is_yet_to_come(mention: Mention, act: Act) -> bool:
    """Whether the text is from before those words took effect."""
    if mention.of_2028:
        return not act.within(ARTICLE_OF_2028)
    return mention.place.startswith(LATE_ARTICLE) and not act.within(LATE_ARTICLE)


def other_wording_by_then(act: Act, base: Version, edits: Iterable[Edit], day: date) -> list[str]:
    """The edited articles that read otherwise on that day than in the text, because of R7-74."""
    if not isinstance(base, InForce2026):
        return []
    if bool(act.within(ARTICLE_OF_2028)) == (day >= 第八号施行日):
        return []
    edited = {edit.passage for edit in edits}
    articles = map(official, AMENDED_IN_2028)
    return [each for each in articles if edited.intersection(act.within(each))]


def _missing_figures(act: Act, values: Values) -> Iterator[str]:
    for figure in values:
        for mention in mentions_of(figure, values):
            try:
                words = mention.words(figure, values)
            except Unwritable:
                words = str(values[figure])
            if not (mention.spots(act, words) or is_yet_to_come(mention, act)):
                yield say(
                    f"{mention.place} does not say 「{words}」 ({figure})",
                    f"{mention.place}に「{words}」（{figure}）がありません",
                )


def differences(act: Act, law: Version, values: Values) -> list[str]:
    found = list(dict.fromkeys(_missing_figures(act, values)))
    amended = any(R1_9_WORDS in act.passages[index].text for index in act.within(R1_9_PLACE))
    if amended != isinstance(law, RevisedArt7):
        found.append(
            say(
                f"{R1_9_PLACE} is as it stood {'from' if amended else 'before'} 2020-04-01",
                f"{R1_9_PLACE}が2020-04-01{'以後' if amended else 'より前'}の条文です",
            )
        )
    return found


def wrong_text(path: Path, law: Version, found: list[str]) -> InputError:
    shown, more = found[:SHOWN], len(found[SHOWN:])
    cause = say(
        f"is not the text of {law.name}: {'; '.join(shown)}" + f"; and {more} more" * bool(more),
        f"{law.name} の条文ではありません。{'。'.join(shown)}" + f"（ほか{more}件）" * bool(more),
    )
    day = law.as_of or say("the version's date", "その版の日付")
    remedy = say(
        f"Download the Act as in force on {day} from e-Gov法令検索, or change the draft's base.",
        f"{day} 時点の条文を e-Gov法令検索からダウンロードするか、改正案の base を変えてください。",
    )
    return InputError(str(path), cause + say(".", "。"), remedy)
