"""Claims of the old-age pension, and the course of a disability."""

import numpy as np

from statute.impact.population.model.career import SIXTIES, Career
from statute.impact.population.model.hopes import Hopes
from statute.impact.population.model.people import reaches, some_day
from statute.impact.population.model.rows import MONTH, YEAR, Rows
from statute.impact.population.model.trends import along
from statute.ledger import facts
from statute.logic.calendar import NEVER

# Fitted to the published average pensions: for men and for women, by year of birth, how many times
# as common early claims were as they are today.
EARLY_CLAIMS = ({1935: 6.0, 1958: 1.0}, {1935: 12.0, 1958: 1.0})
# The rest is assumed.
DEFERRING, CLAIMING_LATE = 0.02, 0.01
# Of those who claim late, the share who wait more than five years.
FORGETS = 0.1
# Of those who defer, some wait beyond 70, since those born in this year may.
WAITS_LONGER, LONGER_FROM = 0.2, 1953
# A condition that reaches a grade only years after the first visit (事後重症).
WORSENS_LATER = 0.4
GRADE_1 = 0.2
MONTHS_TO_ASSESSMENT = 18
# The 28th, counted from 0.
LAST_COMMON_DAY = 27


def write_old_age(career: Career, rows: Rows, hopes: Hopes | None) -> None:
    people, random, ages = career.people, career.random, range(60, 65)
    rank, well = career.uniform(), people.disabled == NEVER
    by_age = career.shares.early_claims[:, ages].cumsum(axis=1).T[:, people.sex]
    multiple = np.choose(people.sex, [along(each, people.born) for each in EARLY_CLAIMS])
    years = (rank >= by_age * multiple).sum(axis=0)
    early = (years < len(ages)) & ~career.voluntary[SIXTIES]
    deferring = ~early & (rank > 1 - DEFERRING)
    late = ~early & ~deferring & (rank > 1 - DEFERRING - CLAIMING_LATE)
    at_60 = career.month[SIXTIES] + random.integers(1, 12, len(people)) * MONTH
    waited = random.integers(6, 9, len(people))
    waited += bool(hopes) * (career.uniform() < FORGETS) * random.integers(3, 16, len(people))
    claim = np.where(early | late, at_60 + np.where(late, waited, years) * YEAR, NEVER)
    longer = (people.born >= LONGER_FROM) & (career.uniform() < WAITS_LONGER)
    years = random.integers(6, 11, len(people)) + 5 * longer
    request = np.where(deferring, at_60 + years * YEAR, NEVER)
    if hopes:
        willing = career.uniform() < hopes.take_up
        too_early, too_late = (
            career.month[SIXTIES]
            + (random.integers(ages.start, ages.stop, len(people)) - 720) * MONTH
            for ages in (hopes.claiming_early, hopes.deferring)
        )
        at_65 = ~(early | late | deferring | career.voluntary[SIXTIES])
        claim = np.where(willing & at_65, too_early + LAST_COMMON_DAY, claim)
        request = np.where(willing & deferring, too_late, request)
    rows.between(facts.老齢基礎年金請求日, well, claim)
    rows.between(facts.支給繰下げ申出日, well, request)


def write_disability(career: Career, rows: Rows) -> None:
    people, random = career.people, career.random
    onset = np.minimum(people.disabled, people.at_grade_3)
    ill, adult = onset < NEVER, reaches(people.birth, 20)
    waited = (career.uniform() < WORSENS_LATER) * random.integers(12, 96, len(people))
    visit = np.where(
        people.from_youth,
        some_day(random, people.birth + YEAR, 17 * 12),
        np.maximum(
            onset - (MONTHS_TO_ASSESSMENT + waited) * MONTH,
            some_day(random, adult + MONTH),
        ),
    )
    later = onset > np.maximum(visit + MONTHS_TO_ASSESSMENT * MONTH, adult) + YEAR
    since, severe = np.where(later, onset, visit), career.uniform() < GRADE_1
    rows.between(facts.初診日, ill, visit)
    rows.between(facts.障害基礎年金請求日, ill & later, onset)
    mild = people.at_grade_3 < NEVER
    rows.between(facts.障害等級一級, ill & ~mild & severe, since)
    rows.between(facts.障害等級二級, ill & ~mild & ~severe, since)
    rows.between(facts.障害等級三級, mild, since)
    rows.between(facts.老齢基礎年金を選択, mild, reaches(people.birth, 60))
