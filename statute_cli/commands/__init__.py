"""One module a command, each with `register(app)`. Heavy imports wait until a command runs."""
