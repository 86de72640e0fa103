"""What an amendment itself changed, apart from what follows from it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from inspect import getattr_static
from typing import Any, NamedTuple

from properties.comparisons import results, under_each
from statute.logic import Expr, Figure, Truth, Unit
from statute.logic.by_month import BY_MONTH
from statute.logic.expr import unequal, wrap
from statute.logic.figures import Value
from statute.logic.graph import is_provision, original_name, own_parts, substitute
from statute.logic.node import Kind, Node, walk
from statute.versions import Version

__all__ = ["Amendment", "Cause", "FigureChange", "Revaluation", "amendment_of"]


class Revaluation(NamedTuple):
    """With `born`, it is for births from that day on."""

    start: date
    old: Value
    new: Value
    born: date | None = None


class FigureChange(NamedTuple):
    """`steps` run from the first date on which the two versions have different values."""

    name: str
    citation: str
    unit: Unit
    steps: tuple[Revaluation, ...]
    birth: str


class RuleChange(NamedTuple):
    """`how` is abolished, new, narrowed, widened, added to, taken from or reworded.

    A rule `by_month` changes for the months from `since`, and for no earlier one.
    """

    name: str
    citation: str
    how: str
    since: date | None
    by_month: bool


@dataclass(frozen=True, eq=False)
class Cause:
    """A provision whose new wording, read with the old version's inputs, is another rule.

    `figures` are the changed figures that it reads. `results` are those that depend on it.
    `only_figures` says that its own text stands, and is for listing changes: it proves nothing.
    """

    name: str
    old: Expr
    new: Expr
    figures: tuple[FigureChange, ...]
    only_figures: bool
    results: tuple[str, ...]

    @property
    def changes(self) -> Truth:
        """True of the lives for which the new wording gives another value."""
        return unequal(self.old, self.new)

    @property
    def restates(self) -> set[str]:
        """The whole-life amounts that it reads month by month, and what it reads on a supposition."""
        return _copied(self.new.node)


class Amendment:
    """The step from one version to another.

    If every cause keeps its value for a life, so does every provision. The kernel checks that
    wherever it is relied on.
    """

    def __init__(self, old: Version, new: Version) -> None:
        self.old, self.new = old, new
        self.names = list({**new.provisions(), **old.provisions()})
        self._common = [name for name in new.provisions() if name in old.provisions()]
        wanted = set(results(old, new))
        self.results = [name for name in self.names if name in wanted]

    @cached_property
    def effective(self) -> date | None:
        """The earliest effective date of the steps from old to new, if new grew out of old."""
        lineage = [(each.__module__, each.__qualname__) for each in type(self.new).__mro__]
        start = type(self.old).__module__, type(self.old).__qualname__
        steps = type(self.new).__mro__[: lineage.index(start)] if start in lineage else ()
        return min(filter(None, (vars(step).get("effective") for step in steps)), default=None)

    @cached_property
    def figures(self) -> dict[str, FigureChange]:
        changes = {}
        for name, after in self.new.figures().items():
            before = self.old.figures().get(name, after)
            days = sorted({step.start for step in (*before.steps, *after.steps)})
            steps = [each for day in days for each in _revaluations(before, after, day)]
            while steps and steps[0].old == steps[0].new:
                del steps[0]
            if steps:
                changes[name] = FigureChange(
                    name, after.citation, after.unit, tuple(steps), after.birth
                )
        return changes

    @cached_property
    def inputs(self) -> dict[str, list[str]]:
        """The provisions that each refers to, in either version."""
        return {
            name: list(
                dict.fromkeys(
                    node.data.name
                    for law in (self.new, self.old)
                    if name in law.provisions()
                    for node in _references(law, name)
                )
            )
            for name in self.names
        }

    def flow(self, names: Collection[str]) -> dict[str, int]:
        """The provisions that depend on these, each with its distance from them."""
        distance = dict.fromkeys(names, 0)
        for step in range(1, len(self.names)):
            reached = distance.keys()
            users = [n for n, own in self.inputs.items() if n not in reached and reached & own]
            if not users:
                break
            distance |= dict.fromkeys(users, step)
        return distance

    @cached_property
    def causes(self) -> list[Cause]:
        as_old = {self.new[name].node: self.old[name].node for name in self._common}
        causes = []
        for name in self.names:
            # A new step on the way is read as part of the provisions that use it.
            if name in self._common or name in self.results:
                before, after = under_each(self.old, self.new, name)
                local = _rewired(after.node, as_old)
                if before.node.core not in (local.core, after.node.core):
                    causes.append(self._cause(name, before, wrap(local)))
        return causes

    @cached_property
    def rules(self) -> list[RuleChange]:
        """Not those that only read a changed figure, nor the new steps on the way to one that is."""
        changes = []
        for name in (cause.name for cause in self.causes if not cause.only_figures):
            before, after = self.old.provisions().get(name), self.new.provisions().get(name)
            since = after.effective if after and after is not before else None
            by_month = under_each(self.old, self.new, name)[0].kind in (Kind.MONTHS, Kind.MONTHLY)
            citation = (after or self.old.provisions()[name]).citation
            changes.append(RuleChange(name, citation, self._how(name), since, by_month))
        return changes

    def _how(self, name: str) -> str:
        """By the form of the new wording alone."""
        old, new = self.old, self.new
        wording = new.provisions().get(name)
        if wording is None or wording.rule(new).node.core is new[name].nothing().node.core:
            return "abolished"
        if name not in old.provisions() or old[name].node.core is old[name].nothing().node.core:
            return "new"
        if wording.amends is None or wording is old.provisions()[name]:
            return "reworded"
        earlier, node = wording.amends.__get__(new, type(new)).node, wording.rule(new).node
        operation, last = node.op, node
        while node is not earlier and node.op == operation and node.args:
            node = node.args[0]
        if node is not earlier or last is earlier:
            return "reworded"
        if operation == "add" and last.args[1].op == "mul" and last.args[1].args[1].core.data == -1:
            return "taken from"
        return {"and": "narrowed", "or": "widened", "add": "added to"}.get(operation, "reworded")

    def _cause(self, name: str, before: Expr, after: Expr) -> Cause:
        read = self._attributes_read(name)
        figures = tuple(change for figure, change in self.figures.items() if figure in read)
        same_text = self.old.provisions().get(name) is self.new.provisions().get(name)
        # A Python draft can also replace a helper method that the text calls.
        explained = bool(figures or _copied(after.node))
        only_figures = same_text and explained and not any(map(self._is_replaced_helper, read))
        reached = tuple(each for each in self.flow([name]) if each in self.results)
        figures = () if before.node.core.op == "const" else figures
        return Cause(name, before, after, figures, only_figures, reached)

    def _is_replaced_helper(self, attribute: str) -> bool:
        if attribute in self.names or attribute in self.new.figures() or attribute == "effective":
            return False
        before, after = (getattr_static(type(e), attribute, None) for e in (self.old, self.new))
        return before is not after

    def _attributes_read(self, name: str) -> set[str]:
        """By running the rule, since a count or an age leaves no figure's name in the graph."""
        read: set[str] = set()

        def noting(law: Version, attribute: str) -> Any:
            read.add(attribute)
            return object.__getattribute__(law, attribute)

        watched: Version = object.__new__(type("", (type(self.new),), {"__getattribute__": noting}))
        vars(watched).update(vars(self.new))
        wording = self.new.provisions().get(name)
        while wording:
            wording.rule(watched)
            wording = wording.amends
        if name in self.new.provisions():
            read |= _labels(self.new[name].node, "figure")
        return {each for each in read if not each.startswith("__")}

    def without(self, names: Collection[str], result: str) -> Expr:
        """A result under the new version, had these provisions kept their old wording."""
        built: dict[str, Node] = {}

        def build(name: str) -> Node:
            if name not in built:
                kept = name in self.old.provisions() and (name in names or name not in self._common)
                law = self.old if kept else self.new
                # Set first: the two wordings may depend on each other in opposite ways.
                node = built[name] = law[name].node
                inputs = {part: build(part.data.name) for part in _references(law, name)}
                built[name] = substitute(node, inputs)
            return built[name]

        return wrap(build(result))


