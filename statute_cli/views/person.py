"""One person's results as a table in the terminal."""

from collections.abc import Iterable, Mapping
from datetime import date
from fractions import Fraction

from statute.evaluate import Spells, Steps, Value
from statute.language import say
from statute.logic.node import Kind
from statute.logic.wording import day_text
from statute.versions import HEADLINE, Version
from statute_cli.terminal import console, plain
from statute_cli.views.layout import new_table


def _heading(law: Version) -> str:
    return plain(say(f"{law.name}, at FY{law.year} amounts", f"{law.name}（{law.year}年度の額）"))


def is_yen(name: str) -> bool:
    return name.endswith("額")


def print_people(
    law: Version, people: Iterable[tuple[str, Mapping[str, Value]]], everything: bool
) -> None:
    """The headline provisions and others that are not empty, or with `everything` all of them."""
    out, provisions = console(), law.provisions()
    for id, values in people:
        table = new_table(
            say("Provision", "規定"), say("Value", "値"), say("Citation", "根拠"), margin=True
        )
        table.columns[2].style, table.columns[2].max_width = "dim", 28
        rest = [name for name, value in values.items() if name not in HEADLINE and value]
        for name in values if everything else [*HEADLINE, *rest]:
            if name in values:
                cells = name, shown(name, values[name]), provisions[name].citation
                table.add_row(*map(plain, cells))
        out.print(plain(say(f"id {id}: ", f"番号 {id}: ")) + _heading(law), style="bold")
        out.print(table)


def shown(name: str, value: Value) -> str:
    if isinstance(value, bool):
        return say("yes", "該当") if value else say("no", "非該当")
    if isinstance(value, int | Fraction):
        return _number(name, value)
    if isinstance(value, date):
        return day_text(value)
    if not value:
        return say("none", "なし")
    if isinstance(value, Steps):
        return "\n".join(f"{_runs(months)[0]}: {_number(name, n)}" for months, n in value.runs)
    lines = _runs(value)
    if value.kind is Kind.MONTHS and all(last for _, last in value):
        count = value.count()
        lines[-1] += say(f" ({count} month{'s' * (count > 1)} in all)", f"（計{count}月）")
    return "\n".join(lines)


def _number(name: str, number: int | Fraction) -> str:
    text = f"{number:,}" if isinstance(number, int) else str(number)
    return text + say(" yen", "円") if is_yen(name) else text


def _runs(spells: Spells) -> list[str]:
    def shown(day: date) -> str:
        return day_text(day, month_only=spells.kind is Kind.MONTHS)

    return [
        shown(first) + (say(" to ", "〜") + shown(last) if last else say(" onward", "〜"))
        for first, last in spells
    ]
