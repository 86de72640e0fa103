"""Ways to pay for pensions, after 松本浩太郎「年金財政の計量モデル」(1969)."""
