"""Checking what users pass to the strategies."""

from collections.abc import Collection, Iterable
from datetime import date
from functools import cache
from typing import TypeVar

from statute.errors import InputError, nearest
from statute.logic import Expr, Truth
from statute.logic.node import Node
from statute.versions import HISTORY, Version
from strategies.landmarks import Landmarks, landmarks_of

Bound = TypeVar("Bound", int, date)
Names = str | Expr | Iterable[str | Expr]


def require(holds: object, argument: str, value: object, cause: str, remedy: str) -> None:
    if not holds:
        raise InputError(f"{argument}={value!r}", cause, remedy)


def pair(argument: str, value: tuple[Bound, Bound], low: Bound, high: Bound) -> tuple[Bound, Bound]:
    ends = value if isinstance(value, tuple | list) else ()
    valid = [type(end) for end in ends] == [type(low)] * 2 and low <= value[0] <= value[1] <= high
    remedy = f"Give (lowest, highest), within {(low, high)!r}."
    require(valid, argument, value, "this is not a usable range.", remedy)
    return value[0], value[1]


def flag(argument: str, value: bool | None) -> bool | None:
    valid = value is None or isinstance(value, bool)
    require(valid, argument, value, "this is no yes or no.", "Give True, False, or None for both.")
    return value


def names(argument: str, value: Names, valid: Collection[str]) -> list[str]:
    """One name or several. A fact of `statute.ledger.facts` stands for its name."""
    given = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    found = {str(e.node.data if isinstance(e, Expr) and e.node.op == "fact" else e) for e in given}
    for name in sorted(found.difference(valid)):
        raise InputError(f"{argument}={value!r}", f"{name} cannot be used.", nearest(name, valid))
    return [name for name in valid if name in found]


def condition(where: Truth | None) -> tuple[Node, ...]:
    remedy = "Give one such as law.老齢基礎年金額 > 0, or the .exists of some days or months."
    require(where is None or isinstance(where, Truth), "where", where, "this is no Truth.", remedy)
    return () if where is None else (where.node,)


def landmarks_in(versions: Iterable[Version], where: Truth | None = None) -> Landmarks:
    """Of every provision of these versions; of the whole history of the Act if none is given."""
    laws, remedy = list(versions) or _history(), 'Give one such as version("current").'
    for law in laws:
        require(isinstance(law, Version), "versions", law, "this is no version.", remedy)
    rules = tuple(law[name].node for law in laws for name in law.provisions())
    return landmarks_of(rules, condition(where))


@cache
def _history() -> list[Version]:
    return [each() for each in HISTORY]
