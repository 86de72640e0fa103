"""Reading a catalogue."""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def catalogue(name: str) -> dict[str, str]:
    return tomllib.loads((files("statute_cli.japanese") / f"{name}.toml").read_text("utf-8"))


def japanese(name: str, english: str) -> str:
    """The entry of a catalogue that is keyed by English text, or else that text."""
    return catalogue(name).get(english, english)
