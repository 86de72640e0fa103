"""What the law as enacted makes of a ledger, for the few rules that every version shares.

A refund once paid, or the day on which a right was found, stands on a real record. Where a ledger
has no such row, it is worked out under `current`, whichever version then reads it.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, TypeVar, cast

from statute.ledger import facts
from statute.logic import NO_MONTHS, Expr, Months, Rules
from statute.logic.completion import completes
from statute.logic.graph import traced, unlabelled
from statute.logic.node import Node, walk

E = TypeVar("E", bound=Expr)

DISABLED_ON_RECORD = facts.障害基礎年金の受給権者 | facts.障害年金の受給権者


@cache
def _under_current(rule: Callable[[Any], Expr]) -> Expr:
    # That class inherits from the modules that call this.
    from statute.versions.current import Current

    return rule(Current())


@cache
def _completions(root: Node) -> list[Node]:
    return [node for node in walk([root]) if completes(node)]


@lru_cache(maxsize=64)
def _naming_only(root: Node, named: frozenset[Node]) -> Node:
    # With no name, their facts would be completed a second time, by the reader's own rules.
    return unlabelled(root, named.__contains__, set(_completions(root)))


@traced
def as_enacted(reader: Rules, rule: Callable[[Any], E]) -> E:
    """The rule under `current`. It names only the completed facts that `reader` words alike."""
    worked_out = cast(E, _under_current(rule))
    read = _completions(worked_out.node)
    shared = frozenset(each for each in read if reader[each.data.name].node.core is each.core)
    return type(worked_out)(_naming_only(worked_out.node, shared))


def before_any_refund(law: Any, rule: Callable[[Any], E]) -> E:
    """The rule, with only a disability right on record and with no months given up."""
    worked_out: E = law.supposing(
        rule, 脱退一時金の対象月=NO_MONTHS, 障害年金の受給権者=DISABLED_ON_RECORD
    )
    return worked_out


def qualifying_months(law: Any) -> Months:
    return before_any_refund(law, lambda each: Months.of(each.受給資格期間に算入する月))
