"""What a command exits with, when not 0."""

REFUTED, BAD_INPUT, UNDECIDED = 1, 2, 3
# As a shell reports Ctrl-C.
INTERRUPTED = 130
