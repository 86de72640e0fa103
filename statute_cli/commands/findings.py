"""`statute findings`: claims about the Act that look true and are not."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError, nearest
from statute.language import say
from statute_cli.exit_codes import REFUTED, UNDECIDED
from statute_cli.options import Printing, Witnesses, Year
from statute_cli.options.search import FixedClaimsSearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json
from statute_cli.witness_files import WitnessFiles

if TYPE_CHECKING:
    from properties.findings import Shown


def register(app: typer.Typer) -> None:
    app.command("findings")(show_findings)


@with_option_sets
def show_findings(
    *,
    names: Annotated[list[str] | None, typer.Argument(help="Just these; all by default.")] = None,
    year: Year = None,
    witnesses: Witnesses = None,
    printing: Printing,
    search: FixedClaimsSearch,
) -> None:
    """Reproduce the book's findings and others: a false claim refuted, the true one proved.

    Exits 0 if all are reproduced, 1 if a verdict is the other way, and 3 if one is undecided.
    """
    from properties.claims import Verdict
    from properties.findings import check_findings, findings
    from statute_cli.views.check import outcome_json
    from statute_cli.views.proofs import print_assumptions

    known, files = {each.name: each for each in findings(year)}, WitnessFiles(witnesses)
    for name in names or ():
        if name not in known:
            cause = say("is not a finding.", "という指摘はありません。")
            raise InputError(name, cause, nearest(name, known))
    with search.settings(say("Reproducing the findings", "指摘を再現中")) as settings:
        shown = check_findings([known[name] for name in dict.fromkeys(names or known)], settings)
    outcomes = [outcome for each in shown for outcome in (each.false, each.true)]
    paths = {o.claim.name: files.write(o.ledger, o.claim.name) for o in outcomes if o.ledger}
    if printing.as_json:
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
        print_assumptions(settings)
    if any(s.false.verdict is Verdict.PROVED or s.true.verdict is Verdict.REFUTED for s in shown):
        raise typer.Exit(REFUTED)
    if not all(each.reproduced for each in shown):
        raise typer.Exit(UNDECIDED)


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
