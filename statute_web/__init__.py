"""The workbench that `statute serve` opens. docs/drafters/workbench.md describes it."""
