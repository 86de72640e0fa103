"""Conditions and rules written as text. They are parsed and rebuilt, and never run as Python."""

import ast
import operator
import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date
from fractions import Fraction
from functools import reduce
from inspect import isfunction
from keyword import iskeyword
from typing import Any

from statute import logic
from statute.drafts.act_operators import ACT_OPERATORS
from statute.drafts.dimensions import check_dimensions
from statute.drafts.syntax import UnreadableError, as_python, split_definitions
from statute.drafts.values import is_date, measure_of
from statute.errors import InputError, RuleError, nearest
from statute.language import say
from statute.ledger import facts
from statute.ledger.dates import parse_date
from statute.ledger.vocabulary import CHILDREN, PERSONS, SELF, Child, Household
from statute.logic import Date, Days, Expr, Monthly, Months, Number, Truth
from statute.names import Names, in_kanji
from statute.numerals import LONGEST_NUMBER, Measure, NumeralError, read_quantity
from statute.other_acts import remedy_for
from statute.text import quoted
from statute.versions import Version
from statute.versions.basis import 以上, 到達日, 未満

# The Act's longest rule, the table of 追納加算率, has about 6,000 and grows each year.
MAX_LENGTH = 12_000
MAX_DEPTH = 50
MAX_NUMBER = 10**15

