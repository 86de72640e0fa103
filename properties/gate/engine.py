"""In this project's own repository: the code that gives every rule its meaning.

A proof rests on that code, so it cannot show that an edit of it is harmless. Each revision's own
code evaluates the same rules on the same lives instead, which can only show that it is not.
"""

import ast
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from properties.gate.behaviour import Witness
from properties.gate.snapshot import RuleSet, run_in
from properties.settings import Settings
from statute.errors import InputError
from statute.ledger import Ledger, to_csv
from statute.logic.graph import dump, is_periodic

ENGINE = "engine"
SOURCES = (
    *(f"statute/logic/{name}.py" for name in ("calendar", "node", "simplify")),
    *(
        f"statute/evaluate/{name}.py"
        for name in ("kernel", "listing", "program", "scales", "single", "tables", "values")
    ),
)


def _code(path: Path) -> str:
    """Without comments, docstrings and layout."""
    try:
        tree = ast.parse(path.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return ""
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = ""
    return ast.unparse(tree)


def engine_fingerprint(tree: Path) -> str:
    return sha256("\0".join(_code(tree / name) for name in SOURCES).encode()).hexdigest()[:20]


def _lives(settings: Settings) -> list[Ledger]:
    from properties.checking.sampling import drawn
    from strategies import ledgers

    lives = sorted(
        [*settings.saved, *drawn(ledgers(), settings.examples, settings.seed)],
        key=lambda life: len(life.rows),
    )
    return [Ledger(str(number), life.rows) for number, life in enumerate(lives)]


def told_apart(
    then: Path, now: Path, working_tree: Path, rules: RuleSet, settings: Settings
) -> Witness | None:
    """The shortest life on which the two engines disagree, in a result or else in any provision.

    Its values are already JSON.
    """
    # Payments are as much work as all the rest, and use no operation of their own but `of_year`.
    nodes = {name: node for name, node in rules.provisions.items() if not is_periodic(node)}
    lives = _lives(settings)
    with TemporaryDirectory(prefix="statute-gate-") as scratch, suppress(InputError):
        file = Path(scratch, "lives.csv")
        file.write_text(to_csv(lives), encoding="utf-8")
        request = {"graph": dump([*nodes.values()]), "ledgers": str(file)}
        before, after = (
            run_in(tree, "evaluate", request, ENGINE, working_tree).answer for tree in (then, now)
        )
        for shown in (rules.results, nodes):
            for life, *sides in zip(lives, before, after, strict=False):
                pairs: dict[str, Any] = dict(zip(nodes, zip(*sides, strict=True), strict=True))
                if values := {n: (a, b) for n, (a, b) in pairs.items() if a != b and n in shown}:
                    return Witness(Ledger("witness", life.rows), values)
    return None
