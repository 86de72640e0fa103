"""The pytest plugin.

It imports only `statute.discovery` until it meets a draft or one of its options, because a user's
own `strategies.py` or `properties.py` may have the names of our packages.
"""
