"""Beneficiaries, outgo and income by year, by the cohort method of the ministry's valuation."""
