"""A figure's new values in a YAML draft: one value, steps by date, or steps by birth."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import Any

from statute.drafts.document import Entry
from statute.drafts.values import parse_figure
from statute.errors import InputError
from statute.language import say
from statute.ledger.dates import parse_date
from statute.logic import Figure, Unit
from statute.logic.calendar import LAST_DATE, add_months, day_number, to_date
from statute.logic.figures import Value
from statute.text import squeezed

MAX_PHASES, MAX_COHORTS = 50, 120
BY_BIRTH = ("born", "生年月日")
_STAIRS = {"from": "開始", "every": "間隔", "by": "刻み", "to": "最終"}
_STAIR_KEYS = (*_STAIRS, *_STAIRS.values())

# Each day with its value, and where that was written.
Steps = list[tuple[date, Value, str]]


def read_day(text: str, place: str) -> date:
    day = parse_figure("effective", str(parse_date(text, place)), Unit.DATE, place)
    assert isinstance(day, date)
    return day


def amended(
    name: str, figure: Figure[Any], entry: Entry, effective: date, source: str
) -> Figure[Any]:
    cited = f"{figure.citation} ({source})"
    phases = entry.value if isinstance(entry.value, dict) else {}
    if births := [key for key in phases if key.lower() in BY_BIRTH]:
        if len(phases) > 1:
            raise InputError(
                phases[births[0]].place,
                say(
                    f"{name} goes both by birth and by date.",
                    f"{name}に生年月日と日付が混在しています。",
                ),
                say(
                    "Keep `born` alone here; a second draft based on this one can add the dates.",
                    "ここは `born` だけにし、日付による変更はこの案を元にした別の案に書いてください。",
                ),
            )
        steps = _steps(name, figure, phases[births[0]], lambda day: figure.value_on(effective, day))
        _check_order(name, steps, date.min, MAX_COHORTS)
        return figure.amended_by_birth(effective, {day: value for day, value, _ in steps}, cited)
    steps = _steps(name, figure, entry, figure.value_on) if phases else []
    steps = steps or [
        (effective, parse_figure(name, entry.text(), figure.unit, entry.place), entry.place)
    ]
    _check_order(name, steps, effective, MAX_PHASES)
    for day, value, _ in steps:
        figure = figure.amended(day, value, cited)
    return figure


def _check_order(name: str, steps: Steps, earliest: date, most: int) -> None:
    for index, (day, _, place) in enumerate(steps):
        if day < earliest or (index and day <= steps[index - 1][0]) or len(steps) > most:
            dated = earliest > date.min
            raise InputError(
                place,
                say(
                    f"{name} cannot change on {day}.", f"{name}を {day} に変えることはできません。"
                ),
                say(
                    f"List up to {most} dates in order{', none before `effective`' * dated}.",
                    f"{'`effective` 以後の' * dated}日付を順に、{most}個まで並べてください。",
                ),
            )


def _steps(name: str, figure: Figure[Any], entry: Entry, now: Callable[[date], Value]) -> Steps:
    parts = entry.mapping()
    if not parts:
        raise InputError(
            entry.place,
            say(f"{name} has no birth date.", f"{name}に生年月日がありません。"),
            say(
                "Add a line such as `1970-04-02: 66`.", "`1970-04-02: 66` のように書いてください。"
            ),
        )
    if any(key.lower() in _STAIR_KEYS for key in parts):
        return _stairs(name, figure.unit, entry, now)
    return [
        (
            read_day(day, each.place),
            parse_figure(name, each.text(), figure.unit, each.place),
            each.place,
        )
        for day, each in parts.items()
    ]


def _stairs(name: str, unit: Unit, entry: Entry, now: Callable[[date], Value]) -> Steps:
    """`{from: 1970-04-02, every: 1年, by: 4か月, to: 67}`. The last step may be shorter."""
    given = entry.mapping(_STAIR_KEYS)
    parts = {key: given.get(key) or given.get(other) for key, other in _STAIRS.items()}
    first, every, by, to = parts.values()
    if (
        not (first and by and to)
        or unit is Unit.DATE
        or len(given) > sum(map(bool, parts.values()))
    ):
        raise InputError(
            entry.place,
            say(f"these are not even steps of {name}.", f"{name}の段階的な変更として読めません。"),
            say(
                "Give `from`, `by` and `to` once each, and `every` unless it is a year. "
                "List a date's steps one by one.",
                "`from`、`by`、`to` を一つずつ、間隔が1年でなければ `every` も書いてください。"
                "値が日付の数値は、一つずつ並べます。",
            ),
        )
    day = read_day(first.text(), first.place)
    months = _span("every", every) if every else 12
    size: Any = Fraction(_span("by", by), 12) if unit is Unit.AGE else _size(name, unit, by)
    value: Any = now(day)
    last: Any = parse_figure(name, to.text(), unit, to.place)
    count = -(-abs(last - value) // size) if size else 0
    end = add_months(day_number(day), months * min(count - 1, MAX_COHORTS))
    if not 0 < count <= MAX_COHORTS or end > day_number(LAST_DATE):
        raise InputError(
            entry.place,
            say(
                f"{name} does not get from {value} to {last} in 1 to {MAX_COHORTS} steps before 2200.",
                f"{name}は2199年までの1〜{MAX_COHORTS}段階で {value} から {last} になりません。",
            ),
            say("Check `by` and `to`.", "`by` と `to` を確かめてください。"),
        )
    sign = 1 if last > value else -1
    values = [*(value + sign * size * number for number in range(1, count)), last]
    return [
        (to_date(add_months(day_number(day), months * number)), _plain(each), entry.place)
        for number, each in enumerate(values)
    ]


def _plain(value: int | Fraction) -> int | Fraction:
    return int(value) if value.denominator == 1 else value


def _span(key: str, entry: Entry) -> int:
    """In months. A bare number could be years or months, so it is refused."""
    text = squeezed(entry.text()).replace("歳", "年").replace("才", "年")
    if text.replace(".", "").isdigit():
        raise InputError(
            entry.place,
            say(f"`{key}: {text}` has no unit.", f"`{key}: {text}` に単位がありません。"),
            say(
                "Write 1年 or 4か月, or 1 year or 4 months.", "1年、4か月 のように書いてください。"
            ),
        )
    months = parse_figure(key, text, Unit.MONTHS, entry.place)
    assert isinstance(months, int)
    return months


def _size(name: str, unit: Unit, entry: Entry) -> Value:
    return parse_figure(name, entry.text(), unit, entry.place)
