"""Files that a browser sends, for the readers that take a path."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from statute.errors import InputError
from statute.files import file_stem


@contextmanager
def as_a_file(name: str, data: bytes) -> Iterator[Path]:
    """A private file that lasts for the block. An error names the user's file, and not this one."""
    given = PureWindowsPath(name)
    suffix = "." + file_stem(given.suffix[:10]) if given.suffix else ""
    with TemporaryDirectory(prefix="statute-") as folder:
        path = Path(folder, (file_stem(given.stem[:40]) or "file") + suffix)
        path.write_bytes(data)
        try:
            yield path
        except InputError as error:
            parts = (error.place, error.cause, error.remedy)
            raise InputError(*(each.replace(str(path), given.name) for each in parts)) from None
