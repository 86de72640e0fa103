"""A witness in the terminal: a dated timeline, then its results under each version."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.table import Table
from rich.text import Text

from properties.brief.portraits import portrait
from properties.checking.questions import Finding
from properties.lives.revised_words import revised_sentence
from statute.evaluate import Value, evaluate
from statute.language import say
from statute.ledger import Ledger, Row
from statute.ledger.payments import DAYS_OF_PAYMENT, as_day
from statute.logic.glossary import STATES
from statute.logic.node import Kind
from statute.logic.wording import day_text
from statute.versions import Version
from statute_cli.terminal import console, plain
from statute_cli.views.layout import bullet_list, new_table, show
from statute_cli.views.person import shown
from statute_cli.views.timeline import CATEGORIES, CLASSES, Standing, is_monthly, timeline
from statute_cli.witness_files import WitnessFiles

__all__ = ["day_text", "print_witness"]

OUTCOMES = ("受給資格月数", "老齢基礎年金受給権発生日", "老齢基礎年金額")
# Of a claim about many provisions, only those that differ are worth the space.
MOST_SHOWN_ALIKE = 4
MOST_IN_SHORT = 3


def meaning(row: Row) -> str:
    return STATES.get(row.fact.name, row.fact.meaning)


def fact_text(row: Row) -> str:
    if row.value is None:
        return row.fact.key
    if row.fact in DAYS_OF_PAYMENT:
        day = as_day(row.value)
        return f"{row.fact.key} = {day_text(day) if day else row.value}"
    return f"{row.fact.key} = {row.value:,}"


def event_text(row: Row) -> str:
    text = fact_text(row)
    if row.fact.kind is not Kind.DATE:
        end = row.end and day_text(row.end, is_monthly(row))
        text += say(f", to {end}", f"（{end}まで）") if end else say(", onward", "（以後継続）")
    return text


def residence_note(ledger: Ledger) -> str:
    """A missing row is easy to overlook."""
    if any(row.fact.name == "日本国内に住所を有する" for row in ledger.rows):
        return ""
    return say("Never lives in Japan", "生涯を通じて国外に居住")


def standing_text(standing: Standing) -> str:
    parts = [
        str(names[name])
        for names, name in zip((CATEGORIES, CLASSES), standing, strict=True)
        if name
    ]
    return say(", ", "・").join(parts) or "-"


def _marked(cells: list[str]) -> tuple[list[str], str | None]:
    if len(set(cells)) <= 1:
        return cells, None
    return [cells[0], *(f"* {cell}" for cell in cells[1:])], "bold yellow"


def _life(ledger: Ledger, versions: Sequence[Version]) -> Table:
    names = [law.name for law in versions]
    table = new_table(
        say("From", "日付"), say("Age", "年齢"), say("Facts that begin", "始まる事実"), *names
    )
    table.columns[0].no_wrap = True
    for stretch in timeline(ledger, versions):
        events = Text()
        for row in stretch.events:
            events.append("\n" * bool(events) + event_text(row))
            events.append(say(f" ({meaning(row)})", ""), style="dim")
        if stretch.first == ledger.birth and (note := residence_note(ledger)):
            events.append(f"\n{note}", style="dim")
        cells, style = _marked([standing_text(each) for each in stretch.standings])
        table.add_row(day_text(stretch.first), str(stretch.age), events, *cells, style=style)
    return table


def results(
    ledger: Ledger, versions: Sequence[Version], shows: Iterable[str]
) -> dict[str, list[Value]]:
    """The named provisions, and the main outcomes where they differ."""
    asked = list(shows)
    table = {
        name: [
            evaluate(law, ledger, [name])[name] if name in law.provisions() else None
            for law in versions
        ]
        for name in dict.fromkeys([*asked, *OUTCOMES])
    }
    always = asked if len(asked) <= MOST_SHOWN_ALIKE or len(versions) == 1 else []
    return {n: row for n, row in table.items() if n in always or any(v != row[0] for v in row)}


def print_witness(
    ledger: Ledger,
    versions: Sequence[Version],
    shows: Iterable[str],
    path: Path | str | None = None,
) -> None:
    outcome = new_table(say("Result", "結果"), *(law.name for law in versions))
    for name, values in results(ledger, versions, shows).items():
        cells, style = _marked([shown(name, value) for value in values])
        outcome.add_row(plain(name), *cells, style=style)
    show(_life(ledger, versions))
    if outcome.rows:
        show("", outcome)
    print_ledger_path(path)


def print_finding(
    finding: Finding, versions: Sequence[Version], shows: Iterable[str], path: Path | str | None
) -> None:
    """Its life, and the path of indices if the life needs one."""
    if finding.revised:
        show(plain(revised_sentence(finding.revised)))
    if finding.ledger:
        print_witness(finding.ledger, versions, shows, path)


def _in_a_line(name: str, value: Value) -> str:
    first, *rest = shown(name, value).split("\n")
    return first + " …" * bool(rest)


def print_in_short(
    finding: Finding, versions: Sequence[Version], shows: Iterable[str], path: Path | str | None
) -> None:
    """Who it is, and the results that break the claim."""
    if finding.revised:
        show(plain(revised_sentence(finding.revised)))
    if (ledger := finding.ledger) is None:
        return
    born, who = day_text(ledger.birth), portrait(ledger, versions[-1])
    lines = [say(f"{who}. Born {born}.", f"{born}生まれ。{who}。")]
    for name, values in list(results(ledger, versions, shows).items())[:MOST_IN_SHORT]:
        lines.append(f"{name}: " + " → ".join(_in_a_line(name, each) for each in values))
    show(bullet_list(lines))
    print_ledger_path(path)


def print_ledger_path(path: Path | str | None) -> None:
    if path:
        console().print(plain(say(f"Ledger: {path}", f"原簿: {path}")), style="dim", soft_wrap=True)
    show("")


def print_folder(files: WitnessFiles, show_all: bool) -> None:
    """On standard error, so that what is printed can be handed on as it is."""
    folder = say(
        f"Every witness is in {files.folder}. ", f"例の原簿はすべて {files.folder} にあります。"
    )
    hint = say("--all has the rest.", "詳細は --all で表示します。")
    print(plain(folder * bool(files.written) + hint * (not show_all)).strip(), file=sys.stderr)
