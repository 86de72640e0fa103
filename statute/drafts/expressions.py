"""Conditions written as text. They are parsed and rebuilt as rules, and never run as Python."""

import ast
import operator
import re
import warnings
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from functools import reduce
from inspect import isfunction
from typing import Any

from statute import logic
from statute.errors import InputError, RuleError, nearest
from statute.language import say
from statute.ledger import facts
from statute.ledger.dates import parse_date
from statute.ledger.vocabulary import PERSONS, Household
from statute.logic import Date, Days, Expr, Monthly, Months, Number, Truth
from statute.text import normalise, quoted
from statute.versions import Version

MAX_LENGTH = 4000
MAX_DEPTH = 50
MAX_NUMBER = 10**15

_FUNCTIONS = {
    name: value
    for name in logic.__all__
    if isfunction(value := getattr(logic, name)) and value.__module__.endswith(".operators")
}
_NAMES: dict[str, object] = {
    **{name: each for name, each in vars(facts).items() if isinstance(each, Expr | Household)},
    **{name: getattr(logic, name) for name in ("Days", "Months", "NEVER", "NO_DAYS", "NO_MONTHS")},
    **_FUNCTIONS,
}
_SPANS = ("since", "until", "only")
_MEMBERS: dict[type, tuple[str, ...]] = {
    Days: ("exists", "always", "within", "on", "yesterday", "first", "on_any_day", "at_month_end"),
    Months: ("exists", "always", "within", "later", "kept_until", "completed", "last", "days"),
    Monthly: ("later", "at"),
    Date: ("exists", "next_day", "previous_day", "month_start", "plus_months", "only_if"),
    Truth: ("implies",),
    Household: PERSONS,
}
_OPERATORS: dict[type, Callable[..., Any]] = {
    **dict.fromkeys((ast.BitAnd, ast.And), operator.and_),
    **dict.fromkeys((ast.BitOr, ast.Or), operator.or_),
    **dict.fromkeys((ast.Invert, ast.Not), operator.invert),
    ast.BitXor: operator.xor,
    ast.USub: operator.neg,
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
# Unquoted, 2028-10-10 would be a subtraction.
_DATE = re.compile(
    r"""("[^"]*"|'[^']*')|(?<![\w.])(\d{4}[-/.]\d\d?[-/.]\d\d?|[RHS]\d\d?\.\d\d?\.\d\d?"""
    r"|(?:令和|平成|昭和)?(?:\d{1,4}|元)年\d\d?月\d\d?日)(?![\d.])"
)
_SIGNS = str.maketrans({"≧": ">=", "≥": ">=", "≦": "<=", "≤": "<=", "≠": "!=", "×": "*"})
_QUOTES = str.maketrans(dict.fromkeys("“”「」‘’", '"'))


def condition(text: str, old: Version, new: Version, place: str) -> Truth:
    """What `text` says of a life, where `old.X` and `new.X` are provisions."""
    too_big = InputError(
        place,
        say(
            f"the condition is over {MAX_LENGTH} characters or {MAX_DEPTH} levels deep.",
            f"条件が{MAX_LENGTH}文字または{MAX_DEPTH}段を超えています。",
        ),
        say("Split it into several claims.", "複数の主張に分けてください。"),
    )
    if len(text) > MAX_LENGTH:
        raise too_big
    plain = " ".join(normalise(text).translate(_SIGNS).translate(_QUOTES).split())
    plain = _DATE.sub(lambda found: found[1] or f'"{found[2]}"', plain)
    try:
        if "#" in plain:
            raise SyntaxError("#")
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(plain, mode="eval").body
        result = _Builder(plain, old, new, place).build(tree, 0)
    except (RecursionError, MemoryError):
        raise too_big from None
    except (SyntaxError, ValueError) as error:
        why = getattr(error, "msg", error)
        raise InputError(
            place,
            say(
                f"{quoted(text)} cannot be read ({why}).", f"{quoted(text)}を読めません（{why}）。"
            ),
            say(
                "Write a condition such as `new.受給資格月数 >= 120 and 生年月日 < 1970-04-02`.",
                "`new.受給資格月数 >= 120 and 生年月日 < 1970-04-02` のように書いてください。",
            ),
        ) from None
    return as_truth(result, place)


def as_truth(result: object, place: str) -> Truth:
    if isinstance(result, Truth):
        return result
    kind = type(result).__name__
    if isinstance(result, Days | Months):
        every, some = ("on every day", "on some day")
        if isinstance(result, Months):
            every, some = ("in every month", "in some month")
        unit = "月" if isinstance(result, Months) else "日"
        raise InputError(
            place,
            say(
                f"this is a set of {kind.lower()}, not true or false of a life.",
                f"これは{unit}の集合で、真偽ではありません。",
            ),
            say(
                f'Write `(...).always` to say "{every}", or `(...).exists` to say only "{some}".',
                f"「すべての{unit}で」なら `(...).always`、"
                f"「ある{unit}で」だけなら `(...).exists` と書いてください。",
            ),
        )
    raise InputError(
        place,
        say(
            f"this is {kind}, not true or false of a life.",
            f"これは {kind} で、真偽ではありません。",
        ),
        say(
            "Compare it with something, or add `.exists` to a date.",
            "比較の式にするか、日付には `.exists` を付けてください。",
        ),
    )


def _term(value: object) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, bool):
        return Truth.of(value)
    return Date.of(value) if isinstance(value, date) else Number.of(value)


