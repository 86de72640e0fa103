"""The text of a draft file, and places in it."""

import re
from pathlib import Path

from statute.errors import InputError
from statute.language import say
from statute.text import decode

# The longest draft that sets every figure is under 10 kB.
MAX_BYTES = 256 * 1024


def at(path: Path | str, line: int) -> str:
    return say(f"{path}, line {line}", f"{path}, {line}行目")


def read_source(path: Path) -> str:
    """In any encoding that ledgers may have, with every line end as a line feed."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        why = getattr(error, "strerror", error)
        raise InputError(
            str(path),
            say(f"cannot be read ({why}).", f"読み込めません（{why}）。"),
            say(
                "Check the path; `statute new` writes a starter draft.",
                "パスを確かめてください。ひな形は `statute new` で作れます。",
            ),
        ) from None
    return source_of(data, path)


def source_of(data: bytes, path: Path) -> str:
    """The text of a draft whose file has these bytes."""
    if len(data) > MAX_BYTES:
        limit = MAX_BYTES // 1024
        raise InputError(
            str(path),
            say(f"is larger than {limit} KiB.", f"{limit} KiB を超えています。"),
            say(
                "Split it; one draft can amend another.", "分割してください。改正案は重ねられます。"
            ),
        )
    text = re.sub(r"\r*\n|\r", "\n", decode(data, str(path)))
    # DOS editors end a file with Ctrl-Z.
    return text.removesuffix("\x1a")