@lru_cache(maxsize=4)
def amendment_of(old: Version, new: Version) -> Amendment:
    """The parts of one diff share it, and so work out its causes once."""
    return Amendment(old, new)


def _revaluations(before: Figure[Any], after: Figure[Any], day: date) -> list[Revaluation]:
    old, new = before.step_on(day), after.step_on(day)
    births = sorted({each.born for each in (*old.cohorts, *new.cohorts)})
    steps = [Revaluation(day, old.value, new.value)]
    steps += [Revaluation(day, old.for_birth(born), new.for_birth(born), born) for born in births]
    return [each for each in steps if each.old != each.new] if births else steps


def _labels(provision: Node, role: str) -> set[str]:
    parts = own_parts(provision) if is_provision(provision) else []
    return {part.data.name for part in parts if part.op == "label" and part.data.role == role}


def _copied(provision: Node) -> set[str]:
    restated = (name for name in _labels(provision, "provision") if original_name(name) != name)
    return _labels(provision, BY_MONTH) | set(map(original_name, restated))


def _references(law: Version, name: str) -> list[Node]:
    """An inherited wording, even of another provision, is read as part of this one."""
    others = set(law.provisions()) - {name}

    def refers(node: Node) -> bool:
        return is_provision(node) and node.data.name in others and node is law[node.data.name].node

    return [node for node in walk([law[name].node], stop=refers) if refers(node)]


def _rewired(provision: Node, inputs: Mapping[Node, Node]) -> Node:
    return substitute(provision, {a: b for a, b in inputs.items() if a is not provision})