_FUNCTIONS = {
    name: value
    for name in logic.__all__
    if isfunction(value := getattr(logic, name)) and value.__module__.endswith(".operators")
}
AS_BEFORE = ("従前", "as_before")
# These take their type from one operand, which a plain number does not have.
_ALIKE = {name: _FUNCTIONS[name] for name in ("least", "greatest", "earliest", "latest")}
NAMES: dict[str, object] = {
    **{name: each for name, each in vars(facts).items() if isinstance(each, Expr | Household)},
    **{name: getattr(logic, name) for name in ("Days", "Months", "NEVER", "NO_DAYS", "NO_MONTHS")},
    **dict(zip(CHILDREN, facts.子, strict=True)),
    **_FUNCTIONS,
    **{each.__name__: each for each in (到達日, 以上, 未満)},
    **{word: Truth.of(word == "true") for word in ("true", "false")},
}
# A provision or figure may have one of these names, and is then what the name means.
_YIELDING: dict[str, object] = {**ACT_OPERATORS, "Monthly": Monthly}
_SPANS = ("since", "until", "only")
_CONSTRUCTORS: dict[type, tuple[str, ...]] = {
    Days: (*_SPANS, "through", "of"),
    Months: (*_SPANS, "of_year", "of"),
    Monthly: ("of",),
}
_MEMBERS: dict[type, tuple[str, ...]] = {
    Days: ("exists", "always", "within", "on", "yesterday", "first", "on_any_day", "at_month_end"),
    Months: ("exists", "always", "within", "later", "kept_until", "completed", "last", "days"),
    Monthly: ("later", "at"),
    Date: ("exists", "next_day", "previous_day", "month_start", "plus_months", "only_if"),
    Truth: ("implies",),
    Household: PERSONS,
    Child: Child._fields,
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


def vocabulary(own: Iterable[str]) -> Names:
    """Every name that a text may use: these, the facts, and the operators and their members."""
    members = (name for names in _MEMBERS.values() for name in names)
    return Names([*own, *NAMES, *AS_BEFORE, *members, "old", "new", *_YIELDING])


class Parsed:
    """The text of a condition or a rule, read once. `definitions` are the parts that it names."""

    def __init__(self, text: str, names: Names, place: str) -> None:
        self.place, self._typed = place, text
        if len(" ".join(text.split())) > MAX_LENGTH:
            raise self._too_big(f"{MAX_LENGTH} characters long", f"長さが{MAX_LENGTH}文字")
        defined, rest = split_definitions(text)
        self._lines: list[str] = []
        self.definitions: dict[str, ast.expr] = {}
        with_own = Names([*names, *dict(defined)]) if defined else names
        for index, (name, part) in enumerate(defined):
            tree = self._parsed(part, with_own)
            taken = names.find(name) or name in self.definitions
            self._check_definition(name, bool(taken), names_in(tree) & dict(defined[index:]).keys())
            self.definitions[name] = tree
        self.tree = self._parsed(rest, with_own)
        used = set().union(*map(names_in, [*self.definitions.values(), self.tree]))
        self.names: set[str] = used - self.definitions.keys()

    def _parsed(self, part: str, names: Names) -> ast.expr:
        """Each part is parsed as the next line of one source, from which errors quote."""
        with self._reading(part), warnings.catch_warnings(action="ignore"):
            line = as_python(part, names, self.place)
            try:
                tree = ast.parse("\n" * len(self._lines) + line, mode="eval").body
            except (RecursionError, MemoryError):
                raise self._too_deep() from None
        if _depth(tree) > MAX_DEPTH:
            raise self._too_deep()
        self._lines.append(line)
        return tree

    def _check_definition(self, name: str, taken: bool, undefined: set[str]) -> None:
        if taken or not name.isidentifier() or iskeyword(name):
            raise InputError(
                self.place,
                say(
                    f"{quoted(name)} cannot name a part of the expression.",
                    f"{quoted(name)}は式の一部の名前にできません。",
                ),
                say(
                    "Choose a name that is not in use, and that starts with a letter.",
                    "まだ使われていない、文字で始まる名前にしてください。",
                ),
            )
        if undefined:
            early = quoted(min(undefined))
            raise InputError(
                self.place,
                say(f"{early} is used before it is defined.", f"{early}が定義より前にあります。"),
                say("Put its definition first.", "その定義を先に書いてください。"),
            )

    def source_of(self, node: ast.expr) -> str:
        return (ast.get_source_segment("\n".join(self._lines), node) or "").replace("'", "")

    def _too_deep(self) -> InputError:
        return self._too_big(f"{MAX_DEPTH} levels deep", f"入れ子や演算の連なりが{MAX_DEPTH}段")

    def _too_big(self, en: str, ja: str) -> InputError:
        return InputError(
            self.place,
            say(f"the expression is over {en}.", f"式の{ja}を超えています。"),
            say("Split it into several claims or rules.", "複数の主張や規定に分けてください。"),
        )

    def check_units(self, named: Callable[[str], Measure | None], result: Measure | None) -> None:
        check_dimensions(self.tree, self.definitions, named, result, self.place)

    @contextmanager
    def _reading(self, typed: str) -> Iterator[None]:
        try:
            yield
        except RecursionError:
            raise InputError(
                self.place,
                say(
                    "this rule rests on too long a chain of other rules and drafts.",
                    "この規定が参照する規定や改正案の連なりが長すぎます。",
                ),
                say("Merge some of them.", "いくつかを一つにまとめてください。"),
            ) from None
        except (SyntaxError, ValueError) as error:
            text, why = quoted(typed.strip()), str(error)
            if not isinstance(error, UnreadableError):
                why = say(
                    "an operator or an operand is missing or out of place",
                    "演算子か値が足りないか、位置が正しくありません",
                )
            raise InputError(
                self.place,
                say(f"{text} cannot be read ({why}).", f"{text}を読めません（{why}）。"),
                say(
                    "Write a condition such as `new.受給資格月数 >= 120 and 生年月日 < 1970-04-02`, "
                    "or a rule such as `従前 and 子を養育`.",
                    "条件は `new.受給資格月数 >= 120 and 生年月日 < 1970-04-02`、"
                    "規定は `従前 and 子を養育` のように書いてください。",
                ),
            ) from None

    def value(self, builder: "Builder") -> object:
        with self._reading(self._typed):
            return builder.build(self.tree)

    def rule(self, builder: "Builder") -> Expr:
        try:
            return as_term(self.value(builder))
        except RuleError:
            text = quoted(self._typed)
            raise InputError(
                self.place,
                say(f"{text} is not a whole rule.", f"{text}は規定として完結していません。"),
                say("Give the operation its operands.", "演算に引数を付けてください。"),
            ) from None


def names_in(tree: ast.expr) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def _depth(tree: ast.expr) -> int:
    """How many operations stand over the deepest name or value."""
    depth, level = -1, [tree]
    while level:
        children = (child for node in level for child in ast.iter_child_nodes(node))
        depth, level = depth + 1, [child for child in children if isinstance(child, ast.expr)]
    return depth


def condition(text: str, old: Version, new: Version, place: str) -> Truth:
    """What `text` says of a life, where `old.X` and `new.X` are provisions."""
    versions = {"old": old, "new": new}
    parsed = Parsed(text, vocabulary([*new.provisions(), *old.provisions()]), place)
    parsed.check_units(measure_of, None)
    return as_truth(parsed.value(Builder(parsed, versions, versions.__getitem__)), place)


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


def as_term(value: object) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, Household):
        return as_term(value.本人)
    if isinstance(value, bool):
        return Truth.of(value)
    return Date.of(value) if isinstance(value, date) else Number.of(value)


