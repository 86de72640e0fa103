"""Whether two revisions of the same rules give every life the same results."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from properties.checking.engine import Finding, Question, answer
from properties.checking.replay import replays
from properties.comparisons import differs
from properties.gate.snapshot import PRICE_YEAR, RuleSet
from properties.settings import Settings
from statute.drafts.any_year import PRICE_DAY, year_picked_by
from statute.evaluate import Value, value_of
from statute.evaluate.program import compiled
from statute.ledger import Ledger
from statute.logic import Truth, any_of
from statute.logic.expr import wrap
from statute.logic.graph import is_provision, make, wording_digest
from statute.logic.node import Node, walk
from statute.prove import Answer

# Results that read an undecided one tend to be undecided too, each at the whole budget.
MOST_UNDECIDED = 3


class Witness(NamedTuple):
    """A life, and its results that differ: before and after, at the amounts of a fiscal year."""

    ledger: Ledger
    values: dict[str, tuple[Value, Value]]
    year: int = PRICE_YEAR


@dataclass
class Comparison:
    """The same unless there is a witness, a result `reshaped` (added, removed, unlisted or of another type),
    or an `undecided` one with its reason."""

    reworded: list[str] = field(default_factory=list)
    reshaped: list[str] = field(default_factory=list)
    witness: Witness | None = None
    undecided: dict[str, str] = field(default_factory=dict)

    @property
    def differs(self) -> bool:
        return bool(self.witness or self.reshaped)

    @property
    def same(self) -> bool:
        return not (self.differs or self.undecided)


def _wording(node: Node) -> bytes:
    return wording_digest(node) if is_provision(node) else node.digest


def _merged(nodes: dict[str, Node], equal: Node, to: Node) -> dict[str, Node]:
    done = {equal: to}
    for node in walk(nodes.values(), stop=lambda each: each is equal):
        if node not in done:
            args = tuple(done[arg] for arg in node.args)
            done[node] = (
                node if args == node.args else make(node.op, node.kind, *args, data=node.data)
            )
    return {name: done[node] for name, node in nodes.items()}


def _changed_values(
    old: RuleSet, new: RuleSet, names: list[str], ledger: Ledger
) -> dict[str, tuple[Value, Value]]:
    """Replays a life on the rules as they were exported."""
    values = compiled(*(each.provisions[n].core for n in names for each in (old, new)))(ledger)
    pairs = zip(names, values[::2], values[1::2], strict=True)
    return {name: (before, after) for name, before, after in pairs if before != after}


class Comparer:
    """Versions inherit each other's changes, so answers and witnesses are shared among them."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._answers: dict[tuple[Node, bool], Finding] = {}
        self._found: list[Ledger] = []
        # Each rewording that the solver gave up on: in which rules, and why.
        self._hard: dict[tuple[str, bytes, bytes], tuple[str, str]] = {}

    def _ask(self, question: Question, prove: bool) -> Finding:
        key = (question.goal.node.core, prove)
        known = self._answers.get(key)
        if known is None or (
            known.answer is Answer.UNDECIDED and any(map(replays(question.goal), self._found))
        ):
            saved = (*self._found, *self._settings.saved)
            settings = replace(self._settings, saved=saved, use_solver=prove, progress=None)
            finding = self._answers[key] = answer([question], settings)[0]
            if self._settings.progress:
                self._settings.progress(len(self._answers), None)
            if finding.ledger and finding.ledger not in self._found:
                self._found.append(finding.ledger)
        return self._answers[key]

    def compare(self, name: str, old: RuleSet, new: RuleSet, prove: bool = True) -> Comparison:
        """Stops at the first result seen to differ. Without `prove` it only searches."""
        found = self._compare(name, old, new, prove)
        if not (found.same and old.any_year and new.any_year):
            return found
        then, now = (replace(each, provisions=each.any_year or {}) for each in (old, new))
        other = self._compare(name, then, now, prove)
        if other.witness:
            life, values, _ = other.witness
            rows = [row for row in life.rows if row.fact.key != PRICE_DAY.node.data]
            year = year_picked_by(value_of(PRICE_DAY, life))
            other.witness = Witness(life.with_rows(rows), values, year)
        return other

    def _compare(self, name: str, old: RuleSet, new: RuleSet, prove: bool) -> Comparison:
        before = old.provisions
        shared = [
            n for n, node in new.provisions.items() if n in before and before[n].kind is node.kind
        ]
        # A provision is deeper than every one that it reads.
        shared.sort(key=lambda n: new.provisions[n].depth)
        after = {n: new.provisions[n] for n in shared}
        wanted = [n for n in before | new.provisions if n in old.results | new.results]
        results = [n for n in shared if n in wanted]
        reworded = [n for n in shared if _wording(before[n]) != _wording(after[n])]
        found = Comparison(
            reworded, [n for n in wanted if n not in after or n in old.listed - new.listed]
        )

        def unsettled(names: list[str]) -> list[str]:
            return [n for n in names if before[n].core is not after[n].core]

        def goal(provision: str) -> Truth:
            return differs(wrap(before[provision]), wrap(after[provision]))

        def shown_by(ledger: Ledger | None) -> bool:
            if ledger and (values := _changed_values(old, new, unsettled(results), ledger)):
                found.witness = Witness(ledger, values)
            return found.witness is not None

        def search_results() -> bool:
            goals = [goal(n) for n in unsettled(results)]
            asked = Question("gate", (name,), any_of(*goals)) if goals else None
            return bool(asked and shown_by(self._ask(asked, prove=False).ledger))

        if found.reshaped or not prove:
            if not search_results() and not found.reshaped:
                found.undecided = dict.fromkeys(unsettled(results), "")
            return found
        reasons: dict[str, str] = {}
        for provision in dict.fromkeys([*reworded, *results]):
            if not unsettled(results) or sum(n in results for n in reasons) >= MOST_UNDECIDED:
                break
            if not unsettled([provision]):
                continue
            wording = (provision, _wording(before[provision]), _wording(new.provisions[provision]))
            first, reason = self._hard.get(wording, (name, ""))
            question = Question(f"gate: {provision}", (name,), goal(provision))
            finding = self._ask(question, prove=first == name)
            if finding.answer is Answer.NONE:
                # What reads it is now built of the old nodes, and so is the same by identity.
                after = _merged(after, after[provision], before[provision])
                continue
            if shown_by(finding.ledger) or search_results():
                return found
            reasons[provision] = reason or finding.reason
            if finding.answer is Answer.UNDECIDED and provision in results:
                self._hard.setdefault(wording, (name, finding.reason))
        found.undecided = {n: reasons.get(n, "") for n in unsettled(results)}
        return found
