"""One question, "is there a life of which this is true?", put to ledgers, Hypothesis and Z3."""

import multiprocessing
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property, partial
from hashlib import sha256
from typing import NamedTuple

from properties.checking import solver_calls
from properties.checking.search import Search, by_grafting, repaired, replays, smallest
from properties.settings import Settings
from statute.errors import CheckerError
from statute.files import write_atomically
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import Node
from statute.prove import Answer, Budget, Cost, Decision, find_ledger
from statute.prove.cache import ProofCache
from statute.prove.encode import timed_parts

# Enough for a claim about one day or month. Its witness then seeds the search for harder ones.
QUICK_RLIMIT = 2_000_000
QUICK_WAVE = 4
# Enough for nearly every proof about two versions. Past it, a longer search is the better bet.
FIRST_RLIMIT = 15_000_000
LONG_SEARCH = 30_000
RLIMIT_A_TRY = 2000
SHARE_FOR_ASIDES = 10
# A condition on a whole life that is deeper than this involves counting.
SHALLOW = 10
# Below this many queries, starting processes costs more than it saves.
FEWEST_FOR_PROCESSES = 3
ASSUMPTION = " (assumption)"

# A decision, and the method that reached it.
Solver = Callable[[Node], tuple[Decision, str]]


class Question(NamedTuple):
    """`name` and `versions` say what a solver call was for."""

    name: str
    versions: tuple[str, ...]
    goal: Truth
    # A side question gets a share of the budget, so that it cannot hold up the main answer.
    aside: bool = False

    @property
    def contrasts(self) -> bool:
        """Its witness tells two versions apart, and so is worth varying."""
        return len(self.versions) > 1 and not self.name.endswith(ASSUMPTION)


@dataclass(frozen=True)
class Finding:
    """`method` is identity, saved, hypothesis, neighbours or z3. A ledger has been replayed."""

    answer: Answer
    method: str
    ledger: Ledger | None = None
    reason: str = ""
    cost: Cost | None = None
    cached: bool = False


def answer(questions: Sequence[Question], settings: Settings) -> list[Finding]:
    """`NONE` is given only by Z3, or where the goal simplifies to false."""
    distinct: dict[Node, Question] = {}
    for question in questions:
        core = question.goal.node.core
        if core not in distinct or distinct[core].aside > question.aside:
            distinct[core] = question
    with ExitStack() as stack:
        findings = _Inquiry(list(distinct.values()), settings, stack).run()
    return [findings[question.goal.node.core] for question in questions]


def _solve_quickly(node: Node, budget: Budget, export: bool) -> tuple[Decision, str]:
    return find_ledger(Truth(node), budget, export=export, counting=False), "z3"


