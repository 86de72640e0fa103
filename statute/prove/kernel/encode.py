"""The rule graph as SMT-LIB, without quantifiers. Every ledger fact is a `Function`.

A day is a pair of month and day of month, and month operators unroll over 31 days. What ranges
over a whole life (`SUMMARIES`) becomes a free constant here; `summaries.py` constrains it.
Whatever is left free only adds models, so `unsat` always carries over to real ledgers.
"""

from fractions import Fraction
from typing import NamedTuple

from statute.logic import calendar
from statute.logic.calendar import MONTHS
from statute.logic.facts import BIRTH_KEY, DEATH_KEY, FACTS, largest_value
from statute.logic.node import Kind, Node, intern, walk
from statute.logic.simplify import choices, is_least
from statute.prove.kernel.session import Undecided
from statute.prove.kernel.terms import FALSE, TRUE, Int, Script, literal, negated, plus, real

SUMMARIES = frozenset({"count", "exists", "holds", "first", "nth_month", "last", "value_at"})
TIMED = (Kind.DAYS, Kind.MONTHS, Kind.MONTHLY)
# Latches inside latches make new months to look at, without end.
LATCH_ROUNDS = 3
MOST_LATCH_INSTANCES = 2000
MOST_LINES = 400_000


class Month(NamedTuple):
    base: Int
    offset: int = 0

    @property
    def term(self) -> Int:
        return plus(self.base, self.offset)

    def moved(self, months: int) -> "Month":
        return Month(self.base, self.offset + months)


class Day(NamedTuple):
    """A day of month runs from 1. A date that never comes is (MONTHS, 1)."""

    month: Int
    day: Int


class Reading(NamedTuple):
    """One application of a fact's function. `day` is None for a fact of months."""

    key: str
    month: Month
    day: Int | None
    term: str


class Product(NamedTuple):
    """`result` stands for `a * b` whenever `guard` holds."""

    a: str
    b: str
    result: str
    guard: str = TRUE


def day_of(number: int) -> Day:
    return Day(number >> 5, (number & 31) + 1)


def timed_parts(roots: list[Node]) -> list[Node]:
    """The nodes under sets or monthly numbers, down to the first that do not vary with time."""
    return walk(roots, stop=lambda node: node.kind not in TIMED)


def circumstances_of(sets: list[Node]) -> list[Node]:
    """The dates, truths and numbers that these sets depend on."""
    return [part for part in timed_parts(sets) if part.kind not in TIMED]


def reads_facts(root: Node) -> bool:
    return any(node.op == "fact" and node.kind in TIMED for node in timed_parts([root]))


