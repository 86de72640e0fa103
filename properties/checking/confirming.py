"""Questions whose goal is wider than what a witness has to show."""

from dataclasses import replace

from properties.checking.engine import Finding, Question, answer
from properties.checking.ordinary_lives import answer_of_ordinary
from properties.checking.search import replays
from properties.settings import Settings
from statute.language import say
from statute.logic import Truth
from statute.prove import Answer


def confirmed(
    finding: Finding, question: Question, shown: Truth, settings: Settings, only_ordinary: bool
) -> Finding:
    """The finding, unless its life does not meet `shown`: then a life that does, or undecided."""
    if finding.ledger is None or replays(shown)(finding.ledger):
        return finding
    narrower, leads = [question._replace(goal=shown)], [finding.ledger]
    settings = replace(settings, settled=None, progress=None)
    if only_ordinary:
        [found] = answer_of_ordinary(narrower, settings, leads)
    else:
        [found] = answer(narrower, settings, leads=leads)
    if found.ledger:
        return found
    reason = say(
        "one pension gives way to another, and which is larger depends on the deceased's record",
        "支給される年金が入れ替わり、どちらが多いかは死亡者の記録によります",
    )
    return Finding(Answer.UNDECIDED, finding.method, reason=reason)
