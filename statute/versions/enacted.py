"""What the law as enacted makes of a ledger, for the few rules that every version shares.

A refund once paid, or the day on which a right was found, stands on a real record. Where a ledger
has no such row, it is worked out under `current`, whichever version then reads it.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from statute.ledger import facts
from statute.logic import NO_MONTHS, Expr, Months
from statute.logic.completion import completes
from statute.logic.graph import unlabelled

E = TypeVar("E", bound=Expr)


@cache
def as_enacted(rule: Callable[[Any], E]) -> E:
    """The rule under `current`, with no name but those of completed facts."""
    # That class inherits from the modules that call this.
    from statute.versions.current import Current

    worked_out = rule(Current())
    return type(worked_out)(unlabelled(worked_out.node, keep=completes))


def before_any_refund(law: Any, rule: Callable[[Any], E]) -> E:
    """The rule, with only a disability right on record and with no months given up."""
    worked_out: E = law.supposing(
        rule, 脱退一時金の対象月=NO_MONTHS, 障害年金の受給権者=facts.障害基礎年金の受給権者
    )
    return worked_out


def qualifying_months(law: Any) -> Months:
    return before_any_refund(law, lambda each: Months.of(each.受給資格期間に算入する月))
