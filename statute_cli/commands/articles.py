"""`statute articles`: which articles of the Act are modelled."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import Phrase, say
from statute_cli.options import Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, print_json

if TYPE_CHECKING:
    from statute.versions.articles import Article

STATUSES = {
    "modelled": Phrase("modelled", "対象"),
    "partly": Phrase("partly", "一部"),
    "not": Phrase("not", "対象外"),
}
HEADINGS = (
    Phrase("Article", "条"),
    Phrase("Subject", "内容"),
    Phrase("Status", "モデル"),
    Phrase("Left out", "対象外の部分"),
    Phrase("Rules", "規定"),
)
RULES_SHOWN = 3
PAGE = """# Articles

Which articles of the National Pension Act the rules cover. `statute articles --markdown` writes
this page from the citations in the rules; `--format json` lists every rule of each article.
Supplementary provisions are listed only where they bear on a result. `statute eval` warns of only
some of what is left out: see [versions.md](versions.md#warnings).
"""


def register(app: typer.Typer) -> None:
    app.command("articles")(list_articles)


@with_option_sets
def list_articles(
    *,
    markdown: Annotated[
        bool, typer.Option("--markdown", help="Print docs/reference/articles.md.")
    ] = False,
    printing: Printing,
) -> None:
    """List the articles of the Act: modelled, partly modelled, or not."""
    from statute.versions.articles import articles

    found = articles()
    tally = Counter(each.status for each in found)
    summary = say(
        f"Rows: {tally['modelled']} modelled, {tally['partly']} partly, {tally['not']} not.",
        f"対象{tally['modelled']}件、一部{tally['partly']}件、対象外{tally['not']}件。",
    )
    if printing.as_json:
        print_json(
            [
                each._asdict() | {"subject": str(each.subject), "gap": each.gap and str(each.gap)}
                for each in found
            ]
        )
    elif markdown:
        rows = [[str(each) for each in HEADINGS], ["---"] * len(HEADINGS), *map(_cells, found)]
        print(PAGE, summary, "", *(f"| {' | '.join(row)} |" for row in rows), sep="\n")
    else:
        from statute_cli.views.layout import new_table

        table = new_table(*map(str, HEADINGS[:-1]), margin=True)
        for each in found:
            table.add_row(*_cells(each)[:-1])
        console().print(table, summary, sep="\n")


def _cells(article: "Article") -> list[str]:
    rules = ", ".join(article.rules[:RULES_SHOWN]) + (", …" if article.rules[RULES_SHOWN:] else "")
    status = STATUSES[article.status]
    return [article.number, str(article.subject), str(status), str(article.gap or ""), rules]
