"""Quantities as statutes write them, and finding them in a text."""

from datetime import date
from fractions import Fraction

import pytest

from statute.bill import numerals
from statute.bill.mentions import occurrences
from statute.bill.papers import cost_statement


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("十年", "二十年"),
        ("十年", "平成十年"),
        ("一年", "一年六月"),
        ("四分の三", "保険料四分の三免除期間"),
        ("百円", "七十八万九百円"),
        ("千分の五", "千分の五・四八一"),
    ],
)
def test_words_are_not_found_inside_other_quantities_or_names(words, text):
    assert not list(occurrences(words, text))


@pytest.mark.parametrize(
    ("form", "value", "words"),
    [
        (numerals.yen, 780_900, "七十八万九百円"),
        (numerals.yen, Fraction(1, 2), "五十銭"),
        (numerals.table_yen, 120_000, "一二〇、〇〇〇円"),
        (numerals.age, 65 + Fraction(4, 12), "六十五歳四月"),
        (numerals.period, 18, "一年六月"),
        (numerals.fraction, Fraction(3, 4), "四分の三"),
        (numerals.hundredths, Fraction(5, 4), "百分の百二十五"),
        (numerals.decimal, Fraction(981, 1000), "〇・九八一"),
        (numerals.decimal, 1, "一"),
        (numerals.thousandths, Fraction(4, 1000), "千分の四"),
        (numerals.thousandths, Fraction(5481, 10**6), "千分の五・四八一"),
        (numerals.fiscal_year, 2019, "令和元年度"),
        (
            numerals.prose_in_kanji,
            "2036年度に269,600円の45/40倍",
            "令和十八年度に二十六万九千六百円の四十分の四十五倍",
        ),
        (numerals.day_in_kanji, date(2019, 10, 1), "令和元年十月一日"),
        (numerals.official, "R1-9附則2条1項", "令和元年法律第九号附則第二条第一項"),
        (numerals.official, "36条の3、令5条の4", "第三十六条の三、国民年金法施行令第五条の四"),
    ],
)
def test_quantities_are_written_as_in_statutes(form, value, words):
    assert form(value) == words


@pytest.mark.parametrize(
    ("first_year", "steady", "sums"),
    [
        (1.23e9, 2.19e12, "初年度約十二億円、平年度約二兆二千億円"),
        (0, 4.56e10, "平年度約四百六十億円"),
        (-1e9, -5e10, None),
    ],
)
def test_only_money_that_is_needed_is_stated(first_year, steady, sums):
    assert cost_statement(first_year, steady) == (
        sums and f"本案施行に要する経費としては、{sums}の見込みである。"
    )
