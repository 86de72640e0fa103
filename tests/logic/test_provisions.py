"""Provisions, their amendment from a date, and dated figures."""

from datetime import date
from fractions import Fraction

import pytest

from statute.errors import RuleError
from statute.evaluate import to_json, value_of
from statute.ledger import Ledger, facts, row
from statute.logic import Date, Days, Monthly, Months, Number, Rules, Unit, figure, provision, 月数
from statute.logic.figures import periods
from statute.logic.graph import wording_digest

EFFECTIVE = date(2020, 4, 15)


def value(rule, *rows):
    return to_json(value_of(rule, Ledger("", [row("生年月日", "1980-01-01"), *rows])))


class Old(Rules):
    def reached_by(self, effective):
        return facts.死亡日 >= effective

    @provision("1条")
    def days(self) -> Days:
        """The days."""
        return facts.任意加入

    @provision("2条", listed=False)
    def months(self) -> Months:
        return facts.学生等

    @provision("3条")
    def count(self) -> Number:
        return 月数(self.months)

    @provision("4条")
    def amount(self) -> Number:
        return Number.of(100)

    @provision("5条")
    def right(self) -> Date:
        return facts.初診日


class New(Old):
    @provision("1条", effective=EFFECTIVE)
    def days(self) -> Days:
        return super().days & facts.日本国内に住所を有する

    @provision("2条", effective=EFFECTIVE)
    def months(self) -> Months:
        return Months.nothing()

    @provision("4条", effective=EFFECTIVE)
    def amount(self) -> Number:
        return super().amount + 1

    @provision("5条", effective=EFFECTIVE)
    def right(self) -> Date:
        return facts.婚姻日

    @provision("6条", effective=EFFECTIVE)
    def added(self) -> Monthly:
        return Monthly.of(7)


def test_the_old_wording_governs_the_days_and_months_before_an_amendment():
    assert value(New().days, row("任意加入", "2020-01-01")) == ["2020-01-01..2020-04-14"]
    assert value(New().months, row("学生等", "2020-01")) == ["2020-01..2020-03"]


def test_a_new_provision_is_empty_before_its_date():
    assert value(New().added) == {"2020-04..": 7}


@pytest.mark.parametrize(("death", "amount"), [("2020-04-14", 100), ("2020-04-15", 101)])
def test_a_lifetime_result_changes_for_those_whom_the_amendment_reaches(death, amount):
    assert value(New().amount, row("死亡日", death)) == amount


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("2020-04-14", "2030-01-01", "2020-04-14"),
        ("2020-04-15", "2030-01-01", "2030-01-01"),
        ("2030-01-01", "2010-01-01", "2020-04-15"),
        (None, "2010-01-01", "2020-04-15"),
        ("2030-01-01", None, None),
    ],
)
def test_a_past_date_stands_and_a_new_one_waits_for_the_amendment(old, new, expected):
    rows = [row(name, day) for name, day in (("初診日", old), ("婚姻日", new)) if day]
    assert value(New().right, *rows) == expected


def test_what_depends_on_an_amended_provision_follows_without_being_reworded():
    assert value(New().count, row("学生等", "2020-01", "2020-12")) == 3
    assert wording_digest(New().count.node) == wording_digest(Old().count.node)
    assert wording_digest(New().months.node) != wording_digest(Old().months.node)


def test_an_amendment_inherits_summary_listing_and_place():
    assert (New.days.summary, New.months.listed) == ("The days.", False)
    assert list(New.provisions()) == [*Old.provisions(), "added"]


def test_a_cycle_is_named_every_time():
    class Loop(Old):
        @provision("2条")
        def months(self) -> Months:
            return facts.学生等 & (self.count >= 1)

    law = Loop()
    for _ in range(2):
        with pytest.raises(RuleError, match=r"count -> months -> count.*super\(\)"):
            law["count"]


def test_a_provision_needs_a_citation_a_rule_and_the_type_that_it_amends():
    class Wrong(Old):
        @provision("4条")
        def amount(self):
            return 100

        @provision("1条", effective=EFFECTIVE)
        def days(self):
            return facts.学生等

    with pytest.raises(RuleError, match="citation"):
        provision(lambda self: None)
    with pytest.raises(RuleError, match="amount must return a rule, not int"):
        Wrong()["amount"]
    with pytest.raises(RuleError, match="Expected Days, not Months"):
        Wrong()["days"]


RATE = figure("27条", Unit.RATIO, Fraction(1, 3), "a weight").amended(date(2009, 4, 1), 1)


@pytest.mark.parametrize(("day", "expected"), [("2009-03-31", "1/3"), ("2009-04-01", 1), (None, 1)])
def test_a_figure_is_picked_by_a_date_of_the_life(day, expected):
    assert value(RATE.on(facts.初診日), *([row("初診日", day)] if day else [])) == expected


def test_a_figure_by_month_and_by_day():
    assert value(RATE.monthly) == {"1900-01..2009-03": "1/3", "2009-04..": 1}
    assert value(RATE.each(lambda rate: Days.of(rate >= 1))) == ["2009-04-01.."]
    assert [value(months) for _, months in periods([RATE])] == [["2009-04.."], ["1900-01..2009-03"]]


def test_amending_a_figure_replaces_its_later_steps():
    earlier = RATE.amended(date(2000, 1, 1), 2)
    assert [earlier.value_on(date(year, 1, 1)) for year in (1999, 2020)] == [Fraction(1, 3), 2]
    assert RATE.amended(date(2015, 1, 1), 1) == RATE
    assert RATE.before(date(2009, 4, 1)).value_on(date(2020, 1, 1)) == Fraction(1, 3)


@pytest.mark.parametrize(
    ("unit", "wrong"),
    [
        (Unit.RATIO, 0.5),
        (Unit.RATIO, Fraction(1, 100_001)),
        (Unit.AGE, Fraction(121, 5)),
        (Unit.AGE, 121),
        (Unit.AGE, True),
        (Unit.MONTHS, 0),
        (Unit.YEN, -1),
        (Unit.ROUNDING, 0),
        (Unit.DATE, 2020),
    ],
)
def test_a_figure_outside_its_unit_is_refused(unit, wrong):
    with pytest.raises(RuleError, match="27条 cannot be"):
        figure("27条", unit, wrong, "a figure")
