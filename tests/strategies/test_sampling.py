"""Hypothesis finds lives for goals, the same ones wherever it runs, and leaves nothing behind."""

import os
import subprocess
import sys

from properties.checking.sampling import lives_for
from properties.checking.searches import by_hypothesis
from statute.evaluate import value_of
from statute.ledger import facts
from statute.logic import 月数
from tests.strategies.failures import FAILURES

SCRIPT = """
from properties.checking.searches import by_hypothesis
from statute.ledger import facts
from statute.logic import 月数

print(ascii(by_hypothesis([月数(facts.学生等) == n for n in range(2, 200)], 100, 7)))
"""
POSSIBLE, IMPOSSIBLE = facts.学生等.exists, 月数(facts.学生等 & facts.追納済) > 月数(facts.学生等)


def test_each_life_meets_the_goal_at_its_position():
    goals = [IMPOSSIBLE, FAILURES["loses category 3"][-1]]
    found = by_hypothesis(goals, 300, 0)
    assert list(found) == [1]
    assert value_of(goals[1], found[1])


def test_it_draws_as_many_lives_as_asked_and_no_near_copies():
    lives = lives_for([POSSIBLE], 60, 0)
    assert len({life.rows[1:] for life in lives}) == len(lives) == 60
    assert lives_for([POSSIBLE], 0, 0) == []
    assert lives_for([POSSIBLE], 60, 1) != lives


def test_hash_seeds_and_local_modules_change_nothing(tmp_path, pytestconfig):
    (tmp_path / "figures.py").write_text(f"FIGURES = {list(range(101, 250, 7))}")

    def printed(hash_seed, imports):
        env = {**os.environ, "PYTHONHASHSEED": hash_seed, "PYTHONPATH": str(pytestconfig.rootpath)}
        command = [sys.executable, "-B", "-c", imports + SCRIPT]
        return subprocess.check_output(command, cwd=tmp_path, env=env, text=True)

    plain = printed("1", "")
    assert "Ledger" in plain
    assert printed("2", "import figures") == plain
    assert [each.name for each in tmp_path.iterdir()] == ["figures.py"]
