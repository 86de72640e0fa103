"""The list of all that a draft changes, and of the figures that it leaves behind."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from properties.diff.causes import Amendment
from properties.lives.in_step import followers
from statute.drafts.intent import ORDINARY
from statute.drafts.loading import intent_of
from statute.language import say
from statute.logic.calendar import LAST_DATE
from statute.logic.wording import phrase
from statute.names import Names
from statute.versions import Version
from statute_cli.views.brief.changes import changes_by_name
from statute_cli.views.figure_words import value_with_unit
from statute_web.edits.edit import effective_of
from statute_web.edits.figures import as_entry
from statute_web.edits.intents import Listed, listed_intents
from statute_web.edits.tree import mapping_at
from statute_web.yaml_text import Tree


class Item(NamedTuple):
    """One change. `page` and `name` say where it is edited, and `path` and `item` remove it."""

    page: str
    name: str
    text: str
    path: list[str]
    item: str = ""


def in_a_line(value: Any) -> str:
    if isinstance(value, dict):
        return say("; ", "、").join(f"{key}: {in_a_line(each)}" for key, each in value.items())
    return " ".join(str(value).split())


def changes_in(tree: Tree, amendment: Amendment) -> Iterator[Item]:
    """Figures and rules in the words of the answer, then the Act's new words."""
    law, sentences = amendment.new, changes_by_name(amendment)
    names = Names([*law.figures(), *law.provisions()])
    for section in ("set", "rules"):
        for key in mapping_at(tree, section):
            name = names.spelt(key)
            figure = law.figures().get(name)
            text = sentences.get(name) or say(f"{name} is as before.", f"{name}は現行と同じです。")
            if figure and section == "rules":
                value = value_with_unit(figure.unit, figure.steps[0].value)
                text = say(f"New figure: {name}, {value}.", f"新設の数値：{name} {value}")
            yield Item("figure" if figure else "rule", name, text, [section, key])
    for place in mapping_at(tree, "text"):
        text = say(f"New words for {place}.", f"{place}の文言")
        yield Item("words", place, text, ["text", place])


def _in_words(listed: Listed, draft: Version) -> str:
    """The condition of `only_affects` as a phrase. A phrase cannot say which version it reads."""
    intent = intent_of(draft)
    intent = intent.for_ordinary_lives if intent and ORDINARY in listed.path else intent
    if intent is None or "only_affects" not in listed.path:
        return ""
    named = Names(draft.provisions()).find(listed.path[-1])
    who = intent.only_affects.get(named)
    return phrase(who.truth.node) if who and "new." not in who.words else ""


def intents_in(tree: Tree, draft: Version) -> Iterator[Item]:
    """An item's `name` is its condition in words, if it has one."""
    for each in listed_intents(tree):
        text = say(": ", "：").join(filter(None, (each.title, in_a_line(each.value))))
        yield Item("intents", _in_words(each, draft), text, each.path, each.item)


class Offer(NamedTuple):
    """A figure left behind. It is not `ready` if its steps must be set by hand."""

    name: str
    now: str
    in_step: str
    why: str
    ready: bool


def offers(amendment: Amendment) -> Iterator[Offer]:
    new = amendment.new
    for each in followers(amendment.old, new):
        now, in_step = (
            value_with_unit(figure.unit, figure.value_on(LAST_DATE, LAST_DATE))
            for figure in (new.figures()[each.name], each.kept)
        )
        ready = as_entry(each, effective_of(new)) is not None
        yield Offer(each.name, now, in_step, str(each.why), ready)
