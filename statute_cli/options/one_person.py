"""What the commands about one life share: choosing the person, and writing yen."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError, nearest
from statute.language import say

if TYPE_CHECKING:
    from statute.ledger import Ledger

LedgerFile = Annotated[Path, typer.Argument(help="CSV, TSV, xlsx or Parquet.", show_default=False)]
PersonId = Annotated[str | None, typer.Option("--id", help="Whom, if the file has several people.")]
IDS_SHOWN = 5


def person_of(people: list["Ledger"], id: str | None, path: Path) -> "Ledger":
    found = [each for each in people if id in (None, each.id)]
    if len(found) == 1:
        return found[0]
    ids = [each.id for each in people]
    some = ", ".join(ids[:IDS_SHOWN]) + (", …" if ids[IDS_SHOWN:] else "")
    remedy = say(f"Choose one with --id: {some}.", f"--id で選んでください: {some}")
    if id is None:
        cause = say(f"holds {len(people):,} people.", f"{len(people):,}人分の原簿です。")
        raise InputError(str(path), cause, remedy)
    cause = say(f"has nobody with the id {id}.", f"番号 {id} の人はいません。")
    raise InputError(str(path), cause, nearest(id, ids[:10_000], remedy))


def yen(amount: int | None) -> str:
    return say("unknown", "不明") if amount is None else f"{amount:,}"
