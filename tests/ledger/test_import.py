import csv
import json
from datetime import date

import openpyxl
import pytest

from statute.evaluate import evaluate, to_json
from statute.ledger import read_ledgers, row
from statute.ledger.importers import import_records
from statute.versions import version

GRID = "年度," + ",".join(f"{month}月" for month in [*range(4, 13), 1, 2, 3]) + "\n"
PERIODS = "制度,資格取得年月日,資格喪失年月日\n"


@pytest.fixture
def imported(saved):
    def run(*contents, birth=date(1970, 4, 2), **options):
        paths = [saved(content, f"record{n}.csv") for n, content in enumerate(contents)]
        return import_records(paths, birth, **options)

    return run


def result(ledger, provision):
    return to_json(evaluate(version("pre_art7", 2018), ledger, [provision])[provision])


@pytest.mark.parametrize("names", [["monthly_grid.csv"], ["periods.csv", "monthly_grid.csv"]])
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_lady_a_from_her_records(names, suffix, examples, statute, tmp_path):
    output = tmp_path / f"a.{suffix}"
    records = [examples / "records" / name for name in names]
    ran = statute("import", *records, "--output", output, "--format", "json")
    assert any("lives in Japan" in each for each in json.loads(ran.out)["assumptions"])
    (ledger,) = read_ledgers(output)
    assert ledger.id == "A"
    assert result(ledger, "老齢基礎年金額") == 714_358
    assert result(ledger, "老齢基礎年金受給権発生日") == "2020-05-09"


def test_the_day_of_loss_is_outside_the_job(imported):
    (ledger,) = imported(PERIODS + "厚年,平成25年4月1日,平成25年6月30日\n").ledgers
    assert row("厚生年金保険の被保険者", "2013-04-01", "2013-06-29") in ledger.rows
    assert result(ledger, "第二号被保険者期間") == ["2013-04..2013-05"]


@pytest.mark.parametrize("lost", ["平成61年12月31日", ""])
@pytest.mark.parametrize(("paid", "months", "said"), [(True, 480, "as paid"), (False, 0, "UNPAID")])
def test_category_1_says_nothing_of_payment(lost, paid, months, said, imported):
    record = PERIODS + f"国民年金,平成21年12月31日,{lost}\n"
    found = imported(record, birth=date(1990, 1, 1), assume_paid=paid)
    assert result(*found.ledgers, "受給資格月数") == months
    assert any("2009-12..2049-11" in each and said in each for each in found.assumptions)


def test_a_grid_overrides_the_assumption_of_payment(imported):
    periods, grid = PERIODS + "国年,H12.4.1,H12.8.1\n", GRID + "平成12年度,,未納\n"
    (ledger,) = imported(periods, grid, assume_paid=True).ledgers
    assert result(ledger, "保険料納付済期間") == ["2000-04..2000-04", "2000-06..2000-07"]


def test_a_month_with_a_short_job_goes_by_its_last_category(imported):
    record = PERIODS + "厚年,2000/4/3,2000/4/10\n国年,2000/4/10,2000/6/1\n"
    (ledger,) = imported(record, assume_paid=True).ledgers
    assert result(ledger, "保険料納付済期間") == ["2000-04..2000-05"]


@pytest.mark.parametrize("year", ["平成31年度", "令和元年度(49歳)", "R1", "2019"])
def test_january_is_in_the_next_calendar_year(year, imported):
    (ledger,) = imported(GRID + year + "," * 9 + "納付済,A\n合計,2\n").ledgers
    assert result(ledger, "保険料納付済期間") == ["2019-12..2020-01"]


def test_a_grid_of_calendar_years(imported):
    found = imported("年," + ",".join(map(str, range(1, 13))) + "\n2019,納付済\n")
    assert result(*found.ledgers, "保険料納付済期間") == ["2019-01..2019-01"]
    assert "calendar year" in found.assumptions[0]


def test_each_status_counts_as_the_record_counts_it(imported):
    cells = "納付済,半額免除,半額未納,学特,合算,確認中,産前産後,Y,シ,+,/,厚年"
    found = imported(GRID + f"2019,{cells}\n", birth=date(1990, 4, 2))
    (ledger,) = found.ledgers
    paid = ["2019-04..2019-04", "2019-10..2019-10", "2019-12..2020-01", "2020-03..2020-03"]
    assert result(ledger, "保険料納付済期間") == paid
    assert result(ledger, "保険料免除期間") == [f"2019-{m}..2019-{m}" for m in ("05", "07", "11")]
    assert result(ledger, "合算対象期間") == ["2019-08..2019-08"]
    said = "\n".join(found.assumptions)
    assert '2019-09: "確認中"' in said
    assert "2020-02: / marks" in said
    assert "2010-04..2019-03, 2020-04..2050-03: no record" in said


