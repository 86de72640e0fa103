"""`statute diff`: who gains and who loses between two versions?"""

from dataclasses import asdict
from typing import Annotated

import typer

from statute.language import say
from statute_cli.exit_codes import UNDECIDED
from statute_cli.options import Law, Printing, Witnesses, Year
from statute_cli.options.batch import PopulationOptions
from statute_cli.options.search import SearchOptions
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json
from statute_cli.witness_files import WitnessFiles


@with_option_sets
def diff(
    *,
    old: Law,
    new: Law,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Compare this provision alone; repeatable.")
    ] = None,
    witnesses: Witnesses = None,
    printing: Printing,
    show_all: Annotated[
        bool, typer.Option("--all", help="Print every witness, and bound every amount.")
    ] = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Leave out the cases and the largest changes.")
    ] = False,
    batch: PopulationOptions,
    search: SearchOptions,
) -> None:
    """Say of each provision whether it is the same for every life, or who gains and loses.

    Splits the affected lives into cases, and proves that nobody else is affected.
    Exits 0 if everything was decided, and 3 if not.
    """
    from statute.drafts import load_version

    before, after = load_version(old, year), load_version(new, year)
    if batch.population:
        from statute_cli.population import diff_population

        diff_population(
            before,
            after,
            batch.population,
            only=only or [],
            output=batch.output,
            scheduler=batch.scheduler,
            workers=batch.workers,
            as_json=printing.as_json,
        )
        return

    from properties.checking.regressions import save_ledgers
    from properties.checking.solver_calls import recording
    from properties.claims import ASSUMPTIONS
    from properties.diff.change import whole_change
    from statute_cli.views.change_json import change_json
    from statute_cli.views.diff import print_diff
    from statute_cli.views.proofs import print_assumptions, print_stats

    with (
        recording() as calls,
        search.settings(
            say(
                f"Comparing {before.name} with {after.name}",
                f"{before.name} と {after.name} を比較中",
            ),
        ) as settings,
    ):
        change = whole_change(
            before, after, settings, only=only or (), brief=brief, every_amount=show_all
        )
    files = WitnessFiles(witnesses)
    stored = change_json(change, files)
    if search.save_regressions:
        save_ledgers(files.written.values(), search.regressions)
    if printing.as_json:
        print_json(
            {
                **stored,
                "assumptions": [str(each) for each in ASSUMPTIONS],
                **({"stats": [asdict(call) for call in calls]} if search.stats else {}),
            }
        )
    else:
        print_diff(change, files, show_all or bool(only))
        print_assumptions(settings)
        if search.stats:
            print_stats(calls)
    if not change.decided:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(diff)
