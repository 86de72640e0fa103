"""The columns of each table that a data folder may hold. Other columns are ignored."""

from typing import NamedTuple


class Field(NamedTuple):
    low: float = 0
    high: float = 1e16
    whole: bool = False
    blank: bool = False
    # The column itself may be left out.
    optional: bool = False
    text: bool = False
    choices: tuple[str, ...] = ()


class Layout(NamedTuple):
    """No two rows share all of `keys`."""

    keys: tuple[str, ...]
    fields: dict[str, Field]


SEXES = ("M", "F")
OLDEST_POPULATION_AGE = 105

YEAR = Field(1900, 2200, whole=True)
AGE = Field(0, 130, whole=True)
SEX = Field(text=True, choices=SEXES)
TEXT = Field(text=True)
COUNT = Field(0, 1e9)
SHARE = Field(0, 1)
PERCENT = Field(-20, 20)
RATE = Field(0, 1, blank=True)
MEAN_AGE = Field(0, 130, blank=True)
CHILDREN = Field(0, 10, blank=True)
YEN = Field(blank=True)


def _layout(keys: dict[str, Field], *groups: tuple[Field, str]) -> Layout:
    values = {name: field for field, names in groups for name in names.split()}
    return Layout(tuple(keys), keys | values)


FORMATS: dict[str, Layout] = {
    "life_tables": _layout({"year": YEAR, "sex": SEX, "age": AGE}, (SHARE, "qx")),
    "population": _layout(
        {"year": YEAR, "sex": SEX}, (COUNT, " ".join(map(str, range(OLDEST_POPULATION_AGE + 1))))
    ),
    "insured_by_age": _layout(
        {"fiscal_year": YEAR, "sex": SEX, "age": AGE},
        (COUNT, "category1 category1_voluntary employees category3"),
    ),
    "category1_status_2022": _layout(
        {"sex": SEX, "age": AGE},
        (SHARE, "share_full_liable share_exempt_3_4 share_exempt_1_2 share_exempt_1_4"),
        (SHARE, "share_statutory_exempt share_applied_full_exempt share_student share_deferral"),
        (SHARE, "pay_rate_full pay_rate_exempt_3_4 pay_rate_exempt_1_2 pay_rate_exempt_1_4"),
    ),
    "beneficiaries_2021": _layout(
        {"benefit": TEXT, "sex": SEX._replace(blank=True), "age": AGE},
        (COUNT, "persons"),
        (YEN, "basic_total_yen child_supplement_total_yen"),
    ),
    "national_pension_rates": _layout(
        {"sex": SEX, "age": AGE},
        (RATE, "exit_total exit_death old_age_claim"),
        (RATE, "disability_incidence disability_before20_incidence"),
        (RATE, "survivor_spouse_share survivor_child_share widow_share lump_sum_share"),
        (MEAN_AGE, "survivor_spouse_age survivor_child_age widow_age"),
        (RATE, "lapse_old_age lapse_disability lapse_disability_before20"),
        (RATE, "lapse_survivor_spouse lapse_survivor_child lapse_widow"),
        (CHILDREN, "disability_children_1_2 disability_children_3plus"),
        (CHILDREN, "survivor_children_1_2 survivor_children_3plus"),
    ),
    "employees_pension_rates": _layout(
        {"sex": SEX, "age": AGE},
        (RATE, "Q1 Q2 Q3 exit_disability exit_death RC RS1 RS2 KD11 KD21"),
        (MEAN_AGE, "YX NS"),
        (CHILDREN, "KD12 KD13 KD22 KD23 KD32 KD33"),
    ),
    "disability_grades": _layout({"scheme": TEXT, "sex": SEX}, (SHARE, "grade1 grade2 grade3")),
    "economic_assumptions": _layout(
        {"case": TEXT, "fiscal_year": YEAR}, (PERCENT, "cpi_pct real_wage_pct real_return_pct")
    ),
    "consumption_2004": _layout(
        {"head_age": TEXT},
        (Field(1, 1e8), "consumption_all_households_yen_month income_worker_households_yen_month"),
    ),
    "payment_rates": _layout(
        {"fiscal_year": YEAR}, (Field(0, 100, blank=True), "current_year_pct final_pct")
    ),
    "headline_figures": _layout(
        {"fiscal_year": YEAR, "item": TEXT}, (Field(), "value"), (TEXT, "unit")
    ),
    "fund_withdrawals": _layout(
        {"fiscal_year": YEAR, "age": Field(0, 130)}, (COUNT._replace(blank=True), "members leavers")
    ),
}
