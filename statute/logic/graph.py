"""Building, rewriting and storing rule graphs."""

import copyreg
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache, wraps
from hashlib import blake2b
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

from statute.logic.node import Kind, Label, Node, intern, walk
from statute.logic.simplify import core_of

# A provision that is read on a supposition has this after its name, and then what is supposed.
_RESTATED = "（仮定:"
_AS_ENACTED = f"{_RESTATED}現行法）"

F = TypeVar("F", bound=Callable[..., Any])
# While a rule is being written out as text, this makes each call of a `traced` function.
TRACER: ContextVar[Callable[..., Any] | None] = ContextVar("tracer", default=None)


def traced(function: F) -> F:
    """Marks a function whose result does not show its operands, so that a tracer can note them."""

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        tracer = TRACER.get()
        return function(*args, **kwargs) if tracer is None else tracer(function, *args, **kwargs)

    return cast(F, call)


def make(op: str, kind: Kind, *args: Node, data: object = None) -> Node:
    return intern(op, kind, args, data, core_of)


def labelled(label: Label, body: Node, *shown: Node) -> Node:
    """`body` under a name. `shown` are the operands that a reader sees beside the name."""
    return make("label", body.kind, body, *shown, data=label)


def substitute(root: Node, replacements: Mapping[Node, Node]) -> Node:
    return substitute_all([root], replacements)[0]


def substitute_all(roots: Sequence[Node], replacements: Mapping[Node, Node]) -> list[Node]:
    done = dict(replacements)
    for node in walk(roots, stop=replacements.__contains__):
        if node not in done:
            args = tuple([done[arg] for arg in node.args])
            same = args == node.args
            done[node] = node if same else make(node.op, node.kind, *args, data=node.data)
    return [done[root] for root in roots]


def restated(root: Node, supposed: Sequence[Node]) -> Node:
    """`root`, in which a provision that reads any `supposed` node has a name of its own."""
    done = {node: node.args[0] for node in supposed}
    for node in walk([root], stop=supposed.__contains__):
        if node not in done and any(arg in done for arg in node.args):
            data = node.data
            if is_provision(node):
                data = data._replace(name=f"{data.name}{_RESTATED}{supposed[0].data.name}）")
            done[node] = make(node.op, node.kind, *(done.get(a, a) for a in node.args), data=data)
    result = done.get(root, root)
    return result.args[0] if result is not root and is_provision(result) else result


def original_name(name: str) -> str:
    """Of a provision that may be `restated`."""
    return name.partition(_RESTATED)[0]


def unlabelled(root: Node, keep: Callable[[Node], bool], enacted: Container[Node]) -> Node:
    """The same rule, in which only the provisions to `keep` are still named.

    Any others among `enacted` have a name that says they are the enacted law's.
    """
    done: dict[Node, Node] = {}
    for node in walk([root], stop=keep):
        if keep(node):
            done[node] = node
        elif node in enacted:
            data = node.data._replace(name=node.data.name + _AS_ENACTED)
            done[node] = make(node.op, node.kind, *(done[a] for a in node.args), data=data)
        elif is_provision(node):
            done[node] = done[node.args[0]]
        else:
            done[node] = make(node.op, node.kind, *(done[a] for a in node.args), data=node.data)
    return done[root]


def facts_in(roots: Iterable[Node]) -> list[str]:
    """The keys of the ledger facts that the roots read."""
    return [node.data for node in walk(root.core for root in roots) if node.op == "fact"]


def literals(goal: Node) -> Iterator[tuple[Node, bool]]:
    """What a core goal joins by and, or and not, and whether it asks for or denies each."""
    seen: set[tuple[Node, bool]] = set()
    stack = [(goal, True)]
    while stack:
        node, positive = entry = stack.pop()
        if entry not in seen:
            seen.add(entry)
            if node.op in ("and", "or", "not"):
                stack += [(arg, positive != (node.op == "not")) for arg in node.args]
            else:
                yield entry


def disjuncts(node: Node) -> list[Node]:
    """What a written rule joins by or."""
    return [each for arg in node.args for each in disjuncts(arg)] if node.op == "or" else [node]


