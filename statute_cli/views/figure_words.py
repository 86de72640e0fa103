"""A figure's value and its schedule of cohorts, as words and as JSON."""

from datetime import date, timedelta
from fractions import Fraction
from typing import Any

from statute.evaluate import to_json
from statute.language import say
from statute.logic.calendar import LAST_DATE
from statute.logic.figures import Step, Unit, Value
from statute.logic.wording import day_text

# A longer schedule is shown by its ends.
MOST_COHORTS = 5


def bare_value(unit: Unit, value: Value) -> str:
    """Without its unit, but for an age with odd months, which no one number would tell."""
    if isinstance(value, date):
        return say("not set", "定めなし") if value == LAST_DATE else day_text(value)
    if unit is Unit.AGE and value.denominator > 1:
        years, months = divmod(int(value * 12), 12)
        return say(f"{years} years {months} month{'s' * (months > 1)}", f"{years}歳{months}か月")
    return str(value)


def value_with_unit(unit: Unit, value: Value) -> str:
    if isinstance(value, int | Fraction) and value.denominator == 1:
        if unit is Unit.AGE:
            return say(f"{value}", f"{value}歳")
        if unit.word == "months":
            return say(f"{value} month{'s' * (value != 1)}", f"{value}月")
        if unit.word == "yen":
            return f"{int(value):,}" + say(" yen", "円")
    if unit is Unit.RATIO and isinstance(value, Fraction) and _reads_better_in_percent(value):
        return f"{float(value * 100):g}%"
    if unit is Unit.RATIO and isinstance(value, Fraction) and value.denominator > 1:
        return say(str(value), f"{value.denominator}分の{value.numerator}")
    return bare_value(unit, value)


def _reads_better_in_percent(rate: Fraction) -> bool:
    """1/250 is known as 0.4%, but the Act's eighths are known as eighths."""
    return rate.denominator > 10 and rate < 100 and (rate * 10_000).denominator == 1


def schedule(unit: Unit, step: Step, born: date | None = None) -> list[str]:
    """A phrase for each cohort. A long schedule keeps its ends, and the cohort of `born`."""
    eve = day_text(step.cohorts[0].born - timedelta(days=1))
    births = [say(f"born by {eve}", f"{eve}以前生まれ")]
    births += [say("from {}", "{}以後").format(day_text(each.born)) for each in step.cohorts]
    values = [step.value, *(each.value for each in step.cohorts)]
    lines = [f"{who}: {value_with_unit(unit, n)}" for who, n in zip(births, values, strict=True)]
    if len(lines) <= MOST_COHORTS:
        return lines
    own = sum(each.born <= born for each in step.cohorts) if born else 0
    # The next cohort shows where the person's own ends.
    kept = {0, own, own + 1, len(lines) - 1}
    shown = [
        line if index in kept else "…"
        for index, line in enumerate(lines)
        if index in kept or index - 1 in kept
    ]
    shown[-1] += say(f" ({len(lines)} cohorts)", f"（全{len(lines)}区分）")
    return shown


def stored_cohorts(step: Step | None) -> dict[str, Any]:
    """The `cohorts` key, if there are any. The oldest cohort has no first birth date."""
    if step is None or not step.cohorts:
        return {}
    cohorts = [(None, step.value), *step.cohorts]
    return {"cohorts": [{"born_from": to_json(day), "value": to_json(n)} for day, n in cohorts]}
