"""What a row means, and what is said when it is wrong or in doubt."""

import json
import re

import pytest

from statute.errors import InputError
from statute.evaluate import evaluate
from statute.ledger import FACTS, check_file, read_ledgers, row
from statute.ledger.status import CODES, WORDS
from statute.versions import version

HEAD = "id,fact,from,to,value,person\nA,生年月日,1970-04-02\n"


@pytest.fixture
def read(saved):
    def rows_and_warnings(lines):
        warnings = []
        (ledger,) = read_ledgers(saved(HEAD + lines), warnings.append)
        return set(ledger.rows[1:]), warnings

    return rows_and_warnings


@pytest.mark.parametrize(
    ("word", "facts"),
    [
        ("納付済", "保険料納付済"),
        ("未納", ""),
        ("半額免除", "保険料半額免除 残余の額納付済"),
        ("半額未納", "保険料半額免除"),
        ("３／４免除", "保険料四分の三免除 残余の額納付済"),
        ("4分の1納付", "保険料四分の三免除 残余の額納付済"),
        ("1/4未納", "保険料四分の一免除"),
        ("学特", "保険料免除_学生 学生等"),
        ("猶予", "保険料納付猶予"),
        ("付加", "保険料納付済 付加保険料納付済"),
        ("産前産後", "保険料産前産後免除"),
        ("法定免除", "保険料法定免除"),
        ("合算", "合算対象期間の記録"),
        ("3号", "第二号被保険者の配偶者 主に第二号被保険者の収入により生計維持"),
        ("私共", "厚生年金保険の被保険者"),
    ],
)
def test_status_words(word, facts, read):
    expected = {row(fact, "2020-04-01", "2021-03-31") for fact in facts.split()}
    assert read(f"A,{word},令和2年度,令和2年度") == (expected, [])


@pytest.mark.parametrize("word", ["確認中", "国年", "学生特例等", "特定", "未加入"])
def test_a_word_that_leaves_doubt_is_warned_of(word, read):
    (warning,) = read(f"A,{word},2020-04,2020-04")[1]
    assert f'row 3, id A: "{word}"' in warning


def test_a_year_across_two_eras_is_twelve_months(saved):
    path = saved(
        "id,fact,from,to\nA,生年月日,昭和40年1月10日\nA,日本国内に住所を有する,S40.1.10\n"
        "A,納付済,昭和63年4月,平成元年3月\n"
    )
    assert evaluate(version("current"), *read_ledgers(path), ["受給資格月数"])["受給資格月数"] == 12


@pytest.mark.parametrize(
    ("birth", "first"), [("昭和45年4月1日", "1990-03"), ("昭和35年1月1日", "1979-12")]
)
def test_born_on_the_first_is_insured_from_the_month_before(birth, first, saved):
    path = saved(f"id,fact,from,to\nA,生年月日,{birth}\nA,日本国内に住所を有する,{birth}\n")
    months = evaluate(version("current"), *read_ledgers(path), ["被保険者期間"])["被保険者期間"]
    assert months.texts()[0].startswith(first)


def test_a_month_for_a_fact_of_days_is_the_whole_month(read):
    rows, (warning,) = read("A,任意加入,2000-01,2000-02")
    assert rows == {row("任意加入", "2000-01-01", "2000-02-29")}
    assert "2000-01-01..2000-02-29" in warning


@pytest.mark.parametrize(
    ("days", "warned"),
    [("2000/1/1,2000/3/1", 0), ("2000/1/1,2000/3/31", 0), ("2000/1/15,2000/3/1", 1), ("2000/1/1,2000/3/2", 1)],
)  # fmt: skip
def test_a_day_for_a_fact_of_months_is_its_month(days, warned, read):
    rows, warnings = read(f"A,保険料納付済,{days}")
    assert rows == {row("保険料納付済", "2000-01", "2000-03")}
    assert len(warnings) == warned


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        (
            "A,前年の所得,2000-01,2005-12,5\nA,前年の所得,2001-01,2001-01,5\nA,前年の所得,2005-12,,9",
            "row 5, id A: 前年の所得 is both 9 and 5 (row 3) from 2005-12; the larger stands",
        ),
        ("A,納付済,2000-01,2000-12\nA,未納,2000-12,2001-03", "contradicts 保険料納付済 (row 3)"),
        ("A,半額未納,2005-01,2005-01\nA,半額免除,2005-01,2005-02", "contradicts 残余の額納付済"),
        ("A,障害等級一級,2000-01-01,\nA,障害等級二級,2001-01-01,", "grade 1 stands"),
        ("A,初診日,1960-01-01", "初診日 is before 生年月日"),
        ("A,出産予定月,2020-05,", "holds in every later month"),
        ("A,厚年,2000/4/1,2001/3/1", "ends on 2001-03-01"),
        ("※ 転記済み", "row 3: is taken for a note"),
    ],
)
def test_warnings(lines, warning, read):
    (found,) = read(lines)[1]
    assert warning in found


def test_rows_that_only_touch_do_not_conflict(read):
    lines = (
        "A,前年の所得,2000-01,2000-12,5\nA,前年の所得,2001-01,,9\nA,前年の所得,2000-01,,7,配偶者\n"
        "A,納付済,2000-01,2000-12\nA,未納,2001-01,\nA,学生等,1970-04,1970-04"
    )
    assert read(lines)[1] == []


