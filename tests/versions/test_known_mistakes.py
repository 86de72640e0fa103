"""Kinds of fault that other calculators have had, each with where it was reported."""

from datetime import date
from fractions import Fraction

import pytest

from statute.evaluate import value_of
from statute.versions.basis import 到達日
from tests.versions.lives import ask, life, paid_up, run


def test_no_supplement_without_its_pension():
    """project-inclusive/OpenFisca-Japan b6e3807"""
    short = life(
        "1970-04-02", run("保険料納付済", "1990-04", 60), run("付加保険料納付済", "1990-04", 60)
    )
    assert ask(short, "付加保険料納付済期間") == ["1990-04..1995-03"]
    assert ask(short, "付加年金額") == 0
    assert ask(paid_up("1970-04-02", "加算対象の子の数 2000-01 - 1"), "障害基礎年金額") == 0


def test_a_ceiling_is_not_off_by_one_yen():
    """project-inclusive/OpenFisca-Japan e3f51c6. test_premiums.py does so for every ceiling."""
    incomes = (f"前年の所得 2022-0{n} 2022-0{n} {669_998 + n}" for n in (1, 2, 3))
    ledger = life("1990-04-02", "保険料全額免除 2022-01 2022-03", *incomes)
    assert ask(ledger, "保険料免除期間") == ["2022-01..2022-02"]


def test_the_year_of_an_exemption_turns_in_july():
    """IkumaTadokoro/quitcost#164. A ledger dates an income by the months that it is tested for."""
    earned_in_2020, earned_in_2021 = "2021-07 2022-06 3000000", "2022-07 2023-06 0"
    rows = (
        f"前年の所得 {earned_in_2020}",
        f"前年の所得 {earned_in_2021}",
        "保険料全額免除 2022-04 2022-08",
    )
    assert ask(life("1990-04-02", *rows), "保険料免除期間") == ["2022-07..2022-08"]


@pytest.mark.parametrize(
    ("birth", "reaches_65", "first_paid"),
    [
        ("1970-04-01", date(2035, 3, 31), "2035-04.."),
        ("1960-01-01", date(2024, 12, 31), "2025-01.."),
    ],
)
def test_someone_born_on_the_first_is_a_month_ahead(birth, reaches_65, first_paid):
    """cfpb/retirement#136, #140"""
    assert value_of(到達日(65), life(birth)) == reaches_65
    assert ask(paid_up(birth), "老齢基礎年金の支給期間") == [first_paid]


def test_deferral_counts_months_and_not_years():
    """cfpb/retirement#126"""
    may, june = (paid_up("1960-04-02", f"支給繰下げ申出日 2027-0{n}-10") for n in (5, 6))
    assert Fraction(ask(june, "増額率")) - Fraction(ask(may, "増額率")) == Fraction(7, 1000)


@pytest.mark.parametrize(("months", "yen"), [(420, 682_588), (300, 487_563)])
def test_half_a_yen_rounds_up_and_not_to_even(months, yen):
    """project-inclusive/OpenFisca-Japan#156"""
    ledger = life("1951-04-08", run("保険料納付済", "1971-04", months))
    assert ask(ledger, "老齢基礎年金額", year=2016) == yen
