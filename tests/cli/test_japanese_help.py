"""Help and usage errors are wholly Japanese, and their catalogues hold nothing else."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import statute_cli
from statute_cli.japanese import help_page
from statute_cli.japanese.catalogue import catalogue
from statute_cli.japanese.usage_errors import in_japanese, matching
from statute_cli.main import build_app

JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")


def _commands(command, path=()):
    yield path, command
    for name, each in getattr(command, "commands", {}).items():
        yield from _commands(each, (*path, name))


COMMANDS = dict(_commands(typer.main.get_command(build_app())))


@pytest.fixture
def asked(monkeypatch, capsys):
    """The English that each catalogue is asked for, when every help page is drawn."""
    found = {"help": set(), "words": set()}

    def note(name, english):
        # Choices are typed as they stand, so they are not translated.
        if "|" not in english or name == "help":
            found[name].add(english)
        return english

    monkeypatch.setattr(help_page, "japanese", note)
    root = typer.main.get_command(build_app())
    help_page.translate(root)
    for _, command in _commands(root):
        command.get_help(typer.Context(command, info_name="statute"))
    return found


@pytest.mark.parametrize("name", ["help", "words"])
def test_the_catalogue_has_what_the_help_pages_need_and_no_more(asked, name):
    written = {english for english, text in catalogue(name).items() if JAPANESE.search(text)}
    file = f"statute_cli/japanese/{name}.toml"
    todo = [f'Add to {file}: "{each}" = "…"' for each in sorted(asked[name] - written)]
    todo += [f'Remove from {file}: "{each}"' for each in sorted(written - asked[name])]
    assert not todo, "\n".join(todo)


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_a_help_page_is_japanese_and_lists_every_option(statute, path):
    ran = statute(*path, "--help", "--lang", "ja")
    assert (ran.code, ran.err) == (0, "")
    assert " ".join(["使い方: statute", *path, "[オプション]"]) in ran.out
    assert "この説明を表示して終了します。" in ran.out
    assert not re.findall(r"Usage|Options|Commands|Arguments|default|required|x[<>]=|…", ran.out)
    options = [each for each in COMMANDS[path].params if each.param_type_name == "option"]
    assert [each.opts for each in options if not each.hidden and each.opts[0] not in ran.out] == []


def test_help_gives_defaults_ranges_and_what_is_required(statute):
    assert "［既定: 10、1以上100以下］" in statute("impact", "financing", "--help", "--lang=ja").out
    assert re.search("原簿 <パス> .*［必須］", statute("explain", "--help", "--lang=ja").out)


@pytest.mark.parametrize(
    "line",
    [
        "--lang ja cost check --help",
        "cost --lang ja check --help",
        "cost check --help --lang=ja",
        "--lang en cost check --lang ja --help",
    ],
)
def test_the_language_may_stand_anywhere_and_the_last_one_wins(statute, line):
    assert "使い方: statute cost check" in statute(*line.split()).out


def test_a_japanese_locale_is_enough_and_lang_overrides_it(statute, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "使い方" in statute("--help").out
    assert "'en', 'ja' から選んでください" in statute("versions", "--lang", "fr").err
    assert "Show this message and exit." in statute("--help", "--lang", "en").out


def test_after_two_dashes_lang_is_an_argument(statute):
    assert "--lang=ja: matches nothing" in statute("provisions", "--", "--lang=ja").err


def test_a_group_without_arguments_prints_its_help_and_exits_as_in_english(statute):
    ran = statute("impact", "--lang", "ja")
    assert (ran.code, ran.err) == (statute("impact").code, "")
    assert ran.out.count("使い方: statute impact") == 1


def test_help_without_an_entry_is_english(statute, monkeypatch):
    monkeypatch.delitem(catalogue("help"), "List the versions of the Act.")
    assert "List the versions of the Act." in statute("versions", "--help", "--lang=ja").out


MISTAKES = {
    "--": "コマンドを指定してください。",
    "explain": "引数 '原簿' を指定してください。",
    "impact lives": "'--output'",
    "explian": "'explian' というコマンドはありません。'explain' ではありませんか。",
    "impact zzz": "'zzz' というコマンドはありません。",
    "versions --formt json": "--formt というオプションはありません。--format ではありませんか。",
    "versions -z": "-z というオプションはありません。",
    "versions {a} b": "余分な引数があります（{a} b）。",
    "versions --format": "オプション '--format' には値が必要です。",
    "articles --markdown=1": "オプション '--markdown' に値は付けられません。",
    "versions --format xml": "'xml' は使えません。'text', 'json' から選んでください。",
    "impact fund --joined 4/1": "'4/1' は日付として読めません。",
    "explain a.csv --depth x": "'--depth' の値が正しくありません。整数を指定してください。",
    "impact fund --interest x": "数値を指定してください。",
    "explain a.csv --depth 0": "1以上にしてください。",
    "impact financing --level-years 101": "100以下にしてください。",
    "validate unreadable.csv": "'unreadable.csv' を読み取る権限がありません。",
    "operations current --deadline inf": "1,000,000秒未満にしてください。",
    "diff current book --output a.csv": "には --population が必要です。",
}


@pytest.fixture
def unreadable_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("unreadable.csv").touch()
    # No mode keeps root from reading.
    access = os.access
    monkeypatch.setattr(os, "access", lambda p, *a: "unreadable" not in str(p) and access(p, *a))


@pytest.mark.parametrize("line", MISTAKES)
def test_a_usage_error_is_japanese_and_exits_2(statute, unreadable_file, line):
    ran = statute("--lang", "ja", *line.split())
    assert (ran.code, ran.out) == (2, "")
    assert MISTAKES[line] in ran.err
    assert not re.search(r"[A-Z][a-z]+ [a-z]", ran.err)
    assert "--help" in ran.err


def _own_messages():
    """What the commands raise as BadParameter, with 1 for whatever they fill in."""
    for file in Path(statute_cli.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("BadParameter"):
                match node.args:
                    case [ast.Constant(value=text), *_]:
                        yield text
                    case [ast.JoinedStr(values=parts), *_]:
                        yield "".join(
                            p.value if isinstance(p, ast.Constant) else "1" for p in parts
                        )


def test_each_usage_error_of_the_commands_own_has_an_entry():
    messages = list(_own_messages())
    assert messages
    missing = [each for each in messages if matching(each) is None]
    assert not missing, f"Add to statute_cli/japanese/usage_errors.toml: {missing}"


def test_no_usage_error_in_the_catalogue_is_stale(unreadable_file):
    messages, used = list(_own_messages()), set()
    for line in MISTAKES:
        with pytest.raises(typer.BadParameter.__base__) as raised:
            COMMANDS[()].main(line.split(), standalone_mode=False)
        messages.append(raised.value.format_message())
    for message in messages:
        if found := matching(message):
            used.add(found[0])
            messages += [text for blank, text in found[1].items() if blank == "message"]
    stale = catalogue("usage_errors").keys() - used
    assert not stale, f"Remove from statute_cli/japanese/usage_errors.toml, or test: {stale}"


def test_what_is_unknown_of_a_usage_error_stays_english():
    assert in_japanese("Invalid value for '-x': Odd.") == "'-x' の値が正しくありません。Odd."


def test_english_help_imports_nothing_japanese():
    script = (
        "import sys; from statute_cli.main import run; run(['--lang=en', '--help']);"
        "sys.exit('statute_cli.japanese' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0
