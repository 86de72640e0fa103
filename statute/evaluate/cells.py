"""A value as one cell of a spreadsheet."""

from datetime import date
from fractions import Fraction

from statute.evaluate.values import Spells, Steps, Value

SEPARATOR = "; "


def to_cell(value: Value) -> str | int | date | None:
    if isinstance(value, Spells):
        return SEPARATOR.join(value.texts())
    if isinstance(value, Steps):
        return SEPARATOR.join(f"{months.texts()[0]}={number}" for months, number in value.runs)
    return str(value) if isinstance(value, Fraction) else value
