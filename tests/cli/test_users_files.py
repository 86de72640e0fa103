"""No command replaces an input, widens a file's mode, or leaves copies or scraps behind."""

import json
import os
import signal
import stat
import subprocess
import sys
import tempfile
from inspect import signature
from itertools import combinations, product
from pathlib import Path

import pytest
import typer

from properties.checking.regressions import save_ledgers
from statute.errors import InputError
from statute.files import atomic_path, write_atomically
from statute.ledger import read_ledgers
from statute_cli.main import build_app
from statute_cli.options.paths import Access, access_of, guard_commands
from statute_cli.witness_files import WitnessFiles

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX modes, links and signals")

LEDGER = """\
id,fact,start,end
山田花子,生年月日,1971-08-23,
山田花子,日本国内に住所を有する,1971-08-23,
山田花子,保険料納付済,1991-08,2031-07
山田花子,付加保険料納付済,2003-02,2011-10
"""
DRAFT = "base: current\neffective: 2029-04-01\nset:\n  付加年金の単価: 150\n"
REFUSED = "is an input of this command"
DRAFT_PARAMETERS = {"old", "new", "base", "law", "laws", "version", "draft", "drafts", "rivals"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("people.csv").write_text(LEDGER, "utf-8")
    Path("bill.yaml").write_text(DRAFT, "utf-8")
    return tmp_path


def commands(command, words=()):
    if hasattr(command, "commands"):
        for name, each in command.commands.items():
            yield from commands(each, (*words, name))
    else:
        yield words, command


COMMANDS = dict(commands(typer.main.get_command(build_app())))


def roles(command):
    """The names of its inputs and of its outputs."""
    inputs, outputs = [], []
    for each in signature(command.callback).parameters.values():
        if access_of(each) is Access.WRITE:
            outputs.append(each.name)
        elif not access_of(each) and ("Path" in str(each) or each.name in DRAFT_PARAMETERS):
            inputs.append(each.name)
    return inputs, outputs


def command_line(words, **values):
    line = list(words)
    for each in COMMANDS[words].params:
        if each.param_type_name == "argument":
            line.append(values.get(each.name, f"other-{each.name}"))
        elif each.required or each.name in values:
            line += [each.opts[0], values.get(each.name, f"other-{each.name}")]
    return line


@pytest.mark.parametrize("words", [w for w, c in COMMANDS.items() if roles(c)[1]], ids=" ".join)
def test_no_output_of_any_command_is_an_input_or_another_output(statute, words):
    inputs, outputs = roles(COMMANDS[words])
    for source, target in product(inputs, outputs):
        ran = statute(*command_line(words, **{source: "bill.yaml", target: "none/../bill.yaml"}))
        assert (ran.code, REFUSED in ran.err) == (2, True), (source, target)
    for first, second in combinations(outputs, 2):
        ran = statute(*command_line(words, **{first: "new.svg", second: "none/../new.svg"}))
        assert (ran.code, "both name" in ran.err) == (2, True), (first, second)
    assert sorted(os.listdir()) == ["bill.yaml", "people.csv"]
    assert Path("bill.yaml").read_text("utf-8") == DRAFT


def test_every_path_is_known_to_be_read_or_written():
    read = {name for each in COMMANDS.values() for name in roles(each)[0]} - DRAFT_PARAMETERS
    assert read == {
        *("ledger", "ledgers", "lives", "population", "records", "regressions"),
        *("text", "old_text", "new_text", "data", "baseline", "runs", "folder"),
    }


def test_a_command_that_does_not_mark_its_output_cannot_replace_a_file():
    app = typer.Typer()

    @app.command()
    def careless(target: Path):
        write_atomically(target, "lost")

    guard_commands(app)
    with pytest.raises(InputError, match=REFUSED):
        app(["people.csv"])


@posix
@pytest.mark.parametrize("name", ["soft.csv", "hard.csv", "here/people.csv", "a/b/../../soft.csv"])
def test_an_input_is_known_under_any_name(statute, name):
    os.symlink("people.csv", "soft.csv")
    os.link("people.csv", "hard.csv")
    os.symlink(".", "here")
    ran = statute("eval", "people.csv", "--version", "current", "--output", name, "--lang", "ja")
    assert (ran.code, "このコマンドの入力（people.csv）" in ran.err) == (2, True)


@pytest.mark.parametrize("target", ["bill.yaml", "second.yaml", "rate.txt"])
def test_whatever_a_draft_reads_is_an_input(statute, target):
    Path("second.yaml").write_text(DRAFT.replace("current", "bill.yaml"), "utf-8")
    Path("rate.txt").write_text("1")
    Path("third.py").write_text(
        "from pathlib import Path\nfrom statute.drafts import amending\n"
        "RATE = Path('rate.txt').read_text()\nclass Third(amending('second.yaml')): pass\n"
    )
    before = Path(target).read_bytes()
    ran = statute("impact", "projection", "current", "third.py", "--json", target)
    assert (ran.code, REFUSED in ran.err, Path(target).read_bytes()) == (2, True, before)


def test_every_table_of_a_data_folder_is_an_input(statute):
    from statute.impact.models.data_formats import FORMATS

    for name in FORMATS:
        Path(f"{name}.csv").write_text("the user's own")
        ran = statute("impact", "lives", "--data", ".", "--output", f"{name}.csv")
        assert (ran.code, REFUSED in ran.err) == (2, True)


def test_a_witness_does_not_replace_a_saved_ledger(statute):
    Path("regressions").mkdir()
    diff = ("diff", "current", "bill.yaml", "--only", "付加年金額", "--jobs", 1)
    assert statute(*diff, "--witnesses", "regressions").code == 0
    assert statute(*diff, "--witnesses", "regressions").code == 0
    (witness,) = Path("regressions").iterdir()
    witness.write_text(LEDGER, "utf-8")
    ran = statute(*diff, "--witnesses", "regressions")
    assert (ran.code, REFUSED in ran.err, witness.read_text("utf-8")) == (2, True, LEDGER)


def test_saving_a_regression_again_keeps_an_edited_copy(folder):
    lives = read_ledgers(Path("people.csv"))
    (first,) = save_ledgers(lives, folder / "saved")
    first.write_text("edited")
    (second,) = save_ledgers(lives, folder / "saved")
    assert (first.read_text(), read_ledgers(second)) == ("edited", lives)
    assert save_ledgers(lives, folder / "saved") == [second]


@pytest.mark.parametrize("name", ["people.csv", "none/../people.csv"])
def test_import_replaces_a_ledger_only_if_forced(statute, name):
    Path("record.csv").write_text(
        "加入制度,資格取得年月日,資格喪失年月日\n厚年,2001-04-01,2009-04-01\n", "utf-8"
    )
    line = ("import", "record.csv", "--birth", "1975-06-10", "-o")
    ran = statute(*line, name)
    assert (ran.code, "--force" in ran.err, Path("people.csv").read_text("utf-8")) == (
        2,
        True,
        LEDGER,
    )
    assert statute(*line, name, "--force").code == 0
    assert str(read_ledgers(Path("people.csv"))[0].birth) == "1975-06-10"
    assert REFUSED in statute(*line, "record.csv", "--force").err


def test_new_replaces_no_draft_under_another_spelling(statute):
    ran = statute("new", "none/../bill.yaml")
    assert (ran.code, Path("bill.yaml").read_text("utf-8")) == (2, DRAFT)


@posix
@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666], ids=oct)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json"])
def test_a_replaced_file_keeps_its_mode_and_its_link(statute, mode, suffix):
    real, link = Path(f"real{suffix}"), Path(f"link{suffix}")
    real.touch()
    real.chmod(mode)
    link.symlink_to(real)
    assert statute("eval", "people.csv", "--version", "current", "--output", link).code == 0
    assert link.is_symlink() and real.stat().st_size > 0
    assert stat.S_IMODE(real.stat().st_mode) == mode


