"""`rules:` in a YAML draft: provisions reworded, added or abolished, and new figures."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from keyword import iskeyword
from math import prod
from typing import Any

from statute.drafts.document import Entry, add_once
from statute.drafts.expressions import AS_BEFORE, NAMES, Parsed, vocabulary
from statute.drafts.rule_builder import (
    RULE_WORDS,
    RuleBuilder,
    bare_names,
    last_fixed_dates,
    reads_other_law,
)
from statute.drafts.slips import close_to
from statute.drafts.values import MEASURES, measure_of, parse_figure, parse_truth, unit_of
from statute.errors import InputError, RuleError
from statute.language import say
from statute.ledger import FACTS
from statute.logic import Days, Expr, Figure, Monthly, Months, Unit
from statute.logic.calendar import FIRST_DATE
from statute.logic.figures import Step
from statute.logic.node import Kind, walk
from statute.logic.rules import CircularRule, Provision
from statute.names import Names
from statute.numerals import Measure
from statute.other_acts import another_act
from statute.text import quoted, squeezed
from statute.versions import Current, Version

MAX_RULES = 50
# Copies of one rule, for the values that its figures take over time.
MAX_COPIES = 200
# Factors in a product, through every provision under it. The Act's largest has under ten.
MAX_FACTORS = 40
ABOLISHED = ("廃止", "削除", "abolished", "abolish", "repealed")
LONG_FORM = {"rule": "規定", "figure": "数値", "article": "根拠", "summary": "説明", "new": "新設"}
LONG_FORM["listed"] = "表示"


def read_rules(section: Entry, base: type[Version], effective: date) -> dict[str, Any]:
    """The members that the draft's class gains."""
    entries = _entries(section, base)
    if len(entries) > MAX_RULES:
        raise InputError(
            section.place,
            say(f"there are more than {MAX_RULES} rules.", f"規定が{MAX_RULES}個を超えています。"),
            say(
                "Put the rest in a draft based on this one.",
                "残りはこの案を元にした別の案に書いてください。",
            ),
        )
    names = vocabulary([*entries, *base.provisions(), *base.figures(), *RULE_WORDS])
    reads: dict[str, set[str]] = {}
    return {
        name: _member(name, entry, base, effective, names, reads) for name, entry in entries.items()
    }


def _entries(section: Entry, base: type[Version]) -> dict[str, Entry]:
    """By name, which is spelt as the base spells it unless the entry says that it is new."""
    inherited = Names([*base.provisions(), *base.figures(), *FACTS])
    entries: dict[str, Entry] = {}
    for typed, entry in section.mapping().items():
        add_once(entries, typed if _says_new(_parts(entry)) else inherited.spelt(typed), entry)
    return entries


def _parts(entry: Entry) -> dict[str, Entry | None]:
    """The keys of the long form, by their English names. Empty for the short form."""
    if not isinstance(entry.value, dict):
        return {}
    given = entry.mapping((*LONG_FORM, *LONG_FORM.values()))
    return {key: given.get(key) or given.get(ja) for key, ja in LONG_FORM.items()}


def _says_new(parts: Mapping[str, Entry | None]) -> bool:
    new = parts.get("new")
    return parse_truth(new.text(), new.place) if new else False


def _member(
    name: str,
    entry: Entry,
    base: type[Version],
    effective: date,
    names: Names,
    reads: dict[str, set[str]],
) -> object:
    """One figure or provision. `reads` gathers the names that each of the draft's rules uses."""
    parts = _parts(entry)
    body = parts.get("rule") or parts.get("figure") or entry
    if parts and (body is entry or (parts["rule"] and parts["figure"])):
        raise InputError(
            entry.place,
            say(f"{name} needs `rule` or `figure`.", f"{name}には `rule` か `figure` が必要です。"),
            say("Give exactly one of the two.", "どちらか一方を書いてください。"),
        )
    article, summary = (
        each.verbatim() if (each := parts.get(key)) else "" for key in ("article", "summary")
    )
    inherited, text = base.provisions().get(name), body.text()
    abolished = squeezed(text).lower() in ABOLISHED
    if inherited is None or parts.get("figure"):
        _check_new_name(name, entry.place, base, _says_new(parts), abolished)
        unit = None if names.find(text) else unit_of(text)
        if parts.get("figure") or (unit and not parts):
            value = parse_figure(name, text, unit or Unit.YEN, body.place)
            steps = (Step(FIRST_DATE, value, article or "新設"),)
            return Figure(article or "新設", unit or Unit.YEN, summary, steps)
    parsed = Parsed(AS_BEFORE[0] if abolished else text, names, body.place)
    # What a rule reads on a supposition may itself rest on that rule.
    reads[name] = set() if reads_other_law(parsed) else parsed.names
    wording = _Wording(name, parsed, base, effective, reads)
    listed = parse_truth(shown.text(), shown.place) if (shown := parts.get("listed")) else None
    rule = wording.abolished if abolished else wording.under
    provision = Provision(
        rule, article or (inherited.citation if inherited else "新設"), effective, listed
    )
    provision.summary = " ".join(summary.split())
    provision.text = "" if abolished else " ".join(text.split())
    return provision


