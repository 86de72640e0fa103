"""Who gains and who loses under an amendment, in a synthetic population or in given ledgers."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from statute.batch.cautions import Warnings
from statute.batch.jobs import mapped
from statute.batch.reader import Population, Progress, open_population
from statute.errors import InputError
from statute.impact.models.data import Data, folder
from statute.impact.population import view
from statute.impact.population.model.shares import TABLES, YEAR, published, shares_of
from statute.impact.population.model.synthetic import ADULTS, Synthetic
from statute.impact.population.model.tally import Counting, Sampling, Tally
from statute.impact.population.view import lifetime
from statute.impact.views.cells import Text
from statute.impact.views.estimate import Estimate
from statute.language import Phrase, say
from statute.logic.node import Kind
from statute.versions import Version

AMOUNT = "老齢基礎年金額"
PEOPLE = 100_000


@dataclass(frozen=True)
class PopulationImpact(Estimate):
    """An estimate whose headline values are also attributes."""

    @property
    def people(self) -> int:
        return int(self.summary["people"])

    @property
    def gainers(self) -> int:
        return int(self.summary["gainers"])

    @property
    def losers(self) -> int:
        return int(self.summary["losers"])

    @property
    def unchanged(self) -> int:
        return int(self.summary["unchanged"])

    @property
    def loser_share(self) -> float:
        return self.losers / self.people

    @property
    def loser_share_interval(self) -> tuple[float, float]:
        """At 95%, for sampling error alone."""
        return self.summary["loser_share_low"], self.summary["loser_share_high"]

    @property
    def lifetime_gainers(self) -> int:
        return int(self.summary["lifetime_gainers"])

    @property
    def lifetime_losers(self) -> int:
        return int(self.summary["lifetime_losers"])

    @property
    def lifetime_loser_share_interval(self) -> tuple[float, float]:
        return self.summary["lifetime_loser_share_low"], self.summary["lifetime_loser_share_high"]


def synthetic_lives(
    people: int, seed: int = 0, *, ages: range = ADULTS, data: Data = None
) -> Synthetic:
    """Iterating gives chunks of `statute.batch.Lives`."""
    return Synthetic(people, seed, ages, shares_of(folder(data)))


def population_impact(
    old: Version,
    new: Version,
    people: int = PEOPLE,
    seed: int = 0,
    *,
    ages: range = ADULTS,
    data: Data = None,
    amount: str = AMOUNT,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
) -> PopulationImpact:
    """The change in `amount` over synthetic lives. The result does not depend on the workers."""
    tables = folder(data)
    population = synthetic_lives(people, seed, ages=ages, data=tables)
    figures = published(tables)
    task = Sampling(population, Counting(old, new, _checked(old, new, amount)))
    with mapped(task, population.chunks, people, scheduler, workers) as chunks:
        tally = _summed((tally for tally, _ in chunks), people, progress)
    notes = [*_synthetic_assumptions(population), tables.provenance(*TABLES, "headline_figures")]
    beside = view.published_table(tally.checks, figures)
    return _estimate(old, new, amount, tally, population.represented, [beside], notes)


def ledger_impact(
    old: Version,
    new: Version,
    ledgers: Path | str,
    *,
    amount: str = AMOUNT,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
    warn: Callable[[str], None] | None = None,
) -> PopulationImpact:
    """The same for the people of a ledger file, which does not record their sex."""
    warnings = Warnings(old)
    task = Counting(old, new, _checked(old, new, amount), warnings.rules if warn else ())

    def tallies(population: Population) -> Iterator[Tally]:
        with mapped(task, population.chunks, population.people, scheduler, workers) as chunks:
            for tally, sightings in chunks:
                warnings.add(sightings)
                yield tally

    with open_population(ledgers, warn, progress) as population:
        tally = _summed(tallies(population), population.people, progress)
    if warn:
        for message in warnings.messages():
            warn(f"[{old.name}] {message}")
    note = Phrase(
        f"The people are those of {ledgers}. Their counts are exact; the intervals apply only if "
        "they are a simple random sample of others.",
        f"対象は {ledgers} の人です。人数は正確な値で、区間は単純無作為標本とみなす場合のものです。",
    )
    return _estimate(old, new, amount, tally, None, [], [note])


def _checked(old: Version, new: Version, amount: str) -> str:
    if any(law[amount].kind is not Kind.NUMBER for law in (old, new)) or not amount.endswith("額"):
        raise InputError(
            amount,
            say("is not one amount of yen.", "一つの金額ではありません。"),
            say(f"Name one such as {AMOUNT}.", f"{AMOUNT} などを指定してください。"),
        )
    return amount


def _summed(tallies: Iterable[Tally], people: int, progress: Progress | None) -> Tally:
    total: Tally | None = None
    for tally in tallies:
        total = tally if total is None else total + tally
        if progress:
            progress(total.everyone.people, people)
    assert total is not None
    return total


def _estimate(
    old: Version,
    new: Version,
    amount: str,
    tally: Tally,
    represented: float | None,
    tables: list[Any],
    notes: list[Text],
) -> PopulationImpact:
    measure = Phrase(
        f"The yearly amount is {amount}, for the whole ledger, at FY{new.year} amounts. Premiums "
        "paid and the day on which payment starts are not in it.",
        f"年額として比べるのは原簿全体による {amount}（{new.year}年度の額）です。"
        "保険料の負担と支給の開始時期は含みません。",
    )
    return PopulationImpact(
        "population",
        Phrase(
            f"Gainers and losers: {old.name} to {new.name}",
            f"増える人と減る人: {old.name} → {new.name}",
        ),
        view.headlines(tally, amount, represented),
        [
            *view.group_tables(tally),
            *view.lifetime_tables(tally),
            *view.spread_tables(tally),
            *tables,
        ],
        view.charts(tally),
        [lifetime.measure(new.year), measure, *notes],
    )


def _synthetic_assumptions(population: Synthetic) -> list[Text]:
    first, last, seed = population.ages[0], population.ages[-1], population.seed
    return [
        Phrase(
            f"Synthetic people aged {first} to {last} at the end of FY{YEAR}, seed {seed}. They "
            "die by the life tables and become disabled at the valuation's rates. Marriages, "
            "children and incomes are assumed.",
            f"{YEAR}年度末に{first}〜{last}歳の合成人口（シード {seed}）。死亡は生命表、障害は財政検証の"
            "発生率によります。婚姻、子、所得は仮定です。",
        ),
        Phrase(
            f"Categories and exemption have their FY{YEAR} shares at each age, and trends before and "
            "after. The built-in shares are fitted, and so is payment in the past, to the published "
            "average pensions. Persistence, migration and late claims are assumed.",
            f"種別と免除は各年齢で{YEAR}年度の割合に従い、その前後は趨勢で動かします。内蔵の割合と過去の"
            "納付率は公表値に当てはめた値、状態の持続、出入国、繰下げは仮定です。",
        ),
        Phrase(
            "People act alike under both versions. Dependants and those aged 60 to 64 whom a version "
            "puts in category 1 pay as often as category 1 members of their sex and age do.",
            "行動は両方の版で同じです。新たに第1号となる被扶養配偶者と60〜64歳の人は、同じ性・年齢の"
            "第1号と同じ割合で納付します。",
        ),
        Phrase(
            "Intervals cover sampling error only, not the error of these assumptions. The published "
            "figures are for all ages, and their average includes old-law pensions.",
            "区間は標本誤差だけで、仮定の誤差を含みません。公表値は全年齢のもので、平均額は旧法の年金を含みます。",
        ),
    ]