def test_payment_after_sixty_is_voluntary(imported):
    found = imported(GRID + "2015" + ",納付済" * 12, birth=date(1955, 5, 10))
    assert result(*found.ledgers, "保険料納付済期間") == ["2015-04..2016-03"]
    assert any("2015-05..2016-03" in each and "任意加入" in each for each in found.assumptions)


@pytest.mark.parametrize(
    ("columns", "cells", "category"),
    [
        ("制度,種別", "厚年,1", "第二号"),
        ("制度,種別", "厚生年金,第1号", "第二号"),
        ("制度,種別", "国民年金,第3号", "第三号"),
        ("お勤め先の名称等", "甲商事", "第二号"),
        ("お勤め先の名称等", "国民年金（第3号）", "第三号"),
        ("年金の種類", "3号", "第三号"),
    ],
)
def test_the_scheme_of_a_row(columns, cells, category, imported):
    record = f"{columns},資格取得年月日,資格喪失年月日\n{cells},7-120401,7-130401\n"
    assert result(*imported(record).ledgers, f"{category}被保険者") == ["2000-04-01..2001-03-31"]


def test_a_count_that_disagrees_with_the_dates_is_reported(imported):
    found = imported("資格取得年月日,資格喪失年月日,加入月数\n2013/4/1,2013/6/30,3\n")
    assert any("加入月数 is 3, but the dates give 2" in each for each in found.assumptions)


def test_several_people(imported):
    record = f"番号,生年月日,{PERIODS}1,S45.1.5,厚年,H12.4.1,\n2,S46.1.5,3号,H12.4.1,\n"
    found = imported(record, birth=None)
    assert [(each.id, each.birth.year) for each in found.ledgers] == [("1", 1970), ("2", 1971)]


@pytest.mark.parametrize(
    ("record", "message"),
    [
        (GRID + "2000,納付ずみ", 'row 2, 4月: "納付ずみ" is not a status word'),
        (GRID + "12,納付済", '"12" is not a year'),
        (GRID.replace(",3月", "") + "2000", "no column is headed 3月"),
        ("2000,納付済\n" + GRID + "2001", "above the headings"),
        (GRID, "no records"),
        ("生年月日,1971/1/1\n" + GRID + "2000", "both 1970-04-02 and 1971-01-01"),
        (PERIODS + "厚年,2000/4/1,2000/4/1", "is not after"),
        (PERIODS + "3,2000/4/1,", "種別 number"),
        (PERIODS + ",2000/4/1,", "does not name one scheme"),
        ("勤務先,資格取得年月日,資格喪失年月日\n未加入,2000/4/1,", "does not name one scheme"),
        (f"id,{PERIODS}A,厚年,2000/4/1,\nB,厚年,2000/4/1,", "several people"),
        ("id,fact,from,to\n", "no heading row"),
    ],
)
def test_bad_records(record, message, imported):
    found = imported(record)
    assert found.ledgers == []
    assert message in str(found.errors[0])


def test_nothing_is_written_after_an_error_or_over_a_record(saved, statute, tmp_path):
    bad = saved(GRID + "2000,誤,,謬\n")
    ran = statute("import", bad, "--birth", "S45.4.2", "--output", tmp_path / "out.csv")
    assert (ran.code, ran.err.count("error: ")) == (2, 2)
    assert not (tmp_path / "out.csv").exists()
    good = saved(GRID + "2000,納付済\n")
    assert "--birth" in statute("import", good, "--output", tmp_path / "out.csv").err
    assert statute("import", good, "--birth", "S45.4.2", "--output", good).code == 2
    assert good.read_text("utf-8").startswith(GRID)


def test_an_id_never_becomes_a_formula(examples, statute, tmp_path):
    for name in ("a.csv", "a.xlsx"):
        statute("import", examples / "records/periods.csv", "--id", "=1+1", "-o", tmp_path / name)
        assert read_ledgers(tmp_path / name)[0].id == "=1+1"
    lines = (tmp_path / "a.csv").read_text("utf-8-sig").splitlines()
    assert {cells[0] for cells in csv.reader(lines[1:])} == {"'=1+1"}
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"].data_type == "s"


NUMBERED = "番号,加入制度,お勤め先の名称等,資格を取得した年月日,資格を失った年月日,加入月数\n"
JOB = "1,厚年,甲社,平成3年4月1日,平成13年4月1日,120\n"
JOB_ROW = row("厚生年金保険の被保険者", "1991-04-01", "2001-03-31")


