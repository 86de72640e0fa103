"""What the commands that prove things share: options, witness files and solver statistics."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.language import say
from statute_cli.terminal import console, plain, progress

if TYPE_CHECKING:
    from properties.checking.engine import Finding
    from properties.checking.solver_calls import SolverCall
    from properties.settings import Settings
    from statute.ledger import Ledger

PANEL = "Search and proof"
MOST_JOBS = 8
COSTLIEST = 10


def _option(name: str, help: str, **more: Any) -> Any:
    return typer.Option(name, help=help, rich_help_panel=PANEL, **more)


BudgetOption = Annotated[
    int | None,
    _option("--budget", "Z3 resource limit for one claim.", min=1, envvar="STATUTE_BUDGET"),
]
Timeout = Annotated[float | None, _option("--timeout", "Seconds for one claim.", min=0.001)]
Jobs = Annotated[int | None, _option("--jobs", "Solver processes; one a core by default.", min=1)]
Examples = Annotated[int | None, _option("--examples", "Hypothesis lives to try.", min=0)]
Seed = Annotated[int, _option("--seed", "Seed of the search.")]
NoCache = Annotated[bool, _option("--no-cache", "Neither read nor write saved answers.")]
Regressions = Annotated[
    Path | None,
    _option("--regressions", "Folder of ledgers to try first; ./regressions by default."),
]
SaveRegressions = Annotated[
    bool, _option("--save-regressions", "Add the witnesses to that folder.")
]
Export = Annotated[Path | None, _option("--export-smt", "Folder for each proof as SMT-LIB.")]
Stats = Annotated[bool, _option("--stats", "Show the costliest solver calls.")]


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_JOBS)


@contextmanager
def proving(
    title: str,
    *,
    budget: int | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
    examples: int | None = None,
    seed: int = 0,
    no_cache: bool = False,
    regressions: Path | None = None,
    export: Path | None = None,
) -> Iterator["Settings"]:
    """Settings from the command line, with progress shown while the block runs."""
    from properties.checking.regressions import saved_ledgers
    from properties.settings import Settings, default_cache
    from statute.prove import Budget

    with progress(title) as advance:
        yield Settings(
            saved=saved_ledgers(regressions),
            examples=Settings.examples if examples is None else examples,
            seed=seed,
            budget=Budget(budget or Budget.rlimit, timeout or Budget.seconds),
            jobs=jobs or cores(),
            cache=None if no_cache else default_cache(),
            export=export,
            progress=advance,
        )


class WitnessFiles:
    """Writes witnesses as ledgers, to a new temporary folder if the user named none."""

    def __init__(self, folder: Path | None) -> None:
        self._named = folder
        self.written: dict[Path, Ledger] = {}

    @cached_property
    def folder(self) -> Path:
        return self._named or Path(tempfile.mkdtemp(prefix="statute-witnesses-"))

    def write(self, ledger: "Ledger", *name: str) -> Path:
        from properties.checking.engine import file_stem
        from statute.files import write_atomically
        from statute.ledger import to_csv

        stem = file_stem(*name) or "witness"
        path, copy = self.folder / f"{stem}.csv", 1
        while self.written.get(path, ledger) != ledger:
            copy += 1
            path = self.folder / f"{stem}-{copy}.csv"
        write_atomically(path, to_csv([ledger]))
        self.written[path] = ledger
        return path

    def stored(self, finding: "Finding", *name: str) -> dict[str, str]:
        """A finding as JSON: its verdict, how it was reached, and any ledger or reason."""
        stored = {"verdict": str(finding.answer)}
        if finding.ledger:
            stored["ledger"] = str(self.write(finding.ledger, *name))
        if finding.reason:
            stored["reason"] = finding.reason
        return stored


def print_assumptions(settings: "Settings") -> None:
    from properties.claims import ASSUMPTIONS
    from statute_cli.views.layout import bullets, show

    show(
        say(
            '"Proved" covers every ledger, assuming:',
            "「証明済み」はすべての原簿についてのもので、前提は次のとおりです。",
        ),
        style="bold",
    )
    bullets(map(str, ASSUMPTIONS))
    show(
        say(
            f"Searched first: {len(settings.saved)} saved ledgers, {settings.examples} Hypothesis "
            f"lives (seed {settings.seed}).",
            f"先に保存済み原簿{len(settings.saved)}件と "
            f"Hypothesis の{settings.examples}件（シード{settings.seed}）を調べました。",
        ),
        style="dim",
    )


def print_stats(calls: list["SolverCall"]) -> None:
    from rich import box
    from rich.table import Table

    solver = f"Z3 {calls[0].z3_version}" if calls else "Z3"
    total = sum(call.rlimit for call in calls)
    title = say(
        f"{len(calls)} calls to {solver}, rlimit count {total:,}; the costliest:",
        f"{solver} の呼び出し{len(calls)}件、rlimit count {total:,}。上位:",
    )
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    table.add_column(say("Claim", "主張"), overflow="fold")
    for heading in (
        say("Example", "該当例"),
        "rlimit",
        say("Build s", "構築 秒"),
        say("Solve s", "求解 秒"),
        "MB",
    ):
        table.add_column(heading, justify="right")
    for call in sorted(calls, key=lambda call: -call.rlimit)[:COSTLIEST]:
        table.add_row(
            plain(call.claim) + say(" (cached)", "（キャッシュ）") * call.cached,
            call.verdict,
            f"{call.rlimit:,}",
            f"{call.build_seconds:.2f}",
            f"{call.solve_seconds:.2f}",
            f"{call.memory_mb:.0f}",
        )
    console().print(title, table, sep="\n")
