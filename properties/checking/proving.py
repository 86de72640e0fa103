"""Putting an inquiry's open goals to Z3, each with what is already proved."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from properties.checking import schedule
from properties.checking.inquiry import Inquiry
from properties.checking.leads import nodes_of
from properties.checking.questions import Finding
from properties.checking.schedule import Proofs, Statuses
from properties.checking.workers import results
from statute.logic import Truth, any_of
from statute.logic.cohorts import cohort_and_rest
from statute.logic.expr import wrap
from statute.logic.graph import literals
from statute.logic.node import Kind, Node
from statute.prove import Answer
from statute.prove.decide import Prover, Reach
from statute.prove.encode import TIMED, timed_parts
from statute.prove.stretches import suits_stretches

# A date that is deeper than this rests on counts of months.
SHALLOW = 40


@lru_cache(maxsize=1024)
def is_local(goal: Node) -> bool:
    """It asks for one day or month, which depends on no right or count worked out from the rest."""
    parts = timed_parts([goal.args[0]]) if goal.op == "exists" else [goal]
    return goal.op == "exists" and all(p.kind in TIMED or p.depth <= SHALLOW for p in parts)


def _lies_beneath(lower: Node, upper: Node) -> bool:
    """All that the one goal compares is read by what the other does."""
    compared = (part for part, _ in literals(lower.args[0]) if part.op != "when")
    return lower.depth < upper.depth and nodes_of(upper).issuperset(compared)


class Proving:
    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry, self._settings = inquiry, inquiry.settings

    def statuses(self, step: Statuses) -> None:
        if step.together:
            self._prove_together(step)
        tried: set[Node] = set()
        while ready := [n for n in self._lowest_open(step) if n not in tried]:
            tried.update(ready)
            self.prove(ready, Proofs(step.rlimit, reach=Reach.POINTS))
            left = [core for core in ready if core not in self._inquiry.done]
            counted = [core for core in left if suits_stretches(self._inquiry.goals[core].node)]
            self.prove(counted, Proofs(step.rlimit // 2, reach=Reach.STRETCHES))

    def _lowest_open(self, step: Statuses) -> list[Node]:
        """A status that cannot be decided yet would take each one above it as long to fail."""
        local = list(filter(is_local, self._inquiry.open(step.doubt)))
        return [core for core in local if not any(_lies_beneath(each, core) for each in local)]

    def _proved_within(self, goal: Truth) -> list[Node]:
        """What no life of this goal's cohort meets, and so what a proof of it may take as given."""
        cohort, _ = cohort_and_rest(goal.node)
        ruled_out = (n for n, f in self._inquiry.done.items() if f.answer is Answer.NONE)
        parts = (cohort_and_rest(self._inquiry.goals[n].node) for n in ruled_out)
        return [rest for own, rest in parts if cohort is not None and own is cohort]

    def _prover(self, rlimit: int, reach: Reach, given: Sequence[Node] = ()) -> Prover:
        findings = [*self._inquiry.done.values(), *(self._settings.answers or {}).values()]
        lives = dict.fromkeys(
            [*self._inquiry.leads, *(each.ledger for each in findings if each.ledger)]
        )
        return Prover(
            replace(self._settings.budget, rlimit=rlimit),
            export=self._settings.export is not None,
            reach=reach,
            proved=frozenset([*self._inquiry.proved(), *given]),
            lives=tuple(lives),
        )

    def _prove_together(self, step: Statuses) -> None:
        """Goals about one day or month have most of their query in common."""
        rlimit = min(self._settings.budget.rlimit, step.rlimit)
        for _ in range(schedule.TOGETHER_ROUNDS):
            local = [
                n
                for n in self._inquiry.open(step.doubt)
                if is_local(n) and self._inquiry.goals[n].node.op == "exists"
            ]
            groups = [[n for n in local if n.args[0].kind is k] for k in (Kind.DAYS, Kind.MONTHS)]
            groups = [group for group in groups if len(group) > 2]
            sets: Iterator[list[Any]] = (
                [wrap(self._inquiry.goals[n].node.args[0]) for n in group] for group in groups
            )
            decide = self._prover(rlimit, Reach.POINTS).decide
            tasks = [partial(decide, any_of(*each).exists) for each in sets]
            lives = []
            for index, decision in sorted(results(tasks, self._settings)):
                lives += [decision.ledger] if decision.ledger else []
                for core in groups[index] if decision.answer is Answer.NONE else ():
                    self._inquiry.record(core, decision)
                    self._inquiry.settle(core, Finding(Answer.NONE, "z3", cost=decision.cost))
            self._inquiry.try_lives(lives, "z3")
            if not lives:
                return

    def prove(self, cores: list[Node], step: Proofs) -> None:
        settings, tasks = self._settings, {}
        # The deepest tend to be the slowest, so they start first.
        for core in sorted(cores, key=lambda core: -core.depth):
            share = schedule.SHARE_FOR_ASIDES if self._inquiry.questions[core].aside else 1
            own = max(settings.budget.rlimit // share, 1)
            rlimit = min(own, step.rlimit or own)
            if core not in self._inquiry.attempts or self._inquiry.attempts[core][0] < rlimit:
                given = self._proved_within(self._inquiry.goals[core])
                prover = replace(
                    self._prover(rlimit, step.reach, given),
                    layers=step.layers,
                    merging=step.merging,
                    points_first=step.points_first,
                )
                tasks[core, rlimit] = partial(prover.decide, self._inquiry.goals[core])
        keys, found = list(tasks), {}
        for index, decision in results(list(tasks.values()), settings):
            core, rlimit = keys[index]
            self._inquiry.attempts[core] = (rlimit if step.reach is Reach.COUNTS else 0), decision
            self._inquiry.record(core, decision)
            finding = Finding(decision.answer, "z3", decision.ledger, cost=decision.cost)
            if decision.answer is Answer.NONE:
                self._inquiry.settle(core, finding)
            elif decision.ledger:
                found[index] = finding
        self._inquiry.keep({keys[index][0]: found[index] for index in sorted(found)})
