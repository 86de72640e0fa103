"""Lives of one grid, bred toward goals, thousands to a generation.

Each child changes a few facts of its parent over one span of time. The next parents are the lives
that did something seldom seen: a condition held or failed while some provision differed.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from itertools import compress
from random import Random

import numpy as np
from numpy.typing import NDArray

from statute.find.circuit import TRUE, Circuit, Literal
from statute.find.grid import Shape, Trait
from statute.find.lanes import Simulation

PARENTS, BROOD = 64, 64
LANES = PARENTS * BROOD
# How many facts change at once.
CHANGES = (1, 1, 1, 2, 2, 3, 4, 6)
# The share of the children that each round of changes reaches.
ROUNDS = (1, 1 / 3)
# The share of the changes that redraw a fact as one spell from the first few days, like a career.
CAREERS, FIRST_DAYS = 0.3, 4
# The chances that a fact changes in a life of the first generation. A widow needs several at once.
DENSITIES, DENSE_ROUNDS = (0, 0.15, 0.3, 0.5, 0.75), (1, 1 / 2)
RAREST, OTHERS = 3, 3
# A feature counts as seen this much more often each time that it gives a parent.
WEAR = 30
GENERATIONS = 12
# Lives offered for one goal in one generation.
OFFERS = 4

# A bit for each variable and life, 64 lives to a word.
Words = NDArray[np.uint64]
Genome = NDArray[np.bool_]
Model = Callable[[Literal], bool]


def model_of(true: Container[Literal]) -> Model:
    """In which just these variables are true."""
    return lambda literal: (abs(literal) == TRUE or abs(literal) in true) == (literal > 0)


def _packed(bits: NDArray[np.bool_]) -> Words:
    return np.packbits(bits, axis=-1, bitorder="little").view("<u8")


class _Variation:
    def __init__(self, traits: Sequence[Trait], weights: Mapping[str, int], seed: int) -> None:
        self._random = np.random.default_rng(seed)
        sizes = Counter(trait.key for trait in traits)
        shares = np.array([weights.get(t.key, 1) / sizes[t.key] for t in traits], np.float32)
        self._shares = (shares / shares.sum())[:, None]
        owners = [(n, each.shape, place) for n, each in enumerate(traits) for place in each.places]
        self._trait, shapes, self._place = np.array(owners).T
        self._rows = {shape: np.flatnonzero(shapes == shape) for shape in Shape}
        self._days = 1 + int(self._place.max())

    def brood(self, parents: Sequence[Genome]) -> Words:
        words = np.where(np.stack(parents, axis=1), ~np.uint64(0), np.uint64(0))
        for share in ROUNDS:
            changes = self._random.choice(CHANGES, LANES) * (self._random.random(LANES) < share)
            words = self._varied(words, self._shares * changes)
        return words

    def first_brood(self, parents: Sequence[Genome]) -> Words:
        words = self.brood(parents)
        for share in DENSE_ROUNDS:
            words = self._varied(words, share * self._random.choice(DENSITIES, LANES))
        return words

    def _varied(self, words: Words, chances: NDArray[np.floating]) -> Words:
        random, days, traits = self._random, self._days, len(self._shares)
        chosen = _packed(random.random((traits, LANES), np.float32) < chances)
        noise = random.integers(0, 1 << 64, (4, traits, PARENTS), np.uint64)
        changed, value = chosen[self._trait], (noise[0] | noise[1] & noise[2])[self._trait]
        start = np.maximum(random.integers(-days // 4, days, LANES), 0)
        length = np.where(random.random(LANES) < 0.3, 1, random.integers(1, 2 * days, LANES))
        places = np.arange(days)[:, None]
        rows = self._rows[Shape.SPELLS]
        redrawn = _packed(random.random(LANES) < CAREERS)
        first, end = random.integers(0, FIRST_DAYS, LANES), random.integers(0, days + 1, LANES)
        career = _packed((first <= places) & (places < end))[self._place[rows]]
        span = _packed((start <= places) & (places < start + length))[self._place[rows]]
        changed[rows] &= span | redrawn
        value[rows] = value[rows] & ~redrawn | career & redrawn
        rows = self._rows[Shape.DATE]
        with_span, place = noise[3][self._trait[rows]], self._place[rows]
        elsewhere = _packed(random.integers(0, days, LANES) == places)
        value[rows] &= _packed(start == places)[place] & with_span | elsewhere[place] & ~with_span
        rows = self._rows[Shape.LOOSE]
        value[rows] &= random.integers(0, 1 << 64, (len(rows), PARENTS), np.uint64)
        varied: Words = words & ~changed | value & changed
        return varied


class Breeder:
    """`differences` and `conditions` are the literals whose combinations guide it."""

    def __init__(
        self,
        circuit: Circuit,
        traits: Sequence[Trait],
        goals: Sequence[Literal],
        differences: Sequence[Literal],
        conditions: Sequence[Literal],
    ) -> None:
        self._traits, self._goals, self._differences = traits, goals, differences
        self._conditions = [TRUE, *conditions, *(-each for each in conditions)]
        self._simulation = Simulation(circuit, [*goals, *differences, *self._conditions], LANES)
        self._variables = [variable for trait in traits for variable in trait.variables]
        self._seen: Counter[tuple[Literal, Literal]] = Counter()
        self._latest: dict[tuple[Literal, Literal], tuple[Words, int]] = {}

    def breed(
        self,
        starts: Sequence[Model],
        weights: Mapping[str, int],
        accept: Callable[[int, Model], bool],
        seed: int,
    ) -> None:
        """Offers lives that meet a goal, with its position, until one is accepted.

        `weights` favour some facts.
        """
        variation, random = _Variation(self._traits, weights, seed), Random(seed)
        parents = [np.array([*map(start, self._variables)], bool) for start in starts]
        waiting = dict(enumerate(self._goals))
        for generation in range(GENERATIONS):
            words = (variation.brood if generation else variation.first_brood)(
                (parents * PARENTS)[:PARENTS]
            )
            rows = (int.from_bytes(row.tobytes(), "little") for row in words.astype("<u8"))
            wires, valid = self._simulation.run(dict(zip(self._variables, rows, strict=True)))
            for index, goal in list(waiting.items()):
                lanes = wires[goal] & valid
                if lanes and any(accept(index, each) for each in self._plainest(words, lanes)):
                    del waiting[index]
            if not waiting:
                return
            parents = self._next_parents(words, wires, valid, random) or parents

    def _plainest(self, words: Words, lanes: int) -> Iterator[Model]:
        bits = np.unpackbits(
            np.frombuffer(lanes.to_bytes(LANES // 8, "little"), np.uint8), bitorder="little"
        )
        genomes = [_genome(words, int(lane)) for lane in np.flatnonzero(bits)[:PARENTS]]
        genomes.sort(key=lambda each: np.count_nonzero(np.diff(each)))
        # If the plainest only seems to meet a goal, as with rounding, those like it will too.
        for genome in genomes[:: -(-len(genomes) // OFFERS)]:
            yield model_of(set(compress(self._variables, genome)))

    def _next_parents(
        self, words: Words, wires: list[int], valid: int, random: Random
    ) -> list[Genome]:
        live = {each: lanes for each in self._differences if (lanes := wires[each] & valid)}
        ranked = sorted(live, key=lambda each: live[each].bit_count())
        others = random.sample(ranked[RAREST:], min(OTHERS, len(ranked[RAREST:])))
        for difference in [*ranked[:RAREST], *others] or [TRUE]:
            among = wires[difference] & valid
            for condition in self._conditions:
                if lanes := among & wires[condition]:
                    self._seen[difference, condition] += lanes.bit_count()
                    self._latest[difference, condition] = words, lanes
        parents = []
        for feature in sorted(self._seen, key=lambda f: self._seen[f] * random.uniform(1, 3))[
            :PARENTS
        ]:
            self._seen[feature] += WEAR
            source, lanes = self._latest[feature]
            skipped = random.randrange(LANES)
            lanes = lanes >> skipped << skipped or lanes
            parents.append(_genome(source, (lanes & -lanes).bit_length() - 1))
        return parents


def _genome(words: Words, lane: int) -> Genome:
    return np.asarray(words[:, lane // BROOD] >> np.uint64(lane % BROOD) & np.uint64(1), bool)
