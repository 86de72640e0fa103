"""The largest gain and loss. FY2026: 847,300 yen in full, or 844,900 if born by 1956-04-01."""

from dataclasses import replace
from pathlib import Path

import pytest

from properties.diff.bounds import largest_change
from statute.drafts import base_of, load_version
from statute.evaluate import evaluate
from statute.ledger import Ledger, row
from statute.logic import Number, choose, least, provision, 月数
from statute.prove import Budget
from statute.versions import PreArt7, version

ROOT = Path(__file__).parents[3]
AMOUNT = "老齢基礎年金額"
OLD, NEW = version("pre_art7", 2026), version("revised_art7", 2026)
EXCLUDED_FOR_A_MONTH = Ledger(
    "A",
    [
        row("生年月日", "1990-05-10"),
        row("日本国内に住所を有する", "1990-05-10"),
        row("保険料納付済", "2010-05", "2030-04"),
        row("適用除外者", "2025-01-01", "2025-01-31"),
    ],
)


def test_an_excluded_person_can_lose_a_full_pension_deferred_to_70(settings):
    bound = largest_change(OLD, NEW, AMOUNT, "loses", [EXCLUDED_FOR_A_MONTH], settings)
    assert bound.found == round(847_300 * 1.42)
    assert [evaluate(law, bound.ledger)[AMOUNT] for law in (OLD, NEW)] == [bound.found, 0]
    assert bound.found <= bound.at_most <= 844_900 * 1.88 * 1.05 and not bound.tight


def _claims_at_60(birth, months):
    rows = [row("生年月日", f"{birth}-05-10"), row("日本国内に住所を有する", f"{birth}-05-10")]
    rows += [row("保険料納付済", f"{birth + 20}-05", f"{birth + 20 + months // 12}-04")]
    return Ledger("B", [*rows, row("老齢基礎年金請求日", f"{birth + 61}-05-10")])


def test_a_milder_cut_for_early_claims_is_bounded_by_sixty_months_of_it(settings, draft):
    new = draft("milder", 繰上げ減額率="0.4%")
    bound = largest_change(OLD, new, AMOUNT, "gains", [_claims_at_60(1970, 240)], settings)
    assert bound.found == round(847_300 * 0.001 * 60)
    assert bound.found <= bound.at_most <= bound.found * 1.25 and bound.telling


@pytest.mark.sweep
def test_a_shorter_qualifying_period_is_bounded_by_the_months_that_fell_short(settings, draft):
    """Born in 1926, 119 months of the 300 possible are worth most, and deferral adds 88%."""
    new = draft("five years", 受給資格期間=60)
    bound = largest_change(OLD, new, AMOUNT, "gains", [_claims_at_60(1970, 72)], settings)
    assert bound.found == round(844_900 * 119 / 300 * 1.88)
    assert bound.found <= bound.at_most <= bound.found * 1.25


def test_a_cut_of_more_than_the_whole_pension_gets_no_bound(settings):
    """The bound rests on a pension never being below zero."""

    class Ruinous(PreArt7):
        @provision("附則9条の2第4項", listed=False)
        def 減額率(self) -> Number:
            return choose(self.繰上げ請求日.exists, Number.of(4), 0)

    bound = largest_change(
        OLD, Ruinous(2026), AMOUNT, "loses", [_claims_at_60(1970, 240)], settings
    )
    assert bound.found > 847_300 * 1.88 and bound.at_most is None


def test_a_bound_is_not_claimed_without_a_proof(settings):
    starved = replace(settings, budget=Budget(rlimit=1))
    bound = largest_change(OLD, NEW, AMOUNT, "loses", [EXCLUDED_FOR_A_MONTH], starved)
    assert bound.found > 0 and bound.at_most is None and not bound.tight


def test_nothing_is_said_of_a_direction_with_no_example(settings):
    assert largest_change(OLD, NEW, AMOUNT, "gains", [EXCLUDED_FOR_A_MONTH], settings) is None


def test_a_capped_supplement_has_a_tight_bound(settings):
    class Supplement(PreArt7):
        @provision("27条の6")
        def 加算額(self) -> Number:
            return least(月数(self.保険料納付済期間), 300) * 10

    bound = largest_change(
        OLD, Supplement(2026), "加算額", "gains", [EXCLUDED_FOR_A_MONTH], settings
    )
    assert bound.found == bound.at_most == 3000 and bound.tight


def test_a_bound_covers_a_life_that_climbing_cannot_reach(settings):
    class Lottery(PreArt7):
        @provision("27条の6")
        def 加算額(self) -> Number:
            lucky = 月数(self.保険料半額免除期間) == 7
            return choose(lucky, Number.of(9000), 10)

    bound = largest_change(OLD, Lottery(2026), "加算額", "gains", [EXCLUDED_FOR_A_MONTH], settings)
    assert bound.at_most in (9000, None)


@pytest.mark.sweep
def test_deferred_months_that_were_paid_back_are_lost_with_the_right(settings):
    """119 paid months give no right, and July 2030 to June 2035 are 60 more. Deferral adds 84%."""
    new, month = load_version(ROOT / "examples/gallery/householder_test.yaml"), "2030-07"
    rows = [row("生年月日", "2001-08-15"), row("日本国内に住所を有する", "2001-08-15")]
    rows += [row(fact, month, month) for fact in ("保険料納付猶予", "世帯主が本人以外")]
    rows += [row("世帯主.前年の所得", month, month, 9_000_000)]
    start = Ledger("C", [*rows, row("保険料納付済", "2051-09", "2061-07")])
    bound = largest_change(base_of(new), new, AMOUNT, "loses", [start], settings)
    assert bound.found == round(847_300 * (119 + 60) / 480 * 1.84) <= bound.at_most
