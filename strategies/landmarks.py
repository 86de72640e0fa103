"""The dates, ages, counts and incomes at which the rules in question change their answer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import ceil
from typing import Any, TypeVar

from statute.evaluate.program import compiled
from statute.evaluate.tables import tabulate
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import LAST_DAY, Spell
from statute.logic import Monthly, Months, Number, calendar, 月数
from statute.logic.graph import facts_in
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices
from strategies.focus import focus_of

T = TypeVar("T")

FIRST_DAY = calendar.day_number(calendar.FIRST_BIRTH)
LONGEST_COUNT = 720
INCOMES = [key for key, fact in FACTS.items() if fact.name == "前年の所得"]


@dataclass(frozen=True, eq=False)
class Landmarks:
    """Each tuple repeats what differs between the rules, so an even choice favours it.

    `close` are the facts that the differing provisions read, or nearly. Ages are in months.
    The rules work out `moving_dates` for each life, and `margins`, by which it passes each count.
    """

    facts: tuple[Fact, ...]
    close: tuple[Fact, ...]
    days: tuple[int, ...]
    births: tuple[int, ...]
    ages: tuple[int, ...]
    counts: tuple[int, ...]
    moving_dates: tuple[Node, ...]
    margins: tuple[Node, ...]
    limits: dict[str, tuple[Node, ...]]

    def limits_in(self, rows: Sequence[Row], income: str, spell: Spell) -> list[int]:
        """What one person's income is tested against in a spell, given the life's dependants."""
        months = (2 << (spell.end >> 5)) - (1 << (spell.start >> 5))
        limits = values_in(rows, self.limits.get(income, ()))
        return [yen for each in limits for yen, when in each.items() if when & months]


def values_in(rows: Sequence[Row], nodes: tuple[Node, ...]) -> list[Any]:
    return [*compiled(*nodes).run(tabulate(Ledger("", rows)))]


def _marks(nodes: Sequence[Node]) -> dict[str, list[int]]:
    marks: dict[str, set[int]] = {"days": set(), "births": set(), "ages": set(), "counts": set()}
    for node in nodes:
        of_birth = any(arg.op == "fact" and arg.data == BIRTH.key for arg in node.args)
        marks["days"].update(_fixed_days(node))
        if node.op == "add_months" and of_birth:
            marks["ages"].add(node.data)
        elif node.op in ("add_months", "nth", "shift"):
            marks["counts"].add(abs(node.data))
        elif _compares(node, Kind.NUMBER):
            marks["counts"] |= {ceil(v) for arg in node.args for v in choices(arg) or ()}
        elif node.op == "le" and of_birth:
            marks["births"] |= {day for arg in node.args for day in _fixed_days(arg)}
    marks["counts"] = {count for count in marks["counts"] if 0 < count <= LONGEST_COUNT}
    return {name: sorted(found) for name, found in marks.items()}


def _fixed_days(node: Node) -> list[int]:
    fixed = node.op == "const" and node.kind is Kind.DATE
    return [node.data] if fixed and FIRST_DAY <= node.data <= LAST_DAY else []


def _compares(node: Node, kind: Kind) -> bool:
    return node.op == "le" and node.args[0].kind is kind


def _margins(nodes: Sequence[Node]) -> list[Node]:
    found = [月数(Months(n.args[0])) - n.data for n in nodes if n.op == "nth"]
    found += [Number(n.args[0]) - Number(n.args[1]) for n in nodes if _compares(n, Kind.NUMBER)]
    return [(margin // 1).node for margin in found]


def _limits(nodes: Sequence[Node], income: str) -> list[Node]:
    """The last yen on the low side of each comparison with this income."""
    found = []
    for low, high in (node.args for node in nodes if _compares(node, Kind.MONTHLY)):
        for tested, limit, below in ((low, high, 0), (high, low, 1)):
            if any(n.data == income for n in walk([tested], lambda n: n.kind is not Kind.MONTHLY)):
                found.append((Monthly(limit) // 1 - below).node)
    return found


def _favouring(tiers: Iterable[Sequence[T]]) -> tuple[T, ...]:
    """Each tier that has anything gets about the same share."""
    filled = [tier for tier in tiers if tier]
    most = max(map(len, filled), default=0)
    return tuple(each for tier in filled for each in [*tier] * round(most / len(tier)))


def _facts(keys: Iterable[str]) -> list[Fact]:
    wanted = set(keys)
    return [fact for key, fact in FACTS.items() if key in wanted and fact is not BIRTH]


@lru_cache(maxsize=8)
def landmarks_of(rules: tuple[Node, ...], wanted: tuple[Node, ...] = ()) -> Landmarks:
    """Of written rules. Conditions `wanted`, and provisions with two wordings, are favoured."""
    focus, roots = focus_of(rules, wanted), (*rules, *wanted)
    tiers = walk(root.core for root in roots), focus.provisions, focus.spots
    found = [_marks(nodes) for nodes in tiers]
    used = _facts(facts_in(roots)) or [FACTS["死亡日"]]
    close = _facts(focus.close_facts) or used, _facts(focus.spot_facts)

    def marks(name: str, fallback: int) -> tuple[int, ...]:
        return tuple(sorted(_favouring(tier[name] for tier in (*found, found[-1])))) or (fallback,)

    probed = tiers[1:] if focus.provisions else tiers
    return Landmarks(
        facts=_favouring((used, *close)),
        close=_favouring(close),
        days=marks("days", FIRST_DAY + 90 * 12 * 32),
        births=marks("births", FIRST_DAY),
        ages=marks("ages", 240),
        counts=marks("counts", 12),
        moving_dates=_favouring([n for n in tier if n.kind is Kind.DATE] for tier in probed),
        margins=_favouring(map(_margins, probed)) or tuple(_margins(tiers[0])),
        limits={key: _favouring(_limits(tier, key) for tier in tiers) for key in INCOMES},
    )
