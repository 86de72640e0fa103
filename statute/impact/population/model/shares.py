"""How many people of each sex and age there are, and in what status.

The defaults are fitted: straight lines through a few rounded points, taken from the FY2022 input
data of the 2024 actuarial valuation (厚生労働省「令和6(2024)年財政検証」, processed).
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from statute.errors import InputError
from statute.impact.models.data import Array, DataFolder, DataTable
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import AGES, Mortality, between
from statute.impact.population.model import trends
from statute.language import say

Whole = NDArray[np.int64]

# The fiscal year at whose end ages are counted and shares compared.
YEAR = 2022
WORKING = range(20, 60)
TABLES = (
    *("population", "insured_by_age", "category1_status_2022"),
    *("national_pension_rates", "life_tables"),
)
STATUSES = (
    *("full_liable", "exempt_1_4", "exempt_1_2", "exempt_3_4"),
    *("deferral", "applied_full_exempt", "statutory_exempt", "student"),
)
PAYERS = ("full", "exempt_1_4", "exempt_1_2", "exempt_3_4")
SHARES_TOLERANCE = 0.01
# Students and the very old are outside the trends of the labour market.
TRENDING_AGES = range(23, 70)
# Assumed: an employee's chance of a basic disability pension, against anyone else's.
EMPLOYEES_DISABLED = 1 / 3
# Assumed: disability pensioners among those exempt by law. The rest have livelihood assistance.
STATUTORY_BY_DISABILITY = 2 / 3


@dataclass(frozen=True, eq=False)
class Shares:
    """Arrays by sex and age. `status` and `pays` are those of category 1, by STATUSES and PAYERS."""

    people: Array
    employees: Array
    dependants: Array
    voluntary: Array
    status: Array
    pays: Array
    early_claims: Array
    # Yearly chances of a disability pension: outside employment, and from an illness before 20.
    disability: Array
    disability_before20: Array
    mortality: Mortality
    # How far the labour market moves after YEAR, against the path in `trends`.
    labour: float = 1
    # By year, what the share of premiums paid is multiplied by.
    payment_response: trends.Path = field(default_factory=lambda: {YEAR: 1.0})

    def categories(self, sex: Whole | int, age: Whole, year: Whole | int) -> tuple[Array, Array]:
        """The shares of employees and of dependants."""
        employees, dependants = self.employees[sex, age], self.dependants[sex, age]
        pace = np.where(np.greater(year, YEAR), self.labour, 1)
        pace = pace * ((age >= TRENDING_AGES[0]) & (age <= TRENDING_AGES[-1]))
        first, third = (
            1 + pace * (trends.along(path, year) - 1)
            for path in (trends.CATEGORY_1, trends.CATEGORY_3)
        )
        others = np.maximum(1 - employees - dependants, 0) * first + dependants * third
        return 1 - np.minimum(others, 1), dependants * third / np.maximum(others, 1)

    def exempt_by_disability(self, sex: Whole | int, age: Whole, year: Whole | int) -> Array:
        """Their share of category 1."""
        statutory = self.status[STATUSES.index("statutory_exempt"), sex, age]
        return np.asarray(STATUTORY_BY_DISABILITY * statutory * trends.along(trends.EXEMPT, year))

    def unable_to_work(self, sex: Whole | int, age: Whole, year: Whole | int) -> Array:
        """Their share of everyone. Other lives are drawn from the rest, and are not exempt so."""
        first = (
            (1 - sum(self.categories(sex, age, year))) * (age >= WORKING[0]) * (age <= WORKING[-1])
        )
        return np.asarray(first * self.exempt_by_disability(sex, age, year))

    def paying(self, sex: Whole, age: Whole, year: Whole) -> Array:
        """The share who pay, of those who owe the whole premium."""
        unpaid = (1 - trends.along(trends.PAID, year)) / (1 - trends.PAID_IN_THE_TABLE)
        paid = 1 - (1 - self.pays[0, sex, age]) * unpaid
        return np.asarray(np.clip(paid * trends.along(self.payment_response, year), 0, 1))

    @property
    def disabling(self) -> Array:
        """[sex, later in life or from youth, age]: anyone's yearly chance."""
        later = self.disability * (1 - self.employees * (1 - EMPLOYEES_DISABLED))
        return np.stack([later, self.disability_before20], axis=1)

    def alive(self, born: Whole, sex: Whole) -> Array:
        """[life, age]: the chance of reaching that age, as death rates fall from year to year."""
        first, ages = int(born.min()), np.arange(AGES)
        years = range(first, int(born.max()) + AGES)
        deaths = np.array([[self.mortality.deaths(year, each) for year in years] for each in SEXES])
        rates = deaths[:, np.arange(len(years) - AGES + 1)[:, None] + ages, ages]
        alive = np.ones_like(rates)
        alive[..., 1:] = np.cumprod(1 - rates[..., :-1], axis=2)
        return np.asarray(alive[sex, born - first])


