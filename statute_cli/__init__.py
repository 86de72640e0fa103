"""The `statute` command, its terminal output and its HTML report."""
