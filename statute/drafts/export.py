"""One revision's rules as JSON: `python -m statute.drafts.export REQUEST ANSWER`.

The gate of every later release runs this module of this one. Keep format 1 as it is.

REQUEST is {"format": 1, "year": 2026, "language": "en", "versions": true, "drafts": [path, ...]}.
ANSWER is {"format": 1, "graph": ..., "rules": {name: entry}}. An entry is {"fingerprint",
"provisions": {name: index of its root in the graph}, "listed", "final"}, or {"error": [place,
cause, remedy]}.
"""

import json
import sys
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import Any

from statute.drafts.loading import load_version
from statute.errors import InputError
from statute.language import set_language
from statute.logic import Number
from statute.logic.graph import dump, is_provision, own_parts
from statute.logic.node import Node
from statute.versions import VERSIONS
from statute.versions.published import RATES

FORMAT = 1
# Versions are compared at one price year, so the other years' rates are compared on their own.
PUBLISHED = "published_rates"


def final_provisions(nodes: Mapping[str, Node]) -> list[str]:
    """Those that no other provision reads: results, whether or not they are listed."""
    read = {
        part.data.name
        for name, node in nodes.items()
        if is_provision(node)
        for part in own_parts(node)
        if is_provision(part) and part.data.name != name
    }
    return [name for name in nodes if name not in read]


def export(request: Mapping[str, Any]) -> dict[str, Any]:
    roots: list[Node] = []

    def entry(nodes: Mapping[str, Node], listed: list[str]) -> dict[str, Any]:
        final = final_provisions(nodes)
        results = [[name, nodes[name].core.digest.hex()] for name in sorted({*listed, *final})]
        positions = {name: len(roots) + index for index, name in enumerate(nodes)}
        roots.extend(nodes.values())
        fingerprint = sha256(json.dumps(results).encode()).hexdigest()[:20]
        return {
            "fingerprint": fingerprint,
            "provisions": positions,
            "listed": listed,
            "final": final,
        }

    rules = {}
    for name in [*(VERSIONS if request["versions"] else ()), *request["drafts"]]:
        try:
            law = load_version(name, request["year"])
            rules[name] = entry({each: law[each].node for each in law.provisions()}, law.listed())
        except InputError as error:
            rules[name] = {"error": [error.place, error.cause, error.remedy]}
    if request["versions"]:
        rates = {
            f"{year} {field}": Number.of(rate).node
            for year, published in RATES.items()
            for field, rate in published._asdict().items()
        }
        rules[PUBLISHED] = entry(rates, [])
    return {"format": FORMAT, "graph": dump(roots), "rules": rules}


if __name__ == "__main__":
    asked = json.loads(Path(sys.argv[1]).read_bytes())
    set_language(asked["language"])
    Path(sys.argv[2]).write_text(json.dumps(export(asked)), encoding="ascii")
