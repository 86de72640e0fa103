from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.errors import InputError
from statute.ledger.dates import parse_date, parse_month, parse_period, wareki, wareki_month
from statute.ledger.text import parse_number
from statute.text import decode, normalise

APRIL_FIRST = (
    "1975-04-01|1975/4/1|1975.4.1|19750401|1975年4月1日|昭和50年4月1日|S50.4.1|S50.04.01|昭50.04.01|"
    "s50/4/1|S500401|昭和５０年４月１日|昭和五十年四月一日|一九七五年四月一日|㍼50年4月1日|昭和50. 4. 1|"
    "　1975 / 4 / 1 |１９７５－０４－０１|1975ー04ー01|1975/4/1(火)|1975-04-01 00:00:00|1975/4/1 0:00|"
    "1975-04-01T00:00:00Z|1975-04-01T09:30:00+09:00|1 Apr 1975|April 1, 1975|昭和50年4月1日生"
)


@pytest.mark.parametrize("typed", [*APRIL_FIRST.split("|"), date(1975, 4, 1), datetime(1975, 4, 1)])
def test_spellings_of_one_day(typed):
    assert parse_date(typed) == date(1975, 4, 1)


@pytest.mark.parametrize(
    ("typed", "day"),
    [
        ("令和1年5月1日", date(2019, 5, 1)),
        ("平成二十七年十二月三十一日", date(2015, 12, 31)),
        ("平成十年十月十日", date(1998, 10, 10)),
        ("平成37年4月1日", date(2025, 4, 1)),
        ("平成61年12月31日", date(2049, 12, 31)),
        ("7-270401", date(2015, 4, 1)),
    ],
)
def test_era_years(typed, day):
    assert parse_date(typed) == day


@pytest.mark.parametrize(
    ("day", "printed"),
    [
        (date(2019, 5, 1), "令和元年5月1日"),
        (date(2019, 4, 30), "平成31年4月30日"),
        (date(1989, 1, 8), "平成元年1月8日"),
        (date(1989, 1, 7), "昭和64年1月7日"),
        (date(1926, 12, 25), "昭和元年12月25日"),
        (date(1926, 12, 24), "大正15年12月24日"),
    ],
)
def test_first_and_last_day_of_an_era(day, printed):
    assert wareki(day) == printed
    assert parse_date(printed) == day


def test_a_month_takes_the_era_in_which_it_ends():
    months = [date(1989, 1, 1), date(2019, 4, 1), date(2019, 5, 1)]
    assert list(map(wareki_month, months)) == ["平成元年1月", "平成31年4月", "令和元年5月"]


def test_one_fiscal_year_has_two_names():
    year = (date(2019, 4, 1), date(2020, 3, 31), "fiscal year")
    assert parse_period("平成31年度") == parse_period("令和元年度") == year


@pytest.mark.parametrize("typed", ["1975-04", "1975/4", "197504", "S50.4", "4/1975", "Apr 1975"])
def test_spellings_of_one_month(typed):
    assert parse_month(typed) == date(1975, 4, 1)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("4/1/1975", "either order"),
        ("50.4.1", "no era or century"),
        ("Apr-75", "century is lost"),
        ("5-500401", "昭和 or 令和"),
        ("27485", "serial number for 1975-04-01"),
        ("1999.1", "October"),
        ("1975-03-31T15:00:00Z", "time zone"),
        ("1975-02-29", "not in the calendar"),
        ("1975-13-01", "not in the calendar"),
        ("1975-04-00", "not in the calendar"),
        ("昭和0年4月1日", "not in the calendar"),
        ("令01.02.03", "令和 began on 2019-05-01"),
        ("平成元年1月7日", "平成 began on 1989-01-08"),
        ("令和元年4月", "令和 began"),
        ("1975-04", "names no day"),
        ("平成二十七年", "names no day"),
        ("来年", "not a date"),
    ],
)
def test_a_doubtful_date_is_refused_by_name(typed, cause):
    with pytest.raises(InputError) as refusal:
        parse_date(typed, "here")
    assert refusal.value.place == "here"
    assert typed in refusal.value.cause
    assert cause in refusal.value.cause


@given(st.dates(date(1900, 1, 1), date(2199, 12, 31)))
def test_a_printed_date_reads_back(day):
    assert parse_date(wareki(day)) == day
    assert parse_month(wareki_month(day)) == day.replace(day=1)


@pytest.mark.parametrize(
    "typed",
    ["1000000", "1,000,000円", "￥１，０００，０００", "\\1,000,000", "100万円", "1,000千円",
     "0.01億", "百万", "1 000 000", "1000000.00", "1e+06", "1.000000E+06"],
)  # fmt: skip
def test_spellings_of_a_million(typed):
    assert parse_number(typed) == 1_000_000


@pytest.mark.parametrize("typed", ["", "円", "-5", "1.5", "1.000", "1,00", "1.23E+06", "9" * 5000])
def test_a_doubtful_number_is_refused(typed):
    with pytest.raises(InputError, match="not a whole number"):
        parse_number(typed)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_decoding(encoding):
    text = "title: 髙橋の案①\nset:\n　受給資格期間: 一二〇\n"
    assert decode(text.encode(encoding)) == text


def test_a_damaged_byte_is_placed():
    with pytest.raises(InputError, match="draft, line 2: has bytes"):
        decode("受給資格期間\n".encode() + b"\xff", "draft")


def test_full_width_text():
    assert normalise("　３／５\u200b −１ ") == "3/5 -1"
