"""Which comparisons go first, and what a deadline leaves of a whole change."""

import time
from pathlib import Path

from properties.change import whole_change
from properties.checking.engine import Question, run
from properties.comparisons import differs
from properties.diff import diff_versions
from properties.diff.supports import RIGHT, conditions, rights_beneath
from properties.settings import Settings
from statute.drafts import load_version
from statute.ledger import Ledger, facts, row
from statute.ledger.facts import 前年の所得
from statute.logic import 月数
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
        "障害基礎年金受給権発生日": {
            "給付の要件における被保険者",
            "被保険者等要件",
            "障害の納付要件",
            "繰上げ請求日",
        }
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


def test_each_asker_is_answered_without_waiting_for_the_others():
    """The first goal needs a search and then a proof. The second is met by a saved life."""
    order, student = [], facts.学生等

    def asker(name, goal):
        [finding] = yield [Question(name, (), goal)]
        order.append(name)
        return finding.answer

    saved = Ledger("S", [row("生年月日", "2001-02-03"), row("学生等", "2021-04", "2023-03")])
    hard = 月数(student & facts.追納済) > 月数(student)
    answers = run([asker("hard", hard), asker("easy", student.exists)], Settings(saved=(saved,)))
    assert (answers, order) == ([Answer.NONE, Answer.FOUND], ["easy", "hard"])


def test_a_deadline_leaves_the_effects_that_the_model_lives_show():
    draft = load_version(ROOT / "examples/gallery/age_67.yaml")
    whole = whole_change(Current(), draft, Settings(deadline=time.monotonic()), first_screen=True)
    assert whole.money["benefits", "fall"].ordinary.ledger
    assert whole.money["premiums", "fall"].anyone.reason == "the deadline passed"
    assert not whole.decided


def test_the_number_of_processes_changes_no_witness():
    draft = load_version(ROOT / "examples/gallery/age_67.yaml")
    names = ["保険料納付済期間", "老齢基礎年金額"]
    one, two = (diff_versions(Current(), draft, Settings(jobs=jobs), names) for jobs in (1, 2))
    for name in names:
        assert one[name].gains.ledger == two[name].gains.ledger
        assert one[name].loses.ledger == two[name].loses.ledger
    assert one["老齢基礎年金額"].gains.ledger
