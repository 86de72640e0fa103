"""A test with several limbs can be newly met only if one of its limbs is.

Each limb is a smaller goal, and the counts that one needs stay out of the others' proofs.
"""

from statute.logic import Months, Truth
from statute.logic.expr import gains
from statute.logic.graph import is_provision
from statute.logic.node import Kind, Node
from statute.prove.merge import conjuncts


def _limbs(met: Node, missed: Node) -> tuple[Node, ...]:
    if met.core is missed.core:
        return ()
    alike = met.op == missed.op and len(met.args) == len(missed.args)
    if alike and met.op == "not":
        return _limbs(missed.args[0], met.args[0])
    if alike and met.op in ("and", "or"):
        return tuple(each for pair in map(_limbs, met.args, missed.args) for each in pair)
    if met.core.op == missed.core.op == "le":
        (needed, more), (also_needed, fewer) = met.core.args, missed.core.args
        if needed is also_needed and more.op == fewer.op == "count":
            return (gains(Months(fewer.args[0]), Months(more.args[0])).node,)
    return ((Truth(met) - Truth(missed)).node,)


def limbs_newly_met(goal: Truth) -> list[Truth]:
    """Goals of which every ledger that meets this one meets some. Empty if it has no such form."""
    parts = conjuncts(goal.node)
    held = {part.data.name: part for part in parts if is_provision(part)}
    for denied in (part.args[0] for part in parts if part.op == "not"):
        if is_provision(denied) and denied.kind is Kind.TRUTH and denied.data.name in held:
            limbs = dict.fromkeys(_limbs(held[denied.data.name].args[0], denied.args[0]))
            if len(limbs) > 1:
                return [*map(Truth, limbs)]
    return []
