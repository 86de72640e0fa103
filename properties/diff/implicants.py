"""Where two wordings of a set of days or months differ, as a few short conjunctions.

Each conjunction is necessary, not sufficient: conditions too long to read are left out of it.
Nothing here is trusted, since the solver checks that the conjunctions cover the difference.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from itertools import combinations
from operator import and_, or_
from typing import NamedTuple

from statute.language import speaking
from statute.logic.graph import is_provision, own_parts
from statute.logic.node import Node
from statute.logic.wording import CHOICE, age_of, fixed_start, phrase

# A truth table is an integer of 2 ** MOST_ATOMS bits.
MOST_ATOMS = 18
MOST_CONJUNCTIONS = 3
MOST_LITERALS = 6
# In Japanese, so that the cases are the same in both languages.
LONGEST_ATOM = 44


class Literal(NamedTuple):
    atom: Node
    holds: bool


Conjunction = tuple[Literal, ...]


def conjunctions(old: Node, new: Node) -> list[Conjunction]:
    """Empty if the difference has no short description."""
    table = _Table(old, new)
    before, after = table.of(old), table.of(new)
    found = [
        _shortened(each)
        for region in (before & ~after, after & ~before)
        for each in table.cover(region)
    ]
    distinct = list({frozenset(each): each for each in found}.values())
    if not all(distinct):
        return []
    return [each for each in distinct if not any(set(other) < set(each) for other in distinct)]


def _shortened(literals: Conjunction) -> Conjunction:
    """Exclusions go first: they say least about who a person is."""
    telling = sorted(literals, key=lambda each: not each.holds and _threshold(each.atom) is None)
    return tuple(each for each in literals if each in telling[:MOST_LITERALS])


def _threshold(atom: Node) -> tuple[object, Fraction | int] | None:
    """For "from such a point on": what is measured, and the point."""
    if start := fixed_start(atom):
        return "date", start.toordinal()
    if atom.op == "since" and (age := age_of(atom.args[0])) is not None:
        return "age", age
    if atom.op == "since" and (day := atom.args[0].core).op == "nth":
        return day.args[0], day.data
    return None


class _Table:
    def __init__(self, old: Node, new: Node) -> None:
        self._name = (new if is_provision(new) else old).data.name
        sides = [set(own_parts(side)) if is_provision(side) else {side} for side in (old, new)]
        self._shared = sides[0] & sides[1]
        self._opened: set[Node] = set()
        leaves = self._open([old, new])
        self._atoms = list({n.core: n for n in leaves if n.core.op != "const"}.values())
        size = 1 << len(self._atoms)
        self._all = (1 << size) - 1
        self._columns = {atom.core: _column(i, size) for i, atom in enumerate(self._atoms)}
        self._known: dict[Node, int] = {}

    def _parts(self, node: Node) -> tuple[Node, ...]:
        if is_provision(node):
            own = node.data.name == self._name and node not in self._shared
            return node.args[:1] if own else ()
        if node.op == "label":
            return node.args[1:] if node.data.name == CHOICE else ()
        if node.op == "or" and node in self._shared:
            return ()
        return node.args if node.op in ("and", "or", "not") else ()

    def _open(self, leaves: list[Node]) -> list[Node]:
        """Replaces nodes by their parts while there is room, alternatives and shared parts last."""
        refused: set[Node] = set()
        while waiting := [n for n in leaves if self._parts(n) and n not in refused]:
            node = min(waiting, key=lambda n: (n.op != "not", n.op == "or", n in self._shared))
            wider = [part for n in leaves for part in (self._parts(n) if n is node else (n,))]
            if len({n.core for n in wider}) <= MOST_ATOMS:
                leaves = list(dict.fromkeys(wider))
                self._opened.add(node)
            else:
                refused.add(node)
        return leaves

    def of(self, node: Node) -> int:
        if node not in self._known:
            self._known[node] = self._worked_out(node)
        return self._known[node]

    def _worked_out(self, node: Node) -> int:
        if node.core.op == "const":
            return self._all if node.core.data else 0
        if node not in self._opened:
            return self._columns[node.core]
        parts = [self.of(part) for part in self._parts(node)]
        if node.op == "not":
            return self._all ^ parts[0]
        if node.op == "label" and len(parts) > 1:
            return parts[0] & parts[1] | parts[2] & ~parts[0]
        return reduce(or_ if node.op == "or" else and_, parts)

    def _rows(self, literals: Iterable[Literal]) -> int:
        rows = self._all
        for atom, holds in literals:
            rows &= self._columns[atom.core] if holds else ~self._columns[atom.core]
        return rows

    def _possible(self) -> int:
        """Whoever is past a later date, age or count is past an earlier one."""
        rows = self._all
        marked = [(mark, atom) for atom in self._atoms if (mark := _threshold(atom))]
        for pair in combinations(marked, 2):
            (low, early), (high, late) = sorted(pair, key=lambda each: each[0][1])
            if low[0] == high[0]:
                rows &= ~self._rows([Literal(late, True), Literal(early, False)])
        return rows

    def _forgetting(self, rows: int, atoms: list[Node]) -> int:
        for atom in atoms:
            column, step = self._columns[atom.core], 1 << self._atoms.index(atom)
            rows |= (rows & column) >> step | (rows & ~column) << step
        return rows

    def cover(self, region: int) -> list[Conjunction]:
        with speaking("ja"):
            long = [atom for atom in self._atoms if len(phrase(atom)) > LONGEST_ATOM]
        short = [atom for atom in self._atoms if atom not in long]
        possible = self._possible()
        left = wanted = self._forgetting(region & possible, long)
        forbidden = self._forgetting(possible, long) & ~wanted
        found: list[Conjunction] = []
        while left and len(found) <= 2 * MOST_CONJUNCTIONS:
            row = left & -left
            literals = [Literal(atom, bool(self._columns[atom.core] & row)) for atom in short]
            found.append(self._fewest(literals, forbidden))
            left &= ~self._rows(found[-1])
        for each in list(found):
            if not wanted & ~reduce(or_, (self._rows(o) for o in found if o is not each), 0):
                found.remove(each)
        # Where the change itself is too long to state, finer distinctions only distract.
        hidden = any(atom not in self._shared for atom in long)
        if not wanted or (not left and not hidden and len(found) <= MOST_CONJUNCTIONS):
            return found
        every = [Literal(atom, True) for atom in short]
        every += [Literal(atom, False) for atom in short if not hidden or _threshold(atom)]
        common = [each for each in every if not wanted & ~self._rows([each])]
        summary = self._fewest(common, self._forgetting(possible, long) & ~self._rows(common))
        # One leftover condition, such as having paid, describes nobody in particular.
        return [summary if len(summary) > 1 else ()]

    def _fewest(self, literals: list[Literal], forbidden: int) -> Conjunction:
        for literal in list(literals):
            rest = [other for other in literals if other is not literal]
            if not self._rows(rest) & forbidden:
                literals = rest
        return tuple(literals)


def _column(index: int, size: int) -> int:
    """The rows of a truth table in which an atom holds."""
    width = 1 << index
    rows, period = ((1 << width) - 1) << width, 2 * width
    while period < size:
        rows, period = rows | rows << period, 2 * period
    return rows