def _check_new_name(name: str, place: str, base: type[Version], new: bool, abolished: bool) -> None:
    taken = [*base.provisions(), *base.figures()]
    close = close_to(name, taken)
    if name in base.figures():
        cause = say("is a figure.", "は数値です。")
        remedy = say("Give its new value under `set`.", "新しい値は `set` に書いてください。")
    elif name in FACTS and name not in taken:
        cause = say("is a fact of the ledger, not a rule.", "は原簿の事実で、規定ではありません。")
        remedy = say("Reword a provision that reads it.", "それを使う規定を改めてください。")
    elif not name.isidentifier() or iskeyword(name) or name[0] == "_" or _is_taken(name, base):
        cause = say(
            "cannot name a new provision or figure.", "は新しい規定や数値の名前にできません。"
        )
        remedy = say(
            "Choose another, of letters and digits.", "文字と数字だけの別の名前にしてください。"
        )
    elif not new and (elsewhere := another_act(name, taken)):
        cause = say(f"is not a provision of {base.name}.", f"は {base.name} の規定にありません。")
        remedy = elsewhere + say(
            " To add it to this Act, write `new: true` and `rule:` under it.",
            "この法律に新設するなら、その下に `new: true` と `rule:` を書きます。",
        )
    elif abolished or (close and not new):
        cause = say(f"is not a provision of {base.name}.", f"は {base.name} の規定にありません。")
        remedy = say("`statute provisions` lists them.", "一覧は `statute provisions` です。")
        if close:
            remedy = say(
                f"Did you mean {close}? If it is new, write `new: true` and `rule:` under it.",
                f"{close} ではありませんか。新設なら、その下に `new: true` と `rule:` を書きます。",
            )
    else:
        return
    raise InputError(place, quoted(name) + say(" ", "") + cause, remedy)


def _is_taken(name: str, base: type[Version]) -> bool:
    return hasattr(base, name) or name in (*NAMES, *AS_BEFORE, "old", "new", "year", "rates")


