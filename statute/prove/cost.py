"""What a query cost."""

import time
from dataclasses import dataclass
from typing import Self

from statute.prove.session import Meter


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
