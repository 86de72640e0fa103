"""What a rule can say of definitions, figures, months, children and other readings of the law."""

from datetime import date
from fractions import Fraction

import pytest

from statute.drafts import load_version
from statute.evaluate import value_of
from tests.versions.lives import life

HEAD = "base: current\neffective: 2030-04-01\n"
PERSON = life(
    "1980-05-10",
    "初診日 2008-06-01",
    "子1.生年月日 2005-01-15",
    "子2.生年月日 2012-01-15",
    "保険料納付済 2000-05 2001-04",
)


def rules(text, more=""):
    return f"{HEAD}rules:\n{more}  試算: {text}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("甲 = 2 + 3; 乙 = 甲 * 甲; 乙 - 甲", 20),
        ("甲＝２；甲×３", 6),
        # The weight was a third until March 2009, and is a half since.
        ("全額免除の反映割合.on(初診日)", Fraction(1, 3)),
        ("全額免除の反映割合.on(law_day)", Fraction(1, 2)),
        ("全額免除の反映割合.before(2009-04-01).on(law_day)", Fraction(1, 3)),
        ("全額免除の反映割合.since(2009-04-01).on(初診日)", Fraction(1, 2)),
        ("全額免除の反映割合.monthly.at(2009-03-31)", Fraction(1, 3)),
        ("全額免除の反映割合.each(全額免除の反映割合 * 6).at(2009-04-01)", 3),
        ("甲 = 全額免除の反映割合 * 6; 全額免除の反映割合.applied(初診日, 甲) + 甲", 2 + 3),
        ("sum_of(each_child(1 if 子.生年月日 < 2010-01-01 else 0), 10)", 11),
        ("月数(保険料納付済期間)", 12),
        ("supposing(月数(保険料納付済期間), 保険料納付済 = NO_MONTHS)", 0),
        ("supposing(月数(actual(保険料納付済期間)), 保険料納付済 = NO_MONTHS)", 12),
        ("特定扶養親族等の数.配偶者.at(2023-01-01)", 0),
        ("1 if reads_a_month else 2", 2),
        ("属月(翌年度の初日(初診日)) - 属月(初診日)", 10),
    ],
)
def test_a_number(write, text, expected):
    assert value_of(load_version(write(rules(text)))["試算"], PERSON) == expected


def test_recorded_is_the_fact_as_the_ledger_gives_it(write):
    law = load_version(write(f"{HEAD}rules:\n  加算対象の子の数: recorded(加算対象の子の数)\n"))
    newborn = life("2000-01-01", "子1.生年月日 2029-01-15")
    children = value_of(law["加算対象の子の数"], newborn)
    assert [children.at(date(2030, month, 1)) for month in (3, 4)] == [1, 0]


def test_as_enacted_is_not_reached_by_the_draft(write):
    text = rules(
        "月数(as_enacted(保険料納付済期間)) - 月数(保険料納付済期間)", "  保険料納付済期間: 廃止\n"
    )
    paying = life("2010-05-10", "保険料納付済 2031-01 2031-12")
    assert value_of(load_version(write(text))["試算"], paying) == 12


def test_by_month_takes_each_months_figures_and_wording(write):
    more = "  単価: 100円\n  月の額: 単価 * 2 if reads_a_month else 0\n"
    law = load_version(write(rules("by_month(月の額)", more) + "set: {単価: {2035-04-01: 150}}\n"))
    months = value_of(law["試算"], PERSON)
    assert [months.at(date(2035, month, 1)) for month in (3, 4)] == [200, 300]


def test_a_drafts_own_name_comes_before_a_word_of_the_language(write):
    more = "  受給権月: 3か月\n  actual: 4か月\n"
    assert value_of(load_version(write(rules("受給権月 + actual", more)))["試算"], PERSON) == 7


def nested(form, times):
    text = "1"
    for _ in range(times):
        text = form.format(text)
    return text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("満額 = 1; 満額", "cannot name a part"),
        ("甲 = 1; 甲 = 2; 甲", "cannot name a part"),
        ("甲 = 乙; 乙 = 1; 甲", "used before it is defined"),
        ("甲 = 甲 + 1; 甲", "used before it is defined"),
        ("甲 = 1;", "cannot be read"),
        ("甲 = 満額 + 学生等; 甲", '"満額 + 学生等" has operands that do not fit'),
        ("甲 = 6か月; 支給開始年齢 + 甲", "where an age belongs"),
        ("満額の基準額.on", "needs a date"),
        ("満額の基準額.on(1)", "do not fit"),
        ("満額の基準額.before(初診日).on(初診日)", "must be fixed"),
        ("満額の基準額.each(満額の基準額, 1)", "cannot be used in this way"),
        ("満額の基準額.each(存在しない名前)", "is not a fact or an operator"),
        ("子.生年月日", "cannot be used in this way"),
        ("each_child(1)", "cannot be used in this way"),
        ("recorded(満額)", "cannot be used in this way"),
        ("recorded(子を養育)", "only for a provision that has a fact's name"),
        ("rates.childs", "is not a published rate"),
        ("supposing(満額, 初診日 = NEVER)", "is no provision"),
        ("by_month(学生等)", "do not fit"),
        ("複利現価率(前納の月数, -2)", "do not fit"),
        (nested("sum_of(each_child({}))", 8), "built too many times"),
        (nested("保険料の基準額.applied(初診日, {})", 4), "built too many times"),
        ("supposing(試算, 改定率 = 1)", "too"),
    ],
)
def test_a_refusal_says_what_is_wrong(refusal, text, message):
    assert message in refusal(rules(text))
