"""Questions about ordinary lives alone.

The whole condition is slow to prove with. So a goal gets only the clauses that its odd witnesses
break, until it has an ordinary witness or none at all (abstraction refinement).
"""

from collections.abc import Sequence
from dataclasses import replace

from properties.checking.questions import Asker, Finding, Question
from properties.checking.replay import is_ordinary, replays
from statute.evaluate import value_of
from statute.language import say
from statute.ledger import Ledger
from statute.logic import Truth
from statute.prove import Answer
from statute.prove.kernel.reduce import to_some_conjuncts
from statute.versions.ordinary import free_of_the_oddities_in, ordinary

MOST_ROUNDS = 8


def for_ordinary_lives(finding: Finding, goal: Truth, proved: Truth) -> Finding:
    """A finding about `proved`, as one about the ordinary lives that meet `goal`.

    `proved` is the goal, with any of the clauses of an ordinary life.
    """
    if finding.proof is None:
        return finding
    proof = to_some_conjuncts(goal & ordinary(), proved).proof([finding.proof])
    return replace(finding, proof=proof)


def of_ordinary_lives(question: Question, known: Sequence[Ledger]) -> Asker[Finding]:
    """An ordinary life that meets the goal, or a proof that none does. `known` are tried first."""
    goal = question.goal
    met = list(filter(replays(goal), known))
    if usual := next(filter(is_ordinary, met), None):
        return Finding(Answer.FOUND, "saved", usual)
    for _ in range(MOST_ROUNDS):
        narrowed = goal & free_of_the_oddities_in(met, value_of)
        [finding] = yield [question._replace(goal=narrowed)]
        if finding.ledger is None or is_ordinary(finding.ledger):
            return for_ordinary_lives(finding, goal, narrowed)
        met.append(finding.ledger)
    reason = say("only unusual lives were found", "特殊な生涯の例しか見つかりません")
    return Finding(Answer.UNDECIDED, "grid", reason=reason)
