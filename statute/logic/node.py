"""The nodes of the rule graph. Equal subexpressions are one object."""

from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from fractions import Fraction
from hashlib import blake2b
from threading import RLock
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from statute.errors import RuleError

# The Act's deepest rule is about a quarter of this.
MAX_DEPTH = 1000
MOST_RECENT = 100_000


class Kind(StrEnum):
    DAYS = "days"
    MONTHS = "months"
    MONTHLY = "monthly"
    NUMBER = "number"
    DATE = "date"
    TRUTH = "truth"


class Label(NamedTuple):
    """What a part of a rule is called. `role` is provision, figure, operator or by month."""

    role: str
    name: str
    citation: str = ""


class Node:
    """One operation, as written. `core` is the same without labels and simplified.

    Engines read `core` alone; explanations read the labels. docs/maintainers/rules.md lists the operations.
    """

    __slots__ = ("__weakref__", "args", "core", "data", "depth", "digest", "kind", "op")

    op: str
    kind: Kind
    args: tuple["Node", ...]
    data: Any
    digest: bytes
    depth: int
    core: "Node"

    def __repr__(self) -> str:
        return f"<{self.kind} {self.op} {'' if self.data is None else self.data}>"


_nodes: WeakValueDictionary[bytes, Node] = WeakValueDictionary()
# Most nodes are asked for many times over, and this spares working out their digests again.
_recent: dict[tuple[object, ...], Node] = {}
_interning = RLock()


def intern(
    op: str,
    kind: Kind,
    args: tuple[Node, ...] = (),
    data: object = None,
    core_of: Callable[[Node], Node] | None = None,
) -> Node:
    """The one node with this content. Without `core_of` it must already be simplified."""
    # True and 1 are equal, and have different digests.
    key = op, kind, args, data, type(data)
    node = _recent.get(key)
    if node is not None:
        return node
    head = f"{op}|{kind}|{data!r}|".encode()
    digest = blake2b(head + b"".join([arg.digest for arg in args]), digest_size=20).digest()
    # A node is visible here before its core is, so other threads must wait.
    with _interning:
        node = _nodes.get(digest)
        if node is None:
            node = Node()
            node.op, node.kind, node.args, node.data, node.digest = op, kind, args, data, digest
            node.depth = 1 + max([arg.depth for arg in args], default=0)
            if node.depth > MAX_DEPTH:
                raise RuleError(
                    f"The rule is nested more than {MAX_DEPTH} deep. "
                    "Join long lists with any_of() or all_of()."
                )
            node.core = node
            _nodes[digest] = node
            if core_of is not None:
                try:
                    node.core = core_of(node)
                except BaseException:
                    del _nodes[digest]
                    raise
        if len(_recent) >= MOST_RECENT:
            _recent.clear()
        _recent[key] = node
    return node


def constant(kind: Kind, value: bool | int | Fraction) -> Node:
    numeric = kind in (Kind.NUMBER, Kind.MONTHLY)
    return intern("const", kind, (), Fraction(value) if numeric else value)


def walk(roots: Iterable[Node], stop: Callable[[Node], bool] | None = None) -> list[Node]:
    """Every node under `roots` once, arguments first, without descending below `stop`."""
    order: list[Node] = []
    seen: set[Node] = set()
    parents: list[tuple[Node, Iterator[Node]]] = []
    waiting = iter(roots)
    while True:
        for node in waiting:
            if node not in seen:
                seen.add(node)
                if (stop is None or not stop(node)) and node.args:
                    parents.append((node, waiting))
                    waiting = iter(node.args)
                    break
                order.append(node)
        else:
            if not parents:
                return order
            node, waiting = parents.pop()
            order.append(node)
