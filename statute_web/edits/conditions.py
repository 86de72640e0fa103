"""Conditions built in a form, each row from a subject, a relation and a value."""

from collections.abc import Iterator
from typing import NamedTuple

from statute.drafts.expressions import NAMES
from statute.drafts.scale import plain_number
from statute.drafts.values import measure_of, parse_figure, unit_of
from statute.language import Phrase, say
from statute.ledger import FACTS
from statute.ledger.vocabulary import Household
from statute.logic import Expr, Unit
from statute.logic.node import Kind
from statute.numerals import Measure
from statute.text import quoted, squeezed
from statute.versions import Version
from statute_cli.japanese.meanings import meaning
from statute_web.fields import Fields, malformed, refusal

AGE = "年齢"
# A sum below this with no unit is more likely 万円 than yen.
LEAST_PLAIN_YEN = 10_000
COMMON = (
    *(AGE, "生年月日", "女性", "配偶者がいる", "子を養育", "学生等", "日本国内に住所を有する"),
    *("前年の所得.本人", "前年の所得.配偶者", "前年の所得.世帯主", "世帯主が本人以外"),
    *("障害等級一級", "障害等級二級", "障害等級三級", "受給資格月数", "老齢基礎年金の基本額"),
)
# Those for a time or an event that a condition of a whole life can be judged at.
EVENTS = ("死亡日", "初診日", "老齢基礎年金受給権発生日")


class Relation(NamedTuple):
    """`fits` names the sorts of subject that take it."""

    words: Phrase
    fits: str


RELATIONS = {
    "is": Relation(Phrase("applies", "に該当する"), "state"),
    "is not": Relation(Phrase("does not apply", "に該当しない"), "state"),
    ">=": Relation(Phrase("is at least, or from", "が次の値以上・以後"), "number date age"),
    "<": Relation(Phrase("is under, or before", "が次の値未満・より前"), "number date age"),
    ">": Relation(Phrase("is over, or after", "が次の値を超える・より後"), "number date"),
    "<=": Relation(Phrase("is at most, or by", "が次の値以下・以前"), "number date"),
    "exists": Relation(Phrase("has come or will", "がある"), "date"),
    "never": Relation(Phrase("never comes", "がない"), "date"),
}
_SORTS = {Kind.DATE: "date", Kind.NUMBER: "number", Kind.MONTHLY: "number"}


class Subject(NamedTuple):
    """A fact, a provision or the person's age."""

    name: str
    kind: Kind
    meaning: str
    is_provision: bool = False

    @property
    def sort(self) -> str:
        return "age" if self.name == AGE else _SORTS.get(self.kind, "state")


def _facts() -> Iterator[tuple[str, Expr]]:
    for name, term in NAMES.items():
        if isinstance(term, Household):
            yield from ((f"{name}.{person}", each) for person, each in term._asdict().items())
        elif isinstance(term, Expr) and term.node.op == "fact":
            yield name, term


def subjects(law: Version) -> dict[str, Subject]:
    found = {AGE: Subject(AGE, Kind.DAYS, say("age", "その時の年齢"))}
    for name, term in _facts():
        fact = FACTS[term.node.data]
        found[name] = Subject(name, term.kind, meaning("fact", fact.name, fact.meaning))
    for name, provision in law.provisions().items():
        words = meaning("provision", name, provision.summary)
        found.setdefault(name, Subject(name, law[name].kind, words, is_provision=True))
    return found


def amount(name: str, typed: str) -> str:
    """A sum of yen as it was typed. A small one must have its unit."""
    parse_figure(name, typed, Unit.YEN, "")
    if 0 < (plain_number(typed) or 0) < LEAST_PLAIN_YEN:
        raise refusal(
            say(
                f"{name}: {quoted(typed)} has no unit.",
                f"{name}の{quoted(typed)}に単位がありません。",
            ),
            say(
                f"Write {typed} yen or {typed}万円.", f"{typed}円 か {typed}万円 と書いてください。"
            ),
        )
    return squeezed(typed)


def _value(subject: Subject, typed: str) -> str:
    name = subject.name
    if not typed:
        raise refusal(
            say(f"Fill in the value for {name}.", f"{name}と比べる値を入力してください。")
        )
    if subject.sort == "date":
        return str(parse_figure(name, typed, Unit.DATE, ""))
    if measure_of(name.partition(".")[0]) is Measure.YEN:
        return amount(name, typed)
    unit = Unit.AGE if subject.sort == "age" else unit_of(typed)
    parse_figure(name, typed, unit if unit and unit is not Unit.DATE else Unit.MONTHS_OR_NONE, "")
    return squeezed(typed)


class _Test(NamedTuple):
    """One row: an expression of days, months or truth, that must hold or must not."""

    text: str
    kind: Kind
    holds: bool = True


def _test(subject: Subject, relation: str, typed: str, version: str) -> _Test:
    if relation not in RELATIONS or subject.sort not in RELATIONS[relation].fits:
        raise malformed()
    name = version + subject.name if subject.is_provision else subject.name
    if subject.sort == "state":
        return _Test(name, subject.kind, relation == "is")
    if relation in ("exists", "never"):
        return _Test(f"{name}.exists", Kind.TRUTH, relation == "exists")
    value = _value(subject, typed)
    if subject.sort == "age":
        return _Test(f"{'以上' if relation == '>=' else '未満'}({value})", Kind.DAYS)
    if subject.sort == "date" and ">" in relation and name != "生年月日":
        # A date that never comes is later than every other.
        return _Test(f"({name}.exists and {name} {relation} {value})", Kind.TRUTH)
    kind = Kind.MONTHS if subject.kind is Kind.MONTHLY else Kind.TRUTH
    return _Test(f"({name} {relation} {value})", kind)


def _as_kind(test: _Test, kind: Kind) -> str:
    """A month counts if its last day does, and a day if its month does."""
    member = {(Kind.DAYS, Kind.MONTHS): ".at_month_end", (Kind.MONTHS, Kind.DAYS): ".days"}
    return ("" if test.holds else "not ") + test.text + member.get((test.kind, kind), "")


def condition(fields: Fields, law: Version, kind: Kind, version: str = "") -> str:
    """The form's condition as a term that fits a rule of that kind; nothing if it has no rows.

    In an intent, `version` is what stands before a provision's name.
    """
    known, tests = subjects(law), list[_Test]()
    for name, relation, typed in fields.rows("subject", "relation", "operand"):
        if name in known:
            tests.append(_test(known[name], relation, typed, version))
        elif name or typed:
            raise refusal(
                say("Choose what each condition is about.", "条件の項目を選んでください。")
            )
    timed = {Kind.DAYS: Kind.DAYS, Kind.MONTHS: Kind.MONTHS, Kind.MONTHLY: Kind.MONTHS}
    terms = [_as_kind(each, timed.get(kind, Kind.DAYS)) for each in tests]
    text = (" or " if fields["join"] == "any" else " and ").join(terms)
    if len(tests) > 1 or text.startswith("not "):
        text = f"({text})"
    if kind in timed or all(each.kind is Kind.TRUTH for each in tests):
        return text
    if fields["when"] in EVENTS:
        event = known[fields["when"]]
        return f"{text}.on({version * event.is_provision}{event.name})"
    # Before birth and after death, whatever is denied would hold.
    return f"({text} and {version}生存).exists"
