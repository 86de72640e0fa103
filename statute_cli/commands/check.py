"""`statute check`: is every promise of a version or draft kept?"""

from dataclasses import asdict

import typer

from statute.language import say
from statute_cli.options import REFUTED, UNDECIDED, Format, Lang, Law, OutputFormat, Witnesses, Year
from statute_cli.options import search as shared
from statute_cli.terminal import print_json, warn


def check(
    law: Law,
    year: Year = None,
    witnesses: Witnesses = None,
    output_format: OutputFormat = Format.text,
    lang: Lang = None,
    budget: shared.BudgetOption = None,
    timeout: shared.Timeout = None,
    jobs: shared.Jobs = None,
    examples: shared.Examples = None,
    seed: shared.Seed = 0,
    no_cache: shared.NoCache = False,
    regressions: shared.Regressions = None,
    save_regressions: shared.SaveRegressions = False,
    export: shared.Export = None,
    stats: shared.Stats = False,
) -> None:
    """Prove the invariants, and a draft's intents or an amendment's promises.

    Exits 0 if all are proved, 1 if one is refuted, and 3 if one is undecided.
    """
    from properties.checking.regressions import save_ledgers
    from properties.checking.solver_calls import recording
    from properties.claims import ASSUMPTIONS, Verdict
    from properties.suite import review
    from statute.drafts import load_version
    from statute_cli.views.check import print_review

    rules, files = load_version(law, year), shared.WitnessFiles(witnesses)
    with (
        recording() as calls,
        shared.proving(
            say(f"Checking {rules.name}", f"{rules.name} を検査中"),
            budget=budget,
            timeout=timeout,
            jobs=jobs,
            examples=examples,
            seed=seed,
            no_cache=no_cache,
            regressions=regressions,
            export=export,
        ) as settings,
    ):
        found = review(rules, settings)
    paths = {o.claim: files.write(o.ledger, o.claim.name) for o in found.outcomes if o.ledger}
    if save_regressions:
        save_ledgers(files.written.values(), regressions)
    if found.changes_nothing:
        warn(
            say(
                f"{rules.name} changes nothing for anyone, so its intents hold trivially. "
                "Check its values and its effective date.",
                f"{rules.name} は誰についても何も変えないため、意図は自明に成り立ちます。"
                "値と施行日を確かめてください。",
            )
        )
    if output_format is Format.json:
        claims = [
            {
                "name": outcome.claim.name,
                "statement": str(outcome.claim.statement),
                "verdict": outcome.verdict,
                "ledger": str(paths[outcome.claim]) if outcome.ledger else None,
                **({"reason": outcome.reason} if outcome.reason else {}),
            }
            for outcome in found.outcomes
        ]
        estimates = [
            {
                "name": e.name,
                "statement": str(e.statement),
                "verdict": "estimated",
                "met": e.met,
                "figure": str(e.sentence),
            }
            for e in found.estimates
        ]
        print_json(
            {
                "version": rules.name,
                "year": rules.year,
                "claims": claims,
                "estimates": estimates,
                "changes_nothing": found.changes_nothing,
                "assumptions": [str(each) for each in ASSUMPTIONS],
                **({"stats": [asdict(call) for call in calls]} if stats else {}),
            }
        )
    else:
        print_review(rules, found, paths)
        shared.print_assumptions(settings)
        if stats:
            shared.print_stats(calls)
    verdicts = {outcome.verdict for outcome in found.outcomes}
    if Verdict.REFUTED in verdicts or not all(estimate.met for estimate in found.estimates):
        raise typer.Exit(REFUTED)
    if Verdict.UNDECIDED in verdicts:
        raise typer.Exit(UNDECIDED)


def register(app: typer.Typer) -> None:
    app.command()(check)
