"""Checking what users pass to the strategies."""

from collections.abc import Collection, Iterable
from datetime import date
from typing import TypeVar

from statute.errors import InputError, nearest
from statute.logic import Expr

Bound = TypeVar("Bound", int, date)
Names = str | Expr | Iterable[str | Expr]


def require(holds: object, argument: str, value: object, remedy: str) -> None:
    if not holds:
        raise InputError(argument, f"{value!r} cannot be used here.", remedy)


def pair(argument: str, value: tuple[Bound, Bound], low: Bound, high: Bound) -> tuple[Bound, Bound]:
    typed = isinstance(value, tuple | list) and [*map(type, value)] == [type(low)] * 2
    remedy = f"Give (lowest, highest), within {(low, high)!r}."
    require(typed and low <= value[0] <= value[1] <= high, argument, value, remedy)
    return value[0], value[1]


def flags(**given: object) -> None:
    for argument, value in given.items():
        require(isinstance(value, bool | None), argument, value, "Give True, False or None.")


def names(argument: str, value: Names, valid: Collection[str], fewest: int = 0) -> list[str]:
    """One name or several. A fact of `statute.ledger.facts` stands for its name."""
    given = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    found = {str(e.node.data if isinstance(e, Expr) and e.node.op == "fact" else e) for e in given}
    for name in sorted(found.difference(valid)):
        require(False, argument, name, nearest(name, valid))
    require(len(found) >= fewest, argument, value, nearest("", valid))
    return [name for name in valid if name in found]
