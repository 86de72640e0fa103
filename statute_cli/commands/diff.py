"""`statute diff`: who gains and who loses between two versions?"""

from dataclasses import asdict
from typing import Annotated, Any

import typer

from statute.language import say
from statute_cli.exit_codes import UNDECIDED
from statute_cli.laws import load_law, refuse_by_solver
from statute_cli.options import Law, OwnLives, Printing, Witnesses, Year
from statute_cli.options.batch import PopulationOptions
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.search import SearchOptions
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json, warn
from statute_cli.witness_files import WitnessFiles

# With less time than this, the proofs go before the estimates.
SECONDS_TO_SPARE = 20


@with_option_sets
def diff(
    *,
    old: Law,
    new: Law,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Compare this provision alone; repeatable.")
    ] = None,
    lives: OwnLives = None,
    witnesses: Witnesses = None,
    printing: Printing,
    show_all: Annotated[
        bool, typer.Option("--all", help="Print every life, case, provision and witness.")
    ] = False,
    brief: Annotated[
        bool,
        typer.Option("--brief", help="Leave out the estimates, the cases and the largest changes."),
    ] = False,
    estimates: EstimateOptions,
    batch: PopulationOptions,
    search: SearchOptions,
) -> None:
    """Say what a change does to model lives, and who pays more or receives less.

    Compares every provision, splits the affected lives into cases, and proves that nobody else is.
    Exits 0 if everything was decided, and 3 if not.
    """
    if not batch.population:
        search.start_the_search()
    before, after = load_law(old, year), load_law(new, year)
    if batch.population:
        refuse_by_solver(before, after)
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

    from properties.lives.table import model_lives
    from statute_cli.own_lives import own_lives
    from statute_cli.views.diff import print_details, print_first_screen, print_opening

    for name in only or ():
        (before if name in before.provisions() else after)[name]
    table = [] if only else model_lives([before, after], own_lives(lives, before))
    estimates.check(before)
    lines_used = 0 if printing.as_json else print_opening(before, after, table, show_all)

    from properties.brief import brief_of
    from properties.change import whole_change
    from properties.checking.regressions import save_ledgers
    from properties.checking.solver_calls import recording
    from properties.claims import ASSUMPTIONS, Verdict
    from properties.suite import intents_between
    from statute_cli.views.brief.stored import outlook_json
    from statute_cli.views.change_json import change_json
    from statute_cli.views.details import open_questions
    from statute_cli.views.proofs import print_assumptions, print_stats
    from statute_cli.views.witness import print_folder

    with (
        recording() as calls,
        search.settings(
            say(
                f"Comparing {before.name} with {after.name}",
                f"{before.name} と {after.name} を比較中",
            ),
        ) as settings,
    ):
        estimated: dict[str, Any] = {}

        def meanwhile() -> None:
            refuse_by_solver(before, after)
            if not (only or brief) and settings.seconds_left > SECONDS_TO_SPARE:
                estimated.update(estimates.made(before, after, settings))

        change = whole_change(
            before,
            after,
            settings,
            only=only or (),
            brief=brief,
            every_amount=show_all,
            first_screen=not (show_all or printing.as_json),
            lives=table,
            # JSON has no place for them, and `statute check` has.
            claims=[] if only or printing.as_json else intents_between(before, after),
            meanwhile=meanwhile,
        )
        if not (only or brief or estimated):
            estimated.update(estimates.made(before, after, settings))
    promises = change.promises
    files = WitnessFiles(witnesses)
    stored = change_json(change, files)
    page = None if only else brief_of(before, after, change.money, change.lives, **estimated)
    if page and not brief:
        stored["outlook"] = outlook_json(page)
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
        for outcome in promises:
            files.stored(outcome.finding, outcome.claim.name)
        if page:
            print_first_screen(page, change, lines_used, show_all)
        if show_all or only:
            print_details(change, files)
            print_assumptions(settings)
        for line in open_questions(change):
            warn(line)
        print_folder(files, show_all or bool(only))
        if search.stats:
            print_stats(calls)
    if late := not (only or brief or estimated):
        warn(say("the deadline passed before the estimates.", "時間切れのため推計は未了です。"))
    if late or not change.decided or any(each.verdict is Verdict.UNDECIDED for each in promises):
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(diff)
