"""The batch engine gives the single evaluator's values, exactly."""

from datetime import date, timedelta
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.batch import Lives, engine, evaluate_many
from statute.batch.engine import run
from statute.evaluate import evaluate, value_of
from statute.evaluate.program import Program
from statute.impact.population import synthetic_lives
from statute.ledger import FACTS, Ledger, facts, read_ledgers, row
from statute.logic import Monthly, Number, 月数
from statute.versions import VERSIONS, version
from strategies import adversarial_ledgers, realistic_ledgers
from tests.batch.wild import READ, wild_ledger, wild_rules

LAWS = {name: version(name) for name in VERSIONS}


def assert_agree(law, ledgers, names=()):
    names = list(names or law.provisions())
    columns = evaluate_many(law, Lives.of(ledgers), names)
    for index, ledger in enumerate(ledgers):
        assert {name: columns[name][index] for name in names} == evaluate(law, ledger, names)


@pytest.fixture
def redone(monkeypatch):
    """The lives that went to the single evaluator, where agreement would show nothing."""
    lives, exactly = [], engine._redo_exactly

    def spy(roots, all_lives, which, *rest):
        lives.extend(which)
        return exactly(roots, all_lives, which, *rest)

    monkeypatch.setattr(engine, "_redo_exactly", spy)
    return lives


def test_lady_a_has_the_books_amount(pytestconfig):
    lives = Lives.of(read_ledgers(pytestconfig.rootpath / "examples/lady_a.csv"))
    assert evaluate_many(version("pre_art7", 2018), lives)["老齢基礎年金額"][0] == 714_358


@pytest.mark.sweep
@pytest.mark.parametrize("name", VERSIONS)
def test_every_provision_on_wild_ledgers(name, redone):
    random = Random(name)
    assert_agree(version(name), [wild_ledger(random, str(index)) for index in range(70)])
    assert len(redone) < 30


@pytest.mark.parametrize("name", VERSIONS)
def test_every_provision_on_synthetic_lives(name, redone):
    law, ledgers = version(name), list(next(iter(synthetic_lives(300, seed=len(name)))))
    assert_agree(law, ledgers, law.listed())
    # Centuries of monthly payments are slow to compare.
    assert_agree(law, ledgers[:5])
    assert not redone


@pytest.mark.sweep
@pytest.mark.parametrize("strategy", [realistic_ledgers, adversarial_ledgers])
@settings(max_examples=15)
@given(data=st.data())
def test_every_provision_at_the_acts_boundaries(strategy, data):
    law = LAWS[data.draw(st.sampled_from(list(LAWS)))]
    # Lives with no row of a fact get code without it, so each example is a new program.
    assert_agree(law, data.draw(st.lists(strategy(law), min_size=1, max_size=2)))


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(5))
def test_every_operation_in_wild_rules(seed, redone):
    random = Random(seed)
    rules = [rule.node for rule in wild_rules(random, 300)]
    among = [FACTS[key] for key in READ]
    ledgers = [wild_ledger(random, str(index), among, 16) for index in range(40)]
    columns, program = run(rules, Lives.of(ledgers)), Program(rules)
    for index, ledger in enumerate(ledgers):
        assert [column[index] for column in columns] == program(ledger)
    assert len(redone) < 30


def earning(*incomes):
    born = row("生年月日", "1980-01-15")
    rows = [row("前年の所得", "2010-01", "2010-12", yen) for yen in incomes]
    return [Ledger(str(index), [born, each]) for index, each in enumerate(rows)]


INCOME = facts.前年の所得.本人
THEN = date(2010, 6, 1)


@pytest.mark.parametrize(
    ("rule", "formula"),
    [
        (INCOME.at(THEN) * INCOME.at(THEN), lambda x: x * x),
        ((INCOME * INCOME).at(THEN), lambda x: x * x),
        # Wrapped to 64 bits, the first product would be 0.
        (INCOME.at(THEN) * 2**52 // 2**52, lambda x: x),
        (sum([INCOME.at(THEN) * 2_000_000] * 8, Number.of(0)), lambda x: x * 16_000_000),
        (sum([INCOME * -2_000_000] * 8, Monthly.of(0)).at(THEN), lambda x: x * -16_000_000),
    ],
)
def test_only_the_life_that_overflows_is_redone(rule, formula, redone):
    incomes = [3, 10**12, 5]
    (column,) = run([rule.node], Lives.of(earning(*incomes)))
    assert list(column) == [formula(x) for x in incomes]
    assert column.total() == sum(map(formula, incomes))
    assert redone == [1]


def test_an_overflow_in_a_value_that_lives_share_is_redone_for_all():
    rule = ((facts.扶養親族等の数.本人 + 2**40) * 2**40).at(THEN)
    born = row("生年月日", "1980-01-15")
    ledgers = [Ledger("A", [born]), Ledger("B", [born, row("扶養親族等の数", "2010-01", None, 1)])]
    assert list(run([rule.node], Lives.of(ledgers))[0]) == [2**80, 2**80 + 2**40]


def test_constants_beyond_64_bits():
    rules = [INCOME.at(THEN) + Fraction(1, 3**50), INCOME * 10**30, 月数(INCOME > 4)]
    ledgers = earning(3, 5)
    columns = run([rule.node for rule in rules], Lives.of(ledgers))
    assert list(columns[0]) == [3 + Fraction(1, 3**50), 5 + Fraction(1, 3**50)]
    assert list(columns[1]) == [value_of(rules[1], ledger) for ledger in ledgers]
    assert list(columns[2]) == [0, 12]


def test_a_total_beyond_64_bits():
    (column,) = run([(INCOME.at(THEN) * 2_000_000).node], Lives.of(earning(*[10**12] * 9)))
    assert column.total() == 18 * 10**18


def test_a_life_of_thousands_of_rows_among_short_ones(monkeypatch, redone):
    monkeypatch.setattr(engine, "_FIRST_ARENA", 16)
    monkeypatch.setattr(engine, "_LARGE_ARENA", 4096)
    days = [date(2000, 1, 1) + timedelta(2 * index) for index in range(17_000)]
    rows = [row("生年月日", "1980-01-15"), row("日本国内に住所を有する", "1980-01-15")]
    long = Ledger("long", [*rows, *(row("厚生年金保険の被保険者", day, day) for day in days)])
    assert_agree(version("current"), [*earning(1, 2), long, *earning(3)])
    assert not redone


def test_no_lives():
    assert list(evaluate_many(version("current"), Lives.of([]))["被保険者"]) == []


def test_lives_give_back_their_ledgers():
    random = Random(0)
    ledgers = [wild_ledger(random, str(index)) for index in range(50)]
    assert list(Lives.of(ledgers)) == ledgers
