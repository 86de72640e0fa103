"""`statute serve`: the workbench in a browser."""

from pathlib import Path
from typing import Annotated

import typer

from statute.language import say
from statute_cli.options import Lang
from statute_cli.terminal import language_asked, plain


def serve(
    folder: Annotated[
        Path, typer.Argument(help="The folder of the drafts; it is made if need be.")
    ] = Path(),
    port: Annotated[int, typer.Option(help="A free one by default.", min=0, max=65535)] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    shortcut: Annotated[
        bool,
        typer.Option(
            "--shortcut", help="Put a file on the desktop that starts it by double-click."
        ),
    ] = False,
    lang: Lang = None,
) -> None:
    """Open the workbench, in which drafts are written and read in a browser.

    Its first line is the address to open. It runs until Ctrl-C.
    """
    language = language_asked() or "ja"
    if shortcut:
        from statute_web.shortcut import write_shortcut

        written = write_shortcut(folder, language)
        print(plain(say(f"Wrote {written}", f"{written} を作成しました")))
        return
    from statute_web.server import run_server

    run_server(folder, port, language, open_browser=not no_browser)


def register(app: typer.Typer) -> None:
    app.command()(serve)
