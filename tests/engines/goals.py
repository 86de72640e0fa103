"""Goals that are true of a given life, by the naive evaluator."""

from properties.comparisons import gains, loses
from statute.logic import Days, Monthly, Months, 月数
from statute.logic.expr import wrap
from statute.logic.graph import labelled
from statute.logic.node import Label
from statute.prove.kernel.proof import proved
from tests.engines import naive


def named(name, rule):
    return wrap(labelled(Label("provision", name), rule.node))


def granted(*goals):
    """Lemmas that a test takes for true, made as only the kernel otherwise may."""
    return [proved(goal, "granted") for goal in goals]


def true_comparisons(pairs, reading):
    both_ways = (way(old, new) for old, new in pairs for way in (gains, loses))
    return [goal if reading(goal.node) else ~goal for goal in both_ways]


def as_it_is(rule, reading, random):
    """Something that is true of the rule in this life."""
    value = reading(rule.node)
    if rule.kind == "truth":
        return rule if value else ~rule
    if rule.kind not in naive.SIZE:
        return rule == (None if value == naive.END else value)
    index = max(random.choice([0, *naive.switches(value)]) - random.randrange(2), 0)
    day = naive.day_at(index, rule.kind)
    if isinstance(rule, Monthly):
        views = [rule.at(day), 月数(rule <= value(index))]
    elif isinstance(rule, Days):
        views = [rule.on(day), rule.first, rule.exists, 月数(rule.on_any_day)]
    else:
        views = [月数(rule), rule.last, rule.completed(2), (rule & Months.only(day)).exists]
    return as_it_is(random.choice(views), reading, random)
