"""The lives that an amendment can affect, split into cases, with a proof that there are no more."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from properties.checking.engine import Finding, Question, answer
from properties.checking.schedule import Doubt
from properties.comparisons import differs
from properties.diff.causes import Amendment, Cause, FigureChange
from properties.diff.groups import Group, first_birth_reached, groups_reached
from properties.diff.implicants import Conjunction, conjunctions
from properties.lives.revised import not_proved_of_later_years, revision_differs
from properties.settings import Settings
from statute.errors import CheckerError
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic import Days, Months, Truth, all_of, any_of
from statute.logic.expr import wrap
from statute.prove import Answer

__all__ = ["Case", "Cases", "Condition", "split_into_cases"]

# A case that cannot be ruled out within this is kept, which is safe.
CASE_RLIMIT = 3_000_000


@dataclass(frozen=True, eq=False)
class Condition:
    """Some day or month meets all of `literals`, read under the old version.

    With no literals, the condition is just that the cause gives another value. That is proved to
    happen only among the `group`, and to those `born` from that day on, where these are given.
    """

    cause: Cause
    literals: Conjunction = ()
    group: Phrase | None = None
    born: date | None = None

    @property
    def times(self) -> Any:
        parts: list[Any] = [wrap(atom) for atom, _ in self.literals]
        return all_of(
            *(p if each.holds else ~p for p, each in zip(parts, self.literals, strict=True))
        )

    @property
    def met(self) -> Truth:
        """True of every life that the condition describes."""
        return Truth.of(self.times.exists) if self.literals else self.bites

    @property
    def bites(self) -> Truth:
        """The cause does give another value there."""
        if not self.literals:
            return differs(self.cause.old, self.cause.new)
        return Truth.of((_changed(self.cause) & self.times).exists)


@dataclass(frozen=True, eq=False)
class Case:
    """Lives that meet any of the conditions. `examples` are lives in which a cause bites."""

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
    def bites(self) -> Truth:
        return any_of(*(each.bites for each in self.conditions))


@dataclass(frozen=True)
class Cases:
    """`gaps` says, of each cause whose coverage is undecided, why.

    With no gap it is proved that no result changes for a life outside every case.
    """

    cases: list[Case]
    gaps: dict[str, str] = field(default_factory=dict)

    @property
    def complete(self) -> bool:
        return not self.gaps


def _changed(cause: Cause) -> Any:
    old: Any = cause.old
    return old ^ cause.new


def _conditions(cause: Cause) -> list[Condition]:
    timed = isinstance(cause.old, Days | Months)
    found = conjunctions(cause.old.node, cause.new.node) if timed else []
    return [Condition(cause, literals) for literals in found] or [Condition(cause)]


def _uncovered(cause: Cause, conditions: list[Condition]) -> Truth:
    if not conditions[0].literals:
        return differs(cause.old, cause.new) - conditions[0].met
    return Truth.of((_changed(cause) - any_of(*(each.times for each in conditions))).exists)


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


def _doubt(condition: Condition) -> Doubt:
    """A yearly rate seldom changes by its own wording, and a search through payments is dear."""
    return Doubt.INVARIANT if condition.cause.restates else Doubt.DIFFERENCE


def _group_words(
    causes: Sequence[Cause], versions: tuple[str, str], settings: Settings
) -> dict[Cause, Phrase]:
    """For each cause that reaches only one group, the narrowest description that is proved."""
    by_name = groups_reached(causes)
    groups: dict[Cause, Group] = {c: by_name[c.name] for c in causes if c.name in by_name}
    words = {cause: group.words for cause, group in groups.items()}
    subgroups = {cause: group.subgroup for cause, group in groups.items() if group.subgroup}
    questions = [
        Question(f"{c.name} outside a subgroup", versions, differs(c.old, c.new) - subgroup.met)
        for c, subgroup in subgroups.items()
    ]
    for cause, finding in zip(subgroups, answer(questions, settings), strict=True):
        if finding.answer is Answer.NONE:
            words[cause] = subgroups[cause].words
    return words


def split_into_cases(
    amendment: Amendment, settings: Settings, known: Sequence[Ledger] = ()
) -> Cases:
    """`known` are lives that tell the versions apart; they spare the solver most questions."""
    versions = amendment.old.name, amendment.new.name
    split = {cause: _conditions(cause) for cause in amendment.causes if cause.results}
    direct = replace(settings, examples=0, neighbours=0, saved=())
    budget = replace(settings.budget, rlimit=min(CASE_RLIMIT, settings.budget.rlimit))
    unsplit = [cause for cause, found in split.items() if not found[0].literals]
    groups = _group_words(unsplit, versions, replace(direct, budget=budget))
    split |= {c: [Condition(c, (), groups.get(c), first_birth_reached(c))] for c in unsplit}
    conditions = [each for found in split.values() for each in found]
    coverage = answer(
        [Question(f"{c.name} outside its cases", versions, _uncovered(c, split[c])) for c in split],
        direct,
    )
    gaps = {}
    for cause, finding in zip(split, coverage, strict=True):
        if finding.answer is Answer.FOUND:
            raise CheckerError(f"The cases of {cause.name} leave out a life that it changes.")
        if finding.answer is not Answer.NONE:
            gaps[cause.name] = finding.reason
    lives = answer(
        [
            Question(f"{each.cause.name} case {number}", versions, each.bites, _doubt(each))
            for number, each in enumerate(conditions, 1)
        ],
        replace(
            direct,
            saved=(*known, *settings.saved),
            examples=0 if known else settings.examples,
            neighbours=settings.neighbours,
            budget=budget,
        ),
    )
    themes: dict[object, list[tuple[Condition, Finding]]] = {}
    for condition, finding in zip(conditions, lives, strict=True):
        if finding.answer is not Answer.NONE:
            themes.setdefault(_theme(condition, conditions), []).append((condition, finding))
    cases = [
        Case(tuple(c for c, _ in found), tuple(f.ledger for _, f in found if f.ledger))
        for found in themes.values()
    ]
    # The yearly revision reaches every pensioner, so only a case that takes in everyone covers it.
    if revision_differs(amendment.old, amendment.new) and not any(c.anyone for c in cases):
        gaps[say("the yearly revision", "年金額の改定")] = not_proved_of_later_years().reason
    return Cases(cases, gaps)
