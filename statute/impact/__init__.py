"""What a version does to people and to the finances. Every result is a model estimate."""

from statute.impact.views.estimate import Chart, Column, Estimate, Headline, Table
from statute.impact.views.plot import Series

__all__ = ["Chart", "Column", "Estimate", "Headline", "Series", "Table"]
