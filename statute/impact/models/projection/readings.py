"""What a version says of each cohort and year: cover, premiums, claims and flat amounts."""

from datetime import date
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.impact.models.model_lives import (
    FACTS_OF,
    PAST_WORK,
    Activity,
    age_reached,
    at_price_year,
    birthday,
    by_month,
    old_age,
    read,
    steady,
)
from statute.ledger import Row, row
from statute.versions import Version


class Measure(IntEnum):
    """Months in a year of age, except for the yen of `PREMIUMS`."""

    CATEGORY_1 = 0
    CATEGORY_2 = 1
    CATEGORY_3 = 2
    DUE = 3
    PAID = 4
    PREMIUMS = 5
    # 拠出金算定対象者: of category 1, in whole premiums paid; then of categories 2 and 3.
    PAYERS = 6
    OTHER_CONTRIBUTORS = 7


_COVER = (
    *("第一号被保険者期間", "第二号被保険者期間", "第三号被保険者期間"),
    *("保険料未納期間", "年金額に算入する納付済期間", "納付すべき保険料", "保険料額"),
)


def cover(law: Version, born: int) -> Array:
    """[measure, status, age], for someone of this cohort."""
    table = np.zeros((len(Measure), len(Activity), AGES))
    for status in Activity:
        *sets, owing, premium = read(law, steady(born, status), *_COVER)
        first, second, third, unpaid, counted = (by_month(each, born) for each in sets)
        owed, full = (at_price_year(law, each, born) * first for each in (owing, premium))
        pays = bool({"保険料納付済", "残余の額納付済"} & set(FACTS_OF[status]))
        paid = first * (1 - unpaid) * pays
        whole = np.divide(owed, full, out=counted.copy(), where=full > 0)
        due = owed > 0
        months = (
            first,
            second,
            third,
            due,
            paid * due,
            paid * owed,
            paid * whole,
            counted * (1 - first),
        )
        table[:, status, :PAST_WORK] = np.reshape(months, (len(Measure), -1, 12)).sum(axis=2)
    return table.round(6)


# XX: a claim at each of these ages, then one on time, then a deferred one.
EARLY_AGES = range(60, 65)
ON_TIME, YEARS_DEFERRED = len(EARLY_AGES), 5


def claims(law: Version, born: int) -> Array:
    """[age of the claim or its 支給率, XX]. A claim that the law refuses has the rate 0."""

    def rate(age: int, fact: str, accepted: str) -> float:
        ledger = steady(born, Activity.PAYER, row(fact, birthday(born, age)))
        day, share = read(law, ledger, accepted, "支給率")
        return 0 if day is None else float(share)

    due, _ = old_age(law, born)
    early = [(age, rate(age, "老齢基礎年金請求日", "繰上げ請求日")) for age in EARLY_AGES]
    late = due + YEARS_DEFERRED
    return np.transpose(
        [*early, (due, 1.0), (late, rate(late, "支給繰下げ申出日", "繰下げ申出みなし日"))]
    )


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
        return float(read(law, steady(born, Activity.PAYER, *family, *more), provision)[0])

    def disabled(grade: str, children: int = 0) -> float:
        onset = (row(fact, event) for fact in ("初診日", "症状固定日", grade))
        return amount("障害基礎年金額", children, *onset)

    second, with_two, with_three = (disabled("障害等級二級", children) for children in (0, 2, 3))
    one, two, three = (amount("遺族基礎年金額", children, death, *wife) for children in (1, 2, 3))
    married = row("婚姻日", birthday(year - HUSBAND_AGE, 25))
    wife_born = row("生年月日", birthday(born), person="配偶者")
    husband = steady(year - HUSBAND_AGE, Activity.PAYER, death, married, wife_born, *wife)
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
    (premiums,) = read(law, steady(born, Activity.PAYER), "保険料額")
    # Taking out a published rise disturbs the rounding to 10 yen.
    return round(float(at_price_year(law, premiums, born)[PARENT_AGE * 12]), -1)