class _Wording:
    def __init__(
        self,
        name: str,
        parsed: Parsed,
        base: type[Version],
        effective: date,
        reads: Mapping[str, set[str]],
    ) -> None:
        self._name, self._parsed, self._reads = name, parsed, reads
        self._base, self._effective = base, effective
        self._inherited = base.provisions().get(name)
        self._bare, self._fixed_dates = bare_names(parsed), last_fixed_dates(parsed)

    def _refuse(self, en: tuple[str, str], ja: tuple[str, str]) -> InputError:
        return InputError(self._parsed.place, say(en[0], ja[0]), say(en[1], ja[1]))

    def abolished(self, law: Version) -> Expr:
        return self.under(law).nothing()

    @cached_property
    def _prerequisites(self) -> list[str]:
        """The draft's rules that this one rests on, each after those that it reads."""
        graph: dict[str, list[str]] = {}
        waiting = [self._name]
        while waiting:
            name = waiting.pop()
            if name not in graph:
                graph[name] = sorted(self._reads[name] & self._reads.keys())
                waiting += graph[name]
        try:
            return list(TopologicalSorter(graph).static_order())[:-1]
        except CycleError:
            # Building the rule names the circle.
            return []

    def _check_units(self, law: Version) -> None:
        figures = law.figures()

        def measure(name: str) -> Measure | None:
            # A new figure with no unit is held as yen, and may be anything.
            if name in figures and figures[name].unit not in (Unit.YEN, Unit.RATIO):
                return MEASURES.get(figures[name].unit)
            # The ending of a name that the draft made up promises nothing.
            name = self._name if name in AS_BEFORE else name
            return measure_of(name) if name in FACTS or hasattr(Current, name) else None

        self._parsed.check_units(measure, measure(self._name))

    def _check_fixed_dates(self, law: Version) -> None:
        """Refuses a new value of a figure that comes after every date on which the rule reads it."""
        inherited = self._base.figures()
        for name in sorted(self._fixed_dates.keys() & inherited.keys()):
            added = [step for step in getattr(law, name).steps if step not in inherited[name].steps]
            if added and added[0].start > self._fixed_dates[name]:
                start = added[0].start
                ignored = f"{name}.before({start})"
                raise self._refuse(
                    (
                        f"the rule reads {name} on earlier dates only, and misses its value from {start}.",
                        f"Add a part with `{name}.on({start})`; or, if that is meant, write `{ignored}`.",
                    ),
                    (
                        f"この規定は{start}より前の{name}だけを使うため、新しい値が反映されません。",
                        f"`{name}.on({start})` の部分を加えるか、意図どおりなら `{ignored}` とします。",
                    ),
                )

    def under(self, law: Version) -> Expr:
        self._check_units(law)
        self._check_fixed_dates(law)
        # Built from the bottom up, a long chain of rules needs no deep recursion.
        for name in self._prerequisites:
            self._read(law, name)
        named = sorted(self._bare[self._parsed.tree] & law.figures().keys())
        figures = {name: getattr(law, name).since(self._effective) for name in named}
        if prod(len(each.steps) for each in figures.values()) > MAX_COPIES:
            raise self._refuse(
                ("the rule's figures change too often.", "Move some into provisions of their own."),
                ("この規定が使う数値の変更が多すぎます。", "一部を別の規定に分けてください。"),
            )
        body: Expr = self._with_figures(law, figures, {})
        if _factors(body) > MAX_FACTORS:
            raise self._refuse(
                (f"the rule multiplies over {MAX_FACTORS} numbers.", "Check its products."),
                (f"{MAX_FACTORS}個を超える数の積です。", "掛け算を確かめてください。"),
            )
        return body

    def _with_figures(
        self, law: Version, figures: Mapping[str, Figure[Any]], values: Mapping[str, Expr]
    ) -> Any:
        """Days and months have each figure as it is then, and an amount as it is when paid."""
        name = next((each for each in figures if each not in values), None)
        if name is None:
            builder = RuleBuilder(
                self._parsed, self._bare, law, values, self._read, self._name in FACTS
            )
            return self._fitted(law, self._parsed.rule(builder))

        def given(value: Expr) -> Any:
            return self._with_figures(law, figures, {**values, name: value})

        figure = figures[name]
        at_first = given(figure.term_of(figure.steps[0]))
        if len(figure.steps) == 1:
            return at_first
        timed = isinstance(at_first, Days | Months | Monthly)
        return figure.each(given) if timed else figure.applied(law.law_day, given)

    def _read(self, law: Version, name: str) -> Expr:
        if name in AS_BEFORE and self._inherited is None:
            raise self._refuse(
                (f"{self._name} is new, so it has no {name}.", "Check the provision's name."),
                (
                    f"{self._name}は新設のため、{name}はありません。",
                    "規定の名前を確かめてください。",
                ),
            )
        try:
            if self._inherited and name in AS_BEFORE:
                return self._inherited.__get__(law, type(law))
            return law[name]
        except CircularRule as error:
            loop = " -> ".join(error.loop)
            raise self._refuse(
                (f"the rule depends on itself: {loop}.", "For the wording so far, write 従前."),
                (f"規定が循環しています: {loop}。", "改正前の規定は 従前 と書いてください。"),
            ) from None

    def _fitted(self, law: Version, body: Expr) -> Expr:
        if self._inherited is None:
            return body
        before = self._read(law, AS_BEFORE[0])
        if isinstance(before, Days) and isinstance(body, Months):
            return body.days
        try:
            return before.of(body)
        except RuleError:
            was, now = type(before).__name__, type(body).__name__
            en, ja = f"Write a rule of {was}.", f"{was} の式にしてください。"
            if isinstance(body, Days) and isinstance(before, Months):
                en = "Add `.at_month_end` or `.on_any_day` to what runs by day."
                ja = "日単位の事実に `.at_month_end` か `.on_any_day` を付けてください。"
            raise self._refuse(
                (f"{self._name} must stay {was}, but gives {now}.", en),
                (f"{self._name}は {was} のはずですが {now} です。", ja),
            ) from None


def _factors(rule: Expr) -> int:
    counts: dict[object, int] = {}
    for node in walk([rule.node.core]):
        numeric = node.kind in (Kind.NUMBER, Kind.MONTHLY) and node.op != "const"
        product = node.op in ("mul", "floor_div")
        own = [counts[arg] for arg in node.args if arg.kind in (Kind.NUMBER, Kind.MONTHLY)]
        counts[node] = sum(own) if product else max([int(numeric), *own * numeric])
    return max(counts.values())
