"""Answers kept on disk by the content of the question."""

import json
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from statute.errors import InputError
from statute.files import write_atomically
from statute.ledger import FACTS, Ledger, row
from statute.ledger.vocabulary import SELF
from statute.ledger.write import cells
from statute.logic import Truth
from statute.prove.cost import Cost
from statute.prove.decide import Answer, Decision

LARGEST_ENTRY = 1 << 20


@cache
def _prover_digest(callers: tuple[Path, ...]) -> bytes:
    """A proof stands only for the code and the solver that made it."""
    package = Path(__file__).parent.parent
    sources = [
        *package.glob("prove/*.py"),
        *package.glob("logic/*.py"),
        package / "ledger/model.py",
        *callers,
    ]
    digest = sha256(f"{version('z3-solver')} {[(k, f.kind) for k, f in FACTS.items()]}".encode())
    for source in sorted(sources):
        digest.update(source.read_bytes())
    return digest.digest()


class ProofCache:
    """An entry carries a checksum of its question and answer; any other content is a miss.

    The caller must replay a cached ledger, as it must any other. `callers` are the source files
    that hand the prover what is already proved, since a fault there is one of the proof.
    """

    def __init__(self, folder: Path, callers: tuple[Path, ...] = ()) -> None:
        self._folder, self._callers = folder, callers

    def _path(self, goal: Truth) -> Path:
        key = sha256(_prover_digest(self._callers) + goal.node.core.digest)
        return self._folder / f"{key.hexdigest()}.json"

    def get(self, goal: Truth) -> Decision | None:
        path = self._path(goal)
        with suppress(OSError, ValueError):
            if path.is_file() and path.stat().st_size <= LARGEST_ENTRY:
                checksum, body = path.read_text(encoding="utf-8").split("\n", 1)
                if checksum == _checksum(path, body):
                    entry = json.loads(body)
                    rows = [
                        row(n, a, b, int(v) if v else None, p or SELF)
                        for n, a, b, v, p in entry["rows"]
                    ]
                    ledger = Ledger("witness", rows) if rows else None
                    return Decision(Answer(entry["answer"]), Cost(**entry["cost"]), ledger)
        return None

    def put(self, goal: Truth, decision: Decision) -> None:
        if decision.answer is Answer.UNDECIDED:
            return
        rows = [cells(each) for each in decision.ledger.rows] if decision.ledger else []
        body = json.dumps({"answer": decision.answer, "cost": asdict(decision.cost), "rows": rows})
        path = self._path(goal)
        # A cache that cannot be written costs time and nothing else.
        with suppress(InputError):
            write_atomically(path, f"{_checksum(path, body)}\n{body}")


def _checksum(path: Path, body: str) -> str:
    return sha256(f"{path.name}\n{body}".encode()).hexdigest()