def _apply(op: ast.AST, *values: object) -> Any:
    terms = [as_term(value) for value in values]
    # A divisor stays a plain number.
    return _OPERATORS[type(op)](*(terms if isinstance(op, ast.Div) else _alike(terms)))


def _alike(values: Iterable[object]) -> list[Any]:
    """All as the widest type among them: a month is its days, and a number holds in every month."""
    terms = [as_term(value) for value in values]
    if any(isinstance(each, Days) for each in terms):
        terms = [each.days if isinstance(each, Months) else each for each in terms]
    widest = next((each for each in terms if type(each) not in (Number, Truth)), None)
    return [widest.of(each) if widest is not None else each for each in terms]


def _chosen(test: Any, then: object, otherwise: object) -> Expr:
    first, second = _alike([then, otherwise])
    if isinstance(test, Months) and isinstance(first, Number):
        first = Monthly.of(first)
    test = test.days if isinstance(test, Months) and isinstance(first, Days) else test
    return as_term(logic.choose(test, first, second))


def _called(function: Any, arguments: list[Any]) -> Expr:
    if function is logic.choose:
        return _chosen(*arguments)
    if function in _ALIKE.values():
        arguments = _alike(arguments)
    elif function is logic.rounded:
        arguments = [*map(as_term, arguments)]
    elif getattr(function, "__name__", "") in ("later", "of_year"):
        arguments = [Number.of(each).whole() for each in arguments]
    return as_term(function(*arguments))


