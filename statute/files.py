"""Writing files so that a reader sees the old one or the new one, never a part."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from statute.errors import InputError
from statute.language import say


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """A scratch path beside `target`, which replaces it if the block succeeds."""
    scratch = target.parent / f".part-{secrets.token_hex(6)}{target.suffix}"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch.touch()
        yield scratch
        if target.is_char_device() or target.is_fifo():
            # Replacing /dev/null or a pipe would destroy it.
            target.write_bytes(scratch.read_bytes())
        else:
            os.replace(scratch, target)
    except OSError as error:
        raise InputError(
            str(target),
            say(f"cannot be written ({error.strerror}).", f"書き込めません（{error.strerror}）。"),
            say(
                "Name a file in a folder that you can write to, and close it in other programs.",
                "書き込めるフォルダのファイルを指定し、他のプログラムでは閉じてください。",
            ),
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_atomically(target: Path, content: str | bytes) -> None:
    with atomic_path(target) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)


def file_stem(*parts: str) -> str:
    """A name that is safe as a file's on any system, whatever a draft calls things."""
    stem = "-".join(re.sub(r"[^\w]+", "_", part).strip("_") for part in parts)
    if len(stem.encode()) > 180:
        stem = f"{stem[:50]}-{sha256(stem.encode()).hexdigest()[:10]}"
    return stem
