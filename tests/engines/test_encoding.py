"""The Z3 encoding with a real life put in: it must admit the true values, and allow no others.

STATUTE_TEST_EFFORT=20 runs twenty times as many cases, with other seeds.
"""

from fractions import Fraction
from random import Random

import pytest

from statute.ledger import Ledger, facts, row
from statute.logic import Date, Months, 月内で最後に成立, 月数
from statute.logic.node import walk
from statute.prove.kernel import encode, summaries
from statute.prove.kernel.arithmetic import Arithmetic
from statute.prove.kernel.encode import Encoder, Month
from statute.prove.kernel.summaries import LifeEncoder
from statute.versions import VERSIONS, version
from strategies import adversarial_ledgers, realistic_ledgers
from tests.engines import naive
from tests.engines.chance import SHIFTS, crowded_ledger, drawn, random_rules, seeds, written
from tests.engines.pinned import Pinned

LAST_DAY = naive.END - naive.ONE_DAY


def telling_day(node, reading, random):
    """Mostly a day at or beside one on which the value changes."""
    if node.kind not in naive.SIZE:
        return None
    changes = [naive.day_at(index, node.kind) for index in naive.switches(reading(node))]
    elsewhere = [naive.START, LAST_DAY, *(each.start for each in reading.ledger.rows)]
    day = random.choice(changes if changes and random.random() < 0.9 else elsewhere)
    return max(day - naive.ONE_DAY * random.choice([0, 1]), naive.START)


def with_random_rules(encoder, number, share=1):
    random, reading = Random(number), naive.Reading(crowded_ledger(number))
    pinned = Pinned(encoder, reading)
    for rule in random_rules(number, layers=2)[number % share :: share]:
        day = telling_day(rule.node, reading, random)
        pinned.expect(rule.node.core, day, symbolic=random.random() < 0.5)
    return pinned


def say_everything(life):
    """All that the prover can ever add about one life, short of lemmas."""
    life.define_new()
    while life.untied:
        life.tie(life.untied[0])
        life.define_new()
    life.make_counts_whole()
    for month in list(life.lengths):
        life.exact_length(month)
    arithmetic, random = Arithmetic(life), Random(0)
    arithmetic.relate_new()
    for product in arithmetic._products:
        arithmetic._tangent(product, *(Fraction(random.randint(-9, 99), 2) for _ in "ab"))


def admits_random_rules(number):
    pinned = with_random_rules(LifeEncoder(), number, share=3)
    say_everything(pinned.encoder)
    return pinned.admits()


@pytest.mark.parametrize("number", seeds(3))
def test_random_rules_have_their_true_values_and_no_others(number):
    pinned = with_random_rules(Encoder(), number)
    assert pinned.admits()
    assert [(written(node), day) for node, day in pinned.not_forced()] == []


def at_every_change(number):
    """Each operation that looks at other days or months, straight on the facts."""
    f, g, income = facts.任意加入, facts.子を養育, facts.前年の所得.本人
    rules = [f.yesterday, (~f).yesterday, f.at_month_end, f.on_any_day, 月内で最後に成立(f, g)]
    rules += [(~facts.学生等).later(1), (~facts.学生等).later(-1), (income + 1).later(-1)]
    ledger, lone = crowded_ledger(number), ("1952-01-31", "1952-02-29", "1952-04-30")[number % 3]
    reading = naive.Reading(ledger.with_rows([*ledger.rows, row("任意加入", lone, lone)]))
    pinned = Pinned(Encoder(), reading)
    edges = {day for each in reading.ledger.rows for day in (each.start, each.end) if day}
    for day in sorted({naive.START, LAST_DAY, *edges, *(day + naive.ONE_DAY for day in edges)}):
        for rule in rules:
            pinned.expect(rule.node.core, day, symbolic=number % 2 == 0)
    return pinned


@pytest.mark.parametrize("number", seeds(6))
def test_operations_on_time_at_every_change(number):
    pinned = at_every_change(number)
    assert pinned.admits()
    assert pinned.not_forced() == []


@pytest.mark.parametrize("number", seeds(6))
def test_ties_latches_and_arithmetic_exclude_no_life(number):
    assert admits_random_rules(number)


def test_the_random_rules_reach_every_operation():
    def operations(rules):
        return {(node.op, node.kind) for node in walk(rule.node.core for rule in rules)}

    everything = operations(rule for number in range(5) for rule in random_rules(number))
    assert operations(r for n in range(3) for r in random_rules(n, layers=2)) == everything
    tied = operations(r for n in range(6) for r in random_rules(n, layers=2)[n % 3 :: 3])
    assert {op for op, _ in tied} == {op for op, _ in everything}


@pytest.fixture
def whole_law(monkeypatch):
    """Every provision at once is larger than a query may be."""
    monkeypatch.setattr("statute.prove.kernel.encode.MOST_LINES", 2_000_000)


