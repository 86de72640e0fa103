"""What the articles of the Act in force require, as Hypothesis properties of the version `current`.

Each property draws a person's circumstances, works out in plain Python what the article gives
them, and compares the rules with that. Its figures are those of the Act, its Orders and published
tables; none is read from the rules. A draft may change any of them, so no draft is held to these.
"""

from properties.articles import (
    art07_insured,
    art18_payment,
    art26_old_age,
    art28_early_and_late,
    art30_disability,
    art37_survivors,
    art87_premiums,
    art89_exemptions,
)
from properties.articles.property import Property
from properties.articles.record import Violation

__all__ = ["PROPERTIES", "VERSION", "Property", "Violation"]

VERSION = "current"
PROPERTIES = [
    member
    for module in (
        art07_insured,
        art18_payment,
        art26_old_age,
        art28_early_and_late,
        art30_disability,
        art37_survivors,
        art87_premiums,
        art89_exemptions,
    )
    for member in vars(module).values()
    if isinstance(member, Property)
]
