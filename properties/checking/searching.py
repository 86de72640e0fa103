"""Looking for the lives that an inquiry still lacks: Hypothesis, and the witness finder."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain

from properties.checking import schedule
from properties.checking.inquiry import Inquiry
from properties.checking.leads import at_other_ages, lead_for, nearest_first, seeds, varied_starts
from properties.checking.schedule import Alone, Doubt, Grids, Growth, Variation
from properties.checking.search import (
    Found,
    around_a_seed,
    beside_a_life,
    by_hypothesis,
    on_first_grids,
    on_grid,
    on_its_own,
)
from properties.checking.workers import results
from properties.comparisons import gains, loses
from statute.find.bites import Bites
from statute.ledger import Ledger
from statute.logic.node import Node

# The goals, the search that is given them, and the name of its method.
Search = tuple[list[Node], Callable[..., Found], str]


class Searching:
    def __init__(self, inquiry: Inquiry) -> None:
        self._inquiry, self._settings = inquiry, inquiry.settings
        # How often each life has shown the finder where to look.
        self._led: Counter[Ledger] = Counter()
        self._extended: set[tuple[Node, Ledger]] = set()
        self._grown: set[Ledger] = set()
        self._varied: set[Ledger] = set()
        self._bites = Bites(inquiry.reworded)
        self._measured: set[tuple[Node, Ledger]] = set()

    def _run_searches(self, searches: Sequence[Search]) -> None:
        tasks = [partial(search, self._inquiry.goals_of(cores)) for cores, search, _ in searches]
        found = sorted(results(tasks, self._settings))
        self._inquiry.keep_found([(searches[i][0], lives, searches[i][2]) for i, lives in found])

    def explore(self) -> None:
        settings = self._settings
        searches: list[Search] = []
        if settings.examples:
            sampling = partial(by_hypothesis, examples=settings.examples, seed=settings.seed)
            searches.append((self._inquiry.open(), sampling, "hypothesis"))
        if settings.neighbours and (doubted := self._inquiry.open(Doubt.PROMISE)):
            causes = {
                g.node.core: g for p in self._inquiry.reworded for g in (gains(*p), loses(*p))
            }
            self._inquiry.goals = causes | self._inquiry.goals
            wanted = [
                core
                for core in dict.fromkeys([*causes, *doubted])
                if core not in self._inquiry.done
            ]
            first = partial(on_first_grids, turns=schedule.WIDE_TURNS, seed=settings.seed)
            searches.insert(0, (wanted, first, "grid"))
        self._run_searches(searches)

    def _next_lead(self, turn: int, cores: list[Node]) -> Ledger | None:
        """The witness nearest below one of the open goals; on every fourth turn, the plainest."""
        target = cores[turn % len(cores)]
        direction = self._inquiry.questions[target].direction

        def remoteness(core: Node) -> tuple[object, ...]:
            question, uses = self._inquiry.questions.get(core), self._led[lives[core]]
            akin = (
                question is not None
                and question.direction == direction
                and core.depth <= target.depth
            )
            nearness = (core.depth,) if turn % 4 == 1 else (not akin, -core.depth)
            return uses, *nearness, core.digest

        lives = self._inquiry.lives()
        if (
            not ((lives or self._inquiry.leads) and self._inquiry.reworded)
            or turn in schedule.FRESH_TURNS
        ):
            return None
        if self._inquiry.leads:
            return self._inquiry.leads[turn // 2 % len(self._inquiry.leads)]
        lead = lives[min(lives, key=remoteness)]
        self._led[lead] += 1
        return lead

    def _affordable(self, turns: range) -> list[int]:
        most = 2 + self._settings.budget.rlimit // schedule.RLIMIT_A_TURN
        most = most if self._settings.use_solver else min(most, schedule.TURNS_WITHOUT_SOLVER)
        return [turn for turn in turns if turn < most]

    def together(self, cores: list[Node], step: Grids) -> None:
        settings = self._settings
        turns = self._affordable(step.turns)
        search = partial(on_grid, seed=settings.seed, conflicts=step.conflicts)
        self._run_searches(
            [
                (cores, partial(search, turn=turn, like=self._next_lead(turn, cores)), "grid")
                for turn in turns
            ]
        )

    def vary(self, cores: list[Node], step: Variation) -> None:
        """From the witnesses nearest to these goals, for as long as that finds any."""
        inquiry, search = self._inquiry, partial(beside_a_life, seed=self._settings.seed)
        while cores and inquiry.reworded:
            lives = inquiry.lives()
            ranks = zip(*(nearest_first(core, lives) for core in cores), strict=True)
            near = dict.fromkeys([*inquiry.leads, *chain(*ranks)])
            fresh = [life for life in near if life not in self._varied][: step.lives]
            self._varied.update(fresh)
            starts = dict.fromkeys(
                each for life in fresh for each in at_other_ages(life, self._bites)
            )
            self._run_searches([(cores, partial(search, life=life), "grid") for life in starts])
            left = [core for core in cores if core not in inquiry.done]
            cores = left * (left != cores)

    def grow(self, cores: list[Node], step: Growth) -> None:
        inquiry, searches = self._inquiry, list[Search]()
        lives = inquiry.lives()
        search = partial(around_a_seed, seed=self._settings.seed, conflicts=step.conflicts)
        for turn in self._affordable(step.turns) if inquiry.reworded else ():
            target = cores[turn // 2 % len(cores)]
            near = [*inquiry.leads, *nearest_first(target, lives)]
            if life := next(
                (each for each in seeds(near, self._bites) if each not in self._grown), None
            ):
                self._grown.add(life)
                searches.append((cores, partial(search, life=life, turn=turn), "grid"))
        self._run_searches(searches)

    def alone(self, cores: list[Node], step: Alone) -> None:
        turns = self._affordable(step.turns)
        if step.turns and not turns:
            return
        inquiry = self._inquiry
        done, lives = inquiry.done, inquiry.lives()
        search = partial(on_its_own, seed=self._settings.seed, conflicts=step.conflicts)
        searches: list[Search] = []
        for core in cores:
            near = [*inquiry.leads, *nearest_first(core, lives)] if inquiry.reworded else []
            # A goal that has got some of its rules back starts anew from the same lives.
            goal = inquiry.goals[core].node
            extended = [life for life in near if (goal, life) not in self._extended][: step.lives]
            self._extended.update((goal, life) for life in extended)
            leads = [(turn, lead_for(turn, near)) for turn in turns]
            fresh = [life for life in near if (goal, life) not in self._measured]
            self._measured.update((goal, life) for life in fresh)
            own = partial(
                search,
                extended=extended,
                topped_up=fresh,
                assembled=(varied_starts(near) if step.assembled else [], step.assembled),
                turns=leads,
            )
            searches.append(([core], own, "grid"))
        self._run_searches(searches)
        found = [life for core in cores if core in done and (life := done[core].ledger)]
        inquiry.try_lives(found, "grid")