class Builder:
    """Builds the value of a parsed text.

    `read` gives what each name in `scope` stands for, beyond the facts and operators.
    """

    def __init__(
        self, parsed: Parsed, scope: Collection[str], read: Callable[[str], object]
    ) -> None:
        self._parsed, self._scope, self._read, self._place = parsed, scope, read, parsed.place
        self._defined: dict[object, object] = {}

    def _refuse(self, node: ast.expr, en: str, ja: str, remedy: str = "") -> InputError:
        part = quoted(self._parsed.source_of(node))
        remedy = remedy or say(
            "docs/drafters/drafts.md lists what a condition can use.",
            "条件の書き方は docs/drafters/drafts.md にあります。",
        )
        return InputError(self._place, say(f"{part} {en}", f"{part}{ja}"), remedy)

    def build(self, node: ast.expr) -> Any:
        try:
            value = self._value(node, self.build)
        except (TypeError, AttributeError, ValueError, ArithmeticError) as error:
            why = f" {error}" if isinstance(error, RuleError) else ""
            raise self._refuse(
                node, f"has operands that do not fit.{why}", f"は型または引数が合いません。{why}"
            ) from None
        fixed = isinstance(value, Number | Monthly) and value.node.core.op == "const"
        number = value.node.core.data if fixed else value
        if (
            isinstance(number, Fraction)
            and max(abs(number.numerator), number.denominator) > MAX_NUMBER
        ):
            raise self._refuse(node, "has more than 15 digits.", "は15桁を超えています。")
        return int(value) if isinstance(value, Fraction) and value.denominator == 1 else value

    def _value(self, node: ast.expr, build: Callable[[ast.expr], Any]) -> Any:
        match node:
            case ast.Constant(value=bool() as truth):
                return Truth.of(truth)
            case ast.Constant(value=str() as typed):
                return self._literal(node, typed)
            case ast.Name(id=name):
                return self._named(node, name)
            case ast.Attribute(value=ast.Name(id=name), attr=person) if (
                name in self._scope and isinstance(NAMES.get(name), Household) and person in PERSONS
            ):
                # The provision of that name completes only the person's own fact.
                return self._read(name) if person == SELF else getattr(NAMES[name], person)
            case ast.Attribute(value=owner, attr=name):
                return self._member(node, build(owner), name)
            case ast.Call(func=function, args=arguments, keywords=[]):
                called = build(function)
                if not isinstance(called, type):
                    return _called(called, self._arguments(arguments))
            case ast.IfExp(test=test, body=then, orelse=otherwise):
                return _chosen(*map(build, (test, then, otherwise)))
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

    def _arguments(self, arguments: list[ast.expr]) -> list[Any]:
        return [*map(self.build, arguments)]

    def _definition_key(self, name: str) -> object:
        """Equal wherever a definition has the same value."""
        return name

    def _literal(self, node: ast.expr, typed: str) -> Date | Fraction:
        if is_date(typed):
            return Date.of(parse_date(typed, self._place))
        try:
            quantity = read_quantity(typed)
        except NumeralError as error:
            with suppress(InputError):
                return Date.of(parse_date(typed))
            raise self._not_a_value(node, typed, str(error)) from None
        return quantity.value

    def _not_a_value(self, node: ast.expr, typed: str, why: str) -> InputError:
        remedy = say(
            "Write a value as 78万900円, 0.4%, 65歳, 12か月 or 2028-04-01.",
            "値は 78万900円、0.4%、65歳、12か月、2028-04-01 のように書いてください。",
        )
        if not why:
            remedy = nearest(in_kanji(typed), [*sorted(self._scope), *NAMES], remedy)
        en, ja = f"is not a value or a name. {why}", f"は値としても名前としても読めません。{why}"
        return self._refuse(node, en.strip(), ja, remedy)

    def _named(self, node: ast.expr, name: str) -> object:
        if name in self._parsed.definitions:
            key = self._definition_key(name)
            if key not in self._defined:
                self._defined[key] = self.build(self._parsed.definitions[name])
            return self._defined[key]
        if name in self._scope:
            return self._read(name)
        if name in NAMES:
            return NAMES[name]
        if name in _YIELDING:
            return _YIELDING[name]
        new = self._read("new") if "new" in self._scope else None
        provisions = new.provisions() if isinstance(new, Version) else {}
        if name in provisions:
            remedy = say(f"Write old.{name} or new.{name}.", f"old.{name} か new.{name} とします。")
            raise self._refuse(node, "needs a version.", "には版の指定が必要です。", remedy)
        if name in ("old", "new"):
            remedy = say(
                "A provision's bare name is the draft's, and 従前 is this one as it was.",
                "規定名だけを書くと改正後の規定、従前 はこの規定の改正前のものです。",
            )
            raise self._refuse(node, "is not used in a rule.", "は規定の中では使いません。", remedy)
        try:
            read_quantity(name)
        except NumeralError as error:
            if str(error) and len(name) <= LONGEST_NUMBER:
                raise self._not_a_value(node, name, str(error)) from None
        valid = [*sorted(self._scope), *NAMES, *(f"new.{each}" for each in provisions)]
        remedy = remedy_for(name, valid, " ")
        raise self._refuse(
            node, "is not a fact or an operator.", "という事実や演算はありません。", remedy.strip()
        )

    def _member(self, node: ast.expr, owner: object, name: str) -> object:
        if isinstance(owner, Version):
            try:
                return owner[name]
            except InputError as error:
                raise self._refuse(node, error.cause, "は " + error.cause, error.remedy) from None
        valid = _CONSTRUCTORS[owner] if isinstance(owner, type) else _MEMBERS.get(type(owner), ())
        if name not in valid:
            remedy = nearest(name, valid) if valid else ""
            raise self._refuse(node, "is not an operation.", "という演算はありません。", remedy)
        return getattr(owner, name)
