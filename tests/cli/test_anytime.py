"""An answer at any time: results as they settle, a deadline, and Ctrl-C."""

import _thread
import json
import os
import signal
import subprocess
import sys
from functools import partial

import psutil
import pytest

from properties.checking.workers import results
from properties.claims import Verdict, check_claims
from properties.invariants import invariants
from properties.settings import Settings
from statute.errors import CheckerError
from statute.interrupts import deferring_interrupts
from statute.versions import Current
from statute_cli.options.search import SearchOptions

PAIR = "pre_art7", "revised_art7"


def test_a_deadline_ends_a_diff_with_what_is_known(statute):
    ran = statute("diff", *PAIR, "--no-cache", "--deadline", 0.001, "--format", "json")
    found = json.loads(ran.out)
    assert (ran.code, found["coverage"]) == (3, "undecided")
    assert found["provisions"]["第二号被保険者"]["verdict"] == "same"
    # A model life shows this, with no search.
    assert found["provisions"]["第三号被保険者"]["loses"]["verdict"] == "found"
    assert found["provisions"]["第三号被保険者"]["gains"] == {
        "verdict": "undecided",
        "reason": "the deadline passed",
    }


def test_a_deadline_stops_a_proof_that_has_begun_and_proves_nothing(statute):
    arguments = "--no-cache", "--deadline", 2, "--examples", 10**7, "--format", "json"
    ran = statute("check", "current", *arguments)
    verdicts = {each["name"]: each["verdict"] for each in json.loads(ran.out)["claims"]}
    assert (ran.code, verdicts["paying_never_lowers"]) == (3, "undecided")


@pytest.mark.parametrize("seconds", ["nan", "inf", "-1", "soon"])
def test_a_deadline_that_is_no_time_is_refused(statute, seconds):
    ran = statute("check", "current", "--deadline", seconds)
    assert (ran.code, "--deadline" in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("terminal", "ci", "given", "has_one"),
    [
        (True, "", None, True),
        (True, "true", None, False),
        (True, "", 0, False),
        (False, "", None, False),
        (False, "true", 5, True),
    ],
)
def test_only_a_person_at_a_terminal_gets_a_deadline_unasked(
    monkeypatch, terminal, ci, given, has_one
):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    monkeypatch.setenv("CI", ci)
    with SearchOptions(deadline=given, jobs=1).settings("") as settings:
        assert (settings.deadline is not None) is has_one


def test_each_result_is_told_before_the_next_is_asked_for():
    told = []
    settings = Settings(examples=0, neighbours=0, settled=told.append)
    outcomes = check_claims(invariants(Current())[:2], settings)
    assert {each.claim for each in told} == {each.claim for each in outcomes}
    assert [each.verdict for each in told] == [Verdict.PROVED] * 2


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT to a process group")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_in_the_middle_of_a_run_exits_130_and_leaves_no_process(jobs):
    command = [sys.executable, "-m", "statute_cli", "check", "in_force_2026", "--no-cache"]
    with subprocess.Popen(
        [*command, "--examples", "0", "--jobs", jobs, "--lang", "en"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    ) as run:
        next(line for line in run.stderr if "nobody_gains" in line)
        workers = psutil.Process(run.pid).children()
        os.killpg(run.pid, signal.SIGINT)
        out, err = run.communicate(timeout=60)
    assert (run.returncode, out, "Traceback" in err) == (130, "", False)
    _, alive = psutil.wait_procs(workers, timeout=20)
    assert not [each for each in alive if each.status() != psutil.STATUS_ZOMBIE]


STARTS_A_WORKER = """\
import os, signal
from properties.checking.workers import results
from properties.settings import Settings

if __name__ == "__main__":
    print(len(list(results([os.getpid], Settings(apart=True)))))
else:
    os.kill(os.getpid(), signal.SIGINT)
"""
UNGUARDED = """\
import os, time
from properties.checking.workers import results
from properties.settings import Settings

list(results([os.getpid], Settings(deadline=time.monotonic() + 600)))
"""


def run_script(folder, text):
    (folder / "script.py").write_text(text, "utf-8")
    command = [sys.executable, folder / "script.py"]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


@pytest.mark.skipif(os.name == "nt", reason="needs signal masks")
def test_a_worker_that_is_still_importing_does_not_hear_ctrl_c(tmp_path):
    ran = run_script(tmp_path, STARTS_A_WORKER)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "1\n", "")


def test_ctrl_c_waits_until_a_process_has_started(request):
    # A job in the background starts with the signal ignored.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(partial(signal.signal, signal.SIGINT, usual))
    steps = []
    with pytest.raises(KeyboardInterrupt), deferring_interrupts():
        # As when another thread receives the signal, which no mask of this one prevents.
        _thread.interrupt_main()
        steps.extend(step for step in ("spawned", "sent its task"))
    assert steps == ["spawned", "sent its task"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_script_without_a_main_guard_is_told_to_add_one(tmp_path):
    advice = run_script(tmp_path, UNGUARDED).stderr.splitlines()[-1]
    assert 'under `if __name__ == "__main__":`' in advice and "one job" not in advice


@pytest.mark.parametrize(("jobs", "advice"), [(1, "Free some"), (2, "one job")])
def test_a_worker_that_dies_at_work_is_not_blamed_on_the_script(jobs, advice):
    with pytest.raises(CheckerError, match=advice):
        list(results([partial(os._exit, 9)], Settings(jobs=jobs, apart=True)))


def test_no_solver_runs_in_the_process_that_gets_ctrl_c():
    """There Z3 can finish a query and forget the signal, or a destructor can swallow it."""
    with SearchOptions(jobs=1).settings("") as settings:
        ((_, process),) = results([os.getpid], settings)
    assert process != os.getpid()
