"""A witness from running totals: so many months of each kind, laid out between a life's dates.

The birth is fixed, so that every age is one more edge. Finding none proves nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from statute.ledger import Ledger, Row
from statute.ledger.model import DEATH
from statute.ledger.spells import RESIDENT
from statute.logic.calendar import MONTHS, NEVER, month_of, month_start, previous_day
from statute.logic.facts import BIRTH_KEY
from statute.logic.node import Kind, Node
from statute.prove.guess import ledgers
from statute.prove.guess.cuts import shared_nodes
from statute.prove.guess.lemmas import FewDays, steady
from statute.prove.guess.pairs import pairing
from statute.prove.guess.separation import Vector
from statute.prove.kernel.cuts import Cuts
from statute.prove.kernel.edges import is_edge
from statute.prove.kernel.encode import SUMMARIES, Day, Month, day_of
from statute.prove.kernel.kinds import Kinds, Window
from statute.prove.kernel.session import Meter, Session
from statute.prove.kernel.summaries import LifeEncoder
from statute.prove.kernel.terms import FALSE, TRUE, Int, Script, plus, real
from statute.prove.kernel.totals import Running, TotalsQuery

MID_MONTH, LONGEST_LIFE = 15, 100 * 12
ATTEMPTS, ROUNDINGS = 4, 6


def _in_mid_month(script: Script, date: Day) -> Day:
    script.implies(script.lt(date.month, MONTHS), script.eq(date.day, MID_MONTH))
    return date


class _Uneventful(FewDays):
    """A month in Japan in which no fact changes, and that owes nothing to the rest of a life."""

    def __init__(self, born: int, sets: Sequence[Node]) -> None:
        super().__init__()
        self.fact_dates[BIRTH_KEY] = day_of(born)
        self._sets = sets

    def fresh_month(self) -> Month:
        month = super().fresh_month()
        for node in self._sets:
            self.term(node, month)
        self.settle_latches()
        self.script.require(steady(self, month))
        return month

    def _date(self, node: Node) -> Day:
        return day_of(NEVER) if node.op in SUMMARIES else super()._date(node)

    def _fact_date(self, key: str) -> Day:
        return self.fact_dates.get(key) or _in_mid_month(self.script, super()._fact_date(key))

    def _term(self, node: Node, month: Month | None, day: Int | None) -> str:
        if node.op == "fact" and node.data == RESIDENT.key:
            return TRUE
        unmet = node.op in SUMMARIES and node.kind is Kind.TRUTH
        return FALSE if unmet else super()._term(node, month, day)


class _Block(NamedTuple):
    """`size` months of one kind, to go anywhere in `room`. The term `absent` does without them."""

    kind: Vector
    size: int
    room: range
    absent: str


class _Painter:
    def __init__(self, sets: Sequence[Node], meter: Meter, born: int) -> None:
        self._encoder = _Uneventful(born, sets)
        self._month = self._encoder.fresh_month()
        self._members = [self._encoder.term(node, self._month) for node in sets]
        self._session = Session(self._encoder.script, meter)

    def _facts(
        self, kind: Vector, month: int, dates: Mapping[str, int]
    ) -> list[ledgers.Seen] | None:
        encoder, script = self._encoder, self._encoder.script
        given = [script.all_as(self._members, kind), script.eq(self._month.term, month)]
        for key, day in encoder.fact_dates.items():
            given += map(script.eq, day, day_of(dates.get(key, NEVER)))
        readings = ledgers.fewest_facts(encoder, self._session, [script.all(*given)])
        return readings and [seen for seen in readings if seen.month == month]

    def painted(self, blocks: Sequence[_Block], dates: dict[str, int]) -> Ledger | _Block:
        """Or the first block that cannot be placed.

        Months go as late as they can, and last of all those that count in the most sets, since a
        stretch tends to end on a count being complete.
        """
        canvas, taken = ledgers.Canvas(dates), set[int]()
        for block in sorted(blocks, key=lambda b: (-b.room.start, b.room.stop, -sum(b.kind))):
            months = [month for month in reversed(block.room) if month not in taken][: block.size]
            fits = len(months) == block.size
            facts = self._facts(block.kind, months[block.size // 2], dates) if fits else None
            if facts is None:
                return block
            taken.update(months)
            for seen in sorted(facts, key=lambda seen: seen.day or 0):
                for month in months:
                    canvas.paint(seen, month, onward=True)
        life = canvas.ledger()
        return life.with_rows([*life.rows, Row(RESIDENT, life.birth)])


def from_totals(query: TotalsQuery, cuts: Cuts) -> Ledger | None:
    """A life for a goal that its totals did not rule out, with a birth that they allow."""
    if query.has_model_given is None:
        return None
    _, familiar = ledgers.wishes_for(query.life, [BIRTH_KEY])
    query.session.satisfiable_preferring([query.has_model_given], [familiar])
    born = ledgers.fact_dates(query.life, query.session)[BIRTH_KEY]
    # The Act's cohorts end on the first of a month.
    return _Layout(query, cuts, month_start(previous_day(born)) + MID_MONTH - 1).ledger()


class _Layout(TotalsQuery):
    """The same query for one birth alone, so it is never asked for a proof."""

    def __init__(self, query: TotalsQuery, cuts: Cuts, born: int) -> None:
        self._born, goal = born, query.goal
        self._totals_by_kind: list[Running] = []
        pairs = pairing(goal.node, with_counts=False)
        super().__init__(goal, query.meter, cuts, pairs, shared_nodes(goal.node))

    def _new_life(self, cuts: Cuts) -> LifeEncoder:
        life = super()._new_life(cuts)
        life.fact_dates[BIRTH_KEY] = day_of(self._born)
        return life

    def _running(self, window: Window) -> Running:
        self._totals_by_kind.append(super()._running(window))
        return self._totals_by_kind[-1]

    def _is_landmark(self, day: Node) -> bool:
        return day.op == "const" or super()._is_landmark(day)

    def ledger(self) -> Ledger | None:
        if not self._gather():
            return None
        life, script, sets = self.life, self.life.script, [*self._sets]
        kinds = Kinds(sets, self._landmarks(), self.meter, _Uneventful(self._born, sets))
        for window in kinds.windows.values():
            self._part_at_its_ends(window)
        given = self._state(kinds)
        running = dict(zip(kinds.windows, self._totals_by_kind, strict=True))
        for day in life.fact_dates.values():
            _in_mid_month(script, day)
        if death := life.fact_dates.get(DEATH.key):
            script.implies(
                life.comes(death), script.le(death.month, plus(month_of(self._born), LONGEST_LIFE))
            )
        counted = {kind: totals for kind, totals in running.items() if any(kind)}
        painter = _Painter(sets, self.meter, self._born)
        for _ in range(ATTEMPTS):
            if not self._in_whole_months(given, counted):
                return None
            blocks = [b for k in counted for b in self._blocks(k, kinds.windows[k], counted[k])]
            result = painter.painted(blocks, ledgers.fact_dates(life, self.session))
            if isinstance(result, Ledger):
                return ledgers.first_replayed(self, [result])
            script.require(result.absent)
        return None

    def _part_at_its_ends(self, window: Window) -> None:
        """Then the kinds that share a stretch of life cannot together outlast it."""
        months = {edge: self._month_of(edge) for edge in filter(is_edge, window)}
        fixed = {edge: month for edge, month in months.items() if isinstance(month, int)}
        for onward, innermost in ((True, max), (False, min)):
            if edges := [edge for edge in fixed if window[edge] is onward]:
                self._start(innermost(edges, key=fixed.__getitem__))

    def _in_whole_months(self, given: str, counted: Mapping[Vector, Running]) -> bool:
        """Rounding nearly always does, and Z3 is slow to search for whole numbers."""
        script, terms = self.life.script, [t for each in counted.values() for t in each.values()]
        wishes = ledgers.wishes_for(self.life, [k for k in self.life.fact_dates if k != BIRTH_KEY])
        for attempt in count():
            if not self.session.satisfiable_preferring([given], wishes):
                break
            values = dict(zip(terms, self.session.values(terms), strict=True))
            if not (broken := [term for term, value in values.items() if value.denominator != 1]):
                return True
            if attempt < ROUNDINGS:
                wishes += [
                    script.named("Bool", f"(= {t} {real(round(values[t]))})") for t in broken
                ]
            else:
                script.require(*(f"(= {t} (to_real {script.fresh('Int', 'n')}))" for t in broken))
        return False

    def _blocks(self, kind: Vector, window: Window, totals: Running) -> Iterator[_Block]:
        values = self.session.values
        starts = dict(zip(self._starts, values([*self._starts.values()]), strict=True))
        before = dict(zip(totals, values([*totals.values()]), strict=True))
        lows, highs = map(values, self._bounds(window))
        end = min(*highs, month_of(self._born) + LONGEST_LIFE + 1, ledgers.LAST_MONTH + 1)
        for low, high in pairwise(sorted(starts, key=starts.__getitem__)):
            if size := int(before[high] - before[low]):
                room = range(max(starts[low], *lows), min(starts[high], end))
                yield _Block(kind, size, room, f"(<= {totals[high]} {totals[low]})")
