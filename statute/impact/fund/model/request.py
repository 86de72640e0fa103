"""What a member asks to buy, checked and turned into a holding."""

from dataclasses import dataclass, field, replace
from datetime import date

from statute.errors import ArgumentError
from statute.impact.fund.model.benefits import (
    Holding,
    bonus_pension,
)
from statute.impact.fund.model.premiums import Pricing
from statute.impact.fund.model.terms import entry, plan
from statute.impact.models.checks import within
from statute.impact.models.data_formats import SEXES
from statute.impact.models.life import Mortality
from statute.language import say
from statute.versions import Version

# Fitted: the year whose mortality comes nearest to form 10's 1.3% rise for type A men.
PREVIOUS_MORTALITY_YEAR = 2044


@dataclass(frozen=True)
class Request:
    """Who buys what. Ages are in years."""

    type: str = "A"
    age: int = 30
    sex: str = "M"
    months: int = 0
    additional: bool = False
    units: int = 1
    joined: date | None = None
    paid_months: int | None = None
    early_age: float | None = None
    # Yen allotted to the member from surplus at the start of each year of paying.
    surplus: float = 0
    pricing: Pricing = field(default_factory=Pricing)
    previous: Pricing = field(
        default_factory=lambda: Pricing(mortality_year=PREVIOUS_MORTALITY_YEAR)
    )


def holding_of(law: Version, request: Request, mortality: Mortality) -> Holding:
    if request.sex not in SEXES:
        cause = say(f"cannot be {request.sex[:40]!r}.", f"{request.sex[:40]!r} は指定できません。")
        raise ArgumentError("sex", cause, say("Use M or F.", "M か F にしてください。"))
    unit = plan(request.type, request.additional)
    member = entry(law, request.age, request.months, request.joined)
    member.require(unit)
    due = range(member.age, member.pays_until(unit))
    if unit.basic and request.units != 1:
        raise ArgumentError(
            "units",
            say("a member has one first unit.", "1口目は一つだけです。"),
            say("Add `additional` for further units.", "2口目以降は `additional` を付けます。"),
        )
    within("units", request.units, 1, 1000)
    within("paid_months", request.paid_months, 1, len(due))
    within("surplus", request.surplus, 0, 1e8)
    within("early_age", request.early_age, member.age / 12, 100)
    years = mortality.years(request.sex)
    within("mortality_year", request.pricing.mortality_year, years[0], max(years[-1], 2050))
    paid = due[: request.paid_months]
    holding = Holding(member, unit, request.pricing.interest, request.units, paid)
    alive = mortality.survivors(request.pricing.mortality_year, request.sex, steps=12)
    allotted = dict.fromkeys(paid[::12], request.surplus)
    return replace(holding, bonus=bonus_pension(holding, allotted, alive))
