"""Rules in legal terms, in the current language: a phrase, or an outline of clauses."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from statute.eras import wareki, wareki_month
from statute.language import Phrase, say
from statute.logic import calendar
from statute.logic.by_month import BY_MONTH
from statute.logic.facts import CHILDREN, FACTS, SELF
from statute.logic.glossary import RESULTS, STATES, denied
from statute.logic.graph import is_provision, wording_digest
from statute.logic.node import Kind, Node, constant, walk

__all__ = [
    "Clause",
    "age_of",
    "day_text",
    "fixed_start",
    "number_text",
    "outline",
    "phrase",
    "term",
]

# Shared parts would make a phrase grow exponentially.
LONGEST_PHRASE = 300
MOST_CLAUSES = 300
DEEPEST_CLAUSE = 14
BOOLEAN = (Kind.DAYS, Kind.MONTHS, Kind.TRUTH)
CHOICE = "場合分け"

_FORMS = {
    "not": Phrase("not {0}", "{0}に該当しない"),
    "exists": Phrase("at some time {0}", "{0}に該当したことがある"),
    "holds": Phrase("on {1}, {0}", "{1}に{0}に該当する"),
    "yesterday": Phrase("the day before, {0}", "前日に{0}に該当する"),
    "first": Phrase("the first day of {0}", "{0}に初めて該当する日"),
    "any_day": Phrase("on some day of the month, {0}", "{0}に該当する日がある月"),
    "month_end": Phrase("at the month's end, {0}", "末日に{0}に該当する月"),
    "last_holds": Phrase("{0}, later in the month than {1}", "{1}より後に{0}に該当する月"),
    "latch": Phrase("from {0} until {1}", "{0}から{1}の前月まで"),
    "count": Phrase("the number of months of {0}", "{0}の月数"),
    "nth": Phrase("the day when {0} has reached {n} months", "{0}が{n}月に達した日"),
    "last": Phrase("the last month of {0}", "{0}の最後の月"),
    "value_at": Phrase("{0} for the month of {1}", "{1}の属する月の{0}"),
    "month_number": Phrase("the month of {0}", "{0}の属する月"),
    "month_start": Phrase("the first of the month of {0}", "{0}の属する月の初日"),
    "next_day": Phrase("the day after {0}", "{0}の翌日"),
    "previous_day": Phrase("the day before {0}", "{0}の前日"),
    "floor_div": Phrase("{0} ÷ {1}, rounded down", "{0}÷{1}（端数切捨て）"),
    "later": Phrase("{n} months after {0}", "{0}の{n}月後"),
    "earlier": Phrase("{n} months before {0}", "{0}の{n}月前"),
    "since days": Phrase("from {0}", "{0}以後"),
    "not since days": Phrase("before {0}", "{0}より前"),
    "since months": Phrase("from the month of {0}", "{0}の属する月以後"),
    "not since months": Phrase("before the month of {0}", "{0}の属する月より前"),
    "le": Phrase("{0} is at most {1}", "{0}が{1}以下"),
    "not le": Phrase("{0} is more than {1}", "{0}が{1}を超える"),
    "ge": Phrase("{0} is at least {1}", "{0}が{1}以上"),
    "not ge": Phrase("{0} is less than {1}", "{0}が{1}未満"),
    "le date": Phrase("{0} is no later than {1}", "{0}が{1}以前"),
    "not le date": Phrase("{0} is later than {1}", "{0}が{1}より後"),
    "comes": Phrase("there is a {0}", "{0}がある"),
    "never comes": Phrase("there is no {0}", "{0}がない"),
    "equal": Phrase("{0} equals {1}", "{0}が{1}と同じ"),
    "only if": Phrase("{1}, provided that {0}", "{1}（{0}の場合に限る）"),
    "before": Phrase("before {0}, at some time {1}", "{0}より前に{1}に該当したことがある"),
    "after": Phrase("after {0}, at some time {1}", "{0}より後に{1}に該当することがある"),
    "between": Phrase("at some time from {0} to {1}, {2}", "{0}から{1}までに{2}に該当する日がある"),
    "minus": Phrase("−{0}", "−{0}"),
    CHOICE: Phrase("where {0}: {1}; otherwise {2}", "{0}の場合は{1}、その他の場合は{2}"),
    "年齢到達日": Phrase("the day of reaching {0}, counted from {1}", "{1}から{0}歳に達した日"),
    "四捨五入": Phrase("{0} ÷ {2}, to the nearest {1}", "{0}÷{2}（{1}未満四捨五入）"),
    "rounded": Phrase("{0}, to the nearest {1}", "{0}（{1}未満四捨五入）"),
    "成立に至る": Phrase("the day when {0} begins", "{0}に該当するに至った日"),
    "過去に成立": Phrase("now or earlier, {0}", "{0}に該当するに至った日以後"),
    "初めて成立": Phrase("the first day of {0}", "{0}に初めて該当する日"),
    "前後の月": Phrase("{1} to {2} months after {0}", "{0}の{1}月後から{2}月後まで"),
    "翌年度の初日": Phrase("the first 1 April after {0}", "{0}の後の最初の4月1日"),
    "納付要件の基準月": Phrase("the month before that of {0}", "{0}の属する月の前月"),
    "短縮される月数": Phrase(
        "the months by which 別表第一 shortens it", "別表第一により短縮される月"
    ),
    "年月日": Phrase("{0}", "{0}"),
    "連続する月": Phrase("{0} for {1} months running", "{0}が{1}月続いた月"),
    "免除月の換算": Phrase(
        "{0}, weighted by {1}, and by {2} beyond the cap",
        "{0}に{1}（上限を超える分は{2}）を乗じた数",
    ),
}
# A heading for a list of clauses, the word between them in a phrase, and the phrase's frame.
_LISTS = {
    "and": (Phrase("all of:", "次のすべてに該当"), Phrase(" and ", "かつ"), Phrase("{}", "{}")),
    "or": (Phrase("any of:", "次のいずれかに該当"), Phrase(" or ", "又は"), Phrase("{}", "{}")),
    "not or": (
        Phrase("none of:", "次のいずれにも該当しない"),
        Phrase(" nor ", "、"),
        Phrase("neither {}", "{}のいずれにも該当しない"),
    ),
    "add": (Phrase("the sum of:", "次の合計"), Phrase(" + ", "＋"), Phrase("{}", "{}")),
    "mul": (Phrase("the product of:", "次の積"), Phrase(" × ", "×"), Phrase("{}", "{}")),
    **{
        name: (
            Phrase(f"the {en} of:", f"次のうち{ja}"),
            Phrase(" and ", "と"),
            Phrase(f"the {en} of {{}}", f"{{}}のうち{ja}"),
        )
        for name, en, ja in (
            ("最小", "least", "最小のもの"),
            ("最大", "greatest", "最大のもの"),
            ("最も早い日", "earliest", "最も早い日"),
            ("最も遅い日", "latest", "最も遅い日"),
        )
    },
}
_PERSONS = {"配偶者": "spouse", "世帯主": "householder"}
_PERSONS |= {child: f"child {child[1:]}" for child in CHILDREN}


class Clause(NamedTuple):
    depth: int
    text: str


def day_text(day: date, month_only: bool = False) -> str:
    if month_only:
        return say(day.isoformat()[:7], wareki_month(day))
    return say(day.isoformat(), wareki(day))


def number_text(value: int | Fraction) -> str:
    if value.denominator == 1:
        return f"{int(value):,}"
    decimal = value.denominator > 10 and 10_000 % value.denominator == 0
    return f"{float(value):,.4f}".rstrip("0") if decimal else str(value)


def term(name: str) -> str:
    """A provision's name, with its English in English."""
    return say(f"{RESULTS[name]} ({name})", name) if name in RESULTS else name


