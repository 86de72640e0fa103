"""The tree of provisions, figures and facts behind one result."""

from dataclasses import dataclass

from statute.evaluate.program import Program
from statute.evaluate.values import Value
from statute.ledger import FACTS, Ledger
from statute.logic.graph import is_provision, own_parts
from statute.logic.node import Node, walk
from statute.versions import Version


@dataclass(frozen=True)
class Explanation:
    """`role` is provision, figure or fact. A provision met again is `repeated`, without `parts`."""

    role: str
    name: str
    citation: str
    summary: str
    value: Value
    parts: tuple["Explanation", ...] = ()
    repeated: bool = False


def _named(node: Node) -> bool:
    return node.op == "fact" or (node.op == "label" and node.data.role in ("provision", "figure"))


def explain(law: Version, ledger: Ledger, provision: str) -> Explanation:
    """Each provision is opened once, at the shallowest place where it occurs."""
    root = law[provision].node
    nodes = [node for node in walk([root]) if _named(node)]
    values = dict(zip(nodes, Program(nodes)(ledger), strict=True))
    parts: dict[Node, list[Node]] = {}
    opened_by: dict[Node, Node | None] = {root: None}
    queue = [root]
    for node in queue:
        own = node.data.name
        found = [
            p for p in own_parts(node) if _named(p) and not (is_provision(p) and p.data.name == own)
        ]
        parts[node] = sorted(found, key=lambda part: (not is_provision(part), part.op == "fact"))
        for part in filter(is_provision, parts[node]):
            if part not in opened_by:
                opened_by[part] = node
                queue.append(part)
    provisions, figures = law.provisions(), law.figures()

    def build(node: Node, parent: Node | None) -> Explanation:
        if node.op == "fact":
            return Explanation("fact", node.data, "", FACTS[node.data].meaning, values[node])
        role, name, citation = node.data
        if role == "figure":
            meaning = figures[name].meaning if name in figures else ""
            return Explanation(role, name, citation, meaning, values[node])
        repeated = opened_by[node] is not parent
        below = () if repeated else tuple(build(part, node) for part in parts[node])
        return Explanation(
            role, name, citation, provisions[name].summary, values[node], below, repeated
        )

    return build(root, None)
