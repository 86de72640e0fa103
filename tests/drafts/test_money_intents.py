"""Each claim about money or the past is refuted by a plausible slip, and proved of a sound draft."""

from datetime import date

import pytest

from properties.claims import check_claims
from properties.intents import intent_claims
from properties.settings import Settings
from statute.drafts import base_of, load_version
from statute.evaluate import evaluate

AS_WIDOW = "本人の寡婦年金の支給期間"
HEAD = "base: current\neffective: 2028-04-01\n"
PYTHON = """\
from datetime import date
from statute.drafts import Intent
from statute.ledger import facts
from statute.logic import *
from statute.versions import Current
START = date(2028, 4, 1)
class Draft(Current):
    effective = START
    intent = Intent(not_retroactive=True, nobody_receives_less=True)
"""


def outcome(path, name):
    (claim,) = [each for each in intent_claims(load_version(path)) if each.name == name]
    return check_claims([claim], Settings(examples=100))[0]


def reworded(name, rule, options=""):
    return f'    @provision("test"{options})\n    def {name}(self):\n        return {rule}\n'


@pytest.mark.parametrize(
    ("part", "member"),
    [
        ("premiums", "    付加保険料 = Current.付加保険料.amended(date(2018, 4, 1), 500)\n"),
        (
            "payments",
            "    満額の基準額 = Current.満額の基準額.amended(date(2028, 3, 1), 700_000)\n",
        ),
        (
            "payments",
            reworded("満額", "choose(facts.死亡日 >= START, super().満額 - 100, super().満額)"),
        ),
        ("payments", reworded("年金支払額", "super().年金支払額 // 10 * 10")),
        (
            "status and periods",
            reworded("納付猶予期間", "super().納付猶予期間 - self.reached_by(START)"),
        ),
        ("rights", reworded("障害認定日", "super().障害認定日.next_day")),
        ("ended lives", reworded("死亡一時金額", "super().死亡一時金額 * 2")),
    ],
    ids=range(7),
)
def test_reaching_back_is_refuted(write, part, member):
    assert outcome(write(PYTHON + member, "a.py"), f"not_retroactive: {part}").verdict == "refuted"


@pytest.mark.parametrize("setting", ["満額の基準額: 390000", "保険料の基準額: 34000"])
def test_a_change_from_its_date_is_proved_not_to_reach_back(write, setting):
    draft = load_version(write(f"{HEAD}set: {{{setting}}}\nintent: {{not_retroactive: true}}"))
    outcomes = check_claims(intent_claims(draft), Settings(examples=30))
    assert [each.verdict for each in outcomes] == ["proved"] * 5


@pytest.mark.parametrize(
    ("setting", "intent", "verdict"),
    [
        ("保険料の基準額: 17100", "nobody_pays_more", "refuted"),
        ("納付猶予年齢: 49", "nobody_pays_more", "refuted"),
        ("保険料の基準額: 16000", "nobody_pays_more", "proved"),
        ("死亡一時金の付加加算額: 8000", "nobody_receives_less", "refuted"),
        ("寡婦年金の終了年齢: 64", "nobody_receives_less", "refuted"),
        ("支給開始年齢: 66", "nobody_receives_less", "refuted"),
        ("子の加算の基準額: 269600", "nobody_receives_less", "proved"),
        ("満額の基準額: 800000", "nobody_receives_less", "proved"),
    ],
)
def test_who_pays_more_or_receives_less(write, setting, intent, verdict):
    path = write(f"{HEAD}set: {{{setting}}}\nintent: {{{intent}: true}}")
    found = outcome(path, intent)
    assert found.verdict == verdict, found.reason
    if found.ledger:
        name = "納付すべき保険料" if "pays" in intent else "給付の月額"
        draft = load_version(path)
        old, new = (evaluate(law, found.ledger, [name])[name] for law in (base_of(draft), draft))
        months = [date(year, month, 1) for year in range(2028, 2200) for month in range(1, 13)]
        more, less = (new, old) if "pays" in intent else (old, new)
        # Her amount is on her husband's ledger, so a widow's own shows only months.
        held = [
            evaluate(law, found.ledger, [AS_WIDOW])[AS_WIDOW].count()
            for law in (base_of(draft), draft)
        ]
        assert any(more.at(month) > less.at(month) for month in months) or held[0] > held[1]


def test_a_clawback_from_the_payments_alone_is_receiving_less(write):
    member = reworded("年金支払額", "least(super().年金支払額, 100_000)", ", effective=START")
    assert outcome(write(PYTHON + member, "a.py"), "nobody_receives_less").verdict == "refuted"


def test_the_advice_for_a_monthly_comparison_means_every_month(write, refusal):
    comparison = "new.納付すべき保険料 <= old.納付すべき保険料"
    text = f"{HEAD}set: {{保険料の基準額: 34000}}\nintent:\n  claims:\n    a: {comparison}"
    assert '`(...).always` to say "in every month"' in refusal(text)
    advised = text.replace(comparison, f"({comparison}).always")
    assert outcome(write(advised), "claim: a").verdict == "refuted"
    assert outcome(write(advised.replace("34000", "16000")), "claim: a").verdict == "proved"


def test_a_claim_about_an_award_says_that_it_is_not_about_later_months(write):
    draft = load_version(
        write(f"{HEAD}intent: {{unchanged: 遺族基礎年金額, nobody_loses: 保険料額}}")
    )
    falls, same = (claim.statement for claim in intent_claims(draft))
    assert falls.en == "保険料額 falls for nobody, in any month"
    assert "at the award" in same.en
    assert "裁定時" in same.ja
