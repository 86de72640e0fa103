"""Ledgers: the fact vocabulary, one person's rows, and files of them."""

from statute.ledger.model import Ledger, Row, row
from statute.ledger.read import Findings, check_file, read_ledgers, read_rows
from statute.ledger.vocabulary import FACTS, Fact
from statute.ledger.write import to_csv

__all__ = [
    "FACTS",
    "Fact",
    "Findings",
    "Ledger",
    "Row",
    "check_file",
    "read_ledgers",
    "read_rows",
    "row",
    "to_csv",
]
