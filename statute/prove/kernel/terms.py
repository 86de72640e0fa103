"""SMT-LIB terms as text. Text is many times quicker to build than Z3's Python objects."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import inf

TRUE, FALSE = "true", "false"
Int = int | str
_SUM = re.compile(r"\(\+ (\w+) (?:(\d+)|\(- (\d+)\))\)")


def literal(value: Int) -> str:
    return f"(- {-value})" if isinstance(value, int) and value < 0 else str(value)


def real(value: Fraction | int) -> str:
    size = f"{abs(value.numerator)}.0"
    size = size if value.denominator == 1 else f"(/ {size} {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


@lru_cache(maxsize=65_536)
def _parts(term: Int) -> tuple[str, int]:
    """A name, or none, and what is added to it."""
    if isinstance(term, int):
        return "", term
    if found := _SUM.fullmatch(term):
        return found[1], int(found[2]) if found[2] else -int(found[3])
    return term, 0


def plus(term: Int, offset: int) -> Int:
    name, own = _parts(term)
    if not name:
        return own + offset
    return f"(+ {name} {literal(own + offset)})" if own + offset else name


def negated(term: str) -> str:
    if term in (TRUE, FALSE):
        return FALSE if term == TRUE else TRUE
    return term[5:-1] if term.startswith("(not ") else f"(not {term})"


class Script:
    """A growing SMT-LIB script in which each compound term is named once."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._names: dict[str, str] = {}
        self._declared = 0
        self._ranges: dict[str, tuple[float, float]] = {"": (0, 0)}

    def fresh(self, sort: str, prefix: str = "t") -> str:
        self._declared += 1
        name = f"{prefix}{self._declared}"
        self.lines.append(f"(declare-const {name} {sort})")
        return name

    def named(self, sort: str, term: str) -> str:
        if term not in self._names:
            if sort == "Bool":
                # Only a declared constant can be assumed and come back in an unsat core.
                name = self.fresh(sort)
                self.lines.append(f"(assert (= {name} {term}))")
            else:
                name = f"v{len(self._names)}"
                self.lines.append(f"(define-fun {name} () {sort} {term})")
            self._names[term] = name
        return self._names[term]

    def standalone(self, title: str, *asserted: str) -> str:
        """The script as a file that any SMT solver can check."""
        query = [f"(assert {term})" for term in asserted]
        return "\n".join([f"; {title}", "(set-logic ALL)", *self.lines, *query, "(check-sat)", ""])

    def require(self, *terms: str) -> None:
        self.lines += [f"(assert {term})" for term in terms if term != TRUE]

    def all(self, *terms: str) -> str:
        return self._joined("and", TRUE, terms)

    def any(self, *terms: str) -> str:
        return self._joined("or", FALSE, terms)

    def all_as(self, terms: Sequence[str], values: Sequence[object]) -> str:
        """Each term is true or false, as its value is."""
        return self.all(*(t if held else negated(t) for t, held in zip(terms, values, strict=True)))

    def _joined(self, op: str, neutral: str, terms: tuple[str, ...]) -> str:
        kept = [term for term in dict.fromkeys(terms) if term != neutral]
        if negated(neutral) in kept:
            return negated(neutral)
        if len(kept) <= 1:
            return kept[0] if kept else neutral
        return self.named("Bool", f"({op} {' '.join(kept)})")

    def implies(self, condition: str, *results: str) -> None:
        if condition != FALSE:
            self.require(*(f"(=> {condition} {result})" for result in results if result != TRUE))

    def pick(self, sort: str, condition: str, then: str, otherwise: str) -> str:
        if condition in (TRUE, FALSE) or then == otherwise:
            return otherwise if condition == FALSE else then
        return self.named(sort, f"(ite {condition} {then} {otherwise})")

    def within(self, name: str, low: int, high: int) -> str:
        """Requires this range of a whole number. What the range settles is then never asked."""
        self.require(f"(<= {literal(low)} {name})", f"(<= {name} {literal(high)})")
        self._ranges[name] = low, high
        return name

    def _range(self, term: Int) -> tuple[float, float]:
        name, offset = _parts(term)
        low, high = self._ranges.get(name, (-inf, inf))
        return low + offset, high + offset

    def pick_int(self, condition: str, then: Int, otherwise: Int) -> Int:
        """Choices that differ only by what is added to them are one term."""
        if condition in (TRUE, FALSE) or then == otherwise:
            return otherwise if condition == FALSE else then
        _, offset = _parts(then if isinstance(then, str) else otherwise)
        sides = plus(then, -offset), plus(otherwise, -offset)
        name = self.pick("Int", condition, *map(literal, sides))
        lows, highs = zip(*map(self._range, sides), strict=True)
        self._ranges[name] = min(lows), max(highs)
        return plus(name, offset)

    def le(self, a: Int, b: Int) -> str:
        """Of whole numbers. Every way to put one comparison gives the same term."""
        (x, more), (y, less) = _parts(a), _parts(b)
        if x == y:
            return TRUE if more <= less else FALSE
        if x < y:
            return negated(self.le(plus(b, 1), a))
        (least, most), (low, high) = self._range(a), self._range(b)
        if most <= low or high < least:
            return TRUE if most <= low else FALSE
        return self.named("Bool", f"(<= {x} {literal(plus(b, -more))})")

    def lt(self, a: Int, b: Int) -> str:
        return negated(self.le(b, a))

    def eq(self, a: Int, b: Int) -> str:
        return self.all(self.le(a, b), self.le(b, a))
