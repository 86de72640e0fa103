"""`statute diff` and `statute compare`."""

import json
import re
from pathlib import Path

from rich.cells import cell_len

from statute.drafts import load_version
from statute.evaluate import evaluate
from statute.ledger import read_ledgers

AMOUNT = "老齢基礎年金額"
NO_SUPPLEMENT_FOR_STUDENTS = """
from datetime import date

from statute.ledger.facts import 学生等
from statute.logic import provision
from statute.versions import PreArt7


class Draft(PreArt7):
    title = "No additional premiums for students"
    effective = date(2021, 4, 1)

    @provision("87条の2", effective=effective)
    def 付加保険料納付済期間(self):
        return super().付加保険料納付済期間 - 学生等
"""


def amounts(path, *laws):
    [life] = read_ledgers(Path(path))
    assert len(life.rows) <= 12
    return [evaluate(load_version(law), life)[AMOUNT] for law in laws]


def test_a_higher_weight_in_json_and_in_the_terminal(statute, draft_file, tmp_path):
    draft, folder = draft_file("higher", 全額免除の反映割合="3/5"), tmp_path / "lives"
    ran = statute("diff", "pre_art7", draft, "--witnesses", folder, "--jobs", 1, "--format", "json")
    found = json.loads(ran.out)
    assert ran.code == 0 and found["coverage"] == "proved"
    assert found["provisions"][AMOUNT]["loses"] == {"verdict": "none"}
    [case] = found["cases"]
    assert case["figures"] == [
        {"name": "全額免除の反映割合", "from": "2021-04-01", "old": "1/2", "new": "3/5"}
    ]
    [gain] = [each["ledger"] for each in case["witnesses"] if each["effect"] == "gains_yen"]
    before, after = amounts(gain, "pre_art7", draft)
    assert 0 < before < after and Path(gain).parent == folder
    bounds = found["bounds"][AMOUNT]
    before, after = amounts(bounds["gains"]["ledger"], "pre_art7", draft)
    # A tenth of the full amount, deferred to 70.
    assert abs(after - before - 847_300 * 1.42 / 10) <= 1
    assert after - before == bounds["gains"]["found"] <= bounds["gains"]["at_most"]
    assert bounds["loses"]["at_most"] == 0

    assert found["money"]["benefits"]["rise"]["ordinary"]["verdict"] == "found"
    assert found["money"]["premiums"]["rise"] == {
        "verdict": "none",
        "ordinary": {"verdict": "none"},
    }
    [exempt] = [each for each in found["lives"] if each["key"] == "low_earner"]
    yearly = [exempt[side]["yearly"] for side in ("old", "new")]
    assert yearly == amounts(exempt["ledger"], "pre_art7", draft)
    # Born in 1981, with 20 exempt years to come.
    assert abs(yearly[1] - yearly[0] - 847_300 * 240 / 480 / 10) <= 1

    asked = "diff", "pre_art7", draft, "--witnesses", folder, "--jobs", 1, "--lang", "ja"
    opening = statute(*asked).out
    assert len(opening.splitlines()) <= 40
    assert "2分の1 → 5分の3（令和3年4月1日から）" in opening
    assert "保険料が増える方：いません（証明済み）" in opening
    text = statute(*asked, "--only", AMOUNT).out
    lines = text.split("「証明済み」は")[0].splitlines()
    assert all(line == line.rstrip() for line in lines)
    heading = next(line for line in lines if line.startswith("結果  "))
    values = next(line for line in lines[lines.index(heading) :] if "*" in line)
    assert cell_len(heading.split("higher")[0]) == cell_len(values.split("*")[0])


def test_only_and_brief_leave_out_cases(statute):
    only = statute(
        "diff", "pre_art7", "revised_art7", "--only", "第三号被保険者", "--format", "json"
    )
    brief = statute("diff", "current", "current", "--brief", "--format", "json")
    assert not {"cases", "bounds"} & {*json.loads(only.out), *json.loads(brief.out)}
    text = statute("diff", "pre_art7", "revised_art7", "--only", "第三号被保険者").out
    assert re.search(r"第三号被保険者 +nobody \(proved\) +some", text)
    assert "category 3, paid" in text


def test_a_version_against_itself_changes_nothing(statute):
    ran = statute("diff", "current", "current")
    assert ran.code == 0 and "no result changes for anyone (proved)." in ran.out
    assert "No cost changes." in ran.out and " ".join(ran.out.split()).count("nobody (proved)") == 4


def test_an_earlier_end_of_the_slide_is_decided_and_own_lives_are_added(statute, pytestconfig):
    examples = pytestconfig.rootpath / "examples"
    draft, own = examples / "gallery/early_end_of_slide.yaml", examples / "household.csv"
    ran = statute("diff", "current", draft, "--lives", own, "--jobs", 1)
    said = " ".join(ran.out.split())
    assert ran.code == 0 and "Receives less: nobody (proved)" in said
    assert re.search(r"Receives more: about [\d.]+ million people", said)
    assert "B (1961)" in said and f"{round(863_635 / 12):,}" in said
    assert "Intents: 2 proved, 0 broken, 0 undecided" in said


def test_undecided_coverage_exits_3(statute, tmp_path):
    draft = tmp_path / "students.py"
    draft.write_text(NO_SUPPLEMENT_FOR_STUDENTS, "utf-8")
    ran = statute("diff", "pre_art7", draft, "--budget", 1, "--examples", 0, "--jobs", 1)
    assert ran.code == 3 and "UNDECIDED" in ran.out + ran.err
    assert "reaches only" not in ran.out and "Nobody outside" not in ran.out


def test_rivals_are_ranked(statute, draft_file):
    low, high = (draft_file(n, 全額免除の反映割合=w) for n, w in (("low", "3/5"), ("high", "2/3")))
    half = draft_file("half", 半額免除の反映割合="4/5")
    asked = ["compare", "pre_art7", low, high, half, "--only", AMOUNT, "--jobs", 1]
    ran = statute(*asked, "--format", "json")
    found = json.loads(ran.out)
    pairs = {(each["version"], each["than"]): each for each in found["never_worse"]}
    proved = {pair for pair, each in pairs.items() if each["verdict"] == "proved"}
    assert ran.code == 0
    assert proved == {("high", "low"), *((name, "pre_art7") for name in ("low", "high", "half"))}
    under_half, under_low = amounts(pairs["half", "low"]["ledger"], half, low)
    assert under_half < under_low
    assert found["drafts"][0]["provisions"][AMOUNT]["loses"] == {"verdict": "none"}
    text = " ".join(statute(*asked).out.split())
    assert "never less under high than under low (proved), and more for some." in text
    assert "is in some cases more under half, and in others under low." in text


def test_rivals_of_one_name_are_told_apart(statute):
    ran = statute("compare", "current", "current")
    assert "is the same under current (2) and current (1) for everyone (proved)." in ran.out


def test_an_undecided_ranking_exits_3(statute, draft_file):
    draft = draft_file("higher", 全額免除の反映割合="3/5")
    ran = statute("compare", "pre_art7", draft, "--only", AMOUNT, "--budget", 1, "--jobs", 1)
    assert ran.code == 3 and "than under pre_art7 (proved)" not in ran.out


def test_an_unknown_provision_is_refused(statute):
    ran = statute("compare", "current", "book", "--only", "老齢年金額")
    assert ran.code == 2 and "Did you mean 老齢基礎年金額" in ran.err
