"""A document as plain text, or as a page that is set vertically."""

from collections.abc import Iterator

from statute.amending import Run
from statute.amending.provisions import CELL_BREAK
from statute.language import current_language
from statute_cli.terminal import plain
from statute_cli.views.bill.document import (
    COLUMNS,
    COMPARISON,
    TITLE_INDENT,
    UNDERLINED,
    Block,
    Document,
    Table,
)


def _bracketed(runs: list[Run]) -> str:
    text = "".join(f"【{run.text}】" if run.changed else run.text for run in runs)
    return text.replace("\n", "\n" + "　" * 5)


def _block(block: Block) -> Iterator[str]:
    if isinstance(block, Table):
        margin = "　" * block.indent
        yield from (margin + CELL_BREAK.join(["", *cells, ""]) for cells in block.rows)
    else:
        yield from [""] * block.is_heading
        yield "　" * (block.indent + block.first) + block.text


def _lines(document: Document) -> Iterator[str]:
    for paper in document.papers:
        yield from (
            *paper.warnings,
            *[""] * bool(paper.warnings),
            "　" * TITLE_INDENT + paper.title,
        )
        yield from (line for block in paper.blocks for line in _block(block))
        yield ""
    for comparison in document.comparisons:
        yield f"{COMPARISON}　{comparison.law}（【】は改正部分）"
        for row in (each for each in comparison.rows if each.changed):
            yield from ("", row.place, f"　改正案　{_bracketed(row.new)}")
            yield f"　現　行　{_bracketed(row.old)}"
        yield ""
    if document.notes:
        yield from (document.notes_title, *(f"  {each}" for each in document.notes), "")
    for section in document.sections:
        yield section.title
        for heading, said in section.entries:
            yield from (f"  {heading}", f"      {said}")
        yield ""


def as_text(document: Document) -> str:
    return plain("\n".join(_lines(document)))


def as_html(document: Document) -> str:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("statute_cli.views"), autoescape=True, undefined=StrictUndefined
    )
    page = environment.get_template("bill.html").render(
        document=document,
        comparison=COMPARISON,
        underlined=UNDERLINED,
        columns=COLUMNS,
        language=current_language(),
    )
    return plain(page)


def rendered(document: Document, suffix: str) -> str | bytes:
    """For a file with that suffix."""
    if suffix.lower() == ".docx":
        from statute_cli.views.bill.word import as_word

        return as_word(document)
    return as_text(document) if suffix.lower() == ".txt" else as_html(document)
