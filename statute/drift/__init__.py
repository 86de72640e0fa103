"""Where the Act's wording and the rules have moved apart. docs/drift.md describes it."""

from statute.drift.compare import ArticleDrift, Drift, text_drift

__all__ = ["ArticleDrift", "Drift", "text_drift"]
