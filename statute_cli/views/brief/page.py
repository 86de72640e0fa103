"""The sections of a first page, at several lengths, so that each medium can fit one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from properties.brief import Brief
from properties.change import Change
from properties.diff.causes import Amendment
from properties.lives.table import ModelLife
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.versions import Version
from statute_cli.views import lives as lives_view
from statute_cli.views.brief import changes, effects, finances, notes, pensions
from statute_cli.views.names import version_name


class Grid(NamedTuple):
    headings: list[str]
    rows: list[list[str]]


class Section(NamedTuple):
    """The `grid` stands above the `lines`."""

    title: str
    lines: Sequence[str] = ()
    grid: Grid | None = None
    remark: str = ""


class Room(NamedTuple):
    """How many changed lives and broken intents to show, and whether every cohort and the reach."""

    lives: int | None
    broken: int | None
    every_cohort: bool = True
    reach: bool = True


FINANCES = Phrase("The finances (estimated)", "財政への影響（推計）")
WHOLE = Room(None, None)
# From the longest.
ROOMS = (
    *(Room(lives, 2) for lives in (5, 4, 3, 2)),
    Room(2, 1, every_cohort=False),
    Room(1, 1, every_cohort=False),
    Room(1, 1, every_cohort=False, reach=False),
)


def subtitle(old: Version, new: Version) -> str:
    before, after, year = version_name(old), version_name(new), new.year
    english = (
        f"{after[0].upper()}{after[1:]} against {before}" if new.as_of else f"Against {before}"
    )
    return say(f"{english}, at FY{year} amounts", f"{before}との比較（{year}年度の額）")


def opening(amendment: Amendment, lives: Sequence[ModelLife], whole: bool = False) -> list[Section]:
    """All that needs no proof and no estimate. The lines of `effects_of` continue the last section."""
    changed = changes.what_changes(amendment, None if whole else changes.MOST_CHANGES)
    nothing = say("No provision or figure is changed.", "改められた規定や数値はありません。")
    return [
        Section(say("What changes", "改正の内容"), changed or [nothing]),
        Section(say("What it does", "主な影響"), lives_view.main_stories(lives)),
    ]


def told(lives: Sequence[ModelLife]) -> list[Ledger]:
    """The lives whose stories the opening tells."""
    return [life for each in lives_view.main_lives(lives) for life in each.ledgers]


def effects_of(brief: Brief, change: Change, room: Room) -> list[str]:
    lines = effects.effect_sentences(brief, told(change.lives)) + effects.lifetime_sentence(brief)
    return lines + notes.who_is_reached(change) * room.reach


def closing(
    brief: Brief, change: Change, room: Room, to_check: Sequence[str] = ()
) -> Iterator[Section]:
    """The sections after the effects. The last has any other lines `to_check`."""
    country = brief.nationwide
    if lines := finances.sentences(brief):
        costs = (
            Grid(finances.cost_headings(), finances.cost_rows(country))
            if country and country.costs
            else None
        )
        yield Section(str(FINANCES), lines, costs)
    cohorts = brief.cohorts if room.every_cohort else [*brief.cohorts[:1], *brief.cohorts[2:]]
    if rows := pensions.rows(brief, pensions.shown_lives(change.lives, room.lives), cohorts):
        title = say("Monthly pensions, old → new, in yen", "年金月額の例（改正前→改正後、円）")
        remark = say(
            "Those at each age are estimates after the slide, in today's prices.",
            "各年齢の額は、マクロ経済スライドを織り込んだ推計（現在の物価に換算）",
        )
        yield Section(title, (), Grid(pensions.headings(brief), rows), remark * bool(country))
    if lines := [
        *notes.left_behind(change),
        *notes.intents(change.promises, room.broken),
        *to_check,
    ]:
        yield Section(say("To check", "確認事項"), lines)