def test_a_repeated_warning_is_cut_short_but_not_by_validate(saved):
    path, warnings = saved(HEAD + "A,任意加入,2000-01,\n" * 50), []
    read_ledgers(path, warnings.append)
    assert len(warnings) == 20
    assert "statute validate" in warnings[-1]
    assert len(check_file(path).warnings) == 50


BAD_ROWS = {
    "A,保険料納付,2000-01,2000-02": "Did you mean 保険料納付済",
    "A,,2000-01,2000-02": "the fact is blank",
    ",学生等,2000-01,2000-02": "the id is blank",
    "A,学生等,,2000-02": "from: the date is missing",
    "A,学生等,2000,2001-01": "names no month",
    "A,学生等,2000-03,2000-02": "before it starts",
    "A,学生等,2000-01,9999-12-31": "leave `to` blank",
    "A,学生等,2000-01,2000-02,0": "takes no value",
    "A,学生等,2000-01,2000-02,,配偶者": "not recorded for 配偶者",
    "A,再婚日,2000-01-01": "Make `person` 配偶者",
    "A,死亡日,2040-01": "names no day",
    "A,死亡日,1960-01-01": "before 生年月日",
    "A,前年の所得,2000-01,2000-02": "no usable value",
    "A,前年の所得,2000-01,2000-02,500,000": '"000" is not a person',
    "A,前年の所得,2000-01,2000-02,1,000,000": "beyond the last heading",
    "A,生年月日,1970-04-03": "both 1970-04-02 and 1970-04-03",
    "B,学生等,2000-01,2000-02": "no 生年月日",
    "B,生年月日,1920-01-01": "old Act",
    'A,"学生等,2000-01,2000-02\nA,学生等,2001-01,': "quotation mark",
}


@pytest.mark.parametrize("line", BAD_ROWS)
def test_a_bad_row_is_exit_2_with_file_row_cause_and_remedy(line, saved, statute):
    path = saved(HEAD + line)
    with pytest.raises(InputError) as refusal:
        read_ledgers(path)
    assert refusal.value.place.startswith(f"{path}, row 3")
    assert BAD_ROWS[line] in str(refusal.value)
    assert refusal.value.remedy
    ran = statute("validate", path, "--lang", "ja")
    assert ran.code == 2
    assert ran.err.startswith(f"エラー: {path}, 3行目")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("id,fact,from,to\n", "no facts"),
        ("A,生年月日,1970-01-01\n", "no heading row"),
        ("id,fact,from\nA,生年月日,1970-01-01\n", "no column is headed to"),
        ("id,fact,from,to,開始\n", "name the same column"),
        ("id,fact,from,to,value,persn\n", "Did you mean person"),
        ("A,学生等,2000-01,\n" + HEAD, "row 1: this row stands above the headings"),
        ("id,fact,from,to,value,備考\nA,前年の所得,2000-01,,500,000\n", "split at a comma"),
        (HEAD[:28] + ',備考\nA,学生等,2000-01,,,,"\nA,学生等,2001-01,,,,"\n', "quotation mark"),
        (HEAD.encode() + "A,学生等,2000-01\n".encode("cp932"), "bytes that are not text"),
        (HEAD.encode() + b"A\xff,x\n", "row 3: has bytes"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0", "password"),
        (b"PK\x03\x04 cut short", "not a sound xlsx"),
        (b"PAR1 cut short", "not a sound Parquet"),
    ],
)
def test_a_bad_file(content, message, saved):
    with pytest.raises(InputError, match=message):
        read_ledgers(saved(content))


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("=C2+30", "#UNCALCULATED!")])
def test_an_excel_fault_is_not_a_blank_that_continues(cell, shown, table, workbook):
    table[5][3] = cell
    with pytest.raises(InputError, match=f'row 6, id A: to: "{shown}"'):
        read_ledgers(workbook(table))


def test_validate_lists_everything_at_once(saved, statute):
    path = saved(
        HEAD + "A,納付済,2000-01,2000-02\n"
        "B,生年月日,昭和45年2月30日\nB,学生,1/2/2000,来年\n"
        "C,学生等,2000-01,\nD,生年月日,1970-01-01\nD,死亡日,1960-01-01\nD,死亡日,2000-01-01\n"
    )
    ran = statute("validate", path, "--version", "pre_art7", "--format", "json")
    found = json.loads(ran.out)
    assert (ran.code, found["valid"], found["people"]) == (2, False, 1)
    rows = [int(re.search(r"row (\d+)", each["place"])[1]) for each in found["errors"]]
    assert sorted(rows) == [4, 5, 5, 5, 6, 8, 9]
    abroad, warning = found["warnings"]
    assert "row 2, id A: with no 日本国内に住所を有する row" in abroad
    assert "row 3, id A: 保険料納付済 (2000-01..2000-02) has no effect" in warning


def test_validate_passes_a_sound_file_and_fails_a_missing_one(examples, statute, tmp_path):
    assert statute("validate", examples / "lady_a.csv").code == 0
    ran = statute("validate", tmp_path / "absent.csv")
    assert (ran.code, "cannot be read" in ran.err) == (2, True)


def test_the_manual_lists_every_fact_word_and_code(examples):
    manual = (examples.parent / "docs/reference/ledgers.md").read_text("utf-8")
    listed = set(re.findall(r"`([^`\n]+)`", manual))
    facts = {fact.name for fact in FACTS.values() if not fact.name.startswith("仮定の")}
    assert (facts | set(CODES)) - listed == set()
    assert {status for word, status in WORDS.items() if word in listed} == set(WORDS.values())
