"""Drawing an estimate's charts with Matplotlib."""

import hashlib
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np
from matplotlib import font_manager, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from statute.impact.views.cells import LABEL, Text, shown
from statute.impact.views.plot import Plot
from statute.language import current_language, speaking

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#666666")
PANEL_INCHES = (6.6, 4.3)
LATIN_FONT = "DejaVu Sans"
_JAPANESE_FONT = re.compile(
    r"CJK|Noto Sans JP|Source Han Sans|Hiragino|Yu ?Gothic|Meiryo|IPA|Takao|BIZ UD|MS P?Gothic|VL "
)
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@cache
def _glyphs(family: str) -> frozenset[int]:
    path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return frozenset(font_manager.get_font(path).get_charmap())


@cache
def _japanese_font() -> str | None:
    names = {each.name for each in font_manager.fontManager.ttflist}
    # The JP cut of a pan-CJK family has Japanese letter shapes.
    for name in sorted(filter(_JAPANESE_FONT.search, names), key=lambda n: ("JP" not in n, n)):
        if set(map(ord, "年金あ")) <= _glyphs(name):
            return name
    return None


def _families() -> list[str]:
    return [LATIN_FONT, *filter(None, [_japanese_font()])]


def _as_written(text: Text) -> str:
    return _CONTROL.sub(" ", str(text))


def drawable(text: Text) -> str:
    """The text with an ellipsis for each run of characters that no installed font has."""
    fonts = [_glyphs(family) for family in _families()]
    kept = (c if any(ord(c) in font for font in fonts) else "…" for c in _as_written(text))
    return re.sub("…+", "…", "".join(kept))


@contextmanager
def chart_style(**more: Any) -> Iterator[None]:
    settings: Any = {
        "font.family": _families(),
        "font.size": 9.5,
        "text.parse_math": False,
        "text.usetex": False,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "svg.hashsalt": "statute",
    }
    with rc_context(settings | more):
        yield


def _draw(axes: Axes, chart: Plot, words: Callable[[Text], str]) -> None:
    bars = chart.kind == "bar"
    x = np.arange(len(chart.x)) if bars else np.asarray(chart.x, dtype=float)
    width = 0.8 / max(len(chart.series), 1)
    marks: list[Any] = []
    for index, series in enumerate(chart.series):
        colour = COLOURS[(index if series.colour is None else series.colour) % len(COLOURS)]
        y = np.asarray(series.y, dtype=float)
        band = None
        if series.low is not None and series.high is not None:
            band = np.asarray([series.low, series.high], dtype=float)
        if bars:
            errors = None if band is None else np.abs(band - y)
            centres = x - 0.4 + width * (index + 0.5)
            marks.append(axes.bar(centres, y, width, color=colour, yerr=errors, ecolor="#444444"))
            continue
        line, dot = "--" if series.dashed else "-", "o" if len(x) <= 3 else ""
        marks += axes.plot(x, y, color=colour, linestyle=line, linewidth=1.8, marker=dot)
        if band is not None:
            axes.fill_between(x, *band, color=colour, alpha=0.18, linewidth=0)
    crowded = False
    if bars:
        names = [words(shown(name, "g")) for name in chart.x]
        crowded = max(map(len, names), default=0) * len(names) > 75
        axes.set_xticks(x, names, rotation=30 * crowded, ha="right" if crowded else "center")
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        axes.ticklabel_format(axis="x", useOffset=False, style="plain")
    low, high = axes.get_ylim()
    if low < 0 < high:
        axes.axhline(0, color="#444444", linewidth=0.8)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: words(_tick(y, chart.style))))
    axes.grid(axis="y", color="#e3e3e3")
    axes.set_title(words(chart.title), loc="left", fontsize=11)
    axes.set_xlabel(words(chart.x_label))
    axes.set_ylabel(words(chart.y_label))
    if len(chart.series) > 1:
        labels = [words(series.label) for series in chart.series]
        # Under the plot, where it hides nothing.
        across = max(min(84 // (max(map(len, labels)) + 6), len(labels)), 1)
        below: dict[str, Any] = {
            "loc": "upper center",
            "bbox_to_anchor": (0.5, -0.17 - 0.1 * crowded),
        }
        axes.legend(marks, labels, ncols=across, frameon=False, fontsize=8.5, **below)


def _tick(value: float, style: str) -> str:
    if value == 0:
        return "0"
    return re.sub(r"(\.\d*?[1-9])0+(?!\d)|\.0+(?!\d)", r"\1", shown(float(value), style))


def _saved(figure: Figure, kind: str, words: Callable[[Text], str]) -> bytes:
    figure.supxlabel(words(LABEL), x=0.99, ha="right", fontsize=8, color="#666666")
    out = io.BytesIO()
    undated = dict.fromkeys(("Date", "Creator", "Format", "Type")) if kind == "svg" else None
    figure.savefig(out, format=kind, dpi=130, metadata=undated)
    return out.getvalue()


def picture(title: Text, charts: Sequence[Plot], kind: str) -> bytes:
    """A file of all the charts. Without a Japanese font it is in English."""
    across = 1 if len(charts) <= 1 else 2
    down = max(-(-len(charts) // across), 1)
    size = (PANEL_INCHES[0] * across, PANEL_INCHES[1] * down + 0.5)
    with speaking(current_language() if _japanese_font() else "en"), chart_style():
        figure = Figure(figsize=size, layout="constrained")
        figure.suptitle(drawable(title), fontsize=12, wrap=True)
        for index, chart in enumerate(charts, start=1):
            _draw(figure.add_subplot(down, across, index), chart, drawable)
        return _saved(figure, kind, drawable)


def inline_svg(chart: Plot) -> str:
    """Text stays text here, so the reader's browser draws it in the fonts of the page."""
    with chart_style(**{"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=PANEL_INCHES, layout="constrained")
        _draw(figure.add_subplot(), chart, _as_written)
        svg = _saved(figure, "svg", _as_written).decode()
    svg = svg[svg.index("<svg") :]
    # Several charts share one page: each needs its own ids, and no style that reaches outside.
    prefix = "c" + hashlib.sha256(svg.encode()).hexdigest()[:8]
    svg = re.sub(r"<style.*?</style>", "", svg, flags=re.DOTALL)

    def scoped(tag: re.Match[str]) -> str:
        own = re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}-", tag[0])
        return re.sub(r"font-family: [^;\"]*", "font-family: sans-serif", own)

    return re.sub(r"<[^>]*>", scoped, svg)
