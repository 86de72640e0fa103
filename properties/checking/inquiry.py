"""What is known so far of the questions in the queue."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from properties.checking import schedule, solver_calls
from properties.checking.leads import nodes_of
from properties.checking.plainer import Plainer, PlainGoal
from properties.checking.questions import NOT_NEEDED, Expected, Finding, Question
from properties.checking.replay import among, can_be_read, replays
from properties.checking.schedule import Prove, Step
from properties.settings import Settings
from statute.files import file_stem, write_atomically
from statute.language import say
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.facts import FACTS
from statute.logic.node import Node
from statute.prove import Answer, Cost, Decision, Proof
from statute.prove.cache import ProofCache
from statute.prove.kernel import Reduction, reduce, splits


@dataclass(eq=False)
class Inquiry:
    """One goal, with all the `questions` that ask it, and how far it has got."""

    goal: Truth
    questions: list[Question] = field(default_factory=list)
    lemmas: dict["Inquiry", None] = field(default_factory=dict)
    split: Reduction | None = None
    # Set once the goal is first needed.
    plain: PlainGoal | None = None
    spared: frozenset[str] = frozenset()
    steps_left: list[Step] = field(default_factory=list)
    # How many jobs are at work on it.
    jobs: int = 0
    # A life that meets it and is not shrunk yet, with the method that found it.
    met: tuple[Ledger, str] | None = None
    shrinking: bool = False
    last_attempt: Decision | None = None
    finding: Finding | None = None

    @property
    def asked(self) -> Truth:
        """The goal as the solvers get it."""
        return self.plain.goal if self.plain else self.goal

    @property
    def expected(self) -> Expected:
        return max(each.expected for each in self.questions)

    @property
    def is_quick(self) -> bool:
        return all(each.quick for each in self.questions)

    def is_due(self, step: Step) -> bool:
        """Whether it has yet to take the step. One that does not suit it is struck off."""
        if step in self.steps_left and not step.suits(self.asked.node):
            self.steps_left.remove(step)
        return step in self.steps_left

    def strike_off(self, step: Step, settings: Settings) -> None:
        budget = self.rlimit(settings, settings.budget.rlimit)
        self.steps_left = [each for each in self.steps_left if not step.includes(each, budget)]

    def rlimit(self, settings: Settings, most: int) -> int:
        """What one attempt at a proof may cost."""
        own = settings.budget.rlimit
        if all(each.low_priority for each in self.questions):
            own = max(own // 2, 1)
        return min(own, most, schedule.QUICK_RLIMIT if self.is_quick else own)


class Inquiries:
    """The goals by their cores, the `proofs` made so far, and the lives that are known."""

    def __init__(self, settings: Settings, leads: Sequence[Ledger]) -> None:
        self._settings, self.leads = settings, leads
        self._cache = ProofCache(settings.cache) if settings.cache else None
        self._by_core: dict[Node, Inquiry] = {}
        self._plainer: Plainer | None = None
        # For each condition of `enough`, the first life that met it.
        self._enough: dict[Node, Ledger | None] = {}
        earlier = (settings.answers or {}).values()
        self.proofs = [each.proof for each in earlier if each.proof]
        self.known_lives = dict.fromkeys([*leads, *(e.ledger for e in earlier if e.ledger)])
        self.plain_proofs: list[tuple[Truth, Proof]] = []

    def __len__(self) -> int:
        return sum(each.plain is not None for each in self._by_core.values())

    def of(self, goal: Truth) -> Inquiry:
        return self._by_core.setdefault(goal.node.core, Inquiry(goal))

    def add(self, questions: Sequence[Question]) -> None:
        """The questions that these rest on must be among them, or added before."""
        for question in questions:
            self.of(question.goal).questions.append(question)
            if question.enough is not None:
                self._enough.setdefault(question.enough.node.core, None)
        for question in questions:
            inquiry = self.of(question.goal)
            beneath = sorted(question.rests_on & self._by_core.keys(), key=lambda n: n.digest)
            inquiry.lemmas |= {self._by_core[core]: None for core in beneath}
            inquiry.lemmas.pop(inquiry, None)
            if inquiry.plain and not inquiry.finding:
                self.begin_again(inquiry)
        if self._plainer is None:
            self._plainer = Plainer([each.goal.node for each in questions])
        self.note([*self._settings.typical, *self.known_lives])

    def note(self, lives: Iterable[Ledger]) -> None:
        """Marks each condition of `enough` that one of these lives meets."""
        unmet = [core for core, life in self._enough.items() if life is None]
        if unmet:
            met = among([Truth(core) for core in unmet], lives)
            self._enough |= {unmet[place]: life for place, life in met.items()}

    def _life_that_was_enough(self, question: Question) -> Ledger | None:
        return None if question.enough is None else self._enough[question.enough.node.core]

    def is_wanted(self, question: Question) -> bool:
        return not (question.lemma or self._life_that_was_enough(question))

    def needs_shrinking(self, inquiry: Inquiry) -> bool:
        """Whether its life is to be read, or to start searches from, or may meet only the plain goal."""
        read = any(self.is_wanted(each) or each.beneath for each in inquiry.questions)
        return read or not (inquiry.met and replays(inquiry.goal)(inquiry.met[0]))

    def awaits(self, question: Question, still_open: Sequence[Inquiry]) -> bool:
        inquiry = self.of(question.goal)
        if inquiry.shrinking and not question.lemma:
            return not self._settings.out_of_time
        return self.is_wanted(question) and inquiry in still_open

    def open(self) -> list[Inquiry]:
        """The unsettled goals that are wanted, and those that they rest on, in the order asked.

        A goal that has had every step is no longer open.
        """
        left = {
            each: None
            for each in self._by_core.values()
            if not each.finding and (each.steps_left or each.jobs or each.met or not each.plain)
        }
        waiting = [each for each in left if any(map(self.is_wanted, each.questions))]
        needed = set(waiting)
        while waiting:
            inquiry = waiting.pop()
            # One that is not taken up yet may be settled without its lemmas.
            if inquiry.plain and not inquiry.met:
                further = [
                    each
                    for each in inquiry.lemmas
                    if each in left and not each.met and each not in needed
                ]
                needed.update(further)
                waiting += further
        return [each for each in left if each in needed]

    def witnesses(self) -> dict[Node, Ledger]:
        """A life for each goal that has one, by the goal's core."""
        lives = {
            e: e.met[0] if e.met else e.finding and e.finding.ledger for e in self._by_core.values()
        }
        return {each.asked.node.core: life for each, life in lives.items() if life}

    # Taking a goal up

    def take_up(self, inquiry: Inquiry) -> None:
        """Settles the goal if that needs no search and no solver, and else gives it its steps."""
        assert self._plainer
        inquiry.plain = self._plainer(inquiry.goal)
        if known := (self._settings.answers or {}).get(inquiry.goal.node.core):
            self.settle(inquiry, known)
        elif proof := reduce.by_identity(inquiry.asked):
            self.settle_by_proof(inquiry, Decision(Answer.NONE, Cost(), proof=proof), "identity")
        else:
            self.begin_again(inquiry)

    def begin_again(self, inquiry: Inquiry) -> None:
        settings = self._settings
        expected = inquiry.expected
        steps = (*schedule.FIRST_STEPS, *schedule.MIDDLE_STEPS, *schedule.LAST_STEPS)
        if inquiry.is_quick:
            steps = (*schedule.FIRST_STEPS, schedule.LAST_QUICK_STEP)
        elif not settings.use_solver:
            # With no proof to take the true claims away, the later searches are not worth their time.
            steps, expected = (*schedule.FIRST_STEPS, *schedule.MIDDLE_STEPS[:4]), Expected.SAT
        if not any(each.search for each in inquiry.questions):
            steps = tuple(step for step in steps if isinstance(step, Prove))
        inquiry.steps_left = [
            step for step in steps if expected in step.expected and _is_allowed(step, settings)
        ]

    def split(self, inquiry: Inquiry) -> None:
        """Asks for the terms of its sum as lemmas, if a question says so."""
        whole = next((each for each in inquiry.questions if each.in_terms), None)
        inquiry.split = whole and splits.into_terms(whole.goal)
        if whole is None or inquiry.split is None:
            return
        bases = [q for each in self._by_core.values() for q in each.questions if q.beneath]
        terms = []
        for number, part in enumerate(inquiry.split.parts, 1):
            read = nodes_of(part.node.core)
            cores = frozenset(q.goal.node.core for q in bases if q.beneath in read)
            if part.node.core in self._by_core:
                cores = frozenset()
            name = f"{whole.name} (term {number})"
            terms.append(
                Question(name, whole.versions, part, whole.expected, rests_on=cores, lemma=True)
            )
        self.add(terms)
        inquiry.lemmas |= {self.of(each.goal): None for each in terms}
        self._conclude(inquiry)

    def recall(self, inquiry: Inquiry) -> None:
        """Settles the goal from the cache, if that has a ledger that replays or a proof."""
        known = self._cache.get(inquiry.asked) if self._cache else None
        if known and known.ledger and replays(inquiry.goal)(known.ledger):
            self.settle(inquiry, Finding(Answer.FOUND, "saved", known.ledger, cached=True))
        elif known and known.proof and self._may_reuse(known):
            self.record(inquiry, known, cached=True)
            self.settle_by_proof(inquiry, known, "z3", cached=True)

    def _may_reuse(self, proof: Decision) -> bool:
        # A budget too small for the proof gives the same answer with a cache as without.
        settings = self._settings
        affordable = proof.cost.rlimit <= settings.budget.rlimit
        return affordable and settings.use_solver and not settings.export

    def unfold(self, inquiry: Inquiry, needed: frozenset[str]) -> None:
        """A life met the plain goal and not the goal, so the rules of these facts come back."""
        assert self._plainer
        inquiry.spared = frozenset(FACTS) if needed <= inquiry.spared else inquiry.spared | needed
        inquiry.plain = self._plainer(inquiry.goal, inquiry.spared)
        self.begin_again(inquiry)

    # Settling

    def settle(self, inquiry: Inquiry, finding: Finding) -> None:
        finding.check(inquiry.goal)
        inquiry.finding = finding
        if self._settings.answers is not None:
            self._settings.answers[inquiry.goal.node.core] = finding
        if finding.ledger:
            self.known_lives[finding.ledger] = None
            self.note([finding.ledger])
        if finding.proof:
            self.proofs.append(finding.proof)
            for other in list(self._by_core.values()):
                if inquiry in other.lemmas and not other.finding:
                    self._conclude(other)

    def settle_by_life(self, inquiry: Inquiry, life: Ledger, method: str) -> None:
        """The life must be replayed and shrunk."""
        cost = inquiry.last_attempt.cost if inquiry.last_attempt and method == "z3" else None
        self.settle(inquiry, Finding(Answer.FOUND, method, life, cost=cost))
        if self._cache and self._plainer:
            first_form = self._plainer(inquiry.goal).goal
            self._cache.put(first_form, Decision(Answer.FOUND, cost or Cost(), life))

    def settle_by_proof(
        self, inquiry: Inquiry, decision: Decision, method: str, cached: bool = False
    ) -> None:
        """The decision's proof is of the plain goal."""
        assert inquiry.plain and decision.proof
        proof, cost = inquiry.plain.exact_proof(decision.proof), None
        if method == "z3":
            cost = decision.cost
            self.plain_proofs.append((inquiry.asked, decision.proof))
            if self._settings.answers is not None:
                plain = Finding(Answer.NONE, method, proof=decision.proof)
                self._settings.answers.setdefault(inquiry.asked.node.core, plain)
            if self._cache and not cached:
                self._cache.put(inquiry.asked, decision)
        self.settle(inquiry, Finding(Answer.NONE, method, cost=cost, cached=cached, proof=proof))

    def _conclude(self, inquiry: Inquiry) -> None:
        """Settles a goal that is split, if all its terms are ruled out."""
        if inquiry.split:
            findings = [self.of(part).finding for part in inquiry.split.parts]
            proofs = [each.proof for each in findings if each and each.proof]
            if len(proofs) == len(findings):
                self.settle(inquiry, Finding(Answer.NONE, "z3", proof=inquiry.split.proof(proofs)))

    def record(self, inquiry: Inquiry, decision: Decision, cached: bool = False) -> None:
        name, versions, *_ = min(inquiry.questions, key=lambda each: each.lemma)
        solver_calls.record(name, versions, decision, cached)
        if folder := self._settings.export:
            for number, script in enumerate(decision.scripts):
                write_atomically(folder / f"{file_stem(*versions, name)}.{number}.smt2", script)

    def finding_for(self, question: Question) -> Finding:
        """What can be said of the question now."""
        inquiry = self.of(question.goal)
        if inquiry.finding:
            return inquiry.finding
        if proof := reduce.by_identity(inquiry.goal):
            return Finding(Answer.NONE, "identity", proof=proof)
        # A witness that the deadline overtakes stands as it is.
        life = inquiry.met[0] if inquiry.met else self._life_that_was_enough(question)
        if life and replays(inquiry.goal)(life) and can_be_read(life):
            return Finding(Answer.FOUND, "saved", life)
        if not self.is_wanted(question):
            return NOT_NEEDED
        undecided = Finding(
            Answer.UNDECIDED, "z3", reason=say("the deadline passed", "時間切れです")
        )
        if self._settings.out_of_time:
            return undecided
        if last := inquiry.last_attempt:
            return replace(undecided, reason=last.reason, cost=last.cost)
        reason = say("the solver was not asked", "ソルバーを使っていません")
        return Finding(Answer.UNDECIDED, "hypothesis", reason=reason)


def _is_allowed(step: Step, settings: Settings) -> bool:
    if isinstance(step, Prove) and not settings.use_solver:
        return False
    if not settings.neighbours:
        # With no search to take turns with, one attempt at a proof is enough.
        return step in schedule.WITHOUT_SEARCH or (
            step is schedule.FIRST_SEARCH and settings.examples > 0
        )
    # A small budget ends the search sooner too.
    small = settings.budget.rlimit <= schedule.QUICK_RLIMIT
    return isinstance(step, Prove) or not small or step in schedule.FIRST_STEPS
