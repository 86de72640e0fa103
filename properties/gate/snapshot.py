"""The rules of one tree, as graphs. Each tree's own code builds them, in a process of its own."""

import json
import os
import subprocess
import sys
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

import statute
from statute.drafts.export import FORMAT
from statute.errors import InputError
from statute.language import current_language, say
from statute.logic.graph import load
from statute.logic.node import Node
from statute_discovery import holds_versions, is_draft

# Fixed, so that a new year's amounts change no fingerprint. Its two cohorts have different rates.
PRICE_YEAR = 2026
EXPORT_SECONDS = 600


@dataclass(frozen=True, eq=False)
class RuleSet:
    """A version or a draft. Its behaviour is that of its `listed` and `final` provisions."""

    fingerprint: str
    provisions: dict[str, Node]
    listed: frozenset[str]
    final: frozenset[str]


Snapshot = dict[str, RuleSet | InputError]


def drafts_in(
    tree: Path, files: Iterable[str], patterns: Sequence[str] | None, known: Collection[str] = ()
) -> list[str]:
    """A file that is `known` as a draft in another revision is one here, whatever it now says."""
    return [
        name
        for name in files
        if is_draft(tree, PurePosixPath(name), patterns)
        or (name in known and (tree / name).is_file())
    ]


def exported(tree: Path, drafts: list[str], label: str) -> dict[str, Any]:
    """What the tree's `statute.drafts.export` answers. `label` names the tree in messages."""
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
    request = {"format": FORMAT, "year": PRICE_YEAR, "language": current_language()}
    home = tree if own else Path(statute.__file__).resolve().parent.parent
    paths = [str(home), *filter(None, [os.environ.get("PYTHONPATH")])]
    with TemporaryDirectory(prefix="statute-gate-") as scratch:
        asked, answer = Path(scratch, "request.json"), Path(scratch, "answer.json")
        asked.write_text(json.dumps(request | {"versions": own, "drafts": drafts}), "ascii")
        try:
            ran = subprocess.run(
                [sys.executable, "-P", "-B", "-m", "statute.drafts.export", asked, answer],
                cwd=tree,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(paths), "PYTHONUTF8": "1"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=EXPORT_SECONDS,
            )
            complaint = ran.stderr.decode(errors="replace").replace(f"{tree}{os.sep}", "")
        except subprocess.TimeoutExpired:
            complaint = f"{EXPORT_SECONDS} s"
        if not answer.is_file():
            last = "\n".join(complaint.strip().split("\n")[-5:])
            raise InputError(
                label,
                say(f"its rules cannot be built:\n{last}\n", f"規定を構築できません:\n{last}\n"),
                say(
                    "Mend them, or compare with another revision.",
                    "修正するか、別のリビジョンと比べてください。",
                ),
            )
        stored: dict[str, Any] = json.loads(answer.read_bytes())
    if stored["format"] != FORMAT:
        raise InputError(
            label,
            say("was written for a later release.", "は新しいリリース向けです。"),
            say("Upgrade nenkin-statute.", "nenkin-statute を更新してください。"),
        )
    return stored


def snapshot(stored: dict[str, Any]) -> Snapshot:
    if not stored:
        return {}
    roots = load(stored["graph"])
    return {
        name: InputError(*entry["error"])
        if "error" in entry
        else RuleSet(
            entry["fingerprint"],
            {provision: roots[index] for provision, index in entry["provisions"].items()},
            frozenset(entry["listed"]),
            frozenset(entry["final"]),
        )
        for name, entry in stored["rules"].items()
    }
