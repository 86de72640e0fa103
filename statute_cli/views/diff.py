"""The answer of `statute diff` in the terminal."""

import sys
from collections.abc import Sequence

from properties.change import DIRECTIONS, Change
from properties.claims import Outcome
from properties.diff.causes import Amendment
from properties.diff.money import PARTS
from properties.lives.table import ModelLife
from statute.language import say
from statute.versions import AS_A_SURVIVOR, HEADLINE, PREMIUMS, Version
from statute_cli.terminal import plain
from statute_cli.views import briefing
from statute_cli.views import change_words as words
from statute_cli.views.layout import bullets, heading, new_table, show
from statute_cli.views.lives import print_lives
from statute_cli.views.names import version_name
from statute_cli.views.witness import print_finding, print_folder, print_witness
from statute_cli.witness_files import WitnessFiles

MOST_LINES_OF_LIVES = 12


def _print_cases(change: Change, files: WitnessFiles) -> None:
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
            print_witness(life, change.versions, [each.result for each in shown], path)


def _print_bounds(change: Change, files: WitnessFiles) -> None:
    if change.bounds:
        heading(say("Largest changes", "増減の最大"))
    for (name, way), bound in change.bounds.items():
        show(plain(words.bound_sentence(name, way, bound)))
        path = files.write(bound.ledger, name, way, "most")
        print_witness(bound.ledger, change.versions, words.bound_shows(name), path)


def _print_provisions(change: Change) -> None:
    heading(say("Provisions", "規定ごとの結果"))
    table = new_table(
        say("Provision", "規定"),
        say("More or earlier", "増える・早まる"),
        say("Less or later", "減る・遅れる"),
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


def print_opening(old: Version, new: Version, lives: Sequence[ModelLife], show_all: bool) -> None:
    """What needs no proof, so that it can be read while the proofs run."""
    before, after, year = version_name(old), version_name(new), new.year
    show(plain(str(new.title)), style="bold")
    names = f"{old.name} → {new.name}"
    against = f"{after} against {before}" if new.as_of else f"against {before}"
    show(
        plain(
            say(
                f"{names}: {against}, at FY{year} amounts",
                f"{names}: {before}との比較（{year}年度の額）",
            )
        )
    )
    if lives:
        most = None if show_all else briefing.MOST_CHANGES
        bullets(briefing.opening(Amendment(old, new), lives, most))
        labels = say("old", "改正前"), say("new", "改正後")
        print_lives(lives, labels, None if show_all else MOST_LINES_OF_LIVES)
    sys.stdout.flush()


def _print_witnesses(change: Change, files: WitnessFiles) -> None:
    for effect, graded in change.money.items():
        if life := graded.anyone.ledger:
            show(plain(f"{briefing.MOVES[effect]}: {briefing.grade(graded)}"), style="bold")
            shows = [PREMIUMS] if effect[0] == "premiums" else [*PARTS, *AS_A_SURVIVOR]
            print_finding(graded.anyone, change.versions, shows, files.write(life, *effect))
    for name in sorted(change.differences, key=lambda name: name not in HEADLINE):
        for way in DIRECTIONS:
            finding = getattr(change.differences[name], way)
            if ledger := finding.ledger:
                show(plain(f"{name}: {words.movement(name, way, change.versions)}"), style="bold")
                print_finding(finding, change.versions, [name], files.write(ledger, name, way))


def print_diff(
    change: Change, promises: Sequence[Outcome], files: WitnessFiles, show_all: bool
) -> None:
    """What follows `print_opening`."""
    if change.money:
        gaps = briefing.left_behind(change, None if show_all else briefing.MOST_GAPS)
        intents = briefing.intents(promises, None if show_all else briefing.MOST_BROKEN)
        bullets(briefing.money(change))
        bullets([*briefing.side_effects(change), *gaps, *intents])
    if show_all:
        _print_cases(change, files)
        _print_bounds(change, files)
        _print_provisions(change)
        _print_witnesses(change, files)
    if change.money and (
        show_all or briefing.rests_on_ordinary([*change.money.values()], promises)
    ):
        show(briefing.ordinary_sentence(), style="dim")
    print_folder(files, show_all)
