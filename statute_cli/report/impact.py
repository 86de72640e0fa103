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
    """`refusals` says why a model could not follow the draft, or what it left out."""

    sentences: list[str] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    estimates: list[Estimate] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)


def _grid(table: Table) -> Grid:
    return Grid(str(table.title), table.headings(), table.texts())


def _people(impact: Impact, old: Version, new: Version, people: int, seed: int) -> None:
    from statute.impact.population import population_impact
    from statute.impact.projection.view.who_pays import not_costed_notice
    from statute.impact.summary import unseen_in_lifetimes

    found = population_impact(old, new, people, seed)
    if unseen := unseen_in_lifetimes(old, new):
        impact.refusals.append(str(not_costed_notice(unseen)))
        if not (found.lifetime_gainers or found.lifetime_losers):
            return
    gainers, losers = found.lifetime_gainers, found.lifetime_losers
    gain, lose = (f"{count / people:.1%}" for count in (gainers, losers))
    impact.sentences.append(
        say(
            f"Estimated: of {people:,} synthetic adults, {gainers:,} ({gain}) gain and {losers:,} "
            f"({lose}) lose over a lifetime, in benefits less premiums. In the yearly old-age "
            f"pension alone, {found.gainers:,} gain and {found.losers:,} lose.",
            f"推計: 合成した成人{people:,}人のうち、生涯の給付から保険料を引いた額が増えるのは{gainers:,}人"
            f"（{gain}）、減るのは{losers:,}人（{lose}）です。老齢基礎年金の年額だけでは、"
            f"{found.gainers:,}人が増え、{found.losers:,}人が減ります。",
        )
    )
    headlines = [[str(each.heading), each.text] for each in found.headlines]
    title = say("Gainers and losers", "増える人と減る人")
    tables = map(found.table, ("lifetime_cohort", "cohort", "published"))
    impact.grids += [Grid(title, [], headlines), *map(_grid, tables)]
    impact.charts += found.charts[:1]
    impact.estimates.append(found)


def _money(impact: Impact, old: Version, new: Version) -> None:
    from statute.impact.summary import Finances, cost_sentence, finance_impact

    found = finance_impact(old, new)
    if found.state_cost.unknown:
        impact.sentences.append(str(cost_sentence(found.state_cost)))
        return
    impact.sentences.append(say("Estimated: ", "推計: ") + str(cost_sentence(found.state_cost)))

    def row(heading: str, value: Callable[[Finances], str]) -> list[str]:
        return [heading, value(found.old), value(found.new)]

    def outgo(year: int) -> list[str]:
        heading = say(
            f"Outgo of the account in FY{year}, yen", f"{year}年度の国民年金勘定の支出（円）"
        )
        return row(heading, lambda side: shown(side.outgo[year], BILLIONS))

    def state(year: int) -> list[str]:
        heading = say(
            f"State's cost in FY{year}, all schemes, yen", f"{year}年度の国庫負担（全制度、円）"
        )
        return row(heading, lambda side: shown(side.state_cost[year], BILLIONS))

    first, last = min(found.new.outgo), max(found.new.outgo)
    never = say(f"not by FY{last}", f"{last}年度までなし")
    premium = row(
        say("Required premium, yen a month", "必要保険料（円／月）"),
        lambda side: f"{side.required_premium:,}",
    )
    rate = row(say("Payment rate", "納付率"), lambda side: shown(side.payment_rate, PERCENT))
    years = sorted({*(min(first + ahead, last) for ahead in YEARS_AHEAD), last})
    rows = [
        *map(state, years),
        row(
            say("Last year of マクロ経済スライド", "マクロ経済スライドの終了年度"),
            lambda side: str(side.adjustment_ends or never),
        ),
        row(
            say("Basic pension's replacement rate after it", "調整後の基礎年金の所得代替率"),
            lambda side: shown(side.basic_replacement_rate, PERCENT),
        ),
        rate,
        *map(outgo, years),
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
    title = say("The finances", "財政")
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
            impact.sentences.append(start)
    return impact
