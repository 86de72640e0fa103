"""Several inquiries at once, so that one keeps the workers busy while another waits for its last.

Only one strand runs at a time, and it gives way only where it says so. They need no other lock.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event, Lock, Thread, local
from typing import Any

# Long enough for a waiting strand to take the turn.
PAUSE_SECONDS = 0.002
# On Windows, Ctrl-C cannot break a wait for a lock, and is seen only between two waits.
WAKE_SECONDS = 0.2

_own = local()


def in_a_strand() -> bool:
    return hasattr(_own, "turn")


@contextmanager
def giving_way() -> Iterator[None]:
    """Other strands may run during this block. It ends this one if another has failed."""
    if not in_a_strand():
        yield
        return
    _own.turn.release()
    try:
        yield
    finally:
        _own.turn.acquire()
    if _own.stopped.is_set():
        raise CancelledError


def pause() -> None:
    """For a strand that computes for long without a worker."""
    if in_a_strand():
        with giving_way():
            time.sleep(PAUSE_SECONDS)


def side_by_side(strands: Sequence[Callable[[], Any]], jobs: int) -> list[Any]:
    """Their results, in order. The first failure stops the others and is raised."""
    if jobs < 2 or in_a_strand():
        return [strand() for strand in strands]
    turn, stopped = Lock(), Event()
    outcomes: list[Future[Any]] = [Future() for _ in strands]

    def run(strand: Callable[[], Any], outcome: Future[Any]) -> None:
        _own.turn, _own.stopped = turn, stopped
        with turn:
            try:
                outcome.set_result(None if stopped.is_set() else strand())
            except CancelledError:
                outcome.set_result(None)
            except BaseException as failure:
                stopped.set()
                outcome.set_exception(failure)

    threads = [
        Thread(target=copy_context().run, args=(run, *each), daemon=True)
        for each in zip(strands, outcomes, strict=True)
    ]
    try:
        for thread in threads:
            thread.start()
        while wait(outcomes, WAKE_SECONDS).not_done:
            pass
        return [outcome.result() for outcome in outcomes]
    finally:
        stopped.set()
        for thread in filter(Thread.is_alive, threads):
            thread.join()
