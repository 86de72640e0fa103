"""Each kind of check can fail: a fault is planted, and the check that guards it must find it."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

from properties.amendments import PROMISES, amendment_claims
from properties.claims import Claim, Verdict, check_claims
from properties.invariants import invariants
from properties.settings import Settings
from statute.evaluate import evaluate, value_of
from statute.ledger import Ledger, facts, row
from statute.logic import NO_MONTHS, Date, Days, Monthly, Months, choose, provision, 月数
from statute.logic.calendar import FIRST_DATE
from statute.prove import Budget
from statute.versions import VERSIONS, PreArt7, RevisedArt7
from statute.versions.basis import 到達日
from tests.versions.lives import life

PAID = "年金額に算入する納付済期間"
BUDGET = Budget(rlimit=40_000_000)
SAVED_ONLY = Settings(examples=0, neighbours=0, use_solver=False)
HYPOTHESIS_ONLY = Settings(examples=1000, neighbours=0, use_solver=False)
SEARCH_ONLY = Settings(examples=0, use_solver=False)
Z3_ONLY = Settings(examples=0, neighbours=0, budget=BUDGET)


def faulty(name, rule, base=RevisedArt7):
    """`rule(law, original)` replaces one provision."""

    def replaced(self):
        return rule(self, getattr(super(sort, self), name))

    sort = type("Faulty", (base,), {name: provision("fault")(replaced)})
    return sort()


def invariant(law, name):
    return next(claim for claim in invariants(law) if claim.name == name)


def overlapping_categories():
    return faulty("第三号被保険者", lambda _, was: was | facts.第二号被保険者の配偶者)


INVARIANT_FAULTS = {
    "categories_exclusive": overlapping_categories,
    "insured_only_while_alive": lambda: faulty(
        "第二号被保険者", lambda *_: facts.厚生年金保険の被保険者
    ),
    "categories_partition_months": lambda: faulty(
        "第二号被保険者期間", lambda law, _: law.第二号被保険者.on_any_day
    ),
    "classes_partition_months": lambda: faulty(
        "保険料半額免除期間", lambda law, was: was | (law.第一号被保険者期間 & facts.保険料半額免除)
    ),
    "only_category_1_is_exempt": lambda: faulty(
        "免除の対象月", lambda law, _: law.第一号被保険者期間 - facts.保険料納付済
    ),
    "empty_months_earn_nothing": lambda: faulty(
        "年金額に反映する月", lambda law, was: was | law.納付猶予期間
    ),
    "amount_within_full": lambda: faulty("合算月数", lambda _, was: was + Fraction(1, 8)),
    "no_amount_without_right": lambda: faulty(
        "付加年金額", lambda law, _: 200 * 月数(law.付加保険料納付済期間)
    ),
    "early_lowers_late_raises": lambda: faulty("減額率", lambda _, was: -was),
    "deferred_months_never_raise": lambda: faulty(
        "学生等を除く全額免除期間", lambda law, was: was | law.学生納付特例期間
    ),
    "paying_never_delays": lambda: faulty(
        "保険料の要件を満たす", lambda _, was: was - facts.保険料納付済.days
    ),
    "paying_never_lowers": lambda: type(
        "Faulty",
        (RevisedArt7,),
        {"全額免除の反映割合": PreArt7.全額免除の反映割合.amended(FIRST_DATE, 2)},
    )(),
    "paid_only_with_right": lambda: faulty("老齢基礎年金の支給期間", lambda _, was: was.later(-1)),
    "nothing_paid_outside_its_months": lambda: faulty(
        "遺族基礎年金の年額", lambda law, was: was + choose(facts.子の出生月, Monthly.of(1000), 0)
    ),
    "payments_add_up_to_rates": lambda: faulty("年金支払額", lambda _, was: was // 10 * 10),
    "one_pension_at_a_time": lambda: faulty(
        "障害基礎年金の支給期間", lambda law, _: law.障害基礎年金の受給権がある.at_month_end
    ),
}


def test_every_invariant_has_a_planted_fault():
    assert set(INVARIANT_FAULTS) == {claim.name for claim in invariants(RevisedArt7())}


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.sweep] * (name == "paying_never_lowers"))
        for name in INVARIANT_FAULTS
    ],
)
def test_an_invariant_is_refuted_by_its_fault(name):
    claim = invariant(INVARIANT_FAULTS[name](), name)
    (outcome,) = check_claims([claim], Settings(examples=100, budget=BUDGET))
    assert outcome.verdict is Verdict.REFUTED, outcome.reason
    assert value_of(claim.holds, outcome.ledger) is False
    assert len(outcome.ledger.rows) <= 12


@pytest.mark.parametrize(
    ("claim", "name", "rule"),
    [
        ("empty_months_earn_nothing", PAID, lambda law, was: was | law.合算対象期間),
        ("empty_months_earn_nothing", PAID, lambda law, was: was | law.第二号被保険者期間),
        (
            "empty_months_earn_nothing",
            "老齢基礎年金額",
            lambda law, was: was + choose(law.納付猶予期間.exists, was // 100, 0),
        ),
        (
            "deferred_months_never_raise",
            PAID,
            lambda law, was: was | (law.学生納付特例 & (law.学生納付特例 & facts.追納済).exists),
        ),
        ("nothing_paid_outside_its_months", "年金支払額", lambda _, was: was.later(2)),
        ("payments_add_up_to_rates", "端数処理前の支払額", lambda _, was: was * Fraction(9, 10)),
        ("insured_only_while_alive", "被保険者期間", lambda _, was: was | was.later(1)),
    ],
    ids=range(7),
)
def test_an_invariant_is_as_wide_as_its_sentence(claim, name, rule):
    student = (
        "学生等 2000-04 2004-03",
        "保険料免除_学生 2000-04 2004-03",
        "追納済 2000-04 2000-04",
    )
    saved = life("1980-04-02", *student, "保険料納付済 2004-04 2020-03")
    settings = Settings(saved=(saved,), budget=BUDGET)
    (outcome,) = check_claims([invariant(faulty(name, rule), claim)], settings)
    assert outcome.verdict is Verdict.REFUTED, outcome.reason


@pytest.mark.parametrize(
    ("settings", "method"),
    [
        (SAVED_ONLY, "saved"),
        (HYPOTHESIS_ONLY, "hypothesis"),
        (SEARCH_ONLY, "evolution"),
        (Z3_ONLY, "z3"),
    ],
)
def test_each_way_of_checking_finds_the_fault_alone(settings, method):
    married_employee = [
        row("生年月日", "1970-01-15"),
        row("厚生年金保険の被保険者", "1995-04-01", "2000-03-31"),
        row("第二号被保険者の配偶者", "1999-06-01"),
    ]
    if method == "saved":
        settings = replace(settings, saved=(Ledger("saved", married_employee),))
    law = overlapping_categories()
    (outcome,) = check_claims([invariant(law, "categories_exclusive")], settings)
    assert (outcome.verdict, outcome.finding.method) == (Verdict.REFUTED, method)
    assert evaluate(law, outcome.ledger)["第三号被保険者"]


def test_z3_alone_finds_a_one_month_fault_in_an_amount():
    """The last month before 60 is dropped, which only counting can turn into yen."""
    old = RevisedArt7()
    new = faulty(
        "年金額に算入する納付済期間",
        lambda _, was: was - Months.only(到達日(60)).later(-1),
    )
    claim = Claim("nobody loses", "", new.老齢基礎年金額 >= old.老齢基礎年金額, (old, new))
    (outcome,) = check_claims([claim], Z3_ONLY)
    assert (outcome.verdict, outcome.finding.method) == (Verdict.REFUTED, "z3")


def _from_march(law, was):
    abroad = ~facts.日本国内に住所を有する - facts.国内居住要件の例外
    return was - (abroad & Days.since(date(2020, 3, 31)))


@pytest.mark.parametrize(
    ("promise", "name", "rule"),
    [
        ("unchanged: 第二号被保険者", "第二号被保険者", lambda _, was: was - facts.適用除外者),
        (
            "nobody_gains: 第三号被保険者",
            "被扶養配偶者",
            lambda _, was: was | facts.国内居住要件の例外,
        ),
        ("not_retroactive: status and periods", "被扶養配偶者", _from_march),
        ("not_retroactive: rights", "合算対象期間", lambda *_: NO_MONTHS),
        ("not_retroactive: premiums", "保険料額", lambda _, was: was + 10),
        ("not_retroactive: payments", "老齢基礎年金の支給期間", lambda _, was: was & was.later(1)),
        ("not_retroactive: ended lives", "満額", lambda _, was: was + 100),
        (
            "only_affects: spouses abroad and excluded persons",
            "受給資格月数",
            lambda _, was: choose(facts.日本国籍を有しない.exists, was - 1, was),
        ),
    ],
)
def test_an_amendment_that_breaks_a_promise_is_caught(promise, name, rule):
    claims = amendment_claims(PreArt7(), faulty(name, rule))
    (outcome,) = check_claims([c for c in claims if c.name == promise], Settings(budget=BUDGET))
    assert outcome.verdict is Verdict.REFUTED, outcome.reason


def _one_too_few(_, was):
    return was.next_day if isinstance(was, Date) else was - _shifted(was)


def _one_too_many(_, was):
    return was | _shifted(was)


def _shifted(was):
    return was.yesterday if isinstance(was, Days) else was.later(1)


def _promises():
    for name, promises in PROMISES.items():
        for kind, slip in [
            ("unchanged", _one_too_many),
            ("nobody_gains", _one_too_many),
            ("nobody_loses", _one_too_few),
        ]:
            for provision_name in getattr(promises, kind):
                marks = [] if name == "current" else pytest.mark.sweep
                id = f"{name}/{kind}: {provision_name}"
                yield pytest.param(name, kind, provision_name, slip, id=id, marks=marks)


@pytest.mark.parametrize(("name", "kind", "provision_name", "slip"), [*_promises()])
def test_every_promise_about_one_provision_is_broken_by_a_slip_at_its_edge(
    name, kind, provision_name, slip
):
    """Against the version itself, since some periods are empty in the one before."""
    law = VERSIONS[name]
    claims = amendment_claims(law(), faulty(provision_name, slip, law))
    chosen = [claim for claim in claims if claim.name == f"{kind}: {provision_name}"]
    assert check_claims(chosen, Settings(examples=20))[0].verdict is Verdict.REFUTED


def test_a_claim_that_nobody_can_meet_is_not_proved():
    law = RevisedArt7()
    impossible = (law.第一号被保険者 & law.第二号被保険者).exists
    (outcome,) = check_claims(
        [Claim("vacuous", "", law.老齢基礎年金額 < 0, assuming=impossible)], Z3_ONLY
    )
    assert outcome.verdict is Verdict.UNDECIDED
    assert "assumption" in outcome.reason


def test_a_true_claim_is_undecided_without_the_solver():
    (outcome,) = check_claims(
        [invariant(RevisedArt7(), "categories_exclusive")], replace(HYPOTHESIS_ONLY, examples=20)
    )
    assert outcome.verdict is Verdict.UNDECIDED
