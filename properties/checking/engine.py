"""One queue of questions, each "is there a life of which this is true?", and the loop over it.

Known lives and the cache come first, and then the steps of `schedule.py`. Every witness is replayed,
tried on the other goals, and shrunk if anyone is to read it.

Results are taken in an order that does not depend on when they arrive, so a run repeats exactly.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar

from properties.checking.inquiry import Inquiries, Inquiry
from properties.checking.jobs import Lives, Task, Tasks
from properties.checking.leads import lies_beneath
from properties.checking.questions import Asker, Finding, Question
from properties.checking.replay import among, can_be_read, smallest_real
from properties.checking.schedule import (
    FIRST_SEARCH,
    LAST_STEPS,
    SCHEDULE,
    Evolve,
    Prove,
    Solve,
    Step,
)
from properties.checking.workers import Job, OutOfTime, stop_workers
from properties.settings import Settings
from statute.ledger import Ledger

__all__ = ["Finding", "Question", "answer", "ask", "run", "run_one"]

T = TypeVar("T")

# Later steps begin early while fewer jobs than this are with the solvers.
JOBS_AHEAD = 2
# A job's rank is its step's place in the schedule, or else one of these.
SHRINKING, BACKGROUND = -1, len(SCHEDULE)


def run(
    askers: Sequence[Asker[Any]],
    settings: Settings,
    leads: Sequence[Ledger] = (),
    meanwhile: Callable[[], None] | None = None,
    then: Sequence[Asker[Any]] = (),
) -> list[Any]:
    """What each asker returns. Their questions share one queue, its lives and its proofs.

    `leads` are lives that nearly meet a goal, for the searches to start from. `meanwhile` is
    called once, after the first search and while the workers go on. Those in `then` begin when
    the others have ended, and their results come last.
    """
    queue = _Queue(settings, leads)
    answered: dict[int, Any] = dict.fromkeys(range(len(askers)))
    later: dict[int, Any] = dict.fromkeys(range(len(askers), len(askers) + len(then)))
    askers = [*askers, *then]
    results: list[Any] = [None] * len(askers)
    waiting: dict[int, Sequence[Question]] = {}
    try:
        while answered or waiting or later:
            if not (answered or waiting):
                answered, later = later, {}
            asked: dict[int, Sequence[Question]] = {}
            for place, findings in answered.items():
                try:
                    asked[place] = askers[place].send(findings)
                except StopIteration as stop:
                    results[place] = stop.value
            waiting |= asked
            queue.add([question for own in asked.values() for question in own])
            found = {place: queue.findings(questions) for place, questions in waiting.items()}
            answered = {place: each for place, each in found.items() if each is not None}
            waiting = {place: each for place, each in waiting.items() if place not in answered}
            if meanwhile and not answered and not queue.awaits_first_lives:
                meanwhile()
                meanwhile = None
            if waiting and not answered:
                queue.finish_a_job()
    finally:
        queue.close()
    if meanwhile:
        meanwhile()
    return results


def run_one(asker: Asker[T], settings: Settings, leads: Sequence[Ledger] = ()) -> T:
    result: T = run([asker], settings, leads)[0]
    return result


def ask(questions: Sequence[Question]) -> Asker[list[Finding]]:
    return (yield questions)


def answer(
    questions: Sequence[Question], settings: Settings, leads: Sequence[Ledger] = ()
) -> list[Finding]:
    return run_one(ask(questions), settings, leads)


class _Running(NamedTuple):
    rank: int
    task: Task
    job: Job[Any]


class _Queue:
    def __init__(self, settings: Settings, leads: Sequence[Ledger]) -> None:
        self._settings = settings
        self._inquiries = Inquiries(settings, leads)
        self._tasks = Tasks(self._inquiries, settings)
        self._open: list[Inquiry] = []
        self._running: list[_Running] = []
        self._abandoned: list[Job[Any]] = []

    @property
    def awaits_first_lives(self) -> bool:
        """Whether the first search, or the shrinking of some witness, is still to end."""
        return any(each.rank <= SCHEDULE.index(FIRST_SEARCH) for each in self._running)

    def add(self, questions: Sequence[Question]) -> None:
        """Takes up these and whatever else is now needed, and starts the jobs that are due."""
        inquiries, settings = self._inquiries, self._settings
        if questions:
            inquiries.add(questions)
        while new := [each for each in inquiries.open() if not each.plain]:
            for inquiry in new:
                inquiries.take_up(inquiry)
            self._try_lives(new, settings.saved, "saved")
            for inquiry in _unmet(new):
                inquiries.recall(inquiry)
            self._try_lives(new, [*settings.typical, *inquiries.known_lives], "saved")
            for inquiry in _unmet(new):
                inquiries.split(inquiry)
        if settings.out_of_time:
            self._open = []
            return
        for inquiry in inquiries.open():
            if inquiry.met and not inquiry.shrinking:
                self._shrink(inquiry, *inquiry.met)
        self._open = inquiries.open()
        self._start_jobs()
        self._open = inquiries.open()
        if settings.progress:
            settings.progress(len(inquiries) - len(self._open), len(inquiries))

    def findings(self, questions: Sequence[Question]) -> list[Finding] | None:
        """None while one of them is open."""
        if any(self._inquiries.awaits(each, self._open) for each in questions):
            return None
        return [self._inquiries.finding_for(each) for each in questions]

    def close(self) -> None:
        jobs = [*self._abandoned, *(each.job for each in self._running)]
        if any(job.future and not job.future.done() for job in jobs):
            stop_workers()

    # Starting jobs

    def _start_jobs(self) -> None:
        """All of the first step that any goal is ready for, and then others for idle workers."""
        for rank, step in enumerate(SCHEDULE):
            stepping = [each for each in self._running if each.rank not in (SHRINKING, BACKGROUND)]
            is_first = all(each.rank >= rank for each in stepping)
            room = JOBS_AHEAD - sum(not each.task.in_the_search_process for each in stepping)
            if not (is_first or step.in_background or (room > 0 and step.early)):
                continue
            ready = self._ready_for(step)
            if not is_first and isinstance(step, Prove | Solve) and not step.in_background:
                ready = ready[:room]
            for inquiry in ready:
                inquiry.strike_off(step, self._settings)
            for task in self._tasks.of(step, ready) if ready else []:
                self._start(BACKGROUND if step.in_background else rank, task)

    def _ready_for(self, step: Step) -> list[Inquiry]:
        unmet = _unmet(self._open)
        due = [each for each in unmet if each.is_due(step)]
        if isinstance(step, Evolve):
            # Each goes on from the last one's population.
            if any(each.task.in_the_search_process for each in self._running):
                return []
            aside = {i for e in self._running if e.rank == BACKGROUND for i in e.task.inquiries}
            return [each for each in due if each not in aside]
        if isinstance(step, Solve) and self.awaits_first_lives:
            return []
        ready = [each for each in due if not (self._is_busy(each, step) or _waits(each, unmet))]
        if step.lowest_first:
            taking = [
                i for e in self._running if e.rank == SCHEDULE.index(step) for i in e.task.inquiries
            ]
            lower = [each.asked.node.core for each in (*ready, *taking)]
            ready = [e for e in ready if not any(lies_beneath(n, e.asked.node.core) for n in lower)]
        if step.most_ready is not None:
            in_line = [each for each in due if not _waits(each, unmet)]
            ready = ready if len(in_line) <= step.most_ready else []
        # The lowest first, since what is learnt of them serves the rest.
        return sorted(ready, key=lambda each: each.asked.node.core.depth)

    def _is_busy(self, inquiry: Inquiry, step: Step) -> bool:
        """Whether a solver is at work on the goal, in a step that this one must wait for."""
        companion = SCHEDULE.index(step) - 1 if step.alongside else None
        return any(
            inquiry in task.inquiries and rank != companion and not task.in_the_search_process
            for rank, task, _ in self._running
        )

    def _start(self, rank: int, task: Task) -> None:
        for inquiry in task.inquiries:
            inquiry.jobs += 1
        job = Job(task.run, self._settings, task.in_the_search_process)
        self._running.append(_Running(rank, task, job))

    # Taking their results

    def finish_a_job(self) -> None:
        """Waits for the job of the earliest step, unless none of its goals needs it any more."""
        if not self._running:
            self._break_the_deadlock()
            return
        running = min(self._running, key=lambda each: each.rank)
        rank, task, job = running
        wanted = rank == SHRINKING or any(each in self._open for each in _unmet(task.inquiries))
        try:
            result = job.result() if wanted else None
        except OutOfTime:
            return
        self._running.remove(running)
        for inquiry in task.inquiries:
            inquiry.jobs -= 1
        if not wanted:
            self._abandoned.append(job)
        elif found := task.take(result):
            self._keep(found, task.method)
            taken_up = [each for each in self._inquiries.open() if each.plain]
            self._try_lives(taken_up, list(dict.fromkeys(found.values())), task.method)

    def _break_the_deadlock(self) -> None:
        """Nothing could start: either a goal has no step that it can take, or goals rest on each other."""
        stuck = [e for e in self._open if not any(each in self._open for each in e.lemmas)]
        for inquiry in stuck:
            inquiry.steps_left.clear()
        if self._open and not stuck:
            min(self._open, key=lambda each: each.asked.node.core.depth).lemmas.clear()

    def _try_lives(
        self, inquiries: Iterable[Inquiry], lives: Sequence[Ledger], method: str
    ) -> None:
        if lives and (unmet := _unmet(inquiries)):
            found = among([each.goal for each in unmet], lives)
            self._keep({unmet[place]: life for place, life in found.items()}, method)

    def _keep(self, found: Lives, method: str) -> None:
        for inquiry in _unmet(found):
            inquiry.met = found[inquiry], method
            if self._inquiries.needs_shrinking(inquiry) and not self._settings.out_of_time:
                self._shrink(inquiry, found[inquiry], method)
            else:
                self._inquiries.known_lives[found[inquiry]] = None
        self._inquiries.note(found.values())

    def _shrink(self, inquiry: Inquiry, life: Ledger, method: str) -> None:
        def take(result: Ledger | frozenset[str]) -> Lives:
            inquiry.met, inquiry.shrinking = None, False
            if not isinstance(result, Ledger):
                self._inquiries.unfold(inquiry, result)
            elif can_be_read(result):
                self._inquiries.settle_by_life(inquiry, result, method)
            return {}

        inquiry.shrinking = True
        shrink = partial(smallest_real, inquiry.asked, inquiry.goal, life)
        self._start(SHRINKING, Task([inquiry], method, shrink, take))


def _unmet(inquiries: Iterable[Inquiry]) -> list[Inquiry]:
    return [each for each in inquiries if not (each.finding or each.met)]


def _waits(inquiry: Inquiry, unmet: list[Inquiry]) -> bool:
    """Whether one of its lemmas is still to be decided, and has yet to reach the last steps."""
    return any(
        lemma in unmet and (lemma.jobs or any(step not in LAST_STEPS for step in lemma.steps_left))
        for lemma in inquiry.lemmas
    )
