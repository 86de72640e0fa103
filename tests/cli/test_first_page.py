"""The first screen as a legislator reads it."""

import json
import re
from types import SimpleNamespace

import pytest

from properties.diff.causes import Amendment
from properties.lives.table import model_lives
from statute.drafts import base_of, load_version
from statute.language import speaking
from statute_cli.views.brief.amounts import change_in_yen, in_myriads, people_in
from statute_cli.views.brief.notes import who_is_reached


@pytest.fixture
def write(tmp_path):
    def written(body):
        path = tmp_path / "draft.yaml"
        head = "base: current\ntitle: 案\neffective: 2028-04-01"
        path.write_text(f"{head}\n{body}\n", encoding="utf-8")
        return path

    return written


@pytest.fixture
def screen(statute, write):
    def read(body):
        ran = statute("diff", "current", write(body), "--lang", "ja", "--jobs", 1)
        assert ran.code == 0 and len(ran.out.splitlines()) <= 40
        assert not re.search(r"[A-Za-z]{3}|モデル年金|令和181年", ran.out)
        return re.sub(r"\n +", "", ran.out)

    return read


def test_amounts_and_counts_read_as_in_an_official_paper():
    assert in_myriads(13_685_000_000_000) == "13兆6,850億"
    with speaking("ja"):
        assert change_in_yen(-256_400_000_000) == "▲2,560億円"
        assert [people_in(n, 3000) for n in (0, 20, 411)] == ["9,000人未満", "約6万人", "約120万人"]


def test_the_reserve_running_out_stands_beside_nobody_receives_less(screen):
    said = screen("set: {保険料の基準額: 13600円}")
    assert re.search(r"給付が減る方：いません（証明済み）.*積立金は20\d\d年度に枯渇します", said)
    assert "すべての方に適用" not in said and "現在73歳の受給者" in said


def test_someone_does_what_a_draft_newly_allows(screen):
    said = screen("set: {追納の期間: 20年}")
    # Two years of 480 months, at FY2026's 847,300 yen.
    assert f"{847_300 * 24 // 480:,}円" in said and "5%が利用すると仮定" in said


def test_what_is_not_costed_has_no_number(statute, write):
    path = write("set: {四分の一免除の超過分の反映割合: 9/20}")
    ran = statute("impact", "projection", "current", path, "--format", "json")
    found = json.loads(ran.out)
    assert found["costed"] is False and found["state_cost"]
    assert {found[key] for key in found if key.startswith(("new_", "largest_"))} == {None}
    assert not any(key == "change" or key.startswith("new_") for key in found["tables"])


def test_json_has_the_outlook_unless_it_is_brief(statute):
    asked = "diff", "current", "current", "--format", "json"
    outlook = json.loads(statute(*asked, "--economy", "zero_growth").out)["outlook"]
    assert (outlook["economy"], outlook["gainers"], outlook["losers"]) == ("zero_growth", 0, 0)
    # The 2024 valuation has the reserve run out in 2059.
    assert outlook["reserve_runs_out"] == pytest.approx([2059, 2059], abs=2)
    assert "outlook" not in json.loads(statute(*asked, "--brief").out)


def test_funding_gives_back_a_cut_in_the_premium(statute, write):
    path = write("set: {保険料の基準額: 13600円}")
    found = json.loads(statute("impact", "funding", "current", path, "--format", "json").out)
    assert found["required_premium"] / found["premium"] == pytest.approx(17_000 / 13_600, rel=0.01)
    assert found["required_state_share"] > found["state_share"] == 0.5


def test_check_gives_a_witness_in_a_few_lines(statute, write):
    path = write("set: {死亡一時金の額: 10万円}\nintent: {nobody_loses: [死亡一時金額]}")
    ran = statute("check", path, "--jobs", 1, "--budget", 100_000)
    witness = ran.out.partition("Refuted: ")[2].partition("\n\n")[0]
    assert ran.code == 1 and len(witness.splitlines()) <= 7
    assert "120,000 yen → 100,000 yen" in witness


@pytest.mark.parametrize(
    "body",
    [
        "set: {標準報酬月額の上限: 75万円}",
        "set: {在職老齢年金の支給停止調整額: 62万円}",
        "rules: {加給年金額: 廃止}",
        "rules: {遺族厚生年金の支給期間: 従前}",
        "rules: {第二号被保険者: 従前 or 週の労働時間 >= 10}",
        "intent: {nobody_loses: [老齢厚生年金額]}",
    ],
)
def test_a_name_of_another_act_is_said_to_be(statute, write, body):
    ran = statute("check", write(body))
    assert ran.code == 2 and "belongs to another Act" in ran.err and "Did you mean" not in ran.err


def test_a_slip_in_a_name_that_mentions_another_act_is_still_a_slip(statute, write):
    ran = statute("check", write("set: {老齢厚生年金の資挌期間: 60}"))
    assert "Did you mean 老齢厚生年金の資格期間" in ran.err


@pytest.mark.parametrize(
    ("figures", "everyone"),
    [
        ("満額の基準額: 80万円", True),
        ("満額の基準額: {born: {1940-04-02: 80万円}}", False),
        ("付加年金の単価: 300円", False),
        ("満額の月数: 540か月", False),
    ],
)
def test_only_a_draft_that_moves_every_pension_is_said_to_reach_everyone(write, figures, everyone):
    law = load_version(write(f"set:\n  {figures}"))
    laws = base_of(law), law
    cases = SimpleNamespace(complete=True, cases=[SimpleNamespace(anyone=True)])
    change = SimpleNamespace(cases=cases, amendment=Amendment(*laws), lives=model_lives(laws))
    assert bool(who_is_reached(change)) == everyone
