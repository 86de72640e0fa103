"""`statute impact`: the models of people and finances."""

import typer

from statute_cli import impact_population
from statute_cli.impact_behaviour import behaviour
from statute_cli.impact_finances import financing, projection
from statute_cli.impact_fund import fund
from statute_cli.options import Lang


def register(app: typer.Typer) -> None:
    impact = typer.Typer(no_args_is_help=True)

    @impact.callback()
    def group(lang: Lang = None) -> None:
        """Estimate what a version or draft does to people and to the finances."""

    impact_population.register(impact)
    for command in (behaviour, projection, financing, fund):
        impact.command()(command)
    app.add_typer(impact, name="impact")
