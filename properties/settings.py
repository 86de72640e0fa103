"""How hard to look, and where."""

import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from statute.ledger import Ledger
from statute.prove import Budget


def default_cache() -> Path:
    if folder := os.environ.get("STATUTE_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("nenkin-statute") / "proofs"


@dataclass(frozen=True)
class Settings:
    """`saved` ledgers run first, then the searches, from `examples` Hypothesis lives, and Z3.

    `neighbours=0` leaves only Hypothesis to search. `jobs` above 1 starts processes. `export` is a
    folder for the SMT-LIB of every proof. At `deadline`, a reading of `time.monotonic()`, whatever
    is open is undecided. `settled` is told of each `Difference`, `Outcome` or effect on money
    once it is known. The `typical` lives are tried before any search.
    Calls that share `answers` do not ask a question twice. With `apart`, even one job runs in
    another process, where no solver can swallow Ctrl-C.
    """

    saved: tuple[Ledger, ...] = ()
    examples: int = 300
    neighbours: int = 1500
    seed: int = 0
    use_solver: bool = True
    budget: Budget = field(default_factory=Budget)
    jobs: int = 1
    cache: Path | None = None
    export: Path | None = None
    progress: Callable[[int, int | None], None] | None = None
    deadline: float | None = None
    settled: Callable[[Any], None] | None = None
    typical: tuple[Ledger, ...] = ()
    answers: dict[Any, Any] | None = field(default=None, compare=False)
    apart: bool = False

    @property
    def seconds_left(self) -> float:
        return math.inf if self.deadline is None else self.deadline - time.monotonic()

    @property
    def out_of_time(self) -> bool:
        return self.deadline is not None and time.monotonic() >= self.deadline
