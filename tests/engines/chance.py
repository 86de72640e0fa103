"""Seeded lives and rules whose dates crowd together, at the awkward places of the calendar."""

import os
from datetime import date, timedelta
from fractions import Fraction
from random import Random

from hypothesis import Phase, given, seed, settings

from statute import logic
from statute.ledger import FACTS, Ledger, Row, facts
from statute.logic import Date, Days, Monthly, Months, Number, Truth, choose
from statute.logic.node import Kind

EFFORT = int(os.environ.get("STATUTE_TEST_EFFORT", "1"))
FIRST, LAST = date(1900, 1, 1), date(2199, 12, 31)
AWKWARD = (date(2000, 2, 29), date(2100, 2, 28), date(2024, 1, 31), date(2023, 2, 28), FIRST, LAST)
BIRTHS = (date(1926, 4, 2), date(2099, 12, 31), date(1980, 2, 29), date(1980, 3, 1), AWKWARD[0])
LEAVES = {
    "d": [facts.任意加入, facts.子を養育, facts.適用除外者],
    "m": [facts.学生等, facts.追納済, facts.多胎妊娠],
    "v": [facts.前年の所得.本人, facts.扶養親族等の数.本人],
    "t": [facts.生年月日, facts.死亡日, facts.初診日, facts.婚姻日],
}
LETTER = dict(zip(Kind, "dmvntb", strict=True))


def seeds(count):
    """A longer campaign takes more seeds, and other ones."""
    return range((EFFORT - 1) * 1000, (EFFORT - 1) * 1000 + count * EFFORT)


def drawn(strategy, count, number=0):
    """Examples of a Hypothesis strategy, the same in every run."""
    found = []

    @seed(number)
    @settings(max_examples=count, phases=[Phase.generate])
    @given(strategy)
    def keep(example):
        found.append(example)

    keep()
    return found


def crowded_ledger(number):
    random = Random(number)
    centres = random.sample(AWKWARD, random.choice([1, 1, 2]))

    def day():
        reach = random.choice([0, 1, 2, 35, 100, 500])
        near = random.choice(centres) + timedelta(random.randint(-reach, reach))
        return min(max(near.replace(day=1) if random.random() < 0.2 else near, FIRST), LAST)

    birth = random.choice(BIRTHS)
    rows = [Row(FACTS["生年月日"], birth)]
    for key in ("死亡日", "初診日", "婚姻日"):
        if random.random() < 0.75:
            rows.append(Row(FACTS[key], max(day(), birth if key == "死亡日" else FIRST)))
    for fact in (FACTS[leaf.node.data] for letter in "dmv" for leaf in LEAVES[letter]):
        for _ in range(random.choice([0, 1, 2, 3, 4])):
            start, end = sorted([day(), day()])
            end = start if random.random() < 0.2 else end
            if fact.kind is not Kind.DAYS:
                start, end = start.replace(day=1), end.replace(day=1)
            top = 10**12 if fact.name == "前年の所得" else 99
            value = random.choice([0, 1, 2, 7, top]) if fact.kind is Kind.MONTHLY else None
            rows.append(Row(fact, start, None if random.random() < 0.1 else end, value))
    return Ledger(f"crowded {number}", rows)


def _of_one_state(period):
    return lambda state: period(logic.成立に至る(state), logic.成立に至る(~state))


