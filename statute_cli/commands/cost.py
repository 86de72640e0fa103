"""`statute cost`: have the proofs become slower?"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.exit_codes import REFUTED, UNDECIDED
from statute_cli.options import Printing
from statute_cli.options.paths import Access
from statute_cli.options.search import CostSearch, SearchOptions
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, warn

if TYPE_CHECKING:
    from properties.gate.costs import Regression

DEFAULT_BASELINE = Path("solver-costs.json")

Laws = Annotated[
    list[str] | None, typer.Argument(help="Versions or drafts; every built-in version by default.")
]
Baseline = Annotated[Path, typer.Option("--baseline", help="The committed counts.")]
Diffs = Annotated[bool, typer.Option("--diffs", help="Count each draft's diff from its base too.")]


def _measure(laws: list[str] | None, search: SearchOptions, diffs: bool) -> dict[str, int | None]:
    from properties.gate.costs import measure, measure_diffs
    from statute.drafts import load_version
    from statute.versions import VERSIONS

    loaded = [load_version(law) for law in laws or VERSIONS]
    with search.settings(
        say("Measuring proofs", "証明のコストを計測中"), interactive=False
    ) as settings:
        return measure(loaded, settings) | measure_diffs(loaded if diffs else [], settings)


def _described(found: "Regression") -> str:
    if found.cause == "grew":
        change = f"{found.before:,} -> {found.now:,}"
        return say(f"{found.claim}: grew, {change}", f"{found.claim}: 増加 {change}")
    if found.cause == "new":
        return say(f"{found.claim}: is not in the baseline", f"{found.claim}: 基準にありません")
    return say(f"{found.claim}: is no longer proved", f"{found.claim}: 証明できません")


@with_option_sets
def check(
    *,
    laws: Laws = None,
    baseline: Baseline = DEFAULT_BASELINE,
    diffs: Diffs = False,
    threshold: Annotated[float, typer.Option(help="Growth allowed, as a ratio.", min=1)] = 2.0,
    save: Annotated[
        Path | None, typer.Option(help="Also write this run's counts here."), Access.WRITE
    ] = None,
    search: CostSearch,
    printing: Printing,
) -> None:
    """Exit 1 if a claim costs more than the baseline allows, or is no longer proved."""
    import z3

    from properties.gate.costs import read_counts, regressions, write_counts

    solver, before = read_counts(baseline)
    if solver != z3.get_version_string():
        warn(
            say(
                f"{baseline} was counted by Z3 {solver}.",
                f"{baseline} は Z3 {solver} による値です。",
            )
        )
    counts = _measure(laws, search, diffs)
    if save:
        write_counts(save, counts)
    found = regressions(before, counts, threshold)
    if printing.as_json:
        print_json(
            {"passed": not found, "regressions": [r._asdict() for r in found], "claims": counts}
        )
    else:
        now, then = (sum(each.get(claim) or 0 for claim in counts) for each in (counts, before))
        print(
            say(
                f"{len(counts)} claims, rlimit count {now:,} (baseline {then:,}); {len(found)} failed.",
                f"主張{len(counts)}件、rlimit count {now:,}（基準 {then:,}）。不合格{len(found)}件。",
            )
        )
        for each in found:
            print(plain(_described(each)))
        if found:
            print(
                say(
                    "If that is intended, run `statute cost update`.",
                    "意図どおりなら `statute cost update` を実行します。",
                )
            )
    if found:
        raise typer.Exit(REFUTED)


@with_option_sets
def update(
    *,
    laws: Laws = None,
    baseline: Annotated[Baseline, Access.UPDATE] = DEFAULT_BASELINE,
    diffs: Diffs = False,
    search: CostSearch,
    printing: Printing,
) -> None:
    """Write the baseline. With names, the counts of other versions and drafts are kept."""
    from properties.gate.costs import read_counts, write_counts

    before = read_counts(baseline)[1] if laws and baseline.exists() else {}
    counts = _measure(laws, search, diffs)
    unproved = [claim for claim, count in counts.items() if count is None]
    if not unproved:
        measured = {claim.split("/")[0] for claim in counts}
        kept = {claim: n for claim, n in before.items() if claim.split("/")[0] not in measured}
        write_counts(baseline, {**kept, **counts})
    if printing.as_json:
        print_json({"written": not unproved, "claims": counts})
    elif unproved:
        listed = plain(", ".join(unproved))
        print(
            say(f"Nothing was written. Not proved: {listed}", f"書き込みません。未証明: {listed}")
        )
    else:
        print(
            plain(
                say(
                    f"Wrote {len(counts)} counts to {baseline}.",
                    f"{baseline} に{len(counts)}件を書きました。",
                )
            )
        )
    if unproved:
        raise typer.Exit(UNDECIDED)


@with_option_sets
def plot(
    *,
    runs: Annotated[list[Path], typer.Argument(help="Baselines or saved runs, oldest first.")],
    output: Annotated[Path, typer.Option(help="A .png or .svg file."), Access.WRITE] = Path(
        "solver-costs.png"
    ),
    printing: Printing,
) -> None:
    """Draw the cost of the costliest claims across saved runs."""
    from properties.gate.costs import read_counts
    from statute.files import write_atomically
    from statute_cli.views.cost_plot import plot as picture

    kind = output.suffix.lower()[1:]
    if kind not in ("png", "svg"):
        cause = say("is not a name for a picture.", "画像のファイル名ではありません。")
        raise InputError(
            str(output), cause, say("End it with .png or .svg.", ".png か .svg にしてください。")
        )
    alike = len({run.stem for run in runs}) < len(runs)
    counts = {str(run) if alike else run.stem: read_counts(run)[1] for run in runs}
    write_atomically(output, picture(counts, kind))
    if printing.as_json:
        print_json({"output": str(output), "runs": len(counts)})
    else:
        print(plain(say(f"Wrote {output}.", f"{output} を書きました。")))


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, help="Hold what proofs cost Z3 to a baseline.")
    for command in (check, update, plot):
        group.command()(command)
    app.add_typer(group, name="cost")
