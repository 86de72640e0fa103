"""The choice of the prover's tactics changes what a proof costs, and never its answer."""

import pytest

from statute.ledger import facts
from statute.logic import 月数
from statute.prove import Answer, Budget, tactics
from statute.prove.plan import Prover

PAID, WAIVED = facts.保険料納付済, facts.保険料全額免除


@pytest.mark.parametrize("without", [(), (tactics.by_points,)])
@pytest.mark.parametrize(
    ("goal", "answer"),
    [
        (月数(PAID | WAIVED) > 月数(PAID) + 月数(WAIVED), Answer.NONE),
        (月数(PAID | WAIVED) < 月数(PAID) + 月数(WAIVED), Answer.FOUND),
        (PAID.exists - (PAID | WAIVED).exists, Answer.NONE),
        ((PAID | WAIVED).exists - PAID.exists, Answer.FOUND),
    ],
)
def test_the_counts_decide_what_the_points_would(goal, answer, without):
    assert Prover(Budget(), without=without).decide(goal).answer is answer
