"""Simple failures, and Hypothesis's shrinking of them."""

from random import Random

from hypothesis import Phase, find, settings

from statute.evaluate import value_of
from statute.logic import 月数
from statute.versions import Current, PreArt7, RevisedArt7
from strategies import adversarial_ledgers, ledgers, realistic_ledgers

OLD, NEW, LAW = PreArt7(), RevisedArt7(), Current()
# The strategy, its versions, and what makes a life fail.
FAILURES = {
    "loses category 3": (
        adversarial_ledgers,
        (OLD, NEW),
        (OLD.第三号被保険者 - NEW.第三号被保険者).exists,
    ),
    "half exempt": (adversarial_ledgers, (OLD, NEW), 月数(OLD.保険料半額免除期間) >= 2),
    "survivor's pension": (ledgers, (LAW,), LAW.遺族基礎年金額 > 0),
    "disability pension": (ledgers, (LAW,), LAW.障害基礎年金額 > 0),
    "early claim": (realistic_ledgers, (LAW,), LAW.減額率 > 0),
}


def shrunk(name):
    """The smallest failing life, and how many lives were tried from the first failure on."""
    strategy, versions, goal = FAILURES[name]
    verdicts = []

    def fails(life):
        verdicts.append(value_of(goal, life))
        return verdicts[-1]

    budget = settings(max_examples=1000, phases=[Phase.generate, Phase.shrink])
    life = find(strategy(*versions), fails, settings=budget, random=Random(0))
    return life, len(verdicts) - verdicts.index(True)
