"""Writing files safely: whole or not at all, with their permissions, and never over an input."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
import unicodedata
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

from statute.errors import InputError
from statute.language import say


def _is_stream(path: Path) -> bool:
    """Whether it is a pipe or a device such as /dev/null, which has no content to lose."""
    try:
        mode = os.stat(path).st_mode
    except (OSError, ValueError):
        return False
    return stat.S_ISCHR(mode) or stat.S_ISFIFO(mode)


def _identity(path: Path) -> Hashable:
    """Equal for two paths of one file, whatever their spelling and even before it exists."""
    real = os.path.realpath(path)
    for spelling in (path, real):
        with suppress(OSError):
            found = os.stat(spelling)
            # Some network drives number every file 0.
            if found.st_ino:
                return found.st_dev, found.st_ino
    if sys.platform == "darwin":
        return unicodedata.normalize("NFC", real).casefold()
    return os.path.normcase(real)


def would_replace(target: Path) -> bool:
    """Whether something is already there. Unlike `exists`, it sees through `missing/../name`."""
    return os.path.lexists(os.path.realpath(target)) and not _is_stream(target)


class _Guard:
    """The inputs of one command so far, and the outputs that its user named."""

    def __init__(self, outputs: Mapping[str, Path]) -> None:
        self.inputs: dict[Hashable, Path] = {}
        self.outputs: dict[Hashable, Path] = {}
        options: dict[Hashable, str] = {}
        for option, path in outputs.items():
            if _is_stream(path):
                continue
            self.outputs[_identity(path)] = path
            first = options.setdefault(_identity(path), option)
            if first != option:
                raise InputError(
                    f"{first}, {option}",
                    say(f"both name {path}.", f"どちらも {path} を指しています。"),
                    say("Give each its own name.", "別々の名前を指定してください。"),
                )

    def refuse_if_output(self, source: Path) -> None:
        if target := self.outputs.get(_identity(source)):
            raise _input_would_be_lost(target, source)


_guard: _Guard | None = None


def _input_would_be_lost(target: Path, source: Path) -> InputError:
    return InputError(
        str(target),
        say(
            f"is an input of this command ({source}), which would be lost.",
            f"このコマンドの入力（{source}）と同じファイルのため、上書きできません。",
        ),
        say("Write to another file or folder.", "別のファイルかフォルダに出力してください。"),
    )


@cache
def _watch_reads() -> None:
    """Refuses to open a named output for reading.

    Only this can see the inputs that no argument names: a draft's base, or a file that a Python
    draft opens. Python cannot remove an audit hook, so it is added once, and only when needed.
    """

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and _guard:
            name, _, flags = arguments
            reading = not flags & (os.O_WRONLY | os.O_RDWR)
            if reading and not isinstance(name, int) and os.path.isfile(name):
                _guard.refuse_if_output(Path(os.fsdecode(name)))

    sys.addaudithook(hook)


@contextmanager
def protecting_inputs(outputs: Mapping[str, Path]) -> Iterator[None]:
    """Within the block no input can be replaced. `outputs` are the paths that options name.

    A named output is refused as soon as it is read or given to `protect_input`. Any other file,
    such as a witness in a folder, is checked against the protected inputs when it is written.
    """
    global _guard
    outer, _guard = _guard, _Guard(outputs)
    try:
        if any(os.path.isfile(os.path.realpath(path)) for path in outputs.values()):
            _watch_reads()
        yield
    finally:
        _guard = outer


def protect_input(path: Path) -> None:
    """Boundaries a file as an input of the running command, if there is one."""
    if _guard and os.path.isfile(path):
        _guard.refuse_if_output(path)
        _guard.inputs[_identity(path)] = path


def _protected_input(target: Path) -> Path | None:
    return _guard.inputs.get(_identity(target)) if _guard and _guard.inputs else None


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """A scratch path, whose content becomes that of `target` if the block succeeds."""
    if source := _protected_input(target):
        raise _input_would_be_lost(target, source)
    try:
        with _copied_to(target) if _is_stream(target) else _renamed_to(target) as scratch:
            yield scratch
    except OSError as error:
        raise InputError(
            str(target),
            say(f"cannot be written ({error.strerror}).", f"書き込めません（{error.strerror}）。"),
            say(
                "Name a file in a folder that you can write to and that has room, and close it in "
                "other programs.",
                "書き込めて空き容量のあるフォルダのファイルを指定し、他のプログラムでは閉じてください。",
            ),
        ) from error


@contextmanager
def _copied_to(stream: Path) -> Iterator[Path]:
    """Renaming a file to /dev/null or a pipe would destroy it."""
    with TemporaryDirectory(prefix="statute-") as folder:
        scratch = Path(folder, stream.name)
        yield scratch
        with scratch.open("rb") as written, stream.open("wb") as sink:
            shutil.copyfileobj(written, sink)


@contextmanager
def _renamed_to(target: Path) -> Iterator[Path]:
    """A symbolic link stays, and the file that it leads to is replaced."""
    target.parent.mkdir(parents=True, exist_ok=True)
    real = Path(os.path.realpath(target))
    scratch = real.parent / f".part-{secrets.token_hex(6)}{target.suffix}"
    try:
        earlier = real.stat()
    except FileNotFoundError:
        earlier = None
    if earlier and stat.S_ISDIR(earlier.st_mode):
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if earlier and not os.access(real, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    try:
        scratch.touch(earlier.st_mode & 0o600 if earlier else 0o666, exist_ok=False)
        yield scratch
        if earlier:
            _copy_permissions(real, earlier, scratch)
        os.replace(scratch, real)
    finally:
        with suppress(OSError):
            scratch.unlink()


def _copy_permissions(source: Path, status: os.stat_result, scratch: Path) -> None:
    """The owner, group, mode and access list. Where that fails, `scratch` stays private."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(scratch, -1, status.st_gid)
            os.chown(scratch, status.st_uid, -1)
    with suppress(OSError):
        if scratch.stat().st_gid == status.st_gid:
            shutil.copystat(source, scratch)
            # That copied the time of the last change too.
            os.utime(scratch)
        else:
            scratch.chmod(stat.S_IMODE(status.st_mode) & ~stat.S_IRWXG)


def write_atomically(target: Path, content: str | bytes) -> None:
    """An input that already has this content is left as it is."""
    data = content.encode() if isinstance(content, str) else content
    if (source := _protected_input(target)) and source.read_bytes() == data:
        return
    with atomic_path(target) as scratch:
        scratch.write_bytes(data)


@contextmanager
def temporary_space() -> Iterator[None]:
    """Turns a failure to write a temporary file into advice."""
    try:
        yield
    except OSError as error:
        raise InputError(
            gettempdir(),
            say(
                f"cannot hold the temporary files ({error.strerror}).",
                f"一時ファイルを書き込めません（{error.strerror}）。",
            ),
            say(
                "Free some space, or set TMPDIR to a folder that has more.",
                "空き容量を増やすか、TMPDIR に別のフォルダを指定してください。",
            ),
        ) from error


def file_stem(*parts: str) -> str:
    """A name that is safe as a file's on any system, whatever a draft calls things."""
    stem = "-".join(re.sub(r"[^\w]+", "_", part).strip("_") for part in parts)
    if len(stem.encode()) > 180:
        stem = f"{stem[:50]}-{sha256(stem.encode()).hexdigest()[:10]}"
    return stem
