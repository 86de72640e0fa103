"""The dates, ages, counts and incomes at which the rules in question change their answer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import ceil
from typing import TypeVar

from statute.evaluate.program import Program
from statute.evaluate.tables import tabulate
from statute.evaluate.values import Steps
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH, MAX_VALUE
from statute.logic import Months, Number, calendar, 月数
from statute.logic.graph import facts_in
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices
from statute.versions import HISTORY, Version
from strategies.focus import Focus, focus_of

T = TypeVar("T")

FIRST_DAY = calendar.day_number(calendar.FIRST_BIRTH)
LAST_DAY = calendar.day_number(calendar.LAST_DATE)
LONGEST_COUNT = 720
MOST_DEPENDANTS = 2


@dataclass(frozen=True)
class Landmarks:
    """Each tuple repeats what differs between the rules, so a uniform choice favours it.

    `close` are the facts that the differing provisions read, or nearly.
    """

    facts: tuple[Fact, ...]
    close: tuple[Fact, ...]
    days: tuple[int, ...]
    births: tuple[int, ...]
    ages: tuple[int, ...]
    counts: tuple[int, ...]
    incomes: tuple[int, ...]
    moving_dates: tuple[Node, ...]
    thresholds: tuple[Node, ...]
    limits: tuple[Node, ...]

    @cached_property
    def _dates(self) -> Program:
        return Program(self.moving_dates)

    @cached_property
    def _thresholds(self) -> Program:
        return Program(self.thresholds)

    @cached_property
    def _limits(self) -> Program:
        return Program(self.limits)

    def limits_in(self, rows: Sequence[Row], day: int) -> list[int]:
        """The income limits of this life, with its dependants, in the month of that day."""
        month = calendar.to_date(min(day, LAST_DAY))
        found = (
            each.at(month) for each in self._limits(Ledger("", rows)) if isinstance(each, Steps)
        )
        return [int(limit) for limit in found if 1000 <= limit < MAX_VALUE]

    def dates_in(self, rows: Sequence[Row]) -> list[int]:
        """The dates that the rules work out for this life, such as a year after its right."""
        days = self._dates.run(tabulate(Ledger("", rows)))
        return [day for day in days if FIRST_DAY <= day <= LAST_DAY]

    def margins_in(self, rows: Sequence[Row]) -> list[int]:
        """By how many months this life passes each count that the rules test, or falls short."""
        margins = (round(each) for each in self._thresholds(Ledger("", rows)))  # type: ignore[arg-type]
        return [margin for margin in margins if abs(margin) <= LONGEST_COUNT]


def _marks(nodes: Sequence[Node]) -> dict[str, list[int]]:
    marks: dict[str, set[int]] = {"days": set(), "births": set(), "ages": set(), "counts": set()}
    limits: list[Node] = []
    for node in nodes:
        of_birth = any(arg.op == "fact" and arg.data == BIRTH.key for arg in node.args)
        marks["days"].update(_fixed_days(node))
        if node.op == "add_months" and of_birth:
            marks["ages"].add(node.data)
        elif node.op in ("add_months", "nth", "shift"):
            marks["counts"].add(abs(node.data))
        elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
            marks["counts"] |= {ceil(v) for arg in node.args for v in choices(arg) or ()}
        elif node.op == "le" and node.args[0].kind is Kind.MONTHLY:
            limits += node.args
        elif node.op == "le" and of_birth:
            marks["births"] |= {day for arg in node.args for day in _fixed_days(arg)}
    marks["counts"] = {count for count in marks["counts"] if 0 < count <= LONGEST_COUNT}
    return {name: sorted(found) for name, found in {**marks, "incomes": _limits(limits)}.items()}


def _fixed_days(node: Node) -> list[int]:
    fixed = node.op == "const" and node.kind is Kind.DATE
    return [node.data] if fixed and FIRST_DAY <= node.data <= LAST_DAY else []


def _limits(limits: list[Node]) -> set[int]:
    """What monthly numbers are compared with, for a few numbers of dependants."""
    program, found = Program(limits), set()
    dependants = [fact for fact in FACTS.values() if fact.name == "扶養親族等の数"]
    for number in range(MOST_DEPENDANTS + 1):
        rows = [Row(fact, calendar.FIRST_DATE, None, number) for fact in dependants]
        for value in program(Ledger("", [Row(BIRTH, calendar.FIRST_BIRTH), *rows])):
            assert isinstance(value, Steps)
            found |= {int(limit) for _, limit in value.runs if 1000 <= limit < MAX_VALUE}
    return found


def _moving_dates(nodes: Iterable[Node]) -> list[Node]:
    return [node for node in nodes if node.kind is Kind.DATE]


def _limit_nodes(nodes: Iterable[Node]) -> list[Node]:
    return [node.args[1] for node in nodes if node.op == "le" and node.args[0].kind is Kind.MONTHLY]


def _thresholds(nodes: Iterable[Node]) -> list[Node]:
    found = []
    for node in nodes:
        if node.op == "nth":
            found.append((月数(Months(node.args[0])) - node.data).node)
        elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
            found.append((Number(node.args[0]) - Number(node.args[1])).node)
    return found


def _favouring(*tiers: Sequence[T]) -> tuple[T, ...]:
    """Each tier that has anything gets about the same share."""
    most = max(map(len, tiers))
    return tuple(each for tier in tiers if tier for each in [*tier] * ceil(most / len(tier)))


def _facts(keys: Iterable[str]) -> list[Fact]:
    wanted = set(keys)
    return [fact for key, fact in FACTS.items() if key in wanted and fact is not BIRTH]


def landmarks_of(rules: Iterable[Node]) -> Landmarks:
    """From written rules. Where they hold two wordings of a provision, those are favoured."""
    roots = list(rules)
    focus: Focus = focus_of(roots)
    everything = walk(root.core for root in roots)
    tiers = [_marks(nodes) for nodes in (everything, focus.provisions, focus.spots)]
    used = _facts(facts_in(roots)) or [FACTS["死亡日"]]
    close = _facts(focus.close_facts) or used

    def marks(name: str, fallback: int) -> tuple[int, ...]:
        return _favouring(*(tier[name] for tier in (*tiers, tiers[-1]))) or (fallback,)

    probed = (focus.provisions, focus.spots) if focus.provisions else (everything,)
    return Landmarks(
        facts=_favouring(used, close, _facts(focus.spot_facts)),
        close=_favouring(close, _facts(focus.spot_facts)),
        days=marks("days", FIRST_DAY + 90 * 12 * 32),
        births=marks("births", FIRST_DAY),
        ages=marks("ages", 240),
        counts=marks("counts", 12),
        incomes=marks("incomes", 1_000_000),
        moving_dates=_favouring(*map(_moving_dates, probed)),
        limits=_favouring(*map(_limit_nodes, probed)),
        thresholds=_favouring(*map(_thresholds, probed)) or tuple(_thresholds(everything)),
    )


def landmarks_in(versions: Sequence[Version]) -> Landmarks:
    """Of every provision of these versions; of the whole history of the Act if none is given."""
    if not versions:
        return _of_history()
    return landmarks_of(law[name].node for law in versions for name in law.provisions())


@cache
def _of_history() -> Landmarks:
    return landmarks_in([each() for each in HISTORY])
