"""The work that the evaluation benchmarks time. As a program, it runs one engine on saved lives."""

import subprocess
import sys
from pathlib import Path

import numpy as np

AMOUNT = "老齢基礎年金額"
YEAR = 2026
COLUMNS = ("offsets", "fact", "start", "end", "value")
# Born on 1985-05-02, covered from May 2005 to April 2045.
BIRTH_MONTH = (1985 - 1900) * 12 + 4
COVER = (32 * (BIRTH_MONTH + 240), 32 * (BIRTH_MONTH + 720))
_UNCUT = ("生年月日", "老齢基礎年金請求日", "支給繰下げ申出日", "日本国籍を有しない")


def lives_of(columns):
    import polars as pl

    from statute.batch import Lives

    ids = pl.int_range(len(columns["offsets"]) - 1, eager=True).cast(pl.String)
    return Lives(ids, *(columns[name] for name in COLUMNS))


def cohort(people):
    """The synthetic population, moved to one birthday and cut to ages 20 to 59, in columns."""
    from statute.batch.lives import CODES
    from statute.impact.population import synthetic_lives
    from statute.logic.calendar import NEVER

    parts = []
    for lives in synthetic_lives(people, seed=1, ages=range(37, 38)):
        rows = np.diff(lives.offsets)
        # The month in which an age is reached is the one before, for those born on a first.
        shift = np.repeat(32 * (BIRTH_MONTH - ((lives.births - 1) >> 5)), rows)
        uncut = np.isin(lives.fact, [CODES[key] for key in _UNCUT])
        start, end = (np.clip(days + shift, *COVER) for days in (lives.start, lives.end))
        start, end = np.where(uncut, lives.start + shift, start), np.where(uncut, NEVER, end)
        start[np.isin(lives.fact, [CODES["生年月日"], CODES["日本国籍を有しない"]])] = (
            32 * BIRTH_MONTH + 1
        )
        resident = (lives.fact == CODES["日本国内に住所を有する"]) & (start < end)
        start[resident & (start == COVER[0])] = 32 * BIRTH_MONTH + 1
        end[resident & (end == COVER[1])] = NEVER
        kept = start < end
        counts = np.add.reduceat(kept, lives.offsets[:-1], dtype=np.int64)
        parts.append((counts, lives.fact[kept], start[kept], end[kept], lives.value[kept]))
    counts, fact, start, end, value = map(np.concatenate, zip(*parts, strict=True))
    offsets = np.concatenate([[0], counts.cumsum()])
    columns = offsets, fact, start.astype(np.int32), end.astype(np.int32), value
    return dict(zip(COLUMNS, columns, strict=True)) | {"keys": list(CODES)}


def our_amounts(law, columns):
    from statute.batch import evaluate_many

    return evaluate_many(law, lives_of(columns), [AMOUNT])[AMOUNT].raw


def peak_bytes(*arguments):
    """The peak resident memory of `python ARGUMENTS`, started from a process that holds nothing."""
    parent = (
        "import resource, subprocess, sys;"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-c", parent, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert done.returncode == 0, done.stderr
    return int(done.stdout) * (1 if sys.platform == "darwin" else 1024)


def main(engine, path):
    columns = dict(np.load(path))
    columns["keys"] = columns["keys"].tolist()
    if engine == "openfisca":
        from tests.benchmarks import openfisca_model

        openfisca_model.amounts(openfisca_model.inputs_of(**columns))
    else:
        from statute.versions import Current

        our_amounts(Current(YEAR), columns)


if __name__ == "__main__":
    main(*sys.argv[1:])
