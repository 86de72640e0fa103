"""`--help` in Japanese.

The page is drawn here because Typer's has its words built in, and cuts short any text that it
cannot wrap at a space.
"""

import re
from collections import defaultdict
from typing import Any, TypeAlias

from rich.padding import Padding
from rich.panel import Panel
from rich.table import Column, Table
from rich.text import Text

from statute_cli.japanese.catalogue import japanese
from statute_cli.terminal import console

# Typer's commands, parameters and contexts: their classes are private, and move between releases.
Command: TypeAlias = Any
Parameter: TypeAlias = Any
Context: TypeAlias = Any

# What Typer puts in brackets after a parameter's help, such as "default: 4; x>=1".
_RANGE = re.compile(r"(?:(?P<low>.+)<=)?x(?:<=(?P<high>.+)|>=(?P<least>.+))")


def paragraphs(text: str | None) -> list[str]:
    """The keys of help.toml: each paragraph, on one line."""
    return [" ".join(each.split()) for each in (text or "").split("\n\n") if each.strip()]


def _help(text: str | None) -> list[str]:
    return [japanese("help", each) for each in paragraphs(text)]


def _word(english: str) -> str:
    return japanese("words", english)


def translate(command: Command) -> None:
    """Makes this command, and each one under it, show its usage and help in Japanese."""
    command.format_help = lambda context, formatter: _print_page(context)
    command.options_metavar = _word(command.options_metavar)
    for each in command.params:
        if each.metavar or each.param_type_name == "argument":
            each.metavar = _word(each.metavar or each.name)
    if hasattr(command, "commands"):
        command.subcommand_metavar = _word(command.subcommand_metavar)
        for each in command.commands.values():
            translate(each)


def usage_line(context: Context) -> str:
    pieces = context.command.collect_usage_pieces(context)
    return " ".join([f"{_word('Usage')}:", context.command_path, *pieces])


def _note(english: str) -> str:
    if limits := _RANGE.fullmatch(english):
        low, high = limits["low"] or limits["least"], limits["high"]
        return (f"{low}以上" if low else "") + (f"{high}以下" if high else "")
    word, colon, value = english.partition(": ")
    return _word(word) + colon + value


def _row(parameter: Parameter, context: Context) -> tuple[Text, Text] | None:
    record = parameter.get_help_record(context)
    if record is None:
        return None
    label = re.sub("<.+>", lambda kind: _word(kind[0]), record[0])
    text = Text("".join(_help(parameter.help)))
    if notes := record[1].removeprefix(parameter.help or "").strip(" \\[]"):
        text.append(f"［{'、'.join(map(_note, notes.split('; ')))}］", style="dim")
    return Text(label, style="bold cyan"), text


def _print_page(context: Context) -> None:
    command = context.command
    panels: dict[str, list[tuple[Text, Text]]] = defaultdict(list, Arguments=[], Options=[])
    for each in command.get_params(context):
        if row := _row(each, context):
            usual = "Arguments" if each.param_type_name == "argument" else "Options"
            panels[getattr(each, "rich_help_panel", None) or usual].append(row)
    for name, each in getattr(command, "commands", {}).items():
        if not each.hidden:
            summary = "".join(_help(each.short_help or each.help)[:1])
            panels[each.rich_help_panel or "Commands"].append(
                (Text(name, style="bold cyan"), Text(summary))
            )
    out = console()
    out.print(Padding(Text(usage_line(context), style="bold"), 1, expand=False))
    for paragraph in _help(command.help):
        out.print(Padding(paragraph, (0, 1, 1, 1), expand=False))
    for title, rows in panels.items():
        grid = Table.grid(Column(no_wrap=True), Column(overflow="fold"), padding=(0, 2))
        for row in rows:
            grid.add_row(*row)
        if rows:
            out.print(Panel(grid, title=_word(title), title_align="left", border_style="dim"))
    for paragraph in _help(command.epilog):
        out.print(Padding(paragraph, (1, 1, 0, 1), expand=False))
