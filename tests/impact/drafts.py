"""Drafts for the finance models' tests."""

from datetime import date

from statute.logic import Days, provision
from statute.versions import Current

EFFECTIVE = date(2028, 4, 1)


def amended(start=EFFECTIVE, **figures):
    """`current` with these figures changed."""
    changed = {
        name: getattr(Current, name).amended(start, value) for name, value in figures.items()
    }
    return type("Draft", (Current,), {"name": "draft", **changed})()


def forty_five_years():
    return amended(被保険者年齢上限=65, 満額の月数=540)


class NoCategory3(Current):
    name = "no_category_3"

    @provision("7条1項3号", effective=EFFECTIVE)
    def 第三号被保険者(self) -> Days:
        return Days.of(False)
