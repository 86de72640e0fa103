"""`statute impact`: the models of people and finances."""

import typer

from statute_cli.commands.impact import behaviour, finances, fund, population
from statute_cli.options import Lang


def register(app: typer.Typer) -> None:
    impact = typer.Typer(no_args_is_help=True)

    @impact.callback()
    def group(lang: Lang = None) -> None:
        """Estimate what a version or draft does to people and to the finances."""

    for command in (
        population.population,
        population.lives,
        behaviour.behaviour,
        finances.projection,
        finances.financing,
        finances.funding,
        fund.fund,
    ):
        impact.command()(command)
    app.add_typer(impact, name="impact")
