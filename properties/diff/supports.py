"""Which comparisons rest on which.

A pension's amount, its months and its yearly rate all turn on one truth, such as that the right
arises. Proved once, that spares each of them most of its own proof.
"""

from collections import Counter
from collections.abc import Collection
from functools import lru_cache

from statute.logic.by_month import BY_MONTH
from statute.logic.graph import is_provision, own_parts, wording_digest
from statute.logic.node import Kind, Node, walk
from statute.prove.kernel.reduce import conjuncts
from statute.versions import Version

RIGHT = "老齢基礎年金受給権発生日"
# What a premium reads that rests on counts of months.
WAIVERS = ("免除の事由となる障害の受給権", "任意加入の上限に達した")


def _changed(old: Version, new: Version) -> set[str]:
    common = old.provisions().keys() & new.provisions().keys()
    return {name for name in common if old[name].node.core is not new[name].node.core}


def changed_waivers(old: Version, new: Version) -> set[str]:
    return _changed(old, new).intersection(WAIVERS)


def _inputs(law: Version, name: str) -> set[str]:
    labels = (part for part in own_parts(law[name].node) if part.op == "label")
    return {p.data.name for p in labels if is_provision(p) or p.data.role == BY_MONTH} - {name}


def conditions(old: Version, new: Version, names: Collection[str]) -> dict[str, set[str]]:
    """For each right among these: the tests, dates and periods that it reads, if they differ.

    Once it is known which way those move, the right follows without a count of months.
    """
    changed, amounts = _changed(old, new), (Kind.NUMBER, Kind.MONTHLY)
    return {
        name: {each for each in _inputs(new, name) & changed if new[each].kind not in amounts}
        for name in changed.intersection(names)
        if new[name].kind in (Kind.TRUTH, Kind.DATE)
    }


def supports(old: Version, new: Version, asked: Collection[str]) -> dict[str, set[str]]:
    """For each provision asked about: the truths that it shares with another, and for a yearly
    rate also its months and its whole-life amount."""
    changed = _changed(old, new)

    def inputs(name: str) -> set[str]:
        return _inputs(new, name) & changed

    def root(truth: str) -> str:
        """A truth that differs only through one other is asked as that one, which is smaller."""
        below = [*inputs(truth)]
        alike = wording_digest(old[truth].node) == wording_digest(new[truth].node)
        only = (
            alike and len(below) == 1 and new[below[0]].node in conjuncts(new[truth].node.args[0])
        )
        return root(below[0]) if only else truth

    def truths(name: str) -> set[str]:
        steps = (
            each for each in inputs(name) if each not in asked and new[each].kind is Kind.MONTHS
        )
        read = inputs(name).union(*map(inputs, steps))
        return {root(n) for n in read if new[n].kind is Kind.TRUTH}

    own = {name: truths(name) for name in changed.intersection(asked)}
    shared = {
        n for n, uses in Counter(n for each in own.values() for n in each).items() if uses > 1
    }

    def paid_by(name: str) -> set[str]:
        parts = inputs(name) if new[name].kind is Kind.MONTHLY else ()
        return {each for each in parts if each in asked or new[each].kind is Kind.MONTHS}

    return {name: each & shared | paid_by(name) for name, each in own.items()}


@lru_cache(maxsize=512)
def _beneath(provision: Node) -> dict[str, Node]:
    read = (node for node in walk([provision]) if is_provision(node))
    return {node.data.name: node for node in read if node.data.name != provision.data.name}


def among_beneath(law: Version, names: Collection[str], among: set[str]) -> dict[str, set[str]]:
    """For each of these provisions, which of some others it reads, however remotely."""
    own = law.provisions().keys() & names
    return {name: among & _beneath(law[name].node).keys() for name in own}


def rights_beneath(law: Version, names: Collection[str]) -> dict[str, set[str]]:
    """For each of these provisions: those of them that it reads and that decide the old-age right.

    Nearly every result reads that right, and is quick to prove once the way it moves is known.
    """

    def completes_a_count(node: Node) -> bool:
        return node.kind is Kind.DAYS and any(part.op == "nth" for part in own_parts(node))

    counts = (name for name, node in _beneath(law[RIGHT].node).items() if completes_a_count(node))
    return among_beneath(law, names, {RIGHT, *counts} & {*names})
