"""The answer of `statute diff` in the terminal."""

from collections.abc import Mapping

from rich import box
from rich.table import Table

from properties.diff import Difference
from properties.engine import Finding
from statute.language import say
from statute.prove import Answer
from statute.versions import HEADLINE, Version
from statute_cli.proving import WitnessFiles
from statute_cli.terminal import console, plain
from statute_cli.witness_view import print_witness


def _who(finding: Finding) -> str:
    return {
        Answer.NONE: say("nobody (proved)", "なし（証明済み）"),
        Answer.FOUND: say("some", "あり"),
        Answer.UNDECIDED: say(f"UNDECIDED: {finding.reason}", f"未決: {finding.reason}"),
    }[finding.answer]


def print_diff(
    old: Version,
    new: Version,
    differences: Mapping[str, Difference],
    files: WitnessFiles,
    show_all: bool,
) -> None:
    out = console()
    out.print(plain(f"{old.name} -> {new.name}: {new.title}"), style="bold")
    table = Table(
        say("Provision", "規定"), say("Gains", "有利"), say("Loses", "不利"), box=box.SIMPLE_HEAD
    )
    for name, each in differences.items():
        table.add_row(plain(name), _who(each.gains), _who(each.loses))
    out.print(table)
    for name, each in differences.items():
        for way, finding in (("gains", each.gains), ("loses", each.loses)):
            if finding.ledger and (show_all or name in HEADLINE):
                out.print(plain(f"{name}: {way}"), style="bold")
                print_witness(
                    finding.ledger, (old, new), [name], files.write(finding.ledger, name, way)
                )
