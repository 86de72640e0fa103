"""What to tell the holder of a ledger: rows with no effect, and lives the model does not cover."""

from collections.abc import Callable

from statute.versions.cautions import omissions, rows
from statute.versions.cautions.caution import Caution
from statute.versions.pre_h16 import Version

__all__ = ["Caution", "cautions"]


def cautions(law: Version) -> list[Caution]:
    kinds: tuple[Callable[[Version], list[Caution]], ...]
    kinds = rows.idle, rows.contradictory, rows.time_barred, omissions.of_cover
    kinds += omissions.of_old_age, omissions.of_other_benefits
    return [caution for kind in kinds for caution in kind(law)]
