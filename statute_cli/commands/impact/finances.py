"""`statute impact projection`, `financing` and `funding`."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from statute_cli.options import Law, Printing, Year
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.impact import DataOption, NewLaw, OldLaw, Output, given, load_laws
from statute_cli.options.sets import OptionSet, with_option_sets

if TYPE_CHECKING:
    from statute.impact.projection import Outlook


@dataclass(frozen=True)
class OutlookOptions(OptionSet):
    economy: Annotated[
        str | None,
        typer.Option(
            help="past_30_years (the default), growth_transition, high_growth or zero_growth."
        ),
    ] = None
    until: Annotated[int | None, typer.Option(help="The last fiscal year; 2120 by default.")] = None
    adjust_until: Annotated[
        int | None,
        typer.Option(help="Last year of マクロ経済スライド; solved for by default."),
    ] = None
    reserve: Annotated[
        float | None, typer.Option(help="The account's opening reserve, in yen.")
    ] = None
    state_share: Annotated[
        float | None, typer.Option(help="The state's share of the cost; the version's by default.")
    ] = None
    payment_response: Annotated[
        bool,
        typer.Option("--payment-response", help="Let the payment model move the share who pay."),
    ] = False

    def outlook(self) -> "Outlook":
        from statute.impact.projection import Outlook

        return Outlook(**given(**asdict(self)))


@with_option_sets
def projection(
    *,
    version: OldLaw = "current",
    new: NewLaw = None,
    assumed: OutlookOptions,
    year: Year = None,
    data: DataOption = None,
    output: Output,
) -> None:
    """Project beneficiaries, costs and who pays them by year, under one version or two."""
    from statute.impact.projection import project, projection_estimate

    outlook = assumed.outlook()
    output.deliver(projection_estimate(project(load_laws(version, new, year), outlook, data)))


@with_option_sets
def financing(
    *,
    version: OldLaw = "current",
    new: NewLaw = None,
    level_years: Annotated[
        int, typer.Option(min=1, max=100, help="Years over which terminal funding is levelled.")
    ] = 10,
    amortise_years: Annotated[
        int, typer.Option(min=1, max=100, help="Years to pay off past service.")
    ] = 20,
    assumed: OutlookOptions,
    year: Year = None,
    data: DataOption = None,
    output: Output,
) -> None:
    """Find the premium that a version requires, by five methods of financing."""
    from statute.impact.financing import finance, financing_estimate
    from statute.impact.projection import project

    outlook = assumed.outlook()
    projections = project(load_laws(version, new, year), outlook, data)
    output.deliver(
        financing_estimate([finance(each, level_years, amortise_years) for each in projections])
    )


@with_option_sets
def funding(
    *, version: Law, new: Law, year: Year = None, assumed: EstimateOptions, printing: Printing
) -> None:
    """Find the state's share, or the premium, that pays for a draft and keeps pensions level."""
    from statute.impact.nationwide import check_economy
    from statute.impact.projection import project
    from statute.impact.projection.view.funding import funding_estimate

    laws = load_laws(version, new, year)
    outlook = check_economy(assumed.economy, laws[0].year, assumed.data)
    Output(**asdict(printing)).deliver(funding_estimate(project(laws, outlook, assumed.data)))
