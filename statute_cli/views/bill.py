"""A bill as JSON, text and HTML. The bill is in Japanese; the notes for its drafter follow --lang."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from statute.bill import OPENING, TITLE, Bill, Row, Run
from statute.language import current_language, say
from statute_cli.terminal import plain

SUPPLEMENT = "附　則"
COMPARISON = "新旧対照表"
COLUMNS = ("改正案", "現行")
UNDERLINED = "（傍線部分は改正部分）"


class Section(NamedTuple):
    """Notes for the drafter. Each entry is a heading and what is said of it."""

    title: str
    entries: list[tuple[str, str]]


def subtitle(bill: Bill) -> str:
    return str(bill.draft.title)


def body(bill: Bill) -> list[str]:
    if bill.instructions:
        return [OPENING, *bill.instructions]
    if bill.by_hand:
        return [
            say("(No instruction: all is to be worded by hand.)", "（改め文はすべて手作業です。）")
        ]
    return [say("(The draft changes no figure or rule.)", "（改正案は数値も規定も変えません。）")]


def articles(bill: Bill) -> list[tuple[str, list[Row]]]:
    """Each article's rows. The first in the 附則 has that heading, as its number does not say so."""
    grouped = [list(rows) for _, rows in groupby(bill.rows, lambda row: row.article)]
    first = next((rows for rows in grouped if rows[0].article.startswith("附則")), None)
    return [(SUPPLEMENT if rows is first else "", rows) for rows in grouped]


def _by_hand(bill: Bill) -> list[tuple[str, str]]:
    places: dict[tuple[str, str], list[str]] = {}
    for each in bill.by_hand:
        places.setdefault((each.subject, str(each.reason)), []).append(each.place)
    return [("、".join(cited), f"{name}: {why}") for (name, why), cited in places.items()]


def _in_amending_acts(bill: Bill) -> list[tuple[str, str]]:
    """By Act and article, as common words stand in hundreds of their paragraphs."""
    cited: dict[str, dict[str, None]] = {}
    for each in (each for each in bill.left_unchanged if each.in_amending_act):
        law, supplement, _ = each.place.partition("附則")
        article = each.article.removeprefix(law + supplement) or supplement
        cited.setdefault(f"{law}{supplement}「{each.words}」", {})[article] = None
    return [(heading, "、".join(names)) for heading, names in cited.items()]


def sections(bill: Bill) -> list[Section]:
    left = [
        (f"{each.place}「{each.words}」", each.context + f"［{each.figure}］" * bool(each.figure))
        for each in bill.left_unchanged
        if not each.in_amending_act
    ]
    every = [
        Section(say("To be worded by hand", "手作業で書く箇所"), _by_hand(bill)),
        Section(
            say(
                "The same words, left unchanged: should they follow?",
                "同じ字句で改めていない箇所（ハネ改正の要否を確認）",
            ),
            left,
        ),
        Section(
            say("The same words in amending Acts' 附則", "改正法の附則にある同じ字句"),
            _in_amending_acts(bill),
        ),
    ]
    return [section for section in every if section.entries]


def notes(bill: Bill) -> list[str]:
    reach = say(
        "Whom the change reaches is for a 経過措置, which the drafter writes.",
        "改正が誰に及ぶかを定める経過措置は、起案者が書いてください。",
    )
    return [*bill.notes, *[reach] * bool(bill.instructions or bill.by_hand)]


def notes_title() -> str:
    return say(
        "Notes for the drafter (not part of the bill)", "起案者への注記（法律案には含めない）"
    )


def as_json(bill: Bill) -> dict[str, object]:
    return {
        "instructions": bill.instructions,
        "left_unchanged": [each._asdict() for each in bill.left_unchanged],
        "by_hand": list(dict.fromkeys(each.place for each in bill.by_hand)),
        "reasons": [each._asdict() | {"reason": str(each.reason)} for each in bill.by_hand],
        "opening": OPENING,
        "commencement": bill.commencement,
        "comparison": [
            {
                "place": row.place,
                "old": "".join(run.text for run in row.old),
                "new": "".join(run.text for run in row.new),
            }
            for row in bill.rows
            if row.changed
        ],
        "notes": bill.notes,
    }


def _bracketed(runs: list[Run]) -> str:
    return "".join(f"【{run.text}】" if run.changed else run.text for run in runs)


def _lines(bill: Bill) -> Iterator[str]:
    yield from (TITLE, subtitle(bill), "")
    yield from (f"　{sentence}" for sentence in body(bill))
    if bill.commencement:
        yield from ("", f"　　　{SUPPLEMENT}", f"　{bill.commencement}")
    if bill.rows:
        yield from ("", f"{COMPARISON}（【】は改正部分）")
    for row in (each for each in bill.rows if each.changed):
        yield from ("", row.place)
        yield f"　改正案　{_bracketed(row.new)}"
        yield f"　現　行　{_bracketed(row.old)}"
    if remarks := notes(bill):
        yield from ("", notes_title(), *(f"  {each}" for each in remarks))
    for section in sections(bill):
        yield from ("", section.title)
        for heading, said in section.entries:
            yield from (f"  {heading}", f"      {said}")


def as_text(bill: Bill) -> str:
    return plain("\n".join(_lines(bill))) + "\n"


def as_html(bill: Bill) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("statute_cli.views"), autoescape=True, undefined=StrictUndefined
    )
    page = environment.get_template("bill.html").render(
        title=TITLE,
        subtitle=subtitle(bill),
        body=body(bill),
        supplement=SUPPLEMENT,
        commencement=bill.commencement,
        comparison=COMPARISON,
        underlined=UNDERLINED,
        columns=COLUMNS,
        articles=articles(bill),
        language=current_language(),
        notes_title=notes_title(),
        notes=notes(bill),
        sections=sections(bill),
    )
    return plain(page)
