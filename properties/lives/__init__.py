"""Model lives (代表例): what an amendment does to people like these."""
