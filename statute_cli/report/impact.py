"""The report's estimates: how many people, and how much money."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from statute.errors import InputError
from statute.impact.views.cells import BILLIONS, PERCENT, shown
from statute.impact.views.estimate import Chart, Estimate, Table
from statute.language import say
from statute.versions import Version

__all__ = ["Impact", "estimate_impact"]

# Years of outgo to print, counted from the projection's first.
YEARS_AHEAD = (10, 30)


class Grid(NamedTuple):
    title: str
    headings: list[str]
    rows: list[list[str]]


@dataclass
class Impact:
    """`refusals` says why a model could not follow the draft."""

    sentences: list[str] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    estimates: list[Estimate] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)


def _grid(table: Table) -> Grid:
    return Grid(str(table.title), table.headings(), table.texts())


def _people(impact: Impact, old: Version, new: Version, people: int, seed: int) -> None:
    from statute.impact.population import population_impact

    found = population_impact(old, new, people, seed)
    gain, lose, count = f"{found.gainers / people:.1%}", f"{found.loser_share:.1%}", f"{people:,}"
    impact.sentences.append(
        say(
            f"Estimated: of {count} synthetic adults, {found.gainers:,} ({gain}) gain and "
            f"{found.losers:,} ({lose}) lose in the old-age pension.",
            f"推計: 合成した成人{count}人のうち、老齢基礎年金額が増えるのは{found.gainers:,}人（{gain}）、"
            f"減るのは{found.losers:,}人（{lose}）です。",
        )
    )
    headlines = [[str(each.heading), each.text] for each in found.headlines]
    title = say("Gainers and losers", "増える人と減る人")
    impact.grids += [Grid(title, [], headlines), _grid(found.tables[0]), _grid(found.tables[-1])]
    impact.charts += found.charts[:1]
    impact.estimates.append(found)


def _money(impact: Impact, old: Version, new: Version) -> None:
    from statute.impact.summary import Finances, finance_impact

    found = finance_impact(old, new)

    def row(heading: str, value: Callable[[Finances], str]) -> list[str]:
        return [heading, value(found.old), value(found.new)]

    def outgo(year: int) -> list[str]:
        heading = say(f"Outgo in FY{year}, yen", f"{year}年度の支出（円）")
        return row(heading, lambda side: shown(side.outgo[year], BILLIONS))

    first, last = min(found.new.outgo), max(found.new.outgo)
    never = say(f"not by FY{last}", f"{last}年度までなし")
    premium = row(
        say("Required premium, yen a month", "必要保険料（円／月）"),
        lambda side: f"{side.required_premium:,}",
    )
    rate = row(say("Payment rate", "納付率"), lambda side: shown(side.payment_rate, PERCENT))
    rows = [
        rate,
        *map(outgo, sorted({*(min(first + ahead, last) for ahead in YEARS_AHEAD), last})),
        premium,
        row(
            say("Year in which the reserve runs out", "積立金が尽きる年度"),
            lambda side: str(side.fund_runs_out or never),
        ),
    ]
    impact.sentences.append(
        say(
            f"Estimated: the required premium goes from {premium[1]} to {premium[2]} yen a month, "
            f"and the payment rate from {rate[1]} to {rate[2]}.",
            f"推計: 必要保険料は月{premium[1]}円から{premium[2]}円に、納付率は{rate[1]}から{rate[2]}になります。",
        )
    )
    title = say("The National Pension account", "国民年金勘定")
    impact.grids.insert(0, Grid(title, ["", old.name, new.name], rows))
    impact.charts += found.projection.charts[:1]
    impact.estimates += found.estimates


def estimate_impact(old: Version, new: Version, people: int, seed: int) -> Impact:
    impact = Impact()
    models: list[tuple[str, Callable[[], None]]] = [
        (
            say("gainers and losers", "増える人と減る人"),
            lambda: _people(impact, old, new, people, seed),
        ),
        (say("the finances", "財政"), lambda: _money(impact, old, new)),
    ]
    for subject, run in models:
        try:
            run()
        except InputError as refusal:
            start = say(f"There is no estimate of {subject}.", f"{subject}は推計できません。")
            impact.refusals.append(f"{start} {refusal}")
    return impact
