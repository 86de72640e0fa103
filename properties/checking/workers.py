"""The processes that run proofs and searches: two of the standard library's pools.

The evolutionary search has a pool of one process, so that only one loads the batch engine.
"""

import gc
import io
import multiprocessing
import os
import pickle
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, as_completed, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from threading import Thread
from typing import Any, Generic, TypeVar

from properties.settings import Settings
from statute.errors import CheckerError, StatuteError
from statute.interrupts import deferring_interrupts
from statute.language import say
from statute.logic.graph import make
from statute.logic.node import Node, walk

T = TypeVar("T")

# Past this many nodes a worker forgets those that it has been sent, which bounds its memory.
MOST_NODES = 300_000
ALLOCATIONS_BETWEEN_COLLECTIONS = 500_000
# Just past a power of two, so that nearly as much again is left for the calls.
STACK_WORDS = 1 << 16


class OutOfTime(Exception):
    """The deadline came before a job ended."""


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """A task makes millions of small objects, and scanning them would double its time."""
    usual = gc.get_threshold()
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS, 2, 5)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _with_room(task: Callable[[], T]) -> T:
    """Runs it on a large piece of Python's stack.

    CPython maps and unmaps a small piece whenever a recursion crosses its edge, and the engines
    recurse so much that this would be about a tenth of their time.
    """
    with seldom_collecting():
        return task()


_with_room.__code__ = _with_room.__code__.replace(co_stacksize=STACK_WORDS)

# In a worker: the nodes that it has been sent, by digest.
_nodes: dict[bytes, Node] = {}


def _packed(task: Callable[[], object]) -> tuple[list[Any], bytes]:
    """A task's nodes, each once, and the task with digests in their place."""
    roots: list[Node] = []

    class Writer(pickle.Pickler):
        def persistent_id(self, value: object) -> bytes | None:
            if not isinstance(value, Node):
                return None
            roots.append(value)
            return value.digest

    written = io.BytesIO()
    Writer(written).dump(task)
    nodes = [(n.digest, n.op, n.kind, [arg.digest for arg in n.args], n.data) for n in walk(roots)]
    return nodes, written.getvalue()


class _Reader(pickle.Unpickler):
    def persistent_load(self, digest: bytes) -> Node:
        return _nodes[digest]


def _run_packed(nodes: list[Any], task: bytes) -> Any:
    if len(_nodes) > MOST_NODES:
        _nodes.clear()
    for digest, op, kind, args, data in nodes:
        if digest not in _nodes:
            _nodes[digest] = make(op, kind, *map(_nodes.__getitem__, args), data=data)
    try:
        return _with_room(_Reader(io.BytesIO(task)).load())
    except Exception as failure:
        # Not every exception can be unpickled.
        named = "" if isinstance(failure, StatuteError) else f"{type(failure).__name__}: "
        raise CheckerError(f"{named}{failure}") from None


