"""`statute bill` and `statute amend`: a 改め文 from a draft, or from two texts of a law."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import say
from statute_cli.laws import load_law
from statute_cli.options import Printing, Year
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, warn
from statute_cli.views.bill import check_output

if TYPE_CHECKING:
    from statute_cli.views.bill.document import Document

Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", help="A .txt, .html or .docx file to write."),
    Access.WRITE,
]
Text = Annotated[Path, typer.Argument(help="A law in e-Gov's XML or JSON.", show_default=False)]


def register(app: typer.Typer) -> None:
    app.command()(amend)
    app.command()(bill)


def _deliver(
    document: "Document", found: dict[str, object], output: Path | None, printing: Printing
) -> None:
    from statute.files import write_atomically
    from statute_cli.views.bill.printing import as_text, rendered

    if output:
        write_atomically(output, rendered(document, output.suffix))
    if printing.as_json:
        print_json(found | ({"output": str(output)} if output else {}))
    elif output:
        print(plain(say(f"Wrote {output}", f"{output} を作成しました")))
    else:
        print(as_text(document), end="")


@with_option_sets
def bill(
    *,
    draft: Annotated[str, typer.Argument(help="A draft file.", show_default=False)],
    text: Annotated[
        list[Path],
        typer.Option(
            "--text",
            help="The Act as the base has it, in e-Gov's XML or JSON. Again for its Order or "
            "another law.",
        ),
    ],
    output: Output = None,
    no_cost: Annotated[
        bool, typer.Option("--no-cost", help="Leave out the statement of cost, and its estimate.")
    ] = False,
    estimates: EstimateOptions,
    year: Year = None,
    printing: Printing,
) -> None:
    """Write a draft's bill, with its 経過措置, 要綱 and 新旧対照表, in the Act's own words."""
    from statute.bill import write_bill
    from statute.bill.by_hand import NO_ORDER, NO_OTHER_LAW
    from statute_cli.views.bill.contents import as_json, of_bill, warnings_about

    check_output(output)
    written = write_bill(load_law(draft, year), *text)
    cost = None if no_cost else estimates.of_bill(written)
    _deliver(of_bill(written, cost), as_json(written, cost), output, printing)
    for note in warnings_about(written) if output or printing.as_json else ():
        warn(note)
    if any(each.reason in (NO_ORDER, NO_OTHER_LAW) for each in written.by_hand):
        warn(
            say(
                "another law must be amended too. Give its file with another --text.",
                "他の法令も改める必要があります。そのファイルを --text で重ねて指定してください。",
            )
        )
    if places := len({each.place for each in written.by_hand}):
        warn(
            say(
                f"the bill is not complete. Places to word by hand: {places}.",
                f"法律案は未完成です。手作業で書く箇所が{places}か所あります。",
            )
        )


@with_option_sets
def amend(*, old: Text, new: Text, output: Output = None, printing: Printing) -> None:
    """Write the 改め文 and 新旧対照表 that turn one text of any law into another."""
    from statute import amending
    from statute_cli.views.bill.document import of_amendment

    check_output(output)
    found = amending.amend(old, new)
    keys = {key: getattr(found, key) for key in ("opening", "instructions", "by_hand")}
    _deliver(of_amendment(found), keys, output, printing)
    if found.by_hand:
        places = "、".join(found.by_hand)
        warn(say(f"to be worded by hand: {places}.", f"手作業で書く箇所があります：{places}。"))
