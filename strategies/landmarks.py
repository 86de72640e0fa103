"""The dates, ages, counts and incomes at which the rules in question change their answer."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from statute.find.focus import FIRST_DAY, boundary_values, facts_near, focus_of, rewordings
from statute.ledger import FACTS
from statute.logic import Monthly, Truth
from statute.logic.graph import is_provision
from statute.logic.node import Kind, Node, walk
from statute.versions import HISTORY, Version
from strategies.arguments import require

T = TypeVar("T")
Aim = Version | Truth

INCOMES = [key for key, fact in FACTS.items() if fact.name == "前年の所得"]


class Landmarks:
    """Each list repeats what differs between the rules, so that an even choice favours it.

    `close` are the facts that the differing provisions read, or nearly. Ages are in months.
    `moving_dates` and each income's `limits` are worked out for the life being drawn.
    """

    def __init__(self, rules: Sequence[Node], wanted: Sequence[Node]) -> None:
        # A goal holds both wordings itself, whereas versions are given provision by provision.
        self.reworded = rewordings(rules, across_roots=any(map(is_provision, rules)))
        focus = focus_of(self.reworded, wanted)
        tiers = [walk(root.core for root in (*rules, *wanted))]
        tiers += [list(dict.fromkeys(node.core for node in nodes)) for nodes in focus]
        used = facts_near(tiers[0]) or ["死亡日"]
        self.close = _favouring(map(facts_near, focus)) or used
        self.facts = _favouring([used, *map(facts_near, focus)])
        found = [boundary_values(nodes) for nodes in (*tiers, tiers[-1])]
        self.days, self.births, self.ages, self.counts = (
            sorted(_favouring(sorted(tier[kind]) for tier in found)) or [fallback]
            for kind, fallback in enumerate((FIRST_DAY + 90 * 12 * 32, FIRST_DAY, 240, 12))
        )
        self.nearest = tiers[1] + tiers[2] or tiers[0]
        self.moving_dates = [node for node in self.nearest if node.kind is Kind.DATE]
        self.limits = {key: _favouring(_limits(tier, key) for tier in tiers) for key in INCOMES}


def _limits(nodes: Sequence[Node], income: str) -> list[Node]:
    """The last yen on the low side of each comparison with this income."""
    return [
        (Monthly(limit) // 1 - below).node
        for node in nodes
        if node.op == "le" and node.args[0].kind is Kind.MONTHLY
        for below, (tested, limit) in enumerate((node.args, node.args[::-1]))
        if any(n.data == income for n in walk([tested], lambda n: n.kind is not Kind.MONTHLY))
    ]


def _favouring(tiers: Iterable[Sequence[T]]) -> list[T]:
    """Each tier that has anything gets about the same share."""
    filled = [tier for tier in tiers if tier]
    most = max(map(len, filled), default=0)
    return [each for tier in filled for each in [*tier] * round(most / len(tier))]


def landmarks_in(aims: Sequence[Aim]) -> Landmarks:
    """Of these versions, favouring any conditions; of conditions alone; or of the Act's history."""
    for aim in aims:
        require(isinstance(aim, Aim), "versions", aim, 'Give one such as version("current").')
    laws = [aim for aim in aims or history() if isinstance(aim, Version)]
    rules = tuple(law[name].node for law in laws for name in law.provisions())
    conditions = tuple(aim.node for aim in aims if isinstance(aim, Truth))
    return _landmarks(rules, conditions) if rules else _landmarks(conditions, ())


_landmarks = lru_cache(8)(Landmarks)
history = lru_cache(1)(lambda: [each() for each in HISTORY])
