"""Evaluating many lives at once, from the same rule graph. docs/reference/batch.md is the manual."""

from statute.batch.engine import Column, evaluate_many
from statute.batch.lives import Lives
from statute.batch.reader import open_population
from statute.batch.write import write_lives

__all__ = ["Column", "Lives", "evaluate_many", "open_population", "write_lives"]
