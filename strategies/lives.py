"""The Hypothesis strategies."""

from hypothesis import strategies as st

from statute.ledger import Ledger
from statute.versions import Version
from strategies.careers import career, disturbed_career
from strategies.episodes import Plan, life
from strategies.landmarks import Landmarks, landmarks_in

# Enough for every choice in one episode. Fixed-size bytes are drawn evenly and shrink to 0.
PLAN_BYTES = 32
MOST_EPISODES = 8

_plans = st.binary(min_size=PLAN_BYTES, max_size=PLAN_BYTES).map(lambda b: Plan(int.from_bytes(b)))


def realistic(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    return st.builds(
        career, _plans, st.lists(_plans, min_size=1, max_size=MOST_EPISODES), st.just(marks)
    )


def adversarial(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    plans = st.lists(_plans, min_size=1, max_size=MOST_EPISODES)
    makers = life, disturbed_career
    return st.one_of([st.builds(make, _plans, plans, st.just(marks)) for make in makers])


def unshrinkable(marks: Landmarks) -> st.SearchStrategy[Ledger]:
    """The same lives from one draw, for a search that shrinks by itself.

    Given lists, Hypothesis spends four examples in five on copying one episode over another.
    """

    def build(drawn: bytes) -> Ledger:
        outline, first, *plans = (
            Plan(int.from_bytes(drawn[start : start + PLAN_BYTES]))
            for start in range(0, len(drawn), PLAN_BYTES)
        )
        make = outline.pick((life, life, life, disturbed_career, disturbed_career, career))
        return make(first, plans[: 1 + outline.pick(range(MOST_EPISODES))], marks)

    size = (MOST_EPISODES + 2) * PLAN_BYTES
    return st.binary(min_size=size, max_size=size).map(build)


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
    marks = landmarks_in(versions)
    return adversarial(marks) | realistic(marks)
