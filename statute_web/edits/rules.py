"""Edits of rules: an expression as typed, or one that a form for a common kind of change writes."""

import re
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from statute.drafts.expressions import AS_BEFORE
from statute.drafts.slips import close_to
from statute.drafts.values import measure_of, parse_figure, parse_share
from statute.drafts.yaml_rules import ABOLISHED
from statute.language import Phrase, say
from statute.logic import Unit
from statute.logic.node import Kind
from statute.numerals import Measure
from statute.text import squeezed
from statute.versions import RATES_AND_MONTHS, Version
from statute_web.edits.conditions import amount, condition
from statute_web.edits.edit import Edit
from statute_web.edits.tree import put, value_at
from statute_web.fields import refusal
from statute_web.yaml_text import Tree

OLD_AGE_AMOUNT = "老齢基礎年金額"
EARNERS = {
    "本人": Phrase("the person", "本人"),
    "配偶者": Phrase("the spouse", "配偶者"),
    "世帯主": Phrase("the householder", "世帯主"),
}
_HAS_EARNER = {"本人": [], "配偶者": ["配偶者がいる"], "世帯主": ["世帯主が本人以外"]}


def own_wording(tree: Tree, name: str) -> str:
    """The draft's expression for a rule, or nothing if it leaves the rule alone."""
    entry = value_at(tree, "rules", name)
    text = value_at(entry, "rule") if isinstance(entry, dict) else entry
    return text.strip() if isinstance(text, str) else ""


def _reword(tree: Tree, name: str, text: str) -> None:
    long_form = text and isinstance(value_at(tree, "rules", name), dict)
    put(tree, ["rules", name, "rule"] if long_form else ["rules", name], text)


def set_wording(edit: Edit) -> None:
    """An empty expression takes the change back."""
    edit.fields.choice("name", edit.new.provisions())
    _reword(edit.tree, edit.fields["name"], edit.fields["rule"])


def add_rule(edit: Edit) -> None:
    """A new provision, or a new figure if one value is given."""
    fields = edit.fields
    name = squeezed(fields.required("name", say("the name", "名前")))
    if name in edit.new.provisions() or name in edit.new.figures():
        raise refusal(
            say(f"{name} already exists.", f"{name}は既にあります。"),
            say(
                "Choose another name, or edit that one.", "別の名前にするか、それを改めてください。"
            ),
        )
    key = fields.choice("sort", {"rule": "rule", "figure": "figure"})
    entry = {key: fields.required("rule", say("the value or expression", "値又は式"))}
    entry |= {each: fields[each] for each in ("article", "summary") if fields[each]}
    put(edit.tree, ["rules", name], entry | {"new": "true"})


class _Form:
    """The parts from which one form writes its expression. `before` is the rule so far."""

    def __init__(self, edit: Edit) -> None:
        self.fields, self.name = edit.fields, edit.fields["name"]
        self._edit, self.kind = edit, edit.new[self.name].kind
        wording = " ".join(own_wording(edit.tree, self.name).split())
        keeps = wording and squeezed(wording).lower() not in ABOLISHED
        self.before = f"({wording})" if keeps else AS_BEFORE[0]

    def figure(self, name: str, value: str) -> str:
        """Adds a figure under an unused name, so that it can be edited like any other."""
        law, tree = self._edit.new, self._edit.tree
        taken = [*law.provisions(), *law.figures()]
        names = (name if number == 1 else f"{name}{number}" for number in count(1))
        name = next(each for each in names if each not in taken)
        slip = close_to(name, taken)
        put(tree, ["rules", name], {"figure": value, "new": "true"} if slip else value)
        return name

    def yen(self, field: str, name: str) -> str:
        return self.figure(name, amount(name, self.fields.required(field, name)))

    def share(self, field: str, name: str) -> str:
        typed = self.fields.required(field, name)
        parse_figure(name, typed, Unit.RATIO, "")
        if not re.search(r"[%％/／割分.．]", typed):
            raise refusal(
                say(f"{name}: {typed} has no unit.", f"{name}の「{typed}」に単位がありません。"),
                say("Write it as 75% or 3/4.", "75%、4分の3 のように書いてください。"),
            )
        return self.figure(name, typed)

    def required_condition(self) -> str:
        if text := condition(self.fields, self._edit.new, self.kind):
            return text
        raise refusal(say("Choose at least one condition.", "条件を一つ以上選んでください。"))

    def for_those_paid(self, changed: str) -> str:
        """`changed` where the sum is paid and any condition holds; elsewhere as before."""
        paid = RATES_AND_MONTHS.get(self.name, f"{self.before} > 0")
        if self.name == OLD_AGE_AMOUNT:
            paid = "老齢基礎年金受給権発生日.exists"
        tests = filter(None, (paid, condition(self.fields, self._edit.new, self.kind)))
        return f"choose({' and '.join(tests)}, {changed}, {self.before})"

    @property
    def earner(self) -> tuple[list[str], str]:
        """The tests that there is such a person, and their income."""
        return self.fields.choice("earner", _HAS_EARNER), f"前年の所得.{self.fields['earner']}"


