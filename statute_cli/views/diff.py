"""The answer of `statute diff` in the terminal."""

from properties.diff.change import DIRECTIONS, Change
from properties.diff.effects import PENSION
from statute.language import say
from statute.versions import HEADLINE
from statute_cli.terminal import plain
from statute_cli.views import change_words as words
from statute_cli.views.layout import bullets, heading, new_table, show
from statute_cli.views.witness import print_folder, print_ledger_path, print_witness
from statute_cli.witness_files import WitnessFiles

MOST_TIMELINES = 8


def _print_cases(change: Change, files: WitnessFiles, show_all: bool) -> None:
    drawn = words.featured(change, MOST_TIMELINES)
    for number, (case, effects) in enumerate(change.effects.items(), 1):
        heading(say(f"Case {number}: ", f"類型{number}: ") + words.case_title(case, change))
        for line in [*map(words.figure_sentence, case.figures), *words.case_people(case)]:
            show(plain(line))
        if case.figures:
            show(
                plain(say("Through: ", "該当する規定: ") + words.listed(case.provisions)),
                style="dim",
            )
        show("" if effects else words.no_effect_sentence() + "\n")
        for shown in words.by_life(effects):
            life = shown[0].ledger
            path = files.write(life, f"case{number}", shown[0].kind)
            show(*(plain(words.effect_sentence(each, change)) for each in shown), style="bold")
            if show_all or any(each in drawn for each in shown):
                print_witness(life, change.versions, [each.result for each in shown], path)
            else:
                print_ledger_path(path)


def _print_bounds(change: Change, files: WitnessFiles, show_all: bool) -> None:
    if change.bounds:
        heading(say("Largest changes", "増減の最大"))
    for (name, way), bound in change.bounds.items():
        path = files.write(bound.ledger, name, way, "most")
        show(plain(f"{name}: {words.bound_sentence(bound, way)}"))
        if show_all:
            print_witness(bound.ledger, change.versions, [name], path)
        else:
            print_ledger_path(path)


def _print_provisions(change: Change) -> None:
    heading(say("Provisions", "規定ごとの結果"))
    table = new_table(
        say("Provision", "規定"),
        say("Gains", "有利"),
        say("Loses", "不利"),
        say("Citation", "根拠"),
    )
    table.columns[3].style = "dim"
    for name, each in change.differences.items():
        if each.verdict != "same":
            source = plain(words.citation(name, *change.versions))
            table.add_row(
                plain(name), words.answer_words(each.gains), words.answer_words(each.loses), source
            )
    if table.rows:
        show(table, "")
    if same := [name for name, each in change.differences.items() if each.verdict == "same"]:
        label = say("The same for everyone (proved): ", "誰についても同じ（証明済み）: ")
        show(plain(label + say(", ", "、").join(same)), "")
    if undecided := words.undecided_lines(change):
        heading(say("Undecided", "未決"))
        bullets(undecided)


def print_diff(change: Change, files: WitnessFiles, show_all: bool) -> None:
    old, new = change.versions
    year = say(f"at FY{new.year} amounts", f"{new.year}年度の額")
    show(
        plain(say(f"{old.name} → {new.name}, {year}", f"{old.name} → {new.name}（{year}）")),
        style="bold",
    )
    show(plain(str(new.title)), "")
    bullets(words.opening(change))
    _print_cases(change, files, show_all)
    _print_bounds(change, files, show_all)
    _print_provisions(change)
    shown = list(change.differences) if show_all else [PENSION] * (change.cases is None)
    for name in sorted(shown, key=lambda name: name not in HEADLINE):
        for way in DIRECTIONS:
            if ledger := getattr(change.differences[name], way).ledger:
                verb = say(way, "有利になる例" if way == "gains" else "不利になる例")
                show(plain(f"{name}: {verb}"), style="bold")
                print_witness(ledger, change.versions, [name], files.write(ledger, name, way))
    print_folder(files, show_all)
