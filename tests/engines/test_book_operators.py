"""The operators against their first-order definitions in 法令工学の実践, chapter 10.

Quantifiers run over a window of eight months; the facts lie well inside it.
STATUTE_TEST_EFFORT=20 runs twenty times as many cases, with other seeds.
"""

from datetime import date, timedelta
from random import Random

import pytest

from statute import logic
from statute.evaluate import value_of, 充足リスト
from statute.ledger import Ledger, facts, row
from tests.engines.chance import seeds

F, G, H = facts.任意加入, facts.子を養育, facts.適用除外者
ONE, OTHER = facts.初診日, facts.婚姻日
DAY = timedelta(1)


def month(day):
    return day.year * 12 + day.month


class Window:
    """Three sets of days and two dates, as Python values and as a ledger."""

    def __init__(self, number):
        random = Random(number)
        start = date(random.choice([1999, 2022, 2099]), 11, 1)
        self.days = [start + DAY * n for n in range(240)]
        self.months = {month(day): day for day in self.days if day.day == 1}
        inner = self.days[45:170]
        edges = [day for day in inner if day.day in (1, 2, 28, 29, 30, 31)]
        likely = random.sample(edges, 5) + random.sample(inner, 3)
        self.one, self.other = random.choices(likely, k=2)
        rows = [row("生年月日", "1950-01-01"), row("初診日", self.one), row("婚姻日", self.other)]
        self.sets = []
        for fact in (F, G, H):
            self.sets.append(set())
            for first in random.choices(likely, k=random.randrange(4)):
                last = max(first, random.choice([first, *likely[:3]]))
                rows.append(row(fact.node.data, first, last))
                self.sets[-1] |= {day for day in inner if first <= day <= last}
        self.ledger = Ledger("window", rows)

    def months_of(self, rule):
        value = value_of(rule, self.ledger)
        return {number for number, first in self.months.items() if first in value}

    def days_of(self, rule):
        value = value_of(rule, self.ledger)
        return {day for day in self.days if day in value}

    def 成立に至る(self, f):
        return {d for d in self.days if d - DAY not in f and d in f}

    def 期間(self, f, g):
        return {
            m
            for m in self.months
            if any(month(d1) + 1 <= m and all(m <= month(d2) for d2 in g if d1 <= d2) for d1 in f)
        }

    def 期間2(self, f, g):
        def counts(m, d1):
            lasts = all(m <= month(d2) - 1 for d2 in g if d1 <= d2)
            return lasts or (month(d1) == m and any(month(d2) == m for d2 in g))

        return {m for m in self.months if any(month(d1) <= m and counts(m, d1) for d1 in f)}

    def 期間3(self, f):
        rest = [d for d in self.days if d not in f]
        return {
            m
            for m in self.months
            if any(
                month(d1) - 1 <= m and all(m <= month(d2) for d2 in rest if d1 <= d2) for d1 in f
            )
        }


@pytest.fixture(scope="module")
def windows():
    return [Window(number) for number in seeds(120)]


@pytest.mark.parametrize("name", ["期間", "期間2"])
def test_periods_between_events(windows, name):
    operator, definition = getattr(logic, name), getattr(Window, name)
    for window in windows:
        f, g, _ = window.sets
        assert window.months_of(operator(F, G)) == definition(window, f, g)


@pytest.mark.parametrize("name", ["期間", "期間2"])
def test_periods_of_one_state(windows, name):
    rule = getattr(logic, name)(logic.成立に至る(F), logic.成立に至る(~F))
    for window in windows:
        f = window.sets[0]
        begins, ends = window.成立に至る(f), window.成立に至る(set(window.days) - f)
        expected = getattr(window, name)(begins, ends)
        assert window.months_of(rule) == expected
        assert value_of(logic.月数(rule), window.ledger) == len(expected)
        assert 充足リスト(rule, window.ledger) == [window.months[m] for m in sorted(expected)]


def test_期間3(windows):
    for window in windows:
        assert window.months_of(logic.期間3(F)) == window.期間3(window.sets[0])


def test_月内で最後に成立(windows):
    for window in windows:
        f, g, h = window.sets
        expected = {
            month(d) for d in f if not any(d <= d1 and month(d1) == month(d) for d1 in g | h)
        }
        assert window.months_of(logic.月内で最後に成立(F, G, H)) == expected


def test_events(windows):
    for window in windows:
        f = window.sets[0]
        assert window.days_of(logic.成立に至る(F)) == window.成立に至る(f)
        in_the_past = {d for d in window.days if any(d1 <= d for d1 in f)}
        assert window.days_of(logic.過去に成立(F)) == in_the_past
        assert window.days_of(logic.初めて成立(F)) == {d for d in f if all(d <= d1 for d1 in f)}
        assert 充足リスト(F, window.ledger) == sorted(f)
        assert 充足リスト(F, window.ledger, 3) == sorted(f)[:3]


def test_order_of_events(windows):
    for window in windows:
        g, one, other, ledger = window.sets[1], window.one, window.other, window.ledger
        assert value_of(logic.before(ONE, G), ledger) == any(d < one for d in g)
        assert value_of(logic.after(ONE, G), ledger) == any(one < d for d in g)
        assert value_of(logic.between(ONE, OTHER, G), ledger) == any(one <= d <= other for d in g)


@pytest.mark.parametrize("age", [0, 1, 20, 65, 120])
def test_年齢到達日_for_every_birthday_of_a_leap_year(age):
    rule = logic.年齢到達日(age, facts.生年月日)
    for birth in (date(1980, 1, 1) + DAY * n for n in range(366)):
        # The book's day count takes "day 0" and "February 29" of any year in its stride.
        expected = date(birth.year + age, birth.month, 1) + DAY * (birth.day - 2)
        assert value_of(rule, Ledger("", [row("生年月日", birth)])) == expected
