"""Facts about products, rounding and month lengths, given to the solver as it needs them."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import ceil, floor

from statute.logic.calendar import MONTH_LENGTH, MONTHS
from statute.prove.kernel.encode import Encoder, Product
from statute.prove.kernel.session import Session
from statute.prove.kernel.terms import real

# Fractions ruled out one by one before a quotient is declared whole.
SPLITS = 6
# Decimal places of a tangent point. A model's own fractions would grow with every round.
MOST_PLACES = 12


def _touching(a: Fraction, b: Fraction, result: Fraction) -> tuple[Fraction, Fraction]:
    """A short point whose tangents still rule out `result`, if there is one. Any point is sound."""
    for places in range(MOST_PLACES + 1):
        a0, b0 = (Fraction(round(each * 10**places), 10**places) for each in (a, b))
        plane, side = b0 * a + a0 * b - a0 * b0, (a - a0) * (b - b0)
        rules_out = (side >= 0 and result < plane) or (side <= 0 and result > plane)
        if rules_out and 4 * abs(side) <= abs(result - a * b):
            break
    return a0, b0


class Arithmetic:
    """Keeps a query linear: a product of two unknowns is a constant bounded by tangent planes."""

    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder
        self._script = encoder.script
        self._products: list[Product] = []
        self._related: set[object] = set()
        self._splits: Counter[str] = Counter()

    def _new(self, key: object) -> bool:
        new = key not in self._related
        self._related.add(key)
        return new

    def relate_new(self) -> None:
        script = self._script
        for product in filter(self._new, self._encoder.products):
            self._products.append(product)
            self._tangent(product, Fraction(0), Fraction(0))
            self._tangent(product, Fraction(0), Fraction(1))
        for one, other in filter(self._new, combinations(self._encoder.products, 2)):
            for x, y in ((one, other), (other, one)):
                ordered = f"(and (<= 0.0 {x.a} {y.a}) (<= 0.0 {x.b} {y.b}))"
                script.implies(ordered, f"(<= {x.result} {y.result})")
            # With one factor in common, the difference of two products is itself a product.
            gap = f"(- {one.result} {other.result})"
            for a, b, other_a, other_b in ((*one[:2], *other[:2]), (*one[1::-1], *other[1::-1])):
                self._products.append(Product(f"(- {a} {other_a})", b, gap, f"(= {b} {other_b})"))
                self._tangent(self._products[-1], Fraction(0), Fraction(0))
        for pair in filter(self._new, combinations(self._encoder.quotients, 2)):
            for (a, b, whole), (other_a, other_b, other_whole) in (pair, pair[::-1]):
                script.implies(
                    f"(and (= {b} {other_b}) (<= {a} {other_a}))", f"(<= {whole} {other_whole})"
                )

    def _tangent(self, product: Product, a0: Fraction, b0: Fraction) -> None:
        """(a - a0)(b - b0) has the sign of its factors."""
        a, b, result, guard = product
        plane = f"(+ (* {real(b0)} {a}) (* {real(a0)} {b}) {real(-a0 * b0)})"
        for a_side in ("<=", ">="):
            for b_side in ("<=", ">="):
                where = f"(and {guard} ({a_side} {a} {real(a0)}) ({b_side} {b} {real(b0)}))"
                self._script.implies(
                    where, f"({'>=' if a_side == b_side else '<='} {result} {plane})"
                )

    def refine(self, session: Session, whole: bool = False, lengths: bool = False) -> bool:
        """Rules out the last model if its products or roundings are wrong.

        Declaring a quotient `whole`, or giving months their true `lengths`, slows later checks.
        """
        months = list(self._encoder.lengths.items()) if lengths else []
        quotients = [quotient for _, _, quotient in self._encoder.quotients]
        asked = [term for each in (*months, *self._products, quotients) for term in each]
        seen = dict(zip(asked, session.values(asked), strict=True))
        wrong_months = [
            month
            for month, days in months
            if 0 <= seen[month] < MONTHS and MONTH_LENGTH[seen[month]] != seen[days]
        ]
        wrong_products = [
            each
            for each in self._products
            if seen[each.guard] and seen[each.a] * seen[each.b] != seen[each.result]
        ]
        fractional = [
            each
            for each in quotients
            if seen[each].denominator != 1 and (whole or self._splits[each] < SPLITS)
        ]
        for quotient in fractional:
            self._make_whole(quotient, seen[quotient], at_once=whole)
        for product in wrong_products:
            self._tangent(product, *_touching(*(seen[term] for term in product[:3])))
        for month in wrong_months if not wrong_products else ():
            self._encoder.exact_length(month)
        return bool(wrong_months or wrong_products or fractional)

    def _make_whole(self, quotient: str, value: Fraction, at_once: bool) -> None:
        self._splits[quotient] += 1
        if self._splits[quotient] <= SPLITS and not at_once:
            self._script.require(
                f"(or (<= {quotient} {real(floor(value))}) (>= {quotient} {real(ceil(value))}))"
            )
        else:
            self._script.require(f"(= {quotient} (to_real {self._script.fresh('Int', 'q')}))")
