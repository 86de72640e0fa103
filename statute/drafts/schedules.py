"""A figure's new values in a YAML draft: one value, steps by date, or steps by birth."""

import re
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import Any

from statute.drafts.document import Entry
from statute.drafts.scale import check_scale, plain_number
from statute.drafts.values import exact, parse_figure
from statute.errors import InputError
from statute.language import say
from statute.ledger.dates import parse_date
from statute.logic import Figure, Unit
from statute.logic.calendar import LAST_DATE, add_months, day_number, to_date
from statute.logic.figures import Value
from statute.text import quoted, squeezed

MAX_PHASES, MAX_COHORTS = 50, 120
BY_BIRTH = ("born", "生年月日")
STAIRS = {"from": "開始", "every": "間隔", "by": "刻み", "to": "最終"}
_STAIR_KEYS = (*STAIRS, *STAIRS.values())

# Each day with its value, and where that was written.
Steps = list[tuple[date, Value, str]]


def read_day(text: str, place: str) -> date:
    """The day on which something starts: 令和10年4月1日, or 昭和45年4月2日以後生まれ."""
    text = re.sub(r"(以後|以降|から)(生まれ)?$|施行$", "", text)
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
        steps = _steps(name, figure, phases[births[0]], effective, by_birth=True)
        _check_order(name, steps, date.min, MAX_COHORTS)
        return figure.amended_by_birth(effective, {day: value for day, value, _ in steps}, cited)
    if phases:
        steps = _steps(name, figure, entry, effective, by_birth=False)
    else:
        steps = [(effective, _value(name, figure, entry, effective), entry.place)]
    _check_order(name, steps, effective, MAX_PHASES)
    for day, value, _ in steps:
        figure = figure.amended(day, value, cited)
    return figure


def _value(name: str, figure: Figure[Any], entry: Entry, day: date) -> Value:
    """The value that replaces the figure's value of that day."""
    check_scale(name, entry.text(), figure, figure.step_on(day), entry.place)
    return parse_figure(name, entry.text(), figure.unit, entry.place)


def _check_order(name: str, steps: Steps, earliest: date, most: int) -> None:
    dated = earliest > date.min
    if len(steps) > most:
        en, ja = ("dates", "日付") if dated else ("cohorts", "生年月日の区分")
        raise InputError(
            steps[most][2],
            say(
                f"{name} has {len(steps)} {en}, and the limit is {most}.",
                f"{name}の{ja}が{len(steps)}個あり、上限の{most}個を超えています。",
            ),
            say("Use fewer, larger steps.", "段階をまとめて、数を減らしてください。"),
        )
    for index, (day, _, place) in enumerate(steps):
        if day < earliest or (index and day <= steps[index - 1][0]):
            raise InputError(
                place,
                say(
                    f"{name} cannot change on {day}.", f"{name}を {day} に変えることはできません。"
                ),
                say(
                    f"List the dates in order{', none before `effective`' * dated}.",
                    f"{'`effective` 以後の' * dated}日付を古い順に並べてください。",
                ),
            )


def _steps(name: str, figure: Figure[Any], entry: Entry, effective: date, by_birth: bool) -> Steps:
    parts = entry.mapping()
    if not parts:
        raise InputError(
            entry.place,
            say(f"{name} has no birth date.", f"{name}に生年月日がありません。"),
            say(
                "Add a line such as `1970-04-02: 66`.", "`1970-04-02: 66` のように書いてください。"
            ),
        )

    def now(day: date) -> Value:
        return figure.value_on(effective, day) if by_birth else figure.value_on(day)

    def read(each: Entry, day: date) -> Value:
        return _value(name, figure, each, effective if by_birth else day)

    if any(key.lower() in _STAIR_KEYS for key in parts):
        return _stairs(name, figure.unit, entry, now, read)
    days = [(read_day(day, each.place), each) for day, each in parts.items()]
    return [(day, read(each, day), each.place) for day, each in days]


def _stairs(
    name: str,
    unit: Unit,
    entry: Entry,
    now: Callable[[date], Value],
    read: Callable[[Entry, date], Value],
) -> Steps:
    """`{from: 1970-04-02, every: 1年, by: 4か月, to: 67}`. The last step may be shorter."""
    given = entry.mapping(_STAIR_KEYS)
    parts = {key: given.get(key) or given.get(other) for key, other in STAIRS.items()}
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
    last: Any = read(to, day)
    if 0 < abs(last - value) < size and plain_number(by.text()):
        raise InputError(
            by.place,
            say(
                f"the step {quoted(by.text())} has no unit, and is larger than the whole change.",
                f"刻み{quoted(by.text())}には単位がなく、変更の全体より大きい値です。",
            ),
            say("Write it with its unit, such as 0.1%.", "0.1% のように単位を付けてください。"),
        )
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
        (to_date(add_months(day_number(day), months * number)), exact(each), entry.place)
        for number, each in enumerate(values)
    ]


def _span(key: str, entry: Entry) -> int:
    """In months. A bare number could be years or months, so it is refused."""
    text = squeezed(entry.text()).replace("歳", "年").replace("才", "年")
    if plain_number(text) is not None:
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
