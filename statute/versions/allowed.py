"""What a version's figures let people do that another's did not."""

from datetime import date

from statute.versions import Version


def _last(law: Version, name: str, months: int = 1) -> int:
    step = law.figures()[name].steps[-1]
    value = step.cohorts[-1].value if step.cohorts else step.value
    assert not isinstance(value, date)
    return int(value * months)


def newly_allowed(old: Version, new: Version) -> dict[str, range]:
    """For each act, the delays in months, or the ages in months, that only `new` allows."""
    laws = old, new
    late = [max(_last(e, "保険料の時効") + 1, _last(e, "後納の期間")) + 1 for e in laws]
    added = {
        "paying_late": range(*late),
        "paying_back": range(*(_last(each, "追納の期間") + 1 for each in laws)),
        "claiming_early": range(*(_last(each, "繰上げ開始年齢", 12) for each in (new, old))),
        "deferring": range(*(_last(each, "繰下げ上限年齢", 12) + 1 for each in laws)),
    }
    return {name: span for name, span in added.items() if span}
