"""An import reads each cell of a record, or says that it does not."""

from datetime import date

import pytest

from statute.ledger import row
from statute.ledger.importers import import_records

BORN = date(1962, 8, 20)
SPELL = "H8.6.1,H11.6.1"
JOB = {row("厚生年金保険の被保険者", "1996-06-01", "1999-05-31")}
DEPENDANT = {
    row(fact, "1996-06-01", "1999-05-31")
    for fact in ("第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持")
}
PAID_THEN_EMPLOYED = {
    row("保険料納付済", "2019-02", "2019-02"),
    row("厚生年金保険の被保険者", "2019-03-01", "2019-03-31"),
}


def covers(found):
    assert [str(error) for error in found.errors] == []
    (ledger,) = found.ledgers
    return {each for each in ledger.rows if each.start != BORN}


@pytest.fixture
def spell(saved):
    def imported(scheme="", category="", employer=""):
        text = f"制度,種別,勤務先,取得日,喪失日\n{scheme},{category},{employer},{SPELL}\n"
        return import_records([saved(text)], BORN)

    return imported


@pytest.mark.parametrize("column", ["category", "employer"])
@pytest.mark.parametrize(
    "word", ["３号特例", "特例第三号", "第3号被保険者（特例）", "第3号特例納付"]
)
def test_category_3_notified_late_is_category_3(spell, column, word):
    assert covers(spell("国民年金", **{column: word})) == DEPENDANT


@pytest.mark.parametrize(
    "scheme",
    [
        *(
            "厚生年金（一般）",
            "公務員厚年",
            "私学厚生年金",
            "第3号厚生年金",
            "第４号厚生年金被保険者",
        ),
        *("国共済", "地方公務員共済組合", "私学共済", "共済年金", "国民年金第2号"),
    ],
)
def test_each_employees_scheme_is_employees_cover(spell, scheme):
    assert covers(spell(scheme)) == JOB


@pytest.mark.parametrize(
    "cells",
    [
        ("国年", "", "被扶養配偶者"),
        ("国年", "", "丙産業"),
        ("", "", "3号不該当"),
        ("国年", "任意加入せず", ""),
        ("厚年", "", "国民年金"),
        ("厚年", "", "未加入"),
        ("厚年", "全額免除", ""),
    ],
)
def test_a_cell_that_may_change_the_scheme_is_never_passed_over(spell, cells):
    (error,) = spell(*cells).errors
    assert "does not name one scheme" in error.cause
    assert all(cell in error.cause for cell in cells)


@pytest.mark.parametrize(
    ("cells", "rows", "unused"),
    [(("厚年", "5", "丙産業"), JOB, '"5"'), (("第3号", "", "丙産業"), DEPENDANT, '"丙産業"')],
)
def test_a_cell_that_is_not_used_is_noted(spell, cells, rows, unused):
    found = spell(*cells)
    assert covers(found) == rows
    assert any(unused in each and "not used" in each for each in found.assumptions)


def test_a_cell_under_no_heading_is_noted(saved):
    found = import_records([saved(f"制度,,取得日,喪失日\n厚年,脱退手当金,{SPELL}\n")], BORN)
    assert any("脱退手当金" in each for each in found.assumptions)


@pytest.mark.parametrize("amounts", ["240,,21960", ",500,", "24万円,,"])
def test_a_month_with_only_pay_is_employees_cover(saved, amounts):
    head = "年月,納付状況,標準報酬月額,標準賞与額,保険料納付額"
    text = f"{head}\nH31.2,納付済,,,16340\nH31.3,,{amounts}\nH31.4,,0,-,\n"
    found = import_records([saved(text)], BORN)
    assert covers(found) == PAID_THEN_EMPLOYED
    assert any("2019-03: has 標準報酬月額" in each for each in found.assumptions)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [("未納,240,", "contradicts"), (",,16340", "not the scheme"), (",不明,", "not a whole number")],
)
def test_an_amount_that_cannot_be_placed_is_refused(saved, cells, cause):
    text = f"年月,納付状況,標準報酬月額,保険料納付額\nH31.3,{cells}\n"
    (error,) = import_records([saved(text)], BORN).errors
    assert cause in error.cause


@pytest.mark.parametrize(
    "head",
    [
        "年月,国民年金,厚生年金保険,\n（和暦）,納付状況,加入区分,標準報酬月額",
        "氏名,丁\n,国民年金（第1号・第3号）,厚生年金保険,\n年月,納付状況,加入区分,標準報酬月額",
        "年月,納付状況,加入区分,標準報酬月額\n,,,（千円）",
        "年月,国民年金,厚生年金,\n,納付状況,加入区分,標準報酬\n,,,月額（千円）",
    ],
)
@pytest.mark.parametrize("separator", [",", "\t"])
def test_headings_over_several_rows(saved, head, separator):
    text = f"{head}\nH31.2,納付済,,\nH31.3,,厚年,240\n".replace(",", separator)
    assert covers(import_records([saved(text)], BORN)) == PAID_THEN_EMPLOYED


@pytest.mark.parametrize(
    "head", ["加入\t資格取得\t資格喪失\n制度\t年月日\t年月日", "制度\t加入期間\t\n\t取得日\t喪失日"]
)
def test_a_heading_that_is_split_between_two_rows(saved, head):
    assert covers(import_records([saved(f"{head}\n厚年\tH8.6.1\tH11.6.1\n")], BORN)) == JOB


def test_merged_headings_in_a_workbook(workbook):
    def merge(book):
        for cells in ("A1:A2", "C1:D1"):
            book.active.merge_cells(cells)

    rows = [
        ["年月", "国民年金", "厚生年金保険"],
        ["", "納付状況", "加入区分", "標準報酬月額"],
        ["H31.2", "納付済"],
        ["H31.3", "", "", 240],
    ]
    assert covers(import_records([workbook(rows, merge)], BORN)) == PAID_THEN_EMPLOYED


def test_a_first_record_with_a_bad_date_is_not_taken_for_headings(saved):
    (error,) = import_records([saved("年月,納付状況\n先月,国民年金\nH31.3,納付済\n")], BORN).errors
    assert error.place.endswith("row 2")
