"""The evolutionary search for lives, on the batch engine. Finding none proves nothing.

A life's *signature* says which of some truths, the *steps*, it meets. The population keeps the best
life of each signature, as in the method called MAP-Elites. Effort is counted in lives, so a seed
gives the same lives on any machine.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import nsmallest
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from statute.batch.engine import Column, run
from statute.find import signals
from statute.find.mutation import Landmarks, Mutator, Parent
from statute.find.spans import FACTS_IN_USE, Life, as_columns
from statute.logic.node import Kind, Node, walk
from statute.versions.ordinary import oddities, rarities

# Two blocks of the batch engine.
GENERATION = 510
# The share of the parents, and of the mates, that are starting lives.
FRESH_PARENTS, FRESH_MATES = 1 / 8, 1 / 2
# In rows, what an oddity and a rarity add to the cost of a life.
ODDITY_COST, RARITY_COST = 1000, 50
# The largest value is bred mostly from so many of the highest lives.
LEADERS = 24


class _Population:
    """`judged` are further rules, from whose values a subclass works out each life's cost."""

    def __init__(
        self, aims: Sequence[Node], steps: Sequence[Node], judged: Sequence[Node], seed: int
    ) -> None:
        margins = signals.margins(aims)
        self._rivals = [
            (margins.index(a), margins.index(b))
            for a, b in signals.rival_margins(aims)
            if a in margins and b in margins
        ]
        self._groups = steps, margins, signals.derived_dates(aims), judged
        self._roots = [node for group in self._groups for node in group]
        self._random = Random(seed)
        self._mutator = Mutator(Landmarks(aims), self._random)
        self._starts: list[Parent] = []
        self._members: list[Parent] = []
        self._costs: list[int] = []
        self._place_of_signature: dict[bytes, int] = {}
        self._places_with_step: list[list[int]] = [[] for _ in steps]

    def start_from(self, lives: Sequence[Life]) -> None:
        """These stay as parents and mates, whatever their signatures. There must be one."""
        self._starts += self.offer(lives)

    def breed(self, lives: int) -> None:
        """Tries about so many more lives."""
        choice, random = self._random.choice, self._random.random
        for _ in range(0, lives, GENERATION):
            children = []
            for parent in self._parents():
                parent = choice(self._starts) if random() < FRESH_PARENTS else parent
                mate = choice(self._starts if random() < FRESH_MATES else self._members)
                children.append(self._mutator.child(parent, mate.life))
            self.offer(children)

    def offer(self, lives: Sequence[Life]) -> Iterator[Parent]:
        """Evaluates the lives, and keeps each that is the first or the cheapest of its signature."""
        columns = iter(run(self._roots, as_columns(lives), FACTS_IN_USE))
        *groups, judged = ([next(columns) for _ in group] for group in self._groups)
        steps, margins, dates = (_table(group, len(lives)) for group in groups)
        steps = steps.astype(np.bool_)
        costs = self._judge(lives, steps, judged)

        def parent(index: int) -> Parent:
            own = margins[index].tolist()
            apart = [own[place] for a, b in self._rivals if own[a] != own[b] for place in (a, b)]
            return Parent(lives[index], own, apart, dates[index].tolist())

        for index, signature in enumerate(map(bytes, np.packbits(steps, axis=1))):
            place = self._place_of_signature.setdefault(signature, len(self._members))
            if place == len(self._members):
                self._members.append(parent(index))
                self._costs.append(costs[index])
                for step in np.flatnonzero(steps[index]).tolist():
                    self._places_with_step[step].append(place)
            elif costs[index] <= self._costs[place]:
                self._members[place], self._costs[place] = parent(index), costs[index]
        return map(parent, range(len(lives)))

    def _by_rarity(self, count: int) -> list[Parent]:
        """For each, a member that meets the rarer of two steps."""
        seen = [places for places in self._places_with_step if places] or [[0]]
        choice = self._random.choice
        drawn = (min(choice(seen), choice(seen), key=len) for _ in range(count))
        return [self._members[choice(places)] for places in drawn]

    def _judge(
        self, lives: Sequence[Life], steps: NDArray[np.bool_], judged: list[Column]
    ) -> list[int]:
        """Each life's cost. Lower is better."""
        raise NotImplementedError

    def _parents(self) -> list[Parent]:
        """Those of one generation."""
        raise NotImplementedError


