"""What is known so far of some questions. Every witness that enters is shrunk and replayed."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import filterfalse
from pathlib import Path

from properties.checking import solver_calls
from properties.checking.plainer import plainer
from properties.checking.questions import NOT_NEEDED, Finding, Question
from properties.checking.schedule import Doubt
from properties.checking.search import (
    Found,
    among,
    can_be_read,
    replays,
    smallest,
    smallest_real,
    strangeness,
)
from properties.checking.workers import results
from properties.settings import Settings
from statute.files import file_stem, write_atomically
from statute.find.focus import reworded_pairs
from statute.language import say
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.node import Node
from statute.prove import Answer, Cost, Decision
from statute.prove.cache import ProofCache
from statute.prove.merge import without_hints

# The code that decides what a proof may take as given.
_PACKAGE = Path(__file__).parent.parent
TRUSTED = (*_PACKAGE.glob("checking/*.py"), *_PACKAGE.glob("diff/*.py"), _PACKAGE / "change.py")


class Inquiry:
    """Questions are kept by the cores of their plainer goals, and `exact` has them as asked."""

    def __init__(
        self,
        questions: dict[Node, Question],
        exact: dict[Node, Truth],
        settings: Settings,
        announce: Callable[[Node, Finding], None],
        leads: Sequence[Ledger],
    ) -> None:
        self.questions, self.settings, self._announce = questions, settings, announce
        self.exact, self.leads = exact, leads
        self._cache = ProofCache(settings.cache, TRUSTED) if settings.cache else None
        self.goals = {core: question.goal for core, question in questions.items()}
        self.reworded = reworded_pairs([goal.node for goal in self.goals.values()])
        self.done: dict[Node, Finding] = {}
        self._proved: list[Node] = []
        # For each condition of `enough` that is met, the first life that met it.
        self._shown: dict[Node, Ledger] = {}
        self._spared: dict[Node, set[str]] = {}
        self.attempts: dict[Node, tuple[int, Decision]] = {}

    def open(self, doubt: Doubt = Doubt.INVARIANT) -> list[Node]:
        """The unanswered questions that are wanted, and those that they rest on."""
        left = {n: q for n, q in self.questions.items() if n not in self.done and q.doubt >= doubt}
        waiting = [core for core, question in left.items() if self._is_wanted(question)]
        needed = set(waiting)
        while waiting:
            further = (left[waiting.pop()].rests_on & left.keys()) - needed
            needed |= further
            waiting += further
        return [core for core in left if core in needed]

    def _is_wanted(self, question: Question) -> bool:
        shown = question.enough is not None and question.enough.node.core in self._shown
        return not (question.lemma or shown)

    def _note(self, lives: Iterable[Ledger]) -> None:
        """Marks each condition of `enough` that one of these lives meets."""
        goals = {
            q.enough.node.core: q.enough for q in self.questions.values() if q.enough is not None
        }
        unmet = [core for core in goals if core not in self._shown]
        met = among([goals[core] for core in unmet], lives if unmet else ())
        self._shown |= {unmet[index]: life for index, life in met.items()}

    def lives(self) -> dict[Node, Ledger]:
        return {core: each.ledger for core, each in self.done.items() if each.ledger}

    def goals_of(self, cores: Sequence[Node]) -> list[Truth]:
        return [self.goals[core] for core in cores]

    def begin(self) -> None:
        """Settles what needs no search and no proof."""
        settings = self.settings
        self._note(settings.typical)
        for core in self.questions:
            if core.op == "const" and not core.data:
                self.settle(core, Finding(Answer.NONE, "identity"), store=False)
        for core in self.open():
            if known := (settings.answers or {}).get(self.exact[core].node.core):
                self.goals[core] = self.exact[core]
                self.settle(core, known, store=False)
        saved = self.open() if settings.saved else []
        met = among([self.exact[core] for core in saved], settings.saved)
        self.keep_found([(saved, met, "saved")])
        self.recall()

    def finish(self) -> dict[Node, Finding]:
        settings, findings = self.settings, self.so_far()
        if settings.answers is not None:
            for core in filter(self.done.__contains__, findings):
                settings.answers[self.exact[core].node.core] = findings[core]
            for core in self.proved():
                settings.answers.setdefault(core, Finding(Answer.NONE, "z3"))
        return findings

    def so_far(self) -> dict[Node, Finding]:
        """A witness gives way to a plain one, but the search still leads on from it."""
        findings = {core: self._no_longer_wanted(core) for core in self.questions}
        findings |= {
            n: self.undecided(n) for n in self.open() if self._is_wanted(self.questions[n])
        }
        findings |= {n: self.done[n] for n in self.questions if n in self.done}
        lives = {core: life for core, life in self.lives().items() if core in self.questions}
        odd = [core for core, life in lives.items() if strangeness(life)]
        pool = [*(life for n, life in lives.items() if n not in odd), *self.settings.typical]
        plain = filterfalse(strangeness, pool) if odd else ()
        met = among([self.exact[n] for n in odd], plain)
        tasks = [partial(smallest, self.exact[odd[i]], life) for i, life in met.items()]
        cores = [odd[index] for index in met]
        for index, life in results(tasks, self.settings):
            findings[cores[index]] = replace(findings[cores[index]], ledger=life)
        return findings

    def _no_longer_wanted(self, core: Node) -> Finding:
        """The life that was enough may well answer the question too."""
        enough = self.questions[core].enough
        life = None if enough is None else self._shown.get(enough.node.core)
        if life and core not in self.done and replays(self.exact[core])(life):
            return Finding(Answer.FOUND, "saved", life)
        return NOT_NEEDED

    def proved(self) -> list[Node]:
        earlier = self.settings.answers or {}
        return [*self._proved, *(n for n, f in earlier.items() if f.answer is Answer.NONE)]

    def undecided(self, core: Node) -> Finding:
        if self.settings.out_of_time:
            return Finding(
                Answer.UNDECIDED, "z3", reason=say("the deadline passed", "時間切れです")
            )
        if core not in self.attempts:
            reason = say("the solver was not asked", "ソルバーを使っていません")
            return Finding(Answer.UNDECIDED, "hypothesis", reason=reason)
        _, last = self.attempts[core]
        return Finding(Answer.UNDECIDED, "z3", reason=last.reason, cost=last.cost)

    def settle(self, core: Node, finding: Finding, store: bool = True) -> None:
        self.done[core] = finding
        if finding.ledger:
            self._note([finding.ledger])
        if finding.answer is Answer.NONE:
            goal = self.goals[core]
            self._proved += [goal.node.core, without_hints(goal, cohort_too=True).node.core]
        if core not in self.questions:
            return
        if self.settings.answers is not None:
            self.settings.answers[self.exact[core].node.core] = finding
        if self._cache and store:
            decision = Decision(finding.answer, finding.cost or Cost(), finding.ledger)
            self._cache.put(self.goals[core], decision)
        self._announce(core, finding)
        if self.settings.progress:
            self.settings.progress(len(self.questions) - len(self.open()), len(self.questions))

    def keep(self, found: dict[Node, Finding]) -> None:
        """Shrinks the witnesses. One that the deadline overtakes stands as it is."""
        left = {core: (self.exact.get(core, self.goals[core]), f) for core, f in found.items()}
        tasks = [
            partial(smallest_real, self.goals[core], exact, finding.ledger)
            for core, (exact, finding) in left.items()
            if finding.ledger
        ]
        cores = list(found)
        for index, result in results(tasks, self.settings):
            exact, finding = left.pop(cores[index])
            if not isinstance(result, Ledger):
                self._unfold(cores[index], exact, result)
            elif can_be_read(result):
                self.settle(cores[index], replace(finding, ledger=result))
        for core, (exact, finding) in left.items():
            if finding.ledger and replays(exact)(finding.ledger) and can_be_read(finding.ledger):
                self.settle(core, finding, store=False)

    def _unfold(self, core: Node, exact: Truth, needed: frozenset[str]) -> None:
        """Only the rules that a life has turned out to need come back, since all are dear."""
        spared = self._spared.setdefault(core, set())
        anything_new = not spared.issuperset(needed)
        spared |= needed
        self.goals[core] = plainer({core: exact}, spared)[core] if anything_new else exact
        self.attempts.pop(core, None)

    def keep_found(self, searches: Sequence[tuple[list[Node], Found, str]]) -> None:
        """Of several lives for one goal, the shortest."""
        best: dict[Node, Finding] = {}
        lives = [
            (cores[i], life, how) for cores, found, how in searches for i, life in found.items()
        ]
        for core, life, method in sorted(lives, key=lambda each: len(each[1].rows)):
            best.setdefault(core, Finding(Answer.FOUND, method, life))
        self.keep(best)

    def try_lives(self, ledgers: Sequence[Ledger], method: str) -> None:
        cores = self.open()
        self.keep_found([(cores, among(self.goals_of(cores), ledgers if cores else ()), method)])

    def recall(self) -> None:
        for core in self.open():
            goals = (self.goals[core], self.exact[core]) if self._cache else ()
            known = next(filter(None, (self._cache and self._cache.get(g) for g in goals)), None)
            if known and known.ledger and replays(self.exact[core])(known.ledger):
                self.settle(
                    core, Finding(Answer.FOUND, "saved", known.ledger, cached=True), store=False
                )
            elif known and known.answer is Answer.NONE and self._may_reuse(known):
                self.settle(
                    core, Finding(Answer.NONE, "z3", cost=known.cost, cached=True), store=False
                )
                self.record(core, known, cached=True)

    def _may_reuse(self, proof: Decision) -> bool:
        # A budget too small for the proof gives the same answer with a cache as without.
        affordable = proof.cost.rlimit <= self.settings.budget.rlimit
        return affordable and self.settings.use_solver and not self.settings.export

    def record(self, core: Node, decision: Decision, cached: bool = False) -> None:
        name, versions, *_ = self.questions[core]
        solver_calls.record(name, versions, decision, cached)
        if folder := self.settings.export:
            for number, script in enumerate(decision.scripts):
                write_atomically(folder / f"{file_stem(*versions, name)}.{number}.smt2", script)
