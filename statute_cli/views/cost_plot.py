"""Solver cost across saved runs, as a picture."""

import io
from collections.abc import Mapping

from matplotlib.figure import Figure

from properties.gate.costs import Counts
from statute.impact.views.drawing import chart_style, drawable
from statute.language import Phrase

COSTLIEST = 8


def plot(runs: Mapping[str, Counts], kind: str) -> bytes:
    """The total, and the claims that were ever costliest."""
    peak: dict[str, int] = {}
    for counts in runs.values():
        for claim, count in counts.items():
            peak[claim] = max(peak.get(claim, 0), count or 0)
    labels, out = [drawable(name) for name in runs], io.BytesIO()
    with chart_style():
        figure = Figure(figsize=(11, 5), layout="constrained")
        axes = figure.add_subplot()
        total = [sum(filter(None, counts.values())) for counts in runs.values()]
        axes.plot(total, "ko-", label=drawable(Phrase("all claims", "合計")))
        for claim in sorted(peak, key=lambda claim: -peak[claim])[:COSTLIEST]:
            line = [counts.get(claim) or float("nan") for counts in runs.values()]
            axes.plot(line, "o-", label=drawable(claim))
        axes.set_xticks(range(len(labels)), labels, rotation=30, ha="right")
        axes.set(yscale="log", ylabel="Z3 rlimit count")
        figure.legend(loc="outside right upper")
        figure.savefig(out, format=kind, dpi=120)
    return out.getvalue()
