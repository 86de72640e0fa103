"""New names in a draft that are more likely slips for names that exist."""

from collections.abc import Iterable
from difflib import get_close_matches

from statute.names import Names

NEARLY = 0.8


def _one_apart(a: str, b: str) -> bool:
    """Legal terms are so short that one wrong character is below `NEARLY`."""
    return len(a) == len(b) > 2 and sum(x != y for x, y in zip(a, b, strict=True)) == 1


def close_to(name: str, known: Iterable[str]) -> str:
    """The known name that `name` is probably a slip for, or nothing."""
    names = list(known)
    if respelt := Names(names).find(name):
        return respelt
    close = get_close_matches(name, names, 1, NEARLY) or [n for n in names if _one_apart(name, n)]
    return close[0] if close else ""
