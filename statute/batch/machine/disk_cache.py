"""Compiling with Numba's disk cache, whose faults may cost time but never fail a run."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

import numba

T = TypeVar("T")


def disk_cached(function: Callable[..., T]) -> Callable[..., T]:
    """Like `numba.njit(cache=True, nogil=True)`, but a damaged or unwritable cache is survived."""

    def call(*arguments: Any) -> T:
        result: T = _compiled(function, tuple(map(numba.typeof, arguments)))(*arguments)
        return result

    return call


@cache
def _compiled(function: Callable[..., Any], signature: tuple[Any, ...]) -> Any:
    """Tries the cache as it is, then an emptied one, then none."""
    for _ in range(2):
        try:
            dispatcher = numba.njit(cache=True, nogil=True)(function)
        except RuntimeError:
            # No folder can hold the cache.
            break
        try:
            dispatcher.compile(signature)
        except Exception:
            # Unpickling a damaged file can raise anything, and a failed write may leave the index
            # pointing at older code. A fault of the function itself comes back without the cache.
            _empty_cache(function)
        if dispatcher.signatures:
            return dispatcher
    return numba.njit(nogil=True)(function)


def _empty_cache(function: Callable[..., Any]) -> None:
    with suppress(OSError, RuntimeError):
        # With nothing compiled yet, this only empties the index.
        numba.njit(cache=True)(function).recompile()
