"""Dates and months as people type them."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from statute.eras import ERAS, month_end, wareki, wareki_month
from statute.errors import InputError
from statute.language import say
from statute.numerals import in_digits
from statute.text import normalise, quoted

__all__ = ["Period", "parse_date", "parse_month", "parse_period", "wareki", "wareki_month"]


class Period(NamedTuple):
    """The days that a typed date stands for."""

    first: date
    last: date
    unit: Literal["day", "month", "fiscal year", "year"]


_ERA_NAMED = {name: era for era in ERAS for name in (era.name, era.name[0], era.letter)}
_ERA = "|".join(sorted(_ERA_NAMED, key=len, reverse=True))
# As pension filings number them. Spreadsheets number them 1 to 5, so only 7 and 9 are certain.
_ERA_DIGITS = {"1": "m", "3": "t", "5": "s", "7": "h", "9": "r"}
_ENGLISH = "january february march april may june july august september october november december"
_MONTH_NAMED = {
    name[:width]: number for number, name in enumerate(_ENGLISH.split(), 1) for width in (3, 4, 9)
}
_EXCEL_EPOCH = date(1899, 12, 30)
LONGEST_DATE = 60

_TIME = re.compile(r"[t ] ?(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)( ?am)? ?(z|utc|[+-]\d\d:?\d\d)?$")
_WEEKDAY = re.compile(r"\([月火水木金土日](曜日?)?\)$|[月火水木金土日]曜日$")
_YEAR = rf"(?:({_ERA})\.?(\d{{1,3}})|(?:西暦)?(\d{{4}}))"
_SPELLINGS = tuple(
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"{_YEAR}年(?:(\d\d?)月(?:分|(\d\d?)日生?)?)?",
        rf"{_YEAR}(?:[-/.](\d\d?)(?:[-/.](\d\d?)\.?)?)?",
        rf"(?:({_ERA})(\d\d)|(\d{{4}}))(\d\d)(\d\d)",
        r"()()((?:19|2[01])\d\d)(\d\d)()",
    )
)
_FISCAL = re.compile(rf"{_YEAR}年度", re.ASCII)


def parse_date(typed: str | date, place: str = "") -> date:
    """One day: 1975-04-01, 1975/4/1, 1975年4月1日, 昭和50年4月1日, S50.4.1 and the like."""
    period = parse_period(typed, place)
    if period.unit != "day":
        raise InputError(
            place,
            say(f"{quoted(str(typed))} names no day.", f"{quoted(str(typed))}には日がありません。"),
            say("Write year, month and day: 1975-04-01.", "年月日を書いてください。例: 1975/4/1"),
        )
    return period.first


def parse_month(typed: str | date, place: str = "") -> date:
    """The first day of a month, or of the month that a day is in."""
    period = parse_period(typed, place)
    if period.unit not in ("day", "month"):
        raise no_month(str(typed), place)
    return period.first.replace(day=1)


def no_month(typed: str, place: str) -> InputError:
    return InputError(
        place,
        say(f"{quoted(typed)} names no month.", f"{quoted(typed)}には月がありません。"),
        say("Write the month too: 1975-04.", "月も書いてください。例: 1975年4月"),
    )


def parse_period(typed: str | date, place: str = "", filing: bool = False) -> Period:
    """A day, month, fiscal year or year.

    With `filing`, era digits are those of pension filings, and a day of 00 or blank is the month.
    """
    try:
        return _period(str(typed), filing)
    except InputError as error:
        raise InputError(place, error.cause, error.remedy) from None


@lru_cache(maxsize=1 << 16)
def _period(typed: str, filing: bool) -> Period:
    text = _plain(typed, filing)
    if filing:
        text = re.sub(r"(?<=月)日$|(?<=\d)[-/.]$", "", text)
    if found := _FISCAL.fullmatch(text):
        year = _year(typed, *found.groups())
        return Period(date(year, 4, 1), date(year + 1, 3, 31), "fiscal year")
    found = next(filter(None, (spelling.fullmatch(text) for spelling in _SPELLINGS)), None)
    if not found or re.fullmatch(r"\d{4}\.1", text):
        raise _unreadable(typed, text)
    era, era_year, western, month, day = found.groups()
    if filing and day and not int(day):
        day = None
    year = _year(typed, era, era_year, western)
    try:
        first = date(year, int(month or 1), int(day or 1))
    except ValueError:
        raise _impossible(typed) from None
    if day:
        period = Period(first, first, "day")
    elif month:
        period = Period(first, month_end(first), "month")
    else:
        period = Period(first, date(year, 12, 31), "year")
    if era and period.last < _ERA_NAMED[era].start:
        name, _, start, _ = _ERA_NAMED[era]
        meant = wareki(first) if day else wareki_month(first)
        raise InputError(
            "",
            say(
                f"{quoted(typed)} is impossible: {name} began on {start}.",
                f"{quoted(typed)}は存在しません。{name}は{wareki(start)}からです。",
            ),
            say(f"Did you mean {meant}?", f"{meant} ではありませんか。"),
        )
    return period


def _year(typed: str, era: str | None, era_year: str | None, western: str | None) -> int:
    if era and era_year and 1 <= int(era_year) <= _ERA_NAMED[era].last_year:
        return _ERA_NAMED[era].start.year + int(era_year) - 1
    if western and int(western) >= 1000 and (int(western) < 9999 or "年度" not in typed):
        return int(western)
    raise _impossible(typed)


def _plain(typed: str, filing: bool) -> str:
    """The same date with ASCII digits, the year first, and no spaces, weekday or time."""
    if len(typed.strip()) > LONGEST_DATE:
        raise _unreadable(typed, "")
    text = normalise(typed).lower().replace("ー", "-").replace("・", ".").removeprefix("'")
    if time := _TIME.search(text):
        if time[3] not in (None, "+09:00", "+0900") and time[1].strip("0:."):
            raise InputError(
                "",
                say(
                    f"{quoted(typed)} is ambiguous: its day depends on the time zone.",
                    f"{quoted(typed)}は時間帯によって日付が変わります。",
                ),
                say("Write the day in Japan alone.", "日本の日付だけを書いてください。"),
            )
        text = text[: time.start()]
    words = re.findall(r"[a-z]+|\d+", text) if text.isascii() else []
    if named := [word for word in words if word in _MONTH_NAMED]:
        numbers = sorted((word for word in words if word not in named), key=len, reverse=True)
        if len(named) == 1 and numbers and len(numbers[0]) == 4:
            return "-".join([numbers[0], str(_MONTH_NAMED[named[0]]), *numbers[1:]])
    text = re.sub(r"(?<=\d) +(?=\d)", "-", text)
    text = in_digits(_WEEKDAY.sub("", "".join(text.split())))
    text = re.sub(rf"^({_ERA})元", r"\g<1>1", text)
    text = re.sub(r"^(\d\d?)[-/](\d{4})$", r"\2-\1", text)
    if coded := re.fullmatch(r"([13579])[-,]?(\d{6})", text):
        return _ERA_DIGITS[coded[1]] + coded[2] if filing or coded[1] in "79" else text
    return text


def _impossible(typed: str) -> InputError:
    return InputError(
        "",
        say(f"{quoted(typed)} is not in the calendar.", f"{quoted(typed)}は暦にない日付です。"),
        say("Correct the year, month or day.", "年月日を確かめてください。"),
    )


def _unreadable(typed: str, text: str) -> InputError:
    """Names the cause where the spelling is a known trap."""
    remedy = say(
        "Write the year first and in full: 1975-04-01, 昭和50年4月1日, or 1975年4月 for a month.",
        "1975/4/1、昭和50年4月1日、月なら 1975年4月 のように、年を省略せず先に書いてください。",
    )
    if not typed.strip():
        return InputError("", say("a date is blank.", "日付が空欄です。"), remedy)
    if re.fullmatch(r"\d\d?[-/.]\d\d?[-/.]\d{4}", text):
        why = say("day and month could be in either order", "月と日の順序が分かりません")
    elif re.fullmatch(r"[a-z]{3}-\d\d?|\d\d?-[a-z]{3}(-\d\d)?", text):
        why = say("Excel shortened it and the century is lost", "Excel が年を省略しています")
        remedy = say(
            "Give the xlsx file itself, or format the column as yyyy/mm/dd before saving as CSV.",
            "xlsx のまま渡すか、列の表示形式を yyyy/mm/dd にしてから CSV に保存してください。",
        )
    elif re.fullmatch(r"\d\d?[-/.年]\d\d?([-/.月](\d\d?日?)?)?|\d{6}", text):
        why = say("the year has no era or century", "元号か西暦か分かりません")
    elif re.fullmatch(r"[1-5][-,]?\d{6}", text):
        why = say(
            "an era digit differs by system (5 is 昭和 or 令和)",
            "元号の数字は方式により異なります（5は昭和または令和）",
        )
    elif re.fullmatch(r"\d{4}\.1", text):
        why = say("it is January, or October without its zero", "1月か10月か分かりません")
    elif re.fullmatch(r"\d{5}(\.0+)?", text, re.ASCII):
        day = _EXCEL_EPOCH + timedelta(int(text[:5]))
        why = say(
            f"it may be Excel's serial number for {day}",
            f"Excel のシリアル値（{day}）かもしれません",
        )
        remedy = say("Format the cell as a date.", "セルの表示形式を日付にしてください。")
    else:
        cause = say(f"{quoted(typed)} is not a date.", f"{quoted(typed)}は日付として読めません。")
        return InputError("", cause, remedy)
    cause = say(f"{quoted(typed)} is ambiguous: {why}.", f"{quoted(typed)}は曖昧です。{why}。")
    return InputError("", cause, remedy)