def fixed_start(node: Node) -> date | None:
    """The date, if the node is all days or months from a fixed one."""
    core, months = node.core, 0
    if core.op == "shift":
        core, months = core.args[0], core.data
    if core.op != "since" or core.args[0].op != "const":
        return None
    day = core.args[0].data
    day = day if core.kind is Kind.DAYS else calendar.add_months(day & ~31, months)
    return calendar.to_date(day) if day < calendar.NEVER else None


def age_of(day: Node) -> Fraction | None:
    """The age, if the node is the day on which the person reaches one."""
    if _name(day) == "年齢到達日" and day.args[2].core.data == "生年月日":
        return Fraction(age.data) if (age := day.args[1].core).op == "const" else None
    return None


def _name(node: Node) -> str:
    return node.data.name if node.op == "label" and node.data.role == "operator" else node.op


class _Form(NamedTuple):
    """How a node reads: a key of _FORMS or _LISTS and its parts, or `text` with no parts."""

    key: str = ""
    parts: tuple[Node, ...] = ()
    number: int = 0
    text: str = ""


class _Reader:
    """`inside` is the provision being read; every other one stands as its name."""

    def __init__(self, root: Node, inside: str | None) -> None:
        self._inside = inside
        self._texts: dict[Node, str] = {}
        for node in walk([root], stop=self._is_reference):
            text = self._phrase(self.form(node))
            self._texts[node] = text if len(text) <= LONGEST_PHRASE else text[:LONGEST_PHRASE] + "…"

    def _is_reference(self, node: Node) -> bool:
        return is_provision(node) and node.data.name != self._inside

    def text(self, node: Node) -> str:
        return self._texts[node]

    def bare(self, node: Node) -> Node:
        """Without the wrappers that say nothing to a reader."""
        while (
            node.op in ("when", "spread", "days_of")
            or (node.op == "label" and node.data.role == BY_MONTH)
            or (is_provision(node) and not self._is_reference(node))
        ):
            node = node.args[0]
        return node

    def _members(self, node: Node) -> tuple[Node, ...]:
        found: list[Node] = []
        waiting = [node]
        while waiting and len(found) <= MOST_CLAUSES:
            part = self.bare(waiting.pop())
            if part.op == node.op:
                waiting += reversed(part.args)
            elif part.op != "const" or part.data != (node.op in ("and", "mul")):
                found.append(part)
        return tuple(found) or node.args[:1]

    def form(self, node: Node) -> _Form:
        node = self.bare(node)
        key, holds = _name(node), True
        while key == "not":
            node, holds = self.bare(node.args[0]), not holds
            key = _name(node)
        if text := self._simple(node, holds):
            return _Form(text=text)
        negation = "" if holds else "not "
        if key == "since":
            return _Form(f"{negation}since {node.kind}", node.args)
        if key == "le" and any(map(self._is_a_date, node.args)):
            if node.args[0] is constant(Kind.DATE, calendar.NEVER):
                return _Form("never comes" if holds else "comes", node.args[1:])
            return _Form(f"{negation}le date", node.args)
        if key == "le" and node.args[0].core.op == "const" != node.args[1].core.op:
            return _Form(negation + "ge", node.args[::-1])
        if key in ("le", "or"):
            return _Form(negation + key, node.args if key == "le" else self._members(node))
        return self._plain_form(key, node) if holds else _Form("not", (node,))

    def _is_a_date(self, node: Node) -> bool:
        return node.kind is Kind.DATE or _name(self.bare(node)) == "年月日"

    def _plain_form(self, key: str, node: Node) -> _Form:
        if key == "mul" and node.args[1].op == "const" and node.args[1].data == -1:
            return _Form("minus", node.args[:1])
        if key == "and" and [part.op for part in node.args] == ["le", "le"]:
            one, other = (part.args for part in node.args)
            if one == other[::-1]:
                return _Form("equal", one)
        if key == "if" and node.kind is Kind.DATE and node.args[2].data == calendar.NEVER:
            return _Form("only if", node.args[:2])
        if key in ("and", "add", "mul"):
            return _Form(key, self._members(node))
        if key in ("shift", "add_months"):
            return _Form("later" if node.data >= 0 else "earlier", node.args, abs(node.data))
        if key == "四捨五入" and node.args[3].core.data == 1:
            return _Form("rounded", node.args[1:3])
        if node.op == "label":
            return _Form(key, node.args[1:])
        return _Form(CHOICE if key == "if" else key, node.args, node.data if key == "nth" else 0)

    def _simple(self, node: Node, holds: bool) -> str:
        if node.op == "const":
            return _constant(node, holds)
        if node.op == "fact" or is_provision(node):
            return _named(node, holds)
        if node.op == "label" and node.data.role == "figure":
            by_birth = say("by birth", "生年月日に応じる")
            value = _constant(node.core, True) if node.core.op == "const" else by_birth
            return say(f"{node.data.name} ({value})", f"{node.data.name}（{value}）")
        if node.op in ("since", "shift") and (start := fixed_start(node)):
            day = day_text(start, node.kind is Kind.MONTHS)
            return str(_FORMS["since days" if holds else "not since days"]).format(day)
        if node.op == "since" and (age := age_of(node.args[0])) is not None:
            return _aged(number_text(age), node.kind, holds)
        if (age := age_of(node)) is not None:
            return say(f"the day of reaching {age}", f"{age}歳に達した日")
        if node.op == "of_year" and holds:
            months = ", ".join(map(str, node.data))
            return say(f"month {months} of each year", f"毎年{months}月")
        return ""

    def _operand(self, node: Node, key: str) -> str:
        form = self.form(node)
        loose = (form.key in _LISTS and len(form.parts) > 1) or form.key in (CHOICE, "not")
        loose = loose or (key == "not" and bool(form.parts))
        if loose and (key, form.key) not in (("add", "mul"), ("and", "not"), ("or", "not")):
            return say("({})", "（{}）").format(self._texts[node])
        return self._texts[node]

    def _phrase(self, form: _Form) -> str:
        return form.text or self._filled(form, [self._operand(p, form.key) for p in form.parts])

    def _filled(self, form: _Form, texts: list[str]) -> str:
        if form.key in _LISTS:
            _, between, frame = _LISTS[form.key]
            joined = str(between).join(texts).replace(" + −", " − ").replace("＋−", "−")
            return str(frame).format(re.sub("該当しない(かつ|又は)", r"該当せず、\1", joined))
        if form.key in _FORMS:
            # A draft may give one of these names to something with fewer parts.
            with suppress(IndexError):
                return str(_FORMS[form.key]).format(*texts, n=form.number)
        listed = say(", ", "、").join(texts)
        return form.key + (say(f" ({listed})", f"（{listed}）") if texts else "")

    def _fits(self, node: Node) -> bool:
        return len(self._texts[node]) <= int(say("100", "48"))

    def clauses(self, node: Node, depth: int, earlier: bytes, split: bool) -> Iterator[Clause]:
        form = self.form(node)
        split = split and form.key in (*_LISTS, CHOICE)
        # A clause for each date lets an added one stand out.
        dated = form.key == CHOICE and fixed_start(form.parts[0]) is not None
        if not form.parts or depth >= DEEPEST_CLAUSE or (self._fits(node) and not (split or dated)):
            yield Clause(depth, self._texts[node])
        elif form.key == CHOICE:
            if not split:
                yield Clause(depth, say("whichever first applies:", "次の区分に応じ"))
            yield from self._choice(form, depth + (not split), earlier, split)
        elif form.key in _LISTS:
            yield Clause(depth, str(_LISTS[form.key][0]))
            for part in form.parts:
                yield from self.clauses(part, depth + 1, earlier, False)
        else:
            long = [part for part in form.parts if len(self._texts[part]) > int(say("50", "24"))]
            marks = {part: f"[{chr(ord('A') + index % 26)}]" for index, part in enumerate(long)}
            if len(long) == 1:
                marks = {long[0]: say("the following", "次のもの")}
            texts = [marks.get(part) or self._operand(part, form.key) for part in form.parts]
            yield Clause(depth, self._filled(form, texts))
            for part, mark in marks.items():
                first, *rest = islice(self.clauses(part, depth + 1, earlier, False), MOST_CLAUSES)
                yield first._replace(text=f"{mark} {first.text}") if len(long) > 1 else first
                yield from rest

    def _choice(self, form: _Form, depth: int, earlier: bytes, split: bool) -> Iterator[Clause]:
        while form.key == CHOICE:
            where, then, other = form.parts
            dated = fixed_start(where) is not None
            if self._fits(where):
                text = self._texts[where]
                heading = say(f"{text}:", text) if dated else say(f"where {text}:", f"{text}の場合")
                yield Clause(depth, heading)
            else:
                yield Clause(depth, say("where:", "次に該当する場合"))
                yield from self.clauses(where, depth + 1, earlier, False)
                yield Clause(depth, say("then:", "その場合"))
            yield from self.clauses(then, depth + 1, earlier, split)
            rest = (
                Phrase("earlier:", "それより前") if dated else Phrase("otherwise:", "その他の場合")
            )
            if is_provision(other) and wording_digest(other) == earlier:
                yield Clause(depth, say(f"{rest} as before", f"{rest}は、なお従前の例による"))
                return
            form = self.form(other)
        yield Clause(depth, str(rest))
        yield from self.clauses(other, depth + 1, earlier, split)


