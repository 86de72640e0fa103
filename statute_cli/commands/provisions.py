"""`statute provisions`: what a draft can change, and what an intent can name."""

from functools import cache
from textwrap import indent
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.language import Phrase, say
from statute_cli.options import LawOption, Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json

if TYPE_CHECKING:
    from statute.logic import Expr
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
        "Provisions: an intent can name these, and `rules` can reword them",
        "規定（intent で指定でき、rules で改められる）",
    ),
    "facts": Phrase("Facts: a condition can use these", "事実（条件の中で使える）"),
}
_RULES_TITLE = Phrase(
    "Expressions: copy one under `rules`, and edit it", "規定の式（rules の下に写して改められる）"
)
_RULES_HINT = Phrase(
    "To see a provision's expression, name it: `statute provisions 第三号被保険者`.",
    "規定の式は、「第三号被保険者」のように語を付けて実行すると表示します。",
)
_SEARCHED = ("name", "citation", "meaning")
_COLUMNS = {
    "name": Phrase("Name", "名前"),
    "value": Phrase("Latest value", "最新の値"),
    "unit": Phrase("Unit", "単位"),
    "type": Phrase("Type", "型"),
    "citation": Phrase("Article", "条文"),
    "meaning": Phrase("Meaning", "意味"),
}


def register(app: typer.Typer) -> None:
    app.command()(provisions)


@with_option_sets
def provisions(
    *,
    word: Annotated[
        str,
        typer.Argument(
            help="Only those whose name, article or meaning has this, with each rule's expression."
        ),
    ] = "",
    version: LawOption = "current",
    printing: Printing,
) -> None:
    """List the figures and provisions that a draft can change, and the facts of a ledger."""
    from statute.drafts import load_version
    from statute.drafts.rule_text import rule_text
    from statute.errors import InputError
    from statute.names import in_kanji
    from statute.other_acts import remedy_for
    from statute.text import normalise

    law, wanted = load_version(version), normalise(word).lower()
    everything = _catalogue(law)

    def matches(*forms: dict[str, Any]) -> bool:
        texts = [row.get(key, "").lower() for row in forms for key in _SEARCHED]
        return any(wanted in text or in_kanji(wanted) in text for text in texts)

    found: dict[str, list[dict[str, Any]]] = {section: [] for section in everything}
    for section, rows in everything.items():
        for row in rows:
            # JSON is the same in either language, and so is what a word finds in it.
            shown = row if printing.as_json else _in_words(law, section, row)
            if matches(row, shown) and shown not in found[section]:
                found[section].append(shown)
    if printing.as_json:
        for row in found["provisions"]:
            row["rule"] = " ".join(rule_text(law, row["name"]).split())
        print_json(found)
    elif any(found.values()):
        _print(found)
        if not wanted:
            console().print(str(_RULES_HINT))
        elif found["provisions"]:
            _print_rules({row["name"]: rule_text(law, row["name"]) for row in found["provisions"]})
    else:
        names = (row["name"] for rows in everything.values() for row in rows)
        hint = say("Leave it out to see them all.", "省略するとすべて表示します。")
        cause = say("matches nothing.", "に当たるものはありません。")
        raise InputError(word, cause, remedy_for(wanted, names, hint))


@cache
def _facts() -> dict[str, "Expr"]:
    """By the name that a condition uses; a child's, by its name in the ledger."""
    from statute.ledger import facts as terms
    from statute.ledger.vocabulary import Household
    from statute.logic import Expr

    written: dict[str, Expr] = {}
    for name, term in vars(terms).items():
        if isinstance(term, Household):
            written |= {f"{name}.{person}": each for person, each in term._asdict().items()}
        elif isinstance(term, Expr):
            written[name] = term
    return written | {term.node.data: term for child in terms.子 for term in child}


def _catalogue(law: "Version") -> dict[str, list[dict[str, Any]]]:
    from statute.evaluate import to_json
    from statute.ledger import FACTS
    from statute_cli.views.figure_words import stored_cohorts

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
                    | stored_cohorts(step)
                    for index, step in enumerate(figure.steps)
                ],
                **stored_cohorts(figure.steps[-1]),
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
            for name, term in _facts().items()
        ],
    }


def _in_words(law: "Version", section: str, row: dict[str, Any]) -> dict[str, Any]:
    """The row as the table has it. Every child's row of one fact comes out the same."""
    from statute.ledger import FACTS
    from statute.ledger.vocabulary import CHILDREN
    from statute_cli.japanese.meanings import meaning, source_text
    from statute_cli.views.figure_words import bare_value, schedule

    name, cells = row["name"], {key: row[key] for key in _COLUMNS if key in row}
    for key in cells.keys() & {"unit", "type"}:
        cells[key] = say(row[key], _WORDS.get(row[key], row[key]))
    if section == "facts":
        fact = FACTS[_facts()[name].node.data]
        cells["meaning"] = meaning("fact", fact.name, fact.meaning)
        if fact.person in CHILDREN:
            cells["name"] = f"{CHILDREN[0]}…{CHILDREN[-1]}.{fact.name}"
        return cells
    cells["citation"] = source_text(row["citation"])
    cells["meaning"] = meaning(section.removesuffix("s"), name, row["meaning"])
    if section == "figures":
        figure = law.figures()[name]
        step = figure.steps[-1]
        cells["value"] = bare_value(figure.unit, step.value)
        if step.cohorts:
            cells["value"] = say("by birth", "生年月日別")
            cells["meaning"] = "\n".join([cells["meaning"], *schedule(figure.unit, step)])
    return cells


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
            table.add_row(*(plain(row[key]) for key in keys))
        screen.print(str(_TITLES[section]), style="bold")
        screen.print(table)
        screen.print()


def _print_rules(texts: dict[str, str]) -> None:
    """As the entries of `rules` in a YAML draft. The terminal may wrap a line, but never cuts it."""
    screen = console()
    screen.print(str(_RULES_TITLE), style="bold")
    for name, text in texts.items():
        entry = f"{name}: |\n{indent(text, '  ')}" if "\n" in text else f"{name}: {text}"
        screen.print(indent(entry, "  "), soft_wrap=True)
