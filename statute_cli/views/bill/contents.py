"""A bill with its papers. They are in Japanese; the notes for the drafter follow --lang."""

from collections.abc import Iterator
from typing import NamedTuple

from statute.amending.provisions import Kind, label_for
from statute.bill import Bill, Instrument, LeftUnchanged
from statute.language import Phrase, say
from statute_cli.views.bill import document
from statute_cli.views.bill.document import Block, Document, Line, Paper, Section, heading, sentence

MOST_PLACES = 6
UNCHECKED = Phrase(
    "Nothing checks that the words under `text` and the rules mean the same. The proofs and "
    "estimates are of the rules.",
    "改正案に書かれた条文の文言と、計算に用いた規定とが同じ意味かどうかは、確認していません。"
    "証明と推計は、計算に用いた規定についてのものです。",
)


class Cost(NamedTuple):
    """`statement` is None if the bill needs no money. `basis` is a note on how it was found."""

    statement: str | None
    basis: str


def _places(bill: Bill) -> list[str]:
    return list(dict.fromkeys(each.place for each in bill.by_hand))


def _warnings(bill: Bill) -> Iterator[str]:
    if places := _places(bill):
        more = f"ほか{len(places) - MOST_PLACES}か所" * (len(places) > MOST_PLACES)
        yield (
            "【未完成】この案は、試算した改正の全部を定めたものではありません。次の箇所は、起案者が"
            f"書き足す必要があります：{'、'.join(places[:MOST_PLACES])}{more}（末尾の注記を参照）"
        )
    if bill.has_own_words:
        yield f"【注意】{UNCHECKED.ja}"


def _body(bill: Bill, instrument: Instrument) -> Iterator[Block]:
    first, *others = instrument.units
    if not (first.instructions or others):
        empty = "改正案は数値も規定も変えません。" if bill.complete else "改め文はまだありません。"
        yield sentence(f"（{empty}）")
        if bill.complete:
            return
    elif not others:
        yield from (sentence(first.opening), *document.instructions(first))
    for number, unit in enumerate(instrument.units if others else (), 1):
        yield Line(f"（{unit.title}の一部改正）", 1)
        yield Line(f"{label_for(Kind.ARTICLE, (number,))}　{unit.opening}", 1, -1)
        yield from document.instructions(unit, 1)
    yield heading(document.SUPPLEMENT)
    yield from document.provisions(instrument.supplement)


def _papers(bill: Bill, cost: Cost | None) -> Iterator[Paper]:
    first, *others = bill.instruments
    yield Paper(first.title, list(_body(bill, first)), list(_warnings(bill)))
    if bill.complete and not bill.instructions:
        return
    closing: list[Block] = [sentence(bill.reason)]
    if cost and cost.statement:
        closing += [heading("本案施行に要する経費"), sentence(cost.statement)]
    yield Paper("理　由", closing)
    yield from (Paper(each.title, list(_body(bill, each))) for each in others)
    yield Paper(f"{first.title}要綱", list(document.provisions(bill.outline)))


def _by_hand(bill: Bill) -> list[tuple[str, str]]:
    places: dict[tuple[str, str], list[str]] = {}
    for each in bill.by_hand:
        places.setdefault((each.subject, str(each.reason)), []).append(each.place)
    return [("、".join(cited), f"{name}: {why}") for (name, why), cited in places.items()]


def _rules(bill: Bill) -> Iterator[tuple[str, str]]:
    for rule in (each for each in bill.rules if each.articles):
        lacking = say(" (no words yet)", "（文言なし）")
        names = (place + lacking * (not done) for place, done in rule.articles.items())
        yield rule.name, "、".join(names)


def _in_context(found: list[LeftUnchanged]) -> list[tuple[str, str]]:
    return [
        (f"{each.place}「{each.words}」", each.context + f"［{each.figure}］" * bool(each.figure))
        for each in found
        if not each.in_amending_act
    ]


def _in_amending_acts(found: list[LeftUnchanged]) -> list[tuple[str, str]]:
    """By Act and article, as common words stand in hundreds of their paragraphs."""
    cited: dict[str, dict[str, None]] = {}
    for each in (each for each in found if each.in_amending_act):
        law, supplement, _ = each.place.partition("附則")
        article = each.article.removeprefix(law + supplement) or supplement
        cited.setdefault(f"{law}{supplement}「{each.words}」", {})[article] = None
    return [(name, "、".join(articles)) for name, articles in cited.items()]


def _sections(bill: Bill) -> list[Section]:
    every = {
        Phrase("To be worded by hand", "手作業で書く箇所"): _by_hand(bill),
        Phrase("The articles that state each rule", "各規定を定める条"): list(_rules(bill)),
        Phrase(
            "References to what is removed or renumbered", "削除する規定や番号を改める規定の引用"
        ): _in_context(bill.references) + _in_amending_acts(bill.references),
        Phrase(
            "The same words, left unchanged: should they follow?",
            "同じ字句で改めていない箇所（ハネ改正の要否を確認）",
        ): _in_context(bill.left_unchanged),
        Phrase("The same words in amending Acts' 附則", "改正法の附則にある同じ字句"): (
            _in_amending_acts(bill.left_unchanged)
        ),
    }
    return [Section(str(title), entries) for title, entries in every.items() if entries]


def warnings_about(bill: Bill) -> list[str]:
    return [*bill.notes, *[str(UNCHECKED)] * bill.has_own_words]


def of_bill(bill: Bill, cost: Cost | None = None) -> Document:
    about = say(f"Draft: {bill.draft.title}", f"改正案：{bill.draft.title}")
    return Document(
        list(_papers(bill, cost)),
        document.comparisons(unit for each in bill.instruments for unit in each.units),
        [about, *warnings_about(bill), *([cost.basis] if cost else [])],
        _sections(bill),
    )


def _instrument_json(instrument: Instrument) -> dict[str, object]:
    return {
        "title": instrument.title,
        "units": [{"opening": e.opening, "instructions": e.instructions} for e in instrument.units],
        "commencement": instrument.commencement,
        "transitional": instrument.transitional,
    }


def as_json(bill: Bill, cost: Cost | None) -> dict[str, object]:
    first = bill.instruments[0]
    return {
        "complete": bill.complete,
        "title": first.title,
        "opening": first.units[0].opening,
        "instructions": bill.instructions,
        "commencement": bill.commencement,
        "transitional": bill.transitional,
        "instruments": [_instrument_json(each) for each in bill.instruments],
        "outline": bill.outline,
        "reason": bill.reason,
        "cost": cost and cost.statement,
        "by_hand": _places(bill),
        "reasons": [each._asdict() | {"reason": str(each.reason)} for each in bill.by_hand],
        "rules": {each.name: each.articles for each in bill.rules},
        "references": [each._asdict() for each in bill.references],
        "left_unchanged": [each._asdict() for each in bill.left_unchanged],
        "comparison": [
            {
                "place": row.place,
                "old": "".join(run.text for run in row.old),
                "new": "".join(run.text for run in row.new),
            }
            for row in bill.rows
            if row.changed
        ],
        "notes": warnings_about(bill),
    }
