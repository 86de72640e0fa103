"""The versions and drafts that a command works out money under.

A draft that is seen to give a negative amount is refused. How hard that is looked for depends on
what the command goes on to do.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from statute.versions import Version


def _checked(law: "Version", search: str) -> "Version":
    """`search` names a member of `statute.negative.Search`, which is too slow to import for --help."""
    from statute.negative import Search, below_zero

    if below_zero(law):
        from properties.negative import refuse_negative_amounts

        refuse_negative_amounts(law, Search[search])
    return law


def law_to_evaluate(name: str, year: int | None) -> "Version":
    """Loads it, trying the model lives only. The caller must check the lives that it evaluates."""
    from statute.drafts import load_version

    return _checked(load_version(name, year), "MODEL_LIVES")


def load_law(name: str, year: int | None) -> "Version":
    """Loads it, trying the model lives, the least pensions and the largest incomes."""
    from statute.drafts import load_version

    return _checked(load_version(name, year), "EXTREMES")


def refuse_by_solver(*laws: "Version") -> None:
    """Puts a short query to Z3 about each version that `load_law` has passed."""
    for law in laws:
        _checked(law, "SOLVER")


def law_to_prove(name: str, year: int | None) -> "Version":
    law = load_law(name, year)
    refuse_by_solver(law)
    return law
