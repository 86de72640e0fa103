"""Most drafts come too late for 振替加算 and 特例任意加入, which only older cohorts have.

A goal that only such a cohort can meet implies that some cause reaches that cohort. That is seen at
one point of a life, where the goal itself would need counts.
"""

from datetime import date

from properties.comparisons import differs
from properties.diff.causes import amendment_of
from statute.ledger.facts import 生年月日
from statute.logic import Truth, any_of
from statute.logic.calendar import LAST_DATE, day_number, next_day
from statute.logic.cohorts import Born
from statute.prove.merge import hinted
from statute.versions import Version

LAST_BIRTHS = ("振替加算の生年月日上限", "特例任意加入の生年月日上限")


class ClosedCohorts:
    def __init__(self, old: Version, new: Version) -> None:
        self._amendment = amendment_of(old, new)
        lasts = (
            max(law.figures()[n].value_on(LAST_DATE) for law in (old, new)) for n in LAST_BIRTHS
        )
        self._later = {
            last: Born(next_day(day_number(last)), later=True)
            for last in sorted(each for each in lasts if isinstance(each, date))
        }

    def _is_within(self, last: date, goal: Truth) -> bool:
        return self._later[last](goal.node.core).core is Truth.of(False).node

    def hinted(self, name: str, goal: Truth) -> Truth:
        """`goal` must be met only where the two versions' provisions of this name differ."""
        amendment, core = self._amendment, goal.node.core
        # A step that only one version has can differ where no cause does.
        in_both = all(name in law.provisions() for law in (amendment.old, amendment.new))
        if not in_both or core.op == "const":
            return goal
        last = next((each for each in self._later if self._is_within(each, goal)), None)
        if last is None:
            return goal
        beneath = (each for each in amendment.causes if name in amendment.flow([each.name]))
        touched = any_of(Truth.of(False), *(differs(each.old, each.new) for each in beneath))
        # Where the causes are of that cohort too, the hint says nothing and slows every proof.
        if self._is_within(last, touched):
            return goal
        return hinted(goal, touched, 生年月日 <= last)
