"""`statute mutate`: would a slip in the law be noticed?"""

from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import say
from statute_cli.exit_codes import UNDECIDED
from statute_cli.options import Printing
from statute_cli.options.search import MutationSearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, print_json, progress

if TYPE_CHECKING:
    from properties.mutation.campaign import Fate

LEAST_DECIDED = 0.99


def _tally(fates: list["Fate"]) -> dict[str, int]:
    verdicts = Counter(fate.verdict for fate in fates)
    return {
        "mutants": len(fates),
        **{verdict: verdicts[verdict] for verdict in ("differs", "equivalent", "undecided")},
        "hypothesis": sum(fate.hypothesis for fate in fates),
        "z3": sum(fate.z3 for fate in fates),
        "invariants": sum(fate.invariants for fate in fates),
        "articles": sum(fate.articles for fate in fates),
        "suite": sum(fate.suite for fate in fates),
        "gate": sum(fate.gate in ("fails", "undecided") for fate in fates),
        "harmless": sum(fate.gate == "harmless" for fate in fates),
    }


def _shares(total: dict[str, int], undecided: int) -> str:
    harmless = total["harmless"]
    real, suite, gate = total["differs"] - harmless, total["suite"], total["gate"]
    suite_share, gate_share = (f"{count / max(real, 1):.0%}" for count in (suite, gate))
    return say(
        f"Of the mutants that differ, {harmless} are proved to change a step and no result. Of the "
        f"other {real}, the suite's claims catch {suite} ({suite_share}) and the gate {gate} "
        f"({gate_share}), {undecided} of them as undecided.",
        f"相違のある変異体のうち{harmless}件は、途中の値だけが変わり結果は同じと証明されました。"
        f"残る{real}件のうち、検査全体が{suite}件（{suite_share}）、ゲートが{gate}件（{gate_share}、"
        f"うち未決として{undecided}件）を捕捉します。",
    )


@with_option_sets
def mutate(
    *,
    law: Annotated[str, typer.Argument(help="A built-in version.")] = "current",
    mutants: Annotated[int, typer.Option(help="How many to try.", min=1)] = 300,
    search: MutationSearch,
    printing: Printing,
) -> None:
    """Plant slips in a version, and count which checks notice them.

    Exits 3 if fewer than 99% are either told apart or proved equivalent.
    """
    from properties.mutation.campaign import fates
    from properties.mutation.mutants import SLIPS, sample
    from statute.versions import version
    from statute_cli.views.layout import new_table

    done = []
    with progress(say("Mutants", "変異体")) as show:
        chosen = sample(version(law), mutants, search.seed)
        for fate in fates(law, chosen, search.processes):
            done.append(fate)
            show(len(done), len(chosen))
    done.sort(key=lambda fate: chosen.index(fate.mutant))
    total = _tally(done)
    by_slip = {slip: _tally([f for f in done if f.mutant.slip == slip]) for slip in SLIPS}
    undecided = [str(fate.mutant) for fate in done if fate.verdict == "undecided"]
    missed = [str(f.mutant) for f in done if f.verdict == "differs" and not f.hypothesis]
    survivors = [str(f.mutant) for f in done if f.verdict == "differs" and not f.suite]
    open_at_gate = [str(fate.mutant) for fate in done if fate.gate == "undecided"]
    if printing.as_json:
        print_json(
            {
                **total,
                "by_slip": by_slip,
                "left_undecided": undecided,
                "missed_by_hypothesis": missed,
                "missed_by_suite": survivors,
                "undecided_by_gate": open_at_gate,
            }
        )
    else:
        headings = say(
            "Slip|Mutants|Differ|Equivalent|Undecided|Hypothesis alone|Z3 alone|"
            "Invariants|Articles|Suite|Gate|Harmless",
            "誤りの種類|変異体|相違あり|同値|未決|Hypothesis のみ|Z3 のみ|"
            "不変条件|条文の性質|検査全体|ゲート|結果は同じ",
        )
        table = new_table(*headings.split("|"), margin=True)
        for slip, tally in {**by_slip, say("all", "計"): total}.items():
            table.add_row(slip, *map(str, tally.values()))
        console().print(table, *(say(f"Undecided: {m}", f"未決: {m}") for m in undecided), sep="\n")
        console().print(_shares(total, len(open_at_gate)))
    if len(undecided) > (1 - LEAST_DECIDED) * len(done):
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(mutate)
