"""The answer of `statute diff` in the terminal."""

import sys
from collections.abc import Sequence

from rich.console import RenderableType
from rich.text import Text

from properties.brief import Brief
from properties.change import DIRECTIONS, Change
from properties.diff.causes import amendment_of
from properties.diff.money import PARTS
from properties.lives.table import ModelLife
from statute.language import say
from statute.versions import AS_A_SURVIVOR, HEADLINE, PREMIUMS, Version
from statute_cli.terminal import plain
from statute_cli.views import change_words as words
from statute_cli.views import details
from statute_cli.views.brief import notes, page
from statute_cli.views.brief.effects import MOVES
from statute_cli.views.brief.page import Room, Section
from statute_cli.views.layout import bullet_list, bullets, heading, height, new_table, show
from statute_cli.views.lives import print_lives
from statute_cli.views.witness import print_finding, print_witness
from statute_cli.witness_files import WitnessFiles

FIRST_SCREEN = 40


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


def _rendered(section: Section, titled: bool = True) -> list[RenderableType]:
    title = Text.assemble((f"■ {section.title}", "bold cyan"), (f"  {section.remark}", "dim"))
    parts: list[RenderableType] = [title] * titled
    if section.grid:
        table = new_table(*section.grid.headings, right=range(1, 9), ruled=False)
        table.header_style = "underline"
        for column in table.columns[1:]:
            column.no_wrap = True
        for row in section.grid.rows:
            table.add_row(*map(plain, row))
        parts.append(table)
    return parts + [bullet_list(section.lines)] * bool(section.lines)


def print_opening(old: Version, new: Version, lives: Sequence[ModelLife], show_all: bool) -> int:
    """What needs no proof, so that it can be read while the proofs run. Gives its lines."""
    parts: list[RenderableType] = [
        Text(plain(str(new.title)), "bold"),
        plain(page.subtitle(old, new)),
    ]
    for section in page.opening(amendment_of(old, new), lives, show_all) if lives else ():
        parts += _rendered(section)
    show(*parts)
    sys.stdout.flush()
    return height(*parts)


def _rest_of_the_page(brief: Brief, change: Change, room: Room) -> list[RenderableType]:
    parts = _rendered(Section("", page.effects_of(brief, change, room)), titled=False)
    parts += [part for section in page.closing(brief, change, room) for part in _rendered(section)]
    return [*parts, Text(notes.assumptions(brief), "dim")]


def print_first_screen(brief: Brief, change: Change, lines_used: int, show_all: bool) -> None:
    """What follows `print_opening`, at the greatest length that fits."""
    for room in (page.WHOLE,) if show_all else page.ROOMS:
        parts = _rest_of_the_page(brief, change, room)
        if lines_used + height(*parts) <= FIRST_SCREEN:
            break
    show(*parts)


def _print_witnesses(change: Change, files: WitnessFiles) -> None:
    for effect, graded in change.money.items():
        if life := graded.anyone.ledger:
            show(plain(f"{MOVES[effect]}: {details.grade(graded)}"), style="bold")
            shows = [PREMIUMS] if effect[0] == "premiums" else [*PARTS, *AS_A_SURVIVOR]
            print_finding(graded.anyone, change.versions, shows, files.write(life, *effect))
    for name in sorted(change.differences, key=lambda name: name not in HEADLINE):
        for way in DIRECTIONS:
            finding = getattr(change.differences[name], way)
            if ledger := finding.ledger:
                show(plain(f"{name}: {words.movement(name, way, change.versions)}"), style="bold")
                print_finding(finding, change.versions, [name], files.write(ledger, name, way))


def print_details(change: Change, files: WitnessFiles) -> None:
    """All that the first screen leaves out."""
    if change.money:
        show("")
        print_lives(change.lives, (say("old", "改正前"), say("new", "改正後")), None)
        rules = [
            details.rule_with_formula(each, change.versions[1]) for each in change.amendment.rules
        ]
        bullets([*rules, *details.side_effects(change), *details.left_behind(change)])
    _print_cases(change, files)
    _print_bounds(change, files)
    _print_provisions(change)
    _print_witnesses(change, files)
    if change.money:
        show(details.ordinary_sentence(), style="dim")
