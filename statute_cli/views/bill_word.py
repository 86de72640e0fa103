"""A bill as a Word file, on A4, for the drafter to finish."""

import io
import re

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from statute.bill import TITLE, Bill, Run
from statute_cli.terminal import plain
from statute_cli.views import bill as view

FONT = "ＭＳ 明朝"
# One character's width, by which statutes indent.
EM = 10.5
_STYLES = {"Normal": EM, "Heading 1": 13, "Heading 2": 11}


def _storable(text: str) -> str:
    """XML cannot hold control characters, or these."""
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "\ufffd", plain(text))


def _new_document() -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    for name, size in _STYLES.items():
        style = document.styles[name]
        style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
        style.paragraph_format.space_after = Pt(2)
        fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
        # The template's theme fonts would win over a named one.
        fonts.attrib.clear()
        for script in ("ascii", "hAnsi", "eastAsia"):
            fonts.set(qn(f"w:{script}"), FONT)
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:eastAsia"), "ja-JP")
    properties = document.core_properties
    properties.title, properties.author, properties.comments = TITLE, "", ""
    return document


def _write(paragraph: Paragraph, runs: list[Run], indent: int, first_line: int = 0) -> None:
    paragraph.paragraph_format.left_indent = Pt(EM * indent)
    paragraph.paragraph_format.first_line_indent = Pt(EM * first_line)
    for run in runs:
        paragraph.add_run(_storable(run.text)).underline = run.changed or None


def _add(document: Document, text: str, indent: int = 0, first_line: int = 0) -> None:
    _write(document.add_paragraph(), [Run(text, False)], indent, first_line)


def _comparison(document: Document, bill: Bill) -> None:
    document.add_heading(view.COMPARISON).paragraph_format.page_break_before = True
    document.add_paragraph(view.UNDERLINED).alignment = WD_ALIGN_PARAGRAPH.RIGHT
    table = document.add_table(1, 2, "Table Grid")
    table.autofit = False
    for cell, column in zip(table.rows[0].cells, view.COLUMNS, strict=True):
        cell.text = column
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    # Repeats the heading on each page; python-docx has no property for it.
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for heading, rows in view.articles(bill):
        for cell in table.add_row().cells if heading else ():
            _write(cell.paragraphs[0], [Run(heading, False)], 3)
        for row in rows:
            for cell, runs in zip(table.add_row().cells, (row.new, row.old), strict=True):
                _write(cell.paragraphs[0], runs, row.depth + 1, -1)


def as_word(bill: Bill) -> bytes:
    document = _new_document()
    document.add_heading(TITLE).paragraph_format.left_indent = Pt(EM * 3)
    _add(document, view.subtitle(bill), 3)
    document.add_paragraph()
    for sentence in view.body(bill):
        _add(document, sentence, first_line=1)
    if bill.commencement:
        document.add_heading(view.SUPPLEMENT, 2).paragraph_format.left_indent = Pt(EM * 3)
        _add(document, bill.commencement, first_line=1)
    if bill.rows:
        _comparison(document, bill)
    if notes := view.notes(bill):
        document.add_heading(view.notes_title()).paragraph_format.page_break_before = True
        for note in notes:
            _add(document, note)
    for section in view.sections(bill):
        document.add_heading(section.title, 2)
        for heading, said in section.entries:
            _add(document, heading)
            _add(document, said, 2)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