class Encoder:
    days: tuple[int, ...] = tuple(range(1, 32))
    value_sort = "Int"

    def __init__(self) -> None:
        self.script = Script()
        self.script.lines.append("(declare-fun length (Int) Int)")
        self.summaries: list[Node] = []
        self.readings: list[Reading] = []
        self.fact_dates: dict[str, Day] = {}
        self.lengths: dict[Int, str] = {}
        self.products: list[Product] = []
        self.quotients: list[tuple[str, str, str]] = []
        self._terms: dict[tuple[Node, Month | None, Int | None], str] = {}
        self._dates: dict[Node, Day] = {}
        self._last_days: dict[tuple[Node, Month], str] = {}
        self._functions: dict[str, str] = {}
        self._latches: list[tuple[Node, Month, str]] = []
        self._instances: set[tuple[str, Month]] = set()

    def hides(self, node: Node) -> bool:
        return False

    # Calendar

    def length(self, month: Int) -> Int:
        """Known only to lie in 28..31 until `exact_length` says more."""
        if isinstance(month, int):
            return calendar.MONTH_LENGTH[min(max(month, 0), MONTHS)]
        if month not in self.lengths:
            days = self.script.named("Int", f"(length {month})")
            self.lengths[month] = self.script.within(days, 28, 31)
        return self.lengths[month]

    def exact_length(self, month: Int) -> None:
        year, of_year = f"(+ {calendar.FIRST_YEAR} (div {month} 12))", f"(mod {month} 12)"
        leap = f"(and (= (mod {year} 4) 0) (or (not (= (mod {year} 100) 0)) (= {year} 2000)))"
        short = " ".join(f"(= {of_year} {number - 1})" for number in (4, 6, 9, 11))
        days = f"(ite (= {of_year} 1) (ite {leap} 29 28) (ite (or {short}) 30 31))"
        self.script.implies(self.in_calendar(month), f"(= {self.lengths[month]} {days})")

    def in_calendar(self, month: Int) -> str:
        return self.script.all(self.script.le(0, month), self.script.lt(month, MONTHS))

    def is_real_point(self, month: Month, day: Int | None) -> str:
        """The calendar has this month, and the month has this day."""
        script, month_exists = self.script, self.in_calendar(month.term)
        if day is None:
            return month_exists
        fits = script.le(day, 28)
        if fits != TRUE:
            fits = script.le(day, self.length(month.term))
        return script.all(month_exists, script.le(1, day), fits)

    def fresh_month(self) -> Month:
        return Month(self.script.within(self.script.fresh("Int", "m"), 0, MONTHS - 1))

    def fresh_date(self, whole_month: bool = False, first: int = 0, last: int = MONTHS) -> Day:
        """From the `first` month to the `last`."""
        script = self.script
        month = script.within(script.fresh("Int", "m"), first, last)
        if whole_month:
            return Day(month, 1)
        date = Day(month, script.within(script.fresh("Int", "d"), 1, 31))
        script.require(script.le(date.day, self.length(month)))
        script.implies(negated(self.comes(date)), script.le(date.day, 1))
        return date

    def comes(self, date: Day) -> str:
        return self.script.lt(date.month, MONTHS)

    def not_after(self, a: Day, b: Day) -> str:
        script = self.script
        by_month = script.le(a.month, b.month)
        if by_month == FALSE or a.day == 1:
            return by_month
        earlier = script.lt(a.month, b.month)
        if earlier == by_month:
            return earlier
        return script.any(earlier, script.all(by_month, script.le(a.day, b.day)))

    # Dates

    def date(self, node: Node) -> Day:
        if node not in self._dates:
            self._dates[node] = self._date(node)
        return self._dates[node]

    def _pick_date(self, condition: str, a: Day, b: Day) -> Day:
        return Day(*(self.script.pick_int(condition, x, y) for x, y in zip(a, b, strict=True)))

    def _date(self, node: Node) -> Day:
        script, op, never = self.script, node.op, day_of(calendar.NEVER)
        if op == "const":
            return day_of(node.data)
        if op == "fact":
            return self._fact_date(node.data)
        if op in SUMMARIES:
            self.summaries.append(node)
            return self.fresh_date(whole_month=op != "first")
        if op == "nth":
            nth = self.date(intern("nth_month", Kind.DATE, node.args, node.data))
            return Day(script.pick_int(self.comes(nth), plus(nth.month, 1), MONTHS), 1)
        if op == "if":
            return self._pick_date(self.term(node.args[0]), *map(self.date, node.args[1:]))
        if op == "previous_day" and node.args[0].op == "add_months" and node.args[0].data > 0:
            return self._eve(self.date(node.args[0].args[0]), node.args[0].data)
        month, day = given = self.date(node.args[0])
        if op == "month_start":
            return Day(month, 1)
        if op == "next_day":
            last = script.le(self.length(month), day)
            moved = self._pick_date(last, Day(plus(month, 1), 1), Day(month, plus(day, 1)))
        elif op == "previous_day":
            eve = Day(plus(month, -1), self.length(plus(month, -1)))
            eve = self._pick_date(script.le(month, 0), Day(0, 1), eve)
            moved = self._pick_date(script.le(day, 1), eve, Day(month, plus(day, -1)))
        else:
            month = plus(month, node.data)
            fits = TRUE if day == 1 else script.le(day, self.length(month))
            moved = self._pick_date(fits, Day(month, day), Day(plus(month, 1), 1))
            if node.data < 0:
                moved = self._pick_date(script.lt(month, 0), Day(0, 1), moved)
            elif age_in_months(node) is None:
                moved = self._pick_date(script.lt(month, MONTHS), moved, never)
        return (
            moved
            if age_in_months(node) is not None
            else self._pick_date(self.comes(given), moved, never)
        )

    def _eve(self, date: Day, months: int) -> Day:
        """The day before so many months on. All of a date's eves then have one unknown month."""
        script, first = self.script, self.script.le(date.day, 1)
        month = plus(script.pick_int(first, plus(date.month, -1), date.month), months)
        day, last = script.pick_int(first, 31, plus(date.day, -1)), self.length(month)
        eve = Day(month, script.pick_int(script.le(day, last), day, last))
        # The calendar ends with a December, from which no day runs over.
        comes = script.lt(plus(date.month, months), MONTHS)
        return self._pick_date(comes, eve, day_of(calendar.NEVER))

    def _fact_date(self, key: str) -> Day:
        """Exactly the dates that `Ledger` accepts."""
        if key not in self.fact_dates:
            if key == BIRTH_KEY:
                low, high = calendar.FIRST_BIRTH, calendar.LAST_BIRTH
                date = self.fact_dates[key] = self.fresh_date(
                    False, *map(calendar.month_number, (low, high))
                )
                self.script.require(self.not_after(day_of(calendar.day_number(low)), date))
            else:
                date = self.fact_dates[key] = self.fresh_date()
                last = self.script.le(date.month, calendar.month_number(calendar.LAST_DATE))
                self.script.implies(self.comes(date), last)
            if key == DEATH_KEY:
                self.script.require(self.not_after(self._fact_date(BIRTH_KEY), date))
        return self.fact_dates[key]

    # Truth values, numbers, and sets at a point

    def term(self, node: Node, month: Month | None = None, day: Int | None = None) -> str:
        """A core node's value: in `month`, and on `day` of it, if it varies with time."""
        key = (node, month if node.kind in TIMED else None, day if node.kind is Kind.DAYS else None)
        if key not in self._terms:
            if len(self.script.lines) > MOST_LINES:
                raise Undecided(
                    f"the query would have more than {MOST_LINES:,} terms",
                    f"式の項が{MOST_LINES:,}個を超えます",
                )
            self._terms[key] = self._term(*key)
        return self._terms[key]

    def _term(self, node: Node, month: Month | None, day: Int | None) -> str:
        script, op = self.script, node.op
        numeric = node.kind in (Kind.NUMBER, Kind.MONTHLY)
        if op == "const":
            return real(node.data) if numeric else TRUE if node.data else FALSE
        if op in SUMMARIES:
            self.summaries.append(node)
            return script.fresh("Real" if numeric else "Bool", "s")
        if op == "month_number":
            return f"(to_real {self.date(node.args[0]).month})"
        if op == "le" and node.args[0].kind is Kind.DATE:
            return self.not_after(*map(self.date, node.args))
        if op == "le" and all(arg.op == "month_number" for arg in node.args):
            return script.le(*(self.date(arg.args[0]).month for arg in node.args))
        if op not in _POINTWISE:
            assert month is not None
            return self._in_time(node, month, day)
        args = [self.term(arg, month, day) for arg in node.args]
        if op in ("and", "or"):
            return script.all(*args) if op == "and" else script.any(*args)
        if op == "not":
            return negated(args[0])
        if op == "le":
            return script.named("Bool", f"(<= {args[0]} {args[1]})")
        if op == "add":
            return script.named("Real", f"(+ {args[0]} {args[1]})")
        if op == "if":
            return self._chosen(node, *args)
        if op == "mul":
            return self._product(node, *args)
        if op == "floor_div":
            return self._quotient(node, *args)
        return args[0]

    def _chosen(self, node: Node, test: str, then: str, otherwise: str) -> str:
        """A least or a greatest is bounded by both sides, which spares the solver a case split."""
        result = self.script.pick("Real", test, then, otherwise)
        if (least := is_least(node)) is not None:
            order = "<=" if least else ">="
            self.script.require(f"({order} {result} {then})", f"({order} {result} {otherwise})")
        return result

    def _product(self, node: Node, a: str, b: str) -> str:
        for factor, known, other in ((node.args[1], b, a), (node.args[0], a, b)):
            if values := choices(factor):
                return self._times(other, known, values)
        self.products.append(Product(a, b, self.script.fresh("Real", "p")))
        return self.products[-1].result

    def _times(self, term: str, factor: str, values: tuple[Fraction, ...]) -> str:
        """A product with a factor that is one of these values, in rising order, is linear."""
        result = f"(* {real(values[0])} {term})"
        for value in map(real, values[1:]):
            result = f"(ite (<= {value} {factor}) (* {value} {term}) {result})"
        return self.script.named("Real", result)

    def _quotient(self, node: Node, a: str, b: str) -> str:
        """Only a year is known at once to be whole: searching for whole yen is slow, and seldom needed."""
        whole = self.script.fresh("Real", "q")
        if _is_of_the_calendar(node):
            self.script.require(f"(= {whole} (to_real {self.script.fresh('Int', 'q')}))")
        if values := choices(node):
            self.script.require(f"(or false {' '.join(f'(= {whole} {real(v)})' for v in values)})")
        floor = self._times(whole, b, choices(node.args[1]) or ())
        self.script.require(f"(<= {floor} {a})", f"(< {a} (+ {floor} {b}))")
        self.quotients.append((a, b, whole))
        return whole

    def _in_time(self, node: Node, month: Month, day: Int | None) -> str:
        script, op = self.script, node.op
        if op == "fact":
            return self._read(node.data, month, day)
        if op == "of_year":
            # One remainder serves every month near the base, which the solver is slow to see.
            remainders = ((number - 1 - month.offset) % 12 for number in node.data)
            numbers = (f"(= (mod {literal(month.base)} 12) {each})" for each in remainders)
            return script.any(*(script.named("Bool", number) for number in numbers))
        head = node.args[0]
        if op == "since":
            start = self.date(head)
            if day is None:
                return script.le(start.month, month.term)
            return self.not_after(start, Day(month.term, day))
        if op == "shift":
            source = month.moved(-node.data)
            if node.kind is Kind.MONTHLY:
                return script.pick(
                    "Real", self.in_calendar(source.term), self.term(head, source), "0.0"
                )
            return script.all(self.in_calendar(source.term), self.term(head, source))
        if op == "yesterday":
            assert day is not None
            first = script.le(day, 1)
            eve = FALSE if first == FALSE else self._last_day(head, month.moved(-1))
            inside = FALSE if first == TRUE else self.term(head, month, self._day_before(day))
            return script.pick("Bool", first, script.all(script.le(1, month.term), eve), inside)
        if op == "month_end":
            return self._last_day(head, month)
        if op == "latch":
            return self._latch(node, month)
        holds = FALSE
        for each in self.days:
            there = self._has_day(month, each)
            holds = script.any(holds, script.all(there, self.term(head, month, each)))
            if op == "last_holds":
                rival = script.all(there, self.term(node.args[1], month, each))
                holds = script.all(holds, negated(rival))
        return holds

    def _day_before(self, day: Int) -> Int:
        return plus(day, -1)

    def _has_day(self, month: Month, day: int) -> str:
        return TRUE if day <= 28 else self.script.le(day, self.length(month.term))

    def _last_day(self, days: Node, month: Month) -> str:
        if (days, month) not in self._last_days:
            self._last_days[days, month] = self._on_last_day(days, month)
        return self._last_days[days, month]

    def _on_last_day(self, days: Node, month: Month) -> str:
        if days.op == "since":
            return self.script.le(self.date(days.args[0]).month, month.term)
        if days.op in ("and", "or", "not") and not self.hides(days):
            parts = [self._last_day(part, month) for part in days.args]
            join = self.script.all if days.op == "and" else self.script.any
            return negated(parts[0]) if days.op == "not" else join(*parts)
        holds = self.term(days, month, 28)
        for day in (29, 30, 31):
            holds = self.script.pick(
                "Bool", self._has_day(month, day), self.term(days, month, day), holds
            )
        return holds

    def applied(self, key: str, sort: str, month: Month, day: Int | None) -> str:
        script = self.script
        if key not in self._functions:
            self._functions[key] = f"fact{len(self._functions)}"
            domain = "Int" if day is None else "Int Int"
            script.lines.append(f"(declare-fun {self._functions[key]} ({domain}) {sort}) ; {key}")
        point = literal(month.term) + ("" if day is None else f" {literal(day)}")
        return script.named(sort, f"({self._functions[key]} {point})")

    def _read(self, key: str, month: Month, day: Int | None) -> str:
        fact = FACTS[key]
        sort = self.value_sort if fact.kind is Kind.MONTHLY else "Bool"
        value = self.applied(key, sort, month, day)
        self.readings.append(Reading(key, month, day, value))
        return value if sort == "Bool" else self._amount(value, largest_value(fact))

    def _amount(self, value: str, largest: int) -> str:
        self.script.require(f"(<= 0 {value})", f"(<= {value} {largest})")
        return f"(to_real {value})"

    # Latches, which reach back without bound

    def _latch(self, node: Node, month: Month) -> str:
        """A latch is on if the last month in which it was switched, switched it on."""
        script = self.script
        switched = script.fresh("Int", "w")
        ever = script.le(0, switched)
        on, off = (self.term(arg, Month(switched)) for arg in node.args)
        script.require(script.le(-1, switched))
        script.implies(ever, script.le(switched, month.term), script.any(on, off))
        self._latches.append((node, month, switched))
        return script.all(ever, on)

    def switches(self) -> list[str]:
        """The month in which each latch in view was last switched, or -1."""
        return [switched for _, _, switched in self._latches]

    def settle_latches(self) -> None:
        """Says that no month in view switched a latch later than its last switch."""
        script = self.script
        for _ in range(LATCH_ROUNDS):
            latches = list(self._latches)
            in_view = [each for _, month, last in latches for each in (month, Month(last))]
            for node, month, switched in latches:
                for other in dict.fromkeys([*in_view, *self._turning_points(node)]):
                    # Saying less only adds models.
                    if (
                        len(self._instances) >= MOST_LATCH_INSTANCES
                        or len(script.lines) > MOST_LINES // 4
                    ):
                        return
                    if (switched, other) not in self._instances:
                        self._instances.add((switched, other))
                        later = script.all(
                            script.lt(switched, other.term),
                            script.le(other.term, month.term),
                            self.in_calendar(other.term),
                        )
                        script.implies(later, *(negated(self.term(a, other)) for a in node.args))

    def _turning_points(self, latch: Node) -> list[Month]:
        """A latch of dates alone can switch only beside those dates."""
        if reads_facts(latch):
            return []
        dates = [node for node in timed_parts([latch]) if node.kind is Kind.DATE]
        return [Month(self.date(date).month, by) for date in dates for by in (-1, 0, 1)]


_POINTWISE = {
    "and",
    "or",
    "not",
    "le",
    "add",
    "mul",
    "if",
    "floor_div",
    "when",
    "spread",
    "days_of",
}


def _is_of_the_calendar(quotient: Node) -> bool:
    """It is a month's number, give or take a few, over a constant."""
    parts = walk(quotient.args, stop=lambda node: node.op != "add")
    leaves = {part.op for part in parts} - {"add", "const"}
    return leaves == {"month_number"}


def age_in_months(node: Node) -> int | None:
    """The age that a date marks, if it is one. Such a date always comes."""
    if node.op == "previous_day":
        return age_in_months(node.args[0])
    reach = MONTHS - calendar.month_number(calendar.LAST_BIRTH) - 2
    born = node.op == "add_months" and node.args[0].op == "fact" and node.args[0].data == BIRTH_KEY
    return node.data if born and 0 <= node.data <= reach else None
