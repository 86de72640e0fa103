"""The geometry of one model life's money by age. The template turns it into SVG."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from properties.lives.money import STATED_AGE, Money
from properties.lives.table import ModelLife
from statute.language import say

WIDTH, HEIGHT, FIRST_AGE = 130, 54, 20
AGES = range(FIRST_AGE, STATED_AGE)
TICKS = (20, 40, 60, 80)
MOST_LEVELS = 5


class MoneyChart(NamedTuple):
    """Benefits stand above `axis` and premiums hang below it. `lines` are by their style."""

    life: ModelLife
    axis: float
    lines: dict[str, str]
    ticks: list[tuple[float, int]]
    # The yen axis.
    levels: list[tuple[float, str]]


def _x(age: int) -> float:
    return round((age - FIRST_AGE) * WIDTH / len(AGES), 1)


def _streams(money: Money) -> tuple[list[int], list[int]]:
    earned, paid = money.by_age(money.earned), money.by_age(money.paid)
    return [earned[age] for age in AGES], [-paid[age] for age in AGES]


def _shown(life: ModelLife) -> dict[str, Money]:
    ways = {"old": life.money[0], "new": (life.paying or life).money[1]}
    return ways | ({"unpaid": life.money[1]} if life.paying else {})


def _round_amounts(bottom: int, top: int) -> range:
    """At most `MOST_LEVELS`, with 0 among them."""
    steps = (digit * 10**power for power in count(4) for digit in (1, 2, 5))
    step = next(each for each in steps if (top - bottom) / each < MOST_LEVELS)
    return range(-(-bottom // step) * step, top + 1, step)


def _label(yen: int) -> str:
    return say(f"¥{abs(yen) / 10**6:g}m", f"{abs(yen) // 10**4}万円") if yen else "0"


def money_charts(lives: Sequence[ModelLife]) -> list[MoneyChart]:
    """All on one scale."""
    values = [
        yen for life in lives for m in _shown(life).values() for s in _streams(m) for yen in s
    ]
    top, bottom = max([1, *values]), min([0, *values])
    scale = (HEIGHT - 2) / (top - bottom)
    axis = round(1 + top * scale, 1)

    def path(stream: list[int]) -> str:
        steps = (
            f"V{round(axis - yen * scale, 1)}H{_x(age + 1)}"
            for age, yen in zip(AGES, stream, strict=True)
        )
        return f"M0 {axis}{''.join(steps)}V{axis}"

    ticks = [(_x(age), age) for age in TICKS]
    levels = [(round(axis - yen * scale, 1), _label(yen)) for yen in _round_amounts(bottom, top)]
    return [
        MoneyChart(
            life,
            axis,
            {k: "".join(map(path, _streams(m))) for k, m in _shown(life).items()},
            ticks,
            levels,
        )
        for life in lives
    ]