def _income_limit(form: _Form) -> str:
    present, income = form.earner
    tests = [*present, f"{income} >= {form.yen('limit', '対象外となる所得額')}"]
    return f"{form.before} - ({' and '.join(tests)})"


def _taper(form: _Form) -> str:
    low, high = form.yen("low", "停止が始まる所得"), form.yen("high", "停止が最大になる所得")
    least, most = (parse_figure("", form.fields[key], Unit.YEN, "") for key in ("low", "high"))
    if not least < most:  # type: ignore[operator]
        raise refusal(
            say(
                "The second income must be above the first.",
                "停止が最大になる所得は、停止が始まる所得より大きくしてください。",
            )
        )
    share = form.share("most", "停止する割合の上限")
    parse_share(form.fields["most"], "")
    excess = f"least(greatest(前年の所得 - {low}, 0), {high} - {low})"
    return f"{form.before} - rounded({form.before} * {share} * {excess}, 1, {high} - {low})"


def _add(form: _Form) -> str:
    return form.for_those_paid(f"{form.before} + {form.yen('amount', '新たな加算額')}")


def _subtract(form: _Form) -> str:
    return form.for_those_paid(f"greatest({form.before} - {form.yen('amount', '差し引く額')}, 0)")


def _scale(form: _Form) -> str:
    return form.for_those_paid(f"rounded({form.before} * {form.share('share', '乗じる割合')})")


def _minimum(form: _Form) -> str:
    floor = form.yen("amount", "最低保障額")
    if form.name == OLD_AGE_AMOUNT and form.fields["early"]:
        floor = f"rounded({floor} * least(支給率, 1))"
    return form.for_those_paid(f"greatest({form.before}, {floor})")


class ChangeKind(NamedTuple):
    """`fits` names the sorts of rule that it is offered for."""

    words: Phrase
    fits: str
    write: Callable[[_Form], str]


KINDS = {
    "narrow": ChangeKind(
        Phrase("Limit it to those who meet a condition", "条件に当てはまる方に限る"),
        "status truth",
        lambda form: f"{form.before} and {form.required_condition()}",
    ),
    "exclude": ChangeKind(
        Phrase("Leave out those who meet a condition", "条件に当てはまる方を除く"),
        "status truth",
        lambda form: f"{form.before} and not {form.required_condition()}",
    ),
    "widen": ChangeKind(
        Phrase("Extend it to all who meet a condition", "条件に当てはまる方すべてに広げる"),
        "status truth",
        lambda form: f"{form.before} or {form.required_condition()}",
    ),
    "limit": ChangeKind(Phrase("Add an income test", "所得制限を設ける"), "status", _income_limit),
    "add": ChangeKind(Phrase("Add a sum", "加算する"), "rate sum", _add),
    "subtract": ChangeKind(Phrase("Take off a sum", "一定額を減らす"), "rate sum", _subtract),
    "scale": ChangeKind(Phrase("Multiply it by a share", "割合を乗じる"), "rate sum", _scale),
    "minimum": ChangeKind(Phrase("Set a minimum", "最低保障を設ける"), "rate sum", _minimum),
    "taper": ChangeKind(
        Phrase("Suspend part of it as income rises", "所得に応じて一部を停止する"), "rate", _taper
    ),
    "abolish": ChangeKind(
        Phrase("Abolish it", "廃止する"), "status truth rate sum other", lambda _: ABOLISHED[0]
    ),
}


def kinds_for(law: Version, name: str) -> dict[str, ChangeKind]:
    """The forms that suit a provision."""
    sorts = {Kind.DAYS: "status", Kind.MONTHS: "status", Kind.TRUTH: "truth"}
    if measure_of(name) is Measure.YEN:
        sorts |= {Kind.MONTHLY: "rate", Kind.NUMBER: "sum"}
    sort = sorts.get(law[name].kind, "other")
    return {key: each for key, each in KINDS.items() if sort in each.fits}


def apply_form(edit: Edit) -> None:
    """Applies one kind of change on top of any that the draft has made to the rule."""
    edit.fields.choice("name", edit.new.provisions())
    kind = edit.fields.choice("kind", kinds_for(edit.new, edit.fields["name"]))
    _reword(edit.tree, edit.fields["name"], kind.write(_Form(edit)))
