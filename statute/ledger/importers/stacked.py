"""Headings that take two rows, as 国民年金 over 納付状況 does."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from statute.ledger.columns import Headings
from statute.ledger.importers import grid, months, periods
from statute.ledger.importers.record import WHOSE, is_date
from statute.ledger.status import status_of
from statute.text import squeezed

_LAYOUTS: tuple[Headings, ...] = (grid.HEADINGS, periods.HEADINGS, months.HEADINGS)
# What may stand alone under a heading: its unit, its calendar or its categories.
_REMARK = re.compile(r"\((単位:?)?([千万]?円|[和西]暦|年月日?|月数?|歳|第1号・第3号)\)")


def stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
    """The two rows as one row of headings. None if either is a title or a record."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    if not any(_is_heading(above) or _is_heading(above + below) for above, below in pairs if above):
        return None
    if any(is_date(cell) for cell in (*upper, *lower) if cell):
        return None
    words = [cell for cell in lower if cell.strip()]
    remarks = all(_REMARK.fullmatch(squeezed(cell)) for cell in words)
    named = any(
        _is_heading(below) or _is_heading(above + below)
        for above, below in pairs
        if below.strip() and not status_of(below)
    )
    return [_joined(above, below) for above, below in pairs] if named or remarks else None


def _joined(above: str, below: str) -> str:
    """The lower cell is the more exact, unless it only completes the upper one."""
    if above == below or (_is_heading(below) and not _is_heading(above + below)):
        return below
    return above + below


def _is_heading(cell: str) -> bool:
    """Whether it heads a column of records. 氏名 and 生年月日 may be labels in a title."""
    return any(layout.named([cell])[0] not in (None, *WHOSE) for layout in _LAYOUTS)
