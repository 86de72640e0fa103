"""A version as it stands in each year, so that a draft costs nothing before it takes effect.

An amount such as 満額 applies to everyone alive when it changes, and a ledger's result is for a
whole life. Only the law without its later changes says what was paid before them.
"""

from datetime import date
from functools import lru_cache

from statute.drafts.origin import origin_of
from statute.versions import Version


@lru_cache(maxsize=64)
def _changes(law: Version) -> set[date]:
    days = {step.start for figure in law.figures().values() for step in figure.steps}
    for provision in law.provisions().values():
        wording = provision
        while wording.effective:
            days.add(wording.effective)
            if wording.amends is None:
                break
            wording = wording.amends
    return days | {law.effective} if law.effective else days


@lru_cache(maxsize=256)
def _before(law: Version, day: date) -> Version:
    if (origin := origin_of(type(law))) and law.effective and day <= law.effective:
        return in_force(origin.base(law.year), day.year - 1)
    return law.as_it_stood(day)


def in_force(law: Version, year: int) -> Version:
    """With the changes made by the middle of a fiscal year, and all those of the price year."""
    middle = max(date(year, 10, 1), date(law.year + 1, 3, 31))
    later = [day for day in _changes(law) if day > middle]
    return _before(law, min(later)) if later else law


def stages(law: Version, years: range) -> dict[Version, range]:
    """Each law in force, with its years."""
    found: dict[Version, range] = {}
    for year in years:
        stage = in_force(law, year)
        found[stage] = range(found[stage].start if stage in found else year, year + 1)
    return found
