"""A goal that follows from other proofs by logic and the arithmetic of real numbers alone."""

from collections.abc import Callable, Sequence
from functools import cache

from statute.logic import Truth
from statute.logic.monotone import never_negative
from statute.logic.node import Kind, Node
from statute.logic.simplify import choices
from statute.prove.kernel.proof import Proof, Unsat, check, proved
from statute.prove.kernel.session import Meter, Session
from statute.prove.kernel.terms import FALSE, TRUE, Script, negated, real

_OPERATORS = {"and": "and", "or": "or", "not": "not", "if": "ite", "add": "+", "mul": "*"}


def _is_an_atom(node: Node) -> bool:
    return node.op not in ("and", "or", "not")


def follows(
    goal: Truth,
    ruled_out: Sequence[tuple[Truth, Proof]],
    meter: Meter,
    is_opaque: Callable[[Node], bool] = _is_an_atom,
) -> Proof | None:
    """A proof if whatever meets the goal meets one of the goals that are `ruled_out`.

    All that reads days or months stands as an unknown, and so does each core node that `is_opaque`.
    By default that leaves only and, or and not.
    """
    script = Script()

    def unknown(node: Node) -> str:
        if node.kind is Kind.TRUTH:
            return script.fresh("Bool")
        name = script.fresh("Real")
        if values := choices(node):
            script.require(f"(or false {' '.join(f'(= {name} {real(v)})' for v in values)})")
        elif never_negative(node):
            script.require(f"(<= 0.0 {name})")
        return name

    @cache
    def term(node: Node) -> str:
        sort = "Bool" if node.kind is Kind.TRUTH else "Real"
        if node.op == "const":
            return real(node.data) if sort == "Real" else TRUE if node.data else FALSE
        if is_opaque(node):
            return unknown(node)
        if node.op == "le" and node.args[0].kind is Kind.NUMBER:
            return script.named(sort, f"(<= {term(node.args[0])} {term(node.args[1])})")
        if node.op in _OPERATORS:
            return script.named(sort, f"({_OPERATORS[node.op]} {' '.join(map(term, node.args))})")
        if node.op != "floor_div":
            return unknown(node)
        whole, (amount, divisor) = script.fresh("Real"), map(term, node.args)
        script.require(f"(<= (* {whole} {divisor}) {amount})")
        script.require(f"(< {amount} (* (+ {whole} 1.0) {divisor}))")
        return whole

    script.require(term(goal.node.core), *(negated(term(each.node.core)) for each, _ in ruled_out))
    if Session(script, meter, nonlinear=True).satisfiable():
        return None
    premises = [check(proof, each) for each, proof in ruled_out]
    return proved(
        goal, "algebra", premises, [Unsat("The claim fails, given other proofs.", script)]
    )
