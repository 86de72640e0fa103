"""One value of an estimate, as a reader sees it and as a file holds it."""

from typing import Any

from statute.language import Phrase, say

LABEL = Phrase("Model estimate, not a proof", "モデルによる推計であり、証明ではありません")

Text = Phrase | str
Cell = int | float | Text | None

# Ways to show a number, besides any format specification. JSON and CSV hold it unscaled.
WHOLE, PLAIN, PERCENT = ",.0f", "d", ".1%"
FINE, SIGNED = ".3%", "+z,.0f"
MILLIONS, BILLIONS, TRILLIONS = "millions", "billions", "trillions"
_SCALES = {
    MILLIONS: ((1e6, ",.2f", "m"), (1e4, ",.0f", "万")),
    BILLIONS: ((1e9, ",.1f", "bn"), (1e8, ",.0f", "億")),
    TRILLIONS: ((1e12, ",.2f", "tn"), (1e12, ",.2f", "兆")),
}


def shown(value: Cell, style: str = WHOLE) -> str:
    """A cell as a reader sees it."""
    if value is None or value != value:
        return "-"
    if isinstance(value, Phrase | str):
        return str(value)
    if style in _SCALES:
        en, ja = (f"{value / size:z{spec}}{unit}" for size, spec, unit in _SCALES[style])
        return say(en, ja)
    return format(round(value) if style == PLAIN else value, style)


def stored(value: Cell) -> Any:
    """A cell as JSON and CSV hold it: the same in both languages."""
    if isinstance(value, Phrase):
        return value.en
    number = value.item() if hasattr(value, "item") else value  # type: ignore[union-attr]
    return None if isinstance(number, float) and number != number else number
