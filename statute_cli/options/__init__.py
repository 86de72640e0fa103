"""Arguments and options that commands share. Each set of them is declared once: see `sets`."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from statute.language import set_language
from statute_cli.options.paths import Access
from statute_cli.options.sets import OptionSet


class Format(StrEnum):
    text = "text"
    json = "json"


class LanguageChoice(StrEnum):
    en = "en"
    ja = "ja"


def _choose_language(choice: LanguageChoice | None) -> None:
    if choice is not None:
        set_language("ja" if choice == "ja" else "en")


Lang = Annotated[
    LanguageChoice | None,
    typer.Option(
        "--lang",
        callback=_choose_language,
        is_eager=True,
        help="Language; the locale's by default.",
    ),
]
Year = Annotated[
    int | None,
    typer.Option("--year", help="Fiscal year of the published amounts; the latest by default."),
]
Law = Annotated[str, typer.Argument(help="A version's name, or a draft file.", show_default=False)]
LawOption = Annotated[str, typer.Option("--version", help="A version's name, or a draft file.")]
Witnesses = Annotated[
    Path | None, typer.Option("--witnesses", help="Folder for the witness ledgers."), Access.WRITE
]
OwnLives = Annotated[
    Path | None, typer.Option("--lives", help="A ledger of your own lives, to add to the table.")
]


@dataclass(frozen=True)
class Printing(OptionSet):
    format: Annotated[Format, typer.Option("--format", help="json prints JSON alone.")] = (
        Format.text
    )
    lang: Lang = None

    @property
    def as_json(self) -> bool:
        return self.format is Format.json
