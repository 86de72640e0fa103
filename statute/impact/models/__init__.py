"""What the models share: official tables, mortality, model lives and streams of money."""
