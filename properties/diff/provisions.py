"""Two versions, provision by provision: the same for every life, or who gains and who loses."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from properties.checking.engine import Finding, Question, answer
from properties.checking.leads import nodes_of
from properties.checking.schedule import Doubt
from properties.comparisons import gains, loses, reworded, under_each
from properties.diff.closed_cohorts import ClosedCohorts
from properties.diff.supports import RIGHT, among_beneath, conditions, rights_beneath, supports
from properties.lives.revised import over_the_years
from properties.settings import Settings
from statute.logic import Expr, Truth
from statute.logic.node import Node
from statute.prove import Answer
from statute.versions import HEADLINE, Version


@dataclass(frozen=True)
class Difference:
    name: str
    gains: Finding
    loses: Finding

    @property
    def verdict(self) -> str:
        answers = {self.gains.answer, self.loses.answer}
        if Answer.FOUND in answers:
            return "differs"
        return "undecided" if Answer.UNDECIDED in answers else "same"

    @property
    def decided(self) -> bool:
        return not (self.gains.is_open or self.loses.is_open)


def compared(old: Version, new: Version) -> list[str]:
    """Every listed provision, and any other that was reworded, in the order of the rules."""
    wanted = {*old.listed(), *new.listed(), *reworded(old, new)}
    return [name for name in {**new.provisions(), **old.provisions()} if name in wanted]


def diff_versions(
    old: Version,
    new: Version,
    settings: Settings | None = None,
    only: Iterable[str] = (),
    also: Sequence[Question] = (),
    interim: Callable[[dict[str, Difference]], None] | None = None,
    wanted: Mapping[tuple[str, str], Truth] | None = None,
) -> dict[str, Difference]:
    """`also` are asked in the same search, for the sake of `settings.answers`.

    `interim` is told what is known when only the slow questions are left, if any are.

    With `wanted`, a provision and direction ("gains" or "loses") is asked only if it is a key, and
    only until a life meets its value. The rest are asked as far as those rest on them.
    """
    asked = list(dict.fromkeys(only))
    names, main = asked or compared(old, new), asked or [*HEADLINE, *reworded(old, new)]
    names = list(dict.fromkeys([*names, *(name for name, _ in wanted or ())]))
    resting = supports(old, new, names)
    tests = conditions(old, new, {*names}.union(*resting.values()))
    lemmas = sorted(set[str]().union(*resting.values(), *tests.values()) - {*names})
    cohorts = ClosedCohorts(old, new)
    rights = rights_beneath(new, [*names, *lemmas])
    causes = among_beneath(new, [*names, *lemmas], {*reworded(old, new)} & {*names})

    @cache
    def goal_of(name: str, direction: Callable[[Expr, Expr], Truth]) -> Truth:
        return cohorts.hinted(name, direction(*under_each(old, new, name)))

    def rests_on(name: str, direction: Callable[[Expr, Expr], Truth]) -> frozenset[Node]:
        goals = [goal_of(each, direction) for each in resting.get(name, ())]
        goals += [
            goal_of(each, way)
            for each in (*rights.get(name, ()), *tests.get(name, ()), *causes.get(name, ()))
            for way in (gains, loses)
        ]
        return frozenset(goal.node.core for goal in goals)

    questions = [
        Question(
            f"{name} {direction.__name__}",
            (old.name, new.name),
            goal_of(name, direction),
            Doubt.DIFFERENCE,
            aside=name not in main,
            direction=direction.__name__,
            rests_on=rests_on(name, direction),
            lemma=name in lemmas if wanted is None else (name, direction.__name__) not in wanted,
            enough=(wanted or {}).get((name, direction.__name__)),
        )
        for name in (*names, *lemmas)
        for direction in (gains, loses)
    ]
    # The right's proofs and witnesses are the best start for these too, as for any provision.
    right = [goal_of(RIGHT, way).node.core for way in (gains, loses)] if RIGHT in names else []
    also = [
        each._replace(rests_on=frozenset(right))
        if new[RIGHT].node.core in nodes_of(each.goal.node.core)
        else each
        for each in also
    ]
    settings = settings or Settings()
    known: dict[int, Finding] = {}

    def difference(name: str, gained: Finding, lost: Finding) -> Difference:
        return Difference(
            name, over_the_years(gained, new, old, name), over_the_years(lost, old, new, name)
        )

    def settled(position: int, finding: Finding) -> None:
        known[position] = finding
        if settings.settled and position ^ 1 in known and position < 2 * len(names):
            first = position & ~1
            settings.settled(difference(names[first // 2], known[first], known[first + 1]))

    def by_name(findings: list[Finding]) -> dict[str, Difference]:
        return {n: difference(n, *findings[2 * i : 2 * i + 2]) for i, n in enumerate(names)}

    hand_on = (lambda findings: interim(by_name(findings))) if interim else None
    return by_name(answer([*questions, *also], settings, settled, interim=hand_on))
