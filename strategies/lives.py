"""The Hypothesis strategies."""

from hypothesis import strategies as st

from statute.ledger import Ledger
from statute.versions import Version
from strategies.careers import career
from strategies.episodes import Plan, life
from strategies.landmarks import Landmarks, landmarks_in

# Enough for every choice in one episode. Fixed-size bytes are drawn evenly and shrink to 0.
PLAN_BYTES = 20

_plans = st.binary(min_size=PLAN_BYTES, max_size=PLAN_BYTES).map(lambda b: Plan(int.from_bytes(b)))


def realistic(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    return st.builds(career, _plans, st.lists(_plans, min_size=1, max_size=8), st.just(marks))


def adversarial(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    return st.builds(life, _plans, st.lists(_plans, min_size=1, max_size=7), st.just(marks))


def mixed(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    return st.one_of(adversarial(marks), realistic(marks), adversarial(marks))


def realistic_ledgers(*versions: Version) -> st.SearchStrategy[Ledger]:
    """Whole careers from 20 to old age, with births and incomes near these versions' limits."""
    return realistic(landmarks_in(versions))


def adversarial_ledgers(*versions: Version) -> st.SearchStrategy[Ledger]:
    """Overlapping episodes of any fact, at and beside the boundaries in these versions' rules.

    Given two versions, it favours what differs between them. Given none, it aims at the Act's.
    """
    return adversarial(landmarks_in(versions))


def ledgers(*versions: Version) -> st.SearchStrategy[Ledger]:
    """Both kinds."""
    return mixed(landmarks_in(versions))
