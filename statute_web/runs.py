"""The analysis processes that are at work, and the findings of the latest ones."""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from threading import RLock, Thread
from typing import Self

from statute_web.findings import Findings, Job
from statute_web.folder import Snapshot

MOST_AT_ONCE, MOST_KEPT = 3, 12
# An answer that no page has asked about for so long gives way to one that is wanted.
UNWATCHED_SECONDS = 3


class _Analyst:
    """An analysis process, with the solver processes that it starts."""

    def __init__(self) -> None:
        # -P keeps the user's folder off the path of imports.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "statute_web.analyst"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("STATUTE_DEBUG") else subprocess.DEVNULL,
            start_new_session=True,
        )

    def stop(self) -> None:
        """On Windows the solver processes end when they see that their parent has."""
        if sys.platform == "win32":
            self.process.terminate()
        elif self.process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGTERM)

    def close(self) -> None:
        self.stop()
        with suppress(OSError):
            self.process.__exit__(None, None, None)


class _Run:
    """One job. A thread keeps `findings` up to date, and calls `ended` if it is not cancelled."""

    def __init__(self, job: Job, analyst: _Analyst, ended: Callable[[], None]) -> None:
        self.findings, self.asked_at = Findings(), time.monotonic()
        self._analyst, self._cancelled = analyst, False
        self.thread = Thread(target=self._follow, args=(job, ended), daemon=True)
        self.thread.start()

    def _follow(self, job: Job, ended: Callable[[], None]) -> None:
        process = self._analyst.process
        assert process.stdin and process.stdout
        try:
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            while not self.findings.done:
                self.findings = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.findings = Findings(done=True, error="the process ended", crashed=True)
        self._analyst.close()
        if not self._cancelled:
            ended()

    def cancel(self) -> None:
        self._cancelled = True
        self._analyst.stop()


class Runs:
    """Within its `with` block, one process stands ready, so that a job need not wait for imports."""

    def __init__(self) -> None:
        self._runs: dict[Job, _Run] = {}
        self._spare: _Analyst | None = None
        self._open, self._lock = False, RLock()

    def __enter__(self) -> Self:
        self._open = True
        self._get_ready()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._open, runs = False, list(self._runs.values())
            self._drop(lambda job, run: True)
            if self._spare:
                self._spare.close()
        for run in runs:
            run.thread.join()

    def _working(self) -> int:
        return sum(not run.findings.done for run in self._runs.values())

    def _get_ready(self) -> None:
        with self._lock:
            if self._open and not self._spare and not self._working():
                self._spare = _Analyst()

    def _drop(self, unwanted: Callable[[Job, _Run], bool]) -> None:
        with self._lock:
            for job, run in list(self._runs.items()):
                if unwanted(job, run):
                    self._runs.pop(job).cancel()

    def supersede(self, draft: Snapshot) -> None:
        """Cancels all work on any other state of this draft."""

        def is_stale(job: Job, run: _Run) -> bool:
            other = any(each.name == draft.name and each != draft for each in job.drafts)
            return other and not run.findings.done

        self._drop(is_stale)

    def forget_crashes(self) -> None:
        """So that loading a page tries again."""
        self._drop(lambda _, run: run.findings.crashed)

    def findings(self, job: Job) -> Findings:
        """What is known of the job so far. It is started if need be, once there is room."""

        def is_unwatched(other: Job, run: _Run) -> bool:
            idle = time.monotonic() - run.asked_at > UNWATCHED_SECONDS
            return other != job and other.kind == "answer" and idle and not run.findings.done

        with self._lock:
            if job not in self._runs or not self._runs[job].findings.done:
                for draft in job.drafts:
                    self.supersede(draft)
                self._drop(is_unwatched)
            if job not in self._runs:
                if not self._open or self._working() >= MOST_AT_ONCE:
                    return Findings()
                analyst, self._spare = self._spare or _Analyst(), None
                self._runs[job] = _Run(job, analyst, self._get_ready)
            self._runs[job].asked_at = time.monotonic()
            latest = sorted(self._runs.values(), key=lambda run: -run.asked_at)[:MOST_KEPT]
            self._drop(lambda _, run: run.findings.done and run not in latest)
            return self._runs[job].findings
