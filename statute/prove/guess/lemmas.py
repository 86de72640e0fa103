"""Guesses at inequalities between counts, by a linear program over a sketch of one month."""

from collections.abc import Sequence
from itertools import compress, permutations, product, zip_longest
from operator import mul
from typing import NamedTuple

from statute.logic import Date, Months
from statute.logic.calendar import MONTHS
from statute.logic.facts import BIRTH_KEY, MAX_COUNT
from statute.logic.node import Kind, Node
from statute.prove.guess.conditions import Circumstances, Ladder, exactly, in_order
from statute.prove.guess.separation import Separator, Vector
from statute.prove.kernel.counts import Lemma, Weights, negative_sum
from statute.prove.kernel.encode import (
    Day,
    Encoder,
    Month,
    age_in_months,
    circumstances_of,
    timed_parts,
)
from statute.prove.kernel.session import Meter, Session, Undecided
from statute.prove.kernel.terms import Int

# A lemma about where months lie is a last resort, so those sets cost more in a sum.
POSITION_PRICE = 3
SKETCH_COUNTS = 4
SKETCH_DAYS = (1, 10, 20, 31)


class Region(NamedTuple):
    """One kind of month: the sets it belongs to, and an example of where it can lie."""

    member: Vector
    month: int
    steady: bool


class Sketch(Encoder):
    """A month of four days, whose dates are unrelated. It is quick, and only used to guess."""

    days = SKETCH_DAYS
    value_sort = "Real"

    def __init__(self) -> None:
        super().__init__()
        self._ages: dict[int, Day] = {}

    def _amount(self, value: str, largest: int) -> str:
        self.script.require(f"(<= 0.0 {value})", f"(<= {value} {largest}.0)")
        if largest == MAX_COUNT:
            for n in range(SKETCH_COUNTS):
                self.script.require(f"(or (<= {value} {n}.0) (>= {value} {n + 1}.0))")
            self.script.require(f"(<= {value} {SKETCH_COUNTS}.0)")
        return value

    def _date(self, node: Node) -> Day:
        if node.op in ("const", "month_start"):
            return super()._date(node)
        date = self.fresh_date()
        if (age := age_in_months(node)) is not None:
            for other, reached in self._ages.items():
                if abs(age - other) > 1:
                    earlier, later = (date, reached) if age < other else (reached, date)
                    self.script.require(self.script.lt(earlier.month, later.month))
            self._ages[age] = date
        return date

    def length(self, month: Int) -> Int:
        return 31

    def _day_before(self, day: Int) -> Int:
        return self.days[self.days.index(int(day)) - 1]

    def _last_day(self, days: Node, month: Month) -> str:
        return self.term(days, month, 31)


class FewDays(Sketch):
    """A sketch with exact dates, so that it has few kinds of month that no real month is of."""

    _date = Encoder._date


def _of_birth(node: Node) -> bool:
    return age_in_months(node) is not None or (node.op == "fact" and node.data == BIRTH_KEY)


def _shifted_dates(sets: list[Node]) -> list[tuple[Node, int]]:
    moved: dict[Node, list[tuple[Node, int]]] = {}
    for node in timed_parts(sets):
        if node.kind is not Kind.MONTHS:
            moved[node] = []
        elif node.op == "since":
            moved[node] = [(node.args[0], 0)]
        else:
            by = node.data if node.op == "shift" else 0
            moved[node] = list(
                dict.fromkeys((d, n + by) for arg in node.args for d, n in moved[arg])
            )
    return [(day, by) for node in sets for day, by in moved[node] if abs(by) < MONTHS]


def steady(encoder: Encoder, month: Month) -> str:
    """No fact changes within the month or beside it, as in most months of a real life."""
    script, first = encoder.script, dict[str, str]()
    alike = [
        script.named("Bool", f"(= {first.setdefault(each.key, each.term)} {each.term})")
        for each in encoder.readings
        if each.month.base == month.base
    ]
    return script.all(*alike)


