"""Only the kernel makes a proof, and it refuses what a faulty tactic could hand it."""

import ast
import re
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from properties.checking.questions import Finding
from properties.claims import Claim, Outcome, Verdict
from properties.comparisons import gains, loses
from statute.errors import CheckerError
from statute.evaluate import value_of
from statute.ledger import FACTS, Ledger, facts, row
from statute.logic import Truth, choose, rounded, 月数
from statute.logic.calendar import day_number
from statute.logic.cohorts import Narrowing
from statute.logic.completion import Folding
from statute.prove import Answer, Budget, Decision, Proof, find_ledger
from statute.prove.cache import ProofCache, trusted_files
from statute.prove.guess.ceiling import by_covering
from statute.prove.kernel import Reduction, reduce, within_cohort
from statute.prove.kernel.algebra import follows
from statute.prove.kernel.merging import Agreements, Merging
from statute.prove.kernel.proof import supposed
from statute.prove.kernel.session import Meter
from statute.prove.plan import Depth, Prover
from statute.versions import Current
from tests.engines.goals import granted, named

ROOT = Path(__file__).parents[2]
STUDENT, PAID, DEAD = facts.学生等, facts.保険料納付済, facts.死亡日.exists
POSSIBLE, IMPOSSIBLE = STUDENT.exists, (STUDENT & PAID).exists - STUDENT.exists
DAY = date(2030, 4, 1)


@pytest.fixture(scope="module")
def proof():
    return find_ledger(IMPOSSIBLE).proof


def meter():
    return Meter(Budget())


def test_a_proof_is_of_its_own_goal_alone(proof):
    assert proof.is_of(IMPOSSIBLE) and not proof.is_of(POSSIBLE)
    assert "points" in proof.steps


def test_no_proof_or_reduction_can_be_built_or_altered(proof):
    for forge in (
        lambda: Proof(POSSIBLE.node.core.digest, 0, frozenset(), (), ()),
        lambda: replace(proof, goal=POSSIBLE.node.core.digest),
        lambda: Reduction(POSSIBLE, "", (), (), False, ()),
    ):
        with pytest.raises(TypeError):
            forge()


def test_nothing_is_called_proved_without_a_proof_of_that_statement(proof):
    with pytest.raises(CheckerError):
        Finding(Answer.NONE, "z3")
    finding = Finding(Answer.NONE, "z3", proof=proof)
    assert Outcome(Claim("true", "", ~IMPOSSIBLE), Verdict.PROVED, finding)
    with pytest.raises(CheckerError):
        Outcome(Claim("false", "", ~POSSIBLE), Verdict.PROVED, finding)


def test_the_cache_keeps_no_proof_of_another_goal(proof, tmp_path):
    cache = ProofCache(tmp_path)
    cache.put(POSSIBLE, Decision(Answer.NONE, find_ledger(IMPOSSIBLE).cost, proof=proof))
    assert cache.get(POSSIBLE) is None


def test_a_split_needs_a_proof_of_each_of_its_own_parts():
    split = reduce.either_way(POSSIBLE, DEAD)
    living, dead = granted(*split.parts)
    assert split.proof([living, dead]).is_of(POSSIBLE)
    with pytest.raises(CheckerError):
        split.proof([dead, dead])
    with pytest.raises(ValueError, match="zip"):
        split.proof([living])


def test_only_what_a_goal_states_may_be_assumed():
    assert reduce.to_some_conjuncts(POSSIBLE & DEAD, DEAD)
    for propose in (reduce.to_some_conjuncts, Merging):
        with pytest.raises(CheckerError):
            propose(POSSIBLE | DEAD, DEAD)


def test_wordings_merge_or_agree_only_by_a_proof_about_those_two(proof):
    old, new = named("set", STUDENT).node, named("set", PAID).node
    with pytest.raises(CheckerError):
        Merging(POSSIBLE, Truth.of(True)).merge(old, new, proof)
    with pytest.raises(CheckerError):
        Agreements(DAY).add(old, new, proof)


def test_a_proof_about_one_cohort_proves_nothing_of_everyone():
    young = facts.生年月日 >= date(1990, 1, 1)
    older_student = POSSIBLE - young
    limited = older_student & young
    lemma = within_cohort(limited, find_ledger(limited).proof)
    assert lemma.goal == older_student.node.core.digest and not lemma.is_of(older_student)
    assert (
        not reduce.to_some_conjuncts(older_student & DEAD, older_student)
        .proof([lemma])
        .is_of(older_student & DEAD)
    )
    within = older_student & (facts.生年月日 >= date(1995, 1, 1))
    assert reduce.to_some_conjuncts(within, older_student).proof([lemma]).is_of(within)


def test_a_hypothesis_is_not_carried_to_another_ledger():
    assert not supposed(POSSIBLE).is_of(POSSIBLE)
    with pytest.raises(CheckerError):
        reduce.with_facts(POSSIBLE, Folding()).proof([supposed(POSSIBLE)])


def test_a_cohort_is_left_out_only_if_it_is_seen_not_to_meet_the_goal():
    first = date(1970, 4, 2)
    young, day = facts.生年月日 >= first, day_number(first)
    assert reduce.for_earlier_births(POSSIBLE - young, day)
    assert reduce.for_earlier_births(POSSIBLE - young, day - 1) is None
    assert reduce.for_later_births(POSSIBLE, Narrowing([day])).parts[0].node is POSSIBLE.node


