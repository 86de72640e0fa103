"""What the models read of a version, as a number for each month of a life, and adding it up."""

from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from statute.batch.engine import Column
from statute.ledger import facts
from statute.logic import Monthly, Months, Number, choose, greatest, least, 月数
from statute.versions import Version, refund_by_month


class Cover(NamedTuple):
    """1 in each month of a kind, except for the yen of the last two."""

    category_1: Monthly
    category_2: Monthly
    category_3: Monthly
    due: Monthly
    paid: Monthly
    # 拠出金算定対象者: of category 1, in whole premiums paid; then of categories 2 and 3.
    payers: Monthly
    other_contributors: Monthly
    premiums: Monthly
    additional_premiums: Monthly


class OldAge(NamedTuple):
    """Yearly rates. `pension` has 振替加算 in it, and `from_exemption` is a part of it."""

    drawing: Monthly
    pension: Monthly
    from_exemption: Monthly
    supplement: Monthly
    # What an early or late start multiplies it by.
    claim_rate: Monthly


class Disability(NamedTuple):
    contributory: Monthly
    before_20: Monthly


class Bereavement(NamedTuple):
    survivors: Monthly
    widows: Monthly
    lump_sums: Monthly


class Streams(NamedTuple):
    cover: Cover
    old_age: OldAge
    disability: Disability
    bereavement: Bereavement


def ones(months: Months) -> Monthly:
    return choose(months, Monthly.of(1), 0)


def _partly_exempt(law: Version) -> list[tuple[Months, Fraction]]:
    """Each level's months, and the part of the premium that was paid for them."""
    return [
        (law.保険料四分の一免除期間, Fraction(3, 4)),
        (law.保険料半額免除期間, Fraction(1, 2)),
        (law.保険料四分の三免除期間, Fraction(1, 4)),
    ]


def premiums_paid(law: Version) -> Monthly:
    """What was owed and not left unpaid. A month paid back counts in that month."""
    # The classes of months say nothing of those that were refunded.
    unpaid = law.脱退した期間 - law.completed(facts.保険料納付済 | facts.残余の額納付済)
    return choose(law.保険料未納期間 | unpaid, Monthly.of(0), law.納付すべき保険料)


def _cover(law: Version) -> Cover:
    first, paid = law.第一号被保険者期間 | law.特例任意加入期間, premiums_paid(law)
    ended = law.任意加入期間 & law.任意加入の上限に達した.on_any_day
    first, counted = first - ended, law.年金額に算入する納付済期間 - ended
    # 令11条の2第3号 counts months of maternity, and not those of child care.
    payers = ones((first & counted) - law.育児免除期間)
    for months, part in _partly_exempt(law):
        payers += ones(months) * part
    additional = least(choose(law.付加保険料納付済期間, law.付加保険料.monthly, 0), paid)
    due = (law.納付すべき保険料 > 0) - (law.追納の対象月 - law.一部免除)
    return Cover(
        ones(first),
        ones(law.第二号被保険者期間),
        ones(law.第三号被保険者期間),
        ones(due),
        ones(due - law.保険料未納期間),
        payers,
        ones(counted - first),
        paid - additional - refund_by_month(law),
        additional,
    )


def _from_exemption(law: Version) -> Monthly:
    """Art. 85(1)(2): the part of the pension that no premium bought."""
    bought: Number = 月数(law.年金額に算入する納付済期間)
    for exempt, part in _partly_exempt(law):
        bought += 月数(exempt) * part
    earning = greatest(law.合算月数 - bought, 0) * law.支給率
    return law.by_month(lambda each: each.満額 * earning // law.加入可能月数)


def _old_age(law: Version) -> OldAge:
    whole, free = law.老齢基礎年金の年額, _from_exemption(law)
    if not law.as_of and law.effective and law.effective.year >= law.year:
        # The record is a whole life's, and a draft's months must not reach back before it.
        before = _from_exemption(law.as_it_stood(law.effective))
        free = choose(Months.since(law.effective), free, before)
    supplement = least(law.by_month(lambda each: each.付加年金額), whole)
    pension = whole - supplement
    paid = law.老齢基礎年金の支給期間
    rate = choose(paid, Monthly.of(law.支給率), 0)
    return OldAge(ones(paid), pension, least(free, pension), supplement, rate)


@lru_cache(maxsize=32)
def streams(law: Version) -> Streams:
    young = choose(law.二十歳前の傷病による障害, law.障害基礎年金の年額, 0)
    lump_sum = choose(Months.only(facts.死亡日), Monthly.of(law.死亡一時金額), 0)
    return Streams(
        _cover(law),
        _old_age(law),
        Disability(law.障害基礎年金の年額 - young, young),
        Bereavement(law.遺族基礎年金の年額, law.寡婦年金の年額, lump_sum),
    )


class Changes(NamedTuple):
    """Every month in which a life's number moves, by how much and to what, times its scale."""

    life: NDArray[np.intp]
    month: NDArray[np.int64]
    by: NDArray[Any]
    to: NDArray[Any]


def changes(column: Column) -> Changes:
    starts = column.raw.astype(np.int64)
    counts = column.lists[starts - 1].astype(np.int64) // 2
    life = np.repeat(np.arange(len(counts)), counts)
    place = np.arange(len(life)) - (counts.cumsum() - counts)[life]
    at = starts[life] + 2 * place
    values = column.lists[at + 1].astype(np.float64)
    moves = values - np.roll(values, 1) * (place > 0)
    moved = np.flatnonzero(moves)
    months = column.lists[at[moved]].astype(np.int64) >> 5
    return Changes(life[moved], months, moves[moved], values[moved])
