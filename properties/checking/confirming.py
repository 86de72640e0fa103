"""Questions whose goal is wider than what a witness has to show."""

from properties.checking.ordinary_lives import of_ordinary_lives
from properties.checking.questions import Asker, Finding, Question
from properties.checking.replay import replays
from statute.language import say
from statute.logic import Truth
from statute.prove import Answer


def confirmed(
    finding: Finding, question: Question, shown: Truth, only_ordinary: bool
) -> Asker[Finding]:
    """The finding, unless its life does not meet `shown`: then a life that does, or undecided."""
    if finding.ledger is None or replays(shown)(finding.ledger):
        return finding
    narrower = question._replace(goal=shown, in_terms=False)
    if only_ordinary:
        found = yield from of_ordinary_lives(narrower, [finding.ledger])
    else:
        [found] = yield [narrower]
    if found.ledger:
        return found
    reason = say(
        "one pension gives way to another, and which is larger depends on the deceased's record",
        "支給される年金が入れ替わり、どちらが多いかは死亡者の記録によります",
    )
    return Finding(Answer.UNDECIDED, finding.method, reason=reason)
