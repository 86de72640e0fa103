"""`statute bill`: a draft as a 改め文 and a 新旧対照表, from the user's own text of the Act."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.laws import load_law
from statute_cli.options import Printing, Year
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, warn

if TYPE_CHECKING:
    from statute.bill import Bill

SUFFIXES = (".txt", ".html", ".htm", ".docx")


def register(app: typer.Typer) -> None:
    app.command()(bill)


def _check_output(output: Path) -> None:
    remedy = say(
        "Name one such as bill.txt, bill.html or bill.docx.",
        "bill.txt、bill.html、bill.docx のように指定してください。",
    )
    if output.suffix.lower() not in SUFFIXES:
        cause = say(
            "is not the name of a text, HTML or Word file.",
            "テキスト、HTML、Word のファイルの名前ではありません。",
        )
        raise InputError(str(output), cause, remedy)


def _rendered(written: "Bill", suffix: str) -> str | bytes:
    from statute_cli.views.bill import as_html, as_text

    if suffix == ".docx":
        from statute_cli.views.bill_word import as_word

        return as_word(written)
    return as_text(written) if suffix == ".txt" else as_html(written)


@with_option_sets
def bill(
    *,
    draft: Annotated[str, typer.Argument(help="A draft file.", show_default=False)],
    text: Annotated[
        Path, typer.Option("--text", help="The Act as the base has it, in e-Gov's XML or JSON.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A .txt, .html or .docx file to write."),
        Access.WRITE,
    ] = None,
    year: Year = None,
    printing: Printing,
) -> None:
    """Write a draft's 改め文, 附則 and 新旧対照表 in the Act's own words."""
    from statute.bill import write_bill
    from statute.files import write_atomically
    from statute_cli.views.bill import as_json, as_text

    if output:
        _check_output(output)
    written = write_bill(load_law(draft, year), text)
    if output:
        write_atomically(output, _rendered(written, output.suffix.lower()))
    if printing.as_json:
        print_json(as_json(written) | ({"output": str(output)} if output else {}))
    elif output:
        print(plain(say(f"Wrote {output}", f"{output} を作成しました")))
    else:
        print(as_text(written), end="")
    for note in written.notes if output or printing.as_json else ():
        warn(note)
    if places := len({each.place for each in written.by_hand}):
        warn(
            say(
                f"the bill is not complete. Places to word by hand: {places}.",
                f"法律案は未完成です。手作業で書く箇所が{places}か所あります。",
            )
        )
