"""The old-age amount of `current`, at FY2026 amounts, as an OpenFisca model.

It has OpenFisca's best case: everyone is born in one month, so 480 periods cover all lives; inputs
are monthly and one byte wide where they can be; and it leaves out the rules that these lives do not
reach (spouses' incomes, voluntary cover, the old Act), which our engine is still given.
"""

import warnings
from functools import cache

import numpy as np
from openfisca_core.entities import build_entity
from openfisca_core.experimental import MemoryConfig
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit, period
from openfisca_core.populations import ADD
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

# Born on 1985-05-02, they are 20 in May 2005, counted here in months from January 1900.
FIRST_MONTH = (2005 - 1900) * 12 + 4
MONTHS = 480
COVER = period("month:2005-05:480")
PERIODS = COVER.get_subperiods(DateUnit.MONTH)
AT_65 = period("2050")
READ_ONCE = ("qualifies", "counts_only_to_qualify")

Person = build_entity("person", "persons", "A person", is_person=True)


# A month can have several applications. Each is one bit of the input `applications`.
APPLICATIONS = {
    "full": "保険料全額免除",
    "three_quarters": "保険料四分の三免除",
    "half": "保険料半額免除",
    "quarter": "保険料四分の一免除",
    "student": "保険料免除_学生",
    "deferral": "保険料納付猶予",
    "statutory": "保険料法定免除",
}
BITS = {name: np.uint8(1 << place) for place, name in enumerate(APPLICATIONS)}
PARTIAL_LEVELS = ("three_quarters", "half", "quarter")

FLAGS = {
    "日本国内に住所を有する": "resident",
    "厚生年金保険の被保険者": "employee",
    "主に第二号被保険者の収入により生計維持": "dependant",
    "国内居住要件の例外": "based_in_japan",
    "保険料納付済": "premium_paid",
    "残余の額納付済": "rest_paid",
    "学生等": "student",
}


def dated(first, **later):
    changes = {key[1:].replace("_", "-") + "-01": value for key, value in later.items()}
    return {"values": {day: {"value": v} for day, v in {"2005-04-01": first, **changes}.items()}}


PARAMETERS = {
    # An income limit of -1 is a level that does not exist yet.
    "full_limit": dated(570_000, m2021_07=670_000),
    "three_quarters_limit": dated(-1, m2006_07=780_000, m2021_07=880_000),
    "half_limit": dated(1_180_000, m2021_07=1_280_000),
    "quarter_limit": dated(-1, m2006_07=1_580_000, m2021_07=1_680_000),
    "student_limit": dated(1_180_000, m2021_04=1_280_000),
    "deferral_age": dated(30, m2016_07=50, m2035_07=0),
    # In 24ths of a month.
    "full_weight": dated(8, m2009_04=12),
    "three_quarters_weight": dated(12, m2009_04=15),
    "half_weight": dated(16, m2009_04=18),
    "quarter_weight": dated(20, m2009_04=21),
    "qualifying_months": dated(300, m2017_08=120),
    "full_amount": dated(847_300),
    # In thousandths.
    "early_cut": dated(5, m2022_04=4),
    "late_rise": dated(7),
    # Art. 28(2): a later request counts as made at 70, or from April 2022 at 75.
    "most_months_deferred": dated(60, m2022_04=120),
}


def variable(name, value_type, unit=DateUnit.MONTH, **members):
    common = {"value_type": value_type, "entity": Person, "definition_period": unit}
    return type(name, (Variable,), common | members)


def category3(person, month):
    return person("dependant", month) & ~person("employee", month)


def category3_from_2020(person, month):
    return category3(person, month) & (person("resident", month) | person("based_in_japan", month))


def category1(person, month):
    return person("resident", month) & ~(person("employee", month) | person("category3", month))


def paid(person, month):
    own = person("category1", month) & person("premium_paid", month)
    return own | person("employee", month) | person("category3", month)


def unpaid(person, month):
    return person("category1", month) & ~person("premium_paid", month)


def _applied(applications, name):
    return (applications & BITS[name]) != 0


def exempt_weight(person, month, parameters):
    """Of several applications the largest granted stands (Arts 90 and 90の2).

    A partial exemption displaces the statutory one (Art. 89), even if its rest is not paid.
    """
    law = parameters(month)
    applications, income = person("applications", month), person("income", month)
    owing, rest_paid = person("unpaid", month), person("rest_paid", month)
    may_apply = owing & ~person("student", month)
    full = may_apply & _applied(applications, "full") & (income <= law.full_limit)
    may_apply &= ~full
    statutory = owing & _applied(applications, "statutory")
    weight = np.zeros(person.count, np.int8)
    for level in PARTIAL_LEVELS:
        granted = may_apply & _applied(applications, level) & (income <= law[f"{level}_limit"])
        weight += (granted & rest_paid) * np.int8(law[f"{level}_weight"])
        may_apply &= ~granted
        statutory &= ~granted
    return weight + (full | statutory) * np.int8(law.full_weight)


