"""Several marriages, as the rows that the rules read.

The rules know one spouse, that of the last marriage. Each earlier one becomes a row of 前の婚姻期間.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from statute.ledger import facts
from statute.ledger.vocabulary import FACTS

if TYPE_CHECKING:
    from statute.ledger.model import Row

WEDDING, EARLIER_MARRIAGE = FACTS[facts.婚姻日.node.data], FACTS[facts.前の婚姻期間.node.data]
ENDINGS = FACTS[facts.離婚日.node.data], FACTS[facts.配偶者の死亡日.node.data]


def with_one_marriage(rows: Sequence[Row]) -> Sequence[Row]:
    """The rows, with one spell in place of each earlier marriage's wedding and ending.

    A wedding with no ending before the next one is left as it is.
    """
    weddings = {each.start: each for each in rows if each.fact is WEDDING}
    if len(weddings) < 2:
        return rows
    endings = sorted({each.start for each in rows if each.fact in ENDINGS}, reverse=True)
    spells = []
    for day, next_day in pairwise(sorted(weddings)):
        while endings and endings[-1] < day:
            endings.pop()
        if endings and endings[-1] <= next_day:
            spells.append(replace(weddings[day], fact=EARLIER_MARRIAGE, end=endings.pop()))
    replaced = {(WEDDING, each.start) for each in spells}
    replaced |= {(fact, each.end) for each in spells if each.end for fact in ENDINGS}
    return [*(each for each in rows if (each.fact, each.start) not in replaced), *spells]
