"""A brief's estimates as JSON."""

from typing import Any

from properties.brief import Brief, Row
from properties.brief.pensions import AGES, Pensions

_NUMBERS = (
    *("gainers", "losers", "state_cost", "adjustment_ends", "reserve_runs_out"),
    *("basic_replacement_rate", "level_change", "people", "costs", "take_up", "paid_for"),
)


def _monthly(pensions: Pensions) -> dict[str, int | None]:
    return {"today": pensions.today} | dict(zip(map(str, AGES), pensions.later, strict=False))


def _row(row: Row) -> dict[str, Any]:
    return {
        "key": row.life.key,
        "name": str(row.life.name),
        "born": row.life.ledger.birth.year,
        "old": _monthly(row.old),
        "new": _monthly(row.new),
        **({"new_paying": _monthly(row.paying)} if row.paying else {}),
    }


def outlook_json(brief: Brief) -> dict[str, Any] | None:
    """None if the estimates were not made. What is not costed has no number."""
    if unseen := brief.not_costed:
        told = {
            "economy": unseen.economy,
            "not_costed": list(unseen.names),
            "reason": unseen.reason,
        }
        return told | dict.fromkeys((*_NUMBERS, "pensions"))
    if (country := brief.nationwide) is None:
        return None
    people, futures = country.people, (country.old, country.new)
    return {
        "economy": country.economy,
        "not_costed": list(country.left_out),
        "gainers": round(people.gainers.people),
        "losers": round(people.losers.people),
        "state_cost": {str(year): round(yen) for year, yen in country.state_cost.items()},
        "adjustment_ends": [each.adjustment_ends for each in futures],
        "reserve_runs_out": [each.reserve_runs_out for each in futures],
        "basic_replacement_rate": [each.replacement_rate for each in futures],
        "level_change": country.level_change,
        "people": {
            stream: {way: round(people.effects[stream, way].people) for way in ("rise", "fall")}
            for stream in ("benefits", "premiums")
        },
        "costs": [
            {key: round(yen) for key, yen in each._asdict().items()} for each in country.costs
        ],
        "take_up": country.take_up,
        "paid_for": country.paid_for._asdict() if country.paid_for else None,
        "pensions": [_row(each) for each in brief.rows.values()],
    }
