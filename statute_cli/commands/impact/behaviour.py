"""`statute impact behaviour`."""

from contextlib import nullcontext
from enum import StrEnum
from typing import Annotated

import typer

from statute.language import say
from statute_cli.options import Year
from statute_cli.options.batch import ClusterOptions
from statute_cli.options.impact import DataOption, NewLaw, OldLaw, Output, Seed, given, load_laws
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import progress

# The paper's 1,000 runs of 2,240 agents.
AGENTS_IN_ALL = 2_240_000


class Flows(StrEnum):
    fitted = "fitted"
    literal = "literal"


@with_option_sets
def behaviour(
    *,
    version: OldLaw = "current",
    new: NewLaw = None,
    agents: Annotated[int, typer.Option(help="Agents at the start of a run.")] = 2240,
    runs: Annotated[
        int | None, typer.Option(help="Replications: 1,000, or fewer with more agents.")
    ] = None,
    years: Annotated[int, typer.Option(help="Years to simulate.")] = 17,
    seed: Seed = 0,
    interest: Annotated[
        float | None, typer.Option(help="Agents' yearly discount rate; 0.0013 by default.")
    ] = None,
    highest_interest: Annotated[
        float | None, typer.Option(help="Spread agents' rates from --interest up to this.")
    ] = None,
    elasticity: Annotated[
        float | None, typer.Option(help="Of consumption to income; 0.5 by default.")
    ] = None,
    consumption_spread: Annotated[
        float | None, typer.Option(help="Deviation of log consumption; 0.29 by default.")
    ] = None,
    flows: Annotated[
        Flows, typer.Option(help="The reading of the paper's equation 3.")
    ] = Flows.fitted,
    cluster: ClusterOptions,
    year: Year = None,
    data: DataOption = None,
    output: Output,
) -> None:
    """Simulate who pays the premium, agent by agent, under one version or two."""
    from statute.cluster import dask_client
    from statute.impact.behaviour import Settings, behaviour_estimate, simulate
    from statute.impact.models.data import DataFolder

    tables = DataFolder(data)
    if runs is None:
        runs = min(max(AGENTS_IN_ALL // max(agents, 1), 1), 1000)
    chosen = given(
        interest=interest,
        highest_interest=highest_interest,
        elasticity=elasticity,
        consumption_spread=consumption_spread,
    )
    settings = Settings(agents, runs, years, seed, flows=flows.value, **chosen)
    laws = load_laws(version, new, year)
    with (
        dask_client(cluster.scheduler, cluster.workers)
        if cluster.chosen
        else nullcontext() as client,
        progress(say("Chunks of agents", "エージェントの分割")) as advance,
    ):
        outcome = simulate(laws, settings, tables, client, advance)
    output.deliver(behaviour_estimate(outcome, tables))
