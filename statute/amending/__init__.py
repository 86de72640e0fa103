"""The 改め文 that turns one text of any law into another. docs/drafters/amend.md describes it."""

from statute.amending.amendment import Amendment, amend
from statute.amending.comparison import Row, Run

__all__ = ["Amendment", "Row", "Run", "amend"]
