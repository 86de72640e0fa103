"""A row with no effect, or a life outside the model, gets a message."""

import pytest

from statute.errors import InputError
from statute.evaluate.warnings import warnings_for
from statute.language import speaking
from statute.versions.articles import articles
from statute.versions.cautions import cautions
from tests.versions.lives import law, life, paid_up

BIRTH = "1970-04-02"
REFUSED = "the application is not granted"
RICH = "前年の所得 2020-01 - 9000000"
YOUNG_DISABLED = ("初診日 1988-01-10", "障害等級二級 1988-01-10")
SPOUSE_WORKS = "配偶者.厚生年金保険の被保険者 1990-04-01"
DEPENDANT = (
    "第二号被保険者の配偶者 1995-04-01",
    "主に第二号被保険者の収入により生計維持 1995-04-01",
)

CASES = {
    "paid while an employee": (
        life(BIRTH, "厚生年金保険の被保険者 2000-01-01", "保険料納付済 1999-12 2000-02"),
        "保険料納付済 (2000-01..2000-02) has no effect",
    ),
    **{
        f"{fact} on a high income": (life(BIRTH, f"{fact} 2020-01 2020-01", RICH), REFUSED)
        for fact in (
            "保険料全額免除",
            "保険料四分の三免除",
            "保険料半額免除",
            "保険料四分の一免除",
            "保険料免除_学生",
            "保険料納付猶予",
        )
    },
    "statutory exemption at 18": (life(BIRTH, "保険料法定免除 1988-04 1988-05"), REFUSED),
    "a birth before the exemption began": (
        life(BIRTH, "保険料産前産後免除 2000-01 2000-04"),
        REFUSED,
    ),
    "a rest with no exemption": (life(BIRTH, "残余の額納付済 2020-01 2020-01"), "no partial"),
    "paying back an unpaid month": (life(BIRTH, "追納済 2020-01 2020-01"), "not exempt months"),
    "an additional premium alone": (
        life(BIRTH, "付加保険料納付済 2020-01 2020-01"),
        "needs a paid",
    ),
    "volunteering while insured": (
        life(BIRTH, "任意加入 2000-01-01 2000-12-31"),
        "cannot be a vol",
    ),
    "a claim at 59": (paid_up(BIRTH, "老齢基礎年金請求日 2030-03-31"), "needs age 60"),
    "deferral at 65": (paid_up(BIRTH, "支給繰下げ申出日 2035-06-01"), "deferral needs"),
    "support without a marriage": (
        life(BIRTH, "主に第二号被保険者の収入により生計維持 2000-01-01"),
        "without 第二号被保険者の配偶者",
    ),
    "income of no spouse": (life(BIRTH, f"配偶者.{RICH}"), "needs 配偶者がいる"),
    "income of no householder": (life(BIRTH, f"世帯主.{RICH}"), "needs 世帯主が本人以外"),
    "an exception for a resident": (
        life(BIRTH, "国内居住要件の例外 2021-01-01"),
        "for people abroad",
    ),
    "an excluded national": (life(BIRTH, "適用除外者 2021-01-01"), "only foreign nationals"),
    "resident before birth": (life(BIRTH, "日本国内に住所を有する 1960-01-01"), "before 生年月日"),
    "employed before birth": (
        life(BIRTH, "厚生年金保険の被保険者 1960-01-01 1961-01-01"),
        "before 生年月日",
    ),
    "employed after death": (
        life(BIRTH, "死亡日 2000-01-01", "厚生年金保険の被保険者 2001-01-01"),
        "after 死亡日",
    ),
    "a rest with a full exemption": (
        life(BIRTH, "保険料全額免除 2020-01 2020-01", "残余の額納付済 2020-01 2020-01"),
        "count as fully exempt",
    ),
    "fifteen years as an employee from 35, born in 1946": (
        life("1946-06-15", "厚生年金保険の被保険者 1981-06-01 1996-05-31"),
        "S60-34附則12条",
    ),
    "a spouse born in 1960": (paid_up("1960-04-02", "配偶者がいる 1990-01"), "振替加算"),
    "voluntary months past 480": (
        paid_up(BIRTH, "任意加入 2030-04-01 2031-03-31", "保険料納付済 2030-04 2031-03"),
        "once 480 months are paid",
    ),
    "an employee past 65 with a right from other months": (
        paid_up(BIRTH, "厚生年金保険の被保険者 2034-01-01 2037-03-31"),
        "附則3条",
    ),
    "a claim at 81": (paid_up(BIRTH, "老齢基礎年金請求日 2051-06-01"), "time-barred"),
    "an award with no grade": (life(BIRTH, "障害基礎年金の受給権者 2000-01-01"), "at grade 2"),
    "a request to defer at 82": (paid_up(BIRTH, "支給繰下げ申出日 2052-06-01"), "time-barred"),
    "a disability claimed after ten years": (
        life(BIRTH, *YOUNG_DISABLED, "障害基礎年金請求日 2000-06-01"),
        "time-barred",
    ),
    "a wife born in 1950, with a wedding day alone": (
        paid_up("1950-04-02", "婚姻日 1975-04-01"),
        "振替加算",
    ),
    "a dependant whose spouse turns 65": (
        life(BIRTH, *DEPENDANT, "配偶者.生年月日 1960-08-20"),
        "(2025-08-19..2030-03-31) has no effect",
    ),
    "a spouse's job with no wedding": (life(BIRTH, SPOUSE_WORKS), "needs 婚姻日"),
    "married to an employee, with no word of support": (
        life(BIRTH, SPOUSE_WORKS, "婚姻日 1995-04-01"),
        "gives no category 3",
    ),
    "a divorce before the wedding": (
        life(BIRTH, "婚姻日 2005-04-01", "離婚日 2000-04-01"),
        "earlier marriage",
    ),
    "the work of two spouses": (
        life(
            "1960-06-10",
            "保険料納付済 1980-06 2020-05",
            "前の婚姻期間 1987-04-01 1995-03-31",
            "婚姻日 2000-04-01",
            "配偶者.生年月日 1957-09-10",
            "配偶者.厚生年金保険の被保険者 1980-04-01 2018-03-31",
        ),
        "last spouse",
    ),
    "追納 with no day": (
        life(
            BIRTH,
            "保険料全額免除 2020-01 2020-01",
            "追納済 2020-01 2020-01",
            "追納までの月数 2020-01 2020-01 60",
        ),
        "追納日",
    ),
    **{
        f"{fact} too late": (
            life(BIRTH, f"{fact} 2020-01 2020-01", f"{delay} 2020-01 2020-01 130"),
            "after the time limit",
        )
        for fact, delay in (
            ("保険料納付済", "納付までの月数"),
            ("残余の額納付済", "納付までの月数"),
            ("追納済", "追納までの月数"),
        )
    },
    "voluntary cover in default for years": (paid_up(BIRTH, "任意加入 2030-04-01"), "has lapsed"),
    "a half exemption refused, with a dependant": (
        life(
            BIRTH,
            "保険料半額免除 2024-01 2024-12",
            "前年の所得 2024-01 - 1700000",
            "扶養親族等の数 2024-01 - 1",
        ),
        "raise the income limit",
    ),
    "a wife who defers 振替加算 alone": (
        life(
            "1961-09-20", "振替加算の対象 2026-09-19", "支給繰下げ申出日 2029-10-01", resident=False
        ),
        "cannot be deferred",
    ),
    "a national who claims 脱退一時金": (
        paid_up(BIRTH, "脱退一時金請求日 2013-06-01"),
        "the claim needs a foreign national",
    ),
    "a foreigner who leaves after three years": (
        life(
            BIRTH,
            f"日本国籍を有しない {BIRTH}",
            "日本国内に住所を有する 2010-04-01 2013-03-31",
            "保険料納付済 2010-04 2013-03",
            resident=False,
        ),
        "脱退一時金",
    ),
    "voluntary months past 480, exempt months weighed": (
        life(
            BIRTH,
            "保険料納付済 1990-04 2028-03",
            "保険料半額免除 2028-04 2030-03",
            "残余の額納付済 2028-04 2030-03",
            "任意加入 2030-04-01 2031-04-30",
            "保険料納付済 2030-04 2031-04",
        ),
        "partly exempt months bring the end",
    ),
    "a voluntary member in default falls ill": (
        paid_up(BIRTH, "任意加入 2030-04-01", "初診日 2031-01-10"),
        "ends on default",
    ),
    "a disaster, and a spouse with an income": (
        life(
            BIRTH,
            *(f"{fact} 2024-01 2024-12" for fact in ("保険料全額免除", "天災等", "配偶者がいる")),
            f"配偶者.{RICH}",
        ),
        "whole household",
    ),
    "a foreigner who came at 52": (
        life(
            BIRTH,
            f"日本国籍を有しない {BIRTH}",
            "日本国内に住所を有する 2022-04-01",
            resident=False,
        ),
        "permanent resident",
    ),
    "a widow of 64": (
        paid_up(
            "1962-05-10",
            *(f"{fact} 2000-05-05" for fact in ("婚姻日", "配偶者が妻", "配偶者の生計を維持")),
            "配偶者.生年月日 1960-03-03",
            "死亡日 2024-06-15",
        ),
        "nine months",
    ),
    "a widow who is taken to be supported": (
        paid_up(
            "1962-05-10", "婚姻日 2000-05-05", "配偶者.生年月日 1965-03-03", "死亡日 2024-06-15"
        ),
        "supported wife",
    ),
    "an employee's children from 2028": (
        life(
            BIRTH,
            "厚生年金保険の被保険者 1990-04-01",
            "死亡日 2027-06-15",
            "加算対象の子の数 2020-01 2035-03 2",
        ),
        "加算が停止される子の数",
    ),
    "no residence row": (life(BIRTH, *DEPENDANT, resident=False), "read as living abroad"),
    "a first visit under the old Act": (life("1950-04-02", "初診日 1980-01-01"), "old Act"),
    "a death under the old Act": (life("1950-04-02", "死亡日 1980-01-01"), "old Act"),
}


