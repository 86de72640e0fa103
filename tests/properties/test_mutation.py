"""Mutants are what they claim to be, and their fates are told truly."""

import json

import pytest

from properties.comparisons import reworded
from properties.mutation.campaign import fate_of
from properties.mutation.mutants import SLIPS, Mutant, every_mutant, sample
from statute.versions import RATES_AND_MONTHS, PreH16

LAW = PreH16()


def test_a_sample_is_seeded_and_has_every_kind_of_slip():
    chosen = sample(LAW, 40, seed=1)
    assert chosen == sample(LAW, 40, seed=1) != sample(LAW, 40, seed=2)
    assert {mutant.slip for mutant in chosen} == set(SLIPS)


def test_a_slip_in_a_provision_rewords_that_provision_and_the_rates_that_restate_it():
    for mutant in sample(LAW, 15, seed=0):
        if mutant.target in LAW.provisions():
            changed = set(reworded(LAW, mutant.applied_to(LAW)))
            # These ask whether an amount has been amended at all, in case it is abolished.
            changed -= {"寡婦年金を選ぶ", "脱退一時金の対象月"} - {mutant.target}
            assert changed - RATES_AND_MONTHS.keys() <= {mutant.target} <= changed


def test_a_qualifying_period_one_month_off_is_told_apart():
    fate = fate_of("pre_h16", Mutant("受給資格期間", 0, 0, ""))
    assert (fate.verdict, fate.hypothesis, fate.invariants) == ("differs", True, False)
    assert (fate.suite, fate.gate) == (False, "fails")


def test_the_suite_counts_a_slip_that_only_an_articles_property_catches():
    fate = fate_of("current", Mutant("被保険者年齢下限", 0, 0, ""))
    assert (fate.invariants, fate.articles, fate.suite) == (False, True, True)


def test_dropping_a_category_differs_and_dropping_a_needless_condition_does_not():

    fates = {
        fate_of("pre_h16", mutant).verdict
        for mutant in every_mutant(LAW)
        if mutant.target == "被保険者"
        and mutant.slip == "dropped condition"
        and mutant.variant == 1
    }
    assert fates == {"differs"}
    # Three-quarter exemption does not exist yet, so leaving it out changes nothing.
    absent = [m for m in every_mutant(LAW) if m.target == "一部免除" and m.variant == 1]
    assert [fate_of("pre_h16", mutant).verdict for mutant in absent] == ["equivalent"]


@pytest.mark.sweep
def test_the_command_accounts_for_every_mutant(statute):
    ran = statute("mutate", "pre_h16", "--mutants", 2, "--jobs", 1, "--format", "json")
    found = json.loads(ran.out)
    assert found["differs"] + found["equivalent"] + found["undecided"] == found["mutants"] == 2
