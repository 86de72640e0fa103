"""`statute schedule`, `statute simulate` and `statute operations`."""

import json

import pytest

from statute.ledger import Ledger, read_ledgers, to_csv
from tests.versions.lives import ROOT, life, paid_up

LADY_A = ROOT / "examples/lady_a.csv"
STUDENT = life("1995-04-02", "学生等 2018-04 2019-03", "保険料納付済 2019-04 2055-03")


@pytest.fixture
def two_people(tmp_path):
    path = tmp_path / "people.csv"
    path.write_text(to_csv([STUDENT, Ledger("Y", paid_up("1960-04-02").rows)]), encoding="utf-8")
    return path


def months_of(ran):
    return {each.pop("month"): [*each.values()] for each in json.loads(ran.out)["months"]}


def test_lady_as_life_month_by_month(statute):
    ran = statute("schedule", LADY_A, "--version=book", "--year=2018", "--format=json")
    months = months_of(ran)
    assert (min(months), max(months)) == ("1975-05", "2045-05")
    assert months["1975-05"] == [1, "学生納付特例", 0, False, None, 0]
    assert months["1977-04"] == [2, "納付済", 0, False, None, 0]
    assert months["1999-12"] == [1, "納付済", 13_300, True, None, 0]
    assert months["2000-04"] == [1, "納付済", 13_300, True, None, 0]
    assert months["2007-04"] == [1, "半額免除", 7_050, True, None, 0]
    assert months["2020-06"] == [None, None, 0, False, "老齢基礎年金", 0]
    assert months["2020-08"][-1] == 716_000 // 6
    paid = 64 * 13_300 + 12 * 13_580 + 10 * 13_860 + 2 * 6_930 + 10 * 7_050
    assert json.loads(ran.out)["premiums_paid"] == paid


def test_a_schedule_ends_with_the_payment_after_death_and_says_what_it_cannot_price(
    statute, tmp_path
):
    ledger = life("1960-04-02", "遺族基礎年金の受給権者 2020-01-10", "死亡日 2020-04-10")
    (tmp_path / "x.csv").write_text(to_csv([ledger]), encoding="utf-8")
    ran = statute(
        "schedule", tmp_path / "x.csv", "--version=current", "--from=2020-02", "--format=json"
    )
    assert months_of(ran) == {
        "2020-02": [1, "未納", 16_410, False, "遺族基礎年金", 0],
        "2020-03": [1, "未納", 16_410, False, "遺族基礎年金", 0],
        "2020-04": [None, None, 0, False, "遺族基礎年金", None],
        "2020-05": [None, None, 0, False, None, None],
    }
    assert "ledger of the deceased" in ran.err


def test_a_schedule_as_text_and_as_a_table(statute, tmp_path):
    span = ("schedule", LADY_A, "--version=current", "--from=平成19年4月", "--to=2007-05")
    assert "平成19年5月" in statute(*span, "--lang=ja").out
    assert "14,100 yen" in statute(*span, "--output", tmp_path / "a.csv").out
    lines = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[1:] == [f"2007-0{n},1,半額免除,7050,True,,0" for n in (4, 5)]


def test_steps_are_applied_in_order_and_everyone_is_written(statute, two_people, tmp_path):
    steps = ("exempt-student 2018年度", "pay-back 2018-04..2018-09 on 2026-05-01")
    command = ("simulate", two_people, *steps, "--version=current", "--year=2026", "--id=X")
    result = json.loads(statute(*command, "--output", tmp_path / "new.csv", "--format=json").out)
    assert [(each["premiums"], each["surcharge"]) for each in result["steps"]] == [
        (0, 0),
        (98_040, 3_360),
    ]
    assert result["before"]["老齢基礎年金額"] == 847_300 * 432 // 480
    assert result["after"]["老齢基礎年金額"] == 847_300 * 438 // 480
    changed, other = read_ledgers(tmp_path / "new.csv")
    delays = [each.value for each in changed.rows if each.fact.name == "追納までの月数"]
    assert delays == list(range(97, 91, -1))
    assert [each.value for each in changed.rows if each.fact.name == "追納日"] == [2026_05_01]
    assert len(changed.rows) == len(STUDENT.rows) + 3 + len(delays)
    assert other == read_ledgers(two_people)[1]
    assert "773,161 yen" in statute(*command).out


def test_a_refused_step_writes_nothing(statute, two_people, tmp_path):
    steps = ("pay 2015-04", "pay 2019-03..2019-04")
    ran = statute(
        "simulate",
        two_people,
        *steps,
        "--version=current",
        "--id=X",
        "--output",
        tmp_path / "new.csv",
    )
    assert (ran.code, ran.out) == (2, "")
    assert "pay 2019-04..2019-04: already paid" in ran.err
    assert not (tmp_path / "new.csv").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["schedule"], "--id"),
        (["schedule", "--id=Z"], "nobody with the id Z"),
        (["schedule", "--id=X", "--from=2020-05", "--to=2020-04"], "ends before it starts"),
        (["schedule", "--id=X", "--to=1980-01"], "ends before it starts"),
        (["schedule", "--id=X", "--to=2500-01"], "2199"),
        (["schedule", "--id=X", "--from=soon"], "--from"),
        (["schedule", "--id=X", "--output=LEDGER"], "is an input"),
        (["simulate", "pay 2015-04", "--id=X", "--output=LEDGER"], "is an input"),
        (["simulate", "pay 2015-04", "--id=X", "--output=LEDGER.xlsx"], ".csv"),
    ],
)
def test_bad_input_is_explained(statute, two_people, arguments, words):
    command, *rest = (each.replace("LEDGER", str(two_people)) for each in arguments)
    ran = statute(command, two_people, *rest, "--version=current")
    assert (ran.code, ran.out) == (2, "")
    assert words in ran.err


def test_the_operations_are_proved_from_the_command_line(statute):
    command = ("operations", "book", "--only=postpone", "--no-cache", "--jobs=1")
    ran = statute(*command, "--format=json")
    assert (ran.code, [each["verdict"] for each in json.loads(ran.out)["claims"]]) == (
        0,
        ["proved"] * 2,
    )
    assert statute(*command, "--budget=1").code == 3
    assert statute("operations", "book", "--only=pai").code == 2
