"""Two versions, provision by provision: the same for every life, or who gains and who loses."""

from collections.abc import Iterable
from dataclasses import dataclass

from properties.checking.engine import Finding, Question, answer
from properties.checking.schedule import Doubt
from properties.comparisons import gains, loses, reworded, under_each
from properties.diff.supports import supports
from properties.settings import Settings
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
        return Answer.UNDECIDED not in (self.gains.answer, self.loses.answer)


def compared(old: Version, new: Version) -> list[str]:
    """Every listed provision, and any other that was reworded, in the order of the rules."""
    wanted = {*old.listed(), *new.listed(), *reworded(old, new)}
    return [name for name in {**new.provisions(), **old.provisions()} if name in wanted]


def diff_versions(
    old: Version, new: Version, settings: Settings | None = None, only: Iterable[str] = ()
) -> dict[str, Difference]:
    asked = list(dict.fromkeys(only))
    names, main = asked or compared(old, new), asked or [*HEADLINE, *reworded(old, new)]
    resting = supports(old, new, names)
    lemmas = sorted({each for needed in resting.values() for each in needed} - {*names})
    questions = [
        Question(
            f"{name} {direction.__name__}",
            (old.name, new.name),
            direction(*under_each(old, new, name)),
            Doubt.DIFFERENCE,
            aside=name not in main,
            direction=direction.__name__,
            rests_on=frozenset(direction(old[n], new[n]).node.core for n in resting.get(name, ())),
            lemma=name in lemmas,
        )
        for name in (*names, *lemmas)
        for direction in (gains, loses)
    ]
    settings = settings or Settings()
    known: dict[int, Finding] = {}

    def settled(position: int, finding: Finding) -> None:
        known[position] = finding
        if settings.settled and position ^ 1 in known and position < 2 * len(names):
            first = position & ~1
            settings.settled(Difference(names[first // 2], known[first], known[first + 1]))

    findings = answer(questions, settings, settled)
    return {name: Difference(name, *findings[2 * i : 2 * i + 2]) for i, name in enumerate(names)}
