"""The report as Chromium lays it out, on screens and on paper."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
]
# The report runs no script, so a page around it does the measuring.
MEASURE = """
onload = () => {
  const found = [...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, drawings = [...page.querySelectorAll("svg.timeline")];
    const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
      && a.top < b.bottom - 4 && b.top < a.bottom - 4;
    const faults = drawings.flatMap(svg => {
      const edge = svg.getBoundingClientRect(), texts = [...svg.querySelectorAll("text")];
      return texts.filter(text => {
        const box = text.getBoundingClientRect();
        return box.right > edge.right + 1 || box.left < edge.left - 1 || box.height < 8
          || texts.some(other => other !== text && overlap(box, other.getBoundingClientRect()));
      }).map(text => text.textContent);
    });
    const root = page.documentElement;
    return {title: page.title, sideways: root.scrollWidth - root.clientWidth, faults,
      drawings: drawings.length, fetched: frame.contentWindow.performance.getEntriesByType("resource").length};
  });
  document.body.textContent = JSON.stringify(found);
};
"""


def chromium(page, folder, *flags):
    command = [CHROMIUM, *FLAGS, f"--user-data-dir={folder / 'profile'}", *flags, page.as_uri()]
    return subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()


def test_nothing_overflows_or_overlaps_wide_or_narrow(reports, tmp_path):
    frames = "".join(
        f'<iframe width="{width}" srcdoc="{html.escape(page.read_text("utf-8"))}"></iframe>'
        for page in reports.pages.values()
        for width in (1200, 360)
    )
    outer = tmp_path / "frames.html"
    outer.write_text(f'<meta charset="utf-8"><script>{MEASURE}</script><body>{frames}', "utf-8")
    dumped = chromium(outer, tmp_path, "--dump-dom")
    measured = json.loads(html.unescape(re.search("<body>(.*)</body>", dumped, re.S)[1]))
    assert len(measured) == 4
    for each in measured:
        assert each.pop("drawings") >= 3
        assert each == {"title": reports.title, "sideways": 0, "faults": [], "fetched": 0}


def test_it_prints_on_a4(reports, tmp_path):
    paper = tmp_path / "report.pdf"
    chromium(reports.pages["ja"], tmp_path, f"--print-to-pdf={paper}")
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", paper.read_bytes())
    assert 2 <= len(sizes) <= 8
    assert all((float(w), float(h)) == pytest.approx((595.3, 841.9), abs=1) for w, h in sizes)
