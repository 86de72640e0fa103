"""A figure's value as a draft has to write it."""

from fractions import Fraction

from statute.logic import Unit


def with_unit(figure, value):
    """A number with no unit is refused if it is far from the present value."""
    if figure.unit is Unit.DATE:
        return str(value)
    if figure.unit is Unit.RATIO:
        return "{}/{}".format(*Fraction(value).as_integer_ratio())
    return f"{value}" + {"age": "歳", "months": "か月", "yen": "円"}[figure.unit.word]
