"""Every kind of month that a life can have, as seen by a few sets, and where each can lie.

They are listed on a sketch of a month, which is quick. The real encoding then adds any that this
lacks, and so proves that there is no other.
"""

from collections.abc import Sequence

from statute.logic.node import Node
from statute.prove.kernel.encode import Encoder, Month
from statute.prove.kernel.session import Meter, Session, Undecided
from statute.prove.kernel.terms import Script, negated

MOST_KINDS = 60
# Each model adds a kind or widens one, and reading it is work that no `rlimit` counts.
MOST_MODELS = 400

# Whether a kind of month is in each of the sets.
Vector = tuple[bool, ...]
# Whether the months lie within each of some landmarks, or outside it.
Window = dict[Node, bool]


class Kinds:
    """`windows` is by the sets that have the month.

    A landmark is an edge, or a truth of the whole life as a set of months.
    """

    def __init__(
        self, sets: Sequence[Node], landmarks: Sequence[Node], meter: Meter, sketch: Encoder
    ) -> None:
        self._sets, self._landmarks, self._meter = sets, landmarks, meter
        self.windows: dict[Vector, Window] = {}
        self._complete(sketch, sketch.fresh_month())

    def proved(self) -> Script | None:
        """A script that is unsat because there is no other. None if the list had to grow."""
        listed, encoder = dict(self.windows), Encoder()
        self._complete(encoder, encoder.fresh_month())
        return encoder.script if self.windows == listed else None

    def _complete(self, encoder: Encoder, month: Month) -> None:
        script = encoder.script
        members = [encoder.term(node, month) for node in self._sets]
        sides = {node: encoder.term(node, month) for node in self._landmarks}
        encoder.settle_latches()

        def rule_out(kind: Vector) -> None:
            window = self.windows[kind]
            terms = [*members, *(sides[node] for node in window)]
            script.require(negated(script.all_as(terms, [*kind, *window.values()])))

        for kind in self.windows:
            rule_out(kind)
        session = Session(script, self._meter)
        for _ in range(MOST_MODELS):
            if not session.satisfiable():
                return
            values = session.values([*members, *sides.values()])
            kind = tuple(values[: len(members)])
            seen = dict(zip(sides, values[len(members) :], strict=True))
            window = self.windows.get(kind, seen)
            self.windows[kind] = {node: side for node, side in window.items() if side == seen[node]}
            if len(self.windows) > MOST_KINDS:
                break
            rule_out(kind)
        raise Undecided("there are too many kinds of month", "月の種類が多すぎます")
