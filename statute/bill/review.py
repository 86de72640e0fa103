"""What the instructions leave for the drafter: places to reword, and the same words elsewhere."""

from collections.abc import Iterator
from typing import NamedTuple

from statute.bill import by_hand
from statute.bill.by_hand import ByHand
from statute.bill.changes import can_state
from statute.bill.citations import article_of
from statute.bill.consequences import conflicts
from statute.bill.edition import is_yet_to_come, why_missing
from statute.bill.enacting import Enactment
from statute.bill.mentions import Elsewhere, Mention, Spot, occurrences
from statute.bill.numerals import official, ways_to_write
from statute.bill.places import PLACES
from statute.bill.rules import benefit_of, is_abolished
from statute.bill.texts import ACT, Located, is_amending_act
from statute.language import Phrase
from statute.versions.citations import spans_of

CONTEXT = 12


class LeftUnchanged(NamedTuple):
    """`figure` names the figure that the words state there, if any."""

    place: str
    words: str
    context: str
    figure: str
    article: str
    in_amending_act: bool


def _left(located: Located, start: int, words: str, figure: str = "") -> LeftUnchanged:
    text = located.provision.text
    low, high = max(start - CONTEXT, 0), start + len(words) + CONTEXT
    context = "…" * (low > 0) + text[low:high].replace("\n", "") + "…" * (high < len(text))
    in_amending_act = is_amending_act(located.key)
    return LeftUnchanged(
        located.cited(start), words, context, figure, located.article, in_amending_act
    )


def _new_spots(work: Enactment, mention: Mention) -> list[Spot]:
    return mention.spots(work.new, mention.words(work.changes.new))


def left_unchanged(work: Enactment) -> list[LeftUnchanged]:
    """One entry for each sentence that keeps words which the bill changes somewhere else."""
    changes = work.changes
    figures = changes.schedules.keys() - work.provided
    stated: dict[tuple[int, int], set[str]] = {}
    for mention in changes.mentions:
        for spot in _new_spots(work, mention):
            stated.setdefault(spot.identity, set()).update(mention.reads)
    moved = {
        each.words(changes.old)
        for each in changes.mentions_of(*figures)
        if each.words(changes.old) != each.words(changes.new)
        or changes.held_back.keys() & each.reads
    }
    left: dict[tuple[str, str], LeftUnchanged] = {}
    for located in work.new.provisions() if moved else ():
        if id(located.provision) in work.worded.written:
            continue
        text = located.provision.text
        for start, words in sorted((s, w) for w in moved for s in occurrences(w, text)):
            names = stated.get(Spot(located, start).identity, set())
            if not names & figures:
                entry = _left(located, start, words, "、".join(sorted(names)))
                left.setdefault((entry.place, words), entry)
    return list(left.values())


def _problem_at(work: Enactment, mention: Mention, name: str) -> Phrase | None:
    """Why these words do not come to state the figure, if they do not."""
    changes = work.changes
    old, new = mention.words(changes.old), mention.words(changes.new)
    if work.worded.replaces(mention.citation):
        found = work.new.find(mention.citation) or work.new.find(article_of(mention.citation))
        spans = found.spans() if found and not found.provision.is_repealed else []
        lost = old != new and spans and not any(new in each.text for each in spans)
        return by_hand.NOT_STATED if lost else None
    if name in changes.held_back:
        return changes.held_back[name]
    if all(can_state(mention, e) and mention.words(e) == old for e in changes.in_each_case()):
        return None
    if mention.law not in work.old.by_key:
        return why_missing(mention.law)
    if is_yet_to_come(mention, work.old):
        return by_hand.NOT_IN_TEXT
    return None if mention.spots(work.old, old) else by_hand.OTHER_EDITION


def _of_figure(work: Enactment, name: str) -> Iterator[ByHand]:
    changes, citation = work.changes, work.draft.figures()[name].citation
    found: list[ByHand] = []
    for mention in changes.mentions_of(name):
        if reason := _problem_at(work, mention, name):
            spots = mention.spots(work.old, mention.words(changes.old))
            places = [spot.cited for spot in spots] or [mention.place]
            found += [ByHand(each, name, reason) for each in places]
    for each in PLACES.get(name, (Elsewhere(by_hand.UNPLACED),)):
        if not isinstance(each, Elsewhere):
            continue
        dealt_with = (
            work.worded.covers if each.reason is by_hand.STATE_PART else work.worded.replaces
        )
        if not dealt_with(each.citation or citation):
            reason = changes.held_back.get(name, each.reason)
            found.append(ByHand(official(each.citation or citation), name, reason))
    ends_as_it_was = name in changes.written and changes.new[name] == changes.old[name]
    if ends_as_it_was and not (found or work.worded.replaces(citation)):
        found.append(ByHand(official(citation), name, by_hand.TEMPORARY))
    yield from found


def _new_figures(work: Enactment) -> Iterator[ByHand]:
    for name, figure in work.draft.figures().items():
        if name not in work.base.figures():
            values = [v for s in figure.steps for v in (s.value, *(c.value for c in s.cohorts))]
            ways = (ways_to_write(figure.unit, value) for value in values if value)
            words = "".join(work.worded.words.split())
            if not all(any(any(True for _ in occurrences(e, words)) for e in w) for w in ways):
                place = official(figure.citation) if spans_of(figure.citation) else figure.citation
                yield ByHand(place, name, by_hand.NEW_FIGURE)


def figures_by_hand(work: Enactment) -> Iterator[ByHand]:
    for name in work.changes.schedules:
        if name not in work.provided:
            yield from _of_figure(work, name)
    yield from _new_figures(work)
    for citation, conflict in conflicts(work.base, work.changes):
        if not work.worded.covers(citation):
            yield conflict


class Remains(NamedTuple):
    """`blocks` is true where the Act itself is left wrong, and the bill is not complete."""

    left: LeftUnchanged
    reason: Phrase
    blocks: bool


def _remains(work: Enactment, at: Located, start: int, words: str, reason: Phrase) -> Remains:
    """A name that stays in an article which the drafter has dealt with is meant to stay."""
    meant = reason is by_hand.ABOLISHED_TERM and at.article in work.worded.articles
    return Remains(_left(at, start, words), reason, at.key == ACT and not meant)


def references_left(work: Enactment) -> list[Remains]:
    """Citations of what is removed or renumbered, and the names of what is abolished."""
    found = [_remains(work, *each[:3], by_hand.STALE_REFERENCE) for each in work.stale]
    abolished = (name for name in work.rules if is_abolished(work.base, work.draft, name))
    terms = dict.fromkeys(benefit_of(name) or name for name in abolished)
    for located in work.new.provisions() if terms else ():
        for term in terms:
            if (start := located.provision.text.find(term)) >= 0:
                found.append(_remains(work, located, start, term, by_hand.ABOLISHED_TERM))
    return list({(each.left.place, each.left.words): each for each in found}.values())
