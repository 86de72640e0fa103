"""Which comparisons go first, and what a deadline leaves of a whole change."""

import time
from pathlib import Path

from properties import change
from properties.checking.engine import Finding
from properties.checking.strands import pause
from properties.comparisons import differs
from properties.diff import Difference, diff_versions
from properties.diff.cases import Cases
from properties.diff.effects import PENSION
from properties.diff.supports import RIGHT, conditions, rights_beneath
from properties.settings import Settings
from statute.drafts import load_version
from statute.ledger.facts import 前年の所得
from statute.prove import Answer, Budget, find_ledger
from statute.versions import Current, PostH16

ROOT = Path(__file__).parents[3]


def test_amounts_wait_for_the_right_and_the_right_for_its_count():
    count = "受給資格期間を満たす"
    waits = rights_beneath(Current(), ["老齢基礎年金額", RIGHT, count, "第一号被保険者"])
    assert waits == {
        "老齢基礎年金額": {RIGHT, count},
        RIGHT: {count},
        count: set(),
        "第一号被保険者": set(),
    }


def test_a_right_waits_only_for_those_of_its_conditions_that_a_draft_reaches():
    draft = load_version(ROOT / "examples/gallery/ten_years.yaml")
    found = conditions(PostH16(), draft, ["障害基礎年金受給権発生日", "老齢基礎年金額"])
    assert found == {
        "障害基礎年金受給権発生日": {"被保険者", "被保険者等要件", "障害の納付要件", "繰上げ請求日"}
    }


def test_a_new_step_that_nothing_reads_is_not_called_the_same(tmp_path):
    path = tmp_path / "idle.yaml"
    path.write_text(
        "base: current\neffective: 2030-04-01\nrules:\n"
        "  加算のある月:\n    rule: 振替加算の対象月\n    listed: false\n",
        "utf-8",
    )
    [found] = diff_versions(Current(), load_version(path), only=["加算のある月"]).values()
    assert found.gains.ledger


def test_a_rate_that_is_only_taken_from_is_proved_without_its_arithmetic():
    law, draft = Current(), load_version(ROOT / "examples/gallery/clawback.yaml")
    changes = differs(law.老齢基礎年金の年額, draft.老齢基礎年金の年額)
    small = Budget(2_500_000)
    modest, richer = (~(前年の所得.本人 > yen).exists for yen in (5_500_000, 5_600_000))
    assert find_ledger(changes & modest, small, counting=False).answer is Answer.NONE
    assert find_ledger(changes & richer, small, counting=False).answer is not Answer.NONE


def test_under_a_deadline_the_intents_do_not_wait_for_a_comparison_that_stalls(monkeypatch):
    order, settings = [], Settings(jobs=2, deadline=time.monotonic() + 1)

    def stalled(*_, **__):
        for _ in range(20_000):
            if not order:
                pause()
        order.append("provisions")
        return {}

    monkeypatch.setattr(change, "diff_versions", stalled)
    monkeypatch.setattr(change, "check_claims", lambda *_: order.append("intents"))
    change.whole_change(Current(), Current(), settings, brief=True, lives=())
    assert order == ["intents", "provisions"]


def test_the_cases_start_from_an_interim_answer_and_the_result_has_the_final_one(monkeypatch):
    order, proved, open_ = [], Finding(Answer.NONE, "z3"), Finding(Answer.UNDECIDED, "z3")
    final = {name: Difference(name, proved, proved) for name in (PENSION, "寡婦年金額")}

    def slow(*_, interim, **__):
        interim(final | {"寡婦年金額": Difference("寡婦年金額", open_, open_)})
        for _ in range(20_000):
            if not order:
                pause()
        order.append("provisions")
        return final

    monkeypatch.setattr(change, "diff_versions", slow)
    monkeypatch.setattr(change, "split_into_cases", lambda *_: order.append("cases") or Cases([]))
    whole = change.whole_change(Current(), Current(), Settings(jobs=2), lives=())
    assert order == ["cases", "provisions"]
    assert whole.differences == final and whole.decided