def counts_only_to_qualify(person, month, parameters):
    law = parameters(month)
    applications, income = person("applications", month), person("income", month)
    studying = person("student", month)
    granted = studying & _applied(applications, "student") & (income <= law.student_limit)
    age = 20 + ((month.start.year - 1900) * 12 + month.start.month - 1 - FIRST_MONTH) // 12
    if age < law.deferral_age:
        granted |= ~studying & _applied(applications, "deferral") & (income <= law.full_limit)
    abroad = ~person("resident", month) & ~person("foreign", month)
    return (person("unpaid", month) & granted) | abroad


def qualifies(person, month):
    earns = person("paid", month) | (person("exempt_weight", month) > 0)
    return earns | person("counts_only_to_qualify", month)


def old_age_pension(person, year, parameters):
    law = parameters(year)
    earned, qualifying = (np.zeros(person.count, np.int32) for _ in range(2))
    # ADD would join truth values by "or", so these two are summed here.
    for month in PERIODS:
        earned += person("paid", month)
        qualifying += person("qualifies", month)
    earned = 24 * earned.astype(np.int64) + person("exempt_weight", COVER, options=[ADD])
    months = np.minimum(person("months_deferred", year), law.most_months_deferred)
    rate = 1000 + months * np.where(months < 0, law.early_cut, law.late_rise)
    whole = 24 * MONTHS * 1000
    amount = (law.full_amount * earned * rate + whole // 2) // whole
    return np.where(qualifying >= law.qualifying_months, amount, 0)


@cache
def system():
    built = TaxBenefitSystem([Person])
    built.parameters = ParameterNode("", data=PARAMETERS)
    built.add_variables(
        *(variable(name, bool) for name in FLAGS.values()),
        variable("applications", int),
        variable("income", int),
        variable("foreign", bool, DateUnit.ETERNITY),
        variable("months_deferred", int, DateUnit.ETERNITY),
        variable("category3", bool, formula=category3, formula_2020_04=category3_from_2020),
        *(
            variable(rule.__name__, bool, formula=rule)
            for rule in (category1, paid, unpaid, counts_only_to_qualify, qualifies)
        ),
        variable("exempt_weight", int, formula=exempt_weight),
        variable("old_age_pension", int, DateUnit.YEAR, formula=old_age_pension),
    )
    # OpenFisca's own integers have four bytes.
    built.variables["applications"].dtype = np.uint8
    return built


def inputs_of(keys, offsets, fact, start, end, value):
    """Monthly arrays from rows in columns. A status by day counts as it stands at month end."""
    count = len(offsets) - 1
    life = np.repeat(np.arange(count), np.diff(offsets))
    first, last = (np.clip((days >> 5) - FIRST_MONTH, 0, MONTHS) for days in (start, end))

    def monthly(values, dtype):
        steps = np.zeros((MONTHS + 1, count), dtype)
        for key, amount in values.items():
            rows = fact == keys.index(key)
            amount = value[rows].astype(dtype) if amount is None else dtype(amount)
            np.add.at(steps, (first[rows], life[rows]), amount)
            np.subtract.at(steps, (last[rows], life[rows]), amount)
        return np.cumsum(steps, axis=0, dtype=dtype, out=steps)[:MONTHS]

    inputs = {name: monthly({key: 1}, np.uint8).view(bool) for key, name in FLAGS.items()}
    bits = {key: BITS[name] for name, key in APPLICATIONS.items()}
    inputs["applications"] = monthly(bits, np.uint8)
    inputs["income"] = monthly({"前年の所得": None}, np.int32)
    inputs["foreign"] = np.zeros(count, bool)
    inputs["foreign"][life[fact == keys.index("日本国籍を有しない")]] = True
    claims = (fact == keys.index("老齢基礎年金請求日")) | (fact == keys.index("支給繰下げ申出日"))
    inputs["months_deferred"] = np.zeros(count, np.int32)
    inputs["months_deferred"][life[claims]] = (start[claims] >> 5) - FIRST_MONTH - 45 * 12
    return inputs


def _dropping(names):
    # It warns that it is experimental. With every variable a priority, none goes to disk.
    with warnings.catch_warnings(action="ignore"):
        return MemoryConfig(1, priority_variables=system().variables, variables_to_drop=names)


def simulation_of(inputs, drop=False):
    """Ready to calculate. It keeps only the intermediates that are read twice, or with `drop` none."""
    simulation = SimulationBuilder().build_default_simulation(system(), len(inputs["foreign"]))
    computed = [name for name, each in system().variables.items() if each.formulas]
    simulation.memory_config = _dropping(computed if drop else READ_ONCE)
    for name, values in inputs.items():
        holder = simulation.persons.get_holder(name)
        if values.ndim == 1:
            holder.set_input(AT_65, values)
            continue
        for month, row in zip(PERIODS, values, strict=True):
            holder.set_input(month, row)
    return simulation


def amounts(simulation):
    return simulation.calculate("old_age_pension", AT_65)
