"""Rewrites the shipped regression ledgers: `python -m properties.collect`.

Some differences between versions show only in rare lives. Keeping those lives makes a diff quick
and its witnesses small. They prove nothing by being here: each is replayed whenever it is used.
Numbered lives were found by search. Named ones were worked out from the law, and are kept.
"""

from properties.amendments import ADJACENT
from properties.checking.engine import Question, answer
from properties.checking.regressions import SHIPPED, shipped_ledgers
from properties.comparisons import gains, loses, under_each
from properties.diff.provisions import compared
from properties.settings import Settings
from statute.files import write_atomically
from statute.ledger import Ledger, Row, to_csv
from statute.prove import Answer, Budget
from statute.versions import version

SEEDS = 3
SMALL_ENOUGH = 11
BUDGET = Budget(rlimit=16_000_000)


def witnesses(old_name: str, new_name: str) -> list[Ledger]:
    old, new = version(old_name), version(new_name)
    questions = [
        Question(f"{name} {way.__name__}", (old_name, new_name), way(*under_each(old, new, name)))
        for name in compared(old, new)
        for way in (gains, loses)
    ]
    best: dict[str, Ledger] = {}
    for seed in range(SEEDS):
        saved = tuple(each for each in best.values() if not each.rows[SMALL_ENOUGH:])
        saved = saved or shipped_ledgers()
        # Settled differences stay in, as the starting points for the others.
        findings = answer(
            questions, Settings(saved, examples=600, seed=seed, budget=BUDGET, jobs=2)
        )
        for question, finding in zip(questions, findings, strict=True):
            known = best.get(question.name)
            if finding.ledger and (known is None or len(finding.ledger.rows) < len(known.rows)):
                best[question.name] = finding.ledger
        questions = [
            q for q, f in zip(questions, findings, strict=True) if f.answer is not Answer.NONE
        ]
        left = [q.name for q in questions if q.name not in best or best[q.name].rows[SMALL_ENOUGH:]]
        print(f"{old_name} to {new_name}, seed {seed}: undecided or long: {left}", flush=True)
        if not left:
            break
    return list(best.values())


def main() -> None:
    named = [ledger for ledger in shipped_ledgers() if not ledger.id.isdigit()]
    lives: dict[tuple[Row, ...], None] = {}
    for pair in [*ADJACENT, ("book", "pre_art7")]:
        lives |= dict.fromkeys(ledger.rows for ledger in witnesses(*pair))
        numbered = [Ledger(str(number), rows) for number, rows in enumerate(lives, start=1)]
        write_atomically(SHIPPED, to_csv([*named, *numbered]))


if __name__ == "__main__":
    main()
