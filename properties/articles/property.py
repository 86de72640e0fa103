"""A property of an article: a check, and the strategies for its arguments."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hypothesis import strategies as st


@dataclass(frozen=True, eq=False)
class Property:
    """`check(law, **case)` raises `Violation` if the law treats that case wrongly."""

    citation: str
    check: Callable[..., None]
    cases: st.SearchStrategy[dict[str, Any]]

    @property
    def name(self) -> str:
        return self.check.__name__


def for_all(
    citation: str, **strategies: st.SearchStrategy[Any]
) -> Callable[[Callable[..., None]], Property]:
    """Like `hypothesis.given`, but the same cases can then be put to a version and its mutants."""
    return lambda check: Property(citation, check, st.fixed_dictionaries(strategies))
