"""From a draft and the Act's text to a bill.

The text is checked against the base. Each changed figure gives edits at its places, and the
edits are worded as instructions. Those are then read back and applied, and no bill is given
unless they make exactly the edits and leave a text that states the draft's figures.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from statute.bill.act import Act, Edit, read_text
from statute.bill.applying import applied
from statute.bill.changes import (
    ByHand,
    Changes,
    changes_between,
    figures_elsewhere,
    rules_to_word,
    stated_by,
)
from statute.bill.comparison import Row, rows_of
from statute.bill.edition import LATE_ARTICLE, differences, other_wording_by_then, wrong_text
from statute.bill.instructions import instructions
from statute.bill.numerals import day_in_kanji
from statute.bill.places import CAUTIONS, mentions_of
from statute.bill.review import LeftUnchanged, left_unchanged, places_to_reword
from statute.drafts import base_of
from statute.errors import CheckerError, InputError
from statute.language import Phrase, say
from statute.versions import Version

TITLE = "国民年金法の一部を改正する法律（案）"
OPENING = "国民年金法（昭和三十四年法律第百四十一号）の一部を次のように改正する。"
NO_DAY = Phrase("The draft names no day to take effect.", "改正案に施行日がありません。")


@dataclass(frozen=True)
class Bill:
    """`commencement` is the sentence of the 附則, if the draft has a day."""

    draft: Version
    instructions: list[str]
    commencement: str | None
    rows: list[Row]
    left_unchanged: list[LeftUnchanged]
    by_hand: list[ByHand]
    notes: list[str]


def _edits(act: Act, changes: Changes) -> list[Edit]:
    edits = set()
    for figure in changes.old:
        for mention in mentions_of(figure, changes.old):
            old, new = mention.words(figure, changes.old), mention.words(figure, changes.new)
            if old != new:
                edits |= {Edit(*spot, old, new) for spot in mention.spots(act, old)}
    return sorted(edits)


def _text_of(law: Version, act: Act, path: Path) -> Act:
    """e-Gov has no text of a draft, so its own base's will do, with its figures put in."""
    found = differences(act, law, stated_by(law)[0])
    if not found:
        return act
    base = base_of(law)
    if base is None:
        raise wrong_text(path, law, found)
    earlier = _text_of(base, act, path)
    return earlier.edited(_edits(earlier, changes_between(base, law, law.effective)))


def _checked(act: Act, edits: list[Edit], sentences: list[str], law: Version) -> Act:
    amended = applied(act, sentences)
    pairs = zip(amended.passages, act.edited(edits).passages, strict=True)
    wrong = [meant.citation for made, meant in pairs if made != meant]
    if wrong := wrong or differences(amended, law, stated_by(law)[0]):
        raise CheckerError(
            say(
                f"the instructions do not give the draft's text, so no bill is given: {wrong[0]}",
                f"改め文を当てはめても改正案の条文にならないため、出力しません: {wrong[0]}",
            )
        )
    return amended


def _notes(act: Act, base: Version, changes: Changes, rows: list[Row]) -> Iterator[str]:
    if base_of(base) is not None:
        yield say(
            f"The text amended is the one that the draft {base.name} leaves, so that bill comes "
            "first. What it words by hand is not shown.",
            f"改正案 {base.name} による改正後の条文を改めるので、そちらの施行が先です。"
            "その手作業の部分は反映していません。",
        )
    mentions = (each for figure in changes.old for each in mentions_of(figure, changes.old))
    if any(each.place.startswith(LATE_ARTICLE) for each in mentions) and not act.within(
        LATE_ARTICLE
    ):
        yield say(
            f"The file lacks {LATE_ARTICLE}, which {base.name} has. Check the bill against a "
            "later text.",
            f"{base.name} にある{LATE_ARTICLE}がこのファイルにはありません。"
            "新しい条文でも確かめてください。",
        )
    for row in (each for each in rows if any("\ufffd" in run.text for run in each.old)):
        yield say(
            f"{row.place} has characters lost in a conversion (U+FFFD). Download the file again.",
            f"{row.place}に文字化け（U+FFFD）があります。ダウンロードし直してください。",
        )
    yield from (str(CAUTIONS[figure]) for figure in changes.figures if figure in CAUTIONS)


def _note_of_2028(articles: list[str]) -> str:
    return say(
        f"R7-74 amends {', '.join(articles)} on 2028-04-01, so the file does not have the wording "
        "of the draft's date. Check these instructions against e-Gov's text for that date.",
        f"{'、'.join(articles)}は令和7年法律第74号により2028年4月1日に改正されるため、このファイルの"
        "条文は施行日の条文と異なります。e-Gov の施行日時点の条文で改め文を確かめてください。",
    )


def write_bill(draft: Version, text: Path) -> Bill:
    """The bill for a draft from `load_version`. `text` is its base's e-Gov XML or JSON."""
    base = base_of(draft)
    if base is None:
        raise InputError(
            draft.name,
            say("is a version of the Act, not a draft.", "改正案ではなく法律の版です。"),
            say(
                "Name a .yaml or .py draft; `statute new` starts one.",
                "改正案（.yaml、.py）を指定してください。`statute new` で作れます。",
            ),
        )
    act = _text_of(base, read_text(text), text)
    day = draft.effective
    changes = changes_between(base, draft, day)
    edits = _edits(act, changes)
    sentences = instructions(act, edits)
    amended = _checked(act, edits, sentences, draft)
    by_hand = [
        *places_to_reword(act, amended, changes),
        *figures_elsewhere(draft, changes),
        *rules_to_word(base, draft),
    ]
    if day is None and (sentences or by_hand):
        by_hand.append(ByHand("附則", "施行期日", NO_DAY))
    rows = rows_of(act, edits)
    notes = list(_notes(act, base, changes, rows))
    if day and (articles := other_wording_by_then(act, base, edits, day)):
        notes.append(_note_of_2028(articles))
    return Bill(
        draft,
        sentences,
        f"この法律は、{day_in_kanji(day)}から施行する。" if day else None,
        rows,
        left_unchanged(act, changes, edits),
        list(dict.fromkeys(by_hand)),
        notes,
    )


def comparison_rows(old: Version, new: Version, text: Path) -> list[Row]:
    """The 新旧対照表 of the figures that take one new value, on whatever day. `text` is OLD's."""
    act = _text_of(old, read_text(text), text)
    return rows_of(act, _edits(act, changes_between(old, new, None)))
