"""The lives that an amendment can affect, split into cases, with a proof that there are no more."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from properties.checking.engine import run_one
from properties.checking.questions import Asker, Expected, Finding, Question
from properties.comparisons import under_each
from properties.diff.causes import Amendment, Cause, FigureChange
from properties.diff.groups import first_birth_reached, group_reached
from properties.diff.implicants import Conjunction, conjunctions
from properties.lives.revised import revision_differs
from properties.settings import Settings
from statute.errors import CheckerError
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic import Days, Months, Truth, all_of, any_of
from statute.logic.expr import unequal, wrap
from statute.prove import Answer, Budget, Proof
from statute.prove.kernel import reduce
from statute.prove.kernel.algebra import follows
from statute.prove.kernel.merging import Merging
from statute.prove.kernel.session import Meter
from statute.versions import REVISION

__all__ = ["Case", "Cases", "Condition", "split_into_cases"]

# Goals that no ledger meets, each with its proof.
RuledOut = list[tuple[Truth, Proof]]


@dataclass(frozen=True, eq=False)
class Condition:
    """Some day or month meets all of `literals`, read under the old version.

    With no literals, the condition is just that the cause gives another value. That is proved to
    happen only among the `group`, and to those `born` from that day on, where these are given.
    `described` says the same as a formula.
    """

    cause: Cause
    literals: Conjunction = ()
    group: Phrase | None = None
    born: date | None = None
    described: Truth = field(default_factory=lambda: Truth.of(True))

    @property
    def times(self) -> Any:
        parts: list[Any] = [wrap(atom) for atom, _ in self.literals]
        return all_of(
            *(p if each.holds else ~p for p, each in zip(parts, self.literals, strict=True))
        )

    @property
    def met(self) -> Truth:
        """True of every life that the condition describes."""
        return Truth.of(self.times.exists) if self.literals else self.described

    @property
    def reached(self) -> Truth:
        """The cause does give another value there."""
        if not self.literals:
            return self.cause.changes
        return Truth.of((_changed(self.cause) & self.times).exists)


@dataclass(frozen=True, eq=False)
class Case:
    """Lives that meet any of the conditions. `examples` are lives that a cause changes."""

    conditions: tuple[Condition, ...]
    examples: tuple[Ledger, ...] = ()

    @property
    def anyone(self) -> bool:
        """It is described as people of any career and any year of birth."""
        return any(not (each.literals or each.group or each.born) for each in self.conditions)

    @property
    def provisions(self) -> list[str]:
        return list(dict.fromkeys(each.cause.name for each in self.conditions))

    @property
    def figures(self) -> list[FigureChange]:
        return list(dict.fromkeys(f for each in self.conditions for f in each.cause.figures))

    @property
    def results(self) -> list[str]:
        return list(dict.fromkeys(r for each in self.conditions for r in each.cause.results))

    @property
    def met(self) -> Truth:
        return any_of(*(each.met for each in self.conditions))

    @property
    def reached(self) -> Truth:
        return any_of(*(each.reached for each in self.conditions))


@dataclass(frozen=True)
class Cases:
    """`gaps` says, of each cause whose coverage is undecided, why.

    `proof` says that no result changes for a life outside every case.
    """

    cases: list[Case]
    gaps: dict[str, str] = field(default_factory=dict)
    proof: Proof | None = None

    @property
    def complete(self) -> bool:
        return self.proof is not None and not self.gaps


def _changed(cause: Cause) -> Any:
    old: Any = cause.old
    return old ^ cause.new


def _conditions(cause: Cause) -> list[Condition]:
    """Empty if the difference has no short list of conditions."""
    timed = isinstance(cause.old, Days | Months)
    found = conjunctions(cause.old.node, cause.new.node) if timed else []
    return [Condition(cause, literals) for literals in found]


def _theme(condition: Condition, others: Sequence[Condition]) -> object:
    """Conditions make one case if one figure is behind them, or if they describe one group."""
    cause, restated = condition.cause, condition.cause.restates
    if amount := next((each for each in others if each.cause.name in restated), None):
        return _theme(amount, ())
    if cause.only_figures and cause.figures and (len(cause.figures) == 1 or not condition.literals):
        return cause.figures
    added = frozenset(
        (atom.core, holds) for atom, holds in condition.literals if atom is not cause.old.node
    )
    return added or cause


def _described(
    causes: Sequence[Cause], versions: tuple[str, str], ruled_out: dict[Cause, RuledOut]
) -> Asker[list[Condition]]:
    """For each cause, the narrowest group and cohort that it is proved to be limited to."""
    groups = {cause: group_reached(cause) for cause in causes}
    subgroups = {c: found[0].subgroup for c, found in groups.items() if found and found[0].subgroup}
    questions = [
        Question(
            f"{c.name} outside a subgroup",
            versions,
            c.changes - subgroup.met,
            quick=True,
            search=False,
        )
        for c, subgroup in subgroups.items()
    ]
    findings = dict(zip(subgroups, (yield questions), strict=True))
    conditions = []
    for cause in causes:
        words, born, limits = None, None, []
        if cause in findings and (proof := findings[cause].proof):
            words = subgroups[cause].words
            limits.append((subgroups[cause].met, proof))
        elif group := groups[cause]:
            words = group[0].words
            limits.append(group[1])
        if cohort := first_birth_reached(cause):
            born = cohort[0]
            limits.append(cohort[1])
        ruled_out[cause] += [(cause.changes - met, proof) for met, proof in limits]
        described = all_of(Truth.of(True), *(met for met, _ in limits))
        conditions.append(Condition(cause, (), words, born, described))
    return conditions


def _example_question(condition: Condition, number: int, versions: tuple[str, str]) -> Question:
    # A yearly rate seldom changes by its own wording, and a search through payments is slow.
    expected = Expected.UNSAT if condition.cause.restates else Expected.SAT
    name = f"{condition.cause.name} case {number}"
    # A case that cannot be ruled out quickly is kept, which is safe.
    return Question(
        name, versions, condition.reached, expected, quick=True, search=expected is Expected.SAT
    )


def _nobody_else(
    amendment: Amendment, cases: Sequence[Case], ruled_out: dict[Cause, RuledOut]
) -> Proof | None:
    """The kernel's proof that no result differs for a life outside the cases.

    For such a life each cause keeps its value, so the two versions merge from the facts up.
    """
    old, new = amendment.old, amendment.new
    outside = ~any_of(Truth.of(False), *(case.met for case in cases))
    differences = (unequal(*under_each(old, new, name)) for name in amendment.results)
    goal = any_of(*differences) & outside
    if proof := reduce.by_identity(goal):
        return proof
    merging, meter = Merging(goal, outside), Meter(Budget())
    pairs = {c: [side.node for side in under_each(old, new, c.name)] for c in ruled_out}
    # A provision that only the old version has gives way to nothing, once its users are merged.
    dropped = [cause for cause in pairs if cause.name not in new.provisions()]
    for cause in sorted(pairs, key=lambda each: (each in dropped, pairs[each][1].depth)):
        kept, other = reversed(pairs[cause]) if cause in dropped else pairs[cause]
        equal = follows(merging.difference(kept, other), ruled_out[cause], meter)
        if equal is None:
            return None
        merging.merge(kept, other, equal)
    merged = merging.reduction()
    proof = reduce.by_identity(merged.parts[0]) if merged else None
    return merged.proof([proof]) if merged and proof else None


def splitting(amendment: Amendment) -> Asker[Cases]:
    # Finding the causes takes a while, so the other askers' jobs start first.
    yield []
    versions = amendment.old.name, amendment.new.name
    split = {cause: _conditions(cause) for cause in amendment.causes if cause.results}
    listed = [cause for cause, found in split.items() if found]
    ruled_out: dict[Cause, RuledOut] = {cause: [] for cause in split}
    described = yield from _described([c for c in split if not split[c]], versions, ruled_out)
    split |= {each.cause: [each] for each in described}
    conditions = [each for found in split.values() for each in found]
    examples = yield [_example_question(c, n, versions) for n, c in enumerate(conditions, 1)]
    themes: dict[object, list[tuple[Condition, Finding]]] = {}
    covered: dict[Condition, Truth] = {}
    for condition, finding in zip(conditions, examples, strict=True):
        covered[condition] = condition.reached if finding.proof else condition.met
        if finding.proof:
            ruled_out[condition.cause].append((condition.reached, finding.proof))
        else:
            themes.setdefault(_theme(condition, conditions), []).append((condition, finding))
    cases = [
        Case(tuple(c for c, _ in found), tuple(f.ledger for _, f in found if f.ledger))
        for found in themes.values()
    ]
    uncovered = {c: c.changes - any_of(*map(covered.__getitem__, split[c])) for c in listed}
    coverage = yield [
        Question(f"{cause.name} outside its cases", versions, goal, Expected.UNSAT, search=False)
        for cause, goal in uncovered.items()
    ]
    gaps = {}
    for cause, finding in zip(listed, coverage, strict=True):
        if finding.answer is Answer.FOUND:
            raise CheckerError(f"The cases of {cause.name} leave out a life that it changes.")
        if finding.proof:
            ruled_out[cause].append((uncovered[cause], finding.proof))
        else:
            gaps[cause.name] = finding.reason
    # The yearly revision reaches every pensioner, so only a case that takes in everyone covers it.
    if revision_differs(amendment.old, amendment.new) and not any(c.anyone for c in cases):
        revising = [cause for cause in amendment.causes if cause.name in REVISION]
        cases.append(Case(tuple(map(Condition, revising or amendment.causes))))
    proof = None if gaps else _nobody_else(amendment, cases, ruled_out)
    if not (gaps or proof):
        reason = say("they do not follow from the changes listed", "掲げた改正点からは導けません")
        gaps[say("the results", "結果")] = reason
    return Cases(cases, gaps, proof)


def split_into_cases(
    amendment: Amendment, settings: Settings, known: Sequence[Ledger] = ()
) -> Cases:
    """`known` are lives that tell the versions apart; they spare the solver most questions."""
    return run_one(splitting(amendment), settings, known)
