"""`statute impact population` and `statute impact lives`."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.laws import load_law
from statute_cli.options import Law, Printing, Year
from statute_cli.options.batch import ClusterOptions
from statute_cli.options.impact import DataOption, Output
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, progress, warn

if TYPE_CHECKING:
    from statute.batch import Lives

People = Annotated[
    int | None, typer.Option("--people", help="How many synthetic lives; 100,000 by default.")
]
Seed = Annotated[
    int | None, typer.Option("--seed", help="The same seed gives the same lives; 0 by default.")
]
Ages = Annotated[
    str | None, typer.Option("--ages", help="Ages at the end of FY2022; 20-89 by default.")
]


def _ages(text: str | None) -> range:
    from statute.impact.population.model.synthetic import ADULTS
    from statute.text import normalise, quoted

    if text is None:
        return ADULTS
    if found := re.fullmatch(r"(\d{1,3})(?:\s*(?:-|\.\.|~|〜)\s*(\d{1,3}))?", normalise(text)):
        return range(int(found[1]), int(found[2] or found[1]) + 1)
    cause = say(
        f"{quoted(text)} is not a range of ages.", f"{quoted(text)}は年齢の範囲ではありません。"
    )
    raise InputError("--ages", cause, say("Write 20-59, say.", "20-59 のように書いてください。"))


@with_option_sets
def population(
    *,
    old: Law,
    new: Law,
    people: People = None,
    seed: Seed = None,
    ages: Ages = None,
    ledgers: Annotated[
        Path | None, typer.Option("--population", help="Your own ledgers, not synthetic lives.")
    ] = None,
    amount: Annotated[
        str, typer.Option("--amount", help="The amount to compare.")
    ] = "老齢基礎年金額",
    year: Year = None,
    data: DataOption = None,
    cluster: ClusterOptions,
    output: Output,
) -> None:
    """Gainers and losers, over a lifetime and in one yearly amount, by cohort, sex and category."""
    from statute.impact.population import ledger_impact, population_impact
    from statute.impact.population.run import PEOPLE

    if ledgers:
        _check_own_ledgers({"--people": people, "--seed": seed, "--ages": ages, "--data": data})
    laws = load_law(old, year), load_law(new, year)
    with progress(say("Population", "人口")) as advance:
        if ledgers:
            estimate = ledger_impact(
                *laws, ledgers, amount=amount,
                scheduler=cluster.scheduler, workers=cluster.workers, progress=advance, warn=warn,
            )  # fmt: skip
        else:
            estimate = population_impact(
                *laws, PEOPLE if people is None else people, seed or 0,
                ages=_ages(ages), data=data, amount=amount,
                scheduler=cluster.scheduler, workers=cluster.workers, progress=advance,
            )  # fmt: skip
    output.deliver(estimate)


def _check_own_ledgers(synthetic_options: dict[str, object]) -> None:
    if given := [name for name, value in synthetic_options.items() if value is not None]:
        raise InputError(
            ", ".join(given),
            say(
                "is for synthetic lives, not --population.",
                "合成人口用で、--population とは併用できません。",
            ),
            say("Leave one of them out.", "どちらかを外してください。"),
        )


@with_option_sets
def lives(
    *,
    output: Annotated[
        Path, typer.Option("--output", help="A .csv or .parquet file."), Access.WRITE
    ],
    people: People = None,
    seed: Seed = None,
    ages: Ages = None,
    data: DataOption = None,
    printing: Printing,
) -> None:
    """Write the synthetic lives of `population` as a ledger file."""
    from statute.batch import write_lives
    from statute.impact.population import synthetic_lives
    from statute.impact.population.run import PEOPLE

    count = PEOPLE if people is None else people
    drawn = synthetic_lives(count, seed or 0, ages=_ages(ages), data=data)

    def chunks() -> Iterator["Lives"]:
        done = 0
        for chunk in drawn:
            yield chunk
            done += len(chunk)
            advance(done, count)

    with progress(say("People", "人数")) as advance:
        write_lives(output, chunks())
    if printing.as_json:
        print_json({"people": count, "ledger": str(output)})
    else:
        done = say(
            f"Synthetic lives in {output}: {count:,}",
            f"{output} に合成人口{count:,}人を書きました。",
        )
        print(plain(done))
