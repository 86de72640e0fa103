"""Running the command line with Japanese help and usage errors."""

import sys
from typing import Any

import typer

from statute_cli.exit_codes import BAD_INPUT, INTERRUPTED
from statute_cli.japanese.help_page import translate, usage_line
from statute_cli.japanese.usage_errors import in_japanese
from statute_cli.terminal import error

# Typer exports one kind of usage error, and not their base class.
_UsageError: Any = typer.BadParameter.__base__


def run_in_japanese(app: typer.Typer, arguments: list[str], name: str) -> int:
    """Returns the exit code."""
    command = typer.main.get_command(app)
    translate(command)
    try:
        return int(command.main(arguments, prog_name=name, standalone_mode=False) or 0)
    except typer.Abort:
        return INTERRUPTED
    except _UsageError as mistake:
        # A group that is given no arguments has printed its help, and has no message.
        if message := mistake.format_message():
            error(in_japanese(message))
            context = mistake.ctx
            if context:
                print(usage_line(context), file=sys.stderr)
            path = context.command_path if context else name
            print(f"詳しくは `{path} --help --lang ja` で表示できます。", file=sys.stderr)
        return BAD_INPUT
