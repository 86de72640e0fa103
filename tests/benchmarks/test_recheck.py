"""A second check after a one-article edit, against the first."""

import subprocess
import sys
import time

import pytest

DRAFT = "base: current\ntitle: An edit\neffective: 2028-04-01\nset:\n  {}\n"
EDITS = {
    "Art. 44 (付加年金)": ("付加年金の単価: 210", "付加年金の単価: 220", 5),
    "Art. 33 (disability)": ("障害一級の割合: 13/10", "障害一級の割合: 27/20", 5),
    # This one lies under every amount, so nearly everything must be proved again.
    "Art. 27 (a weight)": ("全額免除の反映割合: 3/5", "全額免除の反映割合: 11/20", None),
}


@pytest.mark.parametrize("article", EDITS)
def test_second_check(ratios, benchmark, tmp_path, monkeypatch, article):
    monkeypatch.setenv("STATUTE_CACHE", str(tmp_path / "cache"))
    draft, (first, second, target) = tmp_path / "draft.yaml", EDITS[article]

    def check(setting):
        draft.write_text(DRAFT.format(setting), encoding="utf-8")
        started = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "statute_cli", "check", draft], check=True, capture_output=True
        )
        return time.perf_counter() - started

    cold = check(first)
    warm = benchmark.pedantic(check, (second,), rounds=1)
    ratios.record(f"A second check after editing {article}", "the first, cold", cold / warm, target)
