"""Periods found by enumeration with Z3, by the method of 法令工学の実践, chapter 10.

A set is a Python function from a Z3 integer to a formula. The method is spared two costs that
the book's forms bear: a day's month is worked out in Python, and each period, and each state's
first and last days, are enumerated once however often they are used.
The ledger must be one, like A女史's, whose categories never overlap.
"""

from datetime import date, timedelta
from functools import cached_property

import z3


def month_of(day):
    day = date.fromordinal(day)
    return day.year * 12 + day.month - 1


def members(holds):
    """充足リスト: ask for a member, forbid it, and ask again."""
    unknown, solver, found = z3.Int("i"), z3.Solver(), []
    solver.add(holds(unknown))
    while (answer := solver.check()) == z3.sat:
        member = solver.model()[unknown]
        found.append(member.as_long())
        solver.add(unknown != member)
    assert answer == z3.unsat
    return sorted(found)


def within(ranges):
    return lambda x: z3.Or([z3.And(first <= x, x <= last) for first, last in ranges])


class State:
    """A set of days, with the days on which it starts to hold and those on which it stops."""

    def __init__(self, holds):
        self.holds = holds

    @cached_property
    def starts(self):
        return members(lambda day: z3.And(self.holds(day), z3.Not(self.holds(day - 1))))

    @cached_property
    def stops(self):
        return members(lambda day: z3.And(z3.Not(self.holds(day)), self.holds(day - 1)))

    def months_of_changes(self):
        return zip(map(month_of, self.starts), map(month_of, self.stops), strict=True)


def 期間(state):
    return within([(first + 1, last) for first, last in state.months_of_changes()])


def 期間2(state):
    return within([(first, max(first, last - 1)) for first, last in state.months_of_changes()])


def 期間3(state):
    return within([(first - 1, last) for first, last in state.months_of_changes()])


def 月内で最後に成立(state, *rivals):
    takeovers = [day for rival in rivals for day in rival.starts]
    ranges = []
    for first, after in zip(state.starts, state.stops, strict=True):
        last = month_of(after - 1)
        taken = any(day >= after and month_of(day) == last for day in takeovers)
        ranges.append((month_of(first), last - taken))
    return within(ranges)


def 月数(months):
    return len(members(months))


class Person:
    """Arts 5, 7, 11 and 11の2, as far as A女史's facts reach them."""

    def __init__(self, ledger):
        def rows(name):
            return [(row.start, row.end) for row in ledger.rows if row.fact.key == name]

        def days(name):
            return within([(first.toordinal(), last.toordinal()) for first, last in rows(name)])

        def reaches(age):
            return (ledger.birth.replace(year=ledger.birth.year + age) - timedelta(1)).toordinal()

        of_age = within([(reaches(20), reaches(60) - 1)])
        resident, married = days("日本国内に住所を有する"), days("第二号被保険者の配偶者")
        supported = days("主に第二号被保険者の収入により生計維持")
        # Her student years came before April 1991, when students were not yet insured.
        after_month = [(a, (b + timedelta(31)).replace(day=1)) for a, b in rows("学生等")]
        student = within([(a.toordinal(), b.toordinal() - 1) for a, b in after_month])
        second = days("厚生年金保険の被保険者")

        def third(d):
            return z3.And(married(d), supported(d), of_age(d), z3.Not(second(d)))

        def first(d):
            return z3.And(resident(d), of_age(d), z3.Not(z3.Or(second(d), third(d), student(d))))

        self.categories = [State(each) for each in (first, second, third)]
        self.insured = State(lambda d: z3.Or(first(d), second(d), third(d)))
        self.paid = within([[month_of(d.toordinal()) for d in r] for r in rows("保険料納付済")])

    def insured_months(self):
        return 期間2(self.insured)

    def month_counts(self):
        """Category 1, 2 and 3 months, and paid months."""
        insured = self.insured_months()

        def months_of(category):
            rivals = [other for other in self.categories if other is not category]
            last = 月内で最後に成立(category, *rivals)
            return lambda m: z3.And(insured(m), last(m))

        first, second, third = map(months_of, self.categories)

        def paid(m):
            return z3.Or(z3.And(first(m), self.paid(m)), second(m), third(m))

        return [月数(months) for months in (first, second, third, paid)]
