"""A panel's sums on disk, so that the base of a draft is not projected again in every run."""

import io
from collections.abc import Iterable, Sequence
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from typing import Any
from zipfile import BadZipFile
from zlib import error as BadStream

import numpy as np
from numpy.typing import NDArray

from statute.errors import InputError
from statute.files import write_atomically
from statute.impact.models.data import Array
from statute.logic.node import Node


def path_for(folder: Path, streams: Sequence[Node], lives: Iterable[NDArray[Any]]) -> Path:
    """By the streams, the lives, and the code that adds them up."""
    key = blake2b(b"".join(each.digest for each in streams), digest_size=20)
    for column in lives:
        key.update(np.ascontiguousarray(column).data)
    package = Path(__file__).parents[3]
    for source in (*sorted(package.glob("batch/**/*.py")), Path(__file__).with_name("panels.py")):
        key.update(source.read_bytes())
    return folder / f"sums-{key.hexdigest()}.npz"


def read(path: Path, count: int) -> list[Array]:
    """Nothing, if the file is missing or damaged."""
    with (
        suppress(OSError, ValueError, KeyError, EOFError, BadZipFile, BadStream),
        np.load(path) as file,
    ):
        return [file[f"arr_{number}"] for number in range(count)]
    return []


def write(path: Path, sums: Sequence[Array]) -> None:
    """A cache that cannot be written costs time and nothing else."""
    content = io.BytesIO()
    np.savez(content, *sums)
    with suppress(InputError):
        write_atomically(path, content.getvalue())
