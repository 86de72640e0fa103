"""`statute report`: the whole change as one HTML file to read, print and circulate."""

import shlex
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.errors import InputError
from statute.language import current_language, say
from statute_cli.exit_codes import UNDECIDED
from statute_cli.laws import law_to_prove
from statute_cli.options import Law, OwnLives, Printing, Witnesses, Year
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.paths import Access
from statute_cli.options.search import SummarySearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, warn
from statute_cli.witness_files import WitnessFiles

if TYPE_CHECKING:
    from properties.claims import Claim
    from statute.versions import Version

PEOPLE = 100_000


def _promises(old: "Version", new: "Version") -> list["Claim"]:
    """A draft's intent against its base, or what a built-in amendment promises of the version before it."""
    from properties.amendments import ADJACENT, amendment_claims
    from properties.suite import intents_between
    from statute.drafts import base_of

    built_in = base_of(old) is None and base_of(new) is None
    if built_in and (old.name, new.name) in ADJACENT:
        return amendment_claims(old, new)
    return intents_between(old, new)


def _command(laws: list[str], options: dict[str, object]) -> str:
    words = ["statute", "report", *laws]
    for name, value in options.items():
        if value is not None and value is not False:
            words += [f"--{name}"] if value is True else [f"--{name}", str(value)]
    return shlex.join(words)


@with_option_sets
def report(
    *,
    old: Law,
    new: Law,
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The HTML file to write."), Access.WRITE
    ],
    rivals: Annotated[
        list[str] | None, typer.Argument(help="Rival drafts to set beside NEW.", show_default=False)
    ] = None,
    year: Year = None,
    impact: Annotated[
        bool, typer.Option("--impact", help="Add the tables and charts of every estimate.")
    ] = False,
    people: Annotated[
        int, typer.Option(help="With --impact: synthetic lives to draw.", min=1)
    ] = PEOPLE,
    text: Annotated[
        Path | None,
        typer.Option("--text", help="The Act as the base has it, in e-Gov's XML or JSON."),
    ] = None,
    lives: OwnLives = None,
    witnesses: Witnesses = None,
    printing: Printing,
    estimates: EstimateOptions,
    search: SummarySearch,
) -> None:
    """Write the whole change as one HTML file that prints on A4.

    Exits 0 if everything was decided, even where a promise is broken, and 3 if not.
    """
    from properties.brief import brief_of, briefs_of
    from properties.change import whole_change
    from properties.change import witnesses as lives_of
    from properties.intents import has_estimates, intent_estimates
    from properties.lives.table import model_lives
    from properties.rivals import compare_rivals
    from statute.bill import comparison_rows
    from statute.files import write_atomically
    from statute_cli.own_lives import own_lives
    from statute_cli.report import Report, render
    from statute_cli.report.impact import estimate_impact
    from statute_cli.views.change_json import change_json

    if output.suffix.lower() not in (".html", ".htm") or output.is_dir():
        raise InputError(
            str(output),
            say("is not the name of an HTML file.", "HTML ファイルの名前ではありません。"),
            say("Name one such as report.html.", "report.html のように指定してください。"),
        )
    laws = [old, new, *(rivals or ())]
    before, after, *others = (law_to_prove(each, year) for each in laws)
    act = comparison_rows(before, after, text) if text else None
    estimates.check(before)
    own = own_lives(lives, before)
    with search.settings(
        say(f"Reporting on {after.name}", f"{after.name} の報告を作成中")
    ) as settings:
        shared = replace(settings, answers={})
        made = cache(partial(estimates.made, settings=settings))
        nationwide = made(before, after)
        typical, promised = model_lives([before, after], own), _promises(before, after)
        change = whole_change(before, after, shared, lives=typical, claims=promised)
        informed = replace(shared, saved=(*lives_of(change.differences.values()), *settings.saved))
        promises = change.promises
        table = model_lives([before, after, *others], own) if others else ()
        ranked = compare_rivals(before, [after, *others], informed, lives=table) if others else None
        briefs = briefs_of(ranked, made) if ranked else []
        late = not nationwide or (settings.out_of_time and (impact or has_estimates(after)))
        estimated = (
            estimate_impact(before, after, people, search.seed) if impact and not late else None
        )
    command = _command(
        laws,
        {
            "output": output.name,
            "year": after.year,
            "lang": current_language(),
            "text": text,
            "lives": lives,
            "economy": estimates.economy,
            "data": estimates.data,
            "impact": impact,
            "people": people if impact and people != PEOPLE else None,
            "seed": search.seed or None,
            "budget": search.budget,
            "timeout": search.timeout,
            "examples": search.examples,
            "regressions": search.regressions,
        },
    )
    brief = brief_of(before, after, change.money, change.lives, **nationwide)
    bounds = [] if late else intent_estimates(after)
    page = Report(change, brief, command, promises, bounds, ranked, briefs, estimated, act)
    write_atomically(output, render(page))
    if witnesses:
        files = WitnessFiles(witnesses)
        change_json(change, files)
        for outcome in promises:
            files.stored(outcome.finding, outcome.claim.name)
    if printing.as_json:
        claims = [{"name": each.claim.name, "verdict": each.verdict} for each in promises]
        print_json({"output": str(output), "claims": claims, "undecided": page.undecided})
    else:
        print(plain(say(f"Wrote {output}", f"{output} を作成しました")))
    for claim in (each.claim for each in promises if each.ledger):
        warn(say(f"a promise is broken: {claim.statement}", f"反例があります: {claim.statement}"))
    for line in page.undecided:
        warn(say(f"undecided: {line}", f"未決: {line}"))
    if late:
        warn(say("the deadline passed before the estimates.", "時間切れのため推計は未了です。"))
    if page.undecided or late:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(report)
