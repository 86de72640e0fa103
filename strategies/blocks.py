"""The building blocks, and the way to put them together. docs/strategies.md describes them."""

from collections.abc import Iterable
from datetime import date

from hypothesis import strategies as st

from statute.evaluate import value_of
from statute.ledger import FACTS, Ledger, Row
from statute.ledger.model import BIRTH, largest_value
from statute.ledger.spells import RESIDENT, with_row
from statute.logic import Truth
from statute.logic.calendar import FIRST_BIRTH, LAST_BIRTH
from statute.versions import Version
from strategies import family
from strategies.arguments import Names, condition, flag, landmarks_in, names, pair, require
from strategies.stages import STAGES, career
from strategies.choices import Range
from strategies.episodes import spell
from strategies.placing import ABROAD, Part
from strategies.timing import ANY_AGE, ANY_LENGTH, birth

Parts = Part | Row | Iterable["Parts"] | None
ANY_BIRTH, SOME_SPELLS, MOST_SPELLS, CLAIM_AGES = (FIRST_BIRTH, LAST_BIRTH), (1, 5), 40, (60, 85)
OPTIONAL_FACTS = [key for key in FACTS if key != BIRTH.key]


def births(*versions: Version, born: tuple[date, date] = ANY_BIRTH) -> st.SearchStrategy[date]:
    """Dates of birth, often at the edge of a cohort."""
    return birth(landmarks_in(versions), pair("born", born, *ANY_BIRTH))


def spells(
    facts: Names,
    *versions: Version,
    ages: Range = ANY_AGE,
    months: Range = ANY_LENGTH,
    values: Range | None = None,
) -> st.SearchStrategy[Part]:
    """One spell of these facts, which starts at one of `ages` and lasts so many `months`."""
    keys = names("facts", facts, [*OPTIONAL_FACTS, ABROAD])
    require(keys, "facts", facts, "there is none.", "Name at least one fact.")
    valued = [largest_value(FACTS[k]) for k in keys if k != ABROAD and FACTS[k].kind == "monthly"]
    if values is not None:
        require(valued, "values", values, "these facts take no value.", "Leave it out.")
        values = pair("values", values, 0, min(valued))
    limits = pair("ages", ages, *ANY_AGE), pair("months", months, *ANY_LENGTH)
    return spell(landmarks_in(versions), keys, *limits, values=values)


def careers(
    *versions: Version, stages: Names = tuple(STAGES), spells: Range = SOME_SPELLS
) -> st.SearchStrategy[Part]:
    """So many `spells` of these stages, one after another from 20 to 60."""
    return career(landmarks_in(versions), stage_names(stages), spell_count(spells))


def households(*, spouse: bool | None = None, children: Range = (0, 3)) -> st.SearchStrategy[Part]:
    """A supported spouse, children, or else a relative."""
    return family.household(flag("spouse", spouse), pair("children", children, 0, 10))


def life_events(
    *versions: Version,
    dies: bool | None = None,
    disabled: bool | None = None,
    claim_ages: Range | None = None,
) -> st.SearchStrategy[Parts]:
    """A disability, a claim and a death. Each that is left as None may or may not happen."""
    return family.events(landmarks_in(versions), *event_wishes(dies, disabled, claim_ages))


def ledgers_from(
    births: st.SearchStrategy[date], *parts: st.SearchStrategy[Parts], where: Truth | None = None
) -> st.SearchStrategy[Ledger]:
    """A life-long resident, to whom each part is added in turn."""
    for name, each in (("births", births), *(("parts", part) for part in parts)):
        remedy = "Call the building block, or wrap a fixed value in st.just()."
        require(isinstance(each, st.SearchStrategy), name, each, "this is no strategy.", remedy)

    @st.composite
    def life(draw: st.DrawFn) -> Ledger:
        born = draw(births)
        require(type(born) is date, "births", born, "this is no date.", "Put births() first.")
        rows = [Row(BIRTH, born), Row(RESIDENT, born)]
        return Ledger("life", _added(rows, [draw(part) for part in parts]))

    condition(where)
    return life() if where is None else life().filter(lambda ledger: value_of(where, ledger))


def _added(rows: list[Row], part: Parts) -> list[Row]:
    if isinstance(part, Row):
        return with_row(rows, part)
    if callable(part):
        return part(rows)
    valid = part is None or isinstance(part, list | tuple)
    require(
        valid, "parts", part, "this is no part of a life.", "Draw blocks, rows or lists of them."
    )
    for each in part or ():
        rows = _added(rows, each)
    return rows


def stage_names(stages: Names) -> list[str]:
    found = names("stages", stages, STAGES)
    require(found, "stages", stages, "there is none.", f"Name some of: {', '.join(STAGES)}.")
    return found


def spell_count(spells: Range) -> Range:
    return pair("spells", spells, 0, MOST_SPELLS)


def event_wishes(
    dies: bool | None, disabled: bool | None, claim_ages: Range | None
) -> tuple[bool | None, bool | None, Range | None]:
    ages = None if claim_ages is None else pair("claim_ages", claim_ages, *CLAIM_AGES)
    return flag("dies", dies), flag("disabled", disabled), ages
