"""How a question about every life is answered. `engine.py` gives the order of the methods."""
