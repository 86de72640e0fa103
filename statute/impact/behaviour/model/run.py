"""Cutting the runs into chunks, running them here or on Dask, and pooling what they count."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from statute.impact.behaviour.model.agents import (
    DUE,
    PAID,
    UNAFFORDABLE,
    Tally,
    Whole,
    World,
    run_chunk,
)
from statute.impact.behaviour.model.decision import AGE_CELLS, charges_dependants, terms
from statute.impact.behaviour.model.settings import Settings, spending
from statute.impact.models.data import Array, Data, DataFolder, folder
from statute.impact.models.life import Mortality
from statute.impact.models.model_lives import DEPENDANT, same_price_year
from statute.impact.population.model.shares import WORKING, shares_of
from statute.versions import Version

# Keeps each array under 128 KiB, above which a Dask worker maps fresh memory for it and runs at
# a third of the speed. Seeds follow the chunks, so changing this changes every seeded result.
CHUNK_AGENTS = 12_000
# With this many independent samples, two standard errors make a 95% interval.
LEAST_SAMPLES = 60
# Enough for the payment rate to within about 0.3 points, and its change much more closely.
QUICK_RUNS = 50

Progress = Callable[[int, int | None], None]


@dataclass(frozen=True)
class Outcome:
    """Arrays are by year from 0, the price year; counts are the mean of one run."""

    laws: Sequence[Version]
    settings: Settings
    tally: Tally

    @property
    def years(self) -> list[int]:
        return [self.laws[0].year + step for step in range(self.settings.years + 1)]

    def share(self, version: int, kind: int = PAID) -> Array:
        """Of the months due. NaN in a year in which none is."""
        totals = self.tally.months[version].sum(axis=1)
        return np.asarray(totals[:, kind] / np.where(totals[:, DUE], totals[:, DUE], np.nan))

    def unaffordable(self, version: int) -> Array:
        return self.share(version, UNAFFORDABLE)

    def members(self, version: int) -> Array:
        return np.asarray(self.tally.members[version] / self.settings.runs)

    def margin(self, version: int, against: int | None = None) -> Array:
        """Half the 95% interval of the payment rate, or of its difference from another's."""
        errors = self._errors(version) - (0 if against is None else self._errors(against))
        return np.asarray(2 * errors.std(axis=1, ddof=1) / np.sqrt(errors.shape[1]))

    def _errors(self, version: int) -> Array:
        due, paid = (self.tally.months[version, :, :, kind] for kind in (DUE, PAID))
        mean = due.mean(axis=1, keepdims=True)
        return np.asarray(
            (paid - self.share(version)[:, None] * due) / np.where(mean, mean, np.nan)
        )


def chunks(settings: Settings) -> list[Whole]:
    """The opening sizes of each chunk's samples. Agents never meet, so a run can be cut up."""
    parts = max(-(-settings.agents // CHUNK_AGENTS), -(-LEAST_SAMPLES // settings.runs))
    sizes = np.tile(np.diff(np.arange(parts + 1) * settings.agents // parts), settings.runs)
    together = max(CHUNK_AGENTS // int(sizes.max()), 1)
    return [sizes[first : first + together] for first in range(0, len(sizes), together)]


def build_world(laws: Sequence[Version], settings: Settings, data: Data = None) -> World:
    tables = folder(data)
    mortality, rates = Mortality(tables), settings.interest_rates
    world = World(
        settings, spending(tables), [terms(law, settings.years, rates, mortality) for law in laws]
    )
    if not any(charges_dependants(law, settings.years) for law in laws):
        return world
    theirs = [terms(law, settings.years, rates, mortality, DEPENDANT) for law in laws]
    return replace(world, dependants_terms=theirs, dependants=_dependants(tables))


def _dependants(data: DataFolder) -> Array:
    """[sex, age], for each category 1 member."""
    shares = shares_of(data)
    people = shares.people * np.isin(range(shares.people.shape[1]), WORKING)
    first = (people * (1 - shares.employees - shares.dependants)).sum()
    return np.asarray((people * shares.dependants)[:, :AGE_CELLS] / max(first, 1))


def _run_numbered(world: World, chunk: tuple[int, Whole]) -> Tally:
    return run_chunk(world, *chunk)


def _tallies(world: World, work: list[Whole], client: Any) -> Iterator[Tally]:
    task = partial(_run_numbered, world)
    if client is None:
        return map(task, enumerate(work))
    from statute.batch.jobs import on_cluster

    return on_cluster(client, task, enumerate(work), large_task=True)


def simulate(
    laws: Sequence[Version],
    settings: Settings | None = None,
    data: Data = None,
    client: Any = None,
    progress: Progress | None = None,
) -> Outcome:
    """The same agents under each version. A Dask `client` gives the same result as none."""
    settings = settings or Settings()
    same_price_year(laws)
    work, done = chunks(settings), []
    for tally in _tallies(build_world(laws, settings, data), work, client):
        done.append(tally)
        if progress:
            progress(len(done), len(work))
    months, members, flows = zip(*done, strict=True)
    pooled = Tally(np.concatenate(months, axis=2), np.sum(members, axis=0), np.sum(flows, axis=0))
    return Outcome(laws, settings, pooled)


def payment_response(old: Version, new: Version, data: Data = None) -> dict[int, float]:
    """By year, the payment rate under the new version as a multiple of that under the old."""
    outcome = simulate((old, new), Settings(runs=QUICK_RUNS), data)
    before, after = outcome.share(0), outcome.share(1)
    ratios = np.divide(after, before, out=np.ones_like(before), where=(before > 0) & (after >= 0))
    return dict(zip([old.year - 1, *outcome.years], [1.0, *ratios.tolist()], strict=True))
