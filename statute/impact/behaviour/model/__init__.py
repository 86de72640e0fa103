"""The agents, their decision to pay, and runs of them."""
