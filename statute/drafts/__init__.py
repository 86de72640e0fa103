"""Drafts, which stand wherever a version's name does."""

from statute.versions import Version, version


def load_version(name_or_path: str, year: int | None = None) -> Version:
    return version(name_or_path, year)
