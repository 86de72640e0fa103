"""Whole commands on real amendments, and a diff of every figure moved each way.

Each runs cold: no cache and no saved ledger. They need the files of ../shared/amendments only for
those rows. STATUTE_BEFORE may name a checkout of an earlier commit, to run the diffs beside it.
"""

import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil
import pytest

from properties.amendments import ADJACENT
from statute.drafts import base_of, load_version
from statute.impact.summary import compared, state_cost
from statute.versions import VERSIONS, Current
from tests.benchmarks.one_figure import one_figure_files

ROOT = Path(__file__).parents[2]
AMENDMENTS = sorted((ROOT.parent / "shared/amendments").glob("*.[yp]*"))
EXAMPLES = sorted((ROOT / "examples").glob("*.[yp]*"))
GALLERY = sorted((ROOT / "examples/gallery").glob("*.yaml"))
# A command that takes longer counts as unfinished.
PATIENCE, EARLIER_PATIENCE, ONE_FIGURE_PATIENCE = 100, 60, 30


def cold(*arguments, checkout=ROOT, patience=PATIENCE):
    """The exit code, the JSON, the seconds and the most memory of all its processes, in MiB."""
    command = [sys.executable, "-m", "statute_cli", *map(str, arguments), "--no-cache"]
    started, memory = time.monotonic(), 0
    run = psutil.Popen(
        [*command, "--format", "json"],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout)},
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    while time.monotonic() - started < patience:
        with suppress(psutil.Error):
            memory = max(memory, sum(p.memory_info().rss for p in [run, *run.children()]))
        with suppress(subprocess.TimeoutExpired):
            out, _ = run.communicate(timeout=0.5)
            return (
                run.returncode,
                json.loads(out or "null"),
                time.monotonic() - started,
                memory >> 20,
            )
    for process in [*run.children(), run]:
        process.kill()
    return None, None, patience, memory >> 20


def crashed(code, found):
    """Whether a command ended by itself with no result. One that is undecided or slow is a miss."""
    return code is not None and (found is None or code not in (0, 1, 3))


def record_share(ratios, work, outcomes, target):
    """Report the percentage of `outcomes` that are true."""
    counted = f"{sum(outcomes)} of {len(outcomes)}"
    ratios.record(work, counted, 100 * sum(outcomes) / len(outcomes), target, unit="%")


def pairs():
    drafts = {path.stem: path for path in [*AMENDMENTS, *EXAMPLES]}
    drafts |= {f"gallery/{path.stem}": path for path in GALLERY}
    for name, path in drafts.items():
        base = base_of(load_version(path)).name
        yield name, (base if base in VERSIONS else drafts[base], path)
    yield from ((f"{old} to {new}", (old, new)) for old, new in ADJACENT)


def test_every_amendment_and_every_adjacent_pair(ratios, capsys):
    earlier = os.environ.get("STATUTE_BEFORE")
    before, seconds, decided, failed = {}, {}, [], []
    for name, pair in pairs():
        code, found, seconds[name], memory = cold("diff", *pair)
        bounds = found["bounds"]["老齢基礎年金額"].values() if found else ()
        line = f"{name}: exit {code}, {seconds[name]:.1f} s, {memory} MiB, gain and loss "
        line += ", ".join(f"{each['found']} (at most {each['at_most']})" for each in bounds)
        decided.append(code == 0)
        if crashed(code, found):
            failed.append(name)
        if earlier:
            code, _, took, _ = cold("diff", *pair, checkout=earlier, patience=EARLIER_PATIENCE)
            line += f"; before: exit {code}, {took:.1f} s"
            before |= {name: took} if code == 0 else {}
        with capsys.disabled():
            print(line)
    with capsys.disabled():
        print(f"diff: median {median(seconds.values()):.1f} s, most {max(seconds.values()):.1f} s")
        if before:
            share = sum(map(seconds.get, before)) / sum(before.values())
            print(f"the {len(before)} that the earlier commit finished: {share:.2f} of its time")
        elif earlier:
            print("the earlier commit finished none")
    record_share(ratios, "Diffs wholly decided", decided, 100)
    assert not failed


@pytest.mark.skipif(not AMENDMENTS, reason="../shared/amendments is absent")
def test_every_claim_of_every_amendment(ratios, capsys):
    seconds, decided, failed = [], [], []
    for path in AMENDMENTS:
        code, found, took, _ = cold("check", path)
        seconds.append(took)
        if crashed(code, found):
            failed.append(path.stem)
        decided.append(bool(found) and all(c["verdict"] != "undecided" for c in found["claims"]))
        with capsys.disabled():
            print(f"check {path.stem}: exit {code}, {took:.1f} s")
    with capsys.disabled():
        print(f"check: median {median(seconds):.1f} s")
    record_share(ratios, "Checks with every claim decided", decided, 100)
    assert not failed


def test_every_figure_moved_up_and_down(ratios, capsys, tmp_path):
    decided, failed = [], []
    for path in one_figure_files(tmp_path):
        code, found, took, memory = cold("diff", "current", path, patience=ONE_FIGURE_PATIENCE)
        decided.append(code == 0 and memory < 1024)
        if crashed(code, found):
            failed.append(path.stem)
        with capsys.disabled():
            print(f"{path.stem}: exit {code}, {took:.1f} s, {memory} MiB")
    record_share(ratios, "One-figure diffs decided in 30 s and 1 GB", decided, 95)
    assert not failed


def test_every_figure_is_costed_or_says_that_it_is_not(ratios, capsys, tmp_path):
    """It prints each change of net cost over all years, for a reader to judge the sign."""
    law, costed = Current(), []
    for path in one_figure_files(tmp_path):
        name, draft = path.stem, load_version(path)
        costed.append(state_cost(law, draft).costed)
        line = f"{name}: not costed"
        if costed[-1]:
            before, after = compared(law, draft)
            net, state = after.net_cost - before.net_cost, after.state_cost - before.state_cost
            line = f"{name}: net {net.sum() / 1e9:+,.1f}bn, state {state.sum() / 1e9:+,.1f}bn"
        with capsys.disabled():
            print(line, flush=True)
    record_share(ratios, "One-figure drafts costed", costed, 90)
    assert any(costed)
