"""Two versions, provision by provision: the same for every life, or who gains and who loses."""

from collections.abc import Iterable
from dataclasses import dataclass

from properties.engine import Finding, Question, answer
from properties.settings import Settings
from statute.errors import RuleError
from statute.logic import Date, Days, Expr, Monthly, Months, Number, Truth
from statute.logic.graph import wording_digest
from statute.prove import Answer
from statute.versions import HEADLINE, Version


def gains(old: Expr, new: Expr) -> Truth:
    """`new` has a day or month that `old` lacks, a larger number, or an earlier date."""
    if old.kind is not new.kind:
        raise RuleError(f"A provision cannot change from {old.kind} to {new.kind}.")
    if isinstance(new, Days | Months):
        return (new & ~new.of(old)).exists  # type: ignore[operator]
    if isinstance(new, Monthly):
        return (new > new.of(old)).exists
    if isinstance(new, Number):
        return new > new.of(old)
    if isinstance(new, Date):
        return new < new.of(old)
    return Truth.of(new) - Truth.of(old)


def loses(old: Expr, new: Expr) -> Truth:
    return gains(new, old)


def differs(old: Expr, new: Expr) -> Truth:
    return gains(old, new) | loses(old, new)


def both(old: Version, new: Version, name: str) -> tuple[Expr, Expr]:
    """A provision under each version. Where only one has it, the other's is empty."""
    if name not in old.provisions():
        return new[name].nothing(), new[name]
    return old[name], new[name] if name in new.provisions() else old[name].nothing()


def reworded(old: Version, new: Version) -> list[str]:
    """The provisions whose own wording or figures differ. Every other change follows from them."""
    names = {**old.provisions(), **new.provisions()}
    return [
        name
        for name in names
        if name not in old.provisions()
        or name not in new.provisions()
        or wording_digest(old[name].node) != wording_digest(new[name].node)
    ]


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
    questions = [
        Question(
            f"{name} {direction.__name__}",
            (old.name, new.name),
            direction(*both(old, new, name)),
            aside=name not in main,
        )
        for name in names
        for direction in (gains, loses)
    ]
    findings = answer(questions, settings or Settings())
    return {name: Difference(name, *findings[2 * i : 2 * i + 2]) for i, name in enumerate(names)}
