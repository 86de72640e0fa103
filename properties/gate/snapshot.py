"""The rules of one tree, as graphs. Each tree's own code builds them, in a process of its own."""

import json
import os
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import statute
from statute.drafts.export import FORMAT
from statute.errors import InputError
from statute.language import current_language, say
from statute.logic.graph import load
from statute.logic.node import Node
from statute_discovery import holds_versions

# The year of the witnesses, unless only another shows a change. Its cohorts' rates differ.
PRICE_YEAR = 2026
EXPORT_SECONDS = 600


@dataclass(frozen=True, eq=False)
class RuleSet:
    """A version or a draft. Its behaviour is that of its `results`, and which are `listed`."""

    fingerprint: str
    provisions: dict[str, Node]
    listed: frozenset[str]
    results: frozenset[str]
    any_year: dict[str, Node] | None = None


Snapshot = dict[str, RuleSet | InputError]


class Ran(NamedTuple):
    answer: Any
    python_files: list[str]


def python_files_run(names: Iterable[str]) -> str:
    """A sentence that names them all, or nothing if there are none."""
    listed = ", ".join(sorted(names))
    return listed and say(f"Python files run: {listed}", f"実行した Python ファイル: {listed}")


def _python_files(log: Path, tree: Path, home: Path) -> list[str]:
    """Those in the log that are not installed. `statute/` stands for a checkout's own package."""
    libraries = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib")]
    names = set()
    for line in set(log.read_text("ascii").splitlines()):
        path = Path(json.loads(line))
        # Generated code has a name such as <string>.
        if not os.path.isfile(path) or {"site-packages", "dist-packages"} & set(path.parts):
            continue
        if any(map(path.is_relative_to, libraries)):
            continue
        path = path.resolve()
        if path.is_relative_to(home.resolve() / "statute"):
            if home == tree:
                names.add("statute/")
        elif path.is_relative_to(tree.resolve()):
            names.add(path.relative_to(tree.resolve()).as_posix())
        else:
            names.add(str(path))
    return sorted(names)


def _last_error(output: str) -> str:
    """Of a traceback, only the innermost place and the error."""
    lines = output.strip().split("\n")
    places = [line.strip() for line in lines if line.startswith('  File "')]
    return ": ".join([*places[-1:], lines[-1]])


def run_in(tree: Path, task: str, request: dict[str, Any], label: str, working_tree: Path) -> Ran:
    """A task of `launch.py`, done by the tree's own files. `label` names it in messages."""
    own = holds_versions(tree)
    home = tree if own else Path(statute.__file__).resolve().parent.parent
    inherited = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    paths = [str(home), *map(os.path.abspath, inherited)]
    with TemporaryDirectory(prefix="statute-gate-") as scratch:
        asked, answer = Path(scratch, "request.json"), Path(scratch, "answer.json")
        log = Path(scratch, "python-files.log")
        log.touch()
        bounds = {
            "log": str(log),
            "working_tree": None if tree == working_tree else str(working_tree.resolve()),
            "installed": [str(home.resolve()), str(Path(scratch).resolve())],
        }
        asked.write_text(json.dumps(request | bounds), "ascii")
        try:
            ran = subprocess.run(
                [
                    sys.executable,
                    "-P",
                    "-B",
                    Path(__file__).with_name("launch.py"),
                    task,
                    asked,
                    answer,
                ],
                cwd=tree,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "PYTHONUTF8": "1"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=EXPORT_SECONDS,
            )
            complaint = ran.stderr.decode(errors="replace").replace(f"{tree}{os.sep}", "")
            done = ran.returncode == 0
        except subprocess.TimeoutExpired:
            complaint, done = f"{EXPORT_SECONDS} s", False
        python_files = _python_files(log, tree, home)
        if not (done and answer.is_file()):
            last = f"{_last_error(complaint)}\n{python_files_run(python_files)}".strip()
            raise InputError(
                label,
                say(f"its rules cannot be built:\n{last}\n", f"規定を構築できません:\n{last}\n"),
                say(
                    "Mend them, or compare with another revision.",
                    "修正するか、別のリビジョンと比べてください。",
                ),
            )
        return Ran(json.loads(answer.read_bytes()), python_files)


def exported(tree: Path, drafts: list[str], label: str, working_tree: Path) -> dict[str, Any]:
    """What the tree's `statute.drafts.export` answers, and the `python_files` that it ran."""
    own = holds_versions(tree)
    if not (own or drafts):
        return {}
    if own and not (tree / "statute" / "drafts" / "export.py").is_file():
        raise InputError(
            label,
            say(
                "is older than the gate, and cannot export its rules.",
                "はゲートより古く、規定を書き出せません。",
            ),
            say("Compare with a later revision.", "もっと新しいリビジョンと比べてください。"),
        )
    request: dict[str, Any] = {"format": FORMAT, "year": PRICE_YEAR, "language": current_language()}
    request |= {"versions": own, "drafts": drafts}
    stored, python_files = run_in(tree, "export", request, label, working_tree)
    if stored["format"] != FORMAT:
        raise InputError(
            label,
            say("was written for a later release.", "は新しいリリース向けです。"),
            say("Upgrade nenkin-statute.", "nenkin-statute を更新してください。"),
        )
    return {**stored, "python_files": python_files}


def snapshot(stored: dict[str, Any]) -> Snapshot:
    if not stored:
        return {}
    roots = load(stored["graph"])

    def rules(entry: dict[str, Any]) -> RuleSet:
        provisions, any_year = (
            {name: roots[index] for name, index in entry.get(key, {}).items()}
            for key in ("provisions", "any_year")
        )
        results = frozenset([*entry["listed"], *entry["final"], *entry.get("results", ())])
        listed = frozenset(entry["listed"])
        return RuleSet(entry["fingerprint"], provisions, listed, results, any_year or None)

    return {
        name: InputError(*entry["error"]) if "error" in entry else rules(entry)
        for name, entry in stored["rules"].items()
    }
