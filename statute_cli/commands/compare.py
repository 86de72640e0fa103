"""`statute compare`: rival drafts in one table."""

from functools import partial
from typing import Annotated

import typer

from statute.language import say
from statute_cli.exit_codes import UNDECIDED
from statute_cli.laws import law_to_prove
from statute_cli.options import Law, OwnLives, Printing, Witnesses, Year
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.search import SummarySearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json
from statute_cli.witness_files import WitnessFiles


@with_option_sets
def compare(
    *,
    base: Law,
    drafts: Annotated[
        list[str], typer.Argument(help="The rival drafts or versions.", show_default=False)
    ],
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option(help="Rank by this provision instead; repeatable.")
    ] = None,
    lives: OwnLives = None,
    witnesses: Witnesses = None,
    printing: Printing,
    show_all: Annotated[bool, typer.Option("--all", help="Print every witness.")] = False,
    estimates: EstimateOptions,
    search: SummarySearch,
) -> None:
    """Set rival drafts beside their base, on the same lives, and prove how they stand.

    Exits 0 if everything was decided, and 3 if not.
    """
    from properties.brief import briefs_of
    from properties.claims import ASSUMPTIONS
    from properties.lives.table import model_lives
    from properties.rivals import compare_rivals
    from statute_cli.own_lives import own_lives
    from statute_cli.views.proofs import print_assumptions
    from statute_cli.views.rivals import print_opening, print_rivals, rivals_json

    first, *others = (law_to_prove(each, year) for each in (base, *drafts))
    estimates.check(first)
    table = [] if only else model_lives([first, *others], own_lives(lives, first))
    if not printing.as_json:
        print_opening([first, *others], table, show_all)
    with search.settings(say("Comparing the drafts", "改正案を比較中")) as settings:
        rivals = compare_rivals(first, others, settings, only or (), table)
        briefs = briefs_of(rivals, partial(estimates.made, settings=settings))
    files = WitnessFiles(witnesses)
    stored = rivals_json(rivals, briefs, files)
    if printing.as_json:
        print_json({**stored, "assumptions": [str(each) for each in ASSUMPTIONS]})
    else:
        print_rivals(rivals, briefs, files, show_all)
        if show_all or only:
            print_assumptions(settings)
    if not rivals.decided:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(compare)
