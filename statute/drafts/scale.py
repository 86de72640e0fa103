"""Refusing a number with no unit that is far from a figure's present value.

0.4 for 0.4%, 80 for 80万円 and 25 for 25年 are all within their units' ranges. A value that is
written with its unit is taken as meant, and so is 0.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from statute.drafts.values import MEASURES
from statute.errors import InputError
from statute.language import say
from statute.logic import Figure, Unit
from statute.logic.figures import Step
from statute.numerals import Measure, NumeralError, read_quantity
from statute.text import quoted, squeezed

# How many times larger or smaller than the present value a plain number may be.
_FACTORS = {Measure.AGE: 3, Measure.MONTHS: 5, Measure.YEN: 5, Measure.RATIO: 5}
# This one compounds every year, so it stays near 1.
_OWN_FACTORS = {"調整率の乗率": Fraction(5, 4)}
# The same for an amount that is 0 at present, which is judged by its earlier values.
_REVIVED_AMOUNT = 100
# No period of the Act is longer, so a larger plain number cannot be meant as years.
_MOST_YEARS = 50
# Any period may be lengthened to this many months.
_MODEST_MONTHS = 120
# The units that may have been left off, each with what it multiplies by.
_LEFT_OFF: dict[Measure, dict[str, int | Fraction]] = {
    Measure.RATIO: {"%": Fraction(1, 100), "割": Fraction(1, 10)},
    Measure.YEN: {"万円": 10_000, "千円": 1000},
    Measure.MONTHS: {"年": 12},
}


def plain_number(text: str) -> Fraction | None:
    """The value of a number that has no unit."""
    try:
        value, measure = read_quantity(text)
    except NumeralError:
        return None
    return value if measure is Measure.PLAIN else None


def check_scale(name: str, text: str, figure: Figure[Any], now: Step, place: str) -> None:
    """`now` is the step of `figure` that the value in `text` replaces."""
    value = plain_number(text)
    if not value or figure.unit in (Unit.DATE, Unit.ROUNDING):
        return
    measure, present = MEASURES[figure.unit], _values([now])
    usual = present or _values(figure.steps)
    factor = _OWN_FACTORS.get(name, _FACTORS[measure])
    if measure is Measure.YEN and not present:
        factor = _REVIVED_AMOUNT
    if _in_scale(value, measure, usual, factor):
        return
    meant = [
        squeezed(text) + unit
        for unit, times in _LEFT_OFF.get(measure, {}).items()
        if _in_scale(value * times, measure, usual, factor) and figure.unit.admits(value * times)
    ]
    en, ja = (f"Is {meant[0]} meant? ", f"{meant[0]} ではありませんか。") if meant else ("", "")
    literal, was = _shown(value, measure), _shown(_values([now], zero=True)[0], measure)
    if figure.unit.admits(value):
        en += f"If {literal} is meant, write it so, with its unit."
        ja += f"{literal} とする場合は、単位を付けてそのように書いてください。"
    elif not meant:
        return
    raise InputError(
        place,
        say(
            f"{quoted(text)} has no unit, and is out of scale for {name}, which is now {was}.",
            f"{quoted(text)}には単位がなく、{name}（現在 {was}）とかけ離れた値です。",
        ),
        say(en.strip(), ja),
    )


def _values(steps: Sequence[Step], zero: bool = False) -> list[Fraction]:
    values: list[Any] = [step.value for step in steps]
    values += [cohort.value for step in steps for cohort in step.cohorts]
    return [Fraction(value) for value in values if value or zero]


def _in_scale(
    value: Fraction, measure: Measure, usual: Sequence[Fraction], factor: int | Fraction
) -> bool:
    if measure is Measure.RATIO and max(usual, default=0) <= 1 and value >= 2:
        return False
    if not usual:
        return True
    if measure is Measure.MONTHS and value < min(usual):
        return value > _MOST_YEARS or value * 4 >= min(usual)
    if measure is Measure.MONTHS and value <= _MODEST_MONTHS:
        return True
    return min(usual) / factor <= value <= max(usual) * factor


def _shown(value: Fraction, measure: Measure) -> str:
    """As a drafter would write it, with its unit."""
    if measure is Measure.RATIO:
        if (value * 10**8).denominator != 1:
            return str(value)
        return f"{(Decimal(100 * value.numerator) / value.denominator).normalize():f}%"
    if measure is Measure.AGE:
        years, months = divmod(int(value * 12), 12)
        return f"{years}歳{months}か月" if months else f"{years}歳"
    return f"{int(value):,}円" if measure is Measure.YEN else f"{int(value)}か月"
