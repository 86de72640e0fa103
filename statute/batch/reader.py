"""A ledger file of any size and row order as chunks of lives, in order of first mention."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from statute.batch.checks import checked_lives
from statute.batch.lives import Lives
from statute.batch.scan import Scan
from statute.language import say
from statute.ledger import read_ledgers
from statute.tables.problems import WARNINGS_OF_A_KIND, Problems, Warn
from statute.tables.spill import Spill, joined, partitioned, spill

CHUNK_ROWS = 1 << 18
PILE_ROWS = 1 << 20
# People are put back in order by the stretch of this many lines that first mentions them.
STRETCH = 1 << 10

Progress = Callable[[int, int | None], None]


@dataclass(frozen=True)
class Population:
    """`chunks` can be gone through once. A person whose rows disagree raises InputError there."""

    people: int
    chunks: Iterator[Lives]


class _Counted(Problems):
    unshown = 0

    def warn(self, place: str, message: str, kind: str = "") -> None:
        super().warn(place, message, kind)
        self.unshown += bool(kind) and self._kinds[kind] > WARNINGS_OF_A_KIND


@contextmanager
def open_population(
    path: Path | str,
    warn: Warn | None = None,
    progress: Progress | None = None,
    chunk_rows: int | None = None,
) -> Iterator[Population]:
    """Reads and checks every row into temporary files. `progress` is told the rows read."""
    problems = _Counted(warn)
    scan = Scan(Path(path), problems)
    with ExitStack() as stack:
        rows, heads = stack.enter_context(spill()), stack.enter_context(spill())
        last = None
        for frame in filter(len, scan):
            rows.append(frame)
            ids = frame["id"].rle().struct.field("value")
            heads.append(ids.slice(int(ids[0] == last)).hash().to_frame("hash"))
            last = ids[-1]
            if progress:
                progress(rows.rows, None)
        if not rows.rows:
            read_ledgers(path)
        if _repeats(heads):
            people, frames = _regrouped(rows, stack.enter_context(spill()))
        else:
            people, frames = heads.rows, iter(rows)
        whole = _whole_people(frames, chunk_rows or CHUNK_ROWS)
        chunks = (checked_lives(each, scan.source, problems) for each in whole)
        yield Population(people, chunks)
    if warn and problems.unshown:
        warn(
            say(
                f"{scan.source}: {problems.unshown:,} more warnings like those above.",
                f"{scan.source}: 上と同種の警告がほかに{problems.unshown:,}件あります。",
            )
        )


def _repeats(heads: Spill) -> bool:
    """Whether an id may start two runs of rows. A false alarm costs only time."""
    piles = heads.rows // PILE_ROWS + 1
    hashes = partitioned(
        joined(heads, PILE_ROWS), piles, lambda each: each["hash"].to_numpy() % piles
    )
    return any(pile["hash"].n_unique() < len(pile) for pile in hashes)


def _regrouped(rows: Spill, dated: Spill) -> tuple[int, Iterator[pl.DataFrame]]:
    """Deals rows by id to learn each person's first line, and then by that line."""
    piles = rows.rows // PILE_ROWS + 1
    people, weights = 0, np.zeros(0, np.int64)
    for pile in partitioned(
        joined(rows, PILE_ROWS), piles, lambda f: f["id"].hash().to_numpy() % piles
    ):
        pile = pile.with_columns(first=pl.col("line").min().over("id"))
        dated.append(pile)
        people += pile["first"].n_unique()
        more = np.bincount(pile["first"].to_numpy() // STRETCH, minlength=len(weights))
        more[: len(weights)] += weights
        weights = more
    place = (np.cumsum(weights) - weights) // PILE_ROWS
    in_order = partitioned(dated, piles, lambda each: place[each["first"].to_numpy() // STRETCH])
    return people, (pile.sort("first", "line").drop("first") for pile in in_order)


def _whole_people(frames: Iterable[pl.DataFrame], rows: int) -> Iterator[pl.DataFrame]:
    """Chunks of about that many rows, cut between people."""
    held: list[pl.DataFrame] = []
    slices = (piece for frame in frames for piece in frame.iter_slices(rows // 4 + 1))
    for frame in joined(slices, rows):
        open_rows = frame["id"].rle().struct.field("len")[-1]
        if open_rows < len(frame) or (held and held[-1]["id"][-1] != frame["id"][-1]):
            yield pl.concat([*held, frame.head(len(frame) - open_rows)])
            held = []
        held.append(frame.tail(open_rows))
    if held:
        yield pl.concat(held)
