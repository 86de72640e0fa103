"""Rival drafts beside their base, and which is never worse than which."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from properties.checking.engine import Finding, Question, answer
from properties.checking.questions import Expected
from properties.comparisons import loses, under_each
from properties.diff.effects import PENSION, RIGHT
from properties.diff.money import Graded, benefits_fall, money_effects
from properties.diff.provisions import Difference
from properties.lives.revised import over_the_years
from properties.lives.table import ModelLife, leading, model_lives
from properties.settings import Settings
from statute.logic import Expr
from statute.prove import Answer
from statute.versions import Version

__all__ = ["COMPARED", "RECEIVED", "Rivals", "compare_rivals"]

# In place of a provision's name: all that is received for a month, over every stream.
RECEIVED = "benefits"
COMPARED = (RECEIVED, PENSION, RIGHT, "受給資格月数")


@dataclass(frozen=True)
class Rivals:
    """`versions` starts with the base. Numbers below are positions in it.

    `worse[name, a, b]` is the search for a life that has less of that provision, or of
    `RECEIVED`, under a than under b. Where there is none, a is never worse than b.
    """

    versions: tuple[Version, ...]
    names: tuple[str, ...]
    worse: dict[tuple[str, int, int], Finding]
    lives: Sequence[ModelLife] = ()
    # Of each draft against the base.
    money: Sequence[dict[tuple[str, str], Graded]] = ()

    @property
    def labels(self) -> list[str]:
        """The versions' names, numbered where two are alike."""
        names = [law.name for law in self.versions]
        return [n if names.count(n) == 1 else f"{n} ({i + 1})" for i, n in enumerate(names)]

    @property
    def decided(self) -> bool:
        graded = all(each.decided for effects in self.money for each in effects.values())
        return graded and all(each.answer is not Answer.UNDECIDED for each in self.worse.values())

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
    lives: Sequence[ModelLife] | None = None,
) -> Rivals:
    """With `only`, there are no model lives and no verdicts on money."""
    asked, settings = tuple(dict.fromkeys(only)), settings or Settings()
    versions, names = (base, *drafts), asked or COMPARED
    lives = () if asked else model_lives(versions) if lives is None else lives
    typical = tuple(life for each in leading(lives) for life in each.ledgers)
    answers = {} if settings.answers is None else settings.answers
    settings = replace(settings, typical=typical, answers=answers)

    def rule(law: Version, name: str) -> Expr:
        """Empty under a version that lacks it."""
        owner = next((each for each in versions if name in each.provisions()), law)
        return under_each(law, owner, name)[0]

    pairs = list(permutations(range(len(versions)), 2))
    keys = [(name, a, b) for name in asked or COMPARED[1:] for a, b in pairs]
    questions = [
        Question(
            f"{name} loses",
            (versions[b].name, versions[a].name),
            loses(rule(versions[b], name), rule(versions[a], name)),
            Expected.SAT,
        )
        for name, a, b in keys
    ]
    findings = answer(questions, settings)
    worse = {
        (name, a, b): over_the_years(finding, versions[b], versions[a], name)
        for (name, a, b), finding in zip(keys, findings, strict=True)
    }
    if asked:
        return Rivals(versions, names, worse)
    known = [*typical, *(each.ledger for each in findings if each.ledger)]
    money = [money_effects(base, draft, settings, known) for draft in drafts]
    known += [e.anyone.ledger for effects in money for e in effects.values() if e.anyone.ledger]

    def receives_less(a: int, b: int) -> Finding:
        if 0 in (a, b):
            return money[a + b - 1]["benefits", "fall" if a else "rise"].anyone
        return benefits_fall(versions[b], versions[a], settings, known)

    received = {(RECEIVED, a, b): receives_less(a, b) for a, b in pairs}
    return Rivals(versions, names, received | worse, lives, money)
