"""What it means to gain, to lose and to differ, in the rule language."""

from statute.logic import Expr, Truth
from statute.logic.expr import gains
from statute.logic.graph import is_reworded
from statute.versions import MONEY, Version

__all__ = ["differs", "gains", "loses", "results", "reworded", "under_each"]


def loses(old: Expr, new: Expr) -> Truth:
    return gains(new, old)


def differs(old: Expr, new: Expr) -> Truth:
    return gains(old, new) | loses(old, new)


def results(old: Version, new: Version) -> list[str]:
    """What either version lists, and every flow of money."""
    return list(dict.fromkeys([*old.listed(), *new.listed(), *MONEY]))


def under_each(old: Version, new: Version, name: str) -> tuple[Expr, Expr]:
    """A provision under each version. Where only one has it, the other's is empty."""
    if name not in old.provisions():
        return new[name].nothing(), new[name]
    return old[name], new[name] if name in new.provisions() else old[name].nothing()


def reworded(old: Version, new: Version) -> list[str]:
    """The provisions whose own wording or figures differ. Every other change follows from them."""
    names = {**old.provisions(), **new.provisions()}
    return [
        name
        for name in names
        if name not in old.provisions()
        or name not in new.provisions()
        or is_reworded(old[name].node, new[name].node)
    ]
