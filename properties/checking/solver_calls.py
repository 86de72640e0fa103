"""A record of every solver call, for whoever is listening."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass

import z3

from statute.prove import Decision


@dataclass(frozen=True)
class SolverCall:
    """`verdict` says whether a life was found: none, found or undecided.

    `tactic` names what decided it, and `steps` the kernel's rules that its proof used.
    """

    claim: str
    versions: tuple[str, ...]
    verdict: str
    cached: bool
    z3_version: str
    rlimit: int
    checks: int
    build_seconds: float
    solve_seconds: float
    memory_mb: float
    tactic: str = ""
    steps: tuple[str, ...] = ()


_listeners: list[list[SolverCall]] = []


@contextmanager
def recording() -> Iterator[list[SolverCall]]:
    """The calls made for this process while the block runs, by it or by its workers."""
    calls: list[SolverCall] = []
    _listeners.append(calls)
    try:
        yield calls
    finally:
        _listeners[:] = [other for other in _listeners if other is not calls]


def record(claim: str, versions: tuple[str, ...], decision: Decision, cached: bool) -> None:
    solver = z3.get_version_string()
    steps = decision.proof.steps if decision.proof else ()
    call = SolverCall(
        claim,
        versions,
        str(decision.answer),
        cached,
        solver,
        **asdict(decision.cost),
        tactic=decision.tactic,
        steps=steps,
    )
    for calls in _listeners:
        calls.append(call)
