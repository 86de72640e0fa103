"""The pytest plugin.

It stands outside the other packages and imports only `statute_discovery` until it meets a draft or
one of its options, because a user's own `strategies.py` or `properties.py` may have their names.
"""
