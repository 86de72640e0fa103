"""An encoder's script with one real life put in for its unknowns."""

import re
from fractions import Fraction

import z3

from statute.ledger import FACTS
from statute.prove.kernel.encode import Month
from tests.engines import naive

_DECLARED = re.compile(r"\(declare-(?:const|fun) (\w+) .*?(?: ; (.*))?$")


def literal(value, sort="Real"):
    if sort == "Bool":
        return "true" if value else "false"
    size = abs(Fraction(value))
    text = str(size) if sort == "Int" else f"(/ {size.numerator}.0 {size.denominator}.0)"
    return f"(- {text})" if value < 0 else text


def _lengths():
    common = [year for year in range(1900, 2300, 4) if naive.LENGTHS[(year - 1900) * 12 + 1] == 28]
    leap = " ".join(f"(not (= m {(year - 1900) * 12 + 1}))" for year in common)
    days = f"(ite (and (= (mod m 48) 1) {leap}) 29 28)"
    for month in (0, *range(2, 12)):
        days = f"(ite (= (mod m 12) {month}) {naive.LENGTHS[month]} {days})"
    return f"(define-fun length ((m Int)) Int {days})"


def _function(name, key, reading):
    kind = FACTS[key].kind
    value, sort = reading.fact(key, kind), "Int" if kind == "monthly" else "Bool"
    body = literal(0, sort)
    for switch in naive.switches(value):
        day = naive.day_at(switch, kind)
        month = naive.place(day, "months")
        since = (
            f"(<= {month * 40 + day.day} (+ (* 40 m) d))" if kind == "days" else f"(<= {month} m)"
        )
        now = value(switch) if kind == "monthly" else value[switch]
        body = f"(ite {since} {literal(now, sort)} {body})"
    return f"(define-fun {name} ((m Int){' (d Int)' * (kind == 'days')}) {sort} {body})"


def value_at(reading, node, day=None):
    value = reading(node)
    if node.kind == "monthly":
        return value(naive.place(day, "months"))
    return bool(value[naive.place(day, node.kind)]) if node.kind in naive.SIZE else value


class Pinned:
    """The ledger's facts and dates are given. So are the true values of summaries and counts.

    Everything else (latches, products, quotients) is left to the solver.
    """

    def __init__(self, encoder, reading):
        self.encoder, self.reading = encoder, reading
        self.given = {}
        self.expected = []

    def expect(self, node, day=None, symbolic=False):
        """That the node has its true value, on that day or in its month."""
        value = value_at(self.reading, node, day)
        if node.kind == "date":
            parts = zip(self.encoder.date(node), _pair(value), strict=True)
            claim = f"(and {' '.join(f'(= {term} {part})' for term, part in parts)})"
        else:
            sort = "Real" if node.kind in ("number", "monthly") else "Bool"
            term = self.encoder.term(node, *(self._point(day, symbolic) if day else ()))
            claim = f"(= {term} {literal(value, sort)})"
        self.expected.append((claim, node, day))

    def _point(self, day, symbolic):
        month, number = _pair(day)
        if not symbolic:
            return Month(month), number
        names = f"month{month}", f"day{number}"
        for name, value in zip(names, (month, number), strict=True):
            if name not in self.given:
                self.encoder.script.lines.append(f"(declare-const {name} Int)")
                self.given[name] = "Int", value
        return Month(names[0]), names[1]

    def _give_date(self, terms, day):
        for term, value in zip(terms, _pair(day), strict=True):
            if isinstance(term, str):
                self.given[term] = "Int", value
            else:
                assert term == value

    def _give_life(self):
        encoder, reading = self.encoder, self.reading
        for key, terms in encoder.fact_dates.items():
            self._give_date(terms, reading.fact(key, "date"))
        for node in encoder.summaries:
            if node.kind == "date":
                self._give_date(encoder.date(node), reading(node))
            else:
                sort = "Bool" if node.kind == "truth" else "Real"
                self.given[encoder.term(node)] = sort, reading(node)
        for node, name in getattr(encoder, "counts", {}).items():
            self.given[name] = "Real", int(reading(node).sum())

    def _text(self, *assertions):
        self._give_life()
        lines = []
        for line in self.encoder.script.lines:
            name, key = found.groups() if (found := _DECLARED.match(line)) else (None, None)
            if name in self.given:
                sort, value = self.given[name]
                line = f"(define-fun {name} () {sort} {literal(value, sort)})"
            elif name == "length":
                line = _lengths()
            elif key:
                line = _function(name, key, self.reading)
            lines.append(line)
        products = (f"(= {each.result} (* {each.a} {each.b}))" for each in self.encoder.products)
        whole = (f"(= {q} (to_real (to_int (/ {a} {b}))))" for a, b, q in self.encoder.quotients)
        return "\n".join([*lines, *(f"(assert {a})" for a in (*products, *whole, *assertions))])

    def _model(self, *assertions):
        context = z3.Context()
        steps = ["simplify", "propagate-values", "solve-eqs"] * 2
        solver = z3.Then(*steps, "smt", ctx=context).solver()
        solver.set(timeout=60_000)
        solver.from_string(self._text(*assertions))
        answer = solver.check()
        assert answer != z3.unknown, solver.reason_unknown()
        return solver.model() if answer == z3.sat else None

    def admits(self, *assertions):
        """The life, with every expected value, is a model."""
        return self._model(*(claim for claim, *_ in self.expected), *assertions) is not None

    def not_forced(self):
        """The expected values that a model escapes, once each latch is told its last switch."""
        claims = [claim for claim, *_ in self.expected]
        self.encoder.script.lines += [
            line
            for n, claim in enumerate(claims)
            for line in (f"(declare-const kept{n} Bool)", f"(assert (= kept{n} {claim}))")
        ]
        kept = " ".join(f"kept{n}" for n in range(len(claims)))
        model = self._model(f"(not (and true {kept}))", *self.last_switches())
        return [
            (node, day)
            for n, (_, node, day) in enumerate(self.expected if model else ())
            if z3.is_false(model.eval(z3.Bool(f"kept{n}", model.ctx), model_completion=True))
        ]

    def last_switches(self):
        """Says in which month each latch was really last switched, to spare a search."""
        for node, month, switched in self.encoder._latches:
            on, off = map(self.reading, node.args)
            switching, last = on | off, "(- 1)"
            now = month.term if isinstance(month.term, str) else literal(month.term, "Int")
            for index in naive.switches(switching):
                inside = now if switching[index] else index - 1
                last = f"(ite (<= {index} {now}) {inside} {last})"
            yield f"(= {switched} {last})"


def _pair(day):
    return naive.place(day, "months"), day.day