def is_provision(node: Node) -> bool:
    return node.op == "label" and node.data.role == "provision"


_periodic: WeakKeyDictionary[Node, bool] = WeakKeyDictionary()


def is_periodic(root: Node) -> bool:
    """It follows the months of the year, as payments do."""
    for node in walk([root], stop=_periodic.__contains__):
        if node not in _periodic:
            _periodic[node] = node.op == "of_year" or any(_periodic[arg] for arg in node.args)
    return _periodic[root]


@lru_cache(maxsize=1024)
def own_parts(provision: Node) -> Sequence[Node]:
    """The nodes of one provision's own wording, down to the provisions that it refers to."""
    name = provision.data.name
    return walk([provision], stop=lambda node: is_provision(node) and node.data.name != name)


def wordings(roots: Iterable[Node]) -> Mapping[str, list[Node]]:
    """The distinct rules that each provision has under the roots, inputs before their users.

    A wording that is only there because a later one builds on it is left out.
    """
    return _wordings(tuple(roots))


@lru_cache(maxsize=32)
def _wordings(roots: Sequence[Node]) -> Mapping[str, list[Node]]:
    within: dict[Node, frozenset[Node]] = {}
    standing: dict[Node, None] = {}
    for node in walk(roots):
        below = frozenset().union(*(within[arg] for arg in node.args))
        if is_provision(node):
            earlier = {part for part in below if part.data.name == node.data.name}
            standing |= dict.fromkeys(below - earlier)
        within[node] = frozenset([node]) if is_provision(node) else below
    standing |= dict.fromkeys(part for root in roots for part in within[root])
    found: dict[str, dict[Node, Node]] = {}
    for node in sorted((n for n in within if n in standing), key=lambda node: node.depth):
        found.setdefault(node.data.name, {}).setdefault(node.core, node)
    return {name: list(nodes.values()) for name, nodes in found.items()}


def wording_digest(provision: Node) -> bytes:
    """Equal for two provisions that read alike, whatever the provisions they refer to say."""
    return wording_digests(provision)[provision]


def is_reworded(old: Node, new: Node) -> bool:
    """Whether a provision differs by its own wording, and not only through those it refers to."""
    return old.core is not new.core and wording_digest(old) != wording_digest(new)


@lru_cache(maxsize=1024)
def wording_digests(provision: Node) -> Mapping[Node, bytes]:
    """The same for each of a provision's own parts, arguments first."""
    digests: dict[Node, bytes] = {}
    for node in own_parts(provision):
        if is_provision(node) and node.data.name != provision.data.name:
            digests[node] = node.data.name.removesuffix(_AS_ENACTED).encode()
        elif node.op == "label":
            digests[node] = digests[node.args[0]]
        else:
            parts = [f"{node.op}|{node.kind}|{node.data!r}".encode()]
            parts += [digests[arg] for arg in node.args]
            digests[node] = blake2b(b"|".join(parts), digest_size=20).digest()
    return digests


def dump(roots: Sequence[Node]) -> dict[str, Any]:
    """Graphs as plain JSON data."""
    position = {node: index for index, node in enumerate(walk(roots))}
    return {
        "nodes": [
            [
                node.op,
                str(node.kind),
                [position[arg] for arg in node.args],
                str(node.data) if isinstance(node.data, Fraction) else node.data,
            ]
            for node in position
        ],
        "roots": [position[root] for root in roots],
    }


def load(stored: Mapping[str, Any]) -> list[Node]:
    nodes: list[Node] = []
    for op, kind, args, data in stored["nodes"]:
        if op == "label":
            data = Label(*data)
        elif op == "const" and isinstance(data, str):
            data = Fraction(data)
        elif isinstance(data, list):
            data = tuple(data)
        nodes.append(make(op, Kind(kind), *(nodes[arg] for arg in args), data=data))
    return [nodes[root] for root in stored["roots"]]


def load_one(stored: Mapping[str, Any]) -> Node:
    return load(stored)[0]


# A node is pickled as data and interned again on arrival, flat so that depth does not matter.
copyreg.pickle(Node, lambda node: (load_one, (dump([node]),)))
