"""Processes that run searches and proofs, and that can be stopped at any moment.

They last as long as the program and remember every node sent to them, so a rule graph crosses to
each of them once.
"""

import gc
import io
import multiprocessing
import pickle
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from threading import RLock, get_ident
from typing import Any, TypeVar

from properties.checking.strands import giving_way, in_a_strand
from properties.settings import Settings
from statute.errors import CheckerError, StatuteError
from statute.interrupts import deferring_interrupts
from statute.language import say
from statute.logic.graph import make
from statute.logic.node import Node, walk

T = TypeVar("T")

# Past this many nodes a worker starts afresh, which bounds its memory.
MOST_NODES = 300_000
ALLOCATIONS_BETWEEN_COLLECTIONS = 500_000
# Just past a power of two, so that nearly as much again is left for the calls.
STACK_WORDS = 1 << 16
# How soon a strand notices a worker that another has let go, or that it is to stop.
POLL_SECONDS = 0.02
# How long a worker that has closed its pipe is given to exit.
EXIT_SECONDS = 5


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
    return task()


_with_room.__code__ = _with_room.__code__.replace(co_stacksize=STACK_WORDS)


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    nodes: dict[bytes, Node] = {}
    with seldom_collecting(), suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            new, task = connection.recv()
            for digest, op, kind, args, data in new:
                nodes[digest] = make(op, kind, *map(nodes.__getitem__, args), data=data)
            reader: Any = type(
                "Reader", (pickle.Unpickler,), {"persistent_load": nodes.__getitem__}
            )
            try:
                connection.send((_with_room(reader(io.BytesIO(task)).load()), None))
            except Exception as failure:
                named = "" if isinstance(failure, StatuteError) else f"{type(failure).__name__}: "
                connection.send((None, f"{named}{failure}"))


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with deferring_interrupts():
            self._process.start()
        theirs.close()
        self.sent: set[bytes] = set()

    def start(self, task: Callable[[], object]) -> None:
        roots: list[Node] = []

        class Writer(pickle.Pickler):
            def persistent_id(self, value: object) -> bytes | None:
                if not isinstance(value, Node):
                    return None
                roots.append(value)
                return value.digest

        written = io.BytesIO()
        Writer(written).dump(task)
        new = [
            (node.digest, node.op, node.kind, [arg.digest for arg in node.args], node.data)
            for node in walk(roots, stop=lambda node: node.digest in self.sent)
            if node.digest not in self.sent
        ]
        self.sent.update(each[0] for each in new)
        self.connection.send((new, written.getvalue()))

    def failed_to_start(self) -> bool:
        """Python exits with 1 on an exception, and `_serve` catches those of its tasks."""
        self._process.join(EXIT_SECONDS)
        return self._process.exitcode == 1

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


_idle: list[_Worker] = []
# The thread that each is working for.
_busy: dict[_Worker, int] = {}
_taking = RLock()


def start_workers(count: int) -> None:
    """They take a moment to start, so a caller may ask for them early."""
    with _taking:
        _idle.extend([_Worker() for _ in range(count - len(_idle))])


def _busy_for_other_strands() -> int:
    return sum(owner != get_ident() for owner in _busy.values()) if in_a_strand() else 0


def _longest_wait(settings: Settings) -> float | None:
    left = [] if settings.deadline is None else [settings.deadline - time.monotonic()]
    return min([*left, *[POLL_SECONDS] * in_a_strand()], default=None)


def _death_of(worker: _Worker, jobs: int) -> CheckerError:
    if worker.failed_to_start():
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


def results(tasks: Sequence[Callable[[], T]], settings: Settings) -> Iterator[tuple[int, T]]:
    """Each task's position and result as it ends. At the deadline the rest are dropped."""
    alone = settings.jobs < 2 or (len(tasks) < 2 and not _idle and not in_a_strand())
    # Only another process can be stopped on time.
    if settings.deadline is None and alone and not settings.apart:
        for index, task in enumerate(tasks):
            with seldom_collecting():
                result = _with_room(task)
            yield index, result
        return
    waiting = list(enumerate(tasks))
    busy: dict[Any, tuple[_Worker, int]] = {}
    try:
        while (waiting or busy) and not settings.out_of_time:
            with _taking:
                free = max(settings.jobs, 1) - len(busy) - _busy_for_other_strands()
                start_workers(count := min(len(waiting), free))
                taken = [_idle.pop() for _ in range(count)]
                _busy.update(dict.fromkeys(taken, get_ident()))
            busy |= {each.connection: (each, waiting.pop(0)[0]) for each in taken}
            for worker in taken:
                worker.start(tasks[busy[worker.connection][1]])
            with giving_way():
                if not busy:
                    # Other strands have every worker. On Windows an empty `wait` returns at once.
                    time.sleep(POLL_SECONDS)
                    continue
                ready = wait(list(busy), _longest_wait(settings))
            for connection in ready:
                worker, index = busy[connection]
                result, failure = worker.connection.recv()
                del busy[connection], _busy[worker]
                if len(worker.sent) > MOST_NODES:
                    worker.stop()
                else:
                    _idle.append(worker)
                if failure is not None:
                    raise CheckerError(failure)
                yield index, result
    except (EOFError, ConnectionError) as failure:
        raise _death_of(worker, settings.jobs) from failure
    finally:
        for worker, _ in busy.values():
            del _busy[worker]
            worker.stop()