@posix
def test_the_scratch_file_is_no_wider_than_its_target():
    Path("people.csv").chmod(0o600)
    with atomic_path(Path("people.csv")) as scratch:
        assert stat.S_IMODE(scratch.stat().st_mode) == 0o600


def files_naming(folder, text):
    files = (each for each in folder.rglob("*") if each.is_file() and each.name != "people.csv")
    return [each for each in files if text in each.name or text.encode() in each.read_bytes()]


@pytest.mark.parametrize("command", ["diff", "compare"])
def test_own_lives_are_not_copied(statute, folder, monkeypatch, command):
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("STATUTE_CACHE", str(folder / "cache"))
    options = ("--brief", "--save-regressions") if command == "diff" else ()
    ran = statute(
        command,
        "current",
        "bill.yaml",
        "--lives",
        "people.csv",
        "--format",
        "json",
        "--jobs",
        1,
        *options,
    )
    own, model, *_ = json.loads(ran.out)["lives"]
    assert (own["name"], own["ledger"]) == ("山田花子", None)
    assert own["old"] != own["new"] and Path(model["ledger"]).is_relative_to(folder)
    assert files_naming(folder, "山田花子") == []


def test_own_lives_go_to_a_named_folder_but_not_on_to_the_regressions(folder):
    (life,), files = read_ledgers(Path("people.csv")), WitnessFiles(folder / "named")
    assert read_ledgers(files.write_own(life, "life")) == [life]
    assert files.written == {}


