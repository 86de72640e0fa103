"""`statute diff`: who gains and who loses between two versions?"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from statute.language import say
from statute_cli.options import UNDECIDED, Format, Lang, Law, OutputFormat, Witnesses, Year
from statute_cli.options import search as shared
from statute_cli.terminal import print_json


def diff(
    old: Law,
    new: Law,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Compare this provision alone; repeatable.")
    ] = None,
    witnesses: Witnesses = None,
    output_format: OutputFormat = Format.text,
    lang: Lang = None,
    show_all: Annotated[
        bool, typer.Option("--all", help="Print every witness, and bound every amount.")
    ] = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Leave out the cases and the largest changes.")
    ] = False,
    population: Annotated[
        Path | None, typer.Option(help="Compare the people in this ledger file instead.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option(help="With --population: a file for each person's results.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="With --population: a Dask scheduler's address.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(help="With --population: local processes.", min=1)
    ] = None,
    budget: shared.BudgetOption = None,
    timeout: shared.Timeout = None,
    jobs: shared.Jobs = None,
    examples: shared.Examples = None,
    seed: shared.Seed = 0,
    no_cache: shared.NoCache = False,
    regressions: shared.Regressions = None,
    save_regressions: shared.SaveRegressions = False,
    export: shared.Export = None,
    stats: shared.Stats = False,
) -> None:
    """Say of each provision whether it is the same for every life, or who gains and loses.

    Splits the affected lives into cases, and proves that nobody else is affected.
    Exits 0 if everything was decided, and 3 if not.
    """
    from statute.drafts import load_version

    before, after = load_version(old, year), load_version(new, year)
    as_json = output_format is Format.json
    if population:
        from statute_cli.population import diff_population

        diff_population(
            before,
            after,
            population,
            only=only or [],
            output=output,
            scheduler=scheduler,
            workers=workers,
            as_json=as_json,
        )
        return
    if output or scheduler or workers:
        raise typer.BadParameter("--output, --scheduler and --workers need --population.")

    from properties.checking.regressions import save_ledgers
    from properties.checking.solver_calls import recording
    from properties.claims import ASSUMPTIONS
    from properties.diff.change import whole_change
    from statute_cli.views.change_json import change_json
    from statute_cli.views.diff import print_diff

    with (
        recording() as calls,
        shared.proving(
            say(
                f"Comparing {before.name} with {after.name}",
                f"{before.name} と {after.name} を比較中",
            ),
            budget=budget,
            timeout=timeout,
            jobs=jobs,
            examples=examples,
            seed=seed,
            no_cache=no_cache,
            regressions=regressions,
            export=export,
        ) as settings,
    ):
        change = whole_change(
            before, after, settings, only=only or (), brief=brief, every_amount=show_all
        )
    files = shared.WitnessFiles(witnesses)
    stored = change_json(change, files)
    if save_regressions:
        save_ledgers(files.written.values(), regressions)
    if as_json:
        print_json(
            {
                **stored,
                "assumptions": [str(each) for each in ASSUMPTIONS],
                **({"stats": [asdict(call) for call in calls]} if stats else {}),
            }
        )
    else:
        print_diff(change, files, show_all or bool(only))
        shared.print_assumptions(settings)
        if stats:
            shared.print_stats(calls)
    if not change.decided:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(diff)
