"""The ways to try a goal. Each asks the kernel for a proof, so none of them is trusted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from statute.evaluate import value_of
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.cohorts import cohort_starts
from statute.logic.graph import is_periodic
from statute.logic.monotone import compares_yen
from statute.logic.node import Kind, Node, walk
from statute.prove.guess import cuts as cutting
from statute.prove.guess import layout, ledgers, merging
from statute.prove.guess.counting import Counting
from statute.prove.guess.cuts import ALL_LAYERS, BEFORE_DAYS, CHEAP_LAYERS
from statute.prove.guess.lemmas import FewDays
from statute.prove.guess.pairs import moves_a_threshold, pairing
from statute.prove.kernel import Lemmas, Proof, Reduction, reduce, splits
from statute.prove.kernel.counts import CountQuery
from statute.prove.kernel.cuts import NO_CUTS, Cuts, Relations
from statute.prove.kernel.edges import ends_on_a_count
from statute.prove.kernel.merging import Agreements
from statute.prove.kernel.query import Query
from statute.prove.kernel.session import Meter
from statute.prove.kernel.totals import TotalsQuery

# A reduction has one part, which the remaining tactics then try.
Outcome = Proof | Ledger | Reduction | None

# What one pair of wordings, and one layer of cut points that hides the days of a month, may cost.
MERGING_RLIMIT, LAYER_RLIMIT = 6_000_000, 3_000_000


@dataclass(frozen=True)
class Attempt:
    """What the tactics share. Only so many `layers` of cut points are put back.

    No step of a proof is tried that one of the `lives` refutes. `prove_part` tries a smaller goal.
    """

    meter: Meter
    lemmas: Lemmas
    lives: Sequence[Ledger]
    layers: int
    prove_part: Callable[["Attempt", Truth], Proof | None]
    # Whether a ledger is worth building at a few points for a goal that compares amounts.
    wants_yen: bool = True
    # The names of the tactics that have decided a goal or a part of it, in order.
    successes: list[str] = field(default_factory=list)

    def has_a_life(self, goal: Truth) -> bool:
        return any(value_of(goal, life) for life in self.lives)

    def cuts(self, goal: Truth) -> Cuts:
        return _cuts(goal.node, self.lemmas)

    def query(self, goal: Truth, cuts: Cuts, in_yen: bool = False) -> Query:
        return Query(goal, self.meter, cuts, pairing(goal.node, with_counts=True), in_yen)

    def count_query(self, goal: Truth, cuts: Cuts, in_yen: bool = False) -> CountQuery:
        return CountQuery(goal, self.meter, cuts, pairing(goal.node, with_counts=False), in_yen)


@lru_cache(maxsize=8)
def _cuts(goal: Node, lemmas: Lemmas) -> Cuts:
    return cutting.cuts_in(goal, Relations(goal, lemmas))


def _concluded(reduction: Reduction, proof: Proof | None) -> Proof | None:
    return proof and reduction.proof([proof])


# Without counting


def _layer_by_layer(query: Query, layers: int) -> Proof | None:
    """Puts the cut points back a layer at a time, for as long as the query has a model.

    Z3 can be far slower to find a model behind cut points than a proof without them, so the first
    layers get little time. Payments are proved only there.
    """
    life, meter = query.life, query.meter
    while True:
        proof, answered = None, False
        hurried = not life.is_whole and life.layers_put_back <= BEFORE_DAYS
        hurried &= not is_periodic(query.goal.node.core)
        with meter.trying(LAYER_RLIMIT if hurried else meter.budget.rlimit):
            proof, answered = query.by_points(), True
        if proof or not life.put_back(layers):
            return proof if answered else query.by_points()


def only_by_points(
    attempt: Attempt, goal: Truth, agreements: Agreements | None = None
) -> Proof | None:
    """A proof at a few days or months, with no attempt at a ledger."""
    cuts = cutting.cuts_in(goal.node, Relations(goal.node, attempt.lemmas, agreements))
    return _layer_by_layer(attempt.query(goal, cuts), attempt.layers)


def by_points(attempt: Attempt, goal: Truth) -> Outcome:
    """A proof at a few days or months or, with every layer put back, a life of just those."""
    query = attempt.query(goal, attempt.cuts(goal))
    proof = _layer_by_layer(query, attempt.layers)
    wanted = attempt.layers == ALL_LAYERS and (attempt.wants_yen or not compares_yen(goal))
    return proof or (ledgers.from_points(query) if wanted else None)


def by_implications(attempt: Attempt, goal: Truth) -> Outcome:
    return reduce.by_implications(goal, attempt.cuts(goal).relations)


def by_inclusions(attempt: Attempt, goal: Truth) -> Outcome:
    """From which way the provisions beneath are proved to move, with none of their wordings."""
    cuts = attempt.cuts(goal)
    if not cuts.relations.within or is_periodic(goal.node.core):
        return None
    return attempt.query(goal, cuts).by_points()


def by_inclusions_in_yen(attempt: Attempt, goal: Truth) -> Outcome:
    """The same for a monthly amount, with the wordings of what the two versions share."""
    cuts, core = attempt.cuts(goal), goal.node.core
    if not cuts.relations.within or is_periodic(core):
        return None
    if core.op != "exists" or not compares_yen(goal):
        return None
    query = attempt.query(goal, cutting.keeping_what_is_proved(cuts))
    while not (proof := query.by_points()) and query.life.put_back(BEFORE_DAYS - 1):
        pass
    return proof


def by_limbs(attempt: Attempt, goal: Truth) -> Outcome:
    """Each limb alone, so that the counts which one needs stay out of the others' proofs."""
    split = splits.into_limbs(goal)
    if split is None or any(map(attempt.has_a_life, split.parts)):
        return None
    proofs, done = [], dict[Node, Proof | None]()
    for limb in split.parts:
        proof = attempt.lemmas.about(limb.node)
        if proof is None:
            # A hypothesis about one child says nothing of another.
            same = None if attempt.lemmas.has_hypotheses else splits.for_the_first_child(limb)
            asked = same.parts[0] if same else limb
            if asked.node.core not in done:
                done[asked.node.core] = attempt.prove_part(attempt, asked)
            proof = done[asked.node.core]
            proof = _concluded(same, proof) if same else proof
        if proof is None:
            return None
        proofs.append(proof)
    return split.proof(proofs)


