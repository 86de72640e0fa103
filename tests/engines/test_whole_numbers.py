"""What a script settles or rewrites by itself means what the plain arithmetic does."""

from itertools import product
from random import Random

import pytest
import z3

from statute.ledger import Ledger, facts, row
from statute.logic import 属月
from statute.prove.kernel import terms
from statute.prove.kernel.encode import Encoder
from statute.prove.kernel.terms import Script, literal, plus
from tests.engines import naive
from tests.engines.chance import seeds
from tests.engines.pinned import Pinned


def misread(number):
    """Whether some comparison of sums and choices can differ from the same one spelled out."""
    random, script = Random(number), Script()
    names = [script.within(script.fresh("Int"), low, low + 3) for low in (-2, 0, 5)]
    pool = [(each, literal(each)) for each in (*names, script.fresh("Int"), -1, 4)]
    wrong = []
    for _ in range(60):
        (a, plain_a), (b, plain_b), (c, plain_c) = random.choices(pool, k=3)
        by, sign = random.randint(-4, 4), random.choice(["<=", "<", "="])
        test = {"<=": script.le, "<": script.lt, "=": script.eq}[sign](plus(a, by), b)
        plain = script.named("Bool", f"({sign} (+ {plain_a} {literal(by)}) {plain_b})")
        wrong.append(f"(distinct {test} {plain})")
        chosen = script.named("Int", f"(ite {plain} (+ {plain_c} {literal(by)}) {plain_b})")
        pool.append((script.pick_int(test, plus(c, by), b), chosen))
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(script.standalone("misread", f"(or {' '.join(wrong)})"))
    return solver.check() != z3.unsat


@pytest.mark.parametrize("number", seeds(8))
def test_comparisons_of_sums_and_choices_keep_their_meaning(number):
    assert not misread(number)


def test_a_range_that_is_too_narrow_is_noticed(monkeypatch):
    known = terms.Script._range
    monkeypatch.setattr(Script, "_range", lambda *a: (known(*a)[0], known(*a)[1] - 1))
    assert any(map(misread, range(8)))


DAYS = ["1900-01-01", "1980-02-29", "1980-03-01", "1999-12-31", "2001-03-30", "2199-12-31", None]


@pytest.mark.parametrize("day", DAYS)
def test_the_eve_of_an_anniversary_has_its_true_day_and_no_other(day):
    rows = [row("生年月日", "1980-01-31"), *([row("初診日", day)] if day else [])]
    pinned = Pinned(Encoder(), naive.Reading(Ledger("", rows)))
    for date, months in product((facts.初診日, facts.生年月日), (1, 2, 11, 12, 48, 1200, 1201)):
        eve = date.plus_months(months).previous_day
        pinned.expect(eve.node.core)
        pinned.expect(((属月(eve) - 3) // 12).node.core)
    assert pinned.admits()
    assert not pinned.not_forced()
