"""`statute versions`: the versions of the Act that are built in."""

import typer

from statute.language import say
from statute_cli.options import Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, print_json


@with_option_sets
def versions(*, printing: Printing) -> None:
    """List the versions of the Act."""
    from statute.logic.wording import day_text
    from statute.versions import VERSIONS
    from statute.versions.published import RATES
    from statute_cli.views.layout import new_table

    if printing.as_json:
        print_json(
            [
                {
                    "name": name,
                    "as_of": law.as_of and law.as_of.isoformat(),
                    "title": str(law.title),
                }
                for name, law in VERSIONS.items()
            ]
        )
        return
    table = new_table(
        say("Name", "名前"),
        say("Law as of", "時点"),
        say("What it holds", "内容"),
        margin=True,
    )
    table.columns[0].no_wrap = table.columns[1].no_wrap = True
    for name, law in VERSIONS.items():
        table.add_row(name, day_text(law.as_of) if law.as_of else "-", str(law.title))
    first, last = min(RATES), max(RATES)
    years = say(
        f"--year picks the published amounts of FY{first} to FY{last}; the default is FY{last}.",
        f"--year で{first}〜{last}年度の公表額を選べます（既定は{last}年度）。",
    )
    console().print(table, years, sep="\n")


def register(app: typer.Typer) -> None:
    app.command()(versions)
