"""The table of monthly pensions, old and new."""

from collections.abc import Iterator, Sequence

from properties.brief import Brief, Row
from properties.brief.pensions import AGES, Pensions
from properties.lives.careers import MODELS
from properties.lives.table import OWN, ModelLife, leading
from statute.language import say
from statute_cli.views.lives import main_lives


def headings(brief: Brief) -> list[str]:
    later = [say(f"At {age}", f"{age}歳時") for age in AGES] if brief.nationwide else []
    return [
        say("Year of birth in brackets", "（ ）は生年"),
        say("Premiums in all", "保険料計（万円）"),
        say(f"At FY{brief.new.year} level", f"{brief.new.year}年度の水準"),
        *later,
    ]


def _cells(pensions: Pensions) -> list[str]:
    premiums = say(f"{pensions.premiums / 1e6:.2f}m", f"{pensions.premiums / 1e4:,.0f}")
    later = ("-" if each is None else f"{round(each, -2):,}" for each in pensions.later)
    return [premiums, f"{pensions.today:,}", *later]


def _line(name: str, old: Pensions, new: Pensions) -> list[str]:
    pairs = zip(_cells(old), _cells(new), strict=True)
    return [name, *(before if before == after else f"{before}→{after}" for before, after in pairs)]


def _lines(row: Row, dated: bool) -> Iterator[list[str]]:
    life = row.life
    name = str(life.name) + say(" ({})", "（{}）").format(life.ledger.birth.year) * dated
    if row.paying is None:
        yield _line(name, row.old, row.new)
        return
    yield _line(name, row.old, row.paying)
    if dated:
        yield _line(
            say("  if the new premiums are not paid", "　新たな保険料を納めない場合"),
            row.old,
            row.new,
        )


def shown_lives(lives: Sequence[ModelLife], most: int | None) -> list[ModelLife]:
    """The user's own, and then so many of the changed ones: the main ones, and the commonest."""
    usual = [each for each in lives if each.changed and each.key in {m.key for m in MODELS}]
    ranked = {each.key: each for each in (*main_lives(lives), *usual, *leading(lives))}
    drawing = [each for each in ranked.values() if any(money.rates for money in each.money)]
    return [*(each for each in lives if each.key.startswith(OWN)), *drawing[:most]]


def rows(brief: Brief, lives: Sequence[ModelLife], cohorts: Sequence[ModelLife]) -> list[list[str]]:
    table = [line for each in lives for line in _lines(brief.rows[each.key], dated=True)]
    return table + [line for each in cohorts for line in _lines(brief.rows[each.key], dated=False)]
