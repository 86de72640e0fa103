"""The bill for a draft, in the Act's own words. docs/drafters/bill.md describes it."""

from statute.amending import Row, Run
from statute.bill.by_hand import ByHand
from statute.bill.drafting import Bill, Instrument, comparison_rows, write_bill
from statute.bill.review import LeftUnchanged

__all__ = [
    "Bill",
    "ByHand",
    "Instrument",
    "LeftUnchanged",
    "Row",
    "Run",
    "comparison_rows",
    "write_bill",
]
