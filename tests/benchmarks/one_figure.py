"""Drafts that move one figure of `current`, each figure up and down."""

from datetime import date, timedelta
from fractions import Fraction

from statute.logic import Unit
from statute.logic.calendar import LAST_DATE
from statute.versions import Current

EFFECTIVE = date(2030, 4, 1)


def moved(figure, up):
    """A step of the size that a bill might take: a year, or a fifth."""
    value, sign = figure.value_on(LAST_DATE), 1 if up else -1
    if figure.unit is Unit.DATE:
        return value + timedelta(days=365 * sign)
    if figure.unit is Unit.AGE:
        return value + sign
    if figure.unit is Unit.RATIO:
        return value + sign * (value / 5 or Fraction(1, 10))
    return value + sign * max(value // 5, 1 if value else 10_000)


def one_figure_files(folder):
    """Each as a drafter would write it."""
    for name, figure in Current.figures().items():
        for way in ("up", "down"):
            if figure.unit.admits(value := moved(figure, way == "up")):
                path = folder / f"{name}_{way}.yaml"
                text = f"base: current\neffective: {EFFECTIVE}\nset:\n  {name}: {value}\n"
                path.write_text(text, encoding="utf-8")
                yield path
