"""`statute check`: is every promise of a version or draft kept?"""

from dataclasses import asdict
from typing import Annotated

import typer

from statute.language import say
from statute_cli.exit_codes import REFUTED, UNDECIDED
from statute_cli.laws import law_to_prove
from statute_cli.options import Law, Printing, Witnesses, Year
from statute_cli.options.search import SearchOptions
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json, warn
from statute_cli.witness_files import WitnessFiles


@with_option_sets
def check(
    *,
    law: Law,
    year: Year = None,
    witnesses: Witnesses = None,
    printing: Printing,
    show_all: Annotated[
        bool, typer.Option("--all", help="Print each witness's whole life, and the assumptions.")
    ] = False,
    search: SearchOptions,
) -> None:
    """Prove the invariants, and a draft's intents or an amendment's promises.

    Exits 0 if all are proved, 1 if one is refuted, and 3 if one is undecided or not costed.

    An invariant that the draft repeals is reported, and does not count.
    """
    from properties.checking.regressions import save_ledgers
    from properties.checking.solver_calls import recording
    from properties.claims import ASSUMPTIONS, Verdict
    from properties.suite import review
    from statute_cli.views.check import outcome_json, print_review
    from statute_cli.views.layout import show
    from statute_cli.views.proofs import assumptions_in_a_line, print_assumptions, print_stats
    from statute_cli.views.witness import print_folder

    search.start_the_search()
    rules, files = law_to_prove(law, year), WitnessFiles(witnesses)
    with (
        recording() as calls,
        search.settings(say(f"Checking {rules.name}", f"{rules.name} を検査中")) as settings,
    ):
        found = review(rules, settings)
    paths = {o.claim: files.write(o.ledger, o.claim.name) for o in found.outcomes if o.ledger}
    if search.save_regressions:
        save_ledgers(files.written.values(), search.regressions)
    if found.changes_nothing:
        warn(
            say(
                f"{rules.name} changes nothing for anyone, so its intents hold trivially. "
                "Check its values and its effective date.",
                f"{rules.name} は誰についても何も変えないため、意図は自明に成り立ちます。"
                "値と施行日を確かめてください。",
            )
        )
    if printing.as_json:
        claims = [outcome_json(each, paths.get(each.claim)) for each in found.outcomes]
        estimates = [
            {
                "name": e.name,
                "statement": str(e.statement),
                "verdict": "not costed" if e.not_costed else "estimated",
                "met": e.met,
                "figure": str(e.sentence),
                "not_costed": list(e.not_costed),
            }
            for e in found.estimates
        ]
        print_json(
            {
                "version": rules.name,
                "year": rules.year,
                "claims": claims,
                "estimates": estimates,
                "changes_nothing": found.changes_nothing,
                "assumptions": [str(each) for each in ASSUMPTIONS],
                **({"stats": [asdict(call) for call in calls]} if search.stats else {}),
            }
        )
    else:
        print_review(rules, found, paths, show_all)
        if show_all:
            print_assumptions(settings)
        else:
            show(assumptions_in_a_line(), style="dim")
        print_folder(files, show_all)
        if search.stats:
            print_stats(calls)
    verdicts = found.verdicts
    if Verdict.REFUTED in verdicts or any(estimate.missed for estimate in found.estimates):
        raise typer.Exit(REFUTED)
    if found.cut_short:
        warn(say("the deadline passed before the estimates.", "時間切れのため推計は未了です。"))
    not_costed = any(estimate.not_costed for estimate in found.estimates)
    if Verdict.UNDECIDED in verdicts or found.cut_short or not_costed:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(check)