@pytest.mark.parametrize(("ledger", "words"), CASES.values(), ids=CASES)
def test_the_message_is_given_in_both_languages(ledger, words):
    english = warnings_for(law("current"), ledger)
    assert any(words in message for message in english), english
    with speaking("ja"):
        japanese = warnings_for(law("current"), ledger)
    assert len(japanese) == len(english)
    assert not set(japanese) & set(english)


def test_every_caution_has_a_case():
    given = [
        message for ledger, _ in CASES.values() for message in warnings_for(law("current"), ledger)
    ]
    for each in cautions(law("current")):
        fact, words = each.fact.node.data, str(each.message)
        assert any(f": {fact} " in message and words in message for message in given), (fact, words)


# Each article with an omission: the case that is warned of it, or None if no ledger could show it.
OMISSIONS = {
    "18条": "a claim at 81",
    **dict.fromkeys(
        ("27条の6", "29条の2", "36条の5", "R7-74附則4条"), "an employee's children from 2028"
    ),
    "附則3条": "an employee past 65 with a right from other months",
    "附則5条": "voluntary months past 480, exempt months weighed",
    "附則9条の3の2": "a foreigner who leaves after three years",
    "S60-34附則8条": "a foreigner who came at 52",
    "S60-34附則15条": "a wife who defers 振替加算 alone",
    "S60-34附則12条": "fifteen years as an employee from 35, born in 1946",
}
NO_LEDGER_SHOWS = (
    "27条の2 27条の4 33条の2 34条 36条 36条の2 37条の2 39条の2 40条 41条 51条 52条の3 85条 87条 88条 90条 "
    "88条の3 89条 93条 94条 102条 16条の2 S60-34附則14条"
)


