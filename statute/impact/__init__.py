"""What a version does to people and to the finances. Every result is a model estimate."""

from statute.impact.estimate import Chart, Column, Estimate, Headline, Series, Table

__all__ = ["Chart", "Column", "Estimate", "Headline", "Series", "Table"]
