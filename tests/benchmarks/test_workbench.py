"""The workbench in Chromium: from an edit to the typical lives and to the last line, and its memory."""

import os
import subprocess
import sys
import time
from statistics import median

import psutil

from statute.drafts.gallery import gallery
from statute_web.folder import top_value
from tests.web.conftest import PLAIN, browsing, command

EDITS, SETTLING = 200, 50
# A drafter reads one answer before the next edit, and a process gets ready meanwhile.
READING_SECONDS = 6
# Types into a field, and gives the seconds until the result is current and until it is whole.
TIMED_EDIT = """async ([selector, text, whole]) => {
  const field = document.querySelector(selector), result = document.getElementById("result");
  const until = (...statuses) => new Promise(resolve => {
    const watch = new MutationObserver(() => {
      if (statuses.includes(result.dataset.status)) resolve((performance.now() - start) / 1000);
    });
    watch.observe(result, {attributes: true});
  });
  field.focus();
  field.value = text;
  const start = performance.now();
  field.dispatchEvent(new Event("input", {bubbles: true}));
  field.form.requestSubmit();
  const lives = await until("running", "done", "failed");
  return [lives, whole && result.dataset.status === "running" ? await until("done", "failed") : lives];
}"""


def command_seconds(draft, cache):
    base = top_value(draft.read_text("utf-8"), draft.name, "base")
    words = [sys.executable, "-m", "statute_cli", "diff", base, draft, "--lang", "ja"]
    started = time.monotonic()
    subprocess.run(
        words, env=os.environ | {"STATUTE_CACHE": cache}, capture_output=True, check=True
    )
    return time.monotonic() - started


def test_from_an_edit_to_the_answer(ratios, tmp_path, monkeypatch):
    """Each gallery draft replaces the one before. Both sides start with an empty cache, and keep it."""
    monkeypatch.setenv("STATUTE_CACHE", str(tmp_path / "ours"))
    (tmp_path / "a.yaml").write_text(PLAIN, encoding="utf-8")
    lives, against_the_command = [], []
    with command(tmp_path) as (_, address), browsing(address) as page:
        page.goto(page.url + "draft/a.yaml/source")
        page.wait_for_selector("#opening h2")
        for draft in gallery().values():
            time.sleep(READING_SECONDS)
            theirs = command_seconds(draft, str(tmp_path / "theirs"))
            first, last = page.evaluate(TIMED_EDIT, ["textarea", draft.read_text("utf-8"), True])
            assert page.get_attribute("#result", "data-status") == "done"
            assert not page.locator(".mark.undecided").count()
            lives.append(first)
            against_the_command.append(last / theirs)
    work = f"Workbench, {len(lives)} gallery drafts"
    ratios.record(work, "edit to typical lives, median", median(lives), 1, at_most=True, unit=" s")
    ratios.record(work, "the same, slowest", max(lives), unit=" s")
    ratios.record(
        work, "last line, over `diff`'s, median", median(against_the_command), 1, at_most=True
    )
    ratios.record(work, "the same, highest", max(against_the_command))


def test_memory_over_many_edits(ratios, tmp_path):
    """Each edit has a new value, and cancels the run of the one before."""
    (tmp_path / "a.yaml").write_text(PLAIN, encoding="utf-8")
    lives, memory, processes = [], [], []
    with command(tmp_path) as (process, address), browsing(address) as page:
        server = psutil.Process(process.pid)
        page.goto(page.url + "draft/a.yaml/article?name=27条")
        page.wait_for_selector("#opening h2")
        for number in range(1, EDITS + 1):
            edit = ["#figure-満額の基準額 [name=value]", f"{780_900 + 100 * number}円", False]
            lives.append(page.evaluate(TIMED_EDIT, edit)[0])
            memory.append(server.memory_info().rss / 2**20)
            processes.append(len(server.children(recursive=True)))
    work = f"Workbench, {EDITS} edits in a row"
    early, late = median(memory[SETTLING : 2 * SETTLING]), median(memory[-SETTLING:])
    ratios.record(work, "edit to typical lives, median", median(lives), 1, at_most=True, unit=" s")
    ratios.record(work, "server after the first edit", memory[0], unit=" MiB")
    ratios.record(work, "server over the last 50", late, unit=" MiB")
    ratios.record(work, "that, over edits 51 to 100", late / early, 1.05, at_most=True)
    ratios.record(work, "most processes at once", max(processes), unit="")
