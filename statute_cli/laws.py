"""The versions and drafts that a command works out money under."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from statute.versions import Version


def load_law(name: str, year: int | None = None, by_solver: bool = False) -> "Version":
    """Refuses a draft that is seen to give a negative amount. Commands that prove ask Z3 too."""
    from statute.drafts import load_version
    from statute.negative import below_zero

    law = load_version(name, year)
    if below_zero(law):
        from properties.negative import refuse_negative_amounts

        refuse_negative_amounts(law, by_solver)
    return law
