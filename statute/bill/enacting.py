"""The texts as a draft leaves them: with its figures, what follows from those, and its own words."""

from dataclasses import dataclass, field

from statute.amending.words import Edit, edited
from statute.bill.changes import Changes, changes_between
from statute.bill.consequences import drop_what_lapses
from statute.bill.edition import require_text_of
from statute.bill.mentions import Spot
from statute.bill.new_words import Worded, put_words
from statute.bill.provided import provide
from statute.bill.references import Reference, Watch
from statute.bill.repealing import contents_lines, update_contents
from statute.bill.rules import articles_granting, benefit_of, changed_rules, is_abolished
from statute.bill.texts import Located, Texts
from statute.drafts import base_of
from statute.drafts.origin import origin_of
from statute.errors import CheckerError
from statute.language import say
from statute.versions import Version


@dataclass
class Enactment:
    """`places` has, by figure, the provisions of `new` in which its words were changed.

    `provided` are the figures that got provisions of their own, in place of changed words.
    """

    base: Version
    draft: Version
    old: Texts
    new: Texts
    changes: Changes
    places: dict[str, list[Located]] = field(default_factory=dict)
    provided: set[str] = field(default_factory=set)
    rules: list[str] = field(default_factory=list)
    worded: Worded = field(default_factory=Worded)
    stale: list[Reference] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _put_figures(work: Enactment) -> None:
    changes, texts = work.changes, work.new
    for name, schedule in changes.written.items():
        if located := provide(texts, work.base, name, schedule):
            work.places[name] = [located]
            work.provided.add(name)
    edits: dict[tuple[int, int], tuple[Spot, Edit]] = {}
    for mention in changes.mentions_of(*changes.written.keys() - work.provided):
        old, new = mention.words(changes.old), mention.words(changes.new)
        for spot in mention.spots(texts, old) if old != new else ():
            edit = Edit(spot.start, old, new)
            if edits.setdefault(spot.identity, (spot, edit))[1] != edit:
                raise CheckerError(
                    say(
                        f"two figures claim 「{old}」 in {spot.cited}, so no bill is given.",
                        f"{spot.cited}の「{old}」を二つの数値が改めるため、法律案は出力しません。",
                    )
                )
            for name in changes.written.keys() & set(mention.reads):
                work.places.setdefault(name, []).append(spot.located)
    for _, (spot, edit) in sorted(edits.items(), reverse=True):
        spot.located.provision.text = edited(spot.located.provision.text, [edit])


def _put_words(work: Enactment) -> None:
    origin = origin_of(type(work.draft))
    entries = origin.text if origin else ()
    abolished = (name for name in work.rules if is_abolished(work.base, work.draft, name))
    benefits = list(dict.fromkeys(filter(None, map(benefit_of, abolished))))
    if not (entries or benefits):
        return
    watch = Watch(work.new)
    proposed = [each for benefit in benefits for each in articles_granting(work.new, benefit)]
    work.worded = put_words(work.new, entries, proposed)
    work.stale = list(watch.stale(work.worded.written))
    work.notes += [
        say(
            f"The draft abolishes {each}, so the bill proposes to remove the articles that grant it.",
            f"改正案は{each}を廃止するので、その支給を定める条を削除する案にしています。",
        )
        for each in benefits
    ]


def enact(texts: Texts, base: Version, draft: Version, figures_only: bool = False) -> Enactment:
    """`texts` are the base's, and are not changed."""
    work = Enactment(base, draft, texts, texts.copy(), changes_between(base, draft))
    contents = {key: contents_lines(each.law) for key, each in work.new.by_key.items()}
    _put_figures(work)
    work.notes += drop_what_lapses(work.new, work.changes)
    if not figures_only:
        work.rules = changed_rules(base, draft)
        _put_words(work)
    for key, each in work.new.by_key.items():
        update_contents(each.law, contents[key])
    return work


def texts_of(version: Version, texts: Texts) -> Texts:
    """e-Gov has no text of a draft, so that of the version under it is amended first."""
    base = base_of(version)
    if base is None:
        require_text_of(version, texts)
        return texts
    return enact(texts_of(base, texts), base, version).new
