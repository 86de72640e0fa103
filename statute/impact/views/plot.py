"""What a chart shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from statute.impact.views.cells import WHOLE, Text


class Series(NamedTuple):
    """One line or set of bars. `low` and `high` bound its interval."""

    label: Text
    y: Sequence[float]
    low: Sequence[float] | None = None
    high: Sequence[float] | None = None
    dashed: bool = False
    # Series with the same number share a colour; by default each has its own.
    colour: int | None = None


@dataclass(frozen=True)
class Plot:
    """Lines over numbers, or bars over names. `style` formats the vertical axis."""

    title: Text
    x_label: Text
    y_label: Text
    x: Sequence[float] | Sequence[Text]
    series: Sequence[Series]
    kind: Literal["line", "bar"] = "line"
    style: str = WHOLE
