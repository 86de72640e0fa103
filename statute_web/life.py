"""Why one life has its result: the rules under it, before and after."""

from collections import deque
from typing import NamedTuple, cast

from statute.evaluate.explain import Explanation, explain
from statute.language import say
from statute.ledger import Ledger
from statute.logic.figures import Value
from statute.versions import Version
from statute_cli.japanese.meanings import meaning, source_text
from statute_cli.views.figure_words import value_with_unit
from statute_cli.views.person import shown
from statute_web.contents import first_article

MOST_GROUNDS = 40


class Ground(NamedTuple):
    """A provision, figure or fact, with its value for the life under each version."""

    role: str
    name: str
    citation: str
    article: str
    meaning: str
    old: str
    new: str


def _values(law: Version, found: list[Explanation]) -> str:
    """Of one name. A figure's values are in the order of their dates."""
    if not found:
        return "-"
    first = found[0]
    if first.role != "figure":
        return shown(first.name, first.value)
    figure = law.figures()[first.name]
    dated = [step.value for step in figure.steps]
    values = sorted(
        (cast(Value, each.value) for each in found),
        key=lambda value: dated.index(value) if value in dated else len(dated),
    )
    return say(", then ", "、のち").join(value_with_unit(figure.unit, each) for each in values)


def _nearest_first(root: Explanation) -> dict[str, list[Explanation]]:
    """By name. A figure is there once for each of its dated values."""
    found, waiting = dict[str, list[Explanation]](), deque([root])
    while waiting:
        each = waiting.popleft()
        known = found.setdefault(each.name, [])
        if not known or (each.role == "figure" and all(e.value != each.value for e in known)):
            known.append(each)
        waiting += each.parts
    return found


def grounds(old: Version, new: Version, life: Ledger, result: str) -> tuple[list[Ground], ...]:
    """All under the result that the draft changes for this life, and all that it reads directly."""
    roots = [
        explain(law, life, result) if result in law.provisions() else None for law in (old, new)
    ]
    before, after = (_nearest_first(root) if root else {} for root in roots)

    def ground(name: str) -> Ground:
        each = (after.get(name) or before[name])[0]
        was, now = _values(old, before.get(name, [])), _values(new, after.get(name, []))
        figure = new.figures().get(name) if each.role == "figure" else None
        citation = source_text(figure.citation if figure else each.citation)
        words = meaning(each.role, name, each.summary)
        return Ground(each.role, name, citation, first_article(citation), words, was, now)

    every = {name: ground(name) for name in after | before}
    changed = [each for each in every.values() if each.old != each.new and each.role != "fact"]
    parts = [part for root in roots if root for part in root.parts]
    direct = dict.fromkeys(part.name for part in parts if part.role != "fact" or part.value)
    return changed[:MOST_GROUNDS], [every[name] for name in (result, *direct)]
