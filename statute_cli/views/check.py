"""The verdicts of `statute check` in the terminal."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rich.text import Text

from properties.claims import Claim, Outcome, Verdict
from properties.estimates import Estimated
from properties.lives.revised_words import revised_json
from properties.repeals import repeal_lines
from properties.suite import Review
from statute.language import Phrase, say
from statute.versions import Version
from statute_cli.terminal import plain
from statute_cli.views.details import ordinary_sentence
from statute_cli.views.layout import new_grid, show
from statute_cli.views.witness import print_finding, print_in_short

VERDICTS = {
    Verdict.PROVED: (Phrase("proved", "証明済み"), "green"),
    Verdict.REFUTED: (Phrase("REFUTED", "反例あり"), "bold red"),
    Verdict.UNDECIDED: (Phrase("UNDECIDED", "未決"), "bold yellow"),
}
REPEALED = Phrase("repealed", "廃止"), "bold magenta"


def estimate_word(estimate: Estimated) -> str:
    if estimate.not_costed:
        return say("NOT COSTED", "推計できず")
    return say("estimated", "推計") if estimate.met else say("estimated, NOT MET", "推計・未達")


def print_review(
    law: Version, review: Review, paths: Mapping[Claim, Path], show_all: bool = True
) -> None:
    tally = Counter(review.verdicts)
    proved, refuted, undecided = (tally[verdict] for verdict in Verdict)
    heading = say(
        f"{law.name}, at FY{law.year} amounts: {proved} proved, {refuted} refuted, {undecided} undecided",
        f"{law.name}（{law.year}年度の額）: 証明済み{proved}件、反例あり{refuted}件、未決{undecided}件",
    )
    if repealed := len(review.outcomes) - len(review.verdicts):
        heading += say(f", {repealed} repealed", f"、廃止{repealed}件")
    table = new_grid(gap=2)
    table.columns[0].no_wrap = True
    for outcome in review.outcomes:
        word, style = REPEALED if outcome.claim.repeal else VERDICTS[outcome.verdict]
        lines = [str(outcome.claim.statement), *(repeal_lines(outcome) or [outcome.reason])]
        table.add_row(Text(str(word), style), plain("\n".join(filter(None, lines))))
    for estimate in review.estimates:
        style = "cyan" if estimate.met else "bold red" if estimate.missed else "bold yellow"
        table.add_row(
            Text(estimate_word(estimate), style),
            plain(f"{estimate.statement}\n{estimate.sentence}"),
        )
    show(plain(heading), style="bold")
    show(table, "")
    if any(outcome.claim.only_ordinary for outcome in review.outcomes):
        show(ordinary_sentence(), "", style="dim")
    for outcome in review.outcomes:
        if outcome.ledger:
            claim = outcome.claim
            if claim.repeal:
                title = say(
                    "A life that breaks the repealed invariant", "廃止する不変条件に反する例"
                )
                style = REPEALED[1]
            else:
                title, style = say("Refuted", "反例"), "bold red"
            show(plain(f"{title}: {claim.statement}"), style=style)
            printer = print_finding if show_all else print_in_short
            printer(outcome.finding, claim.versions or (law,), claim.shows, paths[claim])


def outcome_json(outcome: Outcome, ledger: Path | None) -> dict[str, Any]:
    revised = outcome.finding.revised
    result: dict[str, Any] = {
        "name": outcome.claim.name,
        "statement": str(outcome.claim.statement),
        "verdict": outcome.verdict,
        "ledger": str(ledger) if ledger else None,
        **({"reason": outcome.reason} if outcome.reason else {}),
        **({"indices": revised_json(revised)} if revised else {}),
    }
    if repeal := outcome.claim.repeal:
        needed = {Verdict.REFUTED: True, Verdict.PROVED: False}.get(outcome.verdict)
        result["verdict"] = "repealed"
        result["repeal"] = {"reason": repeal.reason, "place": repeal.place, "needed": needed}
    return result
