"""What is said to agree before a day does, by the naive reading of the rules as written."""

from datetime import timedelta
from random import Random

import pytest

from statute.logic import Date, Days, Monthly, Months, choose, horizon, 月数
from statute.logic.expr import wrap
from statute.logic.graph import substitute
from statute.logic.horizon import as_before, differs_before
from statute.prove import Answer
from statute.prove.guess import cuts
from statute.prove.kernel.cuts import CutEncoder
from statute.prove.plan import Depth, Prover
from tests.engines import naive
from tests.engines.chance import LEAVES, crowded_ledger, random_rules, seeds, written
from tests.engines.test_soundness import SMALL, named


def days_around(life, random):
    """Beside the life's own rows, where a slip of one day or month would show."""
    starts = [row.start for row in life.rows if 1901 < row.start.year < 2199] or [life.birth]
    return [random.choice(starts) + timedelta(random.choice([-1, 0, 1, 20])) for _ in range(2)]


def misread(number):
    life = crowded_ledger(number)
    reading = naive.Reading(life)
    for day in days_around(life, Random(number)):
        since = Days.since(day)
        for rule in random_rules(number, layers=2):
            if isinstance(rule, Days | Months | Monthly | Date):
                # Each leaf is changed from the day on, which must not show before it.
                later = {
                    leaf.node: (leaf ^ leaf.since(day)).node for leaf in LEAVES["d"] + LEAVES["m"]
                } | {leaf.node: leaf.only_if(~since.on(leaf)).node for leaf in LEAVES["t"][2:]}
                changed = named("rule", wrap(substitute(rule.node, later)))
                early = wrap(as_before(changed.node, day, {}))
                if reading(differs_before(changed, early, day).node):
                    yield written(rule.node)


@pytest.mark.parametrize("number", seeds(2))
def test_leaving_out_what_comes_later_changes_nothing_earlier(number):
    assert not list(misread(number))


def test_that_notices_an_operation_wrongly_taken_to_look_backward(monkeypatch):
    monkeypatch.setattr(horizon, "_BACKWARD", horizon._BACKWARD | {"last", "previous_day"})
    assert any(any(misread(number)) for number in range(4))


def ruled_out(number):
    """Two laws part on the day, and some of what they build on that looks ahead."""
    random, life = Random(number), crowded_ledger(number)
    reading = naive.Reading(life)
    for day in days_around(life, random):
        a, b, c = random.sample(LEAVES["m"], 3)
        laws = []
        for months in (a, a ^ (Months.since(day) - b)):
            base = named("base", months)
            start = named("start", base.completed(2))
            laws.append(
                [
                    named("ahead", base.later(-1)),
                    named("last", base.last),
                    named("eve", start.previous_day),
                    named("kept", Months.only(start).kept_until(c)),
                    named("ever", c & start.exists),
                    named("rate", choose(Months.since(start), Monthly.of(月数(base)), 0)),
                ]
            )
        for goal in (differs_before(old, new, day) for old, new in zip(*laws, strict=True)):
            if reading(goal.node):
                yield Prover(SMALL, Depth.DATES).decide(goal).answer is Answer.NONE


def test_a_difference_that_a_life_has_is_never_ruled_out(monkeypatch):
    monkeypatch.setattr(cuts, "SMALL", 0)
    answers = [each for number in seeds(12) for each in ruled_out(number)]
    assert answers
    assert not any(answers)


def test_that_notices_cut_points_that_agree_for_all_time(monkeypatch):
    monkeypatch.setattr(CutEncoder, "_is_earlier", lambda *_: "true")
    monkeypatch.setattr(cuts, "SMALL", 0)
    assert any(each for number in range(12) for each in ruled_out(number))
