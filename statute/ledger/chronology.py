"""The order in which the dates of a person and their family must come."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from statute.eras import month_end
from statute.errors import InputError
from statute.language import say
from statute.ledger.model import BIRTH, Ledger, Row
from statute.ledger.vocabulary import CHILDREN, FACTS, SPOUSE, Fact
from statute.logic.calendar import month_number
from statute.logic.node import Kind

SPOUSE_BIRTH = FACTS[f"{SPOUSE}.生年月日"]
# Past this, a spouse's year of birth is more likely mistyped, or in the wrong era.
MAX_AGE_GAP = 50
_CHILD_BIRTHS = [FACTS[f"{child}.生年月日"] for child in CHILDREN]
_MARRIAGE, _DIVORCE = FACTS["婚姻日"], FACTS["離婚日"]


def _facts_of(birth: Fact) -> list[Fact]:
    return [fact for fact in FACTS.values() if fact.person == birth.person and fact is not birth]


# Each date, with the facts that cannot be over before it.
EARLIEST: dict[Fact, list[Fact]] = {
    BIRTH: [*_facts_of(BIRTH), *_CHILD_BIRTHS],
    SPOUSE_BIRTH: [*_facts_of(SPOUSE_BIRTH), _MARRIAGE, _DIVORCE],
    **{birth: _facts_of(birth) for birth in _CHILD_BIRTHS},
    _MARRIAGE: [FACTS[key] for key in ("死亡日", f"{SPOUSE}.死亡日", f"{SPOUSE}.再婚日")],
}
# Each relative's birth, with their death.
LIFETIMES = {birth: FACTS[f"{birth.person}.死亡日"] for birth in (SPOUSE_BIRTH, *_CHILD_BIRTHS)}


def family_errors(ledger: Ledger) -> Iterator[InputError]:
    """Each relative who dies before they are born.

    Files are held to this, and `Ledger` is not, since the prover's lives range over all dates.
    """
    dates = {each.fact: each for each in ledger.rows if each.fact.kind is Kind.DATE}
    for birth, death in LIFETIMES.items():
        if birth in dates and death in dates and dates[death].start < dates[birth].start:
            yield InputError(
                ledger.place(dates[death]),
                _before(death, birth),
                say("Correct one of the two dates.", "どちらかの日付を直してください。"),
            )


def out_of_order(by_fact: Mapping[Fact, Sequence[Row]]) -> Iterator[tuple[Row, str]]:
    """Each fact's first row, if it is over before a date that must precede it, and why.

    Also a spouse's birth that is far from the person's.
    """
    for first, later in EARLIEST.items():
        if first not in by_fact:
            continue
        day = by_fact[first][0].start
        for fact in later:
            if fact in by_fact and _ends_before(by_fact[fact][0], day):
                yield by_fact[fact][0], _before(fact, first)
    for born in by_fact.get(SPOUSE_BIRTH, ())[:1]:
        if abs(month_number(born.start) - month_number(by_fact[BIRTH][0].start)) > 12 * MAX_AGE_GAP:
            yield (
                born,
                say(
                    f"{SPOUSE_BIRTH.key} {born.start} is over {MAX_AGE_GAP} years from 生年月日. "
                    "Check the year.",
                    f"{SPOUSE_BIRTH.key} {born.start} が本人の生年月日と{MAX_AGE_GAP}年を超えて"
                    "離れています。年を確かめてください。",
                ),
            )


def _before(fact: Fact, first: Fact) -> str:
    return say(f"{fact.key} is before {first.key}.", f"{fact.key} が {first.key} より前です。")


def _ends_before(each: Row, day: date) -> bool:
    if each.fact.kind is Kind.DATE:
        return each.start < day
    if each.end is None:
        return False
    return (each.end if each.fact.kind is Kind.DAYS else month_end(each.end)) < day
