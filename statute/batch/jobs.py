"""Running one task over many chunks, in this process or on Dask, with results in order."""

import json
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property, lru_cache
from importlib.metadata import version
from typing import Any, TypeVar

from statute.batch.lives import CODES
from statute.cluster import check_choice, dask_client
from statute.cores import usable_cores
from statute.errors import CheckerError
from statute.language import say
from statute.logic.graph import dump, load
from statute.logic.node import Node

Item = TypeVar("Item")
Result = TypeVar("Result")

# Below this, starting processes takes longer than they save.
MANY_PEOPLE = 1_000_000
CHUNKS_A_THREAD = 2
POLL_SECONDS = 2
NO_WORKER_SECONDS = 60


class Graph:
    """Rules that travel to a worker as data, so that it needs no copy of a draft."""

    def __init__(self, roots: Iterable[Node]) -> None:
        self.roots = tuple(root.core for root in roots)

    @cached_property
    def _text(self) -> str:
        return json.dumps(dump(self.roots))

    def __reduce__(self) -> tuple[Callable[[str], "Graph"], tuple[str]]:
        return _arrived, (self._text,)


@lru_cache(maxsize=8)
def _arrived(text: str) -> Graph:
    graph = Graph(load(json.loads(text)))
    graph._text = text
    return graph


@contextmanager
def mapped(
    task: Callable[[Item], Result],
    items: Iterable[Item],
    people: int,
    scheduler: str | None = None,
    workers: int | None = None,
) -> Iterator[Iterator[Result]]:
    """Each item's result. Many people go to local processes, unless `workers` is 1."""
    check_choice(scheduler, workers)
    if scheduler is None and (workers or (usable_cores() if people >= MANY_PEOPLE else 1)) == 1:
        yield map(task, items)
    else:
        with dask_client(scheduler, workers) as client:
            yield on_cluster(client, task, items)


@cache
def _release() -> tuple[str, Sequence[str]]:
    return version("nenkin-statute"), list(CODES)


def _run_chunk(
    release: tuple[str, Sequence[str]], task: Callable[[Item], Result], item: Item
) -> Result:
    if release != _release():
        raise RuntimeError(f"a worker has release {_release()[0]}, not this {release[0]}")
    return task(item)


def _itself(value: Item) -> Item:
    return value


def on_cluster(
    client: Any, task: Callable[[Item], Result], items: Iterable[Item], large_task: bool = False
) -> Iterator[Result]:
    """Each item's result. A `large_task` is sent once, and shared by the threads of a worker.

    Nothing is scattered: the scheduler holds every input, so it can redo a lost worker's share.
    """
    if large_task:
        with _submitting():
            task = client.submit(_itself, task, pure=False)
    waiting: deque[Any] = deque()
    threads, counted = 0, -float(POLL_SECONDS)
    for item in items:
        with _submitting():
            if time.monotonic() - counted >= POLL_SECONDS:
                threads, counted = sum(client.nthreads().values()), time.monotonic()
            waiting.append(client.submit(_run_chunk, _release(), task, item, pure=False))
        while len(waiting) > CHUNKS_A_THREAD * threads:
            yield _result(client, waiting.popleft())
    while waiting:
        yield _result(client, waiting.popleft())


def _result(client: Any, future: Any) -> Any:
    from distributed import wait

    with _failures():
        staffed = time.monotonic()
        while time.monotonic() - staffed < NO_WORKER_SECONDS:
            try:
                with client.as_current():
                    wait(future, timeout=POLL_SECONDS)
            except TimeoutError:
                staffed = time.monotonic() if client.nthreads() else staffed
            else:
                return future.result()
        raise TimeoutError(f"no worker for {NO_WORKER_SECONDS} seconds")


@contextmanager
def _submitting() -> Iterator[None]:
    with _failures(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        yield


@contextmanager
def _failures() -> Iterator[None]:
    from asyncio import CancelledError

    try:
        yield
    except (Exception, CancelledError) as error:
        cause = f"{type(error).__name__}: {error}".partition("\n")[0][:300]
        raise CheckerError(
            say(
                f"the cluster could not finish the work ({cause}). Nothing was written. Check that "
                "the scheduler and its workers are running, with this release of nenkin-statute.",
                f"クラスタで計算を完了できませんでした（{cause}）。出力はありません。"
                "スケジューラとワーカーが、同じ版の nenkin-statute で動いているか確かめてください。",
            )
        ) from error
