"""Refusing impossible input by its name."""

from statute.errors import ArgumentError
from statute.language import say


def within(name: str, value: float | None, low: float, high: float) -> None:
    """`value` is absent, or from `low` to `high`. NaN is neither."""
    if value is not None and not low <= value <= high:
        given, least, most = (f"{n:,}" if abs(n) > 9999 else f"{n:g}" for n in (value, low, high))
        raise ArgumentError(
            name,
            say(f"cannot be {given}.", f"{given} は指定できません。"),
            say(f"Give {least} to {most}.", f"{least} から {most} までにしてください。"),
        )


def yearly_rate(name: str, value: float | None) -> None:
    if value is not None and not 0 <= value <= 0.2:
        raise ArgumentError(
            name,
            say(f"cannot be {value:g}.", f"{value:g} は指定できません。"),
            say(
                "Give a yearly rate from 0 to 0.2; 1.5% is 0.015.",
                "0 から 0.2 までの年率にしてください（1.5% は 0.015）。",
            ),
        )
