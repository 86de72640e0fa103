"""The bill for a draft, in the Act's own words. docs/drafters/bill.md describes it."""

from statute.bill.changes import ByHand
from statute.bill.comparison import Row, Run
from statute.bill.drafting import OPENING, TITLE, Bill, comparison_rows, write_bill
from statute.bill.review import LeftUnchanged

__all__ = [
    "OPENING",
    "TITLE",
    "Bill",
    "ByHand",
    "LeftUnchanged",
    "Row",
    "Run",
    "comparison_rows",
    "write_bill",
]
