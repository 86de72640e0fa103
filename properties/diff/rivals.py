"""Rival drafts beside their base, and which is never worse than which."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations

from properties.checking.engine import Finding, Question, answer
from properties.checking.schedule import Doubt
from properties.comparisons import loses, under_each
from properties.diff.effects import PENSION, RIGHT
from properties.diff.provisions import Difference
from properties.settings import Settings
from statute.logic import Expr
from statute.prove import Answer
from statute.versions import Version

__all__ = ["COMPARED", "Rivals", "compare_rivals"]

# Results of which more, or sooner, is plainly better for the person.
COMPARED = (PENSION, RIGHT, "受給資格月数")


@dataclass(frozen=True)
class Rivals:
    """`versions` starts with the base. Numbers below are positions in it.

    `worse[name, a, b]` is the search for a life that has less of that provision under a than
    under b. Where there is none, a is never worse than b.
    """

    versions: tuple[Version, ...]
    names: tuple[str, ...]
    worse: dict[tuple[str, int, int], Finding]

    @property
    def labels(self) -> list[str]:
        """The versions' names, numbered where two are alike."""
        names = [law.name for law in self.versions]
        return [n if names.count(n) == 1 else f"{n} ({i + 1})" for i, n in enumerate(names)]

    @property
    def decided(self) -> bool:
        return all(each.answer is not Answer.UNDECIDED for each in self.worse.values())

    def against_base(self, name: str, draft: int) -> Difference:
        return Difference(name, self.worse[name, 0, draft], self.worse[name, draft, 0])

    def relation(self, name: str, a: int, b: int) -> str:
        """How a stands to b: same, better, worse, mixed, never_worse, never_better or undecided."""
        below, above = self.worse[name, a, b].answer, self.worse[name, b, a].answer
        if below is Answer.NONE:
            return {Answer.NONE: "same", Answer.FOUND: "better"}.get(above, "never_worse")
        if above is Answer.NONE:
            return "worse" if below is Answer.FOUND else "never_better"
        return "mixed" if below is above is Answer.FOUND else "undecided"


def compare_rivals(
    base: Version,
    drafts: Sequence[Version],
    settings: Settings | None = None,
    only: Iterable[str] = (),
) -> Rivals:
    versions, names = (base, *drafts), tuple(dict.fromkeys(only)) or COMPARED

    def rule(law: Version, name: str) -> Expr:
        """Empty under a version that lacks it."""
        owner = next((each for each in versions if name in each.provisions()), law)
        return under_each(law, owner, name)[0]

    keys = [(name, a, b) for name in names for a, b in permutations(range(len(versions)), 2)]
    questions = [
        Question(
            f"{name} loses",
            (versions[b].name, versions[a].name),
            loses(rule(versions[b], name), rule(versions[a], name)),
            Doubt.DIFFERENCE,
        )
        for name, a, b in keys
    ]
    findings = answer(questions, settings or Settings())
    return Rivals(versions, names, dict(zip(keys, findings, strict=True)))
