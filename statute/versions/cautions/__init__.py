"""What to tell the holder of a ledger: idle rows, what was assumed, and what is not modelled."""

from collections.abc import Callable

from statute.versions.cautions import assumptions, omissions, rows
from statute.versions.cautions.caution import Caution
from statute.versions.pre_h16 import Version

__all__ = ["Caution", "cautions"]


def cautions(law: Version) -> list[Caution]:
    kinds: tuple[Callable[[Version], list[Caution]], ...]
    kinds = rows.idle, rows.contradictory, rows.time_barred, omissions.of_cover
    kinds += omissions.of_old_age, omissions.of_other_benefits, omissions.of_premiums
    kinds += (assumptions.of_the_family,)
    return [caution for kind in kinds for caution in kind(law)]
