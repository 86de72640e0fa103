"""Every link in the manual, and every page that the source names, leads somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
SOURCES = ("statute*", "properties", "strategies", "tests", "examples")
SUFFIXES = {".py", ".yaml", ".yml", ".html", ".css", ".toml"}


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def links(page):
    """Each relative link, as the file that it names and its anchor."""
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page)):
        path, _, anchor = unquote(link).partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_and_anchor_resolves(page):
    broken = [
        f"{target}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    listed = {target for target, _ in links(index)}
    assert [page for page in PAGES[2:] if page != index and page.resolve() not in listed] == []


def test_every_page_named_in_the_source_exists():
    missing = [
        f"{file.relative_to(ROOT)}: {page}"
        for folder in SOURCES
        for file in ROOT.glob(f"{folder}/**/*")
        if file.suffix in SUFFIXES
        for page in re.findall(r"docs/[\w./-]+\.md", file.read_text("utf-8"))
        if not (ROOT / page).is_file()
    ]
    assert missing == []
