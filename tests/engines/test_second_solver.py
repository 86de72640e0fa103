"""cvc5 confirms a sample of Z3's proofs, from the SMT-LIB that the prover exports."""

import re

import pytest

from properties.comparisons import gains
from properties.invariants import invariants
from statute.ledger import facts
from statute.logic import rounded, 月数
from statute.prove import Answer, Budget, find_ledger
from statute.versions import version

cvc5 = pytest.importorskip("cvc5", reason="cvc5 is in the `test` extra")


def cvc5_says(script):
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", "60000")
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "proof")
    replies = []
    while not (command := parser.nextCommand()).isNull():
        replies.append(command.invoke(solver, symbols))
    return "".join(replies).strip()


def _goals():
    old, new = version("pre_art7"), version("revised_art7")
    claims = {claim.name: claim.counterexample for claim in invariants(new)}
    paid, others = facts.保険料納付済, facts.仮定の期間
    sample = ["categories_exclusive", "only_category_1_is_exempt", "no_amount_without_right"]
    return {
        **{name: claims[name] for name in sample},
        "nobody gains a category 3 day": gains(old.第三号被保険者, new.第三号被保険者),
        "more months reach a count no later": (paid | others).completed(120) > paid.completed(120),
        "more months round to no less": rounded(月数(paid | others) * 779_300, 100, 480)
        < rounded(月数(paid) * 779_300, 100, 480),
        "category 2 months are insured months": 月数(new.第二号被保険者期間)
        > 月数(new.被保険者期間),
    }


@pytest.fixture(scope="module")
def proofs():
    budget = Budget(seconds=90)
    return {name: find_ledger(goal, budget, export=True) for name, goal in _goals().items()}


def test_cvc5_confirms_every_script(proofs):
    for name, proof in proofs.items():
        assert proof.answer is Answer.NONE, name
        assert {cvc5_says(script) for script in proof.scripts} == {"unsat"}, name


def test_cvc5_rejects_a_proof_without_its_lemmas(proofs):
    main, *lemmas = proofs["more months round to no less"].scripts
    assert lemmas
    assert cvc5_says(re.sub(r"\(assert lemma\d+\)", "", main)) == "sat"
