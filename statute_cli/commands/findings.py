"""`statute findings`: claims about the Act that look true and are not."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError, nearest
from statute.language import say
from statute_cli.options import REFUTED, UNDECIDED, Format, Lang, OutputFormat, Witnesses, Year
from statute_cli.options import search as shared
from statute_cli.terminal import console, plain, print_json

if TYPE_CHECKING:
    from properties.claims import Outcome
    from properties.findings import Shown


def register(app: typer.Typer) -> None:
    app.command("findings")(show_findings)


def show_findings(
    names: Annotated[list[str] | None, typer.Argument(help="Just these; all by default.")] = None,
    year: Year = None,
    witnesses: Witnesses = None,
    format: OutputFormat = Format.text,
    lang: Lang = None,
    budget: shared.BudgetOption = None,
    timeout: shared.Timeout = None,
    jobs: shared.Jobs = None,
    no_cache: shared.NoCache = False,
) -> None:
    """Reproduce the book's findings and others: a false claim refuted, the true one proved.

    Exits 0 if all are reproduced, 1 if a verdict is the other way, and 3 if one is undecided.
    """
    from properties.claims import Verdict
    from properties.findings import check_findings, findings

    known, files = {each.name: each for each in findings(year)}, shared.WitnessFiles(witnesses)
    for name in names or ():
        if name not in known:
            cause = say("is not a finding.", "という指摘はありません。")
            raise InputError(name, cause, nearest(name, known))
    with shared.proving(
        say("Reproducing the findings", "指摘を再現中"),
        budget=budget,
        timeout=timeout,
        jobs=jobs,
        no_cache=no_cache,
    ) as settings:
        shown = check_findings([known[name] for name in dict.fromkeys(names or known)], settings)
    outcomes = [outcome for each in shown for outcome in (each.false, each.true)]
    paths = {o.claim.name: files.write(o.ledger, o.claim.name) for o in outcomes if o.ledger}
    if format is Format.json:
        stored = [
            {
                "name": each.finding.name,
                "title": str(each.finding.title),
                "reproduced": each.reproduced,
                "false": outcome_json(each.false, paths.get(each.false.claim.name)),
                "true": outcome_json(each.true, paths.get(each.true.claim.name)),
            }
            for each in shown
        ]
        print_json({"findings": stored})
    else:
        for each in shown:
            _print_finding(each, paths)
        shared.print_assumptions(settings)
    if any(s.false.verdict is Verdict.PROVED or s.true.verdict is Verdict.REFUTED for s in shown):
        raise typer.Exit(REFUTED)
    if not all(each.reproduced for each in shown):
        raise typer.Exit(UNDECIDED)


def outcome_json(outcome: "Outcome", ledger: Path | None) -> dict[str, str | None]:
    return {
        "name": outcome.claim.name,
        "statement": str(outcome.claim.statement),
        "verdict": outcome.verdict,
        "ledger": str(ledger) if ledger else None,
        **({"reason": outcome.reason} if outcome.reason else {}),
    }


def _print_finding(shown: "Shown", paths: dict[str, Path]) -> None:
    from statute_cli.views.check import VERDICTS
    from statute_cli.views.witness import print_witness

    out = console()
    out.print(f"{shown.finding.name}: {shown.finding.title}", style="bold")
    for outcome in (shown.false, shown.true):
        claim, (word, style) = outcome.claim, VERDICTS[outcome.verdict]
        line = f"  {word} [{claim.versions[0].name}] {claim.statement}. {outcome.reason}"
        out.print(plain(line.rstrip()), style=style)
    out.print()
    for outcome in (shown.false, shown.true):
        if outcome.ledger:
            claim = outcome.claim
            print_witness(outcome.ledger, claim.versions, claim.shows, paths[claim.name])
