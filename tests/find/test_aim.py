"""Grids are put where a change can show."""

from datetime import date

from properties.comparisons import gains
from statute.find.aim import Aim
from statute.find.bites import Bites
from statute.ledger import Ledger, facts, row
from statute.logic import Days
from statute.logic.calendar import to_date

SPOUSE = facts.配偶者の生年月日
# A spouse's 65th birthday against the 66th, which is no day that a row names.
RETIRING = Bites([tuple(Days.since(SPOUSE.plus_months(12 * age)) for age in (65, 66))])
MARRIED = Ledger("A", [row("生年月日", "1980-05-17"), row("配偶者.生年月日", "1970-03-10")])


def test_a_change_bites_from_where_two_wordings_part_to_where_they_meet():
    assert [*map(to_date, RETIRING.days(MARRIED))] == [date(2035, 3, 10), date(2036, 3, 10)]
    assert RETIRING.days(MARRIED.with_rows(MARRIED.rows[:1])) == []


def test_a_life_is_moved_so_that_the_change_meets_it_at_another_age():
    younger = RETIRING.at_age(MARRIED, 28)
    assert younger.birth == date(2007, 3, 15)
    assert younger.rows[1:] == MARRIED.rows[1:]


def test_a_life_stays_put_if_the_change_would_move_with_its_birth():
    own = Bites([tuple(Days.since(facts.生年月日.plus_months(12 * age)) for age in (65, 66))])
    assert own.at_age(MARRIED, 28) is None


def test_grids_keep_to_the_cohort_that_a_claim_leaves_out():
    first = date(1950, 4, 2)
    aim = Aim([(gains(facts.学生等, facts.追納済) - (facts.生年月日 >= first)).node])
    assert all(to_date(aim.grid(turn, 0, None).birth) <= first for turn in range(12))
