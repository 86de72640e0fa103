"""What a change of version does to the state's cost."""

from dataclasses import dataclass

from statute.impact.projection.model.accounts import Projection, largest
from statute.impact.projection.model.unseen import not_costed


@dataclass(frozen=True)
class StateCost:
    """The largest yearly rise and fall, in yen at the price year's wages; 0 and None for none.

    Neither is given while any figure or provision is in `not_costed`.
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
        if unseen := not_costed(old.country, old.law, new.law):
            return cls(unseen)
        change = new.state_cost - old.state_cost
        return cls((), *largest(change, old.years), *largest(-change, old.years))
