"""From amounts carried for everyone to amounts paid: eligibility, early claims, suspension."""

from dataclasses import dataclass

import numpy as np

from statute.impact.models.data import Array
from statute.impact.projection.model.awards import Amount, Pension
from statute.impact.projection.model.cohorts import Part, Stock, by_age


@dataclass(frozen=True)
class Eligibility:
    """For one kind of pension, by the beneficiary's age."""

    spouse: Amount = 0  # KD(., 1)
    first_two_children: Amount = 0  # KD(., 2)
    later_children: Amount = 0  # KD(., 3)
    later_child_ratio: float = 0  # ADT(3) / ADT(2)
    with_children: Amount = 1  # RC
    claim_rate: Amount = 1  # RIG, by [XX, age]
    paid_in_work: Amount = 1  # SIK


def payable(pension: Pension, stock: Stock, shares: Eligibility) -> dict[Part, Array]:
    """T: the yearly amounts in payment, by age."""
    children = shares.first_two_children + shares.later_children * shares.later_child_ratio
    factors: dict[Part, Amount] = {}
    if pension <= Pension.SHORT_SERVICE_IN_WORK:
        factors |= dict.fromkeys((Part.EARNINGS, Part.FLAT, Part.BASIC), shares.claim_rate)
    if pension < Pension.DISABILITY:
        factors |= {Part.CHILD: children, Part.SPOUSE_SPECIAL: shares.spouse}
    else:
        factors[Part.BASIC_CHILD] = children
    if pension < Pension.SURVIVOR:
        factors |= dict.fromkeys((Part.SPOUSE, Part.TRANSFER), shares.spouse)
    if pension in (Pension.SURVIVOR, Pension.OLD_LAW_SURVIVOR):
        factors[Part.BASIC] = shares.with_children
        childless = 1 - shares.with_children
        factors |= dict.fromkeys((Part.MIDDLE_AGED_WIDOW, Part.TRANSITIONAL_WIDOW), childless)

    paid = {part: by_age(yen * factors.get(part, 1)) for part, yen in stock.amounts.items()}
    if pension is Pension.DISABILITY and Part.GRADE_3_MINIMUM in paid:
        lacking = paid[Part.GRADE_3_MINIMUM] - stock.amount(Part.GRADE_3_EARNINGS)
        paid[Part.GRADE_3_MINIMUM] = np.maximum(lacking, 0)
    if pension in (Pension.OLD_AGE_IN_WORK, Pension.SHORT_SERVICE_IN_WORK):
        # The basic pension, with its additions, is never suspended for work.
        basic = (Part.BASIC, Part.TRANSFER)
        return {j: yen if j in basic else yen * shares.paid_in_work for j, yen in paid.items()}
    return paid
