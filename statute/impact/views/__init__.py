"""What the views share: an `Estimate`, with its headlines, tables, charts and assumptions."""