def test_rules_are_specialised_only_to_what_the_goal_states():
    extra = gains(月数(PAID), 月数(PAID | STUDENT))
    for goal, settled in (
        (extra - POSSIBLE, True),
        (extra & POSSIBLE, False),
        (extra - DEAD, False),
    ):
        assert bool(reduce.by_identity(reduce.specialised(goal).parts[0])) is settled


def test_a_bound_follows_only_as_far_as_its_facts_go():
    """At most 480 months, at 1,000 yen each or 1,500 once dead, rounded to 100 yen."""
    months = 月数(PAID)
    amount, known = rounded(months * choose(DEAD, months * 0 + 1500, 1000), 100), months > 480
    facts_known = [(known, *granted(known))]
    verdicts = [
        follows(goal, facts_known, meter(), lambda _: False) is not None
        for goal in (amount > 720_050, amount > 719_900, (amount > 480_050) - DEAD)
    ]
    assert verdicts == [True, False, True]


def test_algebra_takes_no_fact_on_the_strength_of_another_proof(proof):
    with pytest.raises(CheckerError):
        follows(POSSIBLE, [(POSSIBLE, proof)], meter())


def test_a_cover_of_a_set_is_checked():
    goal = 月数(PAID) > 月数(STUDENT) + 月数(PAID - STUDENT)
    assert by_covering(goal, [(PAID, [(1, STUDENT), (1, PAID - STUDENT)])], meter()).is_of(goal)
    assert by_covering(月数(PAID) > 月数(STUDENT), [(PAID, [(1, STUDENT)])], meter()) is None


def moved(name, value):
    changed = {name: Current.figures()[name].amended(DAY, value), "effective": DAY}
    return type("Moved", (Current,), changed)()


def at_a_glance(goal):
    return Prover(Budget(2_500_000), Depth.GLANCE).decide(Truth(Folding()(goal.node)))


@pytest.mark.parametrize("way", [gains, loses])
def test_a_change_for_people_of_60_in_2030_is_seen_not_to_reach_those_born_by_1966(way):
    goal = way(Current().振替加算額, moved("被保険者年齢上限", 61).振替加算額)
    assert "earlier births" in at_a_glance(goal).proof.steps


def test_a_change_that_does_reach_the_older_cohort_is_not_ruled_out():
    """Born in 1965, she has 110 months at 65, and pays ten more unless 96 are enough."""
    born = [row("生年月日", "1965-05-10"), row("日本国内に住所を有する", "1965-05-10")]
    paid = [row("保険料納付済", "1990-01", "1999-02"), row("振替加算の対象", "2030-05-09")]
    paying_on = [row("任意加入", "2030-05-09"), row("保険料納付済", "2030-05", "2031-02")]
    draft = moved("受給資格期間", 96)
    for name, way, rows in (
        ("振替加算額", gains, paid),
        ("特例任意加入期間", loses, paid + paying_on),
    ):
        goal = way(Current()[name], draft[name])
        assert value_of(goal, Ledger("A", born + rows))
        assert at_a_glance(goal).answer is not Answer.NONE


# The boundary

TRUSTED = {path.resolve() for path in trusted_files()}


def imported_files(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("statute"):
            yield node.module


def test_the_docs_list_exactly_the_files_that_the_cache_hashes():
    text = (ROOT / "docs/maintainers/proofs.md").read_text("utf-8")
    section = text[text.index("## The trusted files") :].split("\n## ")[0]
    rows = re.findall(r"^\| `(statute/[\w/]+)/` \| (.*?) \|", section, re.MULTILINE)
    listed = {
        ROOT / folder / name for folder, names in rows for name in re.findall(r"`(.*?)`", names)
    }
    assert {path.resolve() for path in listed} == TRUSTED


def test_the_kernel_imports_nothing_that_is_not_trusted():
    """`statute.logic` only gathers names, and `statute.errors` only words messages."""
    modules = {".".join(path.relative_to(ROOT.resolve()).with_suffix("").parts) for path in TRUSTED}
    kernel = [path for path in TRUSTED if path.name != "cache.py"]
    imported = {module for path in kernel for module in imported_files(path)}
    assert imported - modules == {"statute.logic", "statute.errors"}


def test_the_prover_names_no_provision():
    names = set(Current().provisions()) - {fact.name for fact in FACTS.values()}
    for path in (ROOT / "statute/prove").rglob("*.py"):
        tree = ast.parse(path.read_bytes())
        words = {n.attr for n in ast.walk(tree) if isinstance(n, ast.Attribute)}
        words |= {n.value for n in ast.walk(tree) if isinstance(n, ast.Constant)}
        assert not words & names, path


def test_no_tactic_asserts_anything_in_a_script():
    """Only a sketch of a month and a layout of a life, which are part of no proof, have their own."""
    outside = [p for p in (ROOT / "statute/prove").rglob("*.py") if p.resolve() not in TRUSTED]
    asserting = [
        p.name
        for p in outside
        if re.search(r"script\.(require|implies|lines\.)", p.read_text("utf-8"))
    ]
    assert sorted(asserting) == ["layout.py", "lemmas.py"]
    layout = (ROOT / "statute/prove/guess/layout.py").read_text("utf-8")
    assert not re.search(r"by_totals|by_points|Proof", layout)
