"""The synthetic lives could exist, and a lifetime's gain is what the Act's amounts add up to."""

from datetime import date

import numpy as np
import pytest

from statute.batch import write_lives
from statute.batch.engine import run
from statute.batch.lives import CODES, Lives
from statute.impact.models.life import Mortality
from statute.impact.models.model_lives import PAYER, steady
from statute.impact.population import ledger_impact, population_impact, synthetic_lives
from statute.ledger import facts, row
from statute.logic import 月数
from statute.logic.calendar import NEVER, day_number
from statute.versions.cautions.rows import contradictory
from tests.impact.drafts import amended


@pytest.fixture(scope="module")
def lives():
    return next(iter(synthetic_lives(20_000)))


def test_rows_end_with_the_life_and_never_contradict_each_other(current, lives):
    death = lives.start[lives.fact == CODES["死亡日"]].repeat(np.diff(lives.offsets))
    assert (lives.start <= death).all()
    assert (lives.end <= death + 1)[lives.end < NEVER].all()
    rules = [each.where.exists.node for each in contradictory(current)]
    assert not any(column.raw.any() for column in run(rules, lives))


def test_hardly_anyone_is_in_a_category_for_under_a_month(current, lives):
    brief = np.zeros(len(lives), bool)
    for column in run([current[f"第{n}号被保険者"].node for n in "一二三"], lives):
        brief |= [(np.diff(each.switches)[::2] < 31).any() for each in column]
    assert brief.mean() < 0.005


def test_the_rules_derive_every_benefit_from_the_households(current, lives):
    given = {"第二号被保険者の配偶者", "加算対象の子の数", "振替加算の対象"} & lives.facts
    amounts = [
        "障害基礎年金額",
        "遺族基礎年金額",
        "寡婦年金額",
        "死亡一時金額",
        "振替加算額",
        "付加年金額",
    ]
    periods = ["第三号被保険者期間", "産前産後免除期間", "育児免除期間", "特例任意加入期間"]
    rules = [*(current[name] for name in amounts), *(月数(current[name]) for name in periods)]
    assert not given
    assert all(column.raw.any() for column in run([each.node for each in rules], lives))


def test_the_old_die_as_the_life_table_says():
    lives, sex = synthetic_lives(20_000, ages=range(85, 86)).sample(0)
    (death,) = run([facts.死亡日.node], lives)
    assert death.raw.min() >= day_number(date(2023, 4, 1))
    for index, name in enumerate("MF"):
        within_a_year = (death.raw[sex == index] < day_number(date(2024, 4, 1))).mean()
        assert within_a_year == pytest.approx(Mortality().deaths(2023, name)[85], rel=0.12)


@pytest.mark.parametrize(
    ("figures", "net", "premiums", "fewer_months"),
    [
        # Two years of the full pension.
        ({"支給開始年齢": 67}, -2 * 847_300, 0, 1),
        # 18,000 × 1.076 less 17,000 × 1.076, each to 10 yen, from April 2028 to March 2040.
        ({"保険料の基準額": 18_000}, -144 * 1080, 144 * 1080, 0),
        # 1,085 × 1,000 more, rounded to 100 yen, from May 2045 to the month of death at 80.
        ({"満額の基準額": 781_900}, 1100 * 182 / 12, 0, 0),
    ],
)
def test_one_payers_lifetime(current, tmp_path, figures, net, premiums, fewer_months):
    payer = steady(1980, PAYER, row("死亡日", date(2060, 6, 15)), until=60)
    write_lives(tmp_path / "one.csv", [Lives.of([payer])])
    found = ledger_impact(current, amended(**figures), tmp_path / "one.csv").summary
    assert found["lifetime_mean_change"] == pytest.approx(net)
    assert found["lifetime_mean_premium_change"] == premiums
    assert (found["lifetime_losers"], found["lifetime_fewer_months"]) == (net < 0, fewer_months)


def test_a_later_pension_age_leaves_the_yearly_amount_and_costs_nearly_everyone(current):
    found = population_impact(current, amended(支給開始年齢=67), 2000, ages=range(30, 50))
    assert found.losers < 0.1 * found.people
    assert found.lifetime_losers > 0.8 * found.people


def test_rounding_makes_no_gainer_or_loser_over_a_lifetime(current):
    found = population_impact(current, amended(年金額の端数単位=100), 2000)
    assert found.summary["rounding"] == found.gainers + found.losers > 0
    assert found.lifetime_gainers == found.lifetime_losers == 0 < found.summary["lifetime_rounding"]
