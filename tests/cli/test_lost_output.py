"""An answer that nobody could read is no verdict."""

import errno
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")

# Through Rich, through `print`, and through Click's own help.
COMMANDS = [("provisions",), ("versions", "--format", "json"), ("--help",)]


def run(arguments, **streams):
    command = [sys.executable, "-m", "statute_cli", *arguments]
    return subprocess.run(command, stderr=subprocess.PIPE, encoding="utf-8", **streams)


@pytest.mark.parametrize("arguments", COMMANDS, ids=lambda each: each[0])
def test_a_closed_pipe_exits_as_a_shell_reports_it(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        ran = run(arguments, stdout=pipe)
    assert (ran.returncode, ran.stderr) == (141, "")


@pytest.mark.parametrize("arguments", COMMANDS[:2], ids=lambda each: each[0])
def test_a_full_disk_says_so(arguments):
    with open("/dev/full", "wb") as full:
        ran = run([*arguments, "--lang", "en"], stdout=full)
    assert (ran.returncode, "cannot be written (No space" in ran.stderr) == (2, True)
    assert "Exception" not in ran.stderr


def test_no_room_for_a_witness_is_not_a_failure_of_the_checker(statute, monkeypatch):
    def full(**_):
        raise OSError(errno.ENOSPC, "No space left on device", "witnesses")

    monkeypatch.setattr("tempfile.mkdtemp", full)
    ran = statute("diff", "pre_art7", "revised_art7", "--only", "第三号被保険者", "--jobs", 1)
    assert (ran.code, "witnesses: cannot be written" in ran.err) == (2, True)