# The letters of the arguments, and what to make of them. s is a shift, c a count, q a divisor.
WAYS = [
    *((x + x, lambda a, b: a & b) for x in "dmb"),
    *((x + x, lambda a, b: a | b) for x in "dmb"),
    *((x + x, lambda a, b: a ^ b) for x in "dmb"),
    *((x * 3, way) for x in "dmb" for way in (logic.any_of, logic.all_of)),
    *((x, lambda a: ~a) for x in "dmb"),
    *((x, lambda a: a - ~a) for x in "dm"),
    *((x, lambda a, b: a - b) for x in ("dd", "mm", "nn", "vv", "db", "mb", "vn")),
    *((x, lambda a, b: a + b) for x in ("nn", "vv")),
    *((x, lambda a, b: a * b) for x in ("nn", "vv", "vn", "nq")),
    *((x, lambda a, b: a // b) for x in ("nq", "vq")),
    *((x + x, way) for x in "nvt" for way in (lambda a, b: a <= b, lambda a, b: a == b)),
    *((x + x, way) for x in "nv" for way in (logic.least, logic.greatest)),
    *((x, logic.rounded) for x in ("nq", "vq")),
    *((x, choose) for x in ("bnn", "btt", "mvv", "bvv", "ddd", "mmm")),
    *((x, lambda a: a.exists) for x in "dmt"),
    *((x, lambda a, by: a.later(by)) for x in ("ms", "vs")),
    *(("t", way) for way in (Days.since, Days.only, Days.through, Months.since, Months.only)),
    *(("d", part.fget) for part in (Days.yesterday, Days.first, Days.on_any_day)),
    *(("t", part.fget) for part in (Date.next_day, Date.previous_day, Date.month_start)),
    *(("d", way) for way in (logic.成立に至る, logic.過去に成立, logic.初めて成立, logic.期間3)),
    *(("dd", way) for way in (logic.期間, logic.期間2, logic.月内で最後に成立)),
    *(("d", _of_one_state(way)) for way in (logic.期間, logic.期間2)),
    *(("td", way) for way in (logic.before, logic.after)),
    *(("tt", way) for way in (logic.earliest, logic.latest)),
    ("tt", lambda a, b: logic.属月(a) <= logic.属月(b)),
    ("tt", lambda a, b: (Days.since(a) - Days.since(b)).first),
    ("tt", lambda a, b: logic.期間(Days.only(a), Days.only(b))),
    ("vmq", lambda a, where, q: a // choose(where, Monthly.of(q), 3)),
    ("nbq", lambda a, where, q: a // choose(where, q, 3)),
    ("qq", lambda a, b: a // b * a),
    ("ttd", logic.between),
    ("ct", logic.年齢到達日),
    ("c", lambda years: logic.年齢到達日(years, facts.生年月日)),
    ("d", Days.at_month_end.fget),
    ("dt", Days.on),
    ("mm", Months.kept_until),
    ("mc", Months.completed),
    ("m", Months.last.fget),
    ("m", Months.days.fget),
    ("m", logic.月数),
    ("vt", Monthly.at),
    ("ts", Date.plus_months),
    ("tb", Date.only_if),
    ("t", logic.属月),
]
SHIFTS = (0, 1, 1, -1, -1, 2, 12, -12, 13, 1201, -1201, 2399, 2400, 4799, 4800, -4800)
CONSTANTS = {
    "d": [Days.of(True), Days.of(False)],
    "m": [Months.of(True), Months.of(False), Months.of_year(2), Months.of_year(1, 12)],
    "v": [Monthly.of(0), Monthly.of(1), Monthly.of(Fraction(-7, 3))],
    "n": [Number.of(0), Number.of(1), Number.of(Fraction(-5, 8))],
    "t": [Date.of(day) for day in (*AWKWARD, None, date(2299, 12, 31))],
    "b": [Truth.of(True), Truth.of(False)],
}


def random_rules(number, layers=3):
    """Every way of making a rule, once in each layer, from the rules of the layers before."""
    random = Random(number)
    pools = {letter: list(leaves) for letter, leaves in LEAVES.items()}
    pools["n"] = [logic.月数(facts.学生等), logic.月数(facts.追納済), logic.属月(facts.初診日)]
    pools["b"] = [facts.死亡日.exists, facts.初診日 <= facts.婚姻日, facts.任意加入.exists]
    pools["q"] = [Number.of(q) for q in (1, 2, 100, Fraction(7, 2), Fraction(1, 3))]
    pools["s"], pools["c"] = SHIFTS, (0, 1, 1, 2, 3, 20, 100, 200, 400)

    def pick(letter):
        constant = letter in CONSTANTS and random.random() < 0.12
        return random.choice((CONSTANTS if constant else pools)[letter])

    rules = []
    for _ in range(layers):
        layer = [way(*map(pick, letters)) for letters, way in WAYS]
        for rule in layer:
            pools[LETTER[rule.kind]].append(rule)
        rules += layer
    return rules


def written(node):
    """A node as text, for a failure's message."""
    parts = [*map(written, node.args), *([str(node.data)] if node.data is not None else [])]
    return written(node.args[0]) if node.op == "label" else f"{node.op}({', '.join(parts)})"[:600]
