"""The command: its address, its processes, and its shortcut."""

import re
import signal
import socket
import subprocess
import time
from urllib.request import urlopen

import psutil
import pytest

from statute_web.findings import Job
from statute_web.folder import Snapshot
from statute_web.runs import Runs
from statute_web.shortcut import script
from tests.web.conftest import PLAIN, command

SLOW = PLAIN + "rules: {第三号被保険者: 廃止}\n"


def wait_until(condition):
    """Gives up only so that a failure ends."""
    for _ in range(2400):
        if found := condition():
            return found
        time.sleep(0.1)
    pytest.fail("it never happened")


def are_gone(processes):
    def lives(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return not any(map(lives, processes))


@pytest.mark.parametrize(("options", "language"), [((), "ja"), (("--lang", "en"), "en")])
def test_the_first_line_is_the_address_and_it_listens_on_loopback_alone(folder, options, language):
    with command(folder / "new", "--port", "0", *options) as (process, address):
        port = int(re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\?token=[\w-]{32}", address)[1])
        assert f'<html lang="{language}">' in urlopen(address).read().decode()
        sockets = psutil.Process(process.pid).net_connections()
        assert [tuple(e.laddr) for e in sockets if e.status == "LISTEN"] == [("127.0.0.1", port)]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_it_stops_with_all_its_workers(folder, stop):
    (folder / "a.yaml").write_text(SLOW, encoding="utf-8")
    (folder / "yaml.py").write_text("raise SystemExit")
    with command(folder) as (process, address):
        state = urlopen(address).url + "draft/a.yaml/state"
        wait_until(lambda: "増える方・減る方" in urlopen(state).read().decode())
        workers = psutil.Process(process.pid).children(recursive=True)
        assert len(workers) > 2
        process.send_signal(stop)
        assert process.wait(60) == 128 + stop
        assert "Traceback" not in process.stderr.read()
        wait_until(lambda: are_gone(workers))


def test_a_new_edit_cancels_the_old_run_and_a_death_is_no_answer():
    def job(text):
        return Job("answer", (Snapshot((("a.yaml", text),)),), "en")

    def analysts():
        children = psutil.Process().children()
        return [e for e in children if "statute_web.analyst" in e.cmdline()]

    with Runs() as runs:
        wait_until(lambda: runs.findings(job(SLOW)).parts)
        (old,) = analysts()
        workers = [old, *old.children()]
        assert not runs.findings(job(SLOW + "# again\n")).parts
        wait_until(lambda: are_gone(workers))
        wait_until(analysts)[0].kill()
        wait_until(lambda: runs.findings(job(SLOW + "# again\n")).done)
        found = runs.findings(job(SLOW + "# again\n"))
        assert found.crashed and not found.parts


def test_a_port_in_use_and_a_file_for_a_folder_are_explained(statute, folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = statute("serve", folder, "--no-browser", "--port", taken.getsockname()[1])
    assert ran.code == 2 and "--port" in ran.err and "cannot be used" in ran.err
    (folder / "a.yaml").write_text(PLAIN, encoding="utf-8")
    ran = statute("serve", folder / "a.yaml", "--no-browser")
    assert ran.code == 2 and "cannot be used as a folder" in ran.err


def test_the_shortcut_starts_the_workbench_on_its_folder(statute, tmp_path, monkeypatch):
    monkeypatch.setattr("statute_web.shortcut.user_desktop_path", lambda: tmp_path)
    folder = tmp_path / "改正案 $HOME 'x'"
    assert statute("serve", folder, "--shortcut").code == 0
    monkeypatch.setenv("BROWSER", "true")
    with subprocess.Popen([tmp_path / "国民年金法の改正案.sh"], stdout=subprocess.PIPE) as process:
        try:
            assert urlopen(process.stdout.readline().decode().strip()).status == 200
        finally:
            process.terminate()
    assert folder.is_dir()


def test_the_windows_script_keeps_a_percent_sign_and_reads_japanese():
    suffix, text = script([r"C:\Program Files\py.exe", r"C:\案 100%&"], "win32")
    assert suffix == ".cmd"
    assert text.splitlines()[1:3] == [
        "chcp 65001 >nul",
        r'"C:\Program Files\py.exe" "C:\案 100%%&"',
    ]
