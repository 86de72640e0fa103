"""The brief: the facts of every sentence on a first page, for each command that shows one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from properties.brief.examples import Example, Origin, example
from properties.brief.pensions import Pensions, cohorts, pensions
from properties.diff.money import EFFECTS, Effect, Graded
from properties.lives.table import ModelLife
from properties.rivals import Rivals
from statute.versions import FINANCES, Version, amends_the_refund

if TYPE_CHECKING:
    from statute.impact.nationwide import Group, Nationwide, NotCosted

__all__ = ["Brief", "Moves", "Row", "brief_of", "briefs_of"]


class Moves(NamedTuple):
    """One way in which money can move: whether it does for anyone, for how many, and for whom."""

    effect: Effect
    graded: Graded
    group: "Group | None"
    example: Example | None


class Row(NamedTuple):
    """`paying` is the life under the new version if it pays what that newly asks."""

    life: ModelLife
    old: Pensions
    new: Pensions
    paying: Pensions | None


@dataclass(frozen=True)
class Brief:
    """`moves` has the main effect first. Without estimates, both of the last are None."""

    old: Version
    new: Version
    moves: Sequence[Moves]
    # By the key of each model life, and of each of the `cohorts`.
    rows: Mapping[str, Row]
    cohorts: Sequence[ModelLife]
    # 脱退一時金 moves with the premium, and is not among what is compared.
    refund_follows: bool
    nationwide: "Nationwide | None"
    not_costed: "NotCosted | None"


def _weight(moves: Moves) -> tuple[bool, bool, float]:
    shown = moves.example is not None and moves.example.origin is not Origin.SOLVER
    return shown, moves.example is not None, moves.group.yen if moves.group else 0


def brief_of(
    old: Version,
    new: Version,
    money: Mapping[Effect, Graded],
    lives: Sequence[ModelLife],
    nationwide: "Nationwide | None" = None,
    not_costed: "NotCosted | None" = None,
    side: int = 1,
) -> Brief:
    """The `lives` have their money under `old` first, and under `new` in the place `side`."""

    def moves(effect: Effect) -> Moves:
        group = nationwide.people.effects[effect] if nationwide else None
        shown = example(old, new, effect, money[effect], lives, group.typical if group else None)
        return Moves(effect, money[effect], group, shown)

    def row(life: ModelLife, side: int) -> Row:
        before, after = (nationwide.old, nationwide.new) if nationwide else (None, None)
        asked = life.paying if life.money[side].unpaid - life.money[0].unpaid else None
        paying = pensions(asked, side, new, after) if asked else None
        return Row(life, pensions(life, 0, old, before), pensions(life, side, new, after), paying)

    same_finances = all(old[name].node.core is new[name].node.core for name in FINANCES)
    if same_finances and all(each.anyone.proof for each in money.values()):
        # Nobody's money moves, so there is nothing for the models to miss.
        not_costed = None
    by_age = cohorts([old, new]) if nationwide else []
    rows = [*(row(life, side) for life in lives), *(row(life, 1) for life in by_age)]
    other_premium = old.保険料額.node.core is not new.保険料額.node.core
    return Brief(
        old,
        new,
        sorted(map(moves, EFFECTS), key=_weight, reverse=True),
        {each.life.key: each for each in rows},
        by_age,
        other_premium and not amends_the_refund(old, new),
        nationwide,
        not_costed,
    )


def briefs_of(
    rivals: Rivals, estimates: Callable[[Version, Version], dict[str, Any]]
) -> list[Brief]:
    """One for each draft against the base. `estimates` gives the keywords for those of a pair."""
    base, *drafts = rivals.versions
    return [
        brief_of(base, draft, money, rivals.lives, side=side, **estimates(base, draft))
        for side, (draft, money) in enumerate(zip(drafts, rivals.money, strict=False), 1)
    ]
