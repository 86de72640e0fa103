"""The commands of the main job, as a user meets them."""

import json
from functools import partial
from pathlib import Path

import pytest

from properties.checking import engine, workers
from statute.ledger import read_ledgers

LADY_A = Path(__file__).parents[2] / "examples/lady_a.csv"
PRICED = ("--version", "pre_art7", "--year", 2018)


def months(runs):
    ends = [[int(end[:4]) * 12 + int(end[5:]) for end in run.split("..")] for run in runs]
    return sum(last - first + 1 for first, last in ends)


def test_lady_a_has_the_books_months_and_the_acts_yen(statute):
    (found,) = json.loads(statute("eval", LADY_A, *PRICED, "--format", "json").out)
    counted = [
        months(found[name])
        for name in ("第二号被保険者期間", "第三号被保険者期間", "保険料納付済期間")
    ]
    assert counted == [318, 28, 432]
    assert found["老齢基礎年金受給権発生日"] == "2020-05-09"
    # 779,300 × (432 + 12 × 2/3) / 480
    assert found["老齢基礎年金額"] == 714_358


def test_versions_are_listed_in_order(statute):
    names = [each["name"] for each in json.loads(statute("versions", "--format", "json").out)]
    assert names == [
        "pre_h16",
        "post_h16",
        "pre_art7",
        "revised_art7",
        "in_force_2026",
        "current",
        "book",
    ]
    assert "令和2年4月1日" in statute("versions", "--lang", "ja").out


def test_explain_traces_an_amount_to_its_articles_and_facts(statute):
    def flat(node):
        return [node, *(each for part in node["parts"] for each in flat(part))]

    nodes = flat(
        json.loads(statute("explain", LADY_A, "老齢基礎年金額", *PRICED, "--format", "json").out)
    )
    found = {node["name"]: node for node in nodes}
    assert nodes[0]["value"] == 714_358
    assert (found["合算月数"]["value"], found["満額"]["value"]) == (440, 779_300)
    assert found["第三号被保険者"]["citation"] == "7条1項3号"
    assert found["保険料半額免除"]["value"] == ["2007-02..2008-01"]
    assert "2/3" in statute("explain", LADY_A, *PRICED).out


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (("diff", "pre_art8", "current"), "pre_art7"),
        (("diff", "pre_art7", "current", "--only", "第3号被保険者"), "第三号被保険者"),
        (("check", "current", "--year", 1999), "2000 to 2026"),
        (("check", "current", "--regressions", "no-such-folder"), "--regressions"),
        (("explain", LADY_A, "老齢基礎年金"), "老齢基礎年金額"),
        (("explain", LADY_A, "--id", "B"), "--id"),
    ],
)
def test_a_mistake_exits_2_with_its_remedy(statute, arguments, remedy):
    ran = statute(*arguments)
    assert (ran.code, ran.out) == (2, "")
    assert remedy in ran.err


def test_the_art_7_diff_proves_and_finds_what_the_amendment_did(statute, tmp_path):
    only = [
        part
        for name in ("第二号被保険者", "第三号被保険者", "老齢基礎年金額")
        for part in ("--only", name)
    ]
    ran = statute(
        "diff", "pre_art7", "revised_art7", *only, "--format", "json", "--witnesses", tmp_path
    )
    found = json.loads(ran.out)["provisions"]
    assert found["第二号被保険者"]["verdict"] == "same"
    assert found["第三号被保険者"]["gains"] == {"verdict": "none"}
    assert (
        found["第三号被保険者"]["loses"]["verdict"]
        == found["老齢基礎年金額"]["loses"]["verdict"]
        == "found"
    )


def test_an_exhausted_budget_exits_3(statute):
    assert (
        statute("diff", "pre_art7", "revised_art7", "--only", "第三号被保険者", "--budget", 1).code
        == 3
    )
    ran = statute("check", "book", "--budget", 1, "--examples", 10, "--jobs", 1, "--format", "json")
    assert ran.code == 3
    assert "proved" not in {claim["verdict"] for claim in json.loads(ran.out)["claims"]}


def test_a_crash_in_the_checker_exits_3_without_a_traceback(statute, monkeypatch):
    crash = partial(divmod, 1, 0)
    monkeypatch.setattr(engine, "Job", lambda _, *more: workers.Job(crash, *more))
    ran = statute("check", "book", "--examples", 0, "--jobs", 1, "--no-cache")
    assert (ran.code, "Traceback" in ran.err, "ZeroDivisionError" in ran.err) == (3, False, True)


def test_witnesses_can_be_saved_and_then_run_first(statute, tmp_path):
    arguments = "diff", "pre_art7", "revised_art7", "--only", "第三号被保険者", "--no-cache"
    assert statute(*arguments, "--regressions", tmp_path, "--save-regressions").code == 0
    (saved,) = tmp_path.glob("*.csv")
    assert "第二号被保険者の配偶者" in {row.fact.name for row in read_ledgers(saved)[0].rows}
    saved.write_text("id,fact,from\nx,生年月日,1970-13-01\n", encoding="utf-8")
    ran = statute(*arguments, "--regressions", tmp_path)
    assert (ran.code, saved.name in ran.err) == (2, True)


def test_stats_and_smt_lib_show_each_solver_call(statute, tmp_path):
    arguments = "diff", "pre_art7", "revised_art7", "--only", "第三号被保険者", "--stats"
    ran = statute(*arguments, "--format", "json", "--export-smt", tmp_path)
    proof = next(call for call in json.loads(ran.out)["stats"] if call["verdict"] == "none")
    assert (proof["claim"], proof["versions"]) == (
        "第三号被保険者 gains",
        ["pre_art7", "revised_art7"],
    )
    assert min(proof["rlimit"], proof["solve_seconds"], proof["memory_mb"]) > 0
    assert proof["z3_version"].startswith("5.")
    assert "(declare-fun fact0 (Int Int) Bool)" in next(tmp_path.glob("*.smt2")).read_text(
        encoding="utf-8"
    )
    assert "rlimit" in statute(*arguments).out
