"""Claims, bounds and rankings speak of all that is paid, in every year. FY2026: 847,300 yen."""

import json
from datetime import date
from fractions import Fraction

import pytest

from properties.checking.questions import IndexPath
from properties.claims import check_claims
from properties.diff.bounds import PAID, largest_change
from properties.diff.money import money_effects
from properties.intents import intent_claims
from properties.lives.revised import rates_on, revision_differs
from properties.settings import Settings
from statute.drafts import base_of, load_version
from statute.evaluate import evaluate
from statute.ledger import Ledger, read_ledgers, row
from statute.prove import Answer

SETTINGS = Settings(examples=60)
NOT_LESS = "intent: {nobody_receives_less: true}"
PAYER = Ledger(
    "A",
    [
        row("生年月日", "1968-08-20"),
        row("日本国内に住所を有する", "1968-08-20"),
        row("保険料納付済", "1988-08", "2028-07"),
    ],
)


@pytest.fixture
def write(tmp_path):
    def written(body, name="a", base="current"):
        path = tmp_path / f"{name}.yaml"
        path.write_text(f"base: {base}\neffective: 2031-04-01\n{body}\n", "utf-8")
        return path

    return written


def verdicts(path):
    return {
        each.claim.name: each for each in check_claims(intent_claims(load_version(path)), SETTINGS)
    }


@pytest.mark.parametrize(
    ("stream", "rule"),
    [
        ("本人の寡婦年金の支給期間", "従前 - 止める月"),
        ("本人の遺族基礎年金の支給期間", "従前 - 止める月"),
        ("年金支払額", "0 if 止める月 else 従前"),
    ],
)
def test_a_stream_is_compared_though_only_what_it_reads_is_reworded(write, stream, rule):
    write(f"rules:\n  止める月: 拘禁されている.at_month_end\n  {stream}: {rule}", "first")
    path = write(f"rules:\n  止める月: 従前 or 配偶者がいる\n{NOT_LESS}", base="first.yaml")
    outcome, law = verdicts(path)["nobody_receives_less"], load_version(path)
    assert outcome.verdict == "refuted"
    before, after = (evaluate(e, outcome.ledger, [stream])[stream] for e in (base_of(law), law))
    assert before != after


def test_a_widow_moved_to_the_smaller_pension_receives_less(write):
    """Art. 50 gives her at most three quarters of what Art. 38 does."""
    moved = "両方ある月"
    law = load_version(
        write(
            f"rules:\n  {moved}: 遺族基礎年金の受給権者.at_month_end and 寡婦年金の受給権者.at_month_end\n"
            f"  本人の寡婦年金の支給期間: 従前 or {moved}\n"
            f"  本人の遺族基礎年金の支給期間: 従前 - {moved}"
        )
    )
    found = money_effects(base_of(law), law, SETTINGS)["benefits", "fall"]
    name = "本人の遺族基礎年金の支給期間"
    before, after = (evaluate(e, found.ordinary.ledger, [name])[name] for e in (base_of(law), law))
    assert after.count() < before.count()


def test_the_largest_change_is_of_what_is_paid(write):
    rules = (
        "rules:\n  老齢基礎年金額: greatest(従前 - 500, 0)\n"
        "  老齢基礎年金の年額: 0 if 前年の所得 > 900万円 else 従前"
    )
    law = load_version(write(rules))
    rich = PAYER.with_rows([*PAYER.rows, row("前年の所得", "2040-01", "2040-12", 9_500_000)])
    bound = largest_change(base_of(law), law, PAID, "loses", [PAYER, rich], SETTINGS)
    assert bound.found >= 847_300
    assert bound.at_most is None or bound.at_most >= bound.found


def test_a_flat_addition_has_an_exact_bound(write):
    rule = "rules:\n  老齢基礎年金の年額: 従前 + choose(老齢基礎年金の支給期間, 36000, 0)"
    law = load_version(write(rule))
    bound = largest_change(base_of(law), law, PAID, "gains", [PAYER], SETTINGS)
    assert (bound.found, bound.at_most) == (36_000, 36_000)


def test_rivals_are_ranked_by_what_is_paid(statute, write):
    halved = write(
        "rules:\n  老齢基礎年金の年額: 従前 // 2 if 前年の所得 > 700万円 else 従前", "halved"
    )
    ran = statute("compare", "current", halved, "--jobs", 1)
    said = " ".join(ran.out.split())
    assert "What is paid for a month is never less under the current law than under halved" in said
    assert "the same under current" not in said


def test_rates_on_a_path_follow_art_27_4(write):
    """1.02 x 0.997 is 1.017 to three places, and 1.02 x 0.97 is below 1, so nothing is added."""
    law = load_version(write("set: {調整率の乗率: 97%}"))
    path = IndexPath(Fraction(2, 100), Fraction(0))
    old, new = (rates_on(each, path, PAYER) for each in (base_of(law), law))
    expected = Fraction(1085, 1000)
    for year in range(2027, 2035):
        expected = Fraction(round(expected * 1017), 1000)
        assert old[year].born_later == expected
        assert new[year].born_later == old[min(year, 2030)].born_later