def covers(found):
    assert [str(error) for error in found.errors] == []
    (ledger,) = found.ledgers
    return [
        each for each in ledger.rows if each.fact.key not in ("生年月日", "日本国内に住所を有する")
    ]


@pytest.mark.parametrize(
    "title",
    [
        "生年月日,昭和45年4月2日",
        "作成日,令和6年4月1日",
        "対象期間,平成3年4月1日,令和6年3月31日",
        "被保険者記録照会回答票,令和6年4月1日",
    ],
)
def test_a_dated_title_is_no_record(title, imported):
    assert covers(imported(f"{title}\n{PERIODS}厚年,H3.4.1,H13.4.1\n")) == [JOB_ROW]


@pytest.mark.parametrize("record", ["厚年,H1.4.1,", "甲社,H1.4.1,H2.4.1"])
def test_a_record_above_the_headings_is_still_refused(record, imported):
    (error,) = imported(f"{record}\n{PERIODS}厚年,H3.4.1,H13.4.1\n").errors
    assert "above the headings" in error.cause


@pytest.mark.parametrize("marks", ["①②③④⑤⑥", "❶❷❸❹❺❻", [f"（{n}）" for n in "123456"], ["1."] * 6])
def test_numbered_headings(marks, imported):
    headings = ",".join(mark + name for mark, name in zip(marks, NUMBERED.split(","), strict=True))
    assert covers(imported(headings + JOB)) == [JOB_ROW]


@pytest.mark.parametrize(
    ("line", "note"),
    [
        (",,（空いている期間があります。）,,,", "gap"),
        (",,空いている期間があります,平成13年4月1日,平成14年4月1日,", "gap"),
        (",,（基金加入期間）,（平成5年4月1日）,（平成7年4月1日）,（24）", "基金"),
    ],
)
def test_notices_among_the_rows_are_skipped_with_a_note(line, note, imported):
    found = imported(
        f"{NUMBERED}{JOB}{line}\n2,国年,第1号被保険者,平成14年4月1日,平成15年4月1日,12\n"
    )
    assert covers(found) == [JOB_ROW]
    assert any("row 3" in each and note in each for each in found.assumptions)


@pytest.mark.parametrize(
    "day", ["平成3.4.00", "平成3.4.", "平成3年4月　日", "平成3年4月00日", "7-030400"]
)
def test_a_day_of_00_or_blank_is_the_month(day, imported):
    found = imported(f"{PERIODS}共済,{day},平成13.4.00\n")
    assert covers(found) == [JOB_ROW]
    assert any("no day" in each for each in found.assumptions)


def test_a_bad_date_does_not_turn_row_numbers_into_people(imported):
    record = f"生年月日,昭和45年4月2日\n{NUMBERED}1,厚年,乙社,H2.4.31,H3.4.1,\n2{JOB[1:]}"
    (error,) = imported(record, birth=None).errors
    assert "not in the calendar" in error.cause


def test_row_numbers_with_gaps_are_one_person_given_a_birth_date(imported):
    rows = "3,厚年,甲社,H3.4.1,H8.4.1,\n7,厚年,乙社,H8.4.1,H13.4.1,\n"
    assert covers(imported(NUMBERED + rows)) == [JOB_ROW]
    (error,) = imported(NUMBERED + rows + rows).errors
    assert "番号 only counts rows" in error.remedy


def test_the_month_rows_of_the_postcard(imported):
    found = imported(
        "年月（和暦）,国民年金（第1号・第3号）納付状況,加入区分,標準報酬月額（千円）\n"
        "令和5年11月,納付済,,\n令和5年12月,,（厚年）,280\n令和6年1月,,（基金）,280\n令和6年2月,未納,,\n"
    )
    assert set(covers(found)) == {
        row("保険料納付済", "2023-11", "2023-11"),
        row("厚生年金保険の被保険者", "2023-12-01", "2024-01-31"),
    }


def test_a_cell_merged_across_a_grid_applies_to_each_month(workbook):
    def merge(book):
        for cells in ("A1:M1", "B3:M4", "B5:D5", "A6:M6"):
            book.active.merge_cells(cells)

    rows = [
        ["納付状況"],
        GRID.strip().split(","),
        [2000, "納付済"],
        [2001],
        [2002, "3号"],
        ["※ 注記"],
    ]
    found = import_records([workbook(rows, merge)], date(1970, 4, 2))
    assert row("保険料納付済", "2000-04", "2002-03") in covers(found)
    assert row("第二号被保険者の配偶者", "2002-04-01", "2002-06-30") in covers(found)
