"""Witnesses, by solving many small, exact problems. docs/proofs.md gives the method."""
