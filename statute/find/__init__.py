"""Witnesses, by solving many small, exact problems. docs/maintainers/proofs.md gives the method."""
