"""A document as a Word file on A4, set vertically, for the drafter to finish."""

import io
import re
from collections.abc import Sequence
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENT, WD_SECTION
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.section import Section
from docx.shared import Length, Mm, Pt, RGBColor
from docx.table import Table as WordTable
from docx.table import _Cell as Cell
from docx.text.paragraph import Paragraph

from statute.amending import Run
from statute_cli.terminal import plain
from statute_cli.views.bill.document import (
    COLUMNS,
    COMPARISON,
    SUPPLEMENT,
    TITLE_INDENT,
    UNDERLINED,
    Comparison,
    Document,
    Line,
    Paper,
    Table,
)

FONT = "ＭＳ 明朝"
# One character's width in points, by which statutes indent.
EM = 11
SHORT_SIDE, LONG_SIDE, MARGIN = 210, 297, 22
_STYLES = {"Normal": EM, "Heading 1": EM + 1, "Heading 2": EM}


def _storable(text: str) -> str:
    """XML cannot hold control characters, or these."""
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", plain(text))


def _new_file(title: str) -> WordFile:
    file = docx.Document()
    for name, size in _STYLES.items():
        style = file.styles[name]
        style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = (
            Pt(0),
            Pt(EM * 1.9),
        )
        # Keeping lines together makes LibreOffice print vertical paragraphs over each other.
        layout = style.paragraph_format
        layout.widow_control = layout.keep_together = layout.keep_with_next = False
        fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
        # The template's theme fonts would win over a named one.
        fonts.attrib.clear()
        for script in ("ascii", "hAnsi", "eastAsia"):
            fonts.set(qn(f"w:{script}"), FONT)
        fonts.set(qn("w:hint"), "eastAsia")
    for language in file.styles.element.iter(qn("w:lang")):
        language.set(qn("w:eastAsia"), "ja-JP")
    properties = file.core_properties
    properties.title, properties.author, properties.comments = _storable(title), "", ""
    return file


def _vertical() -> Any:
    return OxmlElement("w:textDirection", {qn("w:val"): "tbRl"})


def _set_page(section: Section, vertical: bool = True, landscape: bool = False) -> None:
    sides = Mm(SHORT_SIDE), Mm(LONG_SIDE)
    section.page_width, section.page_height = sides[::-1] if landscape else sides
    section.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
    section.left_margin = section.right_margin = Mm(MARGIN)
    section.top_margin = section.bottom_margin = Mm(MARGIN)
    # python-docx has no property for the direction, and a new section copies the one before.
    settings = section._sectPr
    for old in settings.findall(qn("w:textDirection")):
        settings.remove(old)
    if vertical:
        settings.insert_element_before(_vertical(), "w:docGrid")


def _write(paragraph: Paragraph, runs: list[Run], indent: int = 0, first: int = 0) -> Paragraph:
    paragraph.paragraph_format.left_indent = Pt(EM * indent)
    paragraph.paragraph_format.first_line_indent = Pt(EM * first)
    for run in runs:
        paragraph.add_run(_storable(run.text)).underline = run.changed or None
    return paragraph


def _add(file: WordFile, line: Line, style: str | None = None) -> Paragraph:
    paragraph = file.add_paragraph(style="Heading 2" if line.is_heading else style)
    return _write(paragraph, [Run(line.text, False)], line.indent, line.first)


def _new_table(file: WordFile, widths: list[Length]) -> WordTable:
    table: WordTable = file.add_table(0, len(widths), "Table Grid")
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    return table


def _add_row(table: WordTable) -> Sequence[Cell]:
    """LibreOffice does not turn a cell's text with its section, so each cell says so itself."""
    cells: Sequence[Cell] = table.add_row().cells  # type: ignore[no-untyped-call]
    for cell in cells:
        cell._tc.get_or_add_tcPr().append(_vertical())
    return cells


def _add_table(file: WordFile, table: Table) -> None:
    """A column's share of the line goes with the length of its longest cell."""
    count = max(map(len, table.rows))
    rows = [cells + [""] * (count - len(cells)) for cells in table.rows]
    needs = [min(max(map(len, column)), 40) + 3 for column in zip(*rows, strict=True)]
    line = Mm(LONG_SIDE - 2 * MARGIN)
    added = _new_table(file, [Length(line * need // sum(needs)) for need in needs])
    for cells in rows:
        for cell, text in zip(_add_row(added), cells, strict=True):
            _write(cell.paragraphs[0], [Run(text, False)])


def _add_paper(file: WordFile, paper: Paper, starts_a_page: bool) -> None:
    opening = [_add(file, Line(each)) for each in paper.warnings]
    for run in (run for paragraph in opening for run in paragraph.runs):
        run.bold = True
    opening.append(_add(file, Line(paper.title, TITLE_INDENT), "Heading 1"))
    opening[0].paragraph_format.page_break_before = starts_a_page
    for block in paper.blocks:
        if isinstance(block, Table):
            _add_table(file, block)
        else:
            _add(file, block)


def _add_comparison(file: WordFile, comparison: Comparison) -> None:
    """The new text is above and the old below, as the table turns with the page."""
    _set_page(file.add_section(WD_SECTION.NEW_PAGE), landscape=True)
    _add(file, Line(COMPARISON), "Heading 1")
    _add(file, Line(f"○{comparison.law}（抄）"))
    _add(file, Line(UNDERLINED)).alignment = WD_ALIGN_PARAGRAPH.RIGHT
    table = _new_table(file, [Mm(SHORT_SIDE / 2 - MARGIN)] * 2)
    for cell, column in zip(_add_row(table), COLUMNS, strict=True):
        _write(cell.paragraphs[0], [Run(column, False)]).alignment = WD_ALIGN_PARAGRAPH.CENTER
    # Repeats the heading on each page; python-docx has no property for it.
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for heading, rows in comparison.articles:
        for cell in _add_row(table) if heading else ():
            _write(cell.paragraphs[0], [Run(SUPPLEMENT, False)], TITLE_INDENT)
        for row in rows:
            for cell, runs in zip(_add_row(table), (row.new, row.old), strict=True):
                _write(cell.paragraphs[0], runs, row.depth + 1, -1)


def _add_notes(file: WordFile, document: Document) -> None:
    _set_page(file.add_section(WD_SECTION.NEW_PAGE), vertical=False)
    _add(file, Line(document.notes_title), "Heading 1")
    for note in document.notes:
        _add(file, Line(note))
    for section in document.sections:
        _add(file, Line(section.title, is_heading=True))
        for heading, said in section.entries:
            _add(file, Line(heading))
            _add(file, Line(said, 2))


def as_word(document: Document) -> bytes:
    file = _new_file(document.papers[0].title)
    _set_page(file.sections[0])
    for index, paper in enumerate(document.papers):
        _add_paper(file, paper, index > 0)
    for comparison in document.comparisons:
        _add_comparison(file, comparison)
    if document.notes:
        _add_notes(file, document)
    saved = io.BytesIO()
    file.save(saved)
    return saved.getvalue()
