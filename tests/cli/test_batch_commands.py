"""`statute eval` on both engines, and the population diff."""

import csv
import json
import subprocess
import sys
from datetime import date
from random import Random

import polars as pl
import pytest
from python_calamine import CalamineWorkbook

from statute.batch import reader
from statute.evaluate import evaluate
from statute.evaluate.warnings import warnings_for
from statute.ledger import read_ledgers, to_csv
from statute.logic import Number, provision, 月数
from statute.versions import Current, version
from statute.versions.cautions import cautions
from statute_cli.population import diff_population
from tests.batch.wild import wild_ledger

BATCH = ("--workers", "1")
AMOUNT = "老齢基礎年金額"
# With the listed ones: a truth value, a fraction and a monthly number.
NAMES = [
    *version("current").listed(),
    "繰下げの申出ができる",
    "合算月数",
    "障害基礎年金の加算対象の子の数",
]
EVERYTHING = [word for name in NAMES for word in ("--only", name)]


@pytest.fixture
def lady_a(pytestconfig):
    return pytestconfig.rootpath / "examples/lady_a.csv"


@pytest.fixture
def people(tmp_path, lady_a, monkeypatch):
    monkeypatch.setattr(reader, "CHUNK_ROWS", 400)
    random = Random(6)
    ids = ["=1+1", "007", 'a,"b"\\', "[bold]年金", *map(str, range(30))]
    ledgers = [*read_ledgers(lady_a), *(wild_ledger(random, id) for id in ids)]
    (tmp_path / "people.csv").write_text(to_csv(ledgers), "utf-8")
    return tmp_path / "people.csv"


@pytest.mark.parametrize("engine", [(), BATCH])
def test_json_of_lady_a(statute, lady_a, engine):
    ran = statute(
        "eval", lady_a, "--version", "pre_art7", "--year", 2018, "--format", "json", *engine
    )
    (person,) = json.loads(ran.out)
    assert list(person) == ["id", *version("pre_art7").listed()]
    assert person[AMOUNT] == 714_358
    assert person["老齢基礎年金受給権発生日"] == "2020-05-09"
    assert person["第二号被保険者期間"] == ["1977-04..1998-09", "2008-02..2013-01"]
    assert "row 5, id A: 保険料免除_学生" in ran.err


@pytest.mark.parametrize(
    ("lang", "texts"),
    [
        ("en", ["714,358 yen", "2020-05-09", "318 months in all"]),
        ("ja", ["714,358円", "令和2年5月9日", "計318月"]),
    ],
)
def test_the_table_of_lady_a(statute, lady_a, lang, texts):
    out = statute("eval", lady_a, "--version", "pre_art7", "--year", 2018, "--lang", lang).out
    assert all(text in out for text in texts)
    assert "保険料未納期間" in out
    assert "死亡一時金額" not in out


def test_a_small_file_imports_no_heavy_library(lady_a):
    script = (
        "import sys; from statute_cli.main import run;"
        "assert run(['eval', sys.argv[1], '--version', 'current']) == 0;"
        "assert not {'numba', 'polars', 'pyarrow', 'distributed'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, lady_a], check=True, capture_output=True)


READERS = {
    ".csv": lambda path: path.read_bytes(),
    ".json": lambda path: json.loads(path.read_bytes()),
    ".xlsx": lambda path: (
        CalamineWorkbook.from_path(path).get_sheet_by_index(0, load_merged_cells=False).to_python()
    ),
}


@pytest.mark.parametrize("suffix", READERS)
def test_both_engines_write_the_same(statute, people, suffix):
    paths = [people.with_name(name + suffix) for name in ("single", "batch")]
    for path, engine in zip(paths, [(), BATCH], strict=True):
        ran = statute(
            "eval", people, "--version", "current", *EVERYTHING, "--output", path, *engine
        )
        assert (ran.code, ran.out) == (0, "")
    assert READERS[suffix](paths[0]) == READERS[suffix](paths[1])


def test_both_engines_print_the_same(statute, people):
    command = "eval", people, "--version", "current", "--only", AMOUNT, "--only", "被保険者"
    assert statute(*command).out == statute(*command, *BATCH).out


def test_parquet_keeps_types(statute, lady_a, tmp_path):
    statute(
        "eval", lady_a, "--version", "pre_art7", "--year", 2018, "--output", tmp_path / "a.parquet"
    )
    (person,) = pl.read_parquet(tmp_path / "a.parquet").to_dicts()
    assert person[AMOUNT] == 714_358
    assert person["老齢基礎年金受給権発生日"] == date(2020, 5, 9)
    assert person["障害基礎年金受給権発生日"] is None
    assert person["保険料免除期間"] == ["2007-02..2008-01"]


def test_every_warning_of_a_population_is_counted(statute, people):
    law = version("current")
    err = statute("eval", people, "--version", "current", "--format", "json", *BATCH).err
    warnings = [warnings_for(law, ledger) for ledger in read_ledgers(people)]
    kinds = 0
    for caution in cautions(law):
        marks = f": {caution.fact.node.data} ", str(caution.message)
        earned = [[w for w in own if all(mark in w for mark in marks)] for own in warnings]
        if earned := [own[0] for own in earned if own]:
            more = f" Also for {len(earned) - 1} more people." if earned[1:] else ""
            assert f"warning: {earned[0]}{more}\n" in err
            kinds += 1
    assert kinds > 10


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--only", "老齢年金額"], "Did you mean"),
        (["--output", "out.txt"], ".parquet"),
        (["--output", "people.csv"], "is an input of this command"),
        (["--workers", "0"], "Give 1 to"),
        (["--workers", "2", "--scheduler", "127.0.0.1"], "cannot go with"),
        (["--scheduler", "127.0.0.1"], "is not a host and port"),
    ],
)
def test_bad_options(statute, people, options, cause, monkeypatch):
    monkeypatch.chdir(people.parent)
    ran = statute("eval", people, "--version", "current", *options)
    assert (ran.code, ran.out) == (2, "")
    assert cause in ran.err


