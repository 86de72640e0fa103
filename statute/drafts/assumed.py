"""What a draft says for the estimates alone: its take-up, and what pays for it."""

from fractions import Fraction

from statute.drafts.values import parse_share
from statute.errors import InputError
from statute.language import say
from statute.text import normalise, quoted
from statute.versions.basis import Source

TAKE_UP, PAID_FOR_BY = ("take_up", "利用率"), ("paid_for_by", "財源")
_SOURCES = {each.value: each for each in Source}
_SOURCES |= dict.fromkeys(("給付水準", "給付水準の調整", "マクロ経済スライド"), Source.ADJUSTMENT)
_SOURCES |= dict.fromkeys(("国庫", "国庫負担", "国"), Source.STATE)
_SOURCES |= dict.fromkeys(("保険料", "premiums"), Source.PREMIUM)


def read_take_up(given: object, place: str) -> Fraction:
    return parse_share(str(given), place)


def read_paid_for_by(given: object, place: str) -> Source:
    if source := _SOURCES.get(normalise(str(given)).lower()):
        return source
    raise InputError(
        place,
        say(
            f"{quoted(str(given))} cannot pay for a draft.",
            f"{quoted(str(given))}は財源にできません。",
        ),
        say(
            "Write state, premium or adjustment.",
            "国庫負担、保険料、給付水準 のいずれかを書いてください。",
        ),
    )
