"""What a change of version does to the state's cost."""

from dataclasses import dataclass

from statute.impact.projection.model.accounts import Projection, largest
from statute.impact.projection.model.unseen import not_costed


@dataclass(frozen=True)
class StateCost:
    """The largest yearly rise and fall, in yen at the price year's wages; 0 and None for none.

    Both leave out the figures and provisions in `not_costed`.
    """

    not_costed: tuple[str, ...]
    rise: float = 0
    rise_year: int | None = None
    fall: float = 0
    fall_year: int | None = None

    @property
    def costed(self) -> bool:
        return not self.not_costed

    @classmethod
    def between(cls, old: Projection, new: Projection) -> "StateCost":
        change, unseen = new.state_cost - old.state_cost, not_costed(old.country, old.law, new.law)
        return cls(unseen, *largest(change, old.years), *largest(-change, old.years))
