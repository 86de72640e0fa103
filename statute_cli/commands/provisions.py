"""`statute provisions`: what a draft can change, and what an intent can name."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.language import Phrase, say
from statute_cli.options import LawOption, Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json

if TYPE_CHECKING:
    from statute.versions import Version

_WORDS = {
    "age": "歳",
    "months": "月",
    "yen": "円",
    "ratio": "割合",
    "date": "日付",
    "days": "日",
    "monthly": "月ごとの数",
    "number": "数",
    "truth": "真偽",
}
_TITLES = {
    "figures": Phrase(
        "Figures: a YAML draft can set these", "数値（YAML の改正案の set で変更できる）"
    ),
    "provisions": Phrase(
        "Provisions: an intent can name these, and a Python draft can change them",
        "規定（intent で指定でき、Python の改正案で変更できる）",
    ),
    "facts": Phrase("Facts: a condition can use these", "事実（条件の中で使える）"),
}
_COLUMNS = {
    "name": Phrase("Name", "名前"),
    "value": Phrase("Latest value", "最新の値"),
    "unit": Phrase("Unit", "単位"),
    "type": Phrase("Type", "型"),
    "citation": Phrase("Article", "条文"),
    "meaning": Phrase("Meaning", "意味（英語）"),
}


def register(app: typer.Typer) -> None:
    app.command()(provisions)


@with_option_sets
def provisions(
    *,
    word: Annotated[
        str, typer.Argument(help="Only those whose name, article or meaning has this.")
    ] = "",
    version: LawOption = "current",
    printing: Printing,
) -> None:
    """List the figures and provisions that a draft can change, and the facts of a ledger."""
    from statute.drafts import load_version
    from statute.errors import InputError, nearest
    from statute.text import normalise

    everything = _catalogue(load_version(version))
    wanted = normalise(word).lower()
    found = {
        section: [
            row
            for row in rows
            if any(wanted in row.get(key, "").lower() for key in ("name", "citation", "meaning"))
        ]
        for section, rows in everything.items()
    }
    if printing.as_json:
        print_json(found)
    elif any(found.values()):
        _print(found)
    else:
        names = (row["name"] for rows in everything.values() for row in rows)
        hint = say("Leave it out to see them all.", "省略するとすべて表示します。")
        cause = say("matches nothing.", "に当たるものはありません。")
        raise InputError(word, cause, nearest(wanted, names, hint))


def _catalogue(law: "Version") -> dict[str, list[dict[str, Any]]]:
    from statute.evaluate import to_json
    from statute.ledger import FACTS
    from statute.ledger import facts as terms
    from statute.ledger.vocabulary import Household
    from statute.logic import Expr

    written: dict[str, Expr] = {}
    for name, term in vars(terms).items():
        if isinstance(term, Household):
            written |= {f"{name}.{person}": each for person, each in term._asdict().items()}
        elif isinstance(term, Expr):
            written[name] = term
    return {
        "figures": [
            {
                "name": name,
                "value": to_json(figure.steps[-1].value),
                "unit": figure.unit.word,
                "citation": figure.citation,
                "meaning": figure.meaning,
                "history": [
                    {"from": str(step.start) if index else None, "value": to_json(step.value)}
                    for index, step in enumerate(figure.steps)
                ],
            }
            for name, figure in law.figures().items()
        ],
        "provisions": [
            {
                "name": name,
                "type": str(law[name].kind),
                "citation": provision.citation,
                "meaning": provision.summary,
                "listed": provision.listed,
            }
            for name, provision in law.provisions().items()
        ],
        "facts": [
            {"name": name, "type": str(term.kind), "meaning": FACTS[term.node.data].meaning}
            for name, term in written.items()
        ],
    }


def _print(found: dict[str, list[dict[str, Any]]]) -> None:
    from statute_cli.views.layout import new_table

    screen = console()
    for section, rows in found.items():
        if not rows:
            continue
        keys = [key for key in _COLUMNS if key in rows[0]]
        table = new_table(*(str(_COLUMNS[key]) for key in keys), ruled=False)
        for key, column in zip(keys, table.columns, strict=True):
            column.no_wrap = key == "name"
            column.max_width = 24 if key == "citation" else None
        for row in rows:
            cells = [str(row[key]) for key in keys]
            table.add_row(*(plain(say(cell, _WORDS.get(cell, cell))) for cell in cells))
        screen.print(str(_TITLES[section]), style="bold")
        screen.print(table)
        screen.print()
