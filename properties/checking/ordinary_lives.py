"""Questions about ordinary lives alone.

The whole condition is dear to search and prove with. So each goal gets only the clauses that its odd
witnesses break, until it has an ordinary witness or none at all.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from properties.checking.engine import Finding, Question, answer
from properties.checking.search import is_ordinary, replays
from properties.settings import Settings
from statute.evaluate import value_of
from statute.language import say
from statute.ledger import Ledger
from statute.prove import Answer
from statute.versions.ordinary import free_of_the_oddities_in

MOST_ROUNDS, SEEDS = 8, 4


def answer_of_ordinary(
    questions: Sequence[Question],
    settings: Settings,
    known: Sequence[Ledger] = (),
    needless: Callable[[int, list[Ledger]], bool] = lambda *_: False,
) -> list[Finding]:
    """A question is dropped, as undecided, once the lives so far make it `needless`."""
    reason = say("only unusual lives were found", "特殊な生涯の例しか見つかりません")
    found = [Finding(Answer.UNDECIDED, "grid", reason=reason)] * len(questions)
    lives, waiting = list(dict.fromkeys([*known, *settings.typical])), list(range(len(questions)))
    for _ in range(MOST_ROUNDS):
        met = {n: [*filter(replays(questions[n].goal), lives)] for n in waiting}
        for n in waiting:
            if usual := next(filter(is_ordinary, met[n]), None):
                found[n] = Finding(Answer.FOUND, "saved", usual)
        waiting = [n for n in waiting if not (found[n].ledger or needless(n, lives))]
        if not waiting:
            break
        narrowed = [
            questions[n]._replace(
                goal=questions[n].goal & free_of_the_oddities_in(met[n], value_of),
                only_ordinary=True,
            )
            for n in waiting
        ]
        leads = [life for n in waiting for life in met[n][::-1]]
        # A life of a few rows is easier to grow into an ordinary one than an odd one is to mend.
        leads += sorted(known, key=lambda life: len(life.rows))[:SEEDS] if leads else []
        findings = answer(narrowed, replace(settings, settled=None, typical=()), leads=leads)
        lives += [each.ledger for each in findings if each.ledger]
        for n, finding in zip([*waiting], findings, strict=True):
            if finding.ledger is None or is_ordinary(finding.ledger):
                found[n] = finding
                waiting.remove(n)
    return found
