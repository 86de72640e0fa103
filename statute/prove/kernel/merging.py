"""Rules that let one wording of a provision stand for another."""

from datetime import date

from statute.logic import Truth
from statute.logic.expr import gains, unequal, wrap
from statute.logic.graph import make
from statute.logic.horizon import as_before, differs_before
from statute.logic.node import Node, walk
from statute.prove.kernel.proof import Lemmas, Proof, Reduction, check, reduced
from statute.prove.kernel.reduce import check_conjuncts


class Merging:
    """Where two rules are proved equal, both sides of a goal can share one.

    Then whatever follows from them is the same by identity. They need be equal only for the ledgers
    that meet `assumed`, which the goal must state.
    """

    def __init__(self, goal: Truth, assumed: Truth) -> None:
        check_conjuncts(goal, assumed)
        self._goal, self._assumed = goal, assumed
        self._merged: dict[Node, Node] = {}
        self._rewritten: dict[Node, Node] = {}
        self._proofs: list[Proof] = []

    def rewritten(self, root: Node) -> Node:
        """The rule, reading one of each pair that is merged so far."""
        done = self._rewritten
        for node in walk([root], stop=done.__contains__):
            if node not in done:
                args = tuple([done[arg] for arg in node.args])
                same = args == node.args
                done[node] = node if same else make(node.op, node.kind, *args, data=node.data)
        return done[root]

    def difference(self, kept: Node, other: Node) -> Truth:
        """What must be ruled out before the two can be merged."""
        return self._assumed & unequal(wrap(self.rewritten(kept)), wrap(self.rewritten(other)))

    def merge(self, kept: Node, other: Node, proof: Proof) -> None:
        self._proofs.append(check(proof, self.difference(kept, other)))
        self._replace(other, kept)

    def _replace(self, other: Node, kept: Node) -> None:
        self._merged[other] = self.rewritten(kept)
        self._rewritten = dict(self._merged)

    def merge_if_known(self, kept: Node, other: Node, lemmas: Lemmas) -> None:
        """Merges them if lemmas say that neither ever exceeds the other."""
        one = lemmas.about(gains(wrap(kept), wrap(other)).node)
        converse = lemmas.about(gains(wrap(other), wrap(kept)).node)
        if one and converse:
            self._proofs += [one, converse]
            self._replace(other, kept)

    def reduction(self) -> Reduction | None:
        """None if nothing was merged."""
        if not self._proofs:
            return None
        rest = Truth(self.rewritten(self._goal.node))
        if self._assumed.node.core.op != "const":
            rest &= self._assumed
        return reduced(self._goal, "merging", [rest], self._proofs)


class Agreements:
    """The pairs of provisions that are proved to agree before a day (`logic/horizon.py`)."""

    def __init__(self, day: date) -> None:
        self.day = day
        self.old_by_new: dict[Node, Node] = {}
        self.proofs: list[Proof] = []

    def difference(self, old: Node, new: Node) -> Truth:
        return differs_before(wrap(old), wrap(new), self.day)

    def reduction(self, old: Node, new: Node) -> Reduction:
        """Their difference, without what matters only later and with the old inputs that agree."""
        early = (as_before(side, self.day, self.old_by_new) for side in (old, new))
        return reduced(
            self.difference(old, new), "before a date", [self.difference(*early)], self.proofs
        )

    def add(self, old: Node, new: Node, proof: Proof) -> None:
        self.proofs.append(check(proof, self.difference(old, new)))
        self.old_by_new[new] = old
