"""A life on a path of prices and wages, in words and as JSON."""

from fractions import Fraction
from typing import Any

from properties.checking.questions import Revised
from statute.evaluate.values import to_json
from statute.language import say
from statute.versions import BENEFITS


def _yearly_change(change: Fraction, level: str) -> str:
    percent = f"{float(abs(change) * 100):g}%"
    if change > 0:
        return say(f"rise by {percent} a year", f"毎年{percent}上がり")
    return say(f"fall by {percent} a year", f"毎年{percent}下がり") if change else level


def path_words(revised: Revised) -> str:
    """The condition under which the amounts are what they are."""
    growth = _yearly_change(revised.path.growth, say("stay level", "変わらず"))
    insured = _yearly_change(revised.path.insured, say("stay as many", "変わらず"))
    return say(
        f"if prices and wages {growth} after FY{revised.price_year}, the insured {insured}, and "
        "マクロ経済スライド runs as long as each version allows",
        f"{revised.price_year}年度の後、物価と賃金が{growth}、被保険者数が{insured}、"
        "マクロ経済スライドが各版で可能な限り続く場合",
    )


def revised_amounts(revised: Revised, falls: bool = True) -> str:
    """The two amounts. Unless it `falls`, the higher is the one that the reader is told of."""
    high, low = (f"{round(each):,}" for each in (revised.higher, revised.lower))
    told, other = (low, high) if falls else (high, low)
    if revised.provision == BENEFITS:
        amounts = say(f"{told} yen a month instead of {other}", f"月{other}円が{told}円")
    else:
        name = revised.provision
        amounts = say(f"{name} of {told} instead of {other}", f"{name}の{other}が{told}")
    return say(
        f"{amounts} in FY{revised.year}, {path_words(revised)}",
        f"{path_words(revised)}、{revised.year}年度に{amounts}",
    )


def revised_sentence(revised: Revised) -> str:
    """For a witness whose results at one year's amounts show nothing."""
    high, low = (f"{round(each):,}" for each in (revised.higher, revised.lower))
    more, less = revised.versions
    return say(
        f"The yearly revision changes this life: {path_words(revised)}, then in FY{revised.year} "
        f"{revised.provision} is {high} under {more} and {low} under {less}.",
        f"年金額の改定による差です。{path_words(revised)}、{revised.year}年度の"
        f"{revised.provision}は、{more} で{high}、{less} で{low}になります。",
    )


def revised_json(revised: Revised) -> dict[str, Any]:
    return {
        "prices_and_wages": to_json(revised.path.growth),
        "insured": to_json(revised.path.insured),
        "after": revised.price_year,
        "year": revised.year,
        "provision": revised.provision,
        "higher": {"version": revised.versions[0], "value": to_json(revised.higher)},
        "lower": {"version": revised.versions[1], "value": to_json(revised.lower)},
    }
