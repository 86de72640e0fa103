"""One revision's rules as JSON: `python -m statute.drafts.export REQUEST ANSWER`.

The gate of every later release runs this module of this one. Keep format 1 as it is.

REQUEST is {"format": 1, "year": 2026, "language": "en", "versions": true, "drafts": [path, ...]}.
ANSWER is {"format": 1, "graph": ..., "rules": {name: entry}}. An entry is {"fingerprint",
"provisions": {name: index of its root in the graph}, "listed", "final"}, or {"error": [place,
cause, remedy]}. An entry may also have "results", further names to compare, and "any_year", the
provisions once more as `any_year.py` builds them.
"""

import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from hashlib import sha256
from pathlib import Path
from typing import Any

from statute.drafts.any_year import in_any_year
from statute.drafts.loading import base_of, load_version
from statute.errors import InputError
from statute.language import set_language
from statute.logic import Number
from statute.logic.graph import dump, is_provision, own_parts
from statute.logic.node import Node
from statute.versions import MONEY, VERSIONS, Version
from statute.versions.published import RATES

FORMAT = 1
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


def _nodes(law: Version) -> dict[str, Node]:
    return {name: law[name].node for name in law.provisions()}


def results_of(law: Version) -> set[str]:
    """A result of the base stays one, whatever the draft unlists or builds on it."""
    base = base_of(law)
    own = {*law.listed(), *final_provisions(_nodes(law)), *MONEY}
    return (own | (results_of(base) if base else set())) & law.provisions().keys()


@contextmanager
def _own_modules() -> Iterator[None]:
    """Two drafts may each have a helper of one name, and neither may get the other's."""
    known, path = set(sys.modules), list(sys.path)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        sys.path[:] = path
        for name in set(sys.modules) - known:
            file = Path(getattr(sys.modules[name], "__file__", None) or os.sep)
            installed = name.startswith("statute.") or "site-packages" in file.parts
            if file.resolve().is_relative_to(Path.cwd().resolve()) and not installed:
                del sys.modules[name]


def export(request: Mapping[str, Any]) -> dict[str, Any]:
    roots: list[Node] = []

    def placed(nodes: Mapping[str, Node]) -> dict[str, int]:
        roots.extend(nodes.values())
        return {name: len(roots) - len(nodes) + index for index, name in enumerate(nodes)}

    def entry(
        nodes: Mapping[str, Node],
        listed: list[str],
        results: set[str],
        any_year: Mapping[str, Node],
    ) -> dict[str, Any]:
        content = [
            [name, name in listed, any_year[name].core.digest.hex()] for name in sorted(results)
        ]
        return {
            "fingerprint": sha256(json.dumps(content).encode()).hexdigest()[:20],
            "provisions": placed(nodes),
            "listed": listed,
            "final": final_provisions(nodes),
            "results": sorted(results),
            "any_year": placed(any_year),
        }

    rules = {}
    for name in [*(VERSIONS if request["versions"] else ()), *request["drafts"]]:
        try:
            with _own_modules():
                law = load_version(name, request["year"])
                rules[name] = entry(_nodes(law), law.listed(), results_of(law), in_any_year(law))
        except InputError as error:
            rules[name] = {"error": [error.place, error.cause, error.remedy]}
    if request["versions"]:
        rates = {
            f"{year} {field}": Number.of(rate).node
            for year, published in RATES.items()
            for field, rate in published._asdict().items()
        }
        rules[PUBLISHED] = entry(rates, [], set(rates), rates)
    return {"format": FORMAT, "graph": dump(roots), "rules": rules}


if __name__ == "__main__":
    asked = json.loads(Path(sys.argv[1]).read_bytes())
    set_language(asked["language"])
    Path(sys.argv[2]).write_text(json.dumps(export(asked)), encoding="ascii")
