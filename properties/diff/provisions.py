"""Two versions, provision by provision: the same for every life, or who gains and who loses."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from properties.checking.engine import ask, run
from properties.checking.questions import Asker, Expected, Finding, Question
from properties.comparisons import gains, loses, reworded, under_each
from properties.diff.supports import (
    among_beneath,
    changed_waivers,
    conditions,
    rights_beneath,
    supports,
)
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


def provision_questions(
    old: Version, new: Version, only: Iterable[str] = ()
) -> dict[str, list[Question]]:
    """For each provision, whether anyone gains and whether anyone loses, and the lemmas for those."""
    asked = list(dict.fromkeys(only))
    causes = reworded(old, new)
    names, main = asked or compared(old, new), asked or [*HEADLINE, *causes]
    resting = supports(old, new, names)
    tests = conditions(old, new, {*names}.union(*resting.values()))
    waivers = changed_waivers(old, new)
    lemmas = sorted(waivers.union(*resting.values(), *tests.values()) - {*names})
    rights = rights_beneath(new, [*names, *lemmas])
    beneath = among_beneath(new, [*names, *lemmas], {*causes} & {*names})
    foundations = waivers.union(*rights.values(), *beneath.values())

    @cache
    def goal_of(name: str, direction: Callable[[Expr, Expr], Truth]) -> Truth:
        return direction(*under_each(old, new, name))

    def rests_on(name: str, direction: Callable[[Expr, Expr], Truth]) -> frozenset[Node]:
        goals = [goal_of(each, direction) for each in resting.get(name, ())]
        goals += [
            goal_of(each, way)
            for each in (*rights.get(name, ()), *tests.get(name, ()), *beneath.get(name, ()))
            for way in (gains, loses)
        ]
        return frozenset(goal.node.core for goal in goals)

    return {
        name: [
            Question(
                f"{name} {direction.__name__}",
                (old.name, new.name),
                goal_of(name, direction),
                Expected.SAT,
                low_priority=name not in main,
                rests_on=rests_on(name, direction),
                lemma=name in lemmas,
                beneath=new[name].node.core if name in foundations else None,
            )
            for direction in (gains, loses)
        ]
        for name in (*names, *lemmas)
    }


def as_lemmas(old: Version, new: Version) -> Asker[list[Finding]]:
    """Puts every provision's questions in the queue, for whatever else turns out to rest on them."""
    questions = provision_questions(old, new).values()
    return ask([each._replace(lemma=True) for pair in questions for each in pair])


def _comparing(
    name: str, questions: Sequence[Question], old: Version, new: Version, settings: Settings
) -> Asker[Difference]:
    gained, lost = yield questions
    difference = Difference(
        name, over_the_years(gained, new, old, name), over_the_years(lost, old, new, name)
    )
    if settings.settled and Answer.UNDECIDED not in (gained.answer, lost.answer):
        settings.settled(difference)
    return difference


def comparing(
    old: Version,
    new: Version,
    settings: Settings,
    only: Iterable[str] = (),
    enough: Mapping[str, Truth] | None = None,
) -> tuple[list[Asker[Difference]], Asker[list[Finding]]]:
    """An asker for each provision, and one for their lemmas.

    With `enough`, a provision is asked only if it is a key, and only until a life meets its value.
    """
    askers, lemmas = [], list[Question]()
    for name, questions in provision_questions(old, new, only).items():
        if questions[0].lemma or (enough is not None and name not in enough):
            lemmas += [each._replace(lemma=True) for each in questions]
        else:
            asked = [each._replace(enough=(enough or {}).get(name)) for each in questions]
            askers.append(_comparing(name, asked, old, new, settings))
    return askers, ask(lemmas)


def diff_versions(
    old: Version, new: Version, settings: Settings | None = None, only: Iterable[str] = ()
) -> dict[str, Difference]:
    """Every listed or reworded provision, or `only` these."""
    settings = settings or Settings()
    askers, lemmas = comparing(old, new, settings, only)
    *differences, _ = run([*askers, lemmas], settings)
    return {each.name: each for each in differences}
