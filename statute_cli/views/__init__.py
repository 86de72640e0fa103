"""Results as words, terminal tables and JSON. A view computes nothing and reads no option."""
