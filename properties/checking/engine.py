"""One question, "is there a life of which this is true?", put to every method in turn.

Saved ledgers and the cache come first, then Hypothesis, then the witness finder and Z3 as
`schedule.py` orders them. Every witness is shrunk and replayed, and then shows the finder where to
look for harder ones.

A goal is first put as `plainer.py` has it, and as it stands only if its life turns out to need that.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from properties.checking import schedule, solver_calls
from properties.checking.leads import nearest_first
from properties.checking.plainer import plainer
from properties.checking.schedule import Alone, Doubt, Grids, Proofs, Statuses
from properties.checking.search import (
    Found,
    among,
    by_hypothesis,
    is_ordinary,
    on_first_grids,
    on_grid,
    on_its_own,
    replays,
    smallest,
    smallest_real,
)
from properties.checking.workers import results
from properties.comparisons import gains, loses
from properties.settings import Settings
from statute.files import file_stem, write_atomically
from statute.find.focus import reworded_pairs
from statute.language import say
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.logic.cohorts import cohort_and_rest
from statute.logic.expr import wrap
from statute.logic.horizon import earlier_differences
from statute.logic.node import Kind, Node
from statute.prove import Answer, Cost, Decision
from statute.prove.cache import ProofCache
from statute.prove.cuts import ALL_LAYERS
from statute.prove.decide import Prover, Reach
from statute.prove.encode import TIMED, timed_parts

# A date that is deeper than this rests on counts of months.
SHALLOW = 40


class Question(NamedTuple):
    """`name` and `versions` say what a solver call was for."""

    name: str
    versions: tuple[str, ...]
    goal: Truth
    doubt: Doubt = Doubt.PROMISE
    # A side question gets a share of the budget, so that it cannot hold up the main answer.
    aside: bool = False
    # The witness of one question is a good start for a deeper one of the same direction.
    direction: str = ""
    # The cores of goals whose proofs would all but settle this one, so that they go first.
    rests_on: frozenset[Node] = frozenset()
    # Asked only for the sake of those that rest on it.
    lemma: bool = False


@dataclass(frozen=True)
class Finding:
    """`method` is identity, saved, hypothesis, grid or z3. A ledger has been replayed."""

    answer: Answer
    method: str
    ledger: Ledger | None = None
    reason: str = ""
    cost: Cost | None = None
    cached: bool = False


def answer(
    questions: Sequence[Question],
    settings: Settings,
    settled: Callable[[int, Finding], None] | None = None,
    leads: Sequence[Ledger] = (),
) -> list[Finding]:
    """`NONE` is given only by Z3, or where the goal simplifies to false.

    `settled` is told a question's position and its finding as soon as that is decided. `leads`
    are lives that nearly meet a goal, for the witness finder to start from.
    """
    distinct: dict[Node, Question] = {}
    for question in questions:
        core = question.goal.node.core
        if core not in distinct or (distinct[core].lemma, distinct[core].aside) > (
            question.lemma,
            question.aside,
        ):
            distinct[core] = question

    plain = plainer({core: question.goal for core, question in distinct.items()})
    key = {core: goal.node.core for core, goal in plain.items()}
    # Goals that come out plainly false share a key, and are asked as the most wanted of them.
    distinct = dict(
        sorted(
            distinct.items(),
            key=lambda each: each[1].lemma and key[each[0]].op == "const",
            reverse=True,
        )
    )
    exact = {key[core]: question.goal for core, question in distinct.items()}
    asked = {
        key[core]: question._replace(
            goal=plain[core], rests_on=frozenset(key.get(each, each) for each in question.rests_on)
        )
        for core, question in distinct.items()
    }

    def announce(core: Node, finding: Finding) -> None:
        for position, question in enumerate(questions):
            if settled and key[question.goal.node.core] is core:
                settled(position, finding)

    findings = _Inquiry(asked, exact, settings, announce, leads).run()
    return [findings[key[question.goal.node.core]] for question in questions]


@lru_cache(maxsize=1024)
def _is_local(goal: Node) -> bool:
    """It asks for one day or month, which depends on no right or count worked out from the rest."""
    parts = timed_parts([goal.args[0]]) if goal.op == "exists" else [goal]
    return goal.op == "exists" and all(p.kind in TIMED or p.depth <= SHALLOW for p in parts)


class _Inquiry:
    def __init__(
        self,
        questions: dict[Node, Question],
        exact: dict[Node, Truth],
        settings: Settings,
        announce: Callable[[Node, Finding], None],
        leads: Sequence[Ledger],
    ) -> None:
        self._questions, self._settings, self._announce = questions, settings, announce
        self._exact, self._leads = exact, leads
        self._cache = ProofCache(settings.cache) if settings.cache else None
        self._goals = {core: question.goal for core, question in questions.items()}
        self._reworded = reworded_pairs([goal.node for goal in self._goals.values()])
        self._done: dict[Node, Finding] = {}
        self._attempts: dict[Node, tuple[int, Decision]] = {}
        # How often each life has shown the finder where to look.
        self._led: Counter[Ledger] = Counter()
        self._resisting: set[Node] = set()
        self._extended: set[tuple[Node, Ledger]] = set()

    def _open(self, doubt: Doubt = Doubt.INVARIANT) -> list[Node]:
        left = {
            n: q for n, q in self._questions.items() if n not in self._done and q.doubt >= doubt
        }
        needed = {core for each in left.values() for core in each.rests_on}
        return [core for core, each in left.items() if not each.lemma or core in needed]

    def _goals_of(self, cores: Sequence[Node]) -> list[Truth]:
        return [self._goals[core] for core in cores]

    def run(self) -> dict[Node, Finding]:
        settings = self._settings
        for core in self._open():
            if core.op == "const" and not core.data:
                self._settle(core, Finding(Answer.NONE, "identity"), store=False)
        for core in self._open():
            if known := (settings.answers or {}).get(self._exact[core].node.core):
                self._goals[core] = self._exact[core]
                self._settle(core, known, store=False)
        saved = self._open() if settings.saved else []
        met = among([self._exact[core] for core in saved], settings.saved)
        self._keep_found([(saved, met, "saved")])
        self._recall()
        if self._open() and not self._leads:
            self._explore()
        if settings.use_solver:
            dated = [n for n in self._open() if any(earlier_differences(self._goals[n].node))]
            self._prove(dated, schedule.AGREEMENTS)
        for step in schedule.SCHEDULE if settings.neighbours else [schedule.WHOLE_BUDGET]:
            if not self._open(self._doubt_for(step)) or settings.out_of_time:
                continue
            if isinstance(step, Grids):
                self._search(step)
            elif settings.use_solver and isinstance(step, Statuses):
                self._prove_statuses(step)
            elif settings.use_solver and isinstance(step, Proofs):
                self._prove_in_order(step)
        self._prefer_ordinary()
        findings = {n: self._done.get(n) or self._undecided(n) for n in self._questions}
        if settings.answers is not None:
            for core in filter(self._done.__contains__, findings):
                settings.answers[self._exact[core].node.core] = findings[core]
            for core in self._proved():
                settings.answers.setdefault(core, Finding(Answer.NONE, "z3"))
        return findings

    def _prefer_ordinary(self) -> None:
        """Last, since the search has led on from the first witnesses."""
        lives = {n: f.ledger for n, f in self._done.items() if f.ledger and n in self._questions}
        odd = [core for core, life in lives.items() if not is_ordinary(life)]
        pool = [*(life for n, life in lives.items() if n not in odd), *self._settings.typical]
        met = among([self._exact[n] for n in odd], filter(is_ordinary, pool) if odd else ())
        tasks = [partial(smallest, self._exact[odd[i]], life) for i, life in met.items()]
        cores = [odd[index] for index in met]
        for index, life in results(tasks, self._settings):
            self._done[cores[index]] = replace(self._done[cores[index]], ledger=life)

    def _proved(self) -> list[Node]:
        own = [self._goals[n].node.core for n, f in self._done.items() if f.answer is Answer.NONE]
        earlier = self._settings.answers or {}
        return own + [n for n, f in earlier.items() if f.answer is Answer.NONE and n not in own]

    def _doubt_for(self, step: Grids | Proofs | Statuses) -> Doubt:
        """Without the solver, there is nothing for a search to wait for."""
        return step.doubt if self._settings.use_solver else Doubt.INVARIANT

    def _undecided(self, core: Node) -> Finding:
        if self._settings.out_of_time:
            return Finding(
                Answer.UNDECIDED, "z3", reason=say("the deadline passed", "時間切れです")
            )
        if core not in self._attempts:
            reason = say("the solver was not asked", "ソルバーを使っていません")
            return Finding(Answer.UNDECIDED, "hypothesis", reason=reason)
        _, last = self._attempts[core]
        return Finding(Answer.UNDECIDED, "z3", reason=last.reason, cost=last.cost)

    def _settle(self, core: Node, finding: Finding, store: bool = True) -> None:
        self._done[core] = finding
        if core not in self._questions:
            return
        if self._settings.answers is not None:
            self._settings.answers[self._exact[core].node.core] = finding
        if self._cache and store:
            decision = Decision(finding.answer, finding.cost or Cost(), finding.ledger)
            self._cache.put(self._goals[core], decision)
        self._announce(core, finding)
        if self._settings.progress:
            self._settings.progress(len(self._questions) - len(self._open()), len(self._questions))

    def _keep(self, found: dict[Node, Finding]) -> None:
        """Shrinks the witnesses. One that the deadline overtakes stands as it is."""
        left = {core: (self._exact.get(core, self._goals[core]), f) for core, f in found.items()}
        tasks = [
            partial(smallest_real, self._goals[core], exact, finding.ledger)
            for core, (exact, finding) in left.items()
            if finding.ledger
        ]
        cores = list(found)
        for index, ledger in results(tasks, self._settings):
            exact, finding = left.pop(cores[index])
            if ledger:
                self._settle(cores[index], replace(finding, ledger=ledger))
            else:
                self._goals[cores[index]] = exact
                self._attempts.pop(cores[index], None)
        for core, (exact, finding) in left.items():
            if finding.ledger and replays(exact)(finding.ledger):
                self._settle(core, finding, store=False)

    def _keep_found(self, searches: Sequence[tuple[list[Node], Found, str]]) -> None:
        """Of several lives for one goal, the shortest."""
        best: dict[Node, Finding] = {}
        lives = [
            (cores[i], life, how) for cores, found, how in searches for i, life in found.items()
        ]
        for core, life, method in sorted(lives, key=lambda each: len(each[1].rows)):
            best.setdefault(core, Finding(Answer.FOUND, method, life))
        self._keep(best)

    def _try(self, ledgers: Sequence[Ledger], method: str) -> None:
        cores = self._open()
        self._keep_found([(cores, among(self._goals_of(cores), ledgers if cores else ()), method)])

    def _recall(self) -> None:
        for core in self._open():
            goals = (self._goals[core], self._exact[core]) if self._cache else ()
            known = next(filter(None, (self._cache and self._cache.get(g) for g in goals)), None)
            if known and known.ledger and replays(self._exact[core])(known.ledger):
                self._settle(
                    core, Finding(Answer.FOUND, "saved", known.ledger, cached=True), store=False
                )
            elif known and known.answer is Answer.NONE and self._may_reuse(known):
                self._settle(
                    core, Finding(Answer.NONE, "z3", cost=known.cost, cached=True), store=False
                )
                self._record(core, known, cached=True)

    def _may_reuse(self, proof: Decision) -> bool:
        # A budget too small for the proof gives the same answer with a cache as without.
        affordable = proof.cost.rlimit <= self._settings.budget.rlimit
        return affordable and self._settings.use_solver and not self._settings.export

    def _run_searches(
        self, searches: Sequence[tuple[list[Node], Callable[..., Found], str]]
    ) -> None:
        tasks = [partial(search, self._goals_of(cores)) for cores, search, _ in searches]
        found = sorted(results(tasks, self._settings))
        self._keep_found([(searches[i][0], lives, searches[i][2]) for i, lives in found])

    def _explore(self) -> None:
        settings = self._settings
        searches: list[tuple[list[Node], Callable[..., Found], str]] = []
        if settings.examples:
            sampling = partial(by_hypothesis, examples=settings.examples, seed=settings.seed)
            searches.append((self._open(), sampling, "hypothesis"))
        if settings.neighbours and (doubted := self._open(Doubt.PROMISE)):
            causes = {g.node.core: g for p in self._reworded for g in (gains(*p), loses(*p))}
            self._goals = causes | self._goals
            wanted = [core for core in dict.fromkeys([*causes, *doubted]) if core not in self._done]
            first = partial(on_first_grids, turns=schedule.WIDE_TURNS, seed=settings.seed)
            searches.insert(0, (wanted, first, "grid"))
        self._run_searches(searches)

    def _next_lead(self, turn: int, cores: list[Node]) -> Ledger | None:
        """The witness nearest below one of the open goals; on every fourth turn, the plainest."""
        target = cores[turn % len(cores)]
        direction = self._questions[target].direction

        def remoteness(core: Node) -> tuple[object, ...]:
            question, uses = self._questions.get(core), self._led[lives[core]]
            akin = (
                question is not None
                and question.direction == direction
                and core.depth <= target.depth
            )
            nearness = (core.depth,) if turn % 4 == 1 else (not akin, -core.depth)
            return uses, *nearness, core.digest

        lives = {core: each.ledger for core, each in self._done.items() if each.ledger}
        if not ((lives or self._leads) and self._reworded) or turn in schedule.FRESH_TURNS:
            return None
        if self._leads:
            return self._leads[turn // 2 % len(self._leads)]
        lead = lives[min(lives, key=remoteness)]
        self._led[lead] += 1
        return lead

    def _affordable(self, turns: range) -> list[int]:
        most = 2 + self._settings.budget.rlimit // schedule.RLIMIT_A_TURN
        most = most if self._settings.use_solver else min(most, schedule.TURNS_WITHOUT_SOLVER)
        return [turn for turn in turns if turn < most]

    def _is_hopeful(self, core: Node) -> bool:
        """No life is likely if all that the goal rests on is proved, unless its own proof failed."""
        question = self._questions[core]
        unproved = not question.rests_on or any(
            self._done[each].ledger for each in question.rests_on if each in self._done
        )
        return (question.doubt > Doubt.INVARIANT and unproved) or core in self._resisting

    def _search_alone(self, cores: list[Node], step: Alone) -> None:
        lives = {core: each.ledger for core, each in self._done.items() if each.ledger}
        searches: list[tuple[list[Node], Callable[..., Found], str]] = []
        for core in cores:
            near = nearest_first(self._goals[core].node.core, lives)
            near = [*self._leads, *near] if self._reworded else []
            plainest = min(near, key=lambda life: len(life.rows), default=None)
            leads = [
                (turn, None if turn in schedule.FRESH_TURNS else like)
                for turn in self._affordable(step.turns)
                for like in [near[turn // 4 % len(near)] if near and turn % 3 != 1 else plainest]
            ]
            extended = [life for life in near if (core, life) not in self._extended][: step.lives]
            self._extended.update((core, life) for life in extended)
            search = partial(on_its_own, seed=self._settings.seed, conflicts=step.conflicts)
            searches.append(([core], partial(search, extended=extended, turns=leads), "grid"))
        self._run_searches(searches)
        self._try(
            [life for n in cores if n in self._done and (life := self._done[n].ledger)], "grid"
        )

    def _search(self, step: Grids) -> None:
        settings, cores = self._settings, self._open(self._doubt_for(step))
        turns = self._affordable(step.turns)
        search = partial(on_grid, seed=settings.seed, conflicts=step.conflicts)
        self._run_searches(
            [
                (cores, partial(search, turn=turn, like=self._next_lead(turn, cores)), "grid")
                for turn in turns
            ]
        )

    def _prove_statuses(self, step: Statuses) -> None:
        self._prove_together(step)
        local = list(filter(_is_local, self._open(step.doubt)))
        self._prove(local, Proofs(step.rlimit, reach=Reach.POINTS))

    def _proved_within(self, goal: Truth) -> list[Node]:
        """What no life of this goal's cohort meets, and so what a proof of it may take as given."""
        cohort, _ = cohort_and_rest(goal.node)
        ruled_out = (n for n, f in self._done.items() if f.answer is Answer.NONE)
        parts = (cohort_and_rest(self._goals[n].node) for n in ruled_out)
        return [rest for own, rest in parts if cohort is not None and own is cohort]

    def _prover(
        self, rlimit: int, reach: Reach, layers: int = ALL_LAYERS, given: Sequence[Node] = ()
    ) -> Prover:
        findings = [*self._done.values(), *(self._settings.answers or {}).values()]
        lives = dict.fromkeys([*self._leads, *(each.ledger for each in findings if each.ledger)])
        return Prover(
            replace(self._settings.budget, rlimit=rlimit),
            export=self._settings.export is not None,
            reach=reach,
            layers=layers,
            proved=frozenset([*self._proved(), *given]),
            lives=tuple(lives),
        )

    def _prove_together(self, step: Statuses) -> None:
        """Goals about one day or month have most of their query in common."""
        rlimit = min(self._settings.budget.rlimit, step.rlimit)
        for _ in range(schedule.TOGETHER_ROUNDS):
            local = [
                n
                for n in self._open(step.doubt)
                if _is_local(n) and self._goals[n].node.op == "exists"
            ]
            groups = [[n for n in local if n.args[0].kind is k] for k in (Kind.DAYS, Kind.MONTHS)]
            groups = [group for group in groups if len(group) > 2]
            sets: Iterator[list[Any]] = (
                [wrap(self._goals[n].node.args[0]) for n in group] for group in groups
            )
            decide = self._prover(rlimit, Reach.POINTS).decide
            tasks = [partial(decide, any_of(*each).exists) for each in sets]
            lives = []
            for index, decision in sorted(results(tasks, self._settings)):
                lives += [decision.ledger] if decision.ledger else []
                for core in groups[index] if decision.answer is Answer.NONE else ():
                    self._record(core, decision)
                    self._settle(core, Finding(Answer.NONE, "z3", cost=decision.cost))
            self._try(lives, "z3")
            if not lives:
                return

    def _prove_in_order(self, step: Proofs) -> None:
        """What rests on a goal that this step could not decide is left to the next."""
        tried: set[Node] = set()
        while not self._settings.out_of_time:
            left = self._open(step.doubt)
            waiting = set(left) if step.patient else set(left) - tried
            ready = [
                n
                for n in left
                if n not in tried and waiting.isdisjoint(self._questions[n].rests_on)
            ]
            if not ready:
                return
            tried.update(ready)
            before = self._goals_of(ready)
            if step.search and self._affordable(step.search.turns):
                self._search_alone([n for n in ready if self._is_hopeful(n)], step.search)
            self._prove([n for n in ready if n not in self._done], step)
            tried -= {
                n for n, goal in zip(ready, before, strict=True) if self._goals[n] is not goal
            }

    def _prove(self, cores: list[Node], step: Proofs) -> None:
        settings, tasks = self._settings, {}
        # The deepest tend to be the slowest, so they start first.
        for core in sorted(cores, key=lambda core: -core.depth):
            share = schedule.SHARE_FOR_ASIDES if self._questions[core].aside else 1
            own = max(settings.budget.rlimit // share, 1)
            rlimit = min(own, step.rlimit or own)
            if core not in self._attempts or self._attempts[core][0] < rlimit:
                given = self._proved_within(self._goals[core])
                decide = self._prover(rlimit, step.reach, step.layers, given).decide
                tasks[core, rlimit] = partial(decide, self._goals[core])
        keys, found = list(tasks), {}
        for index, decision in results(list(tasks.values()), settings):
            core, rlimit = keys[index]
            self._attempts[core] = (rlimit if step.reach is Reach.COUNTS else 0), decision
            self._record(core, decision)
            if step.search:
                self._resisting.add(core)
            finding = Finding(decision.answer, "z3", decision.ledger, cost=decision.cost)
            if decision.answer is Answer.NONE:
                self._settle(core, finding)
            elif decision.ledger:
                found[index] = finding
        self._keep({keys[index][0]: found[index] for index in sorted(found)})

    def _record(self, core: Node, decision: Decision, cached: bool = False) -> None:
        name, versions, *_ = self._questions[core]
        solver_calls.record(name, versions, decision, cached)
        if folder := self._settings.export:
            for number, script in enumerate(decision.scripts):
                write_atomically(folder / f"{file_stem(*versions, name)}.{number}.smt2", script)
