"""The same work on Dask: local processes, and a real scheduler that loses a worker."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import numpy as np
import psutil
import pytest

from statute import cluster
from statute.batch import jobs, reader, write_lives
from statute.errors import InputError
from statute.impact.behaviour import Settings, simulate
from statute.impact.population import population_impact, synthetic_lives
from statute.impact.population.model import synthetic
from statute.tables import chunked
from statute.versions import version

LOOPBACK = "127.0.0.1"


def listening(process):
    family = [process, *process.children(recursive=True)]
    return {c.laddr.ip for each in family for c in each.net_connections() if c.status == "LISTEN"}


def test_local_workers_listen_on_loopback_and_stop():
    with cluster.dask_client(None, 2) as client:
        workers = [psutil.Process(pid) for pid in client.run(os.getpid).values()]
        assert len(workers) == 2
        assert listening(psutil.Process()) == {LOOPBACK}
    assert not psutil.wait_procs(workers, timeout=30)[1]


def test_large_work_goes_to_local_workers_with_the_same_result(monkeypatch):
    def impact():
        return population_impact(version("pre_h16"), version("current"), 2 * synthetic.CHUNK + 5, 3)

    alone, started = impact(), []
    monkeypatch.setattr(jobs, "MANY_PEOPLE", synthetic.CHUNK)
    monkeypatch.setattr(jobs, "usable_cores", lambda: 2)
    monkeypatch.setattr(
        jobs, "dask_client", lambda *_: started.append(1) or cluster.dask_client(None, 2)
    )
    assert impact().to_json() == alone.to_json()
    assert started


def test_a_scheduler_that_does_not_answer(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind((LOOPBACK, 0))
        address = f"tcp://{LOOPBACK}:{ours.getsockname()[1]}"
        with pytest.raises(InputError, match="cannot be reached"), cluster.dask_client(address):
            pass


@pytest.fixture
def scheduler(tmp_path):
    """The address of a `dask scheduler`, its two `dask worker` processes, and a way to start one."""
    from distributed import Client

    file = tmp_path / "scheduler.json"
    common = ["--host", LOOPBACK, "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0"]
    common += ["--scheduler-file", file]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path / "dask"]
    with ExitStack() as stack:

        def start(command=worker):
            line = [sys.executable, "-m", "dask", *command, *common]
            process = subprocess.Popen(line, cwd=tmp_path, stderr=subprocess.DEVNULL)
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        processes = [start(["scheduler", "--port", "0"]), start(), start()]
        deadline = time.monotonic() + 60
        while not (file.exists() and file.read_text().endswith("}")):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        address = json.loads(file.read_text())["address"]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        assert all(listening(psutil.Process(each.pid)) == {LOOPBACK} for each in processes)
        yield address, processes[1:], start


def test_losing_workers_in_mid_run(statute, scheduler, tmp_path, monkeypatch):
    address, workers, _ = scheduler
    write_lives(tmp_path / "people.parquet", synthetic_lives(3000))
    (folder := tmp_path / "out").mkdir()
    monkeypatch.setattr(reader, "CHUNK_ROWS", 2000)
    command = "eval", tmp_path / "people.parquet", "--version", "current", "--output"
    alone = statute(*command, tmp_path / "alone.csv")
    written = []

    def csv_that_kills(file, header, plain=chunked._csv):
        def write(lines, write=plain(file, header)):  # noqa: B008
            written.append(write(lines))
            if len(written) == 3:
                assert not any(folder.glob("[!.]*"))
                workers.pop().kill()

        return write

    monkeypatch.setattr(chunked, "_csv", csv_that_kills)
    ran = statute(*command, folder / "results.csv", "--scheduler", address)
    assert (ran.code, len(workers)) == (0, 1)
    assert len(written) > 10
    assert (folder / "results.csv").read_bytes() == (tmp_path / "alone.csv").read_bytes()
    assert [line for line in ran.err.splitlines() if "warning" in line] == [
        line for line in alone.err.splitlines() if "warning" in line
    ]

    (folder / "results.csv").unlink()
    written.clear()
    monkeypatch.setattr(jobs, "POLL_SECONDS", 0.2)
    monkeypatch.setattr(jobs, "NO_WORKER_SECONDS", 1)
    ran = statute(*command, folder / "results.csv", "--scheduler", address)
    assert (ran.code, workers) == (3, [])
    assert "could not finish" in ran.err
    assert not any(folder.iterdir())


def test_the_agent_model_outlives_the_workers_that_it_began_on(scheduler):
    address, workers, start_worker = scheduler
    laws, settings = [version("current")], Settings(runs=100, years=2)

    def replace_every_worker(done, total):
        if done == 1:
            assert total > 10
            for worker in workers:
                worker.kill()
            start_worker()

    with cluster.dask_client(address) as client:
        spread = simulate(laws, settings, client=client, progress=replace_every_worker)
    assert all(map(np.array_equal, spread.tally, simulate(laws, settings).tally))
