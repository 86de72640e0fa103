"""`statute mutate`: would a slip in the law be noticed?"""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import say
from statute_cli.options import UNDECIDED, Format, Lang, OutputFormat
from statute_cli.options import search as shared
from statute_cli.terminal import console, print_json, progress

if TYPE_CHECKING:
    from properties.mutation.campaign import Fate

LEAST_DECIDED = 0.98


def _tally(fates: list["Fate"]) -> dict[str, int]:
    verdicts = Counter(fate.verdict for fate in fates)
    return {
        "mutants": len(fates),
        **{verdict: verdicts[verdict] for verdict in ("differs", "equivalent", "undecided")},
        "hypothesis": sum(fate.hypothesis for fate in fates),
        "z3": sum(fate.z3 for fate in fates),
        "invariants": sum(fate.invariants for fate in fates),
    }


def mutate(
    law: Annotated[str, typer.Argument(help="A built-in version.")] = "current",
    mutants: Annotated[int, typer.Option(help="How many to try.", min=1)] = 300,
    seed: shared.Seed = 0,
    jobs: shared.Jobs = None,
    output_format: OutputFormat = Format.text,
    lang: Lang = None,
) -> None:
    """Plant slips in a version, and count which checks notice them.

    Exits 3 if fewer than 98% are either told apart or proved equivalent.
    """
    from rich import box
    from rich.table import Table

    from properties.mutation.campaign import fates
    from properties.mutation.mutants import SLIPS, sample
    from statute.versions import version

    done = []
    with progress(say("Mutants", "変異体")) as show:
        chosen = sample(version(law), mutants, seed)
        for fate in fates(law, chosen, jobs or shared.cores()):
            done.append(fate)
            show(len(done), len(chosen))
    total = _tally(done)
    by_slip = {slip: _tally([f for f in done if f.mutant.slip == slip]) for slip in SLIPS}
    undecided = [str(fate.mutant) for fate in done if fate.verdict == "undecided"]
    missed = [str(f.mutant) for f in done if f.verdict == "differs" and not f.hypothesis]
    if output_format is Format.json:
        print_json(
            {
                **total,
                "by_slip": by_slip,
                "left_undecided": undecided,
                "missed_by_hypothesis": missed,
            }
        )
    else:
        headings = say(
            "Slip|Mutants|Differ|Equivalent|Undecided|Hypothesis alone|Z3 alone|Invariants",
            "誤りの種類|変異体|相違あり|同値|未決|Hypothesis のみ|Z3 のみ|不変条件",
        )
        table = Table(*headings.split("|"), box=box.SIMPLE_HEAD, pad_edge=False)
        for slip, tally in {**by_slip, say("all", "計"): total}.items():
            table.add_row(slip, *map(str, tally.values()))
        console().print(table, *(say(f"Undecided: {m}", f"未決: {m}") for m in undecided), sep="\n")
    if len(undecided) > (1 - LEAST_DECIDED) * len(done):
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(mutate)
