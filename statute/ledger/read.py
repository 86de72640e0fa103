"""Reading ledger files: CSV, TSV, xlsx and Parquet."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from statute.errors import InputError
from statute.language import say
from statute.ledger.chronology import family_errors
from statute.ledger.conflicts import conflicts
from statute.ledger.entries import LEDGER, entries
from statute.ledger.model import Ledger, Row, errors_in
from statute.tables import open_table
from statute.tables.problems import Problems, Warn, at_row, past_limit

# About 2 GB of rows. `read_rows` holds none, and has no such limit.
MAX_ROWS_HELD = 10_000_000


@dataclass
class Findings:
    """Everything wrong with a file. `ledgers` are the people none of whose rows has an error."""

    ledgers: list[Ledger] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_rows(path: Path | str, warn: Warn | None = None) -> Iterator[tuple[str, Row]]:
    """Each (id, row) in file order, lazily. Rows are checked one by one, not against each other."""
    problems = Problems(warn)
    with open_table(path, LEDGER, problems) as table:
        empty = True
        for entry in entries(table, problems):
            for each in entry.rows or ():
                empty = False
                yield entry.id, each
        if empty:
            raise _no_rows(table.source)


def read_ledgers(path: Path | str, warn: Warn | None = None) -> list[Ledger]:
    """Everyone in a file, in order of first mention. Raises InputError at the first fault."""
    return _ledgers(path, Problems(warn))


def check_file(path: Path | str) -> Findings:
    """Reads on past errors, to find them all."""
    findings = Findings()
    problems = Problems(findings.warnings.append, collect=True)
    findings.errors = problems.errors
    try:
        findings.ledgers = _ledgers(path, problems)
    except InputError as fatal:
        findings.errors.append(fatal)
    return findings


def _ledgers(path: Path | str, problems: Problems) -> list[Ledger]:
    people: dict[str, list[Row]] = {}
    denied: dict[str, list[Row]] = {}
    spoilt = set()
    with open_table(path, LEDGER, problems) as table:
        source = table.source
        count = 0
        for entry in entries(table, problems):
            # A late payment is a row for each of its months.
            count += max(len(entry.rows or ()) - 1, 1)
            if count > MAX_ROWS_HELD:
                remedy = say("Split the file by person.", "人ごとにファイルを分けてください。")
                place = at_row(source, entry.line)
                raise past_limit(place, f"{MAX_ROWS_HELD:,} rows", f"{MAX_ROWS_HELD:,}行", remedy)
            people.setdefault(entry.id, []).extend(entry.rows or ())
            if entry.rows is None:
                spoilt.add(entry.id)
            if entry.denied:
                denied.setdefault(entry.id, []).extend(entry.denied)
    if not people and not problems.errors:
        raise _no_rows(source)
    ledgers = []
    for id, rows in people.items():
        ledger = None if id in spoilt else _ledger(id, rows, source)
        if ledger is None:
            # The row that could not be read may be the 生年月日.
            for error in errors_in(id, rows, source, whole=id not in spoilt):
                problems.error(error)
            continue
        if errors := list(family_errors(ledger)):
            for error in errors:
                problems.error(error)
            continue
        ledgers.append(ledger)
        for each, message in conflicts(ledger, denied.get(id, ())) if problems.listening else ():
            problems.warn(ledger.place(each), message, "conflict")
    return ledgers


def _ledger(id: str, rows: list[Row], source: str) -> Ledger | None:
    try:
        return Ledger(id, rows, source)
    except InputError:
        return None


def _no_rows(source: str) -> InputError:
    return InputError(
        source,
        say("has headings but no facts.", "見出しだけで、事実の行がありません。"),
        say("Add at least a 生年月日 row.", "少なくとも生年月日の行を加えてください。"),
    )
