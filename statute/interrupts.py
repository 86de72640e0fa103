"""Holding back Ctrl-C while processes start."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def deferring_interrupts() -> Iterator[None]:
    """For starting processes: Ctrl-C and SIGTERM take effect only after the block.

    A process that is left half started, or that hears Ctrl-C itself, prints a traceback. Except
    on Windows, those started in the block inherit a blocked SIGINT, and never hear it.
    """
    received: list[int] = []
    try:
        with ExitStack() as stack:
            if threading.current_thread() is threading.main_thread():
                for number in (signal.SIGINT, signal.SIGTERM):
                    if callable(handler := signal.getsignal(number)):
                        stack.callback(signal.signal, number, handler)
                        signal.signal(number, lambda heard, _: received.append(heard))
            if sys.platform != "win32":
                from multiprocessing import resource_tracker

                # Starting the tracker unblocks SIGINT, so it cannot be left to the first process.
                resource_tracker.ensure_running()
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            yield
    finally:
        if received:
            signal.raise_signal(received[0])
