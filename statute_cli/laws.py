"""The versions and drafts that a command works out money under.

A draft that is seen to give a negative amount is refused. How hard that is looked for depends on
what the command goes on to do.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from statute.negative import Search
    from statute.versions import Version


def _loaded(name: str, year: int | None, search: "Search") -> "Version":
    from statute.drafts import load_version
    from statute.negative import below_zero

    law = load_version(name, year)
    if below_zero(law):
        from properties.negative import refuse_negative_amounts

        refuse_negative_amounts(law, search)
    return law


def law_to_evaluate(name: str, year: int | None) -> "Version":
    """Loads it, trying the model lives only. The caller must check the lives that it evaluates."""
    from statute.negative import Search

    return _loaded(name, year, Search.MODEL_LIVES)


def load_law(name: str, year: int | None) -> "Version":
    """Loads it, trying the model lives, the least pensions and the largest incomes."""
    from statute.negative import Search

    return _loaded(name, year, Search.EXTREMES)


def law_to_prove(name: str, year: int | None) -> "Version":
    """Loads it as `load_law` does, and also puts a short query to Z3."""
    from statute.negative import Search

    return _loaded(name, year, Search.SOLVER)