def test_every_omission_is_warned_of_or_cannot_show_on_a_ledger():
    partly = {each.number for each in articles() if each.gap}
    assert partly <= {*OMISSIONS, *NO_LEDGER_SHOWS.split()}
    assert set(OMISSIONS) <= {each.number for each in articles()}
    assert set(OMISSIONS.values()) <= set(CASES)


@pytest.mark.parametrize(
    "rows",
    [
        (),
        ("老齢基礎年金請求日 2031-04-01",),
        ("老齢基礎年金請求日 2043-04-01",),
        ("支給繰下げ申出日 2040-04-01",),
    ],
)
def test_an_ordinary_life_gets_none(rows):
    assert warnings_for(law("current"), paid_up(BIRTH, *rows)) == []


def test_residence_that_changes_nothing_is_not_missed():
    employee = life(BIRTH, "厚生年金保険の被保険者 1988-04-01 2035-03-31", resident=False)
    assert warnings_for(law("current"), employee) == []


def test_the_480_month_rule_dates_from_2005():
    early = paid_up("1938-05-10", "任意加入 1998-05-09 2003-05-08", "保険料納付済 1998-05 2003-04")
    assert warnings_for(law("current"), early) == []


def test_a_birth_under_the_old_act_is_refused():
    with pytest.raises(InputError, match="S60-34附則31条"):
        life("1926-04-01")
