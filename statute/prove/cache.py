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
from statute.prove.decision import Answer, Cost, Decision
from statute.prove.kernel.proof import proved

LARGEST_ENTRY = 1 << 20
# The files in which a fault could give a false proof. docs/maintainers/proofs.md has the same list.
TRUSTED = (
    "prove/kernel/*.py",
    "prove/cache.py",
    *(f"logic/{name}.py" for name in ("calendar", "facts", "node", "simplify", "graph", "expr")),
    *(f"logic/{name}.py" for name in ("operators", "by_month", "monotone", "horizon")),
    *(f"logic/{name}.py" for name in ("completion", "cohorts")),
)


def trusted_files() -> list[Path]:
    package = Path(__file__).parent.parent
    return sorted(path for pattern in TRUSTED for path in package.glob(pattern))


@cache
def _kernel_digest() -> bytes:
    """A proof stands only for the code and the solver that made it."""
    digest = sha256(f"{version('z3-solver')} {[(k, f.kind) for k, f in FACTS.items()]}".encode())
    for source in trusted_files():
        digest.update(source.read_bytes())
    return digest.digest()


class ProofCache:
    """An entry carries a checksum of its question and answer; any other content is a miss.

    The caller must replay a cached ledger, as it must any other.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _path(self, goal: Truth) -> Path:
        key = sha256(_kernel_digest() + goal.node.core.digest)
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
                    answer, cost = Answer(entry["answer"]), Cost(**entry["cost"])
                    proof = proved(goal, "cache") if answer is Answer.NONE else None
                    return Decision(answer, cost, ledger, proof=proof)
        return None

    def put(self, goal: Truth, decision: Decision) -> None:
        """Keeps a ledger, or a proof of this very goal."""
        if not (decision.ledger or (decision.proof and decision.proof.is_of(goal))):
            return
        rows = [cells(each) for each in decision.ledger.rows] if decision.ledger else []
        answer = Answer.FOUND if rows else Answer.NONE
        body = json.dumps({"answer": answer, "cost": asdict(decision.cost), "rows": rows})
        path = self._path(goal)
        # A cache that cannot be written costs time and nothing else.
        with suppress(InputError):
            write_atomically(path, f"{_checksum(path, body)}\n{body}")


def _checksum(path: Path, body: str) -> str:
    return sha256(f"{path.name}\n{body}".encode()).hexdigest()
