"""`statute simulate` and `statute operations`: operations on a ledger, and their proofs."""

from pathlib import Path
from typing import Annotated, Any

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.commands.findings import outcome_json
from statute_cli.options import (
    REFUTED,
    UNDECIDED,
    Format,
    Lang,
    Law,
    LawOption,
    OutputFormat,
    Witnesses,
    Year,
)
from statute_cli.options import search as shared
from statute_cli.options.batch import check_options
from statute_cli.options.one_person import LedgerFile, PersonId, person_of, yen
from statute_cli.terminal import console, plain, print_json, warn

COMPARED = (
    "保険料納付済期間",
    "保険料免除期間",
    "保険料未納期間",
    "受給資格月数",
    "老齢基礎年金受給権発生日",
    "老齢基礎年金額",
    "付加年金額",
)


def register(app: typer.Typer) -> None:
    app.command()(simulate)
    app.command()(operations)


def simulate(
    ledger: LedgerFile,
    steps: Annotated[
        list[str],
        typer.Argument(help='Each in quotes: "pay-back 2018-04..2019-03 on 2026-05-01".'),
    ],
    version: LawOption,
    year: Year = None,
    id: PersonId = None,
    output: Annotated[
        Path | None, typer.Option("--output", help="Write the new ledger file, as .csv.")
    ] = None,
    format: OutputFormat = Format.text,
    lang: Lang = None,
) -> None:
    """Apply operations to a person's ledger, all or none, and show their cost and effect.

    For months: pay, pay-rest, pay-additional, pay-back, exempt-full, exempt-three-quarters,
    exempt-half, exempt-quarter, exempt-student, postpone. On a day: claim, defer.
    """
    from statute.drafts import load_version
    from statute.evaluate import evaluate, to_json
    from statute.evaluate.warnings import warnings_for
    from statute.files import write_atomically
    from statute.ledger import read_ledgers, to_csv
    from statute.simulate import apply, parse_step

    if output and output.suffix.lower() != ".csv":
        cause = say("is not the name of a CSV file.", "CSV のファイル名ではありません。")
        raise InputError(
            str(output), cause, say("End it with .csv.", "末尾を .csv にしてください。")
        )
    check_options(ledger, output, None, None)
    parsed = [parse_step(step) for step in steps]
    law, people = load_version(version, year), read_ledgers(ledger, warn)
    before = after = person_of(people, id, ledger)
    costs = []
    for typed, step in zip(steps, parsed, strict=True):
        done = apply(law, after, step.operation, step.first, step.last, on=step.on)
        after = done.ledger
        costs.append({"step": typed, "premiums": done.premiums, "surcharge": done.surcharge})
    for message in warnings_for(law, after):
        warn(message)
    if output:
        write_atomically(output, to_csv(after if each is before else each for each in people))
    old, new = (evaluate(law, each, COMPARED) for each in (before, after))
    if format is Format.json:
        results = {
            key: {name: to_json(value) for name, value in values.items()}
            for key, values in (("before", old), ("after", new))
        }
        print_json(
            {"id": after.id, "version": law.name, "year": law.year, "steps": costs, **results}
        )
        return
    title = say(
        f"id {after.id}: {law.name}, at FY{law.year} amounts",
        f"番号 {after.id}: {law.name}（{law.year}年度の額）",
    )
    console().print(plain(title), style="bold")
    _print_effect(costs, old, new)


def _print_effect(costs: list[dict[str, Any]], old: dict[str, Any], new: dict[str, Any]) -> None:
    from rich import box
    from rich.table import Table

    from statute_cli.views.person import shown

    steps = Table(say("Step", "操作"), box=box.SIMPLE_HEAD, pad_edge=False)
    steps.add_column(say("Premiums, yen", "保険料（円）"), justify="right")
    steps.add_column(say("Surcharge, yen", "加算額（円）"), justify="right")
    for cost in costs:
        steps.add_row(plain(cost["step"]), yen(cost["premiums"]), yen(cost["surcharge"]))
    effect = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in (say("Provision", "規定"), say("Before", "操作前"), say("After", "操作後")):
        effect.add_column(heading, overflow="fold")
    for name, value in new.items():
        now = say("the same", "同じ") if value == old[name] else shown(name, value)
        effect.add_row(name, shown(name, old[name]), now)
    console().print(steps, effect)


def operations(
    law: Law,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", help="Just this operation; may be repeated.")
    ] = None,
    witnesses: Witnesses = None,
    format: OutputFormat = Format.text,
    lang: Lang = None,
    budget: shared.BudgetOption = None,
    timeout: shared.Timeout = None,
    jobs: shared.Jobs = None,
    no_cache: shared.NoCache = False,
) -> None:
    """Prove what each operation of the simulator changes and leaves alone.

    Exits 0 if all are proved, 1 if one is refuted, and 3 if one is undecided.
    """
    from properties.claims import Verdict, check_claims
    from properties.operations import operation_claims
    from properties.suite import Review
    from statute.drafts import load_version
    from statute_cli.views.check import print_review

    rules, files = load_version(law, year), shared.WitnessFiles(witnesses)
    claims = operation_claims(rules, only or ())
    with shared.proving(
        say("Proving the operations", "操作を証明中"),
        budget=budget,
        timeout=timeout,
        jobs=jobs,
        examples=0,
        no_cache=no_cache,
    ) as settings:
        outcomes = check_claims(claims, settings)
    paths = {o.claim: files.write(o.ledger, o.claim.name) for o in outcomes if o.ledger}
    if format is Format.json:
        stored = [outcome_json(each, paths.get(each.claim)) for each in outcomes]
        print_json({"version": rules.name, "year": rules.year, "claims": stored})
    else:
        print_review(rules, Review(outcomes, [], False), paths)
        shared.print_assumptions(settings)
    verdicts = {outcome.verdict for outcome in outcomes}
    if verdicts != {Verdict.PROVED}:
        raise typer.Exit(REFUTED if Verdict.REFUTED in verdicts else UNDECIDED)
