"""A witness is cut down to what shows its point."""

from random import Random

import pytest

from properties.checking.shrink import shrink
from statute.evaluate import value_of
from statute.ledger import Ledger, facts, row
from statute.logic import 月数
from tests.engines.chance import crowded_ledger, random_rules


def test_shrink_keeps_only_what_shows_the_point():
    noise = [row("学生等", "1999-04", "2003-03"), row("前年の所得", "2001-01", None, 123_456)]
    paid = [row("保険料納付済", f"{year}-01", f"{year}-12") for year in range(2005, 2025)]
    ledger, count = (
        Ledger("x", [row("生年月日", "1980-05-17"), *noise, *paid]),
        月数(facts.保険料納付済),
    )
    small = shrink(ledger, lambda life: value_of(count, life) >= 30)
    assert [each.fact.key for each in small.rows if each.fact.kind != "days"] == [
        "生年月日",
        "保険料納付済",
    ]
    assert (small.id, small.birth, value_of(count, small)) == ("x", ledger.birth, 30)


@pytest.mark.parametrize("number", range(12))
def test_a_shrunk_ledger_still_shows_the_point(number):
    ledger = crowded_ledger(number)
    for rule in Random(number).sample(random_rules(number, layers=1), 5):
        value = value_of(rule, ledger)
        small = shrink(ledger, lambda life, rule=rule, value=value: value_of(rule, life) == value)
        assert value_of(rule, small) == value
        # Shrinking may add a life-long residence.
        assert len(small.rows) <= len(ledger.rows) + 1


def test_a_late_payment_gets_the_day_that_its_delay_gives():
    """April 2018 is paid from April 2028 on only if it is 120 months late."""
    month = "2018-04"
    late = [row("納付日", month, month, 28_477_856), row("納付までの月数", month, month, 98)]
    ledger = Ledger("x", [row("生年月日", "1980-05-17"), *late])
    shown = ((facts.納付日 >= 2028_04_01) & (facts.納付までの月数 > 25)).exists
    small = shrink(ledger, lambda life: value_of(shown, life))
    values = {each.fact.key: each.value for each in small.rows if each.value}
    assert values == {"納付日": 2028_04_01, "納付までの月数": 120}
