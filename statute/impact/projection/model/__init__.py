"""Cohorts, benefits and accounts, year by year."""