def _apply(op: ast.AST, *values: object) -> Any:
    terms = [_term(value) for value in values]
    # The language widens a right operand only: Number to Monthly, Truth to a set.
    if len(terms) == 2 and type(terms[0]) in (Number, Truth):
        terms[0] = terms[1].of(terms[0])
    return _OPERATORS[type(op)](*terms)


class _Builder:
    def __init__(self, text: str, old: Version, new: Version, place: str) -> None:
        self._text, self._place = text, place
        self._names = {"old": old, "new": new, **_NAMES}

    def _refuse(self, node: ast.expr, en: str, ja: str, remedy: str = "") -> InputError:
        part = quoted(ast.get_source_segment(self._text, node) or "")
        remedy = remedy or say(
            "docs/drafters/drafts.md lists what a condition can use.",
            "条件の書き方は docs/drafters/drafts.md にあります。",
        )
        return InputError(self._place, say(f"{part} {en}", f"{part}{ja}"), remedy)

    def build(self, node: ast.expr, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise RecursionError
        try:
            value = self._value(node, lambda inner: self.build(inner, depth + 1))
        except (TypeError, AttributeError, ValueError, OverflowError) as error:
            why = f" {error}" if isinstance(error, RuleError) else ""
            raise self._refuse(
                node, f"has operands that do not fit.{why}", f"は型または引数が合いません。{why}"
            ) from None
        if isinstance(value, Number) and value.node.core.op == "const":
            value = value.value()
        if isinstance(value, Fraction):
            if max(abs(value.numerator), value.denominator) > MAX_NUMBER:
                raise self._refuse(node, "has more than 15 digits.", "は15桁を超えています。")
            return int(value) if value.denominator == 1 else value
        return value

    def _value(self, node: ast.expr, build: Callable[[ast.expr], Any]) -> Any:
        match node:
            case ast.Constant(value=bool() as truth):
                return Truth.of(truth)
            case ast.Constant(value=str() as typed):
                return Date.of(parse_date(typed, self._place))
            case ast.Constant(value=int() | float()):
                digits = ast.get_source_segment(self._text, node) or ""
                if re.fullmatch(r"[\d_.]+", digits):
                    return Fraction(digits.replace("_", ""))
            case ast.Name(id=name):
                return self._named(node, name)
            case ast.Attribute(value=owner, attr=name):
                return self._member(node, build(owner), name)
            case ast.Call(func=function, args=arguments, keywords=[]):
                called = build(function)
                if not isinstance(called, type):
                    return _term(called(*map(build, arguments)))
            case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
                return _apply(sign, build(operand))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return _apply(op, build(left), build(right))
            case ast.BoolOp(op=word, values=values):
                return reduce(lambda a, b: _apply(word, a, b), map(build, values))
            case ast.Compare(left=left, ops=ops, comparators=rest):
                if all(type(each) in _OPERATORS for each in ops):
                    sides = [build(side) for side in (left, *rest)]
                    return reduce(operator.and_, map(_apply, ops, sides, sides[1:]))
        raise self._refuse(node, "is not allowed in a condition.", "は条件に使えません。")

    def _named(self, node: ast.expr, name: str) -> object:
        if name in self._names:
            return self._names[name]
        new = self._names["new"]
        assert isinstance(new, Version)
        if name in new.provisions():
            remedy = say(f"Write old.{name} or new.{name}.", f"old.{name} か new.{name} とします。")
            raise self._refuse(node, "needs a version.", "には版の指定が必要です。", remedy)
        remedy = nearest(name, [*self._names, *(f"new.{each}" for each in new.provisions())], " ")
        raise self._refuse(
            node, "is not a fact or an operator.", "という事実や演算はありません。", remedy.strip()
        )

    def _member(self, node: ast.expr, owner: object, name: str) -> object:
        if isinstance(owner, Version):
            try:
                return owner[name]
            except InputError as error:
                raise self._refuse(node, error.cause, "は " + error.cause, error.remedy) from None
        valid = _MEMBERS.get(type(owner), ())
        if owner is Days or owner is Months:
            valid = (*_SPANS, "through" if owner is Days else "of_year")
        if name not in valid:
            remedy = nearest(name, valid) if valid else ""
            raise self._refuse(node, "is not an operation.", "という演算はありません。", remedy)
        return getattr(owner, name)
