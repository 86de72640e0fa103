"""The options of the commands that search and prove.

A new option is a field of `SearchOptions` and a line of its `settings`.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute.cores import usable_cores
from statute_cli.options.paths import Access
from statute_cli.options.sets import Only, OptionSet, Without
from statute_cli.terminal import command_started, progress

if TYPE_CHECKING:
    from properties.settings import Settings

PANEL = "Search and proof"
MOST_JOBS = 8
TERMINAL_DEADLINE, LONGEST_DEADLINE = 60, 1_000_000


def _option(name: str, help: str, **more: Any) -> Any:
    return typer.Option(name, help=help, rich_help_panel=PANEL, **more)


def _finite(seconds: float | None) -> float | None:
    if seconds is not None and not seconds < LONGEST_DEADLINE:
        raise typer.BadParameter(f"give fewer than {LONGEST_DEADLINE:,} seconds, or 0 for none.")
    return seconds


@dataclass(frozen=True)
class SearchOptions(OptionSet):
    budget: Annotated[
        int | None,
        _option("--budget", "Z3 resource limit for one claim.", min=1, envvar="STATUTE_BUDGET"),
    ] = None
    timeout: Annotated[float | None, _option("--timeout", "Seconds for one claim.", min=0.001)] = (
        None
    )
    deadline: Annotated[
        float | None,
        _option(
            "--deadline",
            "Seconds for the whole command, which then says what it knows. "
            f"{TERMINAL_DEADLINE} on a terminal, else none; 0 for none.",
            min=0,
            callback=_finite,
        ),
    ] = None
    jobs: Annotated[
        int | None, _option("--jobs", "Solver processes; one a core by default.", min=1)
    ] = None
    examples: Annotated[int | None, _option("--examples", "Hypothesis lives to try.", min=0)] = None
    seed: Annotated[int, _option("--seed", "Seed of the search.")] = 0
    no_cache: Annotated[bool, _option("--no-cache", "Neither read nor write saved answers.")] = (
        False
    )
    regressions: Annotated[
        Path | None,
        _option("--regressions", "Folder of ledgers to try first; ./regressions by default."),
    ] = None
    save_regressions: Annotated[
        bool, _option("--save-regressions", "Add the witnesses to that folder.")
    ] = False
    export: Annotated[
        Path | None, _option("--export-smt", "Folder for each proof as SMT-LIB."), Access.WRITE
    ] = None
    stats: Annotated[bool, _option("--stats", "Show the costliest solver calls.")] = False

    @property
    def processes(self) -> int:
        return self.jobs or min(usable_cores(), MOST_JOBS)

    def start_the_search(self) -> None:
        """Its process takes a second or two to load, which a command can spend on other work."""
        from properties.checking.searches import load_the_search
        from properties.checking.workers import prepare

        prepare(load_the_search, self.processes, searching=True)

    @contextmanager
    def settings(self, title: str, interactive: bool = True) -> Iterator["Settings"]:
        """Progress is shown under `title` while the block runs.

        An `interactive` command has a deadline on a terminal, unless it runs under CI.
        """
        from properties.checking.regressions import saved_ledgers
        from properties.checking.searches import load_the_provers
        from properties.checking.workers import prepare, seldom_collecting
        from properties.settings import Settings, default_cache
        from statute.prove import Budget
        from statute_cli.views.settled import print_settled

        watched = interactive and sys.stdout.isatty() and not os.environ.get("CI")
        seconds = TERMINAL_DEADLINE * watched if self.deadline is None else self.deadline
        prepare(load_the_provers, self.processes)
        with progress(title) as advance, seldom_collecting():
            yield Settings(
                saved=saved_ledgers(self.regressions),
                examples=Settings.examples if self.examples is None else self.examples,
                seed=self.seed,
                budget=Budget(self.budget or Budget.rlimit, self.timeout or Budget.seconds),
                jobs=self.processes,
                cache=None if self.no_cache else default_cache(),
                export=self.export,
                progress=advance,
                deadline=command_started() + seconds if seconds else None,
                settled=print_settled,
                apart=True,
            )


# The parts that commands take. `diff` and `check` take the whole.
SummarySearch = Annotated[SearchOptions, Without("save_regressions", "export", "stats")]
GateSearch = Annotated[SearchOptions, Without("jobs", "export", "stats")]
FixedClaimsSearch = Annotated[
    SearchOptions, Only("budget", "timeout", "deadline", "jobs", "no_cache")
]
CostSearch = Annotated[SearchOptions, Only("budget", "jobs")]
MutationSearch = Annotated[SearchOptions, Only("seed", "jobs")]
