"""Each model's result as an `Estimate`: headlines, tables, charts and assumptions."""
