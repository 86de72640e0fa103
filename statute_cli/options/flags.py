"""The library names an argument as Python does; a command's user knows it as a flag."""

import re

from statute.errors import ArgumentError


def as_flags(message: str) -> str:
    return re.sub(r"`([a-z][a-z_]*)`", lambda name: "--" + name[1].replace("_", "-"), message)


def flag_message(error: ArgumentError) -> str:
    name, space, value = error.place.partition(" ")
    return as_flags(f"`{name}`{space}{value}: {error.cause} {error.remedy}")