def _table(columns: Sequence[Column], lives: int) -> NDArray[Any]:
    """A row for each life, of its whole numbers, dates or truth values."""
    return np.array([column.raw for column in columns]).reshape(len(columns), lives).T


class WitnessSearch(_Population):
    """Looks for the plainest life that meets each goal.

    Goals about payments only steer it, since they take a hundred times as long to evaluate.
    """

    def __init__(self, goals: Sequence[Node], seed: int) -> None:
        self._goals = signals.worth_measuring(goals)
        steps = signals.worth_measuring([*self._goals, *signals.steps_toward(goals)])
        features = [each.shown.node for each in (*oddities(), *rarities())]
        super().__init__(goals, steps, features, seed)
        self._prices = np.repeat([ODDITY_COST, RARITY_COST], [len(oddities()), len(rarities())])
        self._best: dict[Node, tuple[int, Life]] = {}
        self._differences = [
            (steps.index(step), pair) for step, pair in signals.differences(goals) if step in steps
        ]

    def witness(self, goal: Node) -> Life | None:
        """The plainest life so far that meets this goal. The caller must replay it."""
        return self._best[goal.core][1] if goal.core in self._best else None

    def nearest(self, goal: Node, count: int) -> list[Life]:
        """For the provisions that the goal reads, lives that show the rarest differences in them."""
        read = set(walk([goal.core]))
        groups = (
            self._places_with_step[step]
            for step, pair in self._differences
            if read.issuperset(pair)
        )
        rarest = sorted(filter(None, groups), key=len)
        places = dict.fromkeys(min(group, key=self._costs.__getitem__) for group in rarest)
        return [*(self._members[place].life for place in places), *self.sample(count)][:count]

    def sample(self, count: int) -> list[Life]:
        """At most so many members, in which each step that was met has about an equal share."""
        return list(dict.fromkeys(parent.life for parent in self._by_rarity(count)))

    def _judge(
        self, lives: Sequence[Life], steps: NDArray[np.bool_], judged: list[Column]
    ) -> list[int]:
        costs = _table(judged, len(lives)) @ self._prices + np.array([*map(len, lives)])
        for place in np.flatnonzero(steps[:, : len(self._goals)].any(axis=0)).tolist():
            meeting = np.flatnonzero(steps[:, place])
            index, goal = meeting[costs[meeting].argmin()], self._goals[place]
            if goal not in self._best or costs[index] < self._best[goal][0]:
                self._best[goal] = costs[index], lives[index]
        return [int(cost) for cost in costs.tolist()]

    def _parents(self) -> list[Parent]:
        return self._by_rarity(GENERATION)


class MaximumSearch(_Population):
    """Looks for the life with the largest value of a number, or of a monthly number in any month."""

    def __init__(self, number: Node, seed: int) -> None:
        steps = signals.worth_measuring(
            [*signals.steps_toward([number]), *signals.traits([number])]
        )
        super().__init__([number], steps, [number], seed)

    def best(self) -> Life:
        """A life with the largest value so far."""
        return self._members[min(range(len(self._costs)), key=self._costs.__getitem__)].life

    def _judge(
        self, lives: Sequence[Life], steps: NDArray[np.bool_], judged: list[Column]
    ) -> list[int]:
        [column] = judged
        values: Iterable[int] = column.raw.tolist()
        if column.kind is Kind.MONTHLY:
            runs = column.lists.tolist()
            values = (max(runs[at + 1 : at + runs[at - 1] : 2]) for at in values)
        return [-value for value in values]

    def _parents(self) -> list[Parent]:
        """A third from the highest lives, a third by tournament, and a third for variety."""
        places, cost, third = range(len(self._costs)), self._costs.__getitem__, GENERATION // 3
        chosen = self._random.choices(nsmallest(LEADERS, places, key=cost), k=third)
        chosen += [min(self._random.choices(places, k=8), key=cost) for _ in range(third)]
        return [self._members[place] for place in chosen] + self._by_rarity(third)