def test_a_fault_in_the_last_person_leaves_no_output(statute, people):
    people.write_text(people.read_text("utf-8") + "last,学生等,2001-04,,,\n", "utf-8")
    (kept := people.with_name("out.csv")).write_text("earlier")
    ran = statute(
        "eval", people, "--version", "current", "--format", "json", "--output", kept, *BATCH
    )
    assert (ran.code, ran.out) == (2, "")
    assert "id last: this person has no 生年月日" in ran.err
    assert kept.read_text() == "earlier"
    assert {path.name for path in people.parent.iterdir()} == {"people.csv", "out.csv"}


def diff(old, new, path, only=(), output=None, as_json=True):
    options = {"output": output, "scheduler": None, "workers": None, "as_json": as_json}
    diff_population(version(old), version(new), path, only=list(only), **options)


def months(spells):
    runs = zip(spells.switches[::2], spells.switches[1::2], strict=True)
    return {month for start, end in runs for month in range(start, end, 32)}


def test_the_diff_counts_what_the_single_evaluator_shows(people, capsys):
    names = [AMOUNT, "保険料免除期間", "老齢基礎年金受給権発生日"]
    diff("pre_h16", "current", people, names, people.with_name("rows.csv"))
    found = json.loads(capsys.readouterr().out)
    ledgers = read_ledgers(people)
    old, new = (
        [evaluate(version(v), each, names) for each in ledgers] for v in ("pre_h16", "current")
    )
    with people.with_name("rows.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    better = [
        lambda a, b: a > b,
        lambda a, b: bool(months(a) - months(b)),
        lambda a, b: (a or date.max) < (b or date.max),
    ]
    assert found["people"] == len(rows) == len(ledgers)
    for name, beats in zip(names, better, strict=True):
        ways = [
            (beats(b[name], a[name]), beats(a[name], b[name]))
            for a, b in zip(old, new, strict=True)
        ]
        gainers, losers = map(sum, zip(*ways, strict=True))
        counts = [found["provisions"][name][key] for key in ("gainers", "losers", "unchanged")]
        assert counts == [gainers, losers, ways.count((False, False))]
        assert gainers + losers > 0
        words = [[["same", "loses"], ["gains", "both"]][gains][loses] for gains, loses in ways]
        assert [row[f"{name}:change"] for row in rows] == words
    for side, values in (("old", old), ("new", new)):
        assert found["provisions"][AMOUNT][f"{side}_total"] == sum(each[AMOUNT] for each in values)
        assert [int(row[f"{AMOUNT}:{side}"]) for row in rows] == [each[AMOUNT] for each in values]


def test_the_diff_takes_a_new_provision_as_nothing_before(lady_a, capsys):
    class WithBonus(Current):
        @provision("27条の6")
        def 加算額(self) -> Number:
            return 100 * 月数(self.第三号被保険者期間)

    options = {"only": [], "output": None, "scheduler": None, "workers": None, "as_json": True}
    diff_population(Current(), WithBonus(), lady_a, **options)
    found = json.loads(capsys.readouterr().out)["provisions"]["加算額"]
    assert (found["gainers"], found["old_total"], found["new_total"]) == (1, 0, 2800)


def test_the_diff_prints_yen_totals(lady_a, capsys):
    options = {"only": [], "output": None, "scheduler": None, "workers": None, "as_json": False}
    diff_population(version("book", 2018), version("pre_art7", 2018), lady_a, **options)
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert [AMOUNT, "0", "1", "0"] in lines
    assert [AMOUNT, "716,000", "714,358", "-1,642"] in lines