@pytest.mark.parametrize(
    "change",
    [
        "set: {調整率の乗率: 99%}",
        "rules: {改定率: 'least(従前, 110%)'}",
    ],
)
def test_a_change_of_the_yearly_revision_is_refuted_on_a_path_or_undecided(write, change):
    intent = (
        "intent:\n  nobody_receives_less: true\n  nobody_loses: [老齢基礎年金額]\n"
        "  nobody_pays_more: true\n  unchanged: [第一号被保険者]\n"
        "  largest_change: {老齢基礎年金額: 100万円}\n  not_retroactive: true"
    )
    found = verdicts(write(f"{change}\n{intent}"))
    for name in ("nobody_receives_less", "nobody_loses: 老齢基礎年金額"):
        revised = found[name].finding.revised
        assert found[name].verdict == "refuted"
        assert revised.lower < revised.higher and revised.year >= 2031
    assert found["largest_change: 老齢基礎年金額"].verdict == "undecided"
    for name in ("nobody_pays_more", "unchanged: 第一号被保険者", "not_retroactive: payments"):
        assert found[name].verdict == "proved"


def test_a_full_amount_fixed_in_yen_ends_its_revision(write):
    found = verdicts(write("rules: {満額: 85万円 + 0}\nintent: {nobody_loses: [満額]}"))
    revised = found["nobody_loses: 満額"].finding.revised
    assert revised.lower == 850_000 < revised.higher


def test_a_new_base_amount_leaves_the_revision_alone(write):
    law = load_version(write("set: {満額の基準額: 80万円}\nrules: {死亡一時金額: 従前 * 2}"))
    assert not revision_differs(base_of(law), law)


def test_ending_the_slide_is_never_said_to_change_nobody(statute, write, tmp_path):
    path = write("set: {調整期間の終了日: 2035-03-31}")
    ran = statute("diff", "current", path, "--jobs", 1, "--format", "json")
    found = json.loads(ran.out)
    fall, rise = (found["money"]["benefits"][way] for way in ("fall", "rise"))
    assert (ran.code, fall["verdict"], rise["verdict"]) == (0, "none", "found")
    assert found["cases"][-1]["who"] == ["Everyone, of any career and any year of birth."]
    assert found["provisions"]["老齢基礎年金額"]["verdict"] == "differs"
    assert found["bounds"]["pensions_paid"]["gains"]["at_most"] is None
    # The old slide takes 0.3% in each of the ten years from FY2035.
    higher, lower = (Fraction(rise["indices"][key]["value"]) for key in ("higher", "lower"))
    assert rise["indices"]["year"] == 2044
    assert float(higher / lower) == pytest.approx((1.02 / 1.017) ** 10, abs=0.005)
    (life,) = read_ledgers(rise["ledger"])
    name = "老齢基礎年金の支給期間"
    assert date(2044, 4, 1) in evaluate(load_version(path), life, [name])[name]


def test_a_total_that_reaches_back_is_retroactive(tmp_path):
    (tmp_path / "a.py").write_text(
        "from datetime import date\nfrom statute.drafts import Intent\n"
        "from statute.logic import provision\nfrom statute.versions import Current\n"
        "class Draft(Current):\n    effective = date(2031, 4, 1)\n"
        "    intent = Intent(not_retroactive=True)\n"
        '    @provision("18条")\n    def 給付の月額(self):\n        return super().給付の月額 / 2\n',
        "utf-8",
    )
    assert verdicts(tmp_path / "a.py")["not_retroactive: payments"].verdict == "refuted"


def test_no_money_is_found_to_move_under_a_clause_that_nobody_meets(write):
    law = load_version(write("rules:\n  老齢基礎年金の年額: 0 if 生年月日 < 1926-04-02 else 従前"))
    effects = money_effects(base_of(law), law, SETTINGS)
    assert {each.anyone.answer for each in effects.values()} == {Answer.NONE}


@pytest.mark.parametrize(
    "intent",
    [
        "largest_change: {老齢基礎年金額: 100万円}",
        "only_affects: 学生等.exists",
        "claims: {a: new.老齢基礎年金額 == old.老齢基礎年金額}",
    ],
)
def test_what_holds_at_one_years_amounts_alone_is_not_proved(write, intent):
    path = write(f"set: {{調整期間の終了日: 2035-03-31}}\nintent:\n  {intent}")
    assert [each.verdict for each in verdicts(path).values()] == ["undecided"]


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ("調整期間の終了日: 2035-03-31", "proved"),
        ("調整率の乗率: 100%", "proved"),
        ("調整率の乗率: 99%", "refuted"),
        ("調整期間の終了日: 2035-03-31, 満額の基準額: 78万円", "refuted"),
    ],
)
def test_nobody_receives_less_on_any_path_only_if_the_slide_is_no_stronger(write, change, verdict):
    path = write(f"set: {{{change}}}\n{NOT_LESS}")
    assert verdicts(path)["nobody_receives_less"].verdict == verdict


def test_a_slide_that_is_stronger_for_a_while_and_then_ends_is_not_proved_harmless(write):
    path = write(f"set: {{調整率の乗率: 99%, 調整期間の終了日: 2033-03-31}}\n{NOT_LESS}")
    assert verdicts(path)["nobody_receives_less"].verdict != "proved"


def test_a_later_refund_is_no_reaching_back(write):
    found = verdicts(write("set: {脱退一時金の資格期間: 12}\nintent: {not_retroactive: true}"))
    assert {each.verdict for each in found.values()} == {"proved"}
    assert "not_retroactive: refunds" in found
    assert "given the same 脱退一時金" in found["not_retroactive: rights"].claim.statement.en
