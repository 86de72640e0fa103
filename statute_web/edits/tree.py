"""Finding and changing entries in a draft's tree, however its author spelt their keys."""

import re
from collections.abc import Sequence
from typing import Any

from statute.drafts.assumed import PAID_FOR_BY, TAKE_UP
from statute.drafts.schedules import BY_BIRTH, STAIRS
from statute.drafts.yaml_draft import RULES, TEXT
from statute.drafts.yaml_rules import LONG_FORM
from statute.names import in_kanji
from statute.text import normalise
from statute_web.yaml_text import Tree

_PAIRS = (RULES, TEXT, TAKE_UP, PAID_FOR_BY, BY_BIRTH, *LONG_FORM.items(), *STAIRS.items())


def _spelling(key: str) -> str:
    return in_kanji(re.sub("[ -]", "_", normalise(key))).lower()


def _key_in(mapping: Tree, name: str) -> str:
    """The mapping's own key for that name, or else the name."""
    if name in mapping:
        return name
    meant = {_spelling(name), *(japanese for english, japanese in _PAIRS if english == name)}
    return next((key for key in mapping if _spelling(key) in meant), name)


def value_at(tree: Any, *path: str) -> Any:
    """What stands under these keys, or None."""
    for name in path:
        tree = tree.get(_key_in(tree, name)) if isinstance(tree, dict) else None
    return tree


def mapping_at(tree: Tree, *path: str) -> Tree:
    found = value_at(tree, *path)
    return found if isinstance(found, dict) else {}


def names_at(tree: Tree, *path: str) -> list[str]:
    """A list of names, which may be written as one text with commas."""
    found = value_at(tree, *path) or []
    items = found if isinstance(found, list) else [found]
    names = (name.strip() for item in items for name in re.split("[,、，]", str(item)))
    return [name for name in names if name]


def put(tree: Tree, path: Sequence[str], value: Any) -> None:
    """Sets the entry. An empty value removes it, and any mapping that it leaves empty."""
    key, rest = _key_in(tree, path[0]), path[1:]
    if rest:
        inner = mapping_at(tree, key)
        put(inner, rest, value)
        value = inner
    if value:
        tree[key] = value
    else:
        tree.pop(key, None)
