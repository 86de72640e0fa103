"""Which of a command's arguments it reads and which it writes, so that it replaces no input.

A path is an input unless its annotation has an `Access`. A command that forgets to mark an output
is refused when it would replace that file.
"""

from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import wraps
from inspect import Parameter, signature
from pathlib import Path
from typing import Any, get_args

import typer

from statute.files import protect_input, protecting_inputs

DRAFT_SUFFIXES = (".yaml", ".yml", ".py")


class Access(Enum):
    WRITE = auto()
    # The command's purpose is to read this file and write it back.
    UPDATE = auto()


def access_of(parameter: Parameter) -> Access | None:
    return next((each for each in get_args(parameter.annotation) if isinstance(each, Access)), None)


def _flag(parameter: Parameter) -> str:
    """As the user types it. Typer keeps the first name of an annotated option as its default."""
    names = (getattr(each, "default", None) for each in get_args(parameter.annotation))
    return next((each for each in names if isinstance(each, str)), f"--{parameter.name}")


def _files(value: object) -> Iterator[Path]:
    """The paths in an argument. A draft is given as text, since a version's name may stand there."""
    for each in value if isinstance(value, list | tuple) else [value]:
        if isinstance(each, Path) or (
            isinstance(each, str) and each.lower().endswith(DRAFT_SUFFIXES)
        ):
            yield Path(each)


def _guarded(command: Callable[..., Any]) -> Callable[..., Any]:
    parameters = signature(command).parameters.values()

    @wraps(command)
    def run(**given: Any) -> Any:
        outputs = {
            _flag(each): given[each.name]
            for each in parameters
            if access_of(each) is Access.WRITE and given[each.name]
        }
        inputs = [given[each.name] for each in parameters if access_of(each) is None]
        with protecting_inputs(outputs):
            for value in inputs:
                for path in _files(value):
                    protect_input(path)
            return command(**given)

    return run


def guard_commands(app: typer.Typer) -> None:
    """Makes every command of the app, and of its groups, refuse to replace its inputs."""
    for command in app.registered_commands:
        if command.callback:
            command.callback = _guarded(command.callback)
    for group in app.registered_groups:
        if group.typer_instance:
            guard_commands(group.typer_instance)
