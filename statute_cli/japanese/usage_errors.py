"""Usage errors in Japanese. Typer offers no way to reword them, so each is matched once made."""

import re

from statute_cli.japanese.catalogue import catalogue

_BLANK = re.compile(r"\{(\w+)\}")


def matching(message: str) -> tuple[str, dict[str, str]] | None:
    """The first key of usage_errors.toml that fits the message, and what fills its blanks."""
    for english in catalogue("usage_errors"):
        parts = _BLANK.split(english)
        pattern = "".join(
            f"(?P<{part}>.*?)" if index % 2 else re.escape(part) for index, part in enumerate(parts)
        )
        if found := re.fullmatch(pattern, message, re.DOTALL):
            return english, found.groupdict()
    return None


def in_japanese(message: str) -> str:
    found = matching(message)
    if found is None:
        return message
    english, blanks = found
    if "message" in blanks:
        blanks["message"] = in_japanese(blanks["message"])
    return catalogue("usage_errors")[english].format_map(blanks)
