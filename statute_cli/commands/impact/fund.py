"""`statute impact fund`."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.options import LawOption, Year
from statute_cli.options.impact import DataOption, Output, given, load_laws
from statute_cli.options.sets import with_option_sets


@with_option_sets
def fund(
    *,
    type: Annotated[str, typer.Option(help="A, B, C (life annuities) or I to V (certain).")] = "A",
    age: Annotated[int, typer.Option(help="Whole years of age at entry.")] = 30,
    sex: Annotated[str, typer.Option(help="M or F.")] = "M",
    months: Annotated[int, typer.Option(help="Months since the last birthday.")] = 0,
    additional: Annotated[
        bool, typer.Option("--additional", help="A further unit, not the first.")
    ] = False,
    units: Annotated[int, typer.Option(help="How many further units.")] = 1,
    joined: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="Day of entry, which picks the entry period."),
    ] = None,
    paid_months: Annotated[
        int | None, typer.Option(help="Stop paying after so many months.")
    ] = None,
    early_age: Annotated[
        float | None, typer.Option(help="Age of an early claim of the basic pension.")
    ] = None,
    surplus: Annotated[
        float, typer.Option(help="Yen of surplus allotted in each year of paying.")
    ] = 0,
    interest: Annotated[
        float | None, typer.Option(help="Assumed yearly interest; 0.015 by default.")
    ] = None,
    mortality_year: Annotated[
        int | None, typer.Option(help="Year of the life table; 2050 by default.")
    ] = None,
    old_interest: Annotated[
        float | None, typer.Option(help="Interest before the change that is analysed.")
    ] = None,
    old_mortality_year: Annotated[
        int | None, typer.Option(help="Life table before that change.")
    ] = None,
    loading: Annotated[
        float | None, typer.Option(help="What the pure premium is multiplied by; 1.1 by default.")
    ] = None,
    flat_loading: Annotated[float | None, typer.Option(help="Yen added to each premium.")] = None,
    deduct_subsidy: Annotated[
        bool, typer.Option("--deduct-subsidy", help="Deduct the state's share of a first unit.")
    ] = False,
    version: LawOption = "current",
    year: Year = None,
    data: DataOption = None,
    output: Output,
) -> None:
    """Price a unit of a National Pension Fund (国民年金基金), and show its benefits."""
    from statute.impact.fund import Pricing, Request, estimate_fund
    from statute.impact.fund.model.terms import PRESENT_INTEREST_BEGAN
    from statute.impact.models.checks import within, yearly_rate

    day = joined.date() if joined else None
    if day and day < PRESENT_INTEREST_BEGAN and interest is None:
        raise InputError(
            "--interest",
            say(
                f"no rate is built in for entry on {day}.",
                f"{day} の加入の予定利率は内蔵していません。",
            ),
            say("Give the rate of the member's contract.", "加入時の予定利率を指定してください。"),
        )
    yearly_rate("old_interest", old_interest)
    within("old_mortality_year", old_mortality_year, 1900, 2200)
    chosen = given(
        interest=interest, mortality_year=mortality_year, loading=loading, flat_loading=flat_loading
    )
    request = Request(
        type=type,
        age=age,
        sex=sex.strip().upper(),
        months=months,
        additional=additional,
        units=units,
        joined=day,
        paid_months=paid_months,
        early_age=early_age,
        surplus=surplus,
        pricing=Pricing(deduct_subsidy=deduct_subsidy, **chosen),
        previous=replace(
            Request().previous, **given(interest=old_interest, mortality_year=old_mortality_year)
        ),
    )
    output.deliver(estimate_fund(load_laws(version, None, year)[0], request, data))
