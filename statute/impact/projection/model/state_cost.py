"""What a change of version does to the state's cost."""

from dataclasses import dataclass

from statute.impact.projection.model.accounts import Projection, largest
from statute.impact.projection.model.unseen import moves_no_sum, not_costed


@dataclass(frozen=True)
class StateCost:
    """The largest yearly rise and fall, in yen at the price year's wages; 0 and None for none.

    Both leave out the figures and provisions in `not_costed`. If those are the whole of the
    draft, it is `unknown`.
    """

    not_costed: tuple[str, ...]
    rise: float = 0
    rise_year: int | None = None
    fall: float = 0
    fall_year: int | None = None
    unknown: bool = False

    @property
    def costed(self) -> bool:
        return not self.not_costed

    @classmethod
    def between(cls, old: Projection, new: Projection) -> "StateCost":
        unseen = not_costed(old.country, old.law, new.law)
        if unseen and moves_no_sum(old.country, old.law, new.law):
            return cls(unseen, unknown=True)
        change = new.state_cost - old.state_cost
        return cls(unseen, *largest(change, old.years), *largest(-change, old.years))
