"""One fresh Z3 context, driven in SMT-LIB, that spends from a shared budget."""

import re
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from threading import Lock
from typing import Any

import z3

from statute.errors import CheckerError
from statute.prove.kernel.terms import Int, Script

_TOKEN = re.compile(r"[()]|[^\s()]+")
_LARGEST_LIMIT = 2**31 - 1
# The older simplex, with every atom decided, takes half the time on these queries, and a model is
# read too briefly to be worth compacting.
# A check sets its own limits, and nothing else has any.
_OPTIONS = {
    "smt.arith.solver": "2",
    "smt.relevancy": "0",
    "model.compact": "false",
    "rlimit": "0",
    "timeout": "4294967295",
}
_options_in_use = Lock()


@contextmanager
def _own_options() -> Iterator[None]:
    """Z3's options are global to the process, so the host program's are put back afterwards."""
    with _options_in_use:
        hosts = {option: z3.get_param(option) for option in _OPTIONS}
        try:
            for option, value in _OPTIONS.items():
                z3.Z3_global_param_set(option, value)
            yield
        finally:
            for option, value in hosts.items():
                z3.Z3_global_param_set(option, value)


class Undecided(Exception):
    """The prover stopped without an answer. Its arguments say why, in English and Japanese."""


def _out_of_budget(budget: "Budget") -> Undecided:
    limit = f"{budget.rlimit:,}"
    return Undecided(
        f"the solver budget of {limit} ran out", f"ソルバーの予算 {limit} を使い切りました"
    )


@dataclass(frozen=True)
class Budget:
    """What one claim may cost. `rlimit` repeats exactly; `seconds` is only a backstop."""

    rlimit: int = 150_000_000
    seconds: float = 300


class Meter:
    """What one claim has cost so far."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.started = time.monotonic()
        self.rlimit = 0
        self._ceiling = budget.rlimit
        self.checks = 0
        self.solve_seconds = 0.0
        self.memory_mb = 0.0

    def remaining(self) -> tuple[int, float]:
        seconds = self.budget.seconds - (time.monotonic() - self.started)
        if self.rlimit >= self._ceiling:
            raise _out_of_budget(self.budget)
        if seconds <= 0:
            limit = f"{self.budget.seconds:g}"
            raise Undecided(
                f"the time limit of {limit} s ran out", f"制限時間{limit}秒を超えました"
            )
        return self._ceiling - self.rlimit, seconds

    @contextmanager
    def trying(self, most: int) -> Iterator[None]:
        """An attempt that may give up, having spent at most so much."""
        outer = self._ceiling
        self._ceiling = min(outer, self.rlimit + most)
        try:
            yield
        except Undecided:
            self._ceiling = outer
            self.remaining()
        finally:
            self._ceiling = outer


class Session:
    """A script that is `nonlinear` is checked whole, by Z3's procedure for real polynomials."""

    def __init__(self, script: Script, meter: Meter, nonlinear: bool = False) -> None:
        self.script = script
        self._check = "(check-sat-using qfnra-nlsat)" if nonlinear else "(check-sat)"
        self._meter = meter
        self._sent = 0
        self._spent = 0
        self._context = z3.Context()
        self._run("(set-option :produce-unsat-assumptions true)")

    def _run(self, commands: str) -> str:
        try:
            with _own_options():
                answer: str = z3.Z3_eval_smtlib2_string(self._context.ref(), commands)
        except z3.Z3Exception as failure:
            answer = f"(error {failure})"
        if "(error" in answer:
            if "resource limit" in answer or "canceled" in answer:
                raise _out_of_budget(self._meter.budget)
            raise CheckerError(f"Z3 refused a query: {answer[:300]}")
        return answer

    def satisfiable(self, assumptions: Sequence[str] = ()) -> bool:
        """Anything but a plain sat or unsat raises `Undecided`."""
        rlimit, seconds = self._meter.remaining()
        self._run("\n".join(self.script.lines[self._sent :]))
        self._sent = len(self.script.lines)
        started = time.perf_counter()
        try:
            answer = self._run(
                f"(set-option :rlimit {min(rlimit, _LARGEST_LIMIT)})"
                f"(set-option :timeout {min(int(seconds * 1000) + 1, _LARGEST_LIMIT)})"
                + (
                    f"(check-sat-assuming ({' '.join(assumptions)}))"
                    if assumptions
                    else self._check
                )
            ).strip()
        finally:
            spent = self._run(
                "(set-option :rlimit 0)(set-option :timeout 4294967295)(get-info :rlimit)"
            )
            self._account(int(_TOKEN.findall(spent)[2]), time.perf_counter() - started)
        if answer not in ("sat", "unsat"):
            why = self._run("(get-info :reason-unknown)").strip()
            # Z3 takes over Ctrl-C while it solves, and only says so here.
            if "keyboard" in why:
                raise KeyboardInterrupt
            self._meter.remaining()
            raise Undecided(f"Z3 gave up: {why}", f"Z3 が判定できませんでした: {why}")
        return answer == "sat"

    def _account(self, spent: int, seconds: float) -> None:
        meter = self._meter
        meter.rlimit += spent - self._spent
        self._spent = spent
        meter.checks += 1
        meter.solve_seconds += seconds
        meter.memory_mb = max(meter.memory_mb, z3.Z3_get_estimated_alloc_size() / 2**20)

    def core(self) -> set[str]:
        """The assumptions behind the last unsat."""
        return set(re.findall(r"\(not \w+\)|\w+", self._run("(get-unsat-assumptions)")))

    def satisfiable_preferring(self, required: Sequence[str], preferred: list[str]) -> bool:
        """Drops from `preferred`, last first, whatever stands in the way of a model."""
        possible = False
        while not self.satisfiable([*required, *preferred]):
            core = self.core()
            blamed = [wish for wish in preferred if wish in core]
            # Whether there is any model at all is never left to a reading of the core.
            possible = possible or (bool(preferred) and self.satisfiable(required))
            if not possible:
                return False
            preferred.remove((blamed or preferred)[-1])
        return True

    def values(self, terms: Sequence[Int]) -> list[Any]:
        """The last model's booleans, integers and fractions."""
        asked = list(dict.fromkeys(term for term in terms if isinstance(term, str)))
        found: dict[Int, Any] = {}
        if asked:
            pairs = _parse(self._run(f"(get-value ({' '.join(asked)}))"))
            found = {term: _value(pair[1]) for term, pair in zip(asked, pairs, strict=True)}
        return [found.get(term, term) for term in terms]


def _parse(text: str) -> list[Any]:
    stack: list[list[Any]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            finished = stack.pop()
            stack[-1].append(finished)
        else:
            stack[-1].append(token)
    parsed: list[Any] = stack[0][0]
    return parsed


def _value(term: Any) -> Any:
    if term in ("true", "false"):
        return term == "true"
    if isinstance(term, str):
        return Fraction(term) if "." in term else int(term)
    if term[0] == "-":
        return -_value(term[1])
    return Fraction(_value(term[1])) / _value(term[2])
