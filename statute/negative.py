"""Sums of money that a draft's own rules could take below zero."""

from enum import Enum, auto
from functools import lru_cache
from inspect import isfunction

from statute.drafts.origin import origin_of
from statute.errors import InputError
from statute.evaluate import Steps, value_of
from statute.language import say
from statute.ledger import Ledger, to_csv
from statute.logic import Monthly, Number, Truth
from statute.logic.monotone import never_negative
from statute.logic.node import Kind
from statute.logic.rules import Provision
from statute.logic.wording import day_text, number_text
from statute.versions import BENEFITS, LUMP_SUM, PAYMENTS, PREMIUMS, RATES_AND_MONTHS, Version

_AWARDS = (
    "老齢基礎年金の基本額",
    "老齢基礎年金額",
    "付加年金額",
    "障害基礎年金額",
    "遺族基礎年金額",
    "寡婦年金額",
    LUMP_SUM,
)
# Each is made of those before it.
AMOUNTS = (*_AWARDS, *RATES_AND_MONTHS, PREMIUMS, BENEFITS, PAYMENTS)


class Search(Enum):
    """Where to look for a life with a negative amount. The extremes include the model lives."""

    MODEL_LIVES = auto()
    EXTREMES = auto()
    SOLVER = auto()


def _drafts(law: Version) -> list[type]:
    """The drafts that make up this version, the last first."""
    return [each for each in type(law).__mro__ if origin_of(each)]


def _rewords_arithmetic(law: Version) -> bool:
    """Whether a draft rewords a number or a date, or overrides a method.

    Figures stay within their ranges, and a set of months only says who is paid.
    """
    for draft in _drafts(law):
        for name, member in vars(draft).items():
            if isinstance(member, Provision):
                if law[name].kind in (Kind.NUMBER, Kind.MONTHLY, Kind.DATE):
                    return True
            elif isfunction(member) or isinstance(member, property):
                return True
    return False


@lru_cache(maxsize=8)
def below_zero(law: Version) -> dict[str, Truth]:
    """For each amount that could be negative, the lives for which it is."""
    goals = {}
    for name in AMOUNTS if _rewords_arithmetic(law) else ():
        amount = law[name]
        if not never_negative(amount.node.core):
            monthly = isinstance(amount, Monthly)
            goals[name] = (Monthly.of(amount) < 0).exists if monthly else Number.of(amount) < 0
    return goals


def _lowest(law: Version, name: str, life: Ledger) -> str:
    value = value_of(law[name], life)
    if not isinstance(value, Steps):
        return number_text(value) + say(" yen", "円")
    months, yen = min(value.runs, key=lambda run: run[1])
    month = day_text(next(iter(months))[0], month_only=True)
    return say(f"{round(yen):,} yen for {month}", f"{month}に{round(yen):,}円")


def negative_amount(law: Version, name: str, life: Ledger, own: bool) -> InputError:
    """The refusal of a draft. A life that is not the user's `own` is given in full."""
    origins = [origin for each in _drafts(law) if (origin := origin_of(each))]
    rewording = [origin_of(each) for each in _drafts(law) if name in vars(each)]
    origin = rewording[0] if rewording else None
    place = origin.place("provision", name) if origin else str(origins[0].path)
    value = _lowest(law, name, life)
    who = life.place() if own else say("the life below", "下記の原簿")
    cause = say(
        f"{name} is negative for {who}: {value}.",
        f"{who}について、{name}が負になります（{value}）。",
    )
    remedy = say(
        "Keep the rule from going below 0, as in `greatest(従前 - 10000, 0)`.",
        "`greatest(従前 - 10000, 0)` のように、0を下回らない規定にしてください。",
    )
    return InputError(place, cause, remedy if own else f"{remedy}\n{to_csv([life]).rstrip()}")


def refuse_negative_on(law: Version, life: Ledger) -> None:
    """Raises `InputError` if the draft gives this life of the user's a negative amount."""
    for name, goal in below_zero(law).items():
        if value_of(goal, life):
            raise negative_amount(law, name, life, own=True)
