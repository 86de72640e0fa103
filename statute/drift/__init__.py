"""Where the Act's wording and the rules have moved apart. docs/ci/drift.md describes it."""

from statute.drift.compare import ArticleDrift, Drift, text_drift

__all__ = ["ArticleDrift", "Drift", "text_drift"]
