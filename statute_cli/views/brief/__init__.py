"""The first page, in the words of an official paper. The terminal and the report both show it."""
