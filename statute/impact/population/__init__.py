"""Gainers and losers in a population. docs/population.md describes the model."""

from statute.impact.population.model import (
    PopulationImpact,
    ledger_impact,
    population_impact,
    synthetic_lives,
)

__all__ = ["PopulationImpact", "ledger_impact", "population_impact", "synthetic_lives"]
