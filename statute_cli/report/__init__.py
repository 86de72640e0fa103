"""The HTML report: one file, with no script and no network use. docs/drafters/report.md describes it."""

from statute_cli.report.page import Report, render

__all__ = ["Report", "render"]
