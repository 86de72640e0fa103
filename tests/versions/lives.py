"""Short ways to write a life and ask a version about it."""

import csv
from datetime import date
from functools import cache
from pathlib import Path

import pytest

from statute.evaluate import to_json, value_of
from statute.ledger import Ledger, row
from statute.versions import version

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"

law = cache(version)


def life(birth, *rows, resident=True):
    """Each row is "fact from [to [value]]"; "配偶者.fact" is the spouse's, and "-" an open end."""
    texts = [f"生年月日 {birth}", *[f"日本国内に住所を有する {birth}"] * resident, *rows]
    return Ledger("X", map(_row, texts))


def _row(text):
    fact, start, end, value = [*text.split(), None, None][:4]
    return row(fact, start, None if end == "-" else end, value and int(value))


def ask(ledger, name, of="current", year=None):
    """A provision's value as JSON data."""
    return to_json(value_of(law(of, year)[name], ledger))


def count(ledger, name, of="current"):
    return value_of(law(of)[name], ledger).count()


def at(ledger, name, month, of="current", year=None):
    """A monthly provision's value for one month."""
    return value_of(law(of, year)[name], ledger).at(date.fromisoformat(f"{month}-01"))


def later(month, months):
    year, number = divmod(int(month[:4]) * 12 + int(month[5:7]) - 1 + months, 12)
    return f"{year}-{number + 1:02}"


def run(fact, first, months):
    """A row of so many months."""
    return f"{fact} {first} {later(first, months - 1)}"


def paid_up(birth, *rows):
    """Someone who paid every month, from 1961-04 if they were already 20."""
    first = max(later(birth, 240 - birth.endswith("-01")), "1961-04")
    return life(birth, f"保険料納付済 {first} {later(birth, 719 - birth.endswith('-01'))}", *rows)


def shared_file(name):
    if not (SHARED / name).exists():
        pytest.skip(f"the reference file ../shared/{name} is not beside the checkout")
    return SHARED / name


def confirmed(table):
    """The rows of a reference table whose source was read."""
    with shared_file(f"law/tables/{table}.csv").open(encoding="utf-8") as file:
        rows = [each for each in csv.DictReader(file) if each["status"] == "confirmed"]
    assert rows
    return rows
