"""Day numbers as ISO text and back, by table, so that a column costs one lookup a cell."""

from functools import cache
from typing import Any

import numpy as np
import pyarrow
import pyarrow.compute
from numpy.typing import NDArray

from statute.logic.calendar import FIRST_YEAR, MONTH_LENGTH, NEVER

DAY_WIDTH, MONTH_WIDTH = 10, 7


def as_dates(days: NDArray[Any]) -> NDArray[np.datetime64]:
    months = np.datetime64(f"{FIRST_YEAR}-01") + (days >> 5).astype("timedelta64[M]")
    dates: NDArray[np.datetime64] = months.astype("datetime64[D]") + (days & 31)
    return dates


def real_days() -> NDArray[np.int64]:
    """The day numbers that are in the calendar, in order."""
    days = np.arange(NEVER)
    return np.flatnonzero((days & 31) < np.array(MONTH_LENGTH)[days >> 5])


@cache
def first_texts(width: int) -> Any:
    """By day number: that day, or its month."""
    return _texts(as_dates(np.arange(NEVER)), width)


@cache
def last_texts(width: int) -> Any:
    """By the day number after a spell: its last day or month; blank if it never ends."""
    texts = _texts(as_dates(np.arange(1, NEVER)) - 1, width)
    blank = pyarrow.array([""])
    return pyarrow.concat_arrays([blank, texts, blank])


def _texts(dates: NDArray[np.datetime64], width: int) -> Any:
    return pyarrow.compute.utf8_slice_codeunits(pyarrow.array(dates).cast("string"), 0, width)
