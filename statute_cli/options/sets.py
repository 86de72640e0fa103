"""Sets of options, each declared once as a dataclass.

Typer knows only flat parameters. `with_option_sets` shows it a set's fields in place of the
parameter that has the set as its type, and hands the command one instance. A command takes part of
a set by `Annotated[TheSet, Only(...)]` or `Without(...)`; the other fields keep their defaults.
"""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_args, get_origin


class OptionSet:
    """The base of a dataclass whose fields are annotated as Typer's parameters are."""


class Only:
    def __init__(self, *names: str) -> None:
        self.names = names

    def keeps(self, name: str) -> bool:
        return name in self.names


class Without(Only):
    def keeps(self, name: str) -> bool:
        return name not in self.names


def _option_set(annotation: Any) -> tuple[type[OptionSet], list[Parameter]] | None:
    kind, *choices = get_args(annotation) if get_origin(annotation) is Annotated else [annotation]
    if not (isinstance(kind, type) and issubclass(kind, OptionSet)):
        return None
    fields = signature(kind).parameters
    if unknown := {name for choice in choices for name in choice.names} - set(fields):
        raise TypeError(f"{kind.__name__} has no option {', '.join(sorted(unknown))}")
    return kind, [each for each in fields.values() if all(c.keeps(each.name) for c in choices)]


def with_option_sets(command: Callable[..., None]) -> Callable[..., None]:
    declared = signature(command).parameters
    sets = {
        name: found for name, each in declared.items() if (found := _option_set(each.annotation))
    }
    flat = [
        field.replace(kind=Parameter.KEYWORD_ONLY)
        for name, each in declared.items()
        for field in (sets[name][1] if name in sets else [each])
    ]

    @wraps(command)
    def gathered(**given: Any) -> None:
        made = {
            name: kind(**{each.name: given.pop(each.name) for each in fields})
            for name, (kind, fields) in sets.items()
        }
        command(**given, **made)

    gathered.__signature__ = Signature(flat)  # type: ignore[attr-defined]
    gathered.__annotations__ = {each.name: each.annotation for each in flat}
    return gathered
