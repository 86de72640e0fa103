"""Whom one version changes against another: provisions, cases, bounds and rival drafts."""

from properties.diff.provisions import Difference, diff_versions

__all__ = ["Difference", "diff_versions"]
