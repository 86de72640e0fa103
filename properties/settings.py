"""How hard to look, and where."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from statute.ledger import Ledger
from statute.prove import Budget


def default_cache() -> Path:
    if folder := os.environ.get("STATUTE_CACHE"):
        return Path(folder)
    from platformdirs import user_cache_path

    return user_cache_path("nenkin-statute") / "proofs"


@dataclass(frozen=True)
class Settings:
    """`saved` ledgers run first, then `examples` Hypothesis lives, then Z3.

    `neighbours` variations on the witnesses found are tried before Z3's costly queries. `jobs`
    above 1 starts processes. `export` is a folder for the SMT-LIB of every proof.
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
