"""`statute explain`: why a person has one result."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.language import say
from statute_cli.options import LawOption, Printing, Year
from statute_cli.options.one_person import LedgerFile, PersonId, person_of
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json, warn

if TYPE_CHECKING:
    from rich.text import Text
    from rich.tree import Tree

    from statute.evaluate.explain import Explanation
    from statute.versions import Version


@with_option_sets
def explain(
    *,
    ledger: LedgerFile,
    provision: Annotated[str, typer.Argument(help="The result to explain.")] = "老齢基礎年金額",
    law: LawOption = "current",
    person: PersonId = None,
    depth: Annotated[int, typer.Option(help="Levels to print; JSON has them all.", min=1)] = 4,
    year: Year = None,
    printing: Printing,
) -> None:
    """Show the provisions, citations and values behind one result."""
    from rich.tree import Tree

    from statute.drafts import load_version
    from statute.evaluate.explain import explain as explanation_of
    from statute.evaluate.warnings import warnings_for
    from statute.ledger import read_ledgers

    rules = load_version(law, year)
    life = person_of(read_ledgers(ledger, warn=warn), person, ledger)
    found = explanation_of(rules, life, provision)
    for message in warnings_for(rules, life):
        warn(message)
    if printing.as_json:
        print_json(_stored(found))
        return
    tree = Tree(_line(rules, found))
    _grow(tree, rules, found, depth)
    console().print(tree)


def _stored(found: "Explanation") -> dict[str, Any]:
    from statute.evaluate import to_json

    return {**vars(found), "value": to_json(found.value), "parts": [*map(_stored, found.parts)]}


def _line(law: "Version", found: "Explanation") -> "Text":
    from rich.text import Text

    from statute_cli.views.person import shown

    line = Text(plain(found.name), style="bold" if found.role == "provision" else "")
    value = shown(found.name, found.value).replace("\n", say("; ", "、"))
    line.append(f" = {value}", style="not bold")
    source = found.citation or say("ledger", "原簿")
    figure = law.figures().get(found.name) if found.role == "figure" else None
    if figure and len(figure.steps) > 1:
        # Each dated value of a figure is listed, so say which this is.
        from statute.logic.wording import day_text

        starts = [step.start for step in figure.steps[1:] if step.value == found.value]
        day = day_text(starts[0] if starts else figure.steps[1].start)
        source += (
            say(f", from {day}", f"、{day}から")
            if starts
            else say(f", before {day}", f"、{day}より前")
        )
    line.append(plain(f"  [{source}]"), style="not bold cyan")
    if found.role == "provision" and not found.repeated:
        line.append(plain(say(f"  {found.summary}", "")), style="not bold dim")
    return line


def _grow(tree: "Tree", law: "Version", found: "Explanation", depth: int) -> None:
    if depth == 0:
        return
    for part in found.parts:
        if part.role == "fact" and not part.value:
            continue
        branch = tree.add(_line(law, part))
        # Why something is empty is asked of that provision itself.
        if part.value or not found.value:
            _grow(branch, law, part, depth - 1)


def register(app: typer.Typer) -> None:
    app.command()(explain)
