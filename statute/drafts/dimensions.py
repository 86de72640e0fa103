"""Finding a value whose unit does not fit what it is added to, compared with or passed to.

Rules compute with plain numbers, so `支給開始年齢 + 6か月` would otherwise be 71 years.
"""

import ast
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from statute.drafts.tokens import measure_in
from statute.errors import InputError
from statute.language import say
from statute.numerals import Measure
from statute.text import quoted

# The position and the measure of the argument that each function constrains.
_PARAMETERS = {
    **dict.fromkeys(("到達日", "年齢到達日", "以上", "未満"), (0, Measure.AGE)),
    **dict.fromkeys(("later", "plus_months"), (0, Measure.MONTHS)),
    "throughout": (1, Measure.MONTHS),
}


class _Term(NamedTuple):
    """`typed` is the value that gave the measure, and is empty if a name gave it."""

    measure: Measure
    typed: str = ""


def check_dimensions(
    tree: ast.expr,
    definitions: Mapping[str, ast.expr],
    named: Callable[[str], Measure | None],
    result: Measure | None,
    place: str,
) -> None:
    """`named` gives what a name measures, and `result` what the whole must, where that is known."""
    checker = _Checker(named, place)
    for name, part in definitions.items():
        checker.defined[name] = checker.term(part)
    checker.alike([_Term(result) if result else None, checker.term(tree)])


class _Checker:
    def __init__(self, named: Callable[[str], Measure | None], place: str) -> None:
        self._named, self._place = named, place
        self.defined: dict[str, _Term | None] = {}

    def term(self, node: ast.AST) -> _Term | None:
        inner = {child: self.term(child) for child in ast.iter_child_nodes(node)}
        match node:
            case ast.Constant(value=str() as typed):
                measure = measure_in(typed)
                return _Term(measure, typed) if measure not in (None, Measure.PLAIN) else None
            case ast.Attribute(value=owner, attr="本人" | "配偶者" | "世帯主"):
                return inner[owner]
            case ast.Name(id=name) if name in self.defined:
                return self.defined[name]
            case ast.Name(id=name) | ast.Attribute(attr=name):
                measure = self._named(name)
                return _Term(measure) if measure else None
            case ast.BinOp(op=ast.Add() | ast.Sub()) | ast.UnaryOp():
                return self.alike(inner.values())
            case ast.IfExp(body=then, orelse=otherwise):
                return self.alike([inner[then], inner[otherwise]])
            case ast.Compare():
                self.alike(inner.values())
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), args=arguments):
                return self._call(name, [inner[each] for each in arguments])
        return None

    def _call(self, name: str, arguments: list[_Term | None]) -> _Term | None:
        if name in ("least", "greatest", "choose"):
            return self.alike(arguments[name == "choose" :])
        if name in _PARAMETERS:
            position, measure = _PARAMETERS[name]
            self.alike([_Term(measure), *arguments[position : position + 1]])
        return _Term(Measure.MONTHS) if name == "月数" else None

    def alike(self, terms: Iterable[_Term | None]) -> _Term | None:
        """The measure that these share. Only a value typed with its unit is ever at fault."""
        known = sorted(filter(None, terms), key=lambda term: bool(term.typed))
        for term in known:
            if term.typed and term.measure is not known[0].measure:
                wanted = known[0].measure
                raise InputError(
                    self._place,
                    say(
                        f"{quoted(term.typed)} is {term.measure}, where {wanted} belongs.",
                        f"{quoted(term.typed)}は{term.measure}ですが、ここには{wanted}が必要です。",
                    ),
                    say(
                        "Use one unit on both sides. To take off 10%, write `* 90%`; to add six "
                        "months to an age, `+ 0歳6か月`.",
                        "単位をそろえてください。1割減らすなら `* 90%`、年齢に6か月足すなら "
                        "`+ 0歳6か月` と書きます。",
                    ),
                )
        return known[0] if known else None
