"""The order in which a question meets search and proof.

Search only ever says yes and a proof mostly says no, and each wastes its time on the other's
questions. So they take turns, each time with more effort. The order is fixed, so the answers do not
depend on the load of the machine or on the number of processes.
"""

from collections.abc import Callable
from enum import Enum, IntEnum
from typing import NamedTuple

from statute.logic import Truth
from statute.logic.monotone import compares_yen
from statute.prove.cuts import ALL_LAYERS, CHEAP_LAYERS
from statute.prove.decide import Reach


class Doubt(IntEnum):
    """How likely it is that some life meets a goal."""

    INVARIANT, PROMISE, DIFFERENCE = range(3)


class Grids(NamedTuple):
    """These turns of the witness finder, for the questions in at least this much doubt."""

    turns: range
    doubt: Doubt
    conflicts: int


class Growth(NamedTuple):
    """The finder, building whole lives around the smallest ones known. One for each turn."""

    turns: range
    conflicts: int
    doubt: Doubt = Doubt.DIFFERENCE


class Variation(NamedTuple):
    """The finder, on the goals about one day or month, beside so many of the nearest lives."""

    lives: int
    doubt: Doubt = Doubt.DIFFERENCE


class Alone(NamedTuple):
    """The finder, on one goal at a time. Its grids are then far smaller, and better aimed.

    It adds to so many of the nearest `lives`, puts so many more together, and then tries these turns.
    """

    lives: int
    turns: range
    conflicts: int
    assembled: int = 0
    doubt: Doubt = Doubt.PROMISE


class Proofs(NamedTuple):
    """Z3, within this `rlimit` or the question's own budget."""

    rlimit: int | None
    doubt: Doubt = Doubt.INVARIANT
    reach: Reach = Reach.COUNTS
    layers: int = ALL_LAYERS
    merging: bool = True
    points_first: bool = True


class Ladder(NamedTuple):
    """Each goal takes these in order, once those that it rests on have.

    If it is `patient`, a goal waits until those are decided. It is for the goals that it `suits`.
    """

    rungs: tuple[Alone | Proofs, ...]
    patient: bool = False
    suits: Callable[[Truth], bool] = lambda goal: True


class Statuses(NamedTuple):
    """Z3, on the goals about one day or month. What it proves of them serves the rest.

    They are first asked `together`, as one goal.
    """

    rlimit: int
    doubt: Doubt = Doubt.PROMISE
    together: bool = True


class Interim(NamedTuple):
    """What is known by now is handed on, to work that can fill the processes left idle."""


class Sign(Enum):
    """What an inquiry can know of itself, which says whether search or proof is likelier to do."""

    # It was given lives that nearly meet its goals.
    LED = "led"
    # Its goals are of ordinary lives alone.
    ORDINARY = "ordinary"
    # Many of its goals have a witness, and then most of the rest have one too, in some odd life.
    FAR_REACHING = "far-reaching"
    # Many goals about one day or month wait for one beneath them, and would swell every grid.
    BLOCKED = "blocked"
    # Only invariants are left, and those that the first searches miss are nearly always true.
    INVARIANTS = "invariants"


class When(NamedTuple):
    sign: Sign
    step: "Step"


Step = Interim | Grids | Growth | Variation | Statuses | Ladder | When

# Beside Hypothesis, on the goals that are small enough to have every fact.
WIDE_TURNS = range(10)
# What the known lives have not led to by then may lie in another cohort altogether.
FRESH_TURNS = range(6, 29, 3)
# After the first search, for the claims that nothing differs before a date. Most are true.
AGREEMENTS = Proofs(60_000_000, reach=Reach.AGREEMENTS)
WHOLE_BUDGET = Ladder((Proofs(None),))
AT_A_GLANCE = Proofs(2_500_000, Doubt.INVARIANT, Reach.POINTS, CHEAP_LAYERS)
BY_TOTALS = Proofs(60_000_000, Doubt.PROMISE, Reach.STRETCHES)
BY_EASY_LEMMAS = Proofs(22_000_000, Doubt.PROMISE, Reach.EASY_LEMMAS)
# If the model lives leave so few goals, those are likely to have no life at all.
FEW_GOALS = 4
BEFORE_ANY_GRID = Ladder((AT_A_GLANCE, BY_TOTALS, BY_EASY_LEMMAS))
# An ordinary life's clauses speak of every month, and most such proofs need them in just a few.
AT_LENGTH = Proofs(40_000_000, Doubt.PROMISE, Reach.POINTS, merging=False)
EXTENDING = Alone(2, range(0), 1_000, assembled=400)
OF_ORDINARY_MONTHS = Ladder(
    (EXTENDING._replace(assembled=1_500), AT_LENGTH), suits=lambda goal: not compares_yen(goal)
)
BRIEFLY = Alone(4, range(1), 3_000, assembled=800)
QUICK = AT_A_GLANCE, EXTENDING, BY_TOTALS, BY_EASY_LEMMAS, BRIEFLY
MANY_WITNESSES, MANY_STATUSES = 40, 10
SURER = Alone(3, range(1, 3), 8_000, assembled=2_000)
BY_COUNTS, SUREST = Proofs(75_000_000), Alone(3, range(10, 13), 12_000, assembled=4_000)
# The easy lemmas have just had the points.
STRAIGHT_TO_COUNTS = BY_COUNTS._replace(doubt=Doubt.DIFFERENCE, points_first=False)
SCHEDULE: tuple[Step, ...] = (
    Variation(2),
    Statuses(4_000_000),
    Variation(4),
    When(Sign.BLOCKED, Statuses(20_000_000, together=False)),
    Growth(range(2), 600),
    Ladder((AT_A_GLANCE,), patient=True),
    When(Sign.ORDINARY, OF_ORDINARY_MONTHS),
    Grids(range(1, 3), Doubt.DIFFERENCE, 600),
    When(Sign.LED, Growth(range(2, 6), 3_000)),
    Interim(),
    Statuses(20_000_000),
    When(Sign.FAR_REACHING, Ladder((AT_A_GLANCE, EXTENDING, BY_TOTALS, BRIEFLY), patient=True)),
    Ladder(QUICK, patient=True),
    Growth(range(2, 6), 3_000),
    When(Sign.FAR_REACHING, Ladder((*QUICK, SURER), patient=True)),
    When(Sign.INVARIANTS, WHOLE_BUDGET),
    Ladder((*QUICK, STRAIGHT_TO_COUNTS, SURER, BY_COUNTS, SUREST), patient=True),
    Growth(range(6, 10), 8_000),
    Ladder((*QUICK, SURER, Alone(3, range(15, 21), 12_000))),
    Grids(range(3, 7), Doubt.PROMISE, 5_000),
    Grids(range(7, 11), Doubt.DIFFERENCE, 10_000),
    Grids(range(11, 15), Doubt.INVARIANT, 20_000),
    Grids(range(15, 21), Doubt.INVARIANT, 20_000),
    Grids(range(21, 29), Doubt.INVARIANT, 20_000),
    WHOLE_BUDGET,
)
# A smaller budget ends the search sooner too.
RLIMIT_A_TURN = 1_000_000
# Without the solver to take the true claims away, the later grids are not worth their time.
TURNS_WITHOUT_SOLVER = 5
TOGETHER_ROUNDS = 4
SHARE_FOR_ASIDES = 2
