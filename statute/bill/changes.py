"""Sorts what a draft changes into new values that replace words, and work for the drafter."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import chain, groupby
from typing import Any, NamedTuple

from statute.bill.mentions import Elsewhere, Values
from statute.bill.numerals import Unwritable, official
from statute.bill.places import PLACES, mentions_of
from statute.drafts import base_of
from statute.language import Phrase
from statute.logic import Figure
from statute.logic.figures import Value
from statute.logic.graph import is_reworded
from statute.versions import Version

NEW_RULE = Phrase("The draft adds this rule.", "改正案が新設する規定です。")
REWORDED = Phrase("The draft rewords this rule.", "改正案が書き改める規定です。")
NEW_FIGURE = Phrase(
    "The draft adds this figure, so the Act has no words for it yet.",
    "改正案が新設する数値で、改める字句がまだありません。",
)
COHORTS = Phrase(
    "The value depends on the date of birth, which needs a table or a 経過措置.",
    "生年月日で値が異なるので、表か経過措置が必要です。",
)
PHASED = Phrase(
    "The value changes in stages, or on another day than the bill's, which the 附則 must provide.",
    "値が段階的に、または施行日と別の日に変わるので、附則の定めが必要です。",
)
UNWRITABLE = Phrase(
    "The sentence cannot take the new value, and must be reworded or deleted.",
    "新しい値は今の文に収まらないので、書き改めるか削る必要があります。",
)
UNPLACED = Phrase(
    "Where the law states this figure is not recorded.",
    "この数値を定める箇所が登録されていません。",
)
BASE_BY_HAND = Phrase(
    "The base draft words this figure by hand, so the words to replace are not known.",
    "元の改正案がこの数値を手作業で改めるので、改める字句が分かりません。",
)


class ByHand(NamedTuple):
    """`subject` is the name of a figure or a rule."""

    place: str
    subject: str
    reason: Phrase


@dataclass(frozen=True)
class Changes:
    """`old` and `new` are what the text states before and after the instructions."""

    old: Values
    new: Values
    figures: list[str]
    # Changed figures whose words in the Act the instructions leave, with the reason.
    held_back: dict[str, Phrase]
    # Those, and the ones that earlier drafts held back.
    unsettled: set[str]


def _timeline(figure: Figure[Any]) -> list[tuple[date, object]]:
    stretches = groupby(figure.steps, lambda step: (step.value, step.cohorts))
    return [(next(steps).start, values) for values, steps in stretches]


def stated_by(law: Version) -> tuple[Values, set[str]]:
    """The values in a version's text, and the figures that its drafts left to be worded by hand."""
    base = base_of(law)
    if base is None:
        return {name: each.steps[-1].value for name, each in law.figures().items()}, set()
    changes = changes_between(base, law, law.effective)
    return changes.new, changes.unsettled


def _obstacle(old: Figure[Any], new: Figure[Any], day: date | None) -> Phrase | None:
    """Why the change is more than one new value for everyone from `day`, or from any one day."""
    if any(step.cohorts for step in new.steps):
        return COHORTS
    start, value = day or _timeline(new)[-1][0], new.steps[-1].value
    plain = _timeline(old.amended(start, value)) == _timeline(new)
    return None if plain and value != old.steps[-1].value else PHASED


def _is_writable(figure: str, values: Values) -> bool:
    try:
        for mention in mentions_of(figure, values):
            mention.words(figure, values)
    except Unwritable:
        return False
    return True


def changes_between(old: Version, new: Version, day: date | None) -> Changes:
    stated, unsettled = stated_by(old)
    before, after = old.figures(), new.figures()
    changed = [
        name
        for name, figure in after.items()
        if name not in before or _timeline(figure) != _timeline(before[name])
    ]
    plain: dict[str, Value] = {}
    held_back: dict[str, Phrase] = {}
    for name in changed:
        if name not in before:
            held_back[name] = NEW_FIGURE
        elif name in unsettled:
            held_back[name] = BASE_BY_HAND
        elif mentions_of(name, stated):
            if obstacle := _obstacle(before[name], after[name], day):
                held_back[name] = obstacle
            else:
                plain[name] = after[name].steps[-1].value
    # Some words follow from two figures, so holding one back can leave the other unwritable.
    while stuck := [name for name in plain if not _is_writable(name, {**stated, **plain})]:
        for name in stuck:
            held_back[name] = UNWRITABLE
            del plain[name]
    values = {**stated, **plain}
    return Changes(stated, values, changed, held_back, unsettled | set(held_back))


def figures_elsewhere(new: Version, changes: Changes) -> Iterator[ByHand]:
    """The places of changed figures that are not words in the Act."""
    for name in changes.figures:
        citation = new.figures()[name].citation
        if name not in changes.old:
            yield ByHand(official(citation), name, changes.held_back[name])
            continue
        for each in PLACES.get(name, (Elsewhere(UNPLACED),)):
            if isinstance(each, Elsewhere) and isinstance(new, each.since):
                yield ByHand(official(each.citation or citation), name, each.reason)


def _reworded_by_methods(old: Version, new: Version) -> set[str]:
    """A Python draft can reword a rule through a method that the rule calls."""
    own = (vars(each).values() for each in type(new).__mro__ if not isinstance(old, each))
    if not any(callable(each) or isinstance(each, property) for each in chain(*own)):
        return set()
    # With the old figures, a rule that merely reads a changed figure is worded as before.
    reworded: Version = type("Reworded", (type(new),), old.figures())(new.year)
    return {
        name
        for name in old.provisions().keys() & new.provisions().keys()
        if is_reworded(old[name].node, reworded[name].node)
    }


def rules_to_word(old: Version, new: Version) -> Iterator[ByHand]:
    before, by_methods = old.provisions(), _reworded_by_methods(old, new)
    for name, rule in new.provisions().items():
        if rule is not before.get(name) or name in by_methods:
            yield ByHand(official(rule.citation), name, REWORDED if name in before else NEW_RULE)
