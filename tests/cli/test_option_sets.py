"""A set of options is declared once, and a command takes all of it or a part."""

from dataclasses import dataclass
from typing import Annotated

import pytest
import typer
from typer.testing import CliRunner

from statute_cli.options.search import GateSearch, SearchOptions
from statute_cli.options.sets import Only, with_option_sets


def parsed(annotation, *arguments, **environment):
    app, received = typer.Typer(), []

    @app.command()
    @with_option_sets
    def command(*, search: annotation):
        received.append(search)

    code = CliRunner().invoke(app, arguments, env=environment).exit_code
    return received[0] if code == 0 else code


def test_flags_and_variables_arrive_as_one_value():
    found = parsed(SearchOptions, "--jobs", "2", "--no-cache", STATUTE_BUDGET="5")
    assert found == SearchOptions(budget=5, jobs=2, no_cache=True)


def test_an_option_that_a_command_leaves_out_is_refused():
    assert parsed(GateSearch, "--seed", "3") == SearchOptions(seed=3)
    assert parsed(GateSearch, "--jobs", "2") == 2


def test_a_new_field_is_a_new_flag():
    @dataclass(frozen=True)
    class Longer(SearchOptions):
        patience: Annotated[int, typer.Option()] = 0

    assert parsed(Longer, "--patience", "7").patience == 7


def test_a_mistyped_part_fails_when_the_command_is_defined():
    with pytest.raises(TypeError, match="no option job"):
        parsed(Annotated[SearchOptions, Only("job")])
