"""The Act as it is in force in December 2026: R2-40, R6-47, and the first parts of R7-74."""

from datetime import date

from statute.language import Phrase
from statute.versions.in_force_2026.art88_premiums import Art88ChildCareExemption


class InForce2026(Art88ChildCareExemption):
    name = "in_force_2026"
    as_of = date(2026, 12, 1)
    effective = date(2021, 4, 1)
    title = Phrase(
        "R2-40, R6-47, R7-74: deferral to 75, single parents, exemption for child care",
        "令和2年・6年・7年改正: 75歳までの繰下げ、ひとり親、育児期間免除",
    )
