"""Standard output and error that cannot fail in silence, or be taken for a verdict."""

import errno
import os
import sys
from contextlib import suppress
from typing import Any, TextIO


class OutputLost(BaseException):
    """Not an `OSError`, since Click and Rich would turn a broken pipe into exit 1."""

    def __init__(self, cause: OSError) -> None:
        super().__init__(cause)
        # Windows reports a closed pipe as an invalid argument.
        self.closed = cause.errno in (errno.EPIPE, errno.EINVAL, errno.ECONNRESET)
        self.why = cause.strerror


class _Guarded:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _lost(self, cause: OSError) -> OutputLost:
        # What is still buffered would fail again as Python exits, and change the exit code.
        with suppress(OSError, ValueError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
        return OutputLost(cause)

    def write(self, text: str) -> int:
        try:
            return self._stream.write(text)
        except OSError as cause:
            raise self._lost(cause) from None

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as cause:
            raise self._lost(cause) from None


def guard_streams() -> None:
    for name in ("stdout", "stderr"):
        # Python gives None for a stream that was closed before it started.
        stream = getattr(sys, name) or open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
        if hasattr(stream, "reconfigure") and not stream.isatty():
            # Pipes and files get UTF-8 whatever the locale, as JSON requires.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        setattr(sys, name, _Guarded(stream))


def is_out_of_space(failure: BaseException) -> bool:
    """`tempfile` reports a full disk as there being no usable folder."""
    return isinstance(failure, OSError) and (
        failure.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC))
        or "usable temporary directory" in str(failure)
    )
