"""The released name of parts of `statute.tables`."""

from statute.tables.formulas import FORMULA_START, escape_cell, unescape_cell
from statute.tables.spreadsheet import write_table

__all__ = ["FORMULA_START", "escape_cell", "unescape_cell", "write_table"]
