"""A version's benefits and premiums before any revision: the lives' amounts, times the stocks."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.model_lives import enacted, life, read
from statute.impact.models.streams import Cover, streams
from statute.impact.projection.model.basis import YEARS
from statute.impact.projection.model.cohorts import aged
from statute.impact.projection.model.country import Country
from statute.impact.projection.model.panels import Members
from statute.impact.projection.model.stocks import Stocks, present_law, stocks_of
from statute.versions import Version


@dataclass(frozen=True)
class Amounts:
    """Over all of `YEARS`, at the price year's amounts."""

    # [year, age]: what the yearly revision moves.
    revised: dict[str, Array]
    # By year: yen that the Act fixes in money; then months, persons, and premiums that follow wages.
    fixed: dict[str, Array]
    level: dict[str, Array]
    # [sex, year, age]: the old-age pensions that all contributors share, and the new ones among them.
    in_payment: Array
    awarded: Array
    stocks: Sequence[Stocks]


def _new(per_head: Array) -> Array:
    """[sex, year, age]: what each cohort has more than it had a year before."""
    before = aged(np.concatenate([per_head[:, :1], per_head[:, :-1]], axis=1))
    return np.maximum(per_head - before, 0)


def _against_the_present_law(country: Country, law: Version) -> dict[str, Array]:
    """By year, for each benefit that follows a disability or a death: its cost as a multiple."""
    own, present = streams(law), streams(present_law(law.year))
    multiples = {}
    for panel, new, old in (
        (country.disabled, own.disability, present.disability),
        (country.dead, own.bereavement, present.bereavement),
    ):
        for name, yen, usual in zip(new._fields, panel.totals(new), panel.totals(old), strict=True):
            multiples[name] = 1 + (yen - usual)[0] / np.where(usual, usual, usual.mean() or 1)[0]
    return multiples


def _published_rises(law: Version) -> Array:
    """保険料改定率 against the price year's. It is the Act's, so a draft that changes it shows."""
    (index,) = read(enacted(law), life(law.year - 40, []), "保険料改定率")
    return np.array(
        [float(index.at(date(y, 4, 1)) / index.at(date(law.year, 4, 1))) for y in YEARS]
    )


def amounts(country: Country, law: Version, members: Members) -> Amounts:
    stocks, own = stocks_of(country, law.year), streams(law)
    *cover, drawing, pension, free, supplement, _ = members.per_head([*own.cover, *own.old_age])
    level = {
        name: (each * (country.population - country.unable_to_work)).sum(axis=(0, 2))
        for name, each in zip(Cover._fields, cover, strict=True)
    }
    level["category_1"] += 12 * country.unable_to_work.sum(axis=(0, 2))
    level["premiums"] /= _published_rises(law)
    # The streams are yearly rates, summed over twelve months.
    people = np.array([each.members for each in stocks]) / 12
    revised = {
        name: np.sum([each.yen[name] for each in stocks], axis=0) * multiple[:, None]
        for name, multiple in _against_the_present_law(country, law).items()
    }
    revised |= {
        "old_age": (people * pension).sum(axis=0),
        "from_exemption": (people * free).sum(axis=0),
    }
    fixed = {
        "supplement": (people * supplement).sum(axis=(0, 2)),
        "lump_sums": revised.pop("lump_sums").sum(axis=1),
        "additional_premiums": level.pop("additional_premiums"),
    }
    level |= {
        "old_age_persons": (people * drawing).sum(axis=(0, 2)),
        "old_age_awards": (people * _new(drawing)).sum(axis=(0, 2)),
        "disability_persons": np.sum([each.disabled for each in stocks], axis=(0, 2)),
        "survivor_persons": np.sum([each.survivors for each in stocks], axis=(0, 2)),
    }
    shared = pension - free
    return Amounts(revised, fixed, level, people * shared, people * _new(shared), stocks)
