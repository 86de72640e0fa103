"""`statute schedule`: one person's premiums and payments, month by month."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import Phrase, say
from statute_cli.laws import load_law
from statute_cli.options import LawOption, Printing, Year
from statute_cli.options.batch import check_output
from statute_cli.options.one_person import LedgerFile, PersonId, person_of, yen
from statute_cli.options.paths import Access
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import console, plain, print_json, warn

if TYPE_CHECKING:
    from statute.simulate import Month

HEADINGS = (
    Phrase("Month", "年月"),
    Phrase("Category", "種別"),
    Phrase("Status", "納付状況"),
    Phrase("Premium owed", "保険料"),
    Phrase("Premium paid", "納付"),
    Phrase("Pension due", "支給される年金"),
    Phrase("Payment", "支払額"),
)


def register(app: typer.Typer) -> None:
    app.command("schedule")(show_schedule)


@with_option_sets
def show_schedule(
    *,
    ledger: LedgerFile,
    version: LawOption,
    year: Year = None,
    id: PersonId = None,
    first: Annotated[str | None, typer.Option("--from", help="First month.")] = None,
    last: Annotated[str | None, typer.Option("--to", help="Last month.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", help="Write .csv or .xlsx."), Access.WRITE
    ] = None,
    printing: Printing,
) -> None:
    """Print a person's premiums and pension payments, month by month."""
    from statute.evaluate.warnings import warnings_for
    from statute.ledger import read_ledgers
    from statute.ledger.dates import parse_month
    from statute.simulate import schedule
    from statute.spreadsheet import write_table

    check_output(output)
    start = None if first is None else parse_month(first, "--from")
    end = None if last is None else parse_month(last, "--to")
    law = load_law(version, year)
    person = person_of(read_ledgers(ledger, warn), id, ledger)
    months = schedule(law, person, start, end)
    for message in [*warnings_for(law, person), *_gaps(months)]:
        warn(message)
    rows = [each._asdict() | {"month": f"{each.month:%Y-%m}"} for each in months]
    premiums = sum(each.premium for each in months if each.premium_paid)
    payments = sum(each.payment or 0 for each in months)
    if output:
        write_table(output, [str(each) for each in HEADINGS], ([*row.values()] for row in rows))
    if printing.as_json:
        totals = {"premiums_paid": premiums, "payments": payments}
        print_json(
            {"id": person.id, "version": law.name, "year": law.year, **totals, "months": rows}
        )
        return
    title = say(
        f"id {person.id}: {law.name}, pensions at FY{law.year} amounts, in yen",
        f"番号 {person.id}: {law.name}（年金は{law.year}年度の額、単位は円）",
    )
    console().print(plain(title), style="bold")
    if not output:
        _print_months(months)
    console().print(
        say(
            f"Premiums paid: {premiums:,} yen. Payments: {payments:,} yen.",
            f"納付した保険料 {premiums:,}円、年金の支払額 {payments:,}円。",
        )
    )


def _gaps(months: list["Month"]) -> list[str]:
    from statute.versions.published import PREMIUM_RATES
    from statute.versions.revision import fiscal_year

    latest = max(PREMIUM_RATES)
    gaps = (
        (
            any(each.premium and fiscal_year(each.month) > latest for each in months),
            f"premiums after FY{latest} are not published, and are shown at that year's rate.",
            f"{latest}年度より後の保険料は未公表のため、同年度の改定率で表示します。",
        ),
        (
            any(each.payment is None for each in months),
            "a survivor's amount follows from the ledger of the deceased, and is left out.",
            "遺族の年金額は死亡した人の原簿で決まるため、含みません。",
        ),
    )
    return [say(en, ja) for applies, en, ja in gaps if applies]


def _print_months(months: list["Month"]) -> None:
    from statute.eras import wareki_month
    from statute_cli.views.layout import new_table

    table = new_table(*map(str, HEADINGS), right=(3, 6), margin=True)
    for each in months:
        owed = each.premium != 0
        table.add_row(
            say(f"{each.month:%Y-%m}", wareki_month(each.month)),
            say(str(each.category), f"第{each.category}号") if each.category else "",
            each.status or "",
            yen(each.premium) if owed else "",
            (say("yes", "済") if each.premium_paid else say("no", "未")) if owed else "",
            each.pension or "",
            yen(each.payment) if each.payment != 0 else "",
        )
    console().print(table)
