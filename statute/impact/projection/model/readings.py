"""The amounts that a version gives one typical person, whatever the career."""

from datetime import date
from typing import NamedTuple

from statute.impact.models.life import AGES
from statute.impact.models.model_lives import (
    PAYER,
    age_reached,
    at_price_year,
    birthday,
    read,
    steady,
)
from statute.ledger import Row, row
from statute.versions import Version


class Flat(NamedTuple):
    """Yearly yen of the benefits that do not depend on a career, for an event in one year."""

    grade_1: float
    grade_2: float
    disability_child: float
    disability_later_child: float
    survivor: float
    survivor_child: float
    survivor_later_child: float
    orphan: float
    widow: float
    widow_from: float
    widow_until: float
    lump_sum: float


# Assumed: the ages of a typical disabled person or dead parent, and of a widow's husband.
PARENT_AGE, HUSBAND_AGE = 40, 52


def flat_amounts(law: Version, year: int) -> Flat:
    born, event = year - PARENT_AGE, date(year, 10, 1)
    since = birthday(born, 20)
    death, relative = row("死亡日", event), row("生計を同じくする遺族がいる", since)
    wife = [row("配偶者の生計を維持", since), row("配偶者が妻", since)]

    def amount(provision: str, children: int, *more: Row) -> float:
        family = [row("加算対象の子の数", since, value=children)] if children else []
        return float(read(law, steady(born, PAYER, *family, *more), provision)[0])

    def disabled(grade: str, children: int = 0) -> float:
        onset = (row(fact, event) for fact in ("初診日", "症状固定日", grade))
        return amount("障害基礎年金額", children, *onset)

    second, with_two, with_three = (disabled("障害等級二級", children) for children in (0, 2, 3))
    one, two, three = (amount("遺族基礎年金額", children, death, *wife) for children in (1, 2, 3))
    married = row("婚姻日", birthday(year - HUSBAND_AGE, 25))
    wife_born = row("生年月日", birthday(born), person="配偶者")
    husband = steady(year - HUSBAND_AGE, PAYER, death, married, wife_born, *wife)
    widow, months = read(law, husband, "寡婦年金額", "寡婦年金の支給期間")
    first, last = next(iter(months), (event, event))
    return Flat(
        grade_1=disabled("障害等級一級"),
        grade_2=second,
        disability_child=(with_two - second) / 2,
        disability_later_child=with_three - with_two,
        survivor=2 * one - two,
        survivor_child=two - one,
        survivor_later_child=three - two,
        orphan=amount("遺族基礎年金額", 1, death),
        widow=float(widow),
        widow_from=age_reached(born, first),
        widow_until=age_reached(born, last) if last else AGES,
        lump_sum=amount("死亡一時金額", 0, death, relative),
    )


def statutory_premium(law: Version, year: int) -> float:
    """The full monthly premium at the start of a fiscal year, at the price year's wages."""
    born = year - PARENT_AGE
    (premiums,) = read(law, steady(born, PAYER), "保険料額")
    # Taking out a published rise disturbs the rounding to 10 yen.
    return round(float(at_price_year(law, premiums, born)[PARENT_AGE * 12]), -1)
