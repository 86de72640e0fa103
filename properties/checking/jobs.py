"""Turns a step of the schedule into tasks for the workers, and takes in what they return."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, cycle, islice, zip_longest
from typing import Any, NamedTuple

from properties.checking.inquiry import Inquiries, Inquiry
from properties.checking.leads import nearest_first
from properties.checking.questions import Expected
from properties.checking.replay import Found
from properties.checking.schedule import Evolve, Prove, Solve, Step, is_local
from properties.checking.searches import BARE_LIFE, Evolved, Population, by_evolution, by_hypothesis
from properties.settings import Settings
from statute.find.sat.finder import find_near
from statute.ledger import Ledger
from statute.logic import Truth
from statute.logic.cohorts import cohort_and_rest
from statute.logic.node import Node
from statute.prove import Decision, Proof
from statute.prove.kernel import within_cohort
from statute.prove.plan import Prover

# The effects of a change are told as they are found, so its first search draws only so many lives.
FIRST_EXAMPLES = 100

# A life for each goal that one was found for.
Lives = dict[Inquiry, Ledger]


class Task(NamedTuple):
    """`run` goes to a worker, and `take` is given its result. `method` is what a finding will say."""

    inquiries: Sequence[Inquiry]
    method: str
    run: Callable[[], Any]
    take: Callable[[Any], Lives]
    in_the_search_process: bool = False


def _decide(make_prover: Callable[[], Prover], goals: Sequence[Truth]) -> list[Decision]:
    prover = make_prover()
    return [prover.decide(goal) for goal in goals]


def _by_place(inquiries: Sequence[Inquiry], found: Found) -> Lives:
    return {inquiries[place]: life for place, life in found.items()}


class Tasks:
    def __init__(self, inquiries: Inquiries, settings: Settings) -> None:
        self._inquiries, self._settings = inquiries, settings
        self._population, self._searches, self._examples_drawn = Population(), 0, 0
        self._near: dict[Inquiry, list[Ledger]] = {}
        # For each goal, how often each life has led a SAT search.
        self._uses: defaultdict[Node, Counter[Ledger]] = defaultdict(Counter)

    def of(self, step: Step, inquiries: list[Inquiry]) -> list[Task]:
        if isinstance(step, Prove):
            # Claims about one date share the proofs of the provisions beneath them.
            groups = [inquiries] if step.in_background else [[each] for each in inquiries]
            return [self._proof(step, group) for group in groups]
        if isinstance(step, Evolve):
            return [self._evolution(step, inquiries)]
        assert isinstance(step, Solve)
        return [self._solution(step, each) for each in inquiries]

    # Proofs

    def _lemmas_for(self, goal: Truth) -> list[Proof]:
        """Every proof so far. Those about this goal's cohort hold of all that it asks about."""
        cohort, _ = cohort_and_rest(goal.node)
        plain = self._inquiries.plain_proofs
        own = [within_cohort(g, p) for g, p in plain if 0 < cohort_and_rest(g.node)[0] <= cohort]
        return [*own, *(proof for _, proof in plain), *self._inquiries.proofs]

    def _proof(self, step: Prove, inquiries: list[Inquiry]) -> Task:
        settings, goals = self._settings, [each.asked for each in inquiries]
        prover = partial(
            Prover,
            replace(settings.budget, rlimit=inquiries[0].rlimit(settings, step.rlimit)),
            step.depth,
            lemmas=self._lemmas_for(min(goals, key=lambda goal: cohort_and_rest(goal.node)[0])),
            lives=list(self._inquiries.known_lives),
            export=settings.export is not None,
            wants_yen=not settings.neighbours,
        )

        def take(decisions: list[Decision]) -> Lives:
            lives = {}
            for inquiry, goal, decision in zip(inquiries, goals, decisions, strict=True):
                if inquiry.finding or inquiry.asked is not goal:
                    continue
                inquiry.last_attempt = decision
                self._inquiries.record(inquiry, decision)
                if decision.proof:
                    self._inquiries.settle_by_proof(inquiry, decision, "z3")
                elif decision.ledger:
                    lives[inquiry] = decision.ledger
            return lives

        return Task(inquiries, "z3", partial(_decide, prover, goals), take)

    # Searches

    def _evolution(self, step: Evolve, inquiries: list[Inquiry]) -> Task:
        settings, goals = self._settings, [each.goal for each in inquiries]
        if not settings.neighbours:
            draw = partial(by_hypothesis, goals, settings.examples, settings.seed)
            return Task(inquiries, "hypothesis", draw, partial(_by_place, inquiries))
        examples = settings.examples - self._examples_drawn
        if not self._searches and any(each.expected is Expected.SAT for each in inquiries):
            examples = min(examples, FIRST_EXAMPLES)
        self._examples_drawn += examples
        search = partial(
            by_evolution,
            goals,
            [*settings.saved, *settings.typical, *self._inquiries.known_lives],
            self._population,
            examples=examples,
            lives=step.lives,
            seed=settings.seed + self._searches,
        )
        self._searches += 1

        def take(result: Evolved) -> Lives:
            self._population = result.population
            self._near |= {inquiries[place]: lives for place, lives in result.near.items()}
            return _by_place(inquiries, result.found)

        return Task(inquiries, "evolution", search, take, in_the_search_process=True)

    def _leads(self, inquiry: Inquiry, count: int) -> list[Ledger]:
        """Lives that are new to this goal if there are enough: two witnesses to each bred one."""
        small = nearest_first(inquiry.asked.node.core, self._inquiries.witnesses())
        mixed = zip_longest(small[::2], self._near.get(inquiry, ()), small[1::2])
        lives = dict.fromkeys([*self._inquiries.leads, *filter(None, chain(*mixed)), BARE_LIFE])
        uses = self._uses[inquiry.asked.node]
        chosen = list(islice(cycle(sorted(lives, key=uses.__getitem__)), count))
        uses.update(chosen)
        return chosen

    def _solution(self, step: Solve, inquiry: Inquiry) -> Task:
        goal, seed = inquiry.asked, self._settings.seed + step.lives
        lives, local = self._leads(inquiry, step.lives), is_local(goal.node)
        search = partial(find_near, goal, lives, step.conflicts, seed, local)
        return Task([inquiry], "grid", search, lambda life: {inquiry: life} if life else {})