def _constant(node: Node, holds: bool) -> str:
    if node.kind is Kind.DATE:
        never = node.data == calendar.NEVER
        return say("never", "なし") if never else day_text(calendar.to_date(node.data))
    if node.kind in BOOLEAN:
        return say("always", "常に該当") if node.data == holds else say("none", "該当なし")
    return number_text(node.data)


def _named(node: Node, holds: bool) -> str:
    fact = FACTS[node.data] if node.op == "fact" else None
    name = node.data.name if fact is None else fact.name
    whose = "" if fact is None or fact.person == SELF else fact.person
    japanese = f"{whose}の{name}" if whose else name
    owner = f"{_PERSONS[whose]}: " if whose else ""
    if node.kind not in BOOLEAN:
        return say(f"the {_PERSONS[whose]}'s {name}" if whose else name, japanese)
    state = STATES.get(name) or (fact.meaning if fact else name)
    return say(
        owner + (state if holds else denied(state)),
        f"「{japanese}」" + ("" if holds else "に該当しない"),
    )


def _aged(age: str, kind: Kind, holds: bool) -> str:
    if kind is Kind.DAYS:
        return (
            say(f"aged {age} or over", f"{age}歳以上")
            if holds
            else say(f"under {age}", f"{age}歳未満")
        )
    if holds:
        return say(f"from the month of reaching {age}", f"{age}歳到達月以後")
    return say(f"before the month of reaching {age}", f"{age}歳到達月より前")


def phrase(rule: Node) -> str:
    """Any rule in one line, with provisions as their names. A very long one is cut short."""
    return _Reader(rule, None).text(rule)


def outline(provision: Node, replacing: Node | None = None) -> list[Clause]:
    """A provision's own wording. Where it keeps `replacing` for earlier times, it just says so."""
    earlier = wording_digest(replacing) if replacing else b""
    reader = _Reader(provision, provision.data.name)
    clauses = list(islice(reader.clauses(provision, 0, earlier, True), MOST_CLAUSES + 1))
    if len(clauses) > MOST_CLAUSES:
        clauses[-1] = Clause(0, say("(the rest is not shown)", "（以下省略）"))
    return clauses
