"""For a process that reads one draft after another."""

import gc

from statute.logic.by_month import _pointwise
from statute.logic.graph import own_parts, wording_digests
from statute.logic.node import _recent


def release_unused_rules() -> None:
    """Frees the nodes of versions that are no longer in use, which the large caches would keep."""
    _recent.clear()
    for cached in (_pointwise, own_parts, wording_digests):
        cached.cache_clear()
    gc.collect()
