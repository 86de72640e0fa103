"""Frames kept on disk, so that memory does not grow with a file."""

import io
from array import array
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from statute.files import temporary_space


class Spill:
    """A list of frames in a file that has no name, and so cannot be left behind."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets = array("q", [0])
        self.rows = 0

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __iter__(self) -> Iterator[pl.DataFrame]:
        return self.frames(range(len(self)))

    def append(self, frame: pl.DataFrame) -> None:
        packed = io.BytesIO()
        if len(frame):
            frame.write_ipc_stream(packed, compression="lz4")
        with temporary_space():
            self._file.seek(self._offsets[-1])
            self._file.write(packed.getbuffer())
            self._file.flush()
        self._offsets.append(self._offsets[-1] + len(packed.getbuffer()))
        self.rows += len(frame)

    def frames(self, indices: Iterable[int]) -> Iterator[pl.DataFrame]:
        """Those of these frames that have rows."""
        for index in indices:
            if size := self._offsets[index + 1] - self._offsets[index]:
                self._file.seek(self._offsets[index])
                yield pl.read_ipc_stream(self._file.read(size))


@contextmanager
def spill() -> Iterator[Spill]:
    with temporary_space():
        file = TemporaryFile()  # noqa: SIM115
    with file:
        yield Spill(file)


def joined(frames: Iterable[pl.DataFrame], rows: int) -> Iterator[pl.DataFrame]:
    """The same rows, in frames of at least `rows` but for the last."""
    held: list[pl.DataFrame] = []
    for frame in frames:
        held.append(frame)
        if sum(map(len, held)) >= rows:
            yield pl.concat(held, rechunk=True)
            held = []
    if held:
        yield pl.concat(held, rechunk=True)


def partitioned(
    frames: Iterable[pl.DataFrame], piles: int, pile_of: Callable[[pl.DataFrame], NDArray[Any]]
) -> Iterator[pl.DataFrame]:
    """The rows of each pile in turn, in their order. Only one pile is in memory at a time."""
    with spill() as slices:
        for frame in frames:
            pile = pile_of(frame).astype(np.uint16)
            order = np.argsort(pile, kind="stable")
            for rows in np.split(order, np.cumsum(np.bincount(pile, minlength=piles))[:-1]):
                slices.append(frame[rows])
        for index in range(piles):
            if parts := list(slices.frames(range(index, len(slices), piles))):
                yield pl.concat(parts, rechunk=True)
