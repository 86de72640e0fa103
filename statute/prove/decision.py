"""The prover's answer about one goal, and what it cost."""

import time
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Self

from statute.language import Phrase
from statute.ledger import Ledger
from statute.prove.kernel import Proof
from statute.prove.kernel.session import Meter


class Answer(StrEnum):
    NONE = "none"
    FOUND = "found"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Cost:
    """`rlimit` is Z3's own count of its work, and is the same on every run."""

    rlimit: int = 0
    checks: int = 0
    build_seconds: float = 0.0
    solve_seconds: float = 0.0
    memory_mb: float = 0.0

    @classmethod
    def of(cls, meter: Meter) -> Self:
        build = time.monotonic() - meter.started - meter.solve_seconds
        seconds = round(build, 4), round(meter.solve_seconds, 4)
        return cls(meter.rlimit, meter.checks, *seconds, round(meter.memory_mb, 1))


@dataclass(frozen=True)
class Decision:
    """`NONE` comes with a `proof`, `FOUND` with a replayed `ledger`, and `UNDECIDED` with `why`."""

    answer: Answer
    cost: Cost
    ledger: Ledger | None = None
    why: Phrase | None = None
    # With `export`, the SMT-LIB scripts of a proof; each of them is unsat.
    scripts: tuple[str, ...] = field(default=(), repr=False)
    proof: Proof | None = field(default=None, repr=False)
    # The tactic that decided it, if restating the goal was not enough.
    tactic: str = ""

    @property
    def reason(self) -> str:
        """Why it is undecided, in the reader's language."""
        return str(self.why or "")