def _set_up_worker() -> None:
    """A worker leaves Ctrl-C to the command, and ends if the command is killed."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS, 2, 5)
    Thread(target=end_with_parent, daemon=True).start()


class _Pool:
    """Starts a process when a job needs one, and keeps it until `stop`."""

    def __init__(self, size: int) -> None:
        context = multiprocessing.get_context("spawn")
        self._executor = ProcessPoolExecutor(size, context, initializer=_set_up_worker)
        self.processes: set[multiprocessing.process.BaseProcess] = set()
        self.unfinished: set[Future[Any]] = set()

    def submit(self, task: Callable[[], T]) -> Future[T]:
        packed, others = _packed(task), multiprocessing.active_children()
        with deferring_interrupts():
            future = self._executor.submit(_run_packed, *packed)
            self.processes |= set(multiprocessing.active_children()).difference(others)
        self.unfinished.add(future)
        future.add_done_callback(self.unfinished.discard)
        return future

    def stop(self) -> None:
        # Before Python 3.14 an executor cannot stop a task that has begun.
        for process in self.processes:
            process.kill()
        # One that was killed in mid-reply would leave the executor reading for ever.
        self._executor._result_queue._writer.close()  # type: ignore[attr-defined]
        self._executor.shutdown()


# By their number of processes, or 0 for the search's.
_pools: dict[int, _Pool] = {}


def _pool(jobs: int, searching: bool) -> _Pool:
    key = 0 if searching else max(jobs, 1)
    if key not in _pools:
        _pools[key] = _Pool(key or 1)
    return _pools[key]


def stop_workers(idle_too: bool = False) -> None:
    """Ends each pool that is still at work, so that nothing waits for a job that nobody wants."""
    for key, pool in list(_pools.items()):
        if idle_too or pool.unfinished:
            _pools.pop(key).stop()


def prepare(task: Callable[[], object], jobs: int, searching: bool = False) -> None:
    """Starts a pool's processes early, with a task for each that loads what it will need."""
    pool = _pool(jobs, searching)
    for _ in range(len(pool.processes), 1 if searching else jobs):
        pool.submit(task)


def _death(pool: _Pool, jobs: int) -> CheckerError:
    stop_workers(idle_too=True)
    # Python exits with 1 on an exception, and a worker catches those of its tasks.
    if any(process.exitcode == 1 for process in pool.processes):
        return CheckerError(
            say(
                "A solver process could not start. Each one imports the main script, so keep the "
                'script in a file and put its work under `if __name__ == "__main__":`.',
                "ソルバーのプロセスを起動できません。各プロセスは実行中のスクリプトを読み込みます。"
                'スクリプトをファイルに保存し、処理を `if __name__ == "__main__":` の下に書いてください。',
            )
        )
    cause = say(
        "A solver process died, perhaps for lack of memory.",
        "ソルバーのプロセスが異常終了しました。メモリ不足の可能性があります。",
    )
    if jobs > 1:
        remedy = say("Try again with one job.", "並列数を1にして再実行してください。")
    else:
        remedy = say("Free some, and try again.", "メモリを空けて再実行してください。")
    return CheckerError(f"{cause} {remedy}")


def _seconds_left(settings: Settings) -> float | None:
    return None if settings.deadline is None else max(settings.deadline - time.monotonic(), 0)


class Job(Generic[T]):
    """A task that runs in a worker or, if the settings ask for none, when its result is wanted."""

    def __init__(self, task: Callable[[], T], settings: Settings, searching: bool = False) -> None:
        self._task, self._settings = task, settings
        self.future: Future[T] | None = None
        # Only another process can be stopped on time.
        if settings.jobs > 1 or settings.apart or settings.deadline is not None:
            self._pool = _pool(settings.jobs, searching)
            try:
                self.future = self._pool.submit(task)
            except BrokenProcessPool as failure:
                raise _death(self._pool, settings.jobs) from failure

    def result(self) -> T:
        """Raises `OutOfTime` at the deadline."""
        if self.future is None:
            return _with_room(self._task)
        if not wait([self.future], _seconds_left(self._settings)).done:
            raise OutOfTime
        try:
            return self.future.result()
        except BrokenProcessPool as failure:
            raise _death(self._pool, self._settings.jobs) from failure


def results(tasks: Sequence[Callable[[], T]], settings: Settings) -> Iterator[tuple[int, T]]:
    """Each task's position and result as it ends. At the deadline the rest are dropped."""
    jobs = [] if settings.out_of_time else [Job(task, settings) for task in tasks]
    places = {job.future: place for place, job in enumerate(jobs) if job.future}
    ended = (places[each] for each in as_completed(places, _seconds_left(settings)))
    try:
        with suppress(TimeoutError):
            for place in ended if places else range(len(jobs)):
                yield place, jobs[place].result()
    finally:
        if not all(future.done() for future in places):
            stop_workers()
