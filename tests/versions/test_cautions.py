"""A row with no effect, or a life outside the model, gets a message."""

import pytest

from statute.errors import InputError
from statute.evaluate.warnings import warnings_for
from statute.language import speaking
from statute.versions.cautions import cautions
from tests.versions.lives import law, life, paid_up

BIRTH = "1970-04-02"
REFUSED = "the application is not granted"
RICH = "前年の所得 2020-01 - 9000000"
YOUNG_DISABLED = ("初診日 1988-01-10", "障害等級二級 1988-01-10")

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
    "twenty years as an employee, born in 1950": (
        life("1950-04-02", "厚生年金保険の被保険者 1970-04-01 1990-03-31"),
        "S60-34附則12条",
    ),
    "a spouse born in 1960": (paid_up("1960-04-02", "配偶者がいる 1990-01"), "振替加算"),
    "voluntary months past 480": (
        paid_up(BIRTH, "任意加入 2030-04-01 2031-03-31", "保険料納付済 2030-04 2031-03"),
        "ends at 480 months",
    ),
    "an employee past 65 with a right from other months": (
        paid_up(BIRTH, "厚生年金保険の被保険者 2034-01-01 2037-03-31"),
        "附則3条",
    ),
    "a claim at 81": (paid_up(BIRTH, "老齢基礎年金請求日 2051-06-01"), "time-barred"),
    "a disability with no award on record": (life(BIRTH, *YOUNG_DISABLED), "award on record"),
    "a disability before 20": (life(BIRTH, *YOUNG_DISABLED), "36の3"),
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


def test_a_birth_under_the_old_act_is_refused():
    with pytest.raises(InputError, match="S60-34附則31条"):
        life("1926-04-01")
