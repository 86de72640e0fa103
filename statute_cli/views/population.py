"""The gainers and losers in a file of people, in the terminal and as JSON."""

from collections.abc import Mapping
from fractions import Fraction

from rich.table import Table

from statute.batch.compare import Change
from statute.evaluate import to_json
from statute.language import say
from statute.versions import HEADLINE, Version
from statute_cli.terminal import console, plain
from statute_cli.views.layout import new_table
from statute_cli.views.person import is_yen


def _whole(total: Fraction) -> int | Fraction:
    return total.numerator if total.denominator == 1 else total


def counts_json(change: Change, is_number: bool) -> dict[str, object]:
    counts = {"gainers": change.gainers, "losers": change.losers, "unchanged": change.unchanged}
    totals = {"old_total": change.old_total, "new_total": change.new_total}
    return {**counts, **{k: to_json(_whole(v)) for k, v in totals.items() if is_number}}


def print_changes(
    old: Version,
    new: Version,
    people: int,
    changes: Mapping[str, Change],
    numbers: set[str],
    everything: bool,
) -> None:
    out = console()
    title = say(
        f"{old.name} to {new.name}, at FY{new.year} amounts. People: {people:,}",
        f"{old.name} → {new.name}（{new.year}年度の額）: {people:,}人",
    )
    out.print(plain(title), style="bold")
    changed = [name for name, change in changes.items() if change.unchanged < people]
    headline = [name for name in HEADLINE if name in changes]
    shown = list(changes) if everything else list(dict.fromkeys([*headline, *changed]))
    counts = _table(say("Gain", "有利"), say("Lose", "不利"), say("Unchanged", "変化なし"))
    yen = _table(say("Old, yen", "旧（円）"), say("New, yen", "新（円）"), say("Change", "増減"))
    for name in shown:
        change = changes[name]
        counted = change.gainers, change.losers, change.unchanged
        counts.add_row(plain(name), *(f"{number:,}" for number in counted))
        if is_yen(name) and name in numbers:
            before, after = round(change.old_total), round(change.new_total)
            yen.add_row(plain(name), f"{before:,}", f"{after:,}", f"{after - before:+,}")
    out.print(counts)
    if yen.row_count:
        out.print(say("Totals over all people", "全員の合計"), style="bold")
        out.print(yen)
    if rest := len(changes) - len(shown):
        out.print(
            say(
                f"{rest} other provisions are unchanged for these people.",
                f"ほかの{rest}規定は、この人たちについて変化がありません。",
            )
        )
    out.print(
        say(
            "These are counts for this file, not a proof about every life.",
            "このファイルについての集計であり、すべての人についての証明ではありません。",
        )
    )


def _table(*headings: str) -> Table:
    return new_table(
        say("Provision", "規定"), *headings, right=range(1, len(headings) + 1), margin=True
    )
