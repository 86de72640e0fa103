"""An operation as people type it: `pay-back 2018-04..2019-03 on 2026-05-01`."""

import re
from datetime import date
from typing import NamedTuple

from statute.errors import InputError
from statute.language import say
from statute.ledger.dates import no_month, parse_date, parse_period
from statute.text import normalise, quoted

MAX_LENGTH = 200
_RANGE = re.compile(r"\.\.|[〜~]")


class Step(NamedTuple):
    operation: str
    first: date | None = None
    last: date | None = None
    on: date | None = None


def parse_step(typed: str) -> Step:
    """The operation, then any months or fiscal years, then `on` and any day."""
    place = quoted(typed)
    words = normalise(typed[: MAX_LENGTH + 1]).split()
    if not words or len(typed) > MAX_LENGTH:
        raise InputError(
            place,
            say(
                f"is empty, or longer than {MAX_LENGTH} characters.",
                f"空か、{MAX_LENGTH}文字を超えています。",
            ),
            say("Write a step as: pay 2020-04..2021-03", "例: pay 2020-04..2021-03"),
        )
    operation, *rest = words
    lowered = [word.lower() for word in rest]
    split = lowered.index("on") if "on" in lowered else len(rest)
    on = parse_date(" ".join(rest[split + 1 :]), place) if rest[split:] else None
    if not rest[:split]:
        return Step(operation.lower(), on=on)
    ends = [end.strip() for end in _RANGE.split(" ".join(rest[:split]), maxsplit=1)]
    periods = [parse_period(end, place) for end in ends]
    for end, period in zip(ends, periods, strict=True):
        if period.unit == "year":
            raise no_month(end, place)
    return Step(operation.lower(), periods[0].first, periods[-1].last, on)
