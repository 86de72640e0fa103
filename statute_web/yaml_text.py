"""Changing a draft's YAML in place: only the lines of what changed are written again."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from statute.drafts.document import Entry, parse
from statute.drafts.punctuation import tidied
from statute.errors import InputError
from statute.language import say
from statute.text import squeezed

# A draft as nested dicts, lists and texts.
Tree = dict[str, Any]
_ANY_TAG = yaml.BaseDumper.DEFAULT_SCALAR_TAG
# Outside a block, the reader would take these for punctuation.
_NEEDS_A_BLOCK = re.compile(r"\n|＃|^[［｛“”„‘’＂＇]")


def _plain(entry: Entry) -> Any:
    if isinstance(entry.value, dict):
        return {key: _plain(each) for key, each in entry.value.items()}
    return entry.value if isinstance(entry.value, str) else [*map(_plain, entry.value)]


def tree_of(text: str, name: str) -> Tree:
    """The draft as its reader sees it. Raises `InputError` if it is not a YAML mapping."""
    return {key: _plain(each) for key, each in parse(text, Path(name)).mapping().items()}


def _node(value: Any) -> yaml.Node:
    if isinstance(value, dict):
        pairs = [(yaml.ScalarNode(_ANY_TAG, key), _node(each)) for key, each in value.items()]
        return yaml.MappingNode(yaml.BaseDumper.DEFAULT_MAPPING_TAG, pairs, flow_style=False)
    if isinstance(value, list):
        items = [*map(_node, value)]
        return yaml.SequenceNode(yaml.BaseDumper.DEFAULT_SEQUENCE_TAG, items, flow_style=True)
    return yaml.ScalarNode(_ANY_TAG, value, style="|" if _NEEDS_A_BLOCK.search(value) else None)


def _lines(tree: Tree, indent: int) -> list[str]:
    if not tree:
        return []
    text = yaml.serialize(_node(tree), Dumper=yaml.BaseDumper, allow_unicode=True, width=10**9)
    return [" " * indent + line for line in text.removesuffix("...\n").rstrip().split("\n")]


def _is_block(node: yaml.Node | None) -> bool:
    return isinstance(node, yaml.MappingNode) and not node.flow_style


class _Splice(NamedTuple):
    """The lines from `first` to before `end` give way to `lines`."""

    first: int
    end: int
    lines: list[str]


class _Document:
    """A draft's text with the places of its entries. Tidying keeps the number of every line."""

    def __init__(self, text: str) -> None:
        self._tidy = list(tidied(text))
        whole = "\n".join(self._tidy)
        self.root: yaml.Node | None = yaml.compose(whole, yaml.BaseLoader)
        tokens = yaml.scan(whole, yaml.BaseLoader)
        self._scalars: list[Any] = [each for each in tokens if isinstance(each, yaml.ScalarToken)]

    def comments(self, first: int, end: int) -> dict[int, str]:
        """By line: from each # that is outside every value."""
        found: dict[int, str] = {}
        for number in range(first, end):
            for mark in re.finditer(r"(?<!\S)#", self._tidy[number]):
                if not self._in_a_value(number, mark.start()):
                    found.setdefault(number, self._tidy[number][mark.start() :])
        return found

    def _in_a_value(self, line: int, column: int) -> bool:
        for token in self._scalars:
            start, end = token.start_mark, token.end_mark
            # The first line of a block has no words of the value.
            begins = (
                (start.line + 1, 0) if token.style in ("|", ">") else (start.line, start.column)
            )
            if begins <= (line, column) < (end.line, end.column):
                return True
        return False

    def _end(self, node: yaml.Node) -> int:
        """The line after a value's last. YAML ends a block only where the next thing starts."""
        if isinstance(node, yaml.CollectionNode) and not node.flow_style:
            return self._end(node.value[-1][1] if _is_block(node) else node.value[-1])
        end: int = node.end_mark.line + (node.end_mark.column > 0)
        while not self._tidy[end - 1].strip():
            end -= 1
        return end

    def _replaced(self, first: int, end: int, entry: Tree, indent: int) -> _Splice:
        lines, comments = _lines(entry, indent), self.comments(first, end)
        if lines and first in comments:
            lines[0] += "  " + comments.pop(first)
        return _Splice(first, end, [*(" " * indent + each for each in comments.values()), *lines])

    def splices(self, node: Any, old: Tree, new: Tree) -> Iterator[_Splice]:
        """What turns the block mapping `node`, which reads as `old`, into `new`. In order."""
        indent = node.start_mark.column
        for (key_node, value_node), (key, was) in zip(node.value, old.items(), strict=True):
            now = new.get(key)
            if json.dumps(now) == json.dumps(was):
                continue
            if _is_block(value_node) and isinstance(now, dict) and _keeps_order(was, now):
                yield from self.splices(value_node, was, now)
            else:
                entry = {} if now is None else {key: now}
                yield self._replaced(key_node.start_mark.line, self._end(value_node), entry, indent)
        end = self._end(node)
        yield _Splice(end, end, _lines({k: v for k, v in new.items() if k not in old}, indent))


def _keeps_order(old: Tree, new: Tree) -> bool:
    """Whether `new` has the keys that it keeps in their order, and then its further ones."""
    kept = [key for key in old if key in new]
    return bool(new) and list(new)[: len(kept)] == kept


def _as_read(value: Any) -> Any:
    """Without the differences of spacing and width that reading may bring."""
    if isinstance(value, dict):
        return {squeezed(key): _as_read(each) for key, each in value.items()}
    return squeezed(value) if isinstance(value, str) else [*map(_as_read, value)]


def rewritten(text: str, name: str, tree: Tree) -> str:
    """The text changed so that it reads as `tree`, with every comment kept."""
    document, lines = _Document(text), text.split("\n")
    if _is_block(document.root):
        splices = list(document.splices(document.root, tree_of(text, name), tree))
        for first, end, new in reversed(splices):
            lines[first:end] = new
    else:
        lines = [*document.comments(0, len(lines)).values(), *_lines(tree, 0)]
    result = "\n".join(lines).rstrip("\n") + "\n"
    if _as_read(tree_of(result, name)) != _as_read(tree):
        raise InputError(
            name,
            say(
                "this cannot be written into the file so that it reads the same.",
                "この内容は、同じ意味のままファイルに書き込めません。",
            ),
            say(
                "Remove any unusual characters, or make the change in the YAML tab.",
                "特殊な文字を除くか、「YAML」のタブで直してください。",
            ),
        )
    return result
