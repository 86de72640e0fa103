"""The shortest way to write an operation that builds the very same node.

Each function takes terms that are already written, and knows nothing of the graph.
"""

from collections.abc import Container, Sequence
from decimal import Decimal
from fractions import Fraction

from statute.drafts.rule_builder import CHILD
from statute.drafts.terms import Level, Term, call, choice, infix, member, negation, rewritten, term
from statute.ledger.vocabulary import CHILDREN
from statute.logic import calendar
from statute.logic.expr import TYPES
from statute.logic.node import Kind

MOST_DECIMALS = 10

_EMPTY = {Kind.DAYS: "NO_DAYS", Kind.MONTHS: "NO_MONTHS"}
_WIDENED = ("Days.of({})", "Months.of({})", "Monthly.of({})")
_NEVER = term(Kind.DATE, "NEVER")
_BIRTH = term(Kind.DATE, "生年月日")
_ZERO, _ONE = term(Kind.NUMBER, "0"), term(Kind.NUMBER, "1")
_FIRST_DAY = term(Kind.DATE, calendar.FIRST_DATE.isoformat())
_LIMITS = ("到達日({})", "年齢到達日({}, {})", "年月日({})")
_OPPOSITE = {"<=": ">", ">=": "<", ">": "<=", "<": ">=", "==": "!=", "!=": "=="}


def constant(kind: Kind, value: int | Fraction) -> Term:
    if kind is Kind.DATE:
        never = value == calendar.NEVER
        return _NEVER if never else term(kind, calendar.to_date(int(value)).isoformat())
    if kind is Kind.TRUTH:
        return term(kind, "true" if value else "false")
    if kind in _EMPTY:
        return widened(kind, constant(Kind.TRUTH, True)) if value else term(kind, _EMPTY[kind])
    if kind is Kind.MONTHLY:
        return widened(kind, constant(Kind.NUMBER, value))
    if value < 0:
        return negative(constant(kind, -value))
    if 10**MOST_DECIMALS % value.denominator:
        return term(kind, str(value), level=Level.PRODUCT)
    return term(kind, f"{Decimal(value.numerator) / value.denominator:f}")


def widened(kind: Kind, value: Term) -> Term:
    """A truth on every day or in every month, or a number in every month."""
    return call(kind, f"{TYPES[kind].__name__}.of", value)


def narrow(value: Term) -> Term:
    return value.parts[0] if value.form in _WIDENED else value


def alike(values: Sequence[Term]) -> list[Term]:
    """Operands of one type, of which one is enough to say which type that is."""
    if all(each.form in _WIDENED for each in values):
        return [values[0], *map(narrow, values[1:])]
    return [*map(narrow, values)]


def _is_fixed(value: Term) -> bool:
    return not narrow(value).parts and narrow(value).form[0].isdigit()


def _operation(kind: Kind, left: Term, sign: str, right: Term, level: Level) -> Term:
    left, right = alike([left, right])
    return infix(kind, left, sign, right, level)


def _is_limit(value: Term, figures: Container[str]) -> bool:
    """It starts with a figure or an age, and so reads best on the right of a comparison."""
    while value.parts and value.form not in _LIMITS:
        value = value.parts[0]
    return value.form in _LIMITS or value.form in figures


def at_most(kind: Kind, low: Term, high: Term, figures: Container[str]) -> Term:
    if low is _NEVER:
        return constant(kind, False) if _is_fixed(high) else negation(member(kind, high, "exists"))
    limited = _is_limit(low, figures) and not (_is_limit(high, figures) or _is_fixed(high))
    if limited or _is_fixed(low):
        return _operation(kind, high, ">=", low, Level.COMPARISON)
    return _operation(kind, low, "<=", high, Level.COMPARISON)


def _comparison(value: Term) -> tuple[Term, str, Term] | None:
    if value.level is not Level.COMPARISON:
        return None
    return value.parts[0], value.form.strip("{} "), value.parts[1]


def since(kind: Kind, day: Term) -> Term:
    if day in (_FIRST_DAY, _NEVER):
        return constant(kind, day is _FIRST_DAY)
    if kind is Kind.DAYS and day.form == "到達日({})":
        return call(kind, "以上", *day.parts)
    return call(kind, f"{TYPES[kind].__name__}.since", day)


def day_of_age(age: Term, birth: Term) -> Term:
    if birth is _BIRTH:
        return call(Kind.DATE, "到達日", age)
    return call(Kind.DATE, "年齢到達日", age, birth)


def opposite(kind: Kind, value: Term) -> Term:
    if value in (constant(kind, True), constant(kind, False)):
        return constant(kind, value is constant(kind, False))
    if compared := _comparison(value):
        left, sign, right = compared
        return infix(kind, left, _OPPOSITE[sign], right, Level.COMPARISON)
    match value.form, value.parts:
        case "not {}", [inner]:
            return inner
        case "以上({})", [age]:
            return call(kind, "未満", age)
        case "Days.since({})", [day] if day.form == "{}.next_day":
            return call(kind, "Days.through", *day.parts)
        case "Days.since({})" | "Months.since({})", [day]:
            return call(kind, f"{TYPES[kind].__name__}.until", day)
        case "{}.exists", [points] if points.form == "not {}":
            return member(kind, points.parts[0], "always")
    return negation(value)


