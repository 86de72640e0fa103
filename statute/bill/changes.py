"""How each figure changes: from when, by which stages and cohorts, and to what in the end."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any, NamedTuple

from statute.bill import by_hand
from statute.bill.mentions import Mention, Values
from statute.bill.numerals import Unwritable
from statute.bill.places import mentions_in
from statute.drafts import base_of
from statute.language import Phrase
from statute.logic import Figure
from statute.logic.figures import Step, Value
from statute.versions import Version


class Case(NamedTuple):
    """A time and a range of births. Each ends before its `until`, and None is no limit."""

    start: date
    until: date | None
    born_from: date | None
    born_until: date | None


@dataclass(frozen=True)
class Schedule:
    """`before` is the value until the first case starts. The last case has the lasting value."""

    before: Value
    cases: dict[Case, Value]

    @property
    def start(self) -> date:
        return next(iter(self.cases)).start

    @property
    def final(self) -> Value:
        return list(self.cases.values())[-1]

    @property
    def by_birth(self) -> bool:
        return any(case.born_from for case in self.cases)

    @property
    def lowers(self) -> bool:
        before: Any = self.before
        return any(value < before for value in self.cases.values())

    @property
    def is_plain(self) -> bool:
        return len(self.cases) == 1


@dataclass(frozen=True)
class Changes:
    """`old` and `new` are what the text states before and after the instructions."""

    mentions: list[Mention]
    old: Values
    new: Values
    schedules: dict[str, Schedule]
    # Changed figures whose words the instructions leave, with the reason.
    held_back: dict[str, Phrase]
    # Those, and the ones that earlier drafts held back.
    unsettled: set[str]

    @property
    def written(self) -> dict[str, Schedule]:
        return {name: each for name, each in self.schedules.items() if name not in self.held_back}

    def mentions_of(self, *figures: str) -> list[Mention]:
        return [each for each in self.mentions if set(figures) & set(each.reads)]

    def in_each_case(self) -> Iterator[Values]:
        """The values that hold together for some time and birth, the lasting ones first."""
        yield self.new
        schedules = self.written
        cases = [case for each in schedules.values() for case in each.cases]
        for day in sorted({case.start for case in cases}):
            for born in sorted({case.born_from or date.min for case in cases}):
                yield {**self.new, **{n: _value(each, day, born) for n, each in schedules.items()}}


def _value(schedule: Schedule, day: date, born: date) -> Value:
    begun = [
        value
        for case, value in schedule.cases.items()
        if case.start <= day < (case.until or date.max) and (case.born_from or born) <= born
    ]
    return begun[-1] if begun else schedule.before


def _terms(step: Step) -> object:
    return step.value, step.cohorts


def _schedule(old: Figure[Any], new: Figure[Any]) -> Schedule | None:
    days = sorted({step.start for step in (*old.steps, *new.steps)})
    start = next((d for d in days if _terms(old.step_on(d)) != _terms(new.step_on(d))), None)
    if start is None:
        return None
    later = [new.step_on(start)._replace(start=start), *(e for e in new.steps if e.start > start)]
    steps = [next(same) for _, same in groupby(later, _terms)]
    cases = {}
    for step, until in zip(steps, [*(each.start for each in steps[1:]), None], strict=True):
        births = [None, *(each.born for each in step.cohorts), None]
        values = [step.value, *(each.value for each in step.cohorts)]
        for index, value in enumerate(values):
            cases[Case(step.start, until, births[index], births[index + 1])] = value
    return Schedule(old.value_on(start), cases)


def stated_by(law: Version) -> tuple[Values, set[str]]:
    """The values in a version's text, and the figures that its drafts left to be worded by hand."""
    base = base_of(law)
    if base is None:
        return {name: each.steps[-1].value for name, each in law.figures().items()}, set()
    changes = changes_between(base, law)
    return changes.new, changes.unsettled


def can_state(mention: Mention, values: Values) -> bool:
    try:
        mention.words(values)
    except Unwritable:
        return False
    return True


def changes_between(old: Version, new: Version) -> Changes:
    stated, unsettled = stated_by(old)
    before, mentions = old.figures(), mentions_in(old)
    schedules: dict[str, Schedule] = {}
    held_back: dict[str, Phrase] = {}
    for name, figure in new.figures().items():
        schedule = _schedule(before[name], figure) if name in before else None
        if schedule is None:
            continue
        schedules[name] = schedule
        if name in unsettled:
            held_back[name] = by_hand.BASE_BY_HAND
        elif before[name].steps[-1].cohorts:
            held_back[name] = by_hand.COHORTS
    lasting = {name: each.final for name, each in schedules.items() if name not in held_back}
    # Some words follow from two figures, so holding one back can leave the other unwritable.
    while stuck := {
        name
        for each in mentions
        for name in lasting.keys() & set(each.reads)
        if not can_state(each, {**stated, **lasting})
    }:
        for name in stuck:
            held_back[name] = by_hand.UNWRITABLE
            del lasting[name]
    values = {**stated, **lasting}
    return Changes(mentions, stated, values, schedules, held_back, unsettled | set(held_back))