def merge_known(attempt: Attempt, goal: Truth) -> Outcome:
    return merging.known_equals(goal, attempt.lemmas)


def merge_new(attempt: Attempt, goal: Truth) -> Reduction | None:
    def prove(difference: Truth) -> Proof | None:
        if not attempt.has_a_life(difference):
            with attempt.meter.trying(min(MERGING_RLIMIT, attempt.meter.budget.rlimit // 3)):
                return only_by_points(attempt, difference)
        return None

    return merging.new_equals(goal, prove)


def by_earlier_births(attempt: Attempt, goal: Truth) -> Outcome:
    """Some rules are only for older cohorts, for whom a draft mostly comes too late."""
    days, limited = sorted(cohort_starts(walk([goal.node.core]))), None
    while days and (narrower := reduce.for_earlier_births(goal, days.pop())):
        limited = narrower
    merged = limited and merge_new(replace(attempt, layers=ALL_LAYERS), limited.parts[0])
    if not (limited and merged):
        return None
    return _concluded(limited, _concluded(merged, reduce.by_identity(merged.parts[0])))


def for_any_amount(attempt: Attempt, goal: Truth) -> Outcome:
    """What a new wording does to an amount seldom depends on how the amount came about."""
    cuts = None if is_periodic(goal.node.core) else cutting.amounts_built_on(goal.node)
    return attempt.query(goal, cuts, in_yen=True).by_points() if cuts else None


def by_one_conjunct(attempt: Attempt, goal: Truth) -> Outcome:
    """Payments are slow to encode, so the smallest condition on them is first tried alone."""
    parts = [part for part in reduce.conjuncts(goal.node) if is_periodic(part.core)]
    if len(parts) < 2:
        return None
    smallest = Truth(min(parts, key=lambda part: len(walk([part.core]))))
    return _concluded(reduce.to_some_conjuncts(goal, smallest), only_by_points(attempt, smallest))


def by_thresholds(attempt: Attempt, goal: Truth) -> Outcome:
    """With a name for the day on which each shared count is completed."""
    named = reduce.with_thresholds_named(goal) if moves_a_threshold(goal.node) else None
    if named is None:
        return None
    shallow = replace(attempt, layers=CHEAP_LAYERS)
    return _concluded(named, only_by_points(shallow, named.parts[0]))


# With counting


def suits_totals(goal: Node) -> bool:
    """The two sides count up to dates, or toward thresholds, that they do not share."""
    shared = cutting.shared_nodes(goal)
    own = [node for node in walk([goal.core], stop=shared.__contains__) if node not in shared]
    # The months paid for would make too many kinds.
    if is_periodic(goal.core) or any(node.op == "latch" for node in own):
        return False
    return any(n.op == "nth" or (n.op == "count" and ends_on_a_count(n.args[0])) for n in own)


def _totals(attempt: Attempt, goal: Truth, cuts: Cuts) -> TotalsQuery:
    pairs, shared = pairing(goal.node, with_counts=False), cutting.shared_nodes(goal.node)
    return TotalsQuery(goal, attempt.meter, cuts, pairs, shared)


def by_totals(attempt: Attempt, goal: Truth) -> Outcome:
    """A proof by running totals, or else a life that is laid out from them."""
    if not suits_totals(goal.node):
        return None
    cuts = cutting.beside_counts(attempt.cuts(goal))
    query = _totals(attempt, goal, cuts)
    return query.by_totals(FewDays()) or layout.from_totals(query, cuts)


def _compares_counts(comparison: Node) -> bool:
    numbers = (Kind.NUMBER, Kind.MONTHLY)
    test = next(node for node in reversed(walk([comparison])) if node.op == "le")
    sides = (walk([side], stop=lambda n: n.kind not in numbers) for side in test.args)
    return all(any(node.op == "count" for node in side) for side in sides)


def by_totals_of_an_amount(attempt: Attempt, goal: Truth) -> Outcome:
    """The counts of an amount alone, where its right or its months would make too many kinds."""
    if is_periodic(goal.node.core) or suits_totals(goal.node) or not compares_yen(goal):
        return None
    for reduction in splits.to_one_comparison(goal):
        [part] = reduction.parts
        hopeful = _compares_counts(part.node.core) and suits_totals(part.node)
        if not hopeful or attempt.has_a_life(part):
            continue
        if proof := _totals(attempt, part, NO_CUTS).by_totals(FewDays()):
            return reduction.proof([proof])
    return None


def by_months(attempt: Attempt, goal: Truth) -> Outcome:
    """At a few points, with only sets of months cut and with the counts unrelated."""
    return attempt.count_query(goal, cutting.of_months(attempt.cuts(goal))).by_points()


def by_months_in_yen(attempt: Attempt, goal: Truth) -> Outcome:
    if not compares_yen(goal):
        return None
    return attempt.count_query(goal, cutting.of_months(attempt.cuts(goal)), True).by_points()


def by_lemmas_on_factors(attempt: Attempt, goal: Truth) -> Outcome:
    query = attempt.count_query(goal, cutting.of_months(attempt.cuts(goal)))
    return query.by_points() or Counting(query).run()


def by_lemmas(attempt: Attempt, goal: Truth) -> Outcome:
    """The goal as it stands, with lemmas from a sketch of a month and then from a real one."""
    sketched = Counting(attempt.count_query(goal, NO_CUTS, in_yen=True)).run()
    return sketched or Counting(attempt.count_query(goal, NO_CUTS, in_yen=True), exact=True).run()
