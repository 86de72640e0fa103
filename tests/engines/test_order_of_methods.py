"""The order of the prover's methods changes what a proof costs, and never its answer."""

import pytest

from statute.ledger import facts
from statute.logic import 月数
from statute.prove import Answer, Budget
from statute.prove.decide import Prover

PAID, WAIVED = facts.保険料納付済, facts.保険料全額免除


@pytest.mark.parametrize("points_first", [True, False])
@pytest.mark.parametrize(
    ("goal", "answer"),
    [
        (月数(PAID | WAIVED) > 月数(PAID) + 月数(WAIVED), Answer.NONE),
        (月数(PAID | WAIVED) < 月数(PAID) + 月数(WAIVED), Answer.FOUND),
        (PAID.exists - (PAID | WAIVED).exists, Answer.NONE),
        ((PAID | WAIVED).exists - PAID.exists, Answer.FOUND),
    ],
)
def test_the_points_may_come_before_the_counts_or_after(goal, answer, points_first):
    assert Prover(Budget(), points_first=points_first).decide(goal).answer is answer
