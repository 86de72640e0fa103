"""The Act in December 2026: R2-40, R6-47 and R7-74."""

from datetime import date

from statute.language import Phrase
from statute.versions.current.art88_premiums import Art88ChildCareExemption


class Current(Art88ChildCareExemption):
    name = "current"
    as_of = date(2026, 12, 1)
    effective = date(2021, 4, 1)
    title = Phrase(
        "R2-40, R6-47, R7-74: deferral to 75, single parents, exemption for child care",
        "令和2年・6年・7年改正: 75歳までの繰下げ、ひとり親、育児期間免除",
    )