def _solve(
    node: Node, budget: Budget, export: bool, sources: list[Ledger] | None, doubted: bool, seed: int
) -> tuple[Decision, str]:
    """Search finds rare lives sooner than Z3, and Z3 alone proves, so the two take turns.

    A goal that is not `doubted`, such as an invariant's, is searched only if Z3 gives up. With no
    `sources`, not even an empty list, there is only Z3.
    """
    goal = Truth(node)
    by_z3 = partial(find_ledger, goal, repair=partial(repaired, goal), export=export)
    if sources is None:
        return by_z3(budget), "z3"
    if doubted and not _is_pointwise(goal) and (ledger := by_grafting(goal, sources, seed)):
        return Decision(Answer.FOUND, Cost(), ledger), "neighbours"
    first_budget = replace(budget, rlimit=min(FIRST_RLIMIT, budget.rlimit)) if doubted else budget
    first = by_z3(first_budget)
    if first.answer is not Answer.UNDECIDED:
        return first, "z3"
    tries = min(LONG_SEARCH, budget.rlimit // RLIMIT_A_TRY)
    if tries and (ledger := by_grafting(goal, sources, seed + 1, tries)):
        return Decision(Answer.FOUND, Cost(), ledger), "neighbours"
    return first if first_budget == budget else by_z3(budget), "z3"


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
        self._near(settings.neighbours)
        if settings.use_solver:
            self._prove_quickly()
            self._prove_fully()
        unasked = Finding(Answer.UNDECIDED, "hypothesis", reason="the solver was not asked")
        return {goal.node.core: self._done.get(i, unasked) for i, goal in enumerate(self._goals)}

    def _witnesses(self) -> list[Ledger]:
        """What to vary in search of further differences."""
        found = [self._done[i].ledger for i in sorted(self._done) if self._questions[i].contrasts]
        return [each for each in dict.fromkeys(found) if each and self._settings.neighbours]

    def _near(self, tries: int) -> None:
        if self._open() and (known := self._witnesses()):
            self._keep(self._search.near(self._open(), known, tries), "neighbours")

    def _prove_quickly(self) -> None:
        """In waves, since one odd month that Z3 finds often explains many differences."""
        if not self._witnesses():
            return
        budget = self._settings.budget
        quick = replace(budget, rlimit=min(QUICK_RLIMIT, budget.rlimit))
        solve = partial(_solve_quickly, budget=quick, export=self._settings.export is not None)
        waiting = [i for i in self._open() if _is_pointwise(self._goals[i])]
        while waiting := [index for index in waiting if index not in self._done]:
            known = len(self._witnesses())
            self._prove(dict.fromkeys(waiting[:QUICK_WAVE], solve), final=False)
            waiting = waiting[QUICK_WAVE:]
            if len(self._witnesses()) > known:
                self._near(self._settings.neighbours // 3)

    def _settle(self, index: int, finding: Finding) -> None:
        goal, name = self._goals[index], self._questions[index].name
        if finding.ledger is not None and not finding.cached:
            ledger = smallest(goal, finding.ledger)
            if not replays(goal)(ledger):
                raise CheckerError(f"The witness for {name} does not replay.")
            finding = replace(finding, ledger=ledger)
        if self._cache and not finding.cached:
            self._cache.put(goal, Decision(finding.answer, finding.cost or Cost(), finding.ledger))
        self._done[index] = finding
        if self._settings.progress:
            self._settings.progress(len(self._done), len(self._goals))

    def _keep(self, found: dict[int, Ledger], method: str) -> None:
        for index, ledger in found.items():
            self._settle(index, Finding(Answer.FOUND, method, ledger))

    def _recall(self) -> None:
        for index in self._open():
            known = self._cache.get(self._goals[index]) if self._cache else None
            if known and known.ledger and replays(self._goals[index])(known.ledger):
                self._settle(index, Finding(Answer.FOUND, "saved", known.ledger, cached=True))
            elif known and known.answer is Answer.NONE and self._may_reuse(known):
                self._settle(index, Finding(Answer.NONE, "z3", cost=known.cost, cached=True))
                self._record(index, known, cached=True)

    def _may_reuse(self, proof: Decision) -> bool:
        # A budget too small for the proof gives the same answer with a cache as without.
        affordable = proof.cost.rlimit <= self._settings.budget.rlimit
        return affordable and self._settings.use_solver and not self._settings.export

    def _prove_fully(self) -> None:
        settings, known = self._settings, self._witnesses()
        share = replace(settings.budget, rlimit=max(settings.budget.rlimit // SHARE_FOR_ASIDES, 1))
        solvers: dict[int, Solver] = {}
        for index in self._open():
            question = self._questions[index]
            solvers[index] = partial(
                _solve,
                budget=share if question.aside else settings.budget,
                export=settings.export is not None,
                sources=known if settings.neighbours else None,
                doubted=question.contrasts,
                seed=settings.seed,
            )
        self._prove(solvers, final=True)

    def _prove(self, solvers: Mapping[int, Solver], final: bool) -> None:
        for index, (decision, method) in self._in_parallel(solvers):
            if method == "z3":
                self._record(index, decision)
                self._export(index, decision)
            if final or decision.answer is not Answer.UNDECIDED:
                cost = decision.cost if method == "z3" else None
                self._settle(
                    index, Finding(decision.answer, method, decision.ledger, decision.reason, cost)
                )

    @cached_property
    def _pool(self) -> ProcessPoolExecutor:
        pool = ProcessPoolExecutor(self._settings.jobs, multiprocessing.get_context("spawn"))
        self._stack.callback(pool.shutdown, cancel_futures=True)
        return pool

    def _in_parallel(
        self, solvers: Mapping[int, Solver]
    ) -> Iterator[tuple[int, tuple[Decision, str]]]:
        if self._settings.jobs < 2 or len(solvers) < FEWEST_FOR_PROCESSES:
            yield from ((index, solve(self._goals[index].node)) for index, solve in solvers.items())
            return
        # Later provisions tend to be the slow ones, so they start first.
        running = {
            self._pool.submit(solvers[i], self._goals[i].node): i for i in reversed(list(solvers))
        }
        try:
            yield from ((running[future], future.result()) for future in as_completed(running))
        except BrokenExecutor as failure:
            raise CheckerError("A solver process died. Try again with --jobs 1.") from failure

    def _record(self, index: int, decision: Decision, cached: bool = False) -> None:
        name, versions, *_ = self._questions[index]
        solver_calls.record(name, versions, decision, cached)

    def _export(self, index: int, decision: Decision) -> None:
        name, versions, *_ = self._questions[index]
        if folder := self._settings.export:
            for number, script in enumerate(decision.scripts):
                write_atomically(folder / f"{file_stem(*versions, name)}.{number}.smt2", script)


def _is_pointwise(goal: Truth) -> bool:
    core = goal.node.core
    if core.op != "exists":
        return False
    parts = timed_parts([core.args[0]])
    return not any(part.op in ("latch", "when") and part.depth > SHALLOW for part in parts)


def file_stem(*parts: str) -> str:
    """A name that is safe as a file's on any system, whatever a draft calls things."""
    stem = "-".join(re.sub(r"[^\w]+", "_", part).strip("_") for part in parts)
    if len(stem.encode()) > 180:
        stem = f"{stem[:50]}-{sha256(stem.encode()).hexdigest()[:10]}"
    return stem
