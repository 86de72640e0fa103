"""Gainers and losers in a population. docs/population.md describes the model."""
