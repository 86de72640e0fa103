"""Replaying lives on goals, and the searches that a worker can be given."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from properties.checking.plainer import wrongly_folded
from properties.checking.shrink import shrink
from statute.errors import CheckerError
from statute.evaluate.program import Program, compiled
from statute.evaluate.tables import tabulate
from statute.find.finder import Finder
from statute.find.top_up import at_thresholds
from statute.ledger import Ledger
from statute.ledger.chronology import family_errors
from statute.logic import Truth
from statute.versions.ordinary import ordinary, plain

# A life for each goal that one was found for, by the goal's position.
Found = dict[int, Ledger]


def replays(goal: Truth) -> Callable[[Ledger], bool]:
    run = compiled(goal.node.core).run
    return lambda ledger: bool(run(tabulate(ledger))[0])


def can_be_read(ledger: Ledger) -> bool:
    """Whether `statute eval` would accept it as a file. A search may bury a spouse before birth."""
    return not any(family_errors(ledger))


def is_ordinary(ledger: Ledger) -> bool:
    return replays(ordinary())(ledger)


def strangeness(ledger: Ledger) -> int:
    """0 for a plain life, 1 for an ordinary one with something rare, and 2 for an unusual one."""
    if replays(plain())(ledger):
        return 0
    return 1 if is_ordinary(ledger) else 2


def smallest(goal: Truth, ledger: Ledger) -> Ledger:
    """Shrinks a witness of the goal, by steps that never raise its `strangeness`."""
    meets, allowed = replays(goal), strangeness(ledger)

    def shows(life: Ledger) -> bool:
        nonlocal allowed
        if not (meets(life) and can_be_read(life)) or (own := strangeness(life)) > allowed:
            return False
        allowed = own
        return True

    small = shrink(Ledger("witness", ledger.rows), shows)
    if not meets(small):
        raise CheckerError("A witness does not replay.")
    return small


def smallest_real(folded: Truth, goal: Truth, ledger: Ledger) -> Ledger | frozenset[str]:
    """From a life that was found for the folded goal.

    If that does not meet the goal itself, the facts that the folding got wrong.
    """
    if not replays(goal)(ledger):
        ledger = smallest(folded, ledger)
        return (
            smallest(goal, ledger)
            if replays(goal)(ledger)
            else wrongly_folded(folded, goal, ledger)
        )
    if replays(folded)(ledger):
        # The folded goal is much the quicker to evaluate.
        small = smallest(folded, ledger)
        if replays(goal)(small):
            return small
    return smallest(goal, ledger)


def among(goals: Sequence[Truth], ledgers: Iterable[Ledger]) -> Found:
    """The shortest for each goal. One run of a merged graph answers them all."""
    ledgers, found = sorted(filter(can_be_read, ledgers), key=lambda e: len(e.rows)), Found()
    run = Program([goal.node for goal in goals] if ledgers else []).run
    for ledger in ledgers:
        for index, met in enumerate(run(tabulate(ledger))):
            if met:
                found.setdefault(index, ledger)
    return found


def by_hypothesis(goals: Sequence[Truth], examples: int, seed: int) -> Found:
    # Hypothesis takes a while to import, and most workers never need it.
    from properties.checking.sampling import sample

    return sample(goals, examples, seed)


def on_grid(
    goals: Sequence[Truth], turn: int, seed: int, like: Ledger | None, conflicts: int
) -> Found:
    finder = Finder(goals, seed)
    finder.search(turn, like, conflicts)
    return finder.found


def around_a_seed(
    goals: Sequence[Truth], life: Ledger, turn: int, seed: int, conflicts: int
) -> Found:
    finder = Finder(goals, seed)
    finder.grow(life, turn, conflicts)
    return finder.found


def beside_a_life(goals: Sequence[Truth], life: Ledger, seed: int) -> Found:
    finder = Finder(goals, seed)
    finder.vary(life)
    return finder.found


def on_first_grids(goals: Sequence[Truth], turns: range, seed: int) -> Found:
    """The small goals on several grids, and then the rest on one like the first life found."""
    finder = Finder(goals, seed)
    for turn in turns:
        finder.search(turn, None, conflicts=0, narrow=False)
    first = next(iter(finder.found.items()), None)
    finder.search(0, first and smallest(goals[first[0]], first[1]), conflicts=0)
    return finder.found


def on_its_own(
    goals: Sequence[Truth],
    extended: Sequence[Ledger],
    topped_up: Sequence[Ledger],
    assembled: tuple[Sequence[Ledger], int],
    turns: Sequence[tuple[int, Ledger | None]],
    seed: int,
    conflicts: int,
) -> Found:
    """Adds to some lives, puts so many together around others, and then tries each turn with its
    lead, until every goal is met."""
    finder = Finder(goals, seed)
    longer = (life for goal in goals for life in at_thresholds(goal.node, topped_up))
    steps = [partial(finder.extend, life, conflicts) for life in (*longer, *extended)]
    steps += [partial(finder.assemble, *assembled)]
    steps += [partial(finder.search, turn, like, conflicts) for turn, like in turns]
    for step in steps:
        if len(finder.found) < len(goals):
            step()
    return finder.found