def both(kind: Kind, left: Term, right: Term) -> Term:
    if left.form == "Days.since({})" and right is call(kind, "Days.through", *left.parts):
        return call(kind, "Days.only", *left.parts)
    if left.form == "Months.since({})" and right is negation(member(kind, left, "later", _ONE)):
        return call(kind, "Months.only", *left.parts)
    one, other = _comparison(left), _comparison(right)
    if one and other and {one[1], other[1]} <= {"<=", ">="}:
        ends = [each[::2] if each[1] == "<=" else each[::-2] for each in (one, other)]
        if ends[0] == ends[1][::-1]:
            return infix(kind, one[0], "==", one[2], Level.COMPARISON)
    return _operation(kind, left, "and", right, Level.AND)


def junction(kind: Kind, op: str, operands: Sequence[Term]) -> Term:
    """A list of more than two is one node, and so is not the same as a chain of `or`."""
    neutral = constant(kind, op == "and")
    operands = [each for each in operands if each is not neutral] or [neutral]
    if len(operands) == 1:
        return operands[0]
    if len(operands) > 2:
        listed = _for_each_child([operands[0], *map(narrow, operands[1:])])
        return call(kind, "all_of" if op == "and" else "any_of", *listed)
    left, right = operands
    return both(kind, left, right) if op == "and" else _operation(kind, left, op, right, Level.OR)


def negative(value: Term) -> Term:
    return term(value.kind, "-{}", value, level=Level.SIGN, needs=(Level.ATOM,))


def plus(kind: Kind, left: Term, right: Term) -> Term:
    if right.form == "-{}":
        return _operation(kind, left, "-", right.parts[0], Level.SUM)
    if narrow(right).form == "-{}" and _is_fixed(amount := narrow(right).parts[0]):
        return infix(kind, left, "-", amount, Level.SUM)
    if narrow(left) is _ZERO:
        return right
    total, first = _operation(kind, left, "+", right, Level.SUM), left
    addends = [right]
    while first.form == "{} + {}":
        first, addend = first.parts
        addends.insert(0, addend)
    listed = _for_each_child([first, *addends])
    return call(kind, "sum_of", *listed) if len(listed) <= len(addends) else total


def times(kind: Kind, left: Term, right: Term) -> Term:
    if narrow(right) is _ONE:
        return left
    if narrow(right) is negative(_ONE):
        return negative(left)
    return _operation(kind, left, "*", right, Level.PRODUCT)


def whole_quotient(kind: Kind, left: Term, right: Term) -> Term:
    return _operation(kind, left, "//", right, Level.PRODUCT)


def chosen(kind: Kind, test: Term, then: Term, otherwise: Term) -> Term:
    if test.kind and test in (constant(test.kind, True), constant(test.kind, False)):
        return then if test is constant(test.kind, True) else otherwise
    if kind in _EMPTY and (then, otherwise) == (constant(kind, True), constant(kind, False)):
        return test
    if otherwise is _NEVER:
        return member(kind, then, "only_if", test)
    if kind is Kind.MONTHLY and narrow(test) is test:
        return choice(kind, test, narrow(then), narrow(otherwise))
    return choice(kind, narrow(test), *alike([then, otherwise]))


def named_operator(kind: Kind, function: str, operands: Sequence[Term]) -> Term:
    match function, operands:
        case "choose", [test, then, otherwise]:
            return chosen(kind, test, then, otherwise)
        case "年齢到達日", [age, birth]:
            return day_of_age(age, birth)
        case "least" | "greatest", _:
            return call(kind, function, *alike(operands))
        case "rounded", [amount, unit, divisor] if divisor is _ONE:
            return call(kind, function, amount, *([] if unit is _ONE else [unit]))
        case "期間" | "期間2", [begins, ends] if begins.form == ends.form == "成立に至る({})":
            if ends.parts[0] is opposite(Kind.DAYS, begins.parts[0]):
                return call(
                    kind, "受給権月" if function == "期間" else "月単位の期間", *begins.parts
                )
    return call(kind, function, *operands)


def _of_any_child(value: Term, child: str) -> Term:
    def leaf(name: Term) -> Term:
        whose, point, fact = name.form.partition(".")
        return term(name.kind, CHILD + point + fact) if whose == child else name

    return rewritten(value, leaf)


def _for_each_child(operands: list[Term]) -> list[Term]:
    """The last operands as one `each_child(...)`, if they say the same of each child in turn."""
    others, last = operands[: -len(CHILDREN)], operands[-len(CHILDREN) :]
    if len(last) < len(CHILDREN):
        return operands
    shared = _of_any_child(last[0], CHILDREN[0])
    if any(_of_any_child(*each) is not shared for each in zip(last, CHILDREN, strict=True)):
        return operands
    return [*others, call(None, "each_child", shared)]
