"""Grids are put where a change can show."""

from datetime import date

from properties.comparisons import loses
from statute.find.sat.divergence import DivergenceDates
from statute.find.sat.finder import find_near
from statute.ledger import Ledger, facts, row
from statute.logic import Days
from statute.logic.calendar import to_date
from statute.versions import Current
from tests.engines import naive

SPOUSE = facts.配偶者の生年月日
# A spouse's 65th birthday against the 66th, which is no day that a row names.
RETIRING = DivergenceDates([tuple(Days.since(SPOUSE.plus_months(12 * age)) for age in (65, 66))])
MARRIED = Ledger("A", [row("生年月日", "1980-05-17"), row("配偶者.生年月日", "1970-03-10")])


def test_a_change_reaches_a_life_from_where_two_wordings_part_to_where_they_meet():
    assert [*map(to_date, RETIRING.days(MARRIED))] == [date(2035, 3, 10), date(2036, 3, 10)]
    assert RETIRING.days(MARRIED.with_rows(MARRIED.rows[:1])) == []


def test_a_life_is_moved_so_that_the_change_meets_it_at_another_age():
    younger = RETIRING.at_age(MARRIED, 28)
    assert younger.birth == date(2007, 3, 15)
    assert younger.rows[1:] == MARRIED.rows[1:]


def test_a_life_stays_put_if_the_change_would_move_with_its_birth():
    own = DivergenceDates(
        [tuple(Days.since(facts.生年月日.plus_months(12 * age)) for age in (65, 66))]
    )
    assert own.at_age(MARRIED, 28) is None


class CareFor14Months(Current):
    effective = date(2030, 4, 1)
    育児免除の月数 = Current.育児免除の月数.amended(effective, 14)


def test_a_month_that_only_qualified_is_made_the_first_that_earns():
    """The right then comes at 65, and the voluntary month that it had waited for does not count.

    Only those born by April 1975 can have that month, so the life must move to that cohort.
    """
    goal = loses(Current().受給資格月数, CareFor14Months().受給資格月数)
    rows = [row(fact, "1979-05-15") for fact in ("生年月日", "日本国内に住所を有する")]
    rows += [row("子の出生月", "2030-04", "2030-04"), row("子を養育", "2030-04-15", "2032-04-14")]
    rows += [row(fact, "2031-04", "2031-04") for fact in ("学生等", "保険料免除_学生")]
    # Each try draws other ages, and about one in six succeeds.
    life = find_near(goal, [Ledger("A", rows)] * 24, conflicts=8000, seed=0)
    assert naive.Reading(life)(goal.node)
