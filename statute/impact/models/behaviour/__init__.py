"""Who pays the premium: the agent model of 番匠ほか, RCSS Discussion Paper 24 (2004)."""