def run_main(setup, *arguments):
    """The command in a process of its own, whose temporary folder is the current one."""
    code = f"{setup}\nfrom statute_cli.main import main\nmain()"
    command = [sys.executable, "-B", "-c", code, *arguments, "--lang", "en"]
    env = os.environ | {"TMPDIR": os.getcwd()}
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8")


@posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_termination_while_writing_leaves_nothing(name):
    setup = (
        f"import signal, xlsxwriter\nsignal.signal(signal.{name}, signal.SIG_DFL)\n"
        f"xlsxwriter.Workbook.add_format = lambda *_: signal.raise_signal(signal.{name})"
    )
    ran = run_main(setup, "eval", "people.csv", "--version", "current", "--output", "out.xlsx")
    assert (ran.returncode, ran.stderr) == (128 + getattr(signal, name), "")
    assert sorted(os.listdir()) == ["bill.yaml", "people.csv"]


@posix
@pytest.mark.parametrize("command", ["eval", "schedule"])
def test_no_room_for_a_workbook_is_one_line(command):
    setup = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
    ran = run_main(setup, command, "people.csv", "--version", "current", "--output", "out.xlsx")
    assert ran.returncode == 2 and ran.stderr.splitlines()[-1].endswith("a folder that has more.")
    assert "Traceback" not in ran.stderr
    assert sorted(os.listdir()) == ["bill.yaml", "people.csv"]


@posix
def test_a_pipe_is_written_to_and_not_replaced():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(Path("pipe"), "through")
        assert (reader.read(), Path("pipe").is_fifo()) == (b"through", True)


@pytest.mark.parametrize("command", ["diff", "compare"])
def test_no_witness_or_cache_entry_derives_from_an_own_life(statute, folder, monkeypatch, command):
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("STATUTE_CACHE", str(folder / "cache"))
    Path("people.csv").write_text(LEDGER.replace("2003-02,2011-10", "1991-08,2031-07"), "utf-8")
    Path("bill.yaml").write_text(DRAFT.replace("150", "0"), "utf-8")
    ran = statute(command, "current", "bill.yaml", "--lives", "people.csv", "--jobs", 1)
    assert ran.code == 0 and files_naming(folder, "生年月日")
    assert files_naming(folder, "1971-08-23") == files_naming(folder, "山田花子") == []