def with_provisions(encoder, law, number):
    """Each set of days where it changes; the costlier rest in one month in which many change."""
    nodes = list(dict.fromkeys(law[name].node.core for name in law.provisions()))
    lives = (realistic_ledgers, adversarial_ledgers)[number % 2]
    ledger = max(drawn(lives(law), 6, number), key=lambda each: len(each.rows))
    random, reading = Random(number), naive.Reading(ledger)
    by_month = [node for node in nodes if node.kind in ("months", "monthly")]
    changes = [month for node in by_month for month in naive.switches(reading(node)) if month]
    month, pinned = naive.FIRSTS[random.choice(changes)], Pinned(encoder, reading)
    for node in nodes:
        day = month if node in by_month else telling_day(node, reading, random)
        pinned.expect(node, day, symbolic=True)
    return pinned


@pytest.mark.parametrize("name", VERSIONS)
@pytest.mark.parametrize("number", seeds(1))
def test_every_provision_has_its_true_value_and_no_other(name, number, whole_law):
    pinned = with_provisions(Encoder(), version(name), number * 7 + list(VERSIONS).index(name))
    assert pinned.admits(*pinned.last_switches())
    assert [(written(node), day) for node, day in pinned.not_forced()] == []


@pytest.mark.parametrize("number", seeds(1))
def test_all_that_is_said_of_the_current_law_excludes_no_life(number, whole_law):
    pinned = with_provisions(LifeEncoder(), version("current"), number)
    say_everything(pinned.encoder)
    assert pinned.admits(*pinned.last_switches())


@pytest.mark.parametrize(("month", "on"), [("2001-01", True), ("2003-01", False)])
def test_a_latch_is_forced_once_its_last_switch_is_in_view(month, on):
    rows = [row("学生等", "2000-01", "2000-01"), row("追納済", "2002-01", "2002-01")]
    reading = naive.Reading(Ledger("", [row("生年月日", "1980-01-01"), *rows]))
    latch, pinned = facts.学生等.kept_until(facts.追納済).node.core, Pinned(Encoder(), reading)
    asked = pinned.encoder.term(latch, Month(naive.place(row("学生等", month).start, "months")))
    for each in rows:
        pinned.expect(latch, each.start)
    wrong = f"(not {asked})" if on else asked
    assert pinned.admits(wrong)
    pinned.encoder.settle_latches()
    assert pinned.admits()
    assert not pinned.admits(wrong)


@pytest.mark.parametrize("day", ["1900-01-31", "2000-02-29", "2199-12-31", None])
def test_counts_that_follow_from_a_date(day):
    rows = [row("生年月日", "1980-01-01"), *([row("初診日", day)] if day else [])]
    pinned = Pinned(LifeEncoder(), naive.Reading(Ledger("", rows)))
    for by in SHIFTS:
        pinned.expect(月数(Months.since(facts.初診日).later(by)).node.core)
    pinned.encoder.define_new()
    assert pinned.admits()


def test_the_lengths_of_all_months():
    encoder = Encoder()
    for month in (str(month) for month in range(4800) if month % 12 == 1 or month < 12):
        encoder.length(month)
        encoder.exact_length(month)
    assert Pinned(encoder, None).admits()


def _ends_a_month_early(node):
    months, onward = Months(node.args[0]), Months.since(Date(node))
    return months - onward, months - onward


@pytest.mark.parametrize(
    ("owner", "name", "faulty"),
    [
        (summaries, "around_nth", _ends_a_month_early),
        (encode, "age_in_months", lambda node: 0),
        (
            LifeEncoder,
            "count",
            lambda self, months, count=LifeEncoder.count: f"(+ 1.0 {count(self, months)})",
        ),
    ],
)
def test_a_fault_that_excludes_a_life_is_noticed(owner, name, faulty, monkeypatch):
    monkeypatch.setattr(owner, name, faulty)
    assert not all(map(admits_random_rules, range(6)))


@pytest.mark.parametrize(
    ("name", "faulty"),
    [
        ("_last_day", lambda self, days, month: self.term(days, month, 28)),
        ("_day_before", lambda self, day: day),
        ("in_calendar", lambda self, month: "true"),
        ("days", tuple(range(1, 29))),
    ],
)
def test_a_fault_in_reading_a_month_is_noticed(name, faulty, monkeypatch):
    monkeypatch.setattr(Encoder, name, faulty)
    assert not all(at_every_change(number).admits() for number in range(6))


def test_a_fault_that_frees_a_value_is_noticed(monkeypatch):
    monkeypatch.setattr(Encoder, "_has_day", lambda self, *_: self.script.fresh("Bool"))
    ledger = Ledger(
        "", [row("生年月日", "1980-01-01"), row("任意加入", "2000-01-31", "2000-01-31")]
    )
    pinned = Pinned(Encoder(), naive.Reading(ledger))
    pinned.expect(facts.任意加入.on_any_day.node.core, ledger.rows[1].start)
    assert pinned.admits()
    assert pinned.not_forced()
