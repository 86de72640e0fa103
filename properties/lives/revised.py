"""What a change to the yearly revision does to a life, on some path of prices and wages.

Proofs hold at one year's amounts. Where two versions revise those differently, later years need
more: a proof for every path (`every_path.py`), or a model life on a steady one that shows the change.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import lru_cache

from properties.checking.questions import NOT_NEEDED, Finding, IndexPath, Revised
from properties.lives.careers import BIRTHDAY, MODELS, TYPICAL, Person
from properties.lives.every_path import never_lower
from properties.lives.table import LAST_COHORT
from statute.evaluate import Spells, Steps, value_of
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic.calendar import FIRST_BIRTH, LAST_BIRTH
from statute.logic.node import Kind
from statute.prove import Answer
from statute.versions import REVISION, Version
from statute.versions.published import Rates
from statute.versions.revision import BASE_YEAR, Indices, Revision, fiscal_year, revise, revisions

PATHS = (
    IndexPath(growth=Fraction(2, 100), insured=Fraction(0)),
    IndexPath(growth=Fraction(2, 100), insured=Fraction(-1, 100)),
    IndexPath(growth=Fraction(-1, 100), insured=Fraction(0)),
)
# A difference builds up, so it is shown in the tenth year, or else in the first.
YEARS_ON = (9, 0)
PENSIONER_AGE = 70
LAST_YEAR = 2150


@lru_cache(maxsize=32)
def _at_rates(law: Version, rates: Rates) -> Version:
    """The same rules with other 改定率 than those published."""
    other = type(law)(law.year)
    other.rates = rates
    return other


def _doubled(law: Version) -> Version:
    return _at_rates(law, Rates(*(2 * rate for rate in law.rates)))


def is_indexed(law: Version, name: str) -> bool:
    """Whether the provision's value follows 改定率."""
    return name in law.provisions() and _doubled(law)[name].node.core is not law[name].node.core


def _stops_following(old: Version, new: Version, name: str) -> bool:
    """`new` rewords an indexed amount as a fixed one."""
    wording = new.provisions()[name]
    if wording is old.provisions()[name] or new[name].kind not in (Kind.NUMBER, Kind.MONTHLY):
        return False
    worded = wording.rule(new).node.core
    if worded is new[name].nothing().node.core or not is_indexed(old, name):
        return False
    return worded is wording.rule(_doubled(new)).node.core


@lru_cache(maxsize=16)
def revision_differs(old: Version, new: Version) -> bool:
    """Whether the two may revise amounts differently from year to year."""
    if any(old[name].node.core is not new[name].node.core for name in REVISION):
        return True
    common = old.provisions().keys() & new.provisions().keys()
    return any(_stops_following(old, new, n) or _stops_following(new, old, n) for n in common)


def follows_the_revision(old: Version, new: Version, names: Sequence[str]) -> bool:
    """Whether a comparison of these provisions at one year's amounts leaves later years open."""
    return revision_differs(old, new) and any(
        is_indexed(law, name) for law in (old, new) for name in names
    )


@lru_cache(maxsize=256)
def _yearly_rates(
    law: Version, path: IndexPath, period: Spells, multiplier: Steps
) -> dict[int, Rates]:
    """The rates of each year after the price year."""
    carried = revisions(LAST_BIRTH)[max(law.year, BASE_YEAR)].carried
    latest = [Revision(rate, carried) for rate in law.rates]
    growth, rates = 1 + path.growth, {}
    for year in range(law.year + 1, LAST_YEAR):
        april = date(year, 4, 1)
        if april in period:
            indices = Indices(growth, growth, multiplier.at(april) * (1 + path.insured))
            latest = [revise(each, year, indices) for each in latest]
        else:
            latest = [revise(Revision(e.rate), year, Indices(growth, growth)) for e in latest]
        rates[year] = Rates(*(each.rate for each in latest))
    return rates


def rates_on(law: Version, path: IndexPath, life: Ledger) -> dict[int, Rates]:
    """By fiscal year, with マクロ経済スライド for as long as the version allows it."""
    period, multiplier = value_of(law.調整期間, life), value_of(law.調整率に乗じる率, life)
    return _yearly_rates(law, path, period, multiplier)


def _person(age: int, year: int) -> Person:
    born = min(max(year - age, FIRST_BIRTH.year), LAST_COHORT)
    return Person(date(born, 4, BIRTHDAY), date(year, 4, 1))


@lru_cache(maxsize=16)
def _first_year(more: Version, less: Version, path: IndexPath) -> int | None:
    """The first year in which `less` may have revised an amount by less, if there is one."""
    change = max((fiscal_year(e.effective) for e in (more, less) if e.effective), default=0)
    change = max(change, more.year + 1)
    pensioner = _person(PENSIONER_AGE, change).pays().ledger("pensioner")
    high, low = (rates_on(law, path, pensioner) for law in (more, less))
    lower = (year for year in high if low[year].born_later < high[year].born_later)
    return next(lower, change if high == low else None)


@lru_cache(maxsize=16)
def _lives(year: int) -> list[tuple[Phrase, Ledger]]:
    """Each model career, as a pensioner in that year and at its own typical age."""
    return [
        (career.name, career.live(_person(age, year)).ledger(career.key))
        for career in (*MODELS, *TYPICAL)
        for age in (PENSIONER_AGE, career.ages[0])
    ]


def _in_year(law: Version, name: str, life: Ledger, path: IndexPath, year: int) -> int | Fraction:
    """A provision at that year's rates; for April, if it goes by month."""
    if name not in law.provisions():
        return 0
    value = value_of(_at_rates(law, rates_on(law, path, life)[year])[name], life)
    number: int | Fraction = value.at(date(year, 4, 1)) if isinstance(value, Steps) else value
    return number


def _falls(more: Version, less: Version, name: str) -> Iterator[tuple[Ledger, Revised]]:
    for path in PATHS:
        first = _first_year(more, less, path)
        years = [] if first is None else [first + each for each in YEARS_ON]
        for year in (each for each in years if each < LAST_YEAR):
            for career, life in _lives(years[-1]):
                high, low = (_in_year(law, name, life, path, year) for law in (more, less))
                if low < high:
                    names = more.name, less.name
                    yield life, Revised(career, path, more.year, year, name, names, high, low)


def not_proved_of_later_years() -> Finding:
    reason = say(
        "the yearly revision changes, and later years' amounts were neither proved nor refuted",
        "年金額の改定の方法が変わり、将来の年度の額については証明も反例も得られません",
    )
    return Finding(Answer.UNDECIDED, "z3", reason=reason)


def over_the_years(finding: Finding, more: Version, less: Version, name: str) -> Finding:
    """A finding about a fall at one year's amounts, as one about every year."""
    if finding.ledger or finding is NOT_NEEDED or not follows_the_revision(more, less, [name]):
        return finding
    if finding.proof and (proofs := never_lower(more, less, name)):
        return replace(finding, later_years=(*finding.later_years, *proofs))
    owner = more if name in more.provisions() else less
    if owner[name].kind in (Kind.NUMBER, Kind.MONTHLY):
        for life, revised in _falls(more, less, name):
            return Finding(Answer.FOUND, "saved", life, revised=revised)
    return not_proved_of_later_years()
