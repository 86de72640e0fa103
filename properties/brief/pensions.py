"""A life's monthly pension at 65, 75 and 85, in today's prices, once the slide has run."""

from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from properties.lives.careers import BIRTHDAY, Person
from properties.lives.money import Money
from properties.lives.table import ModelLife, lived
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger.facts import 死亡日
from statute.logic.calendar import month_number
from statute.versions import Version

if TYPE_CHECKING:
    from statute.impact.nationwide import Future

AGES = (65, 75, 85)
# The ages, in the price year, of a pensioner and of three who have yet to be one.
COHORTS = (73, 60, 45, 30)


class Pensions(NamedTuple):
    """Under one version: the lifetime's premiums, and monthly yen.

    `today` is at the price year's level. `later` is at each of `AGES`: None for an age that is
    past or is not reached, and empty without a projection.
    """

    premiums: int
    today: int
    later: tuple[int | None, ...]


def cohorts(laws: Sequence[Version]) -> list[ModelLife]:
    """People who always pay, by their age now."""
    lives = []
    for age in COHORTS:
        born, key = date(laws[0].year - age, 4, BIRTHDAY), f"aged_{age}"
        name = Phrase(f"Now {age}, always paid", f"現在{age}歳で全期間納付の方")
        if age >= AGES[0]:
            name = Phrase(f"Pensioner of today, {age}", f"現在{age}歳の受給者")
        lives.append(lived(key, name, Person(born, born).pays().ledger(key), laws))
    return lives


def _later(money: Money, fixed: int, age: int, future: "Future", price_year: int) -> int | None:
    """For the first month that a pension starting on that birthday would be paid for."""
    month = min(month_number(money.birth) + 12 * age + 1, money.last_month)
    step = 1900 + (month - 3) // 12 - price_year
    if step < 0:
        return None
    step, rate = min(step, len(future.money) - 1), float(money.rates.get(month, 0))
    fixed = min(fixed, round(rate))
    return round(float((rate - fixed) * future.real[step, age] + fixed * future.money[step]) / 12)


def pensions(life: ModelLife, side: int, law: Version, future: "Future | None") -> Pensions:
    money, later = life.money[side], []
    if future:
        # 付加年金 is not revised.
        fixed = value_of(law.付加年金額, life.ledger)
        later = [_later(money, fixed, age, future, law.year) for age in AGES]
    yearly = life.yearly(side)
    if life.only_earlier(side or len(life.money) - 1):
        yearly = round(
            money.rates.get(min(min(each.rates) for each in life.money if each.rates), 0)
        )
    death = value_of(死亡日, life.ledger)
    lived_to = AGES[-1] if death is None else death.year - life.ledger.birth.year
    later = [yen if age <= lived_to else None for yen, age in zip(later, AGES, strict=False)]
    return Pensions(money.premiums, round(yearly / 12), tuple(later))
