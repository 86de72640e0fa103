"""Whole lives, ready made from the building blocks, under a user's constraints."""

from datetime import date
from functools import partial
from typing import TypedDict, Unpack

from hypothesis import strategies as st

from statute.evaluate import value_of
from statute.ledger.model import DEATH
from statute.logic import Truth
from strategies.arguments import Names, flags, names, pair, require
from strategies.choices import Range, Wish, happens
from strategies.episodes import OPTIONAL_FACTS, episodes, spells
from strategies.family import CLAIMS, DISABILITY, HOUSEHOLD, households, life_events
from strategies.landmarks import Aim, history, landmarks_in
from strategies.parts import Lives, Part, Parts, Rows, ledgers_from
from strategies.stages import MOST_SPELLS, SOME_SPELLS, STAGES, careers
from strategies.timing import ANY_BIRTH, births

GOVERNED = {"dies": (DEATH.key,), "disabled": DISABILITY, "household": HOUSEHOLD}


class Constraints(TypedDict, total=False):
    born: tuple[date, date]
    stages: Names
    spells: Range
    having: Names
    without: Names
    dies: Wish
    disabled: Wish
    household: Wish
    claim_ages: Range | None
    where: Truth | None


def realistic_ledgers(*versions: Aim, **constraints: Unpack[Constraints]) -> Lives:
    """Whole careers from 20 to old age, with births and incomes near these versions' limits."""
    return _lives(versions, constraints, adversarial=False)


def adversarial_ledgers(*versions: Aim, **constraints: Unpack[Constraints]) -> Lives:
    """Overlapping episodes of any fact, at and beside the boundaries in these versions' rules.

    Given two versions, it favours what differs between them. Given none, it aims at the Act's.
    """
    return _lives(versions, constraints, adversarial=True)


def ledgers(*versions: Aim, **constraints: Unpack[Constraints]) -> Lives:
    """Both kinds."""
    return st.one_of([_lives(versions, constraints, adversarial) for adversarial in (True, False)])


def _barred(given: Constraints) -> set[str]:
    barred = {*names("without", given.get("without", ()), OPTIONAL_FACTS)}
    for name, keys in {**GOVERNED, "claim_ages": CLAIMS}.items():
        clash = sorted(barred.intersection(keys)) if given.get(name) else []
        require(not clash, "without", clash, f"Drop that, or {name}, which needs it.")
        barred.update(keys if given.get(name) is False else ())
    return barred


def _lives(aims: tuple[Aim, ...], given: Constraints, adversarial: bool) -> Lives:
    names("keyword", list(given), Constraints.__annotations__)
    where, ages = given.get("where"), given.get("claim_ages")
    dies, disabled, household = given.get("dies"), given.get("disabled"), given.get("household")
    flags(dies=dies, household=household)
    require(isinstance(where, Truth | None), "where", where, "Give a Truth, as law.付加年金額 > 0.")
    aims = aims if where is None else (*(aims or history()), where)
    having, barred = names("having", given.get("having", ()), OPTIONAL_FACTS), _barred(given)
    require(barred.isdisjoint(having), "having", having, "Drop the keyword that rules it out.")
    dies = DEATH.key not in barred and (DEATH.key in having or dies)
    fewest, most = count = pair("spells", given.get("spells", SOME_SPELLS), 1, MOST_SPELLS)
    stages, works = given.get("stages", STAGES), "stages" in given or not adversarial or None
    career = careers(*aims, stages=stages, spells=(1, 3) if adversarial else count)
    home, events = (
        households(by_birth=None),
        life_events(*aims, dies=dies, disabled=disabled, claim_ages=ages),
    )
    episode = episodes(landmarks_in(aims), barred.union(CLAIMS if ages else ()))
    oddities = st.lists(episode, min_size=fewest, max_size=most) if adversarial else st.none()
    spares = [spells(key, *aims, ages=(20, 64)) for key in having]

    def finish(supplied: list[Part], rows: Rows) -> Rows:
        for key, add in zip(having, supplied, strict=True):
            rows = rows if any(row.fact.key == key for row in rows) else add(rows)
        end = next((row.start for row in rows if row.fact is DEATH and not adversarial), date.max)
        return [row for row in rows if row.start <= end and row.fact.key not in barred]

    def parts(draw: st.DrawFn) -> Parts:
        # Events are drawn after the episodes that refer to them: target() varies the last first.
        work, odd = draw(career) if happens(draw, 7, works) else None, draw(oddities)
        family = draw(home) if happens(draw, 6, household) else None
        return [work, family, draw(events), odd, partial(finish, [*map(draw, spares)])]

    lives = ledgers_from(births(*aims, born=given.get("born", ANY_BIRTH)), st.composite(parts)())
    if having:
        lives = lives.filter(lambda life: {row.fact.key for row in life.rows} >= {*having})
    return lives if where is None else lives.filter(lambda life: value_of(where, life))
