"""Edits of the draft as a whole, and the table of all edits."""

import re
from collections.abc import Callable

from statute.language import say
from statute.text import normalise
from statute_web.edits import figures, intents, rules
from statute_web.edits.edit import Edit
from statute_web.edits.tree import mapping_at, names_at, put, value_at
from statute_web.fields import malformed, refusal
from statute_web.yaml_text import Tree

SETTINGS = ("title", "effective", "base", "paid_for_by", "take_up")
DEEPEST_PATH = 5


def set_setting(edit: Edit) -> None:
    key = edit.fields.choice("key", {each: each for each in SETTINGS})
    if key == "effective":
        edit.fields.required("value", say("the date", "施行日"))
    put(edit.tree, [key], edit.fields["value"])


def set_words(edit: Edit) -> None:
    """The Act's new words for one place. Only an entry that is being edited is replaced."""
    place = normalise(edit.fields.required("place", say("the place", "箇所")))
    if value_at(edit.tree, "text", place) and not edit.fields["editing"]:
        raise refusal(
            say(f"{place} already has new words.", f"{place}の文言は既にあります。"),
            say("Edit them above.", "上の欄で直してください。"),
        )
    put(edit.tree, ["text", place], edit.fields.required("words", say("the words", "文言")))


def _is_read(name: str, tree: Tree) -> bool:
    """Whether another rule or an intent names it."""
    others = [each for key, each in mapping_at(tree, "rules").items() if key != name]
    texts = normalise(repr([others, value_at(tree, "intent")]))
    return bool(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", texts))


def remove(edit: Edit) -> None:
    """Takes out one entry. The new figures that only it read go with it."""
    tree, path, item = edit.tree, edit.fields.all("path"), edit.fields["item"]
    if not 1 < len(path) <= DEEPEST_PATH:
        raise malformed()
    added = edit.new.figures().keys() - edit.old.figures().keys() if path[0] == "rules" else ()
    read = [name for name in added if _is_read(name, tree)]
    put(tree, path, [each for each in names_at(tree, *path) if each != item] if item else None)
    for name in added:
        if name == path[1] or (name in read and not _is_read(name, tree)):
            put(tree, ["rules", name], None)
            put(tree, ["set", name], None)


EDITS: dict[str, Callable[[Edit], None]] = {
    "figure": figures.set_value,
    "steps": figures.set_steps,
    "in_step": figures.keep_in_step,
    "wording": rules.set_wording,
    "rule_form": rules.apply_form,
    "new_rule": rules.add_rule,
    "intent": intents.add_intent,
    "words": set_words,
    "setting": set_setting,
    "remove": remove,
}
