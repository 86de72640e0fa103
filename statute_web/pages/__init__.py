"""The handlers of the workbench's addresses. Each takes a `Visit` and gives a response."""
