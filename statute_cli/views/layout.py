"""Headings, lists and tables in the terminal, with no spaces at the ends of lines."""

import re
from collections.abc import Container, Iterable, Iterator

from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType
from rich.table import Column, Table
from rich.text import Text

from statute_cli.terminal import console, plain

_UNBREAKABLE = re.compile(r"[（「]*(?:[!-~]+[円歳年月人万億兆]*|.)[、。）」：,.;:)]* *")


def show(*parts: RenderableType, style: str = "") -> None:
    out = console()
    for part in parts:
        for segments in out.render_lines(part, pad=False) or [[]]:
            line = Text.assemble(*((each.text, each.style or "") for each in segments), style=style)
            line.rstrip()
            out.print(line, soft_wrap=True)


def height(*parts: RenderableType) -> int:
    """The lines that `show` would take."""
    out = console()
    return sum(len(out.render_lines(part, pad=False)) or 1 for part in parts)


def heading(text: str) -> None:
    show(plain(text), style="bold cyan")
    show("═" * min(Text(plain(text)).cell_len, console().width), style="cyan")


def new_grid(gap: int) -> Table:
    """Two columns, with no headings."""
    return Table.grid(Column(overflow="fold"), Column(overflow="fold"), padding=(0, gap))


class _Wrapped:
    """Japanese breaks anywhere but within a number or before a stop; Rich breaks only at spaces."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __rich_console__(self, _: Console, options: ConsoleOptions) -> Iterator[Text]:
        line = ""
        for piece in _UNBREAKABLE.findall(self._text):
            if line and cell_len(line + piece.rstrip()) > options.max_width:
                yield Text(line.rstrip())
                line = ""
            line += piece
        yield Text(line)


def bullet_list(lines: Iterable[str]) -> Table:
    grid = new_grid(gap=1)
    for line in lines:
        grid.add_row("-", _Wrapped(plain(line)))
    return grid


def bullets(lines: Iterable[str]) -> None:
    show(bullet_list(lines), "")


def new_table(
    *headings: str, right: Container[int] = (), margin: bool = False, ruled: bool = True
) -> Table:
    """`right` numbers the columns that are set flush right. A `margin` is blank, on every side."""
    table = Table(box=box.SIMPLE_HEAD if ruled else None, pad_edge=False, show_edge=margin)
    for index, each in enumerate(headings):
        table.add_column(
            plain(each), justify="right" if index in right else "left", overflow="fold"
        )
    return table
