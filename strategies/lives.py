"""Whole lives, ready made from the building blocks, under a user's constraints."""

from datetime import date
from typing import TypedDict, Unpack

from hypothesis import strategies as st

from statute.ledger import Ledger, Row
from statute.ledger.model import DEATH
from statute.logic import Truth
from statute.versions import Version
from strategies import blocks, family
from strategies.arguments import Names, flag, landmarks_in, names, pair, require
from strategies.stages import STAGES, career
from strategies.choices import Range, happens
from strategies.episodes import episode, spell, tipping
from strategies.landmarks import Landmarks
from strategies.placing import Part
from strategies.timing import ANY_LENGTH, birth


class Constraints(TypedDict, total=False):
    """Ranges include both ends. docs/strategies.md says what each keyword means."""

    born: tuple[date, date]
    stages: Names
    spells: Range
    having: Names
    without: Names
    dies: bool | None
    disabled: bool | None
    household: bool | None
    claim_ages: Range | None
    where: Truth | None


def realistic_ledgers(
    *versions: Version, **wishes: Unpack[Constraints]
) -> st.SearchStrategy[Ledger]:
    """Whole careers from 20 to old age, with births and incomes near these versions' limits."""
    return lives(landmarks_in(versions, wishes.get("where")), False, wishes)


def adversarial_ledgers(
    *versions: Version, **wishes: Unpack[Constraints]
) -> st.SearchStrategy[Ledger]:
    """Overlapping episodes of any fact, at and beside the boundaries in these versions' rules.

    Given two versions, it favours what differs between them. Given none, it aims at the Act's.
    """
    return lives(landmarks_in(versions, wishes.get("where")), True, wishes)


def ledgers(*versions: Version, **wishes: Unpack[Constraints]) -> st.SearchStrategy[Ledger]:
    """Both kinds."""
    return adversarial_ledgers(*versions, **wishes) | realistic_ledgers(*versions, **wishes)


def lives(marks: Landmarks, adversarial: bool, wishes: Constraints) -> st.SearchStrategy[Ledger]:
    names("keyword", list(wishes), Constraints.__annotations__)
    having = names("having", wishes.get("having", ()), blocks.OPTIONAL_FACTS)
    without = names("without", wishes.get("without", ()), blocks.OPTIONAL_FACTS)
    count = blocks.spell_count(wishes.get("spells", blocks.SOME_SPELLS))
    stages = blocks.stage_names(wishes.get("stages", tuple(STAGES)))
    dies, disabled, claim_ages = blocks.event_wishes(
        wishes.get("dies"), wishes.get("disabled"), wishes.get("claim_ages")
    )
    household = flag("household", wishes.get("household"))
    barred = {*without}
    for name, wish, keys in (
        ("dies", dies, [DEATH.key]),
        ("disabled", disabled, family.DISABILITY),
        ("household", household, family.HOUSEHOLD),
        ("claim_ages", claim_ages, family.CLAIMS),
    ):
        remedy = "Drop one of the two."
        require(
            not wish or not {*keys} & {*without}, "without", without, f"{name} needs it.", remedy
        )
        barred.update(keys if wish is False else ())
    require(not barred & {*having}, "having", having, "another keyword rules it out.", remedy)

    born = birth(marks, pair("born", wishes.get("born", blocks.ANY_BIRTH), *blocks.ANY_BIRTH))
    careers = career(marks, stages, (1, 3) if adversarial else count)
    homes, events = family.household(None, (0, 3)), family.events(marks, dies, disabled, claim_ages)
    one_episode = episode(marks, barred.union(family.CLAIMS if claim_ages else ()))
    episodes, tips = st.lists(one_episode, min_size=count[0], max_size=count[1]), tipping(marks)
    works = "stages" in wishes or not adversarial or None

    @st.composite
    def parts(draw: st.DrawFn) -> blocks.Parts:
        work = draw(careers) if happens(draw, 7, works) else None
        odd = [draw(episodes), draw(tips) if happens(draw, 2) else None] if adversarial else None
        # Events are drawn last because target() varies the last choices first.
        return [work, draw(homes) if happens(draw, 6, household) else None, draw(events), odd]

    def finish(rows: list[Row]) -> list[Row]:
        rows = [row for row in rows if row.fact.key not in barred]
        end = next((row.start for row in rows if row.fact is DEATH and not adversarial), date.max)
        return [row for row in rows if row.start <= end]

    supplied = [_supplying(key, marks) for key in having]
    drawn = blocks.ledgers_from(
        born, parts(), *supplied, st.just(finish), where=wishes.get("where")
    )
    return (
        drawn.filter(lambda life: {*having} <= {r.fact.key for r in life.rows}) if having else drawn
    )


def _supplying(key: str, marks: Landmarks) -> st.SearchStrategy[Part]:
    """A spell of this fact, for a life that has none."""
    return spell(marks, [key], (20, 69), ANY_LENGTH, values=None).map(
        lambda add: lambda rows: rows if any(row.fact.key == key for row in rows) else add(rows)
    )
