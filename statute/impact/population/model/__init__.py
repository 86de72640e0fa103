"""Synthetic lives, and the tally of what an amendment does to them."""
