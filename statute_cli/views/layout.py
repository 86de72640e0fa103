"""Headings, lists and tables in the terminal, with no spaces at the ends of lines."""

from collections.abc import Iterable

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from statute_cli.terminal import console, plain


def show(*parts: RenderableType, style: str = "") -> None:
    out = console()
    for part in parts:
        for segments in out.render_lines(part, pad=False) or [[]]:
            line = Text.assemble(*((each.text, each.style or "") for each in segments), style=style)
            line.rstrip()
            out.print(line, soft_wrap=True)


def heading(text: str) -> None:
    show(plain(text), style="bold cyan")
    show("═" * min(Text(plain(text)).cell_len, console().width), style="cyan")


def bullets(lines: Iterable[str]) -> None:
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for line in lines:
        grid.add_row("-", plain(line))
    show(grid, "")


def new_table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for each in headings:
        table.add_column(plain(each), overflow="fold")
    return table
