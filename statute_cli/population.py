"""`statute eval` and `statute diff --population` on the batch engine."""

import io
import shutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import product
from pathlib import Path
from tempfile import TemporaryFile

from properties.comparisons import gains, loses, under_each
from properties.diff.provisions import compared
from statute.batch.cautions import Warnings
from statute.batch.compare import Change, Comparison, Contrast
from statute.batch.evaluation import COLUMNS, Evaluation
from statute.batch.jobs import Graph, mapped
from statute.batch.reader import Population, open_population
from statute.files import temporary_space
from statute.language import say
from statute.logic.graph import is_periodic
from statute.logic.node import Kind
from statute.tables.chunked import Write, json_list, writer
from statute.versions import Version
from statute_cli.options.batch import check_output
from statute_cli.terminal import print_json, progress, warn
from statute_cli.views.person import print_people
from statute_cli.views.population import counts_json, print_changes

__all__ = ["diff_population", "evaluate_population"]


# Payments change in every month for centuries, so few lives' worth are held at once.
MONTHLY_CHUNK_ROWS = 500


@contextmanager
def _reading(path: Path, results: Graph) -> Iterator[Population]:
    monthly = any(root.kind is Kind.MONTHLY and is_periodic(root) for root in results.roots)
    rows = MONTHLY_CHUNK_ROWS if monthly else None
    with ExitStack() as stack:
        with progress(say("Rows read", "読んだ行")) as advance:
            population = stack.enter_context(open_population(path, warn, advance, rows))
        yield population


def evaluate_population(
    law: Version,
    population: Path,
    *,
    only: list[str],
    output: Path | None,
    scheduler: str | None,
    workers: int | None,
    as_json: bool,
) -> None:
    names = only or law.listed()
    warnings = Warnings(law, product([law], names))
    with ExitStack() as stack:
        people = stack.enter_context(_reading(population, Graph(law[name].node for name in names)))
        sinks: list[tuple[str, Write]] = []
        if as_json:
            sinks.append((".json", stack.enter_context(_json_when_complete())))
        if output:
            write = stack.enter_context(writer(output, ["id", *names], people.people))
            sinks.append((output.suffix.lower(), write))
        if not sinks:
            sinks.append((COLUMNS, _printer(law, names, everything=bool(only))))
        task = Evaluation(law, names, warnings.rules, {form for form, _ in sinks})
        chunks = stack.enter_context(mapped(task, people.chunks, people.people, scheduler, workers))
        shown = output or as_json
        advance = stack.enter_context(progress(say("People", "人数"))) if shown else None
        done = 0
        for count, made, sightings in chunks:
            warnings.add(sightings)
            for form, write in sinks:
                write(made[form])
            done += count
            if advance:
                advance(done, people.people)
    for message in warnings.messages():
        warn(message)


def _printer(law: Version, names: Sequence[str], everything: bool) -> Write:
    return lambda results: print_people(
        law,
        ((id, {name: results[name][i] for name in names}) for i, id in enumerate(results["id"])),
        everything,
    )


@contextmanager
def _json_when_complete() -> Iterator[Write]:
    """A script must never read half a list from a run that then failed."""
    with ExitStack() as stack:
        with temporary_space():
            file = stack.enter_context(TemporaryFile())
            with json_list(file) as write:
                yield write
            file.seek(0)
        shutil.copyfileobj(stack.enter_context(io.TextIOWrapper(file, "utf-8")), sys.stdout)


def diff_population(
    old: Version,
    new: Version,
    population: Path,
    *,
    only: list[str],
    output: Path | None,
    scheduler: str | None,
    workers: int | None,
    as_json: bool,
) -> None:
    """Prints gainers and losers for each provision, and writes each person's row to `output`."""
    check_output(output)
    pairs = {name: under_each(old, new, name) for name in only or _compared(old, new)}
    contrasts = {name: Contrast(*pair, gains(*pair), loses(*pair)) for name, pair in pairs.items()}
    numbers = {name for name, each in contrasts.items() if each.new.kind is Kind.NUMBER}
    names, warnings = list(contrasts), Warnings(old, product([old, new], contrasts))
    task = Comparison(contrasts, warnings.rules, output.suffix.lower() if output else "")
    changes = dict.fromkeys(names, Change())
    with ExitStack() as stack:
        people = stack.enter_context(_reading(population, task.graph))
        write = stack.enter_context(writer(output, task.header, people.people)) if output else None
        chunks = stack.enter_context(mapped(task, people.chunks, people.people, scheduler, workers))
        advance = stack.enter_context(progress(say("People", "人数")))
        done = 0
        for count, found, rows, sightings in chunks:
            changes = {name: changes[name] + more for name, more in zip(names, found, strict=True)}
            if write:
                write(rows)
            warnings.add(sightings)
            done += count
            advance(done, people.people)
    for message in warnings.messages():
        warn(f"[{old.name}] {message}")
    if as_json:
        provisions = {n: counts_json(change, n in numbers) for n, change in changes.items()}
        facts = {"old": old.name, "new": new.name, "year": new.year, "people": done}
        print_json({**facts, "provisions": provisions})
    else:
        print_changes(old, new, done, changes, numbers, everything=bool(only))


def _compared(old: Version, new: Version) -> list[str]:
    """As `statute diff` does, without the monthly payments, which cost a hundred times the rest."""
    listed = {*old.listed(), *new.listed()}
    return [
        name
        for name in compared(old, new)
        if name in listed or under_each(old, new, name)[0].kind is not Kind.MONTHLY
    ]
