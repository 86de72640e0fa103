"""Starting Dask processes on this machine, or joining a scheduler. Ours listen on loopback only."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any
from urllib.parse import urlsplit

from statute.cores import usable_cores
from statute.errors import ArgumentError
from statute.interrupts import deferring_interrupts
from statute.language import say

__all__ = ["dask_client"]

LOOPBACK = "127.0.0.1"
MAX_WORKERS = 256
CONNECT_SECONDS = 10
FIRST_WORKER_SECONDS = 60
_LOCAL_SETTINGS = {
    # Dask's eager return of freed memory makes every array of the next chunk fault its pages in.
    "distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None,
    # Each process has one core, and Polars would start a thread for every core.
    "distributed.nanny.environ.POLARS_MAX_THREADS": 1,
    "distributed.worker.profile.enabled": False,
}


@contextmanager
def dask_client(scheduler: str | None = None, workers: int | None = None) -> Iterator[Any]:
    """A `distributed.Client` of the scheduler at an address, or of new local processes.

    `workers` is the number of those processes, one a core by default. They stop with the block;
    a scheduler that was joined keeps running.
    """
    check_choice(scheduler, workers)
    with ExitStack() as stack:
        if scheduler is None:
            with deferring_interrupts():
                client = _start(stack, workers or usable_cores())
            yield client
        else:
            yield _join(stack, scheduler)


def check_choice(scheduler: str | None, workers: int | None) -> None:
    if workers is not None and not 1 <= workers <= MAX_WORKERS:
        raise ArgumentError(
            "workers",
            say(f"cannot be {workers}.", f"{workers} は指定できません。"),
            say(f"Give 1 to {MAX_WORKERS}.", f"1 から {MAX_WORKERS} までにしてください。"),
        )
    if scheduler is not None and workers is not None:
        raise ArgumentError(
            "workers",
            say("cannot go with `scheduler`.", "`scheduler` と同時には指定できません。"),
            say(
                "A scheduler brings its own workers; leave one option out.",
                "ワーカーはスケジューラ側のものを使います。どちらかを外してください。",
            ),
        )


def _start(stack: ExitStack, workers: int) -> Any:
    import dask
    from distributed import Client, LocalCluster

    stack.enter_context(dask.config.set(_LOCAL_SETTINGS))
    cluster = LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host=LOOPBACK,
        scheduler_port=0,
        # Dask serves HTTP even without a dashboard, so both servers are given an address.
        dashboard_address=f"{LOOPBACK}:0",
        worker_dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs=logging.CRITICAL,
    )
    stack.enter_context(cluster)
    return stack.enter_context(Client(cluster, set_as_default=False))


def _join(stack: ExitStack, address: str) -> Any:
    from distributed import Client

    place = f"scheduler {address}"
    remedy = say(
        "Give the address that `dask scheduler` printed, such as tcp://127.0.0.1:8786.",
        "`dask scheduler` が表示したアドレス（例: tcp://127.0.0.1:8786）を指定してください。",
    )
    try:
        parts = urlsplit(address if "://" in address else f"tcp://{address}")
        complete = bool(parts.hostname and parts.port)
    except ValueError:
        complete = False
    if not complete:
        raise ArgumentError(
            place, say("is not a host and port.", "ホストとポートではありません。"), remedy
        )
    try:
        client = stack.enter_context(Client(address, timeout=CONNECT_SECONDS, set_as_default=False))
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        cause = say(f"cannot be reached ({error}).", f"接続できません（{error}）。")
        raise ArgumentError(place, cause, remedy) from error
    try:
        client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
    except TimeoutError as error:
        raise ArgumentError(
            place,
            say("has no workers.", "ワーカーがありません。"),
            say(f"Start some: dask worker {address}", f"起動してください: dask worker {address}"),
        ) from error
    return client