def _line(ages: Sequence[int], men: Sequence[float], women: Sequence[float] = ()) -> Array:
    return np.array([np.interp(np.arange(AGES), ages, each) for each in (men, women or men)])


def _percent(ages: Sequence[int], men: Sequence[float], women: Sequence[float] = ()) -> Array:
    return _line(ages, men, women) / 100


_STATUS_AGES = (20, 22, 25, 30, 40, 49, 50, 59)
_STATUS = np.array(
    [
        _line(_STATUS_AGES, (39, 32, 45, 52, 61, 61, 61, 60), (38, 33, 45, 48, 55, 56, 57, 62)),
        _line((20, 30), (0, 0.6)),
        _line((20, 30), (0, 1.1)),
        _line((20, 30, 50), (0, 1.1, 2)),
        _line(_STATUS_AGES, (3, 5, 14, 11, 4, 2, 0, 0)),
        _line(_STATUS_AGES, (3, 5, 16, 20, 20, 20, 20, 20), (3, 6, 21, 25, 26, 25, 25, 22)),
        _line(_STATUS_AGES, (2, 3, 8, 11, 11, 14, 14, 17), (2, 2, 8, 11, 12, 14, 14, 11)),
        _line((20, 22, 25, 30, 40), (53, 55, 16, 2, 0), (54, 53, 11, 2, 0)),
    ]
)
_WORK_AGES = (17, 19, 20, 22, 23, 25, 30, 35, 40, 50, 59, 64, 65, 69, 70)
DEFAULTS = Shares(
    people=2000
    * _line(
        (2, 22, 32, 47, 52, 62, 67, 72, 77, 82, 92, 97),
        (217, 322, 330, 479, 476, 368, 366, 441, 315, 239, 56, 11),
        (207, 305, 315, 467, 468, 376, 387, 493, 388, 335, 143, 45),
    ),
    employees=_percent(
        _WORK_AGES,
        (0, 18, 21, 35, 62, 76, 82, 82, 81, 80, 76, 59, 46, 25, 0),
        (0, 11, 15, 37, 69, 74, 68, 58, 53, 52, 45, 27, 21, 10, 0),
    ),
    dependants=_percent(
        (20, 25, 30, 35, 40, 55, 59), (0, 0.1, 0.3, 0.4, 0.4, 0.6, 0.8), (0, 5, 16, 26, 31, 30, 27)
    ),
    voluntary=_percent((59, 60, 64, 65), (0, 1.7, 1.7, 0), (0, 2.6, 2.6, 0)),
    status=_STATUS / _STATUS.sum(axis=0),
    pays=np.array(
        [
            _percent(
                _STATUS_AGES, (69, 80, 63, 61, 72, 76, 76, 79), (70, 83, 70, 73, 82, 84, 84, 88)
            ),
            _percent((20, 40), (27, 38), (31, 45)),
            _percent((20, 40), (31, 48), (33, 55)),
            _percent((20, 40), (44, 61), (50, 66)),
        ]
    ),
    early_claims=_percent((59, 60, 61, 64, 65), (0, 2, 1.1, 0.4, 0), (0, 1.1, 0.7, 0.4, 0)),
    disability=_percent((19, 20, 40, 64, 65), (0, 0.05, 0.17, 0.15, 0), (0, 0.05, 0.1, 0.1, 0)),
    disability_before20=_percent((19, 20, 21, 22, 35, 64, 65), (0, 1, 0.77, 0.12, 0.025, 0.01, 0)),
    mortality=Mortality(),
)

