"""The disability right as a ground of exemption (Art. 89) and a bar to deferral (Art. 28).

The right is tested on the classes of months, and then changes the later ones. So it is worked out
first as if it exempted nothing, which is true of the months that are tested.
"""

from functools import lru_cache
from typing import cast

from statute.ledger import facts
from statute.logic import NEVER, Date, Days, Expr, Months, any_of, provision, 過去に成立
from statute.logic.calendar import FIRST_DATE
from statute.logic.graph import make
from statute.logic.node import Node
from statute.versions.enacted import DISABLED_ON_RECORD, as_enacted
from statute.versions.pre_h16.art18_payment import Art18Payment

# All that the disability rules read of cover and premiums.
_TESTED = (
    "被保険者",
    "第二号被保険者",
    "被保険者期間",
    "第一号被保険者期間",
    "保険料未納期間",
    "脱退した期間",
)


def _before_old_age(law: Art18Payment, **tested: Expr) -> Days:
    """Whoever is exempt or defers has made no early claim, and had the first visit before 65."""
    return law.supposing(
        lambda each: each.障害基礎年金の受給権がある,
        **tested,
        繰上げ請求日=NEVER,
        老齢基礎年金受給権発生日=Date.of(FIRST_DATE),
    )


def _exempting_nothing(law: Art18Payment) -> Days:
    return _before_old_age(law, 障害年金の受給権者=DISABLED_ON_RECORD)


@lru_cache(maxsize=64)
def _own_rules(rules: type[Art18Payment]) -> Node:
    """The right as a function of cover and premiums, whatever those are."""
    unknowns: dict[str, Expr] = {}
    for name in _TESTED:
        sort = Months if name.endswith("期間") else Days
        unknowns[name] = sort(make("fact", sort.kind, data=name))
    unknowns["障害年金の受給権者"] = DISABLED_ON_RECORD
    return _before_old_age(rules(), **unknowns).node.core


class Art89DisabilityRight(Art18Payment):
    def _amends_the_disability_rules(self) -> bool:
        built_in = next(each for each in type(self).__mro__ if vars(each).get("as_of"))
        return _own_rules(cast(type, type(self))) is not _own_rules(built_in)

    @provision("89条1項1号、30条", listed=False)
    def 免除の事由となる障害の受給権(self) -> Days:
        """The right to 障害基礎年金 of someone who has no old-age pension yet."""
        return _before_old_age(self, **{name: self[name] for name in _TESTED})

    @provision("28条1項、89条1項1号、令6条の5", listed=False)
    def 障害年金の受給権者(self) -> Days:
        """With a right to a disability pension of grade 1 or 2, under this Act or another.

        Unless a draft amends the disability rules, it is the right that the law as enacted gives.
        """
        right, enacted = _exempting_nothing(self), as_enacted(self, _exempting_nothing)
        if right.node.core is not enacted.node.core and not self._amends_the_disability_rules():
            right = enacted
        employees = facts.障害厚生年金の受給権者 & 過去に成立(self.障害の状態)
        return any_of(facts.障害年金の受給権者, right, employees)

    @provision("89条1項", listed=False)
    def 保険料を要しない法定免除(self) -> Months:
        """法定免除 by the disability right under these very rules, which the premium follows."""
        own = self.免除の事由となる障害の受給権 | (
            self.障害年金の受給権者 - as_enacted(self, _exempting_nothing)
        )
        recovered = facts.障害非該当から三年経過.days
        held, classed = (
            (right | right.yesterday).on_any_day
            for right in (own - recovered, self.障害年金の受給権者 - recovered)
        )
        lost = classed - held - self._exempt_by_law(Days.of(False))
        gained = (self.免除の対象月 & held) - classed - self.一部免除
        return (self.法定免除 - lost) | gained
