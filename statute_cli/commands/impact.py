"""`statute impact`: the models of people and finances."""

from importlib import import_module
from importlib.util import find_spec

import typer

from statute_cli.options import Lang


def register(app: typer.Typer) -> None:
    impact = typer.Typer(no_args_is_help=True)

    @impact.callback()
    def group(lang: Lang = None) -> None:
        """Estimate what a version or draft does to people and to the finances."""

    if find_spec("statute_cli.impact_population"):
        import_module("statute_cli.impact_population").register(impact)
    app.add_typer(impact, name="impact")
