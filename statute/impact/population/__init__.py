"""Gainers and losers in a population. docs/reference/impact.md describes the model."""

from statute.impact.population.run import (
    PopulationImpact,
    ledger_impact,
    population_impact,
    synthetic_lives,
)

__all__ = ["PopulationImpact", "ledger_impact", "population_impact", "synthetic_lives"]
