"""A fund's plans, and the premiums and benefits that follow from them."""
