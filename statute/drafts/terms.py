"""An expression as a tree of text, which knows where it needs brackets."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from weakref import WeakValueDictionary

from statute.logic.node import Kind


class Level(IntEnum):
    """How tightly an operation binds, as in Python."""

    CHOICE = 0
    OR = 1
    AND = 2
    NOT = 3
    COMPARISON = 4
    SUM = 5
    PRODUCT = 6
    SIGN = 7
    ATOM = 8


@dataclass(frozen=True, eq=False)
class Term:
    """Made by `term`, so that equal terms are one object.

    `form` has a `{}` for each of `parts`, which needs brackets if it is below its level in `needs`.
    `kind` is None for what is no value, and so cannot be named.
    """

    kind: Kind | None
    form: str
    parts: tuple["Term", ...]
    level: Level
    needs: tuple[int, ...]

    def with_parts(self, *parts: "Term") -> "Term":
        return term(self.kind, self.form, *parts, level=self.level, needs=self.needs)


_terms: WeakValueDictionary[tuple[object, ...], Term] = WeakValueDictionary()


def term(
    kind: Kind | None,
    form: str,
    *parts: Term,
    level: Level = Level.ATOM,
    needs: tuple[int, ...] = (),
) -> Term:
    fields = kind, form, parts, level, needs + (Level.CHOICE,) * (len(parts) - len(needs))
    return _terms.setdefault(fields, Term(*fields))


# A choice by this test builds only the branch that it takes, which `choose` would not do.
READS_A_MONTH = term(Kind.TRUTH, "reads_a_month")


def call(kind: Kind | None, function: str, *arguments: Term) -> Term:
    return term(kind, f"{function}({', '.join(['{}'] * len(arguments))})", *arguments)


def member(kind: Kind | None, owner: Term, name: str, *arguments: Term) -> Term:
    form = call(kind, name, *arguments).form if arguments else name
    return term(kind, "{}." + form, owner, *arguments, needs=(Level.ATOM,))


def infix(kind: Kind, left: Term, sign: str, right: Term, level: Level) -> Term:
    """Operations group to the left, and comparisons not at all."""
    needs = level + (level is Level.COMPARISON), level + 1
    if level is Level.OR:
        # Nobody should have to know that `and` comes first.
        needs = Level.NOT if left.level is Level.AND else level, Level.NOT
    return term(kind, f"{{}} {sign} {{}}", left, right, level=level, needs=needs)


def negation(operand: Term) -> Term:
    return term(operand.kind, "not {}", operand, level=Level.NOT, needs=(Level.SUM,))


def choice(kind: Kind | None, test: Term, then: Term, otherwise: Term) -> Term:
    needs = (Level.OR, Level.OR)
    return term(kind, "{} if {} else {}", then, test, otherwise, level=Level.CHOICE, needs=needs)


def in_order(root: Term) -> list[Term]:
    """Each term once, after its parts."""
    done: dict[Term, None] = {}

    def visit(part: Term) -> None:
        if part not in done:
            for each in part.parts:
                visit(each)
            done[part] = None

    visit(root)
    return list(done)


def rewritten(root: Term, leaf: Callable[[Term], Term]) -> Term:
    """`root` with each name or value replaced by what `leaf` makes of it."""

    @cache
    def visit(part: Term) -> Term:
        return part.with_parts(*map(visit, part.parts)) if part.parts else leaf(part)

    return visit(root)
