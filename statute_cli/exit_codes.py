"""What a command exits with, when not 0."""

REFUTED, BAD_INPUT, UNDECIDED = 1, 2, 3
# As a shell reports Ctrl-C, and a reader that has gone away.
INTERRUPTED, PIPE_CLOSED = 130, 141
