"""`statute gate`: no change of behaviour that was not declared."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.exit_codes import REFUTED, UNDECIDED
from statute_cli.options import Lang, Witnesses
from statute_cli.options.search import GateSearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import print_json
from statute_cli.witness_files import WitnessFiles
from statute_discovery import CONFIG


class GateFormat(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"
    markdown = "markdown"


def register(app: typer.Typer) -> None:
    app.command()(gate)


@with_option_sets
def gate(
    *,
    against: Annotated[
        str, typer.Option("--against", metavar="GIT_REF", help="The revision to compare with.")
    ] = "HEAD",
    reason: Annotated[
        str | None,
        typer.Option("--declare", metavar="REASON", help="Declare every change found as meant."),
    ] = None,
    staged: Annotated[
        bool,
        typer.Option(
            "--staged", help="Gate what is staged for commit; the default in a commit hook."
        ),
    ] = False,
    witnesses: Witnesses = None,
    format: Annotated[
        GateFormat, typer.Option("--format", help="What to print.")
    ] = GateFormat.text,
    lang: Lang = None,
    search: GateSearch,
) -> None:
    """Fail if the working tree's rules change anyone's results without a declaration.

    Exits 0 if nothing undeclared changed, 1 if something did, and 3 if that is undecided.
    """
    from properties.checking.regressions import DEFAULT_FOLDER, save_ledgers
    from properties.gate import declare, run_gate
    from properties.gate.git import Repository, in_commit_hook
    from statute_cli.views import gate as gate_view

    if reason is not None and not reason.strip():
        cause = say("the reason is blank.", "理由が空欄です。")
        raise InputError(
            "--declare", cause, say("Say why it is meant.", "変更の理由を書いてください。")
        )
    staged = staged or in_commit_hook()
    if staged and reason is not None:
        raise InputError(
            "--declare",
            say(
                "cannot go with --staged or run in a commit hook: the commit would lack the declaration.",
                "宣言がコミットに入らないため、--staged との併用や、コミット時のフックでの実行はできません。",
            ),
            say(
                f"Declare first, then run `git add {CONFIG}`.",
                f"先に宣言してから `git add {CONFIG}` を実行してください。",
            ),
        )
    root = Repository.around(Path.cwd()).root
    folder = search.regressions or root / DEFAULT_FOLDER
    # The first witness to be saved makes the folder.
    readable = folder.is_dir() or (search.regressions and not search.save_regressions)
    with replace(search, jobs=1, regressions=folder if readable else None).settings(
        say("Comparing rules", "規定を比較中")
    ) as settings:
        result = run_gate(against, root, settings, staged=staged)
    if reason is not None:
        result = declare(result, reason)
    found = {e.rules: e.comparison.witness.ledger for e in result.entries if e.comparison.witness}
    files = WitnessFiles(witnesses)
    paths = {name: files.write(ledger, "gate", name) for name, ledger in found.items() if witnesses}
    if search.save_regressions:
        paths = {name: save_ledgers([ledger], folder)[0] for name, ledger in found.items()} | paths
    if format is GateFormat.json:
        print_json(gate_view.as_json(result, paths))
    else:
        writers = {
            GateFormat.text: gate_view.as_text,
            GateFormat.junit: gate_view.as_junit,
            GateFormat.markdown: gate_view.as_markdown,
        }
        print(writers[format](result, paths))
    if result.verdict != "passed":
        raise typer.Exit(REFUTED if result.verdict == "failed" else UNDECIDED)
