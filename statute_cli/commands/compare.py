"""`statute compare`: rival drafts in one table."""

from typing import Annotated

import typer

from statute.language import say
from statute_cli.options import UNDECIDED, Format, Lang, Law, OutputFormat, Witnesses, Year
from statute_cli.options import search as shared
from statute_cli.terminal import print_json


def compare(
    base: Law,
    drafts: Annotated[
        list[str], typer.Argument(help="The rival drafts or versions.", show_default=False)
    ],
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Rank by this provision instead; repeatable.")
    ] = None,
    witnesses: Witnesses = None,
    output_format: OutputFormat = Format.text,
    lang: Lang = None,
    show_all: Annotated[bool, typer.Option("--all", help="Print every witness.")] = False,
    budget: shared.BudgetOption = None,
    timeout: shared.Timeout = None,
    jobs: shared.Jobs = None,
    examples: shared.Examples = None,
    seed: shared.Seed = 0,
    no_cache: shared.NoCache = False,
    regressions: shared.Regressions = None,
) -> None:
    """Set rival drafts beside their base, and prove which is never worse than which.

    Exits 0 if everything was decided, and 3 if not.
    """
    from properties.claims import ASSUMPTIONS
    from properties.diff.rivals import compare_rivals
    from statute.drafts import load_version
    from statute_cli.views.rivals import print_rivals, rivals_json

    first, *others = (load_version(each, year) for each in (base, *drafts))
    with shared.proving(
        say("Comparing the drafts", "改正案を比較中"),
        budget=budget,
        timeout=timeout,
        jobs=jobs,
        examples=examples,
        seed=seed,
        no_cache=no_cache,
        regressions=regressions,
    ) as settings:
        rivals = compare_rivals(first, others, settings, only or ())
    files = shared.WitnessFiles(witnesses)
    stored = rivals_json(rivals, files)
    if output_format is Format.json:
        print_json({**stored, "assumptions": [str(each) for each in ASSUMPTIONS]})
    else:
        print_rivals(rivals, files, show_all)
        shared.print_assumptions(settings)
    if not rivals.decided:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(compare)