class OneMonth:
    """One month of an unknown life, with no assumption about any other month."""

    def __init__(self, meter: Meter, exact: bool) -> None:
        self.encoder = Encoder() if exact else Sketch()
        self.month = self.encoder.fresh_month()
        self.session = Session(self.encoder.script, meter)
        self.counted: list[Node] = []
        self.positions: list[Node] = []
        # Where the stretches begin: so many months after a date's month.
        self.edges: list[tuple[Node, int]] = []
        self.circumstances: list[Node] = []
        self.members: list[str] = []
        self.regions: list[Region] = []
        self._general = Separator([])
        self._seen: set[Vector] = set()
        self._slacks: list[list[int]] | None = None

    def watch(self, counted: list[Node]) -> None:
        """Follow these sets, and the stretches between the dates that they depend on."""
        if counted == self.counted and self.positions:
            return
        self.counted = counted
        self.circumstances = circumstances_of(counted)
        dates = [node for node in self.circumstances if node.kind is Kind.DATE]
        self.edges = list(dict.fromkeys([*product(dates, (0, 1)), *_shifted_dates(counted)]))
        stretches = [
            Months.of(True),
            *(Months.since(Date(day)).later(by) for day, by in self.edges),
        ]
        self.positions = list(dict.fromkeys(months.node.core for months in stretches))
        self.members = [self.encoder.term(node, self.month) for node in counted + self.positions]
        self.encoder.settle_latches()
        self._general = Separator([1] * len(counted))
        self._seen, self._slacks = set(), None

    def general_lemma(self, counts: Sequence[int]) -> Lemma | None:
        """One that holds of every life and that these counts break."""
        weights = self._search([self._general], counts, [])
        return Lemma((), weights) if weights else None

    def ordered_lemma(
        self, counts: Sequence[int], life: Circumstances, by_calendar: bool = False
    ) -> Lemma | None:
        """One that holds of lives whose dates lie in the same order.

        `by_calendar` orders the life's events among the fixed dates, instead of among its ages.
        """
        dates = [node for node in self.circumstances if not (by_calendar and _of_birth(node))]
        order = in_order(dates, life, fixed_dates=by_calendar, neighbours_only=True)
        separator = Separator([1] * len(self.counted))
        weights = self._search([separator], counts, self.literals(order))
        return self._widest(weights, life, order) if weights else None

    def particular_lemma(self, counts: Sequence[int], life: Circumstances) -> Lemma | None:
        """One that holds of lives with these very dates. Without one, `regions` can give the counts."""
        self.regions = []
        prices = [1] * len(self.counted)
        separators = [Separator(prices), Separator(prices + [POSITION_PRICE] * len(self.positions))]
        dates = exactly(self.circumstances, life)
        weights = self._search(separators, counts, self.literals(dates), keep=True)
        return self._widest(weights, life, dates) if weights else None

    def literals(self, ladders: list[Ladder]) -> list[str]:
        return [self.encoder.term(ladder[0]) for ladder in ladders]

    def _search(
        self,
        separators: list[Separator],
        counts: Sequence[int],
        given: list[str],
        keep: bool = False,
    ) -> Weights | None:
        seen = self._seen if separators[0] is self._general else set()

        def kept(weights: Sequence[int]) -> bool:
            """Whether every month keeps the sum from going below 0; if not, remembers one."""
            broken = [*given, self._negative(self._named(weights))]
            plain = keep and self.session.satisfiable([*broken, steady(self.encoder, self.month)])
            if not plain and not self.session.satisfiable(broken):
                return True
            month, *member = self.session.values([self.month.term, *self.members])
            seen.add(tuple(member))
            for each in separators:
                each.add(tuple(member))
            if keep:
                self.regions.append(Region(tuple(member), month, plain))
            return False

        def plausible(weights: Sequence[int]) -> bool:
            return all(sum(compress(weights, member)) >= 0 for member in seen)

        for separator in separators:
            while weights := separator.separate(counts):
                if not plausible(weights) or sum(map(mul, weights, counts)) >= 0:
                    raise Undecided(
                        "no short inequality between the counts was found",
                        "月数の間の不等式が見つかりません",
                    )
                if kept(weights):
                    # Of a family of sums, the tightest implies the others.
                    for slack in self._containments() if len(self._named(weights)) > 3 else ():
                        tighter = [a - b for a, b in zip_longest(weights, slack, fillvalue=0)]
                        if plausible(tighter) and kept(tighter):
                            weights = tighter
                    return self._named(weights)
        return None

    def _containments(self) -> list[list[int]]:
        """Each set less a subset of it, as weights."""
        if self._slacks is None:
            self._slacks, size = [], len(self.counted)
            for larger, smaller in permutations(range(size), 2):
                if all(member[larger] >= member[smaller] for member in self._seen):
                    if self.contains(self.counted[larger], self.counted[smaller]):
                        self._slacks.append([(i == larger) - (i == smaller) for i in range(size)])
                    else:
                        member = tuple(self.session.values(self.members))
                        self._seen.add(member)
                        self._general.add(member)
        return self._slacks

    def _named(self, weights: Sequence[int]) -> Weights:
        sets = zip(weights, self.counted + self.positions, strict=False)
        return tuple((weight, node) for weight, node in sets if weight)

    def _negative(self, weights: Weights) -> str:
        terms = [(weight, self.encoder.term(node, self.month)) for weight, node in weights]
        return negative_sum(self.encoder.script, terms)

    def contains(self, larger: Node, smaller: Node) -> bool:
        broken = self._negative(((-1, smaller), (1, larger)))
        self.encoder.settle_latches()
        return not self.session.satisfiable([broken])

    def conditions_for(self, weights: Weights, candidates: list[Node]) -> Lemma | None:
        """The lemma under some of these conditions, if all of them together suffice."""
        broken = self._negative(weights)
        self.encoder.settle_latches()
        ladders = [[condition] for condition in candidates]
        if self.session.satisfiable([broken, *self.literals(ladders)]):
            return None
        return self._weakest(weights, ladders)

    def _widest(self, weights: Weights, life: Circumstances, known: list[Ladder]) -> Lemma:
        """The lemma under as few and as weak conditions as will do. `known` does suffice."""
        relevant, broken = circumstances_of([node for _, node in weights]), self._negative(weights)

        def needed(ladders: list[Ladder]) -> list[Ladder] | None:
            literals = self.literals(ladders)
            if self.session.satisfiable([*literals, broken]):
                return None
            core = self.session.core()
            return [each for each, name in zip(ladders, literals, strict=True) if name in core]

        kept = None
        for fixed_dates in (False, True):
            if kept is None:
                kept = needed(in_order(relevant, life, fixed_dates))
        if kept is None:
            kept = needed(in_order(relevant, life, True) + known) or known
        return self._weakest(weights, kept)

    def _weakest(self, weights: Weights, kept: list[Ladder]) -> Lemma:
        broken = self._negative(weights)
        for ladder in reversed(list(kept)):
            rest = [other for other in kept if other is not ladder]
            for rung in range(len(ladder), 0, -1):
                weaker = [*rest, ladder[rung:]] if ladder[rung:] else rest
                if not self.session.satisfiable([*self.literals(weaker), broken]):
                    kept = weaker
                    break
        return Lemma(tuple(ladder[0] for ladder in kept), weights)
