"""Gainers and losers in a population. docs/reference/impact.md describes the model."""
