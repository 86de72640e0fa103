"""SMT-LIB terms as text. Text is many times quicker to build than Z3's Python objects."""

from collections.abc import Sequence
from fractions import Fraction

TRUE, FALSE = "true", "false"
Int = int | str


def literal(value: Int) -> str:
    return f"(- {-value})" if isinstance(value, int) and value < 0 else str(value)


def real(value: Fraction | int) -> str:
    size = f"{abs(value.numerator)}.0"
    size = size if value.denominator == 1 else f"(/ {size} {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def plus(term: Int, offset: int) -> Int:
    if isinstance(term, int):
        return term + offset
    return f"(+ {term} {literal(offset)})" if offset else term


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

    def pick_int(self, condition: str, then: Int, otherwise: Int) -> Int:
        if condition in (TRUE, FALSE) or then == otherwise:
            return otherwise if condition == FALSE else then
        return self.pick("Int", condition, literal(then), literal(otherwise))

    def le(self, a: Int, b: Int) -> str:
        if a == b or (isinstance(a, int) and isinstance(b, int)):
            return TRUE if a == b or int(a) <= int(b) else FALSE
        return self.named("Bool", f"(<= {literal(a)} {literal(b)})")

    def lt(self, a: Int, b: Int) -> str:
        if isinstance(b, int):
            return self.le(a, b - 1)
        return negated(self.le(b, a))

    def eq(self, a: Int, b: Int) -> str:
        return self.all(self.le(a, b), self.le(b, a))
