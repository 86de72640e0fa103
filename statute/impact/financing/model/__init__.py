"""The financing methods, and the premium that each requires."""
