"""An estimate of `statute impact` in the terminal."""

from statute.impact.views.estimate import Estimate, Table
from statute.language import say
from statute_cli.terminal import console, plain
from statute_cli.views.layout import bullet_list, new_grid, new_table


def print_estimate(estimate: Estimate) -> None:
    out = console()
    out.print(plain(str(estimate.title)), style="bold")
    out.print(estimate.label, style="italic")
    for notice in estimate.notices:
        out.print(plain(str(notice)), style="bold yellow")
    out.print()
    summary = new_grid(gap=3)
    summary.columns[1].justify = "right"
    for each in estimate.headlines:
        summary.add_row(plain(str(each.heading)), plain(each.text))
    out.print(summary)
    for table in estimate.tables:
        _print_table(table)
    out.print("\n" + say("Assumptions", "前提"), style="bold")
    out.print(bullet_list(map(str, estimate.assumptions)))


def _print_table(table: Table) -> None:
    headings = table.headings()
    grid = new_table(*headings, right=range(1, len(headings)))
    grid.collapse_padding = True
    for row in table.texts():
        grid.add_row(*map(plain, row))
    out = console()
    out.print(f"\n{plain(str(table.title))} [{table.key}]", style="bold")
    out.print(grid)
