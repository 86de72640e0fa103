"""The order in which a question meets search and proof.

Search only ever says yes and a proof mostly says no, and each wastes its time on the other's
questions. So they take turns, each time with more effort. Effort is counted in lives, conflicts and
Z3's `rlimit`, so the answers do not depend on the machine's load or on the number of processes.
"""

import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache

from properties.checking.questions import Expected
from statute.logic.horizon import earlier_differences
from statute.logic.node import Node
from statute.prove.kernel.encode import TIMED, timed_parts
from statute.prove.plan import Depth

# A date that is deeper than this rests on counts of months.
SHALLOW = 40


def is_local(goal: Node) -> bool:
    """It asks for one day or month, which depends on no right or count worked out from the rest."""
    if goal.core.op != "exists":
        return False
    return all(p.kind in TIMED or p.depth <= SHALLOW for p in timed_parts([goal.core.args[0]]))


@lru_cache(maxsize=1024)
def is_dated(goal: Node) -> bool:
    """It asks whether anything differs before a date."""
    return any(earlier_differences(goal))


@dataclass(frozen=True, kw_only=True, eq=False)
class Step:
    """It is for the goals that it `suits`, and whose answer is `expected` to be one of these.

    With `most_ready`, it is taken only while no more goals than that are ready for it. Unless `early`, it
    waits for all earlier steps to end, even if a worker is idle. With `alongside`, it may start
    while the step before it is at work on the same goal. With `in_background`, it starts at once,
    for all its goals together, and is waited for last. With `lowest_first`, a goal waits until
    those that lie beneath it have had the step.
    """

    expected: Collection[Expected] = tuple(Expected)
    suits: Callable[[Node], bool] = lambda goal: True
    most_ready: int | None = None
    in_background: bool = False
    alongside: bool = False
    early: bool = True
    lowest_first: bool = False

    def includes(self, other: "Step", budget: int) -> bool:
        """Whether taking this step, within that `rlimit`, makes the other needless."""
        return other is self


@dataclass(frozen=True, eq=False)
class Prove(Step):
    """Z3, within this `rlimit` and the question's budget."""

    depth: Depth
    rlimit: int = sys.maxsize

    def includes(self, other: Step, budget: int) -> bool:
        return (
            isinstance(other, Prove)
            and other.depth is self.depth
            and min(other.rlimit, budget) <= self.rlimit
        )


@dataclass(frozen=True, eq=False)
class Evolve(Step):
    """The evolutionary search, for all the goals at once."""

    lives: int


@dataclass(frozen=True, eq=False)
class Solve(Step):
    """SAT, for one goal at a time, on a few grids around each of so many known lives."""

    lives: int
    conflicts: int


def _is_undated(goal: Node) -> bool:
    return not is_dated(goal)


_INVARIANT, _LIKELY = (Expected.UNSAT,), (Expected.SAT,)
_DOUBTED = (Expected.UNKNOWN, Expected.SAT)
FIRST_STEPS: tuple[Step, ...] = (
    Prove(Depth.GLANCE, 2_500_000, suits=_is_undated, most_ready=4),
    Evolve(4_000),
    Prove(Depth.DATES, 60_000_000, suits=is_dated, in_background=True),
    Prove(Depth.POINTS, 4_000_000, expected=_DOUBTED, suits=is_local, lowest_first=True),
    Evolve(10_000, expected=_LIKELY),
    Solve(3, 500, expected=_LIKELY, suits=is_local),
    Prove(Depth.GLANCE, 2_500_000),
    Prove(Depth.POINTS, 22_000_000, expected=_DOUBTED, suits=is_local, lowest_first=True),
)
# A goal waits for its lemmas until they have had these too.
MIDDLE_STEPS: tuple[Step, ...] = (
    Prove(Depth.POINTS, 22_000_000, expected=_DOUBTED, most_ready=2),
    Prove(Depth.TOTALS, 60_000_000, expected=_DOUBTED, most_ready=2, alongside=True),
    Evolve(20_000, expected=_LIKELY),
    Solve(3, 2_000, expected=_LIKELY),
    Prove(Depth.POINTS, 22_000_000, expected=_DOUBTED),
    Prove(Depth.TOTALS, 60_000_000, expected=_DOUBTED, alongside=True),
    Prove(Depth.LEMMAS, 4_000_000, expected=_DOUBTED),
    Solve(8, 3_000, expected=_DOUBTED),
    Prove(Depth.LEMMAS, 25_000_000, expected=_DOUBTED, alongside=True),
    Prove(Depth.COUNTS, 75_000_000, expected=_INVARIANT),
    Evolve(30_000, expected=_DOUBTED, early=False),
    Solve(16, 3_000, expected=_LIKELY),
)
LAST_STEPS: tuple[Step, ...] = (
    Evolve(60_000, early=False),
    Solve(24, 8_000, early=False),
    Prove(Depth.COUNTS, early=False),
)
# A `quick` question takes the first steps and one more, each within this. With no more budget than
# this, every question does without the later searches.
QUICK_RLIMIT = 3_000_000
LAST_QUICK_STEP = Prove(Depth.POINTS, QUICK_RLIMIT)
SCHEDULE = (*FIRST_STEPS, LAST_QUICK_STEP, *MIDDLE_STEPS, *LAST_STEPS)
FIRST_SEARCH = next(step for step in SCHEDULE if isinstance(step, Evolve))
WITHOUT_SEARCH = (*(step for step in SCHEDULE if step.in_background), LAST_QUICK_STEP, SCHEDULE[-1])
