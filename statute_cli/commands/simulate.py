"""`statute simulate` and `statute operations`: operations on a ledger, and their proofs."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from statute.errors import InputError
from statute.language import say
from statute_cli.exit_codes import REFUTED, UNDECIDED
from statute_cli.laws import load_law
from statute_cli.options import Law, LawOption, Printing, Witnesses, Year
from statute_cli.options.batch import check_output
from statute_cli.options.one_person import LedgerFile, PersonId, person_of, yen
from statute_cli.options.paths import Access
from statute_cli.options.search import FixedClaimsSearch
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json, warn
from statute_cli.witness_files import WitnessFiles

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


@with_option_sets
def simulate(
    *,
    ledger: LedgerFile,
    steps: Annotated[
        list[str],
        typer.Argument(help='Each in quotes: "pay-back 2018-04..2019-03 on 2026-05-01".'),
    ],
    version: LawOption,
    year: Year = None,
    id: PersonId = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", help="Write the new ledger file, as .csv."),
        Access.WRITE,
    ] = None,
    printing: Printing,
) -> None:
    """Apply operations to a person's ledger, all or none, and show their cost and effect.

    For months: pay, pay-rest, pay-additional, pay-back, exempt-full, exempt-three-quarters,
    exempt-half, exempt-quarter, exempt-student, postpone. On a day: claim, defer.
    """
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
    check_output(output)
    parsed = [parse_step(step) for step in steps]
    law, people = load_law(version, year), read_ledgers(ledger, warn)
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
    if printing.as_json:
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
    from statute_cli.views.layout import new_table
    from statute_cli.views.person import shown

    steps = new_table(
        say("Step", "操作"),
        say("Premiums, yen", "保険料（円）"),
        say("Surcharge, yen", "加算額（円）"),
        right=(1, 2),
        margin=True,
    )
    for cost in costs:
        steps.add_row(plain(cost["step"]), yen(cost["premiums"]), yen(cost["surcharge"]))
    effect = new_table(
        say("Provision", "規定"), say("Before", "操作前"), say("After", "操作後"), margin=True
    )
    for name, value in new.items():
        now = say("the same", "同じ") if value == old[name] else shown(name, value)
        effect.add_row(name, shown(name, old[name]), now)
    console().print(steps, effect)


@with_option_sets
def operations(
    *,
    law: Law,
    year: Year = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", help="Just this operation; may be repeated.")
    ] = None,
    witnesses: Witnesses = None,
    printing: Printing,
    search: FixedClaimsSearch,
) -> None:
    """Prove what each operation of the simulator changes and leaves alone.

    Exits 0 if all are proved, 1 if one is refuted, and 3 if one is undecided.
    """
    from properties.claims import Verdict, check_claims
    from properties.operations import operation_claims
    from properties.suite import Review
    from statute_cli.views.check import outcome_json, print_review
    from statute_cli.views.proofs import print_assumptions

    rules, files = load_law(law, year), WitnessFiles(witnesses)
    claims = operation_claims(rules, only or ())
    with replace(search, examples=0).settings(
        say("Proving the operations", "操作を証明中")
    ) as settings:
        outcomes = check_claims(claims, settings)
    paths = {o.claim: files.write(o.ledger, o.claim.name) for o in outcomes if o.ledger}
    if printing.as_json:
        stored = [outcome_json(each, paths.get(each.claim)) for each in outcomes]
        print_json({"version": rules.name, "year": rules.year, "claims": stored})
    else:
        print_review(rules, Review(outcomes, [], False), paths)
        print_assumptions(settings)
    verdicts = {outcome.verdict for outcome in outcomes}
    if verdicts != {Verdict.PROVED}:
        raise typer.Exit(REFUTED if Verdict.REFUTED in verdicts else UNDECIDED)
