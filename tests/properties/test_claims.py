"""Every version keeps every invariant, and every amendment its promises.

Each class names some claims. Its own test tries them on random ledgers, and shrinks any that fails.
The test that it inherits from `Proved` has Z3 prove them of every ledger. conftest.py runs both
for each claim and version that the class names.
"""

from datetime import date
from itertools import combinations
from typing import ClassVar

import pytest
from hypothesis import given, is_hypothesis_test, note, settings
from hypothesis import strategies as st

from properties.amendments import STATUS
from properties.claims import Verdict, check_claims
from properties.invariants import (
    CATEGORIES,
    MONTH_CATEGORIES,
    MONTH_CLASSES,
    PENSIONS,
    invariants,
)
from properties.settings import Settings
from properties.suite import claims_for
from statute.evaluate import value_of
from statute.ledger import read_ledgers, to_csv
from statute.logic import Days, provision
from statute.versions import HEADLINE, RATES_AND_MONTHS, VERSIONS, Current
from strategies import adversarial_ledgers, ledgers, realistic_ledgers

RIGHT, BASIC, PENSION = "老齢基礎年金受給権発生日", "老齢基礎年金の基本額", "老齢基礎年金額"
# A whole life takes long to draw, and the proof covers the rest.
LIVES = settings(max_examples=settings().max_examples // 4)


def for_any(lives):
    """`@given(ledger=lives)`, with the smallest failing ledger printed as CSV."""

    @st.composite
    def ledger(draw):
        life = draw(lives)
        note(to_csv([life]))
        return life

    return lambda test: LIVES(given(ledger=ledger())(test))


def under(law, ledger, name):
    return value_of(law[name], ledger)


def value(claim, ledger, name):
    """Under the version that the claim is about."""
    return under(claim.versions[-1], ledger, name)


def months(claim, ledger, name):
    """As a set of numbers, in which the next month is one more."""
    return {
        month
        for first, last in value(claim, ledger, name)
        for month in range(month_of(first), month_of(last) + 1)
    }


def month_of(day):
    """A day that never comes is in the calendar's last month."""
    return day.year * 12 + day.month if day else 2299 * 12 + 12


def death(ledger):
    return next((each.start for each in ledger.rows if each.fact.key == "死亡日"), None)


def runs(spells):
    return [(first, last or date.max) for first, last in spells]


def is_within(inner, outer):
    return all(any(a <= x and y <= b for a, b in runs(outer)) for x, y in runs(inner))


def keeps(claim, ledger):
    """By the claim's own formula, for those that suppose another life or compare every result."""
    return not value_of(claim.broken, ledger)


class Proved:
    versions: ClassVar = list(VERSIONS)

    def test_z3_proves_it_of_every_ledger(self, claim, proof_cache):
        (outcome,) = check_claims([claim], Settings(examples=0, cache=proof_cache))
        assert outcome.verdict is Verdict.PROVED, outcome.reason or to_csv([outcome.ledger])


# Invariants


class TestCategoriesExclusive(Proved):
    claims = ("categories_exclusive",)

    @for_any(adversarial_ledgers(having=["厚生年金保険の被保険者", "第二号被保険者の配偶者"]))
    def test_nobody_is_in_two_categories_on_one_day(self, claim, ledger):
        spells = [run for name in CATEGORIES for run in runs(value(claim, ledger, name))]
        for (_, last), (first, _) in combinations(sorted(spells), 2):
            assert last < first


class TestInsuredOnlyWhileAlive(Proved):
    claims = ("insured_only_while_alive",)

    @for_any(ledgers(dies=True))
    def test_nobody_is_insured_before_birth_or_after_death(self, claim, ledger):
        for name in ("被保険者", *CATEGORIES):
            for first, last in runs(value(claim, ledger, name)):
                assert ledger.birth <= first and last <= (death(ledger) or date.max)
        alive = range(month_of(ledger.birth), month_of(death(ledger)) + 1)
        assert months(claim, ledger, "被保険者期間") <= set(alive)


class TestCategoriesPartitionMonths(Proved):
    claims = ("categories_partition_months",)

    @for_any(ledgers())
    def test_each_insured_month_has_exactly_one_category(self, claim, ledger):
        counted = [month for name in MONTH_CATEGORIES for month in months(claim, ledger, name)]
        assert sorted(counted) == sorted(months(claim, ledger, "被保険者期間"))


class TestClassesPartitionMonths(Proved):
    claims = ("classes_partition_months",)

    @for_any(ledgers())
    def test_each_insured_month_is_paid_exempt_at_one_level_or_unpaid(self, claim, ledger):
        counted = [month for name in MONTH_CLASSES for month in months(claim, ledger, name)]
        assert sorted(counted) == sorted(months(claim, ledger, "被保険者期間"))


class TestOnlyCategory1IsExempt(Proved):
    claims = ("only_category_1_is_exempt",)

    @for_any(ledgers(having="保険料全額免除"))
    def test_an_exempt_month_is_a_compulsory_month_of_category_1(self, claim, ledger):
        exempt = months(claim, ledger, "保険料免除期間")
        assert exempt <= months(claim, ledger, "第一号被保険者期間")
        assert not exempt & months(claim, ledger, "任意加入期間")


class TestEmptyMonthsEarnNothing(Proved):
    claims = ("empty_months_earn_nothing",)

    @for_any(ledgers(stages=["student", "deferred", "abroad", "paying"]))
    def test_student_deferred_and_合算対象_months_add_nothing_to_the_amount(self, claim, ledger):
        earning = months(claim, ledger, "年金額に反映する月")
        for name in ("学生納付特例期間", "納付猶予期間"):
            assert not earning & months(claim, ledger, name)
        assert keeps(claim, ledger)


class TestAmountWithinFull(Proved):
    claims = ("amount_within_full",)

    @for_any(ledgers())
    def test_the_art_27_amount_is_between_nothing_and_the_full_amount(self, claim, ledger):
        assert 0 <= value(claim, ledger, BASIC) <= value(claim, ledger, "満額")


class TestNoAmountWithoutRight(Proved):
    claims = ("no_amount_without_right",)

    @for_any(ledgers(stages=["paying extra", "unpaid"]))
    def test_without_a_right_there_is_no_pension_and_no_supplement(self, claim, ledger):
        amounts = value(claim, ledger, PENSION), value(claim, ledger, "付加年金額")
        assert value(claim, ledger, RIGHT) or amounts == (0, 0)


class TestEarlyLowersLateRaises(Proved):
    claims = ("early_lowers_late_raises",)

    @for_any(ledgers(claim_ages=(60, 75)))
    def test_an_early_claim_never_raises_the_pension_and_nothing_else_lowers_it(
        self, claim, ledger
    ):
        pension, basic = value(claim, ledger, PENSION), value(claim, ledger, BASIC)
        assert pension <= basic if value(claim, ledger, "繰上げ請求日") else pension >= basic


class TestDeferredMonthsNeverRaise(Proved):
    claims = ("deferred_months_never_raise",)

    @for_any(ledgers(stages=["student", "deferred", "employed", "paying"], without="追納済"))
    def test_who_qualifies_without_applying_would_have_had_as_much(self, claim, ledger):
        applications = "保険料免除_学生", "保険料納付猶予"
        unapplied = ledger.with_rows(r for r in ledger.rows if r.fact.key not in applications)
        # Those months can meet the test for a disability right, whose exempt months then earn.
        disability = [value(claim, e, "障害基礎年金受給権発生日") for e in (ledger, unapplied)]
        if value(claim, unapplied, RIGHT) and disability[0] == disability[1]:
            assert value(claim, ledger, BASIC) <= value(claim, unapplied, BASIC)


class TestPayingNeverDelays(Proved):
    claims = ("paying_never_delays",)

    @for_any(ledgers(having="仮定の期間", stages=["unpaid", "exempt", "paying"]))
    def test_paying_more_months_never_delays_the_right(self, claim, ledger):
        assert keeps(claim, ledger)


class TestPayingNeverLowers(Proved):
    claims = ("paying_never_lowers",)

    @for_any(ledgers(having="仮定の期間", stages=["unpaid", "exempt", "half exempt", "paying"]))
    def test_paying_more_months_never_lowers_the_art_27_amount(self, claim, ledger):
        assert keeps(claim, ledger)


class TestPaidOnlyWithRight(Proved):
    claims = ("paid_only_with_right",)

    @for_any(ledgers())
    def test_payment_is_for_months_after_the_right_and_not_after_death(self, claim, ledger):
        held = range(month_of(value(claim, ledger, RIGHT)) + 1, month_of(death(ledger)) + 1)
        assert months(claim, ledger, "老齢基礎年金の支給期間") <= set(held)


class TestOnePensionAtATime(Proved):
    claims = ("one_pension_at_a_time",)

    @for_any(ledgers(disabled=True, having="遺族基礎年金の受給権者"))
    def test_nobody_is_paid_two_of_their_own_pensions_for_one_month(self, claim, ledger):
        for one, other in combinations([months(claim, ledger, name) for name in PENSIONS], 2):
            assert not one & other


class TestNothingPaidOutsideItsMonths(Proved):
    claims = ("nothing_paid_outside_its_months",)

    @for_any(ledgers(household=True))
    def test_a_pension_has_a_rate_and_payments_only_for_its_own_months(self, claim, ledger):
        for rate, period in RATES_AND_MONTHS.items():
            for run, _ in value(claim, ledger, rate).runs:
                assert is_within(run, value(claim, ledger, period))
        assert keeps(claim, ledger)


class TestPaymentsAddUpToRates(Proved):
    claims = ("payments_add_up_to_rates",)

    @for_any(realistic_ledgers())
    def test_a_years_payments_add_up_to_its_rates_within_12_yen(self, claim, ledger):
        assert keeps(claim, ledger)


# The promises of the amendments. Each of these compares two versions on one provision.


def before_and_after(claim, ledger):
    (name,) = claim.shows
    return [under(law, ledger, name) for law in claim.versions]


def around(amended, **constraints):
    """Lives aimed at the places where that version's wording differs from the one before."""
    return st.deferred(
        lambda: adversarial_ledgers(*claims_for(VERSIONS[amended]())[0].versions, **constraints)
    )


def not_retroactive(*parts):
    return [f"not_retroactive: {part}" for part in parts]


EARLIER = not_retroactive("status and periods", "rights", "premiums")
ENDED = not_retroactive("ended lives")


class TestH16LeavesStatusAlone(Proved):
    versions, claims = ["post_h16"], [f"unchanged: {name}" for name in STATUS]

    @for_any(around("post_h16"))
    def test_every_category_and_its_months_are_as_before(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert after == before


class TestH16OnlyAddsExemptions(Proved):
    versions = ("post_h16",)
    claims = (
        "nobody_loses: 学生納付特例期間",
        "nobody_loses: 納付猶予期間",
        "nobody_loses: 保険料四分の三免除期間",
        "nobody_loses: 保険料四分の一免除期間",
    )

    @for_any(
        around("post_h16", stages=["student", "deferred", "three-quarter exempt", "quarter exempt"])
    )
    def test_nobody_loses_a_student_deferred_or_partly_exempt_month(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(before, after)


class TestH16DoesNotReachBack(Proved):
    versions, claims = ["post_h16"], EARLIER + ENDED

    @for_any(around("post_h16"))
    def test_nothing_changes_before_october_2004_or_for_those_who_had_died(self, claim, ledger):
        assert keeps(claim, ledger)


class TestTenYearsLeavesCategories1And3Alone(Proved):
    versions = ("pre_art7",)
    claims = (
        "unchanged: 第一号被保険者",
        "unchanged: 第三号被保険者",
        "unchanged: 任意加入被保険者",
    )

    @for_any(around("pre_art7"))
    def test_categories_1_and_3_and_voluntary_cover_are_as_before(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert after == before


class TestTenYearsDelaysNoRight(Proved):
    versions, claims = ["pre_art7"], [f"nobody_loses: {RIGHT}"]

    @for_any(around("pre_art7"))
    def test_nobodys_old_age_right_is_later_or_lost(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert (after or date.max) <= (before or date.max)


class TestMaternityExemptionOnlyAdds(Proved):
    versions, claims = ["pre_art7"], ["nobody_loses: 産前産後免除期間"]

    @for_any(around("pre_art7", having="出産予定月"))
    def test_nobody_loses_a_month_around_a_birth(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(before, after)


class TestTenYearsInsuresNobodyNew(Proved):
    versions, claims = ["pre_art7"], ["nobody_gains: 第二号被保険者", "nobody_gains: 被保険者"]

    @for_any(around("pre_art7", having="厚生年金保険の被保険者"))
    def test_an_earlier_right_can_only_end_cover_sooner(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(after, before)


class TestTenYearsDoesNotReachBack(Proved):
    versions, claims = ["pre_art7"], EARLIER + ENDED

    @for_any(around("pre_art7"))
    def test_but_for_後納_nothing_changes_before_april_2009(self, claim, ledger):
        assert keeps(claim, ledger)


class TestResidenceLeavesEmployeesAlone(Proved):
    versions, claims = ["revised_art7"], ["unchanged: 第二号被保険者"]

    @for_any(around("revised_art7", having="厚生年金保険の被保険者"))
    def test_category_2_is_as_before(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert after == before


class TestResidenceInsuresNobodyNew(Proved):
    versions = ("revised_art7",)
    claims = ("nobody_gains: 第三号被保険者", "nobody_gains: 第一号被保険者")

    @for_any(around("revised_art7"))
    def test_nobody_gains_a_day_of_category_1_or_3(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(after, before)


class TestResidenceAffectsOnlyThoseItNames(Proved):
    versions, claims = ["revised_art7"], ["only_affects: spouses abroad and excluded persons"]

    @for_any(around("revised_art7", without="適用除外者"))
    def test_nothing_changes_but_for_spouses_abroad_and_excluded_persons(self, claim, ledger):
        old, new = claim.versions
        changed = [n for n in HEADLINE if under(old, ledger, n) != under(new, ledger, n)]
        assert not changed or not value_of(claim.assuming, ledger)


class TestResidenceDoesNotReachBack(Proved):
    versions, claims = ["revised_art7"], EARLIER + not_retroactive("payments") + ENDED

    @for_any(around("revised_art7"))
    def test_nothing_changes_before_april_2020_not_even_a_payment(self, claim, ledger):
        assert keeps(claim, ledger)


class TestThe2020sLeaveTheCategoriesAlone(Proved):
    versions, claims = ["in_force_2026"], [f"unchanged: {name}" for name in CATEGORIES[:3]]

    @for_any(around("in_force_2026"))
    def test_the_three_categories_are_as_before(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert after == before


class TestChildCareExemptionOnlyAdds(Proved):
    versions, claims = ["in_force_2026"], ["nobody_loses: 育児免除期間"]

    @for_any(around("in_force_2026", having=["子の出生月", "子を養育"]))
    def test_nobody_loses_a_month_of_child_care(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(before, after)


class TestThe2020sInsureNobodyNew(Proved):
    versions, claims = (
        ["in_force_2026"],
        ["nobody_gains: 任意加入被保険者", "nobody_gains: 被保険者"],
    )

    @for_any(around("in_force_2026", having="任意加入"))
    def test_nobody_gains_a_day_of_voluntary_or_any_other_cover(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(after, before)


class TestThe2020sDoNotReachBack(Proved):
    versions, claims = ["in_force_2026"], (*EARLIER, *ENDED, "not_retroactive: refunds")

    @for_any(around("in_force_2026"))
    def test_nothing_changes_before_april_2021_or_for_deaths_before_august_2017(
        self, claim, ledger
    ):
        assert keeps(claim, ledger)


class TestChildAdditionLeavesStatusAlone(Proved):
    versions = ("current",)
    claims = tuple(f"unchanged: {name}" for name in STATUS)

    @for_any(around("current"))
    def test_every_status_is_as_before(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert after == before


class TestNoChildLosesAMonthIn2028(Proved):
    versions, claims = ["current"], ["nobody_loses: 遺族基礎年金の支給期間"]

    @for_any(around("current", having=["死亡日", "加算対象の子の数"]))
    def test_survivors_keep_every_month(self, claim, ledger):
        before, after = before_and_after(claim, ledger)
        assert is_within(before, after)


class TestChildAdditionDoesNotReachBack(Proved):
    versions, claims = ["current"], EARLIER + ENDED

    @for_any(around("current"))
    def test_nothing_changes_before_april_2028(self, claim, ledger):
        assert keeps(claim, ledger)


# The tests above, tested


def test_every_claim_of_every_version_has_one_class_with_a_hypothesis_test():
    named = [
        (name, claim)
        for each in Proved.__subclasses__()
        if any(is_hypothesis_test(member) for member in vars(each).values())
        for name in each.versions
        for claim in each.claims
    ]
    made = [(name, claim.name) for name, law in VERSIONS.items() for claim in claims_for(law())]
    assert sorted(named) == sorted(made)


def test_a_planted_slip_is_caught_and_shrunk_to_a_few_rows_of_csv(tmp_path):
    class Slipped(Current):
        @provision("7条1項1号")
        def 第一号被保険者(self) -> Days:
            """Forgets to leave out the employees."""
            return super().第一号被保険者 | (self.第二号被保険者 & self.二十歳以上六十歳未満)

    claim = next(each for each in invariants(Slipped()) if each.name == "categories_exclusive")
    with pytest.raises(AssertionError) as raised:
        TestCategoriesExclusive().test_nobody_is_in_two_categories_on_one_day(claim)
    (csv,) = [each for each in raised.value.__notes__ if each.startswith("id,fact")]
    (tmp_path / "shrunk.csv").write_text(csv, encoding="utf-8")
    (shrunk,) = read_ledgers(tmp_path / "shrunk.csv")
    assert not keeps(claim, shrunk)
    # Birth, residence, the two facts that the test asks for, and one episode.
    assert len(shrunk.rows) <= 5
