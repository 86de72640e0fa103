"""The released name of `statute.batch.cluster`."""

from statute.batch.cluster import dask_client

__all__ = ["dask_client"]
