"""The dates, ages, counts and incomes at which the rules in question change their answer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from math import ceil

from statute.evaluate.program import Program
from statute.evaluate.values import Steps
from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH, MAX_VALUE
from statute.ledger.vocabulary import PERSONS
from statute.logic import calendar
from statute.logic.graph import facts_in, is_provision, own_parts, wording_digest
from statute.logic.node import Kind, Node, walk
from statute.logic.simplify import choices
from statute.versions import HISTORY, Version

FIRST_DAY = calendar.day_number(calendar.FIRST_BIRTH)
LAST_DAY = calendar.day_number(calendar.LAST_DATE)
LONGEST_COUNT = 720


@dataclass(frozen=True)
class Landmarks:
    """Each tuple repeats what differs between the rules, so a uniform choice favours it."""

    facts: tuple[Fact, ...]
    days: tuple[int, ...]
    births: tuple[int, ...]
    ages: tuple[int, ...]
    counts: tuple[int, ...]
    incomes: tuple[int, ...]


def _marks(nodes: Sequence[Node]) -> dict[str, set[int]]:
    marks: dict[str, set[int]] = {"days": set(), "births": set(), "ages": set(), "counts": set()}
    limits = []
    for node in nodes:
        of_birth = any(arg.op == "fact" and arg.data == BIRTH.key for arg in node.args)
        if node.op == "const" and node.kind is Kind.DATE and FIRST_DAY <= node.data <= LAST_DAY:
            marks["days"].add(node.data)
        elif node.op == "add_months" and of_birth:
            marks["ages"].add(node.data)
        elif node.op in ("add_months", "nth", "shift"):
            marks["counts"].add(abs(node.data))
        elif node.op == "le" and node.args[0].kind is Kind.NUMBER:
            marks["counts"] |= {ceil(v) for arg in node.args for v in choices(arg) or ()}
        elif node.op == "le" and node.args[0].kind is Kind.MONTHLY:
            limits += node.args
        elif node.op == "le" and of_birth:
            marks["births"] |= {d for arg in node.args for d in _fixed_days(arg)}
    marks["counts"] = {count for count in marks["counts"] if 0 < count <= LONGEST_COUNT}
    return {**marks, "incomes": _limits(limits)}


def _fixed_days(node: Node) -> list[int]:
    return [node.data] if node.op == "const" and FIRST_DAY <= node.data <= LAST_DAY else []


def _limits(limits: list[Node]) -> set[int]:
    """What monthly numbers are compared with, for no dependant, one and two."""
    program, found = Program(limits), set()
    dependants = [fact for fact in FACTS.values() if fact.name == "扶養親族等の数"]
    for number in range(len(PERSONS)):
        rows = [Row(fact, calendar.FIRST_DATE, None, number) for fact in dependants]
        for value in program(Ledger("", [Row(BIRTH, calendar.FIRST_BIRTH), *rows])):
            assert isinstance(value, Steps)
            found |= {int(limit) for _, limit in value.runs if 1000 <= limit < MAX_VALUE}
    return found


def _favouring(common: Iterable[int], special: set[int], fallback: int) -> tuple[int, ...]:
    plain = sorted(common) or [fallback]
    return (*plain, *sorted(special) * ceil(len(plain) / max(len(special), 1)))


def landmarks_of(rules: Iterable[Node]) -> Landmarks:
    """From written rules. Where they hold two wordings of a provision, those are favoured."""
    roots = list(rules)
    everything = _marks(walk(root.core for root in roots))
    wordings: dict[str, dict[bytes, Node]] = {}
    for node in filter(is_provision, walk(roots)):
        wordings.setdefault(node.data.name, {})[wording_digest(node)] = node
    special: dict[str, set[int]] = {name: set() for name in everything}
    favoured: set[str] = set()
    for versions in wordings.values():
        if len(versions) > 1:
            parts = [own_parts(node) for node in versions.values()]
            own = [_marks([part.core for part in each if not is_provision(part)]) for each in parts]
            for name in special:
                sets = [marks[name] for marks in own]
                special[name] |= set.union(*sets) - set.intersection(*sets)
            favoured |= {part.data for each in parts for part in each if part.op == "fact"}
    keys = list(FACTS)
    used = {keys.index(key) for key in facts_in(roots)} - {keys.index(BIRTH.key)}
    facts = _favouring(used, used & {keys.index(key) for key in favoured}, keys.index("死亡日"))

    def marks(name: str, fallback: int) -> tuple[int, ...]:
        return _favouring(everything[name], special[name], fallback)

    return Landmarks(
        facts=tuple(FACTS[keys[index]] for index in facts),
        days=marks("days", FIRST_DAY + 90 * 12 * 32),
        births=marks("births", FIRST_DAY),
        ages=marks("ages", 240),
        counts=marks("counts", 12),
        incomes=marks("incomes", 1_000_000),
    )


def landmarks_in(versions: Sequence[Version]) -> Landmarks:
    """Of every provision of these versions; of the whole history of the Act if none is given."""
    if not versions:
        return _of_history()
    return landmarks_of(law[name].node for law in versions for name in law.provisions())


@cache
def _of_history() -> Landmarks:
    return landmarks_in([each() for each in HISTORY])