# Persons at the end of FY2022 (厚生労働省「厚生年金保険・国民年金事業の概況」, as reported in the
# press), category 1 by status at the end of FY2021, and average monthly yen in FY2022.
PUBLISHED = {
    "insured_category1": 1405,
    "insured_employees": 4618,
    "insured_category3": 721,
    "category1_fully_exempt": 382,
    "category1_student_or_deferred": 230,
    "category1_paying": 713,
    "category1_unpaid": 106,
    "old_age_average_monthly": 56_316,
    "old_age_average_monthly_male": 58_798,
    "old_age_average_monthly_female": 54_426,
}


def published(data: DataFolder) -> dict[str, float]:
    """For each figure, that of the latest year up to YEAR in headline_figures.csv, if any."""
    rows = sorted(data.get("headline_figures") or (), key=lambda row: row["fiscal_year"])
    given = {row["item"]: row["value"] for row in rows if row["fiscal_year"] <= YEAR}
    return {item: given.get(item) or value for item, value in PUBLISHED.items()}


def shares_of(data: DataFolder) -> Shares:
    """The defaults, with each table that the folder has in their place."""
    shares = replace(DEFAULTS, mortality=Mortality(data))
    if table := data.get("population"):
        people = [between(people_by_year(table.where(sex=sex)), YEAR) for sex in SEXES]
        shares = replace(shares, people=np.array(people))
    if data.has("insured_by_age"):
        shares = _with_categories(shares, data)
    if data.has("category1_status_2022"):
        status, pays = (
            np.array([_by_age(data, "category1_status_2022", prefix + name) for name in names])
            for prefix, names in (("share_", STATUSES), ("pay_rate_", PAYERS))
        )
        _refuse(
            data,
            "category1_status_2022",
            abs(status.sum(axis=0) - 1) > SHARES_TOLERANCE,
            say("the eight shares do not add up to 1", "八つの割合の合計が1になりません"),
        )
        nearest = np.clip(np.arange(AGES), WORKING[0], WORKING[-1])
        status, pays = status[..., nearest], pays[..., nearest]
        shares = replace(shares, status=status / status.sum(axis=0), pays=pays)
    if data.has("national_pension_rates"):
        claims = _by_age(data, "national_pension_rates", "old_age_claim", range(60, 65))
        later, young = (
            _by_age(data, "national_pension_rates", f"disability_{kind}incidence", range(0))
            for kind in ("", "before20_")
        )
        shares = replace(
            shares,
            early_claims=claims * np.isin(np.arange(AGES), range(60, 65)),
            disability=later,
            disability_before20=young,
        )
    return shares


def people_by_year(rows: DataTable) -> dict[int, Array]:
    return {int(each["year"]): np.array([each[str(age)] for age in range(AGES)]) for each in rows}


def _by_age(
    data: DataFolder, name: str, column: str, needed: range = WORKING, **keys: int
) -> Array:
    table = data.get(name)
    assert table is not None
    return np.array([table.where(sex=sex, **keys).by_age(column, AGES, needed) for sex in SEXES])


def _with_categories(shares: Shares, data: DataFolder) -> Shares:
    years = [int(each["fiscal_year"]) for each in data.get("insured_by_age") or ()]
    nearest = min(years, key=lambda year: abs(year - YEAR))
    first, voluntary, employees, third = (
        _by_age(data, "insured_by_age", column, fiscal_year=nearest)
        for column in ("category1", "category1_voluntary", "employees", "category3")
    )
    insured = first + employees + third
    _refuse(data, "insured_by_age", insured == 0, say("nobody is insured", "被保険者がいません"))
    everyone = np.maximum(shares.people, np.maximum(insured + voluntary, 1))
    everyone[:, WORKING] = insured[:, WORKING]
    return replace(
        shares,
        employees=employees / everyone,
        dependants=(third / everyone)[:, np.minimum(np.arange(AGES), WORKING[-1])],
        voluntary=voluntary / everyone * (np.arange(AGES) > WORKING[-1]),
    )


def _refuse(data: DataFolder, name: str, wrong: NDArray[np.bool_], cause: str) -> None:
    for sex, index in np.argwhere(wrong[:, WORKING]):
        raise InputError(
            f"{data.path}/{name}.csv, sex={SEXES[sex]}, age={WORKING[index]}",
            say(f"{cause}.", f"{cause}。"),
            say("Correct that row.", "その行を直してください。"),
        )
