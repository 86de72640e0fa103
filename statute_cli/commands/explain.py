"""`statute explain`: why a person has one result."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute_cli.laws import law_to_evaluate
from statute_cli.options import LawOption, Printing, Year
from statute_cli.options.one_person import LedgerFile, PersonId, person_of
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json, warn

if TYPE_CHECKING:
    from statute.evaluate.explain import Explanation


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
    from statute.evaluate.explain import explain as explanation_of
    from statute.evaluate.warnings import warnings_for
    from statute.ledger import read_ledgers
    from statute.negative import refuse_negative_on
    from statute_cli.views.explanation import print_tree

    rules = law_to_evaluate(law, year)
    life = person_of(read_ledgers(ledger, warn=warn), person, ledger)
    refuse_negative_on(rules, life)
    found = explanation_of(rules, life, provision)
    for message in warnings_for(rules, life):
        warn(message)
    if printing.as_json:
        print_json(_stored(found))
    else:
        print_tree(rules, life, found, depth)


def _stored(found: "Explanation") -> dict[str, Any]:
    from statute.evaluate import to_json
    from statute_cli.views.figure_words import stored_cohorts

    return {
        **{key: value for key, value in vars(found).items() if key != "reading"},
        "value": to_json(found.value),
        "parts": [*map(_stored, found.parts)],
        **stored_cohorts(found.reading.step if found.reading else None),
    }


def register(app: typer.Typer) -> None:
    app.command()(explain)
