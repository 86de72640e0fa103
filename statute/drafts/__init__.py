"""Drafts, which stand wherever a version's name does. docs/drafters/drafts.md describes them."""

from statute.drafts.intent import Intent
from statute.drafts.loading import amending, base_of, load_version

__all__ = ["Intent", "amending", "base_of", "load_version"]
