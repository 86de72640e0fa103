"""What people would do if the Act let them, so that a draft which does can be costed.

Under the present law these rows are idle: a payment out of time, a claim too early.
"""

from dataclasses import dataclass

from statute.versions import Version
from statute.versions.allowed import newly_allowed

# Assumed. About 6% of those who were told of 後納 in 2012 used it (recalled).
TAKE_UP = 0.05


@dataclass(frozen=True)
class Hopes:
    """`take_up` is the share of those who could. Each range is of months, or of ages in months."""

    take_up: float = TAKE_UP
    paying_late: range = range(26, 121)
    paying_back: range = range(121, 241)
    claiming_early: range = range(55 * 12, 60 * 12)
    deferring: range = range(75 * 12 + 1, 80 * 12 + 1)


def hopes_for(old: Version, new: Version) -> Hopes:
    """Where `new` allows more than `old`, everyone who takes it up keeps within what it adds."""
    return Hopes(TAKE_UP if new.take_up is None else float(new.take_up), **newly_allowed(old, new))
