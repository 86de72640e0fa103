"""The models, which compute numbers. Nothing here makes a table or a chart."""
