"""The work that the evaluation benchmarks time. As a program, it times an engine's first call."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from tests.benchmarks.timing import seconds

AMOUNT = "老齢基礎年金額"
YEAR = 2026
COLUMNS = ("offsets", "fact", "start", "end", "value")
# Born on 1985-05-02, covered from May 2005 to April 2045.
BIRTH_MONTH = (1985 - 1900) * 12 + 4
COVER = (32 * (BIRTH_MONTH + 240), 32 * (BIRTH_MONTH + 720))
AT_65 = 32 * (BIRTH_MONTH + 780)
_UNCUT = ("生年月日", "老齢基礎年金請求日", "支給繰下げ申出日", "日本国籍を有しない")
# How the facts begin that the OpenFisca model has no rules for: households, and paying late.
_NOT_IN_OPENFISCA = (
    *("婚姻日", "離婚日", "女性", "第二号被保険者の配偶者", "死亡日", "初診日", "出産予定月"),
    *("障害", "配偶者", "子", "生計を同じく", "世帯主", "扶養親族等の数", "ひとり親"),
    *("追納", "納付までの月数", "脱退一時金請求日"),
)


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

    left_out = [code for key, code in CODES.items() if key.startswith(_NOT_IN_OPENFISCA)]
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
        life = np.repeat(np.arange(len(rows)), rows)
        kept = (start < end) & ~np.isin(lives.fact, left_out)
        # OpenFisca's side has no late claim but a deferral.
        kept &= (lives.fact != CODES["老齢基礎年金請求日"]) | (start < AT_65)
        # It has no households, so a dependant's rows say that the spouse is employed.
        own = np.flatnonzero(kept)
        again = own[lives.fact[own] == CODES["主に第二号被保険者の収入により生計維持"]]
        fact = np.concatenate(
            [lives.fact[own], np.full(len(again), CODES["第二号被保険者の配偶者"])]
        )
        at = np.concatenate([own, again])
        life = life[at]
        order = np.lexsort((start[at], fact, life))
        at, counts = at[order], np.bincount(life, minlength=len(rows))
        parts.append((counts, fact[order].astype(np.uint8), start[at], end[at], lives.value[at]))
    counts, fact, start, end, value = map(np.concatenate, zip(*parts, strict=True))
    offsets = np.concatenate([[0], counts.cumsum()])
    columns = offsets, fact, start.astype(np.int32), end.astype(np.int32), value
    return dict(zip(COLUMNS, columns, strict=True))


def our_amounts(law, lives):
    from statute.batch import evaluate_many

    # A copy has not yet been searched for its facts.
    return evaluate_many(law, replace(lives), [AMOUNT])[AMOUNT].raw


def fresh_process(*arguments):
    """What `python ARGUMENTS` prints, and its peak resident bytes. Its parent holds nothing."""
    parent = (
        "import resource, subprocess, sys;"
        "subprocess.run(sys.argv[1:], check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-c", parent, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert done.returncode == 0, done.stderr
    printed, _, peak = done.stdout.rstrip().rpartition("\n")
    return printed, int(peak) * (1 if sys.platform == "darwin" else 1024)


def our_first_call(engine, columns):
    from statute.evaluate import evaluate
    from statute.versions import Current

    lives = lives_of(columns)
    if engine == "single":
        ledger = lives.ledger(0)
        return seconds(lambda: evaluate(Current(YEAR), ledger, [AMOUNT]))
    return seconds(lambda: our_amounts(Current(YEAR), lives))


def their_first_call(engine, inputs):
    from tests.benchmarks import openfisca_model as model

    building = seconds(model.system)
    return building + seconds(model.amounts, model.simulation_of(inputs, engine == "dropping"))


def main(engine, path):
    """Each engine loads its own inputs, ready made."""
    first_call = our_first_call if engine in ("single", "batch") else their_first_call
    print(first_call(engine, dict(np.load(path))))


if __name__ == "__main__":
    main(*sys.argv[1:])
