"""The lives that `--lives` adds to the table."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path

from statute.errors import InputError
from statute.evaluate.warnings import warnings_for
from statute.language import say
from statute.ledger import Ledger, read_ledgers
from statute.ledger.read import read_rows
from statute.versions import Version
from statute_cli.terminal import warn

MOST_LIVES, MOST_ROWS = 50, 50_000


def own_ledgers(path: Path, warn: Callable[[str], None]) -> list[Ledger]:
    """The people in a file, which must be few."""
    ids = [id for id, _ in islice(read_rows(path), MOST_ROWS + 1)] if path.is_file() else []
    lives = [] if len(ids) > MOST_ROWS else read_ledgers(path, warn)
    if not 0 < len(lives) <= MOST_LIVES:
        raise InputError(
            str(path),
            say(
                f"has more than {MOST_LIVES} people or {MOST_ROWS:,} rows.",
                f"{MOST_LIVES}人または{MOST_ROWS:,}行を超えています。",
            ),
            say(
                "Keep the few for the table; `statute diff --population` takes any number.",
                "表に載せる人だけにしてください。多人数は `statute diff --population` で比べられます。",
            ),
        )
    return lives


def own_lives(path: Path | None, law: Version) -> list[Ledger]:
    lives = own_ledgers(path, warn) if path else []
    for message in (each for life in lives for each in warnings_for(law, life)):
        warn(message)
    return lives
