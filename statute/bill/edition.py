"""Whether a text is that of a version: it must state each figure wherever the version has it."""

from collections.abc import Iterator
from pathlib import Path

from statute.bill.act import Act
from statute.bill.mentions import Mention, Values
from statute.bill.numerals import Unwritable
from statute.bill.places import mentions_of
from statute.errors import InputError
from statute.language import say
from statute.versions import RevisedArt7, Version

# In force only from 2026-10-01. Texts from earlier that year agree with `current` in all else.
LATE_ARTICLE = "第八十八条の三"
# R1-9 changed no figure, so these characters tell its text from the one before.
R1_9_PLACE, R1_9_WORDS = "第七条第一項第一号", "適用を除外"
SHOWN = 3


def is_yet_to_come(mention: Mention, act: Act) -> bool:
    return mention.place.startswith(LATE_ARTICLE) and not act.within(LATE_ARTICLE)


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
