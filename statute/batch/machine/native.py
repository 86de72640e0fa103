"""Numba, typed for mypy, and raw pointers.

Arrays cost a reference count on each call and a sign test on each index, which stops loops from
being vectorised. Every write to the arena is preceded by a check of the room left.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.cgutils import ir
from numba.extending import intrinsic

F = TypeVar("F", bound=Callable[..., Any])
Pointer = Any
FULL = -1
WORD = 64


def native(function: F) -> F:
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(F, numba.njit(error_model="numpy", **options)(function))


def inlined(function: F) -> F:
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(F, numba.njit(error_model="numpy", forceinline=True, **options)(function))


def _pointer(_: Any, array: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return context.make_array(array)(context, builder, args[0]).data

    return numba.types.CPointer(array.dtype)(array), build


def _ahead(_: Any, base: Any, offset: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.gep(args[0], [args[1]])

    return base(base, numba.types.int64), build


def _narrow(_: Any, base: Any) -> Any:
    narrowed = numba.types.CPointer(numba.types.int32)

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.bitcast(args[0], context.get_value_type(narrowed))

    return narrowed(base), build


def _negatives(_: Any, row: Any) -> Any:
    """One bit for each of a row's first WORD integers: whether it is negative."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        vector = ir.VectorType(context.get_value_type(row.dtype), WORD)
        lanes = builder.load(builder.bitcast(args[0], vector.as_pointer()), align=1)
        return builder.bitcast(builder.icmp_signed("<", lanes, vector(None)), ir.IntType(WORD))

    return numba.types.int64(row), build


def _lowest_bit(_: Any, word: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], ir.IntType(1)(0))

    return word(word), build


negatives: Callable[[Pointer], int] = intrinsic(_negatives)
lowest_bit: Callable[[int], int] = intrinsic(_lowest_bit)
narrow: Callable[[Pointer], Pointer] = intrinsic(_narrow)
pointer: Callable[[Any], Pointer] = intrinsic(_pointer)
ahead: Callable[[Pointer, int], Pointer] = intrinsic(_ahead)
