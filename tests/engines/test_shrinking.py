"""Plans shrink toward plain lives."""

from random import Random

from hypothesis import Phase, find, settings

from statute.evaluate import value_of
from statute.logic import 月数
from statute.versions import PreArt7, RevisedArt7
from strategies import adversarial_ledgers
from strategies.careers import career
from strategies.episodes import Plan
from strategies.landmarks import landmarks_in


def test_the_plainest_career_has_no_death_and_no_family():
    life = career(Plan(0), [Plan(0)], landmarks_in([PreArt7(), RevisedArt7()]))
    keys = {each.fact.key for each in life.rows}
    assert keys == {"生年月日", "日本国内に住所を有する", "厚生年金保険の被保険者"}


def test_hypothesis_alone_shrinks_a_failure_to_a_few_rows():
    old, new = PreArt7(), RevisedArt7()
    goal = 月数(old.保険料半額免除期間) >= 2
    budget = settings(max_examples=1000, phases=[Phase.generate, Phase.shrink])
    lives = adversarial_ledgers(old, new)
    life = find(lives, lambda life: value_of(goal, life), settings=budget, random=Random(0))
    assert len(life.rows) <= 6
