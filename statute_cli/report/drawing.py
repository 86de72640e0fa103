"""The geometry of a witness's timeline. The template turns it into SVG."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import accumulate, groupby, pairwise
from math import log10
from typing import NamedTuple

from rich.cells import cell_len

from statute.eras import month_end
from statute.language import say
from statute.ledger import Ledger, Row
from statute.logic.node import Kind
from statute.logic.wording import day_text
from statute.versions import Version
from statute_cli.views.timeline import CATEGORIES, CLASSES, age_on, is_monthly, timeline
from statute_cli.views.witness import fact_text, meaning, residence_note

WIDTH = 720
GUTTER = 4
# The last stretch has no end, and leaves room for the longest date, as 令123.11.30（120歳）.
OPEN_END = 112
# Of one column of text; a Japanese character takes two.
COLUMN = 5.7
# A stretch in which the versions differ is drawn at least as wide as one of six years.
STRESS = 4.5
AXIS_ROWS, AXIS_ROW = 4, 13
FACT_ROW, BAND = 25, 17
SHADES = {name: f"c{index}" for index, name in enumerate([*CATEGORIES, *CLASSES])}


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    style: str
    # Written inside if there is room, and always a tooltip.
    text: str = ""

    @property
    def fits(self) -> bool:
        return cell_len(self.text) * COLUMN + 4 <= self.width


class Text(NamedTuple):
    x: float
    y: float
    text: str
    style: str


class Drawing(NamedTuple):
    width: int
    height: float
    boxes: list[Box]
    texts: list[Text]
    legend: dict[str, str]


def _after(row: Row) -> date | None:
    last = row.end and (month_end(row.end) if is_monthly(row) else row.end)
    return last + timedelta(days=1) if last else None


def _positions(days: list[date], stressed: set[date]) -> dict[date | None, float]:
    """Not to scale: a single month must be visible beside forty years."""
    lengths = {a: 1 + log10(1 + (b - a).days / 30) ** 2 for a, b in pairwise(days)}
    weights = [max(length, STRESS * (day in stressed)) for day, length in lengths.items()]
    scale = (WIDTH - 2 * GUTTER - OPEN_END) / (sum(weights) or 1)
    edges = [round(GUTTER + scale * edge, 1) for edge in accumulate(weights, initial=0.0)]
    return {**dict(zip(days, edges, strict=True)), None: WIDTH - GUTTER}


def _tick(day: date, birth: date) -> str:
    short = re.sub(r"^([^\d])[^\d]", r"\1", day_text(day)).replace("年", ".").replace("月", ".")
    age = age_on(birth, day)
    return say(f"{day} ({age})", f"{short.removesuffix('日')}（{age}歳）")


def _axis(days: list[date], x: dict[date | None, float], birth: date) -> list[Text]:
    """Dates in staggered rows. Earlier ones in `days` are the last to be left out."""
    rows: list[list[tuple[float, float]]] = [[] for _ in range(AXIS_ROWS)]
    texts = []
    for day in days:
        label = _tick(day, birth)
        left, right = x[day], x[day] + cell_len(label) * COLUMN * 0.92 + 4
        for index, taken in enumerate(rows):
            if all(right <= start or end <= left for start, end in taken):
                taken.append((left, right))
                texts.append(Text(left + 2, index, label, "date"))
                break
    return texts


def _fact_label(row: Row) -> str:
    return fact_text(row) + say(f": {meaning(row)}", "")


def draw(ledger: Ledger, versions: Sequence[Version], labels: Sequence[str]) -> Drawing:
    """`labels` name the versions."""
    stretches = timeline(ledger, versions)
    ends = {end for row in ledger.rows if row.fact.kind is not Kind.DATE and (end := _after(row))}
    days = sorted({each.first for each in stretches} | ends)
    x = _positions(days, {each.first for each in stretches if len(set(each.standings)) > 1})
    spans = [
        (each, x[each.first], x[following])
        for each, following in zip(
            stretches, [*(s.first for s in stretches[1:]), None], strict=True
        )
    ]
    changed = [span for span in spans if len(set(span[0].standings)) > 1]
    telling = {row.start for row in ledger.rows} | {each.first for each, _, _ in changed}
    ticks = _axis(sorted(days, key=lambda day: day not in telling), x, ledger.birth)
    top = y = (max(tick.y for tick in ticks) + 1) * AXIS_ROW + 4
    texts = [tick._replace(y=top - 5 - tick.y * AXIS_ROW) for tick in ticks]
    rules = [(tick.x - 2, tick.y - 9) for tick in texts]
    boxes = []
    legend: dict[str, str] = {}

    if note := residence_note(ledger):
        texts.append(Text(GUTTER + 3, y + 12, note, "fact"))
        y += BAND
    for label, group in groupby(ledger.rows[1:], _fact_label):
        rows = list(group)
        start = max(GUTTER, min(x[rows[0].start] + 2, WIDTH - cell_len(label) * COLUMN - GUTTER))
        texts.append(Text(start, y + 12, label, "fact"))
        for row in rows:
            width = 5 if row.fact.kind is Kind.DATE else x[_after(row)] - x[row.start]
            boxes.append(Box(x[row.start], y + 16, width, 6, "bar"))
        y += FACT_ROW
    for side, label in enumerate(labels):
        texts.append(Text(GUTTER + 3, y + 16, label, "version"))
        y += 21
        for tier, names in enumerate((CATEGORIES, CLASSES)):
            marks = [(each.standings[side][tier], left, right) for each, left, right in spans]
            for name, run in groupby(marks, lambda mark: mark[0]):
                edges = [edge for _, left, right in run for edge in (left, right)]
                text, style = (str(names[name]), SHADES[name]) if name else ("", "blank")
                boxes.append(Box(edges[0], y, edges[-1] - edges[0], BAND, style, text))
                legend |= {style: text} if name else {}
            y += BAND
    y += 6
    behind = [Box(left, top, right - left, y - top, "changed") for _, left, right in changed]
    behind += [Box(left, start, 0.6, y - start, "rule") for left, start in rules]
    legend |= {"changed": say("the versions differ", "新旧で異なる期間")} if changed else {}
    return Drawing(WIDTH, y, [*behind, *boxes], texts, legend)
