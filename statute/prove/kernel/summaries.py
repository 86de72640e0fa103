"""What ranges over a whole life, reduced to counts of months.

"Some month", "the first day", "the month in which a count reaches n" and the rest each become
arithmetic on counts of sets that are cut at a symbolic date. `counts.py` relates the counts.
"""

from statute.logic import Date, Days, Monthly, Months, Number
from statute.logic.calendar import MONTHS
from statute.logic.node import Kind, Node, constant
from statute.prove.kernel.cuts import NO_CUTS, CutEncoder, Cuts
from statute.prove.kernel.encode import TIMED, Day, Month, reads_facts, timed_parts
from statute.prove.kernel.terms import negated, plus, real

_INTERVAL_OPS = {"and", "or", "not", "since", "when", "const"}


class LifeEncoder(CutEncoder):
    """The claim itself: dates, counts and amounts of one unknown life."""

    def __init__(self, cuts: Cuts = NO_CUTS) -> None:
        super().__init__(cuts)
        self.counts: dict[Node, str] = {}
        # Summaries whose tie to counts is held back until the proof turns out to need it.
        self.untied: list[Node] = []
        self._defined = 0
        self._fractional: list[str] = []

    def count(self, months: Months) -> str:
        """Not yet known to be whole, since few proofs need that and it slows every check."""
        node = months.node.core
        if node.op == "const":
            return real(MONTHS if node.data else 0)
        if (size := self._size_from_a_date(node)) is not None:
            return f"(to_real {size})"
        if node not in self.counts:
            count = self.counts[node] = self.script.fresh("Real", "c")
            self._fractional.append(count)
            self.script.require(f"(<= 0.0 {count})", f"(<= {count} {real(MONTHS)})")
        return self.counts[node]

    def make_counts_whole(self) -> bool:
        counts, self._fractional = self._fractional, []
        self.script.require(*(f"(= {c} (to_real {self.script.fresh('Int', 'n')}))" for c in counts))
        return bool(counts)

    def _size_from_a_date(self, node: Node) -> str | None:
        """Of the months from a date on, moved or not. What is moved off the calendar is lost."""
        by, onward = (node.data, node.args[0]) if node.op == "shift" else (0, node)
        if onward.op != "since":
            return None
        script, date = self.script, self.date(onward.args[0])
        if not by:
            return f"(- {MONTHS} {date.month})"
        first, end = plus(date.month, by), MONTHS + min(by, 0)
        first = script.pick_int(script.le(first, 0), 0, first)
        return script.pick("Int", script.lt(first, end), f"(- {end} {first})", "0")

    def holds(self, node: Node, point: Day) -> str:
        return self.script.all(
            self.in_calendar(point.month), self.term(node, Month(point.month), point.day)
        )

    def define_new(self) -> None:
        """Gives every new summary the part of its meaning that needs no lemma."""
        while self._defined < len(self.summaries):
            self._defined += 1
            self._define(self.summaries[self._defined - 1])
            if self._defined == len(self.summaries):
                self.settle_latches()
        self.settle_latches()

    def _define(self, node: Node) -> None:
        script, subject = self.script, node.args[0]
        if node.op == "count":
            script.require(f"(= {self.term(node)} {self.count(Months(subject))})")
            return
        if node.op == "holds":
            script.require(f"(= {self.term(node)} {self.holds(subject, self.date(node.args[1]))})")
        elif node.op == "value_at":
            date = self.date(node.args[1])
            value = script.pick(
                "Real", self.comes(date), self.term(subject, Month(date.month)), "0.0"
            )
            script.require(f"(= {self.term(node)} {value})")
        elif node.op == "first":
            first = self.date(node)
            script.implies(self.comes(first), self.holds(subject, first))
            cuts = [part for part in timed_parts([subject]) if part.kind is Kind.DATE]
            if _is_intervals(subject):
                # Such a set can only begin on one of its own dates.
                for cut in map(self.date, [constant(Kind.DATE, 0), *cuts]):
                    script.implies(self.holds(subject, cut), self.not_after(first, cut))
                return
        if node.op not in ("holds", "value_at") or reads_facts(subject):
            self.untied.append(node)

    def tie(self, node: Node) -> None:
        """Says in counts what a summary means."""
        self.untied.remove(node)
        script, subject = self.script, node.args[0]

        def some(points: Days | Months) -> str:
            months = points.on_any_day if isinstance(points, Days) else points
            count = self.count(months)
            script.require(f"(or (<= {count} 0.0) (<= 1.0 {count}))")
            return f"(<= 1.0 {count})"

        if node.op == "exists":
            points = Days(subject) if subject.kind is Kind.DAYS else Months(subject)
            script.require(f"(= {self.term(node)} {some(points)})")
        elif node.op == "holds":
            on_that_day = some(Days(subject) & Days.only(Date(node.args[1])))
            script.require(f"(= {self.term(node)} {on_that_day})")
        elif node.op == "value_at":
            date = Date(node.args[1])
            agrees = Months.only(date) & (Monthly(subject) == Number(node))
            script.implies(self.comes(self.date(date.node)), some(agrees))
        elif node.op == "first":
            script.require(negated(some(Days(subject) & Days.until(Date(node)))))
            script.implies(self.comes(self.date(node)), some(Days(subject) & Days.only(Date(node))))
        else:
            self._tie_month(node, Months(subject))

    def _tie_month(self, node: Node, months: Months) -> None:
        script, comes = self.script, self.comes(self.date(node))
        later = Months.since(Date(node)).later(1)
        if node.op == "last":
            script.require(f"(= {self.count(months & later)} 0.0)")
            script.implies(comes, f"(<= 1.0 {self.count(months & Months.since(Date(node)))})")
            script.implies(negated(comes), f"(= {self.count(months)} 0.0)")
        else:
            before, through = map(self.count, around_nth(node))
            short = real(node.data - 1)
            script.implies(comes, f"(= {through} {real(node.data)})", f"(= {before} {short})")
            script.implies(negated(comes), f"(<= {through} {short})", f"(= {before} {through})")


def around_nth(node: Node) -> tuple[Months, Months]:
    """The months of a set before its nth, and those up to and including it."""
    months, onward = Months(node.args[0]), Months.since(Date(node))
    return months - onward, months - onward.later(1)


def _is_intervals(days: Node) -> bool:
    return all(part.op in _INTERVAL_OPS or part.kind not in TIMED for part in timed_parts([days]))
