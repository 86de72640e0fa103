"""`statute impact projection` and `statute impact financing`."""

from typing import Annotated

import typer

from statute_cli.options import Format, Lang, OutputFormat, Year
from statute_cli.options.impact import (
    ChartFile,
    CsvFile,
    DataOption,
    JsonFile,
    NewLaw,
    OldLaw,
    Output,
    TableKey,
    given,
    load_laws,
)

Case = Annotated[
    str | None,
    typer.Option(
        help="past_30_years (the default), growth_transition, high_growth or zero_growth."
    ),
]
Until = Annotated[int | None, typer.Option(help="The last fiscal year; 2120 by default.")]
AdjustUntil = Annotated[
    int | None, typer.Option(help="Last year of マクロ経済スライド; the valuation's by default.")
]
Reserve = Annotated[float | None, typer.Option(help="The account's opening reserve, in yen.")]
StateShare = Annotated[
    float | None, typer.Option(help="The state's share of the cost; 0.5 by default.")
]


def projection(
    version: OldLaw = "current",
    new: NewLaw = None,
    economy: Case = None,
    until: Until = None,
    adjust_until: AdjustUntil = None,
    reserve: Reserve = None,
    state_share: StateShare = None,
    year: Year = None,
    data: DataOption = None,
    format: OutputFormat = Format.text,
    json: JsonFile = None,
    csv: CsvFile = None,
    table: TableKey = None,
    chart: ChartFile = None,
    lang: Lang = None,
) -> None:
    """Project beneficiaries, outgo and income by year, under one version or two."""
    from statute.impact.projection import Outlook, project, projection_estimate

    output = Output(format, json, csv, chart, table)
    outlook = Outlook(
        adjust_until=adjust_until,
        reserve=reserve,
        **given(economy=economy, until=until, state_share=state_share),
    )
    output.deliver(projection_estimate(project(load_laws(version, new, year), outlook, data)))


def financing(
    version: OldLaw = "current",
    new: NewLaw = None,
    level_years: Annotated[
        int, typer.Option(min=1, max=100, help="Years over which terminal funding is levelled.")
    ] = 10,
    amortise_years: Annotated[
        int, typer.Option(min=1, max=100, help="Years to pay off past service.")
    ] = 20,
    economy: Case = None,
    until: Until = None,
    adjust_until: AdjustUntil = None,
    reserve: Reserve = None,
    state_share: StateShare = None,
    year: Year = None,
    data: DataOption = None,
    format: OutputFormat = Format.text,
    json: JsonFile = None,
    csv: CsvFile = None,
    table: TableKey = None,
    chart: ChartFile = None,
    lang: Lang = None,
) -> None:
    """Find the premium that a version requires, by five methods of financing."""
    from statute.impact.financing import finance, financing_estimate
    from statute.impact.projection import Outlook, project

    output = Output(format, json, csv, chart, table)
    outlook = Outlook(
        adjust_until=adjust_until,
        reserve=reserve,
        **given(economy=economy, until=until, state_share=state_share),
    )
    projections = project(load_laws(version, new, year), outlook, data)
    output.deliver(
        financing_estimate([finance(each, level_years, amortise_years) for each in projections])
    )
