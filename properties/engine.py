"""One question, "is there a life of which this is true?", put to ledgers, Hypothesis and Z3."""

import multiprocessing
import re
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property, partial
from hashlib import sha256
from typing import NamedTuple

from properties import solver_calls
from properties.search import Search, repaired, replays, smallest
from properties.settings import Settings
from statute.errors import CheckerError
from statute.files import write_atomically
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import Node
from statute.prove import Answer, Budget, Cost, Decision, find_ledger
from statute.prove.cache import ProofCache

# Enough for a claim about one day or month. Its witness then seeds the search for harder ones.
QUICK_RLIMIT = 3_000_000
# Below this many queries, starting processes costs more than it saves.
FEWEST_FOR_PROCESSES = 4


class Question(NamedTuple):
    """`name` and `versions` say what a solver call was for."""

    name: str
    versions: tuple[str, ...]
    goal: Truth


@dataclass(frozen=True)
class Finding:
    """`method` is identity, saved, hypothesis, neighbours or z3. A ledger has been replayed."""

    answer: Answer
    method: str
    ledger: Ledger | None = None
    reason: str = ""
    cost: Cost | None = None
    cached: bool = False


def _solve(goal: Node, budget: Budget, export: bool) -> Decision:
    return find_ledger(Truth(goal), budget, repair=partial(repaired, Truth(goal)), export=export)


def answer(questions: Sequence[Question], settings: Settings) -> list[Finding]:
    """`NONE` is given only by Z3, or where the goal simplifies to false."""
    distinct = {question.goal.node.core: question for question in reversed(questions)}
    with ExitStack() as stack:
        findings = _Inquiry(list(reversed(distinct.values())), settings, stack).run()
    return [findings[question.goal.node.core] for question in questions]


class _Inquiry:
    def __init__(self, questions: list[Question], settings: Settings, stack: ExitStack) -> None:
        self._questions, self._settings, self._stack = questions, settings, stack
        self._goals = [question.goal for question in questions]
        self._search = Search(self._goals, settings.seed)
        self._cache = ProofCache(settings.cache) if settings.cache else None
        self._done: dict[int, Finding] = {}

    def _open(self) -> list[int]:
        return [index for index in range(len(self._goals)) if index not in self._done]

    def run(self) -> dict[Node, Finding]:
        settings = self._settings
        for index, goal in enumerate(self._goals):
            if goal.node.core.op == "const" and not goal.node.core.data:
                self._done[index] = Finding(Answer.NONE, "identity")
        if settings.saved and self._open():
            self._keep(self._search.among(self._open(), settings.saved), "saved")
        self._recall()
        if settings.examples and self._open():
            self._keep(self._search.by_hypothesis(self._open(), settings.examples), "hypothesis")
        if settings.use_solver and settings.neighbours and settings.budget.rlimit > QUICK_RLIMIT:
            self._prove(self._pointwise(), replace(settings.budget, rlimit=QUICK_RLIMIT))
        if settings.neighbours and self._open():
            known = [found.ledger for found in self._done.values() if found.ledger]
            self._keep(self._search.near(self._open(), known, settings.neighbours), "neighbours")
        if settings.use_solver:
            self._prove(self._open(), settings.budget)
        unasked = Finding(Answer.UNDECIDED, "hypothesis", reason="the solver was not asked")
        return {goal.node.core: self._done.get(i, unasked) for i, goal in enumerate(self._goals)}

    def _pointwise(self) -> list[int]:
        return [index for index in self._open() if self._goals[index].node.core.op == "exists"]

    def _settle(self, index: int, finding: Finding) -> None:
        goal = self._goals[index]
        if finding.ledger is not None:
            if not finding.cached:
                finding = replace(finding, ledger=smallest(goal, finding.ledger))
            if not (finding.ledger and replays(goal)(finding.ledger)):
                raise CheckerError(
                    f"The witness for {self._questions[index].name} does not replay."
                )
        if self._cache and not finding.cached:
            self._cache.put(goal, Decision(finding.answer, finding.cost or Cost(), finding.ledger))
        self._done[index] = finding
        if self._settings.progress:
            self._settings.progress(len(self._done), len(self._goals))

    def _keep(self, found: dict[int, Ledger], method: str) -> None:
        for index, ledger in found.items():
            self._settle(index, Finding(Answer.FOUND, method, ledger))

    def _recall(self) -> None:
        settings = self._settings
        for index in self._open():
            known = self._cache.get(self._goals[index]) if self._cache else None
            if known and known.ledger and replays(self._goals[index])(known.ledger):
                self._settle(index, Finding(Answer.FOUND, "saved", known.ledger, cached=True))
            elif (
                known
                and known.answer is Answer.NONE
                and settings.use_solver
                and not settings.export
            ):
                # A budget too small for the proof gives the same answer with a cache as without.
                if known.cost.rlimit <= settings.budget.rlimit:
                    self._settle(index, Finding(Answer.NONE, "z3", cost=known.cost, cached=True))
                    self._record(index, known, cached=True)

    def _prove(self, wanted: list[int], budget: Budget) -> None:
        final = budget == self._settings.budget
        for index, decision in self._decisions(wanted, budget):
            self._record(index, decision)
            self._export(index, decision)
            if index not in self._done and (final or decision.answer is not Answer.UNDECIDED):
                found = Finding(
                    decision.answer, "z3", decision.ledger, decision.reason, decision.cost
                )
                self._settle(index, found)

    @cached_property
    def _pool(self) -> ProcessPoolExecutor:
        pool = ProcessPoolExecutor(self._settings.jobs, multiprocessing.get_context("spawn"))
        self._stack.callback(pool.shutdown, cancel_futures=True)
        return pool

    def _decisions(self, wanted: list[int], budget: Budget) -> Iterator[tuple[int, Decision]]:
        solve = partial(_solve, budget=budget, export=self._settings.export is not None)
        if self._settings.jobs < 2 or len(wanted) < FEWEST_FOR_PROCESSES:
            yield from ((index, solve(self._goals[index].node)) for index in wanted)
            return
        # Later provisions tend to be the slow ones, so they start first.
        running = {self._pool.submit(solve, self._goals[i].node): i for i in reversed(wanted)}
        try:
            yield from ((running[future], future.result()) for future in as_completed(running))
        except BrokenExecutor as failure:
            raise CheckerError("A solver process died. Try again with --jobs 1.") from failure

    def _record(self, index: int, decision: Decision, cached: bool = False) -> None:
        name, versions, _ = self._questions[index]
        solver_calls.record(name, versions, decision, cached)

    def _export(self, index: int, decision: Decision) -> None:
        name, versions, _ = self._questions[index]
        for number, script in enumerate(decision.scripts if self._settings.export else ()):
            assert self._settings.export
            write_atomically(
                self._settings.export / f"{file_stem(*versions, name)}.{number}.smt2", script
            )


def file_stem(*parts: str) -> str:
    """A name that is safe as a file's on any system, whatever a draft calls things."""
    stem = "-".join(re.sub(r"[^\w]+", "_", part).strip("_") for part in parts)
    if len(stem.encode()) > 180:
        stem = f"{stem[:50]}-{sha256(stem.encode()).hexdigest()[:10]}"
    return stem
