"""Reading a version by evaluating small lives under it, so that no rule is written twice.

A life of cohort `born` has its birthday on 2 April, so it is `year - born` all fiscal `year`.
"""

from collections.abc import Iterable
from datetime import date
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from statute.errors import ArgumentError, InputError
from statute.evaluate import Spells, Steps
from statute.evaluate.program import Program, compiled
from statute.impact.models.data import Array
from statute.impact.models.life import AGES
from statute.language import Phrase, say
from statute.ledger import Ledger, Row, row
from statute.logic import calendar
from statute.versions import VERSIONS, Version
from statute.versions.revision import fiscal_year

FIRST_COHORT = calendar.FIRST_BIRTH.year
# The ages at which the models follow cover and premiums.
YOUNGEST, PAST_WORK = 15, 75
PENSION_AGES = range(50, 86)


# What someone who always pays has on record, in category 1 and as a dependant.
PAYER = ("保険料納付済",)
DEPENDANT = (*PAYER, "第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持")


def birthday(born: int, age: int = 0) -> date:
    return date(born + age, 4, 2)


def age_reached(born: int, day: date) -> int:
    """A life's age on a day; an age is reached on the eve of the birthday."""
    return fiscal_year(day) - born


@lru_cache(maxsize=50_000)
def _spell(fact: str, first_month: int, end_month: int) -> Row:
    last = calendar.previous_day(end_month << 5)
    return row(fact, calendar.to_date(first_month << 5), calendar.to_date(last))


def life(born: int, spells: Iterable[tuple[str, int, int]], *more: Row) -> Ledger:
    """A resident with each fact from one month of life until another."""
    birth = birthday(born)
    month = calendar.month_number(birth)
    rows = [_spell(fact, month + first, month + end) for fact, first, end in spells]
    return Ledger(
        "model", [row("生年月日", birth), row("日本国内に住所を有する", birth), *rows, *more]
    )


def steady(born: int, status: tuple[str, ...], *more: Row, until: int = PAST_WORK) -> Ledger:
    """A life that keeps one status through the working ages."""
    return life(born, [(fact, YOUNGEST * 12, until * 12) for fact in status], *more)


@lru_cache(maxsize=256)
def _program(law: Version, provisions: tuple[str, ...]) -> Program:
    return compiled(*(law[name].node.core for name in provisions))


def read(law: Version, ledger: Ledger, *provisions: str) -> list[Any]:
    return _program(law, provisions)(ledger)


def by_month(value: Spells | Steps, born: int) -> Array:
    """A set of months, or a number for each, over the months of a life to `PAST_WORK`."""
    months = np.zeros(PAST_WORK * 12)
    first = calendar.month_number(birthday(born))
    for spells, number in value.runs if isinstance(value, Steps) else [(value, 1)]:
        for start, end in zip(spells.switches[::2], spells.switches[1::2], strict=True):
            months[max((start >> 5) - first, 0) : max((end >> 5) - first, 0)] = number
    return months


def enacted(law: Version) -> Version:
    """The version of the Act that a draft builds on; a version is its own."""
    known = (each for each in type(law).__mro__ if each in VERSIONS.values())
    return _instance(next(known, type(law)), law.year)


@cache
def _instance(version: type[Version], year: int) -> Version:
    return version(year)


@lru_cache(maxsize=1024)
def _wage_index(law: Version, born: int) -> Array:
    (index,) = read(law, life(born, []), "保険料改定率")
    return by_month(index, born) / float(index.at(date(law.year, 4, 1)))


def at_price_year(law: Version, premiums: Steps, born: int) -> Array:
    """Premiums by month of a life, without the published rises of other years' wages."""
    # Of the Act itself, so that a draft which changes the index still shows.
    return by_month(premiums, born) / _wage_index(enacted(law), born)


@lru_cache(maxsize=1024)
def old_age(law: Version, born: int) -> tuple[int, int]:
    """The pension age in months, and the yearly pension of a cohort's lifelong payer."""
    names = ("老齢基礎年金受給権発生日", "老齢基礎年金額", "第一号被保険者期間")
    right, amount, insured = read(law, steady(born, PAYER), *names)
    if right is None or age_reached(born, right) not in PENSION_AGES:
        first, last = PENSION_AGES[0], PENSION_AGES[-1]
        raise _beyond_model(
            law,
            Phrase(
                f"gives a lifelong payer born in {born} no old-age right at {first} to {last}.",
                f"{born}年生まれの全期間納付者に{first}〜{last}歳で老齢の受給権が生じません。",
            ),
        )
    months = by_month(insured, born)
    if months[: YOUNGEST * 12].any() or months.sum() < insured.count():
        raise _beyond_model(
            law,
            Phrase(
                f"insures people outside ages {YOUNGEST} to {PAST_WORK - 1}.",
                f"{YOUNGEST}〜{PAST_WORK - 1}歳の外に被保険者がいます。",
            ),
        )
    return calendar.month_number(right) - calendar.month_number(birthday(born)), amount


class BeyondModel(InputError):
    """A version whose ages or periods the finance models cannot follow."""


class Contract(NamedTuple):
    """By month of a cohort's life: whether a premium is due, how much, and the pension."""

    due: Array
    premium: Array
    pension: Array


@lru_cache(maxsize=1024)
def contract(law: Version, born: int, status: tuple[str, ...] = PAYER) -> Contract:
    """What the version asks of, and gives to, someone who always pays."""
    age, amount = old_age(law, born)
    insured, owed = read(law, steady(born, status), "第一号被保険者期間", "納付すべき保険料")
    due, premium, pension = np.zeros((3, AGES * 12))
    due[: PAST_WORK * 12] = by_month(insured, born)
    premium[: PAST_WORK * 12] = at_price_year(law, owed, born)
    # No index brings a premium from before April 2000 to today's prices, so that month's stands in.
    recorded = min(max((2000 - born) * 12, 0), PAST_WORK * 12)
    premium[:recorded] = due[:recorded] * premium[recorded]
    pension[age:] = amount / 12
    return Contract(due, premium, pension)


def _beyond_model(law: Version, cause: Phrase) -> BeyondModel:
    remedy = say(
        "The finance models cannot follow that; check the draft's ages and periods.",
        "財政モデルの範囲外です。改正案の年齢と期間を確かめてください。",
    )
    return BeyondModel(law.name, str(cause), remedy)


def names_of(laws: Iterable[Version]) -> str:
    return " → ".join(law.name for law in laws)


def same_price_year(laws: Iterable[Version]) -> None:
    if len({law.year for law in laws}) > 1:
        raise ArgumentError(
            "year",
            say("the versions have different price years.", "版ごとに年度が異なります。"),
            say("Load both for the same year.", "同じ年度で読み込んでください。"),
        )
