"""No verdict, cohort, case, bound or ranking contradicts plain evaluation of a planted loser."""

from random import Random

import pytest

from properties import claims, paid, promises
from properties.checking import ordinary_lives, replay
from properties.comparisons import loses
from properties.diff import bounds, cases, causes
from properties.diff.groups import Limit
from properties.lives import revised
from statute.ledger import facts
from statute.logic import Monthly, Months, any_of, choose
from statute.logic.graph import is_provision
from statute.logic.node import walk
from statute.prove.kernel import splits
from statute.versions import AS_A_SURVIVOR, BENEFITS, PREMIUMS, ordinary
from tests.engines.goals import granted
from tests.properties.soundness import plots
from tests.properties.soundness.reading import contradictions, forget_the_built_in_law

QUICK = (
    plots.chain_that_stops_a_survivor,
    plots.python_helper,
    plots.stronger_slide,
    plots.small_cut_beside_a_large_one,
    plots.edit_of_the_built_in_law,
)
# These leave dozens of goals open, each of which takes the whole budget.
SLOW = (
    plots.figure_by_a_childs_cohort,
    plots.vacuous_clause_and_a_day_that_never_comes,
    plots.newly_allowed_claim,
)
RUNS = [
    pytest.param(
        plot,
        seed,
        id=f"{plot.__name__}-{seed}",
        marks=[] if seed == 0 and plot in QUICK else pytest.mark.sweep,
    )
    for plot in plots.PLOTS
    for seed in range(1 if plot in SLOW else 2)
]


@pytest.fixture
def false_statements(statute, tmp_path, monkeypatch):
    def run(plot, seed, *commands):
        drawn = plot(plots.Dice(Random(f"{plot.__name__} {seed}")))
        return contradictions(drawn, statute, tmp_path, monkeypatch, *commands)

    yield run
    monkeypatch.undo()
    forget_the_built_in_law()


@pytest.mark.parametrize(("plot", "seed"), RUNS)
def test_nothing_that_is_said_is_false_of_the_planted_loser(false_statements, plot, seed):
    assert false_statements(plot, seed) == []


# Each of these takes one mend out again.


def cohort_is_read_off_the_figures(patch):
    def first_birth(cause):
        born = min((s.born for f in cause.figures for s in f.steps if s.born), default=None)
        met = born and facts.生年月日 >= born
        return born and (born, Limit(met, *granted(cause.changes - met)))

    patch.setattr(cases, "first_birth_reached", first_birth)


def helpers_are_overlooked(patch):
    patch.setattr(causes.Amendment, "_is_replaced_helper", lambda *_: False)


def _streams(patch, names):
    patch.setattr(paid, "streams", lambda *_: names)


def survivors_months_are_left_out(patch):
    _streams(patch, [BENEFITS])


def payments_are_left_out(patch):
    _streams(patch, [BENEFITS, *AS_A_SURVIVOR])


def only_the_amount_is_compared(patch):
    _streams(patch, [plots.AMOUNT])


def any_pension_makes_up_for_another(patch):
    def receives_less(more, less):
        had, has = (any_of(*(Months.of(e[n]) for n in AS_A_SURVIVOR)) for e in (more, less))
        lost = loses(more[BENEFITS], less[BENEFITS]) | (had - has).exists
        return paid.Shortfall(lost, lost)

    patch.setattr(promises, "receives_less", receives_less)


def revision_is_not_compared(patch):
    for module in (revised, promises, cases):
        patch.setattr(module, "revision_differs", lambda *_: False)


def bound_is_of_the_amount(patch):
    def amount(law):
        return choose(law.老齢基礎年金の支給期間, Monthly.of(law.老齢基礎年金額), 0)

    patch.setattr(bounds, "pensions_paid", amount)


def rare_lives_are_unusual(patch):
    both, plain = (*ordinary.oddities(), *ordinary.rarities()), ordinary.plain()
    patch.setattr(ordinary, "_single_oddities", lambda: [each.shown for each in both])
    for module in (replay, ordinary_lives, claims):
        patch.setattr(module, "ordinary", lambda: plain)


def premium_is_restated_by_hand(patch):
    falls = splits._falls

    def only_the_inputs(more, less, name, within):
        found = falls(more, less, name, within)
        return [each for each in found if name != PREMIUMS or _compares_one_provision(each)]

    patch.setattr(splits, "_falls", only_the_inputs)


def _compares_one_provision(goal):
    return len({n.data.name for n in walk([goal.node], stop=is_provision) if is_provision(n)}) == 1


FAULTS = [
    (cohort_is_read_off_the_figures, plots.figure_by_a_childs_cohort, "diff", "cases"),
    (cohort_is_read_off_the_figures, plots.python_helper, "screen", "cases"),
    (helpers_are_overlooked, plots.python_helper, "screen", "listing"),
    (survivors_months_are_left_out, plots.chain_that_stops_a_survivor, "check", "claim"),
    (payments_are_left_out, plots.chain_that_stops_payments, "check", "claim"),
    (
        any_pension_makes_up_for_another,
        plots.smaller_pension_in_place_of_the_larger,
        "check",
        "claim",
    ),
    (revision_is_not_compared, plots.stronger_slide, "check", "claim"),
    (bound_is_of_the_amount, plots.small_cut_beside_a_large_one, "diff", "bound"),
    (only_the_amount_is_compared, plots.withheld_from_the_rate, "compare", "ranking"),
    (rare_lives_are_unusual, plots.newly_allowed_claim, "check", "claim"),
    (premium_is_restated_by_hand, plots.edit_of_the_premium, "screen", "money"),
]


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("fault", "plot", "command", "kind"),
    FAULTS,
    ids=[f"{fault.__name__}-{plot.__name__}" for fault, plot, *_ in FAULTS],
)
def test_it_fails_once_a_mend_is_taken_out(
    false_statements, monkeypatch, fault, plot, command, kind
):
    fault(monkeypatch)
    assert any(each.startswith(kind) for each in false_statements(plot, 0, [command]))
