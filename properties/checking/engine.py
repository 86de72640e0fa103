"""One question, "is there a life of which this is true?", put to every method in turn.

Saved ledgers and the cache come first, then Hypothesis, then the witness finder and Z3 as
`schedule.py` orders them. Every witness is shrunk and replayed, and then shows the finder where to
look for harder ones.

A goal is first put as `plainer.py` has it, and as it stands only if its life turns out to need that.
"""

from collections.abc import Callable, Sequence

from properties.checking import schedule
from properties.checking.inquiry import Inquiry
from properties.checking.plainer import plainer
from properties.checking.proving import Proving, is_local
from properties.checking.questions import Finding, Question
from properties.checking.schedule import (
    Alone,
    Doubt,
    Grids,
    Growth,
    Interim,
    Ladder,
    Proofs,
    Sign,
    Statuses,
    Variation,
    When,
)
from properties.checking.searching import Searching
from properties.settings import Settings
from statute.ledger import Ledger
from statute.logic.horizon import earlier_differences
from statute.logic.node import Node

__all__ = ["Finding", "Question", "answer"]


def _priority(question: Question) -> tuple[bool, bool, bool]:
    """Of two questions with one goal, the one that is wanted more is asked."""
    return not question.lemma, question.enough is None, not question.aside


def _wanted_apart(one: Question, other: Question) -> bool:
    """What is enough for the one may not be for the other."""
    if one.enough is None or other.enough is None:
        return False
    return one.enough.node is not other.enough.node


def answer(
    questions: Sequence[Question],
    settings: Settings,
    settled: Callable[[int, Finding], None] | None = None,
    leads: Sequence[Ledger] = (),
    interim: Callable[[list[Finding]], None] | None = None,
) -> list[Finding]:
    """`NONE` is given only by Z3, or where the goal simplifies to false.

    `settled` is told a question's position and its finding as soon as that is decided. `leads`
    are lives that nearly meet a goal, for the witness finder to start from. If the first searches
    leave some goal open, `interim` is told the findings at that point.
    """
    distinct: dict[Node, Question] = {}
    for question in questions:
        core = question.goal.node.core
        if core not in distinct or _priority(question) > _priority(distinct[core]):
            distinct[core] = question
        elif _priority(question) == _priority(distinct[core]) and _wanted_apart(
            question, distinct[core]
        ):
            distinct[core] = distinct[core]._replace(enough=None)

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

    def in_order(findings: dict[Node, Finding]) -> list[Finding]:
        return [findings[key[question.goal.node.core]] for question in questions]

    inquiry = Inquiry(asked, exact, settings, announce, leads)
    return in_order(
        _Run(inquiry, lambda: interim and interim(in_order(inquiry.so_far()))).findings()
    )


class _Run:
    def __init__(self, inquiry: Inquiry, hand_on: Callable[[], object]) -> None:
        self._hand_on = hand_on
        self._inquiry, self._settings = inquiry, inquiry.settings
        self._searching, self._proving = Searching(inquiry), Proving(inquiry)
        # By the goal as it is now put, so that one which turns out to need its exact form starts anew.
        self._climbed: set[tuple[Node, Alone | Proofs]] = set()

    def findings(self) -> dict[Node, Finding]:
        inquiry, settings = self._inquiry, self._settings
        inquiry.begin()
        inquiry.try_lives(settings.typical, "saved")
        if settings.typical and settings.neighbours and len(inquiry.open()) <= schedule.FEW_GOALS:
            self._take(schedule.BEFORE_ANY_GRID)
        if inquiry.open() and not inquiry.leads:
            self._searching.explore()
        if settings.use_solver:
            dated = [n for n in inquiry.open() if any(earlier_differences(inquiry.goals[n].node))]
            self._proving.prove(dated, schedule.AGREEMENTS)
        for step in schedule.SCHEDULE if settings.neighbours else [schedule.WHOLE_BUDGET]:
            if inquiry.open() and not settings.out_of_time:
                self._take(step)
        return inquiry.finish()

    def _take(self, step: schedule.Step) -> None:
        solving = self._settings.use_solver
        if isinstance(step, When):
            if self._shows(step.sign):
                self._take(step.step)
        elif isinstance(step, Interim):
            self._hand_on()
        elif isinstance(step, Grids):
            # Without the solver, there is nothing for a search to wait for.
            if cores := self._inquiry.open(step.doubt if solving else Doubt.INVARIANT):
                self._searching.together(cores, step)
        elif isinstance(step, Growth):
            if cores := self._inquiry.open(step.doubt):
                self._searching.grow(cores, step)
        elif isinstance(step, Variation):
            self._searching.vary([*filter(is_local, self._inquiry.open(step.doubt))], step)
        elif solving and isinstance(step, Statuses):
            self._proving.statuses(step)
        elif solving and isinstance(step, Ladder):
            self._climb(step)

    def _shows(self, sign: Sign) -> bool:
        inquiry = self._inquiry
        if sign is Sign.ORDINARY:
            return any(each.only_ordinary for each in inquiry.questions.values())
        if sign is Sign.INVARIANTS:
            return not inquiry.open(Doubt.PROMISE)
        if sign is Sign.BLOCKED:
            return sum(map(is_local, inquiry.open(Doubt.PROMISE))) >= schedule.MANY_STATUSES
        if sign is Sign.LED:
            return bool(inquiry.leads)
        return len(inquiry.lives()) >= schedule.MANY_WITNESSES

    def _next_rungs(self, ladder: Ladder) -> dict[Node, int]:
        """Of the open goals that have one left."""
        inquiry, rungs = self._inquiry, dict[Node, int]()
        for index, rung in enumerate(ladder.rungs):
            for core in inquiry.open(rung.doubt):
                goal = inquiry.goals[core]
                if (goal.node, rung) not in self._climbed and ladder.suits(goal):
                    rungs.setdefault(core, index)
        return rungs

    def _climb(self, ladder: Ladder) -> None:
        """Always the lowest rung that any goal is ready for."""
        inquiry = self._inquiry
        while not self._settings.out_of_time:
            rungs = self._next_rungs(ladder)
            waiting = set(inquiry.open() if ladder.patient else rungs)
            ready = [n for n in rungs if waiting.isdisjoint(inquiry.questions[n].rests_on)]
            if not ready:
                return
            lowest = min(rungs[core] for core in ready)
            cores, rung = [core for core in ready if rungs[core] == lowest], ladder.rungs[lowest]
            self._climbed.update((goal.node, rung) for goal in inquiry.goals_of(cores))
            if isinstance(rung, Alone):
                self._searching.alone(cores, rung)
            else:
                self._proving.prove(cores, rung)
