"""Replaying lives on goals, and shrinking them."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import compress

from properties.checking.plainer import wrongly_folded
from properties.checking.shrink import shrink
from statute.errors import CheckerError
from statute.evaluate.program import Program, compiled
from statute.evaluate.tables import tabulate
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


@lru_cache(maxsize=1024)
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
    """For each goal the plainest, and of those the shortest. One merged graph answers them all."""
    ledgers, found = list(filter(can_be_read, ledgers)), Found()
    run = Program([goal.node for goal in goals] if ledgers else []).run
    met = {life: values for life in ledgers if any(values := run(tabulate(life)))}
    for life in sorted(met, key=lambda each: (strangeness(each), len(each.rows))):
        for index in compress(range(len(goals)), met[life]):
            found.setdefault(index, life)
    return found
