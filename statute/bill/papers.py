"""The papers that go with a bill: its 要綱, its 理由 and the cost of carrying it out."""

import re
from collections.abc import Iterator
from math import floor, log10

from kanjize import number2kanji

from statute.amending.citing import joined
from statute.bill.enacting import Enactment
from statute.bill.numerals import day_in_kanji, prose_in_kanji, ways_to_write
from statute.bill.rules import RuleChange, benefit_of
from statute.language import speaking
from statute.logic.figures import Unit, Value

_ENDS_IN_A_VERB = re.compile(".*[うくぐすつぬぶむる]")
# A yearly sum below this is not worth a statement.
LEAST_COST = 10**6


def _relating_to(articles: list[str]) -> str:
    return f"（{joined(articles)}関係）" if articles else ""


def _value(name: str, unit: Unit, value: Value) -> str:
    """A figure that is named for its months is given in months."""
    ways = ways_to_write(unit, value)
    return ways[1] if "月数" in name and unit is not Unit.DATE and ways[1:] else ways[0]


def _figure_points(work: Enactment) -> Iterator[str]:
    for name, schedule in work.changes.schedules.items():
        unit = work.draft.figures()[name].unit
        old, new = (_value(name, unit, each) for each in (schedule.before, schedule.final))
        how = (
            "、生年月日に応じて" if schedule.by_birth else "" if schedule.is_plain else "、段階的に"
        )
        how += "段階的に" * (schedule.by_birth and len(schedule.cases) > 2)
        had_a_value = schedule.before and name != "調整期間の終了日"
        change = f"{old}から{new}に改める" if had_a_value else f"{new}とする"
        places = sorted(work.places.get(name, ()), key=work.new.position)
        articles = dict.fromkeys(each.article for each in places)
        yield f"{prose_in_kanji(name)}を{how}{change}こと。{_relating_to(list(articles))}"


def _purpose(work: Enactment) -> str:
    """The draft's title, if it is a Japanese sentence."""
    with speaking("ja"):
        title = re.sub("（[^（）]*）$", "", str(work.draft.title)).strip()
    return prose_in_kanji(title) if _ENDS_IN_A_VERB.fullmatch(title) else ""


def _rule_points(work: Enactment, rules: list[RuleChange]) -> Iterator[str]:
    articles = list(dict.fromkeys(work.worded.amended or (e for r in rules for e in r.articles)))
    names = [f"「{benefit_of(r.name) or r.name}」" for r in rules if not r.is_new]
    for rule in (each for each in rules if each.is_abolished):
        yield f"{benefit_of(rule.name) or rule.name}を廃止すること。{_relating_to(articles)}"
    if any(not each.is_abolished for each in rules):
        about = (
            f"{joined(list(dict.fromkeys(names)))}に関する規定を改める"
            if names
            else "規定を新設する"
        )
        alone = not work.changes.schedules and _purpose(work)
        yield f"{alone or about}こと。{_relating_to(articles)}"


def outline(work: Enactment, rules: list[RuleChange], has_transitional: bool) -> list[str]:
    """The lines of the 要綱."""
    points = [*_figure_points(work), *_rule_points(work, rules)]
    day = work.draft.effective
    closing = [f"{day_in_kanji(day) if day else '〔施行期日〕'}から施行すること。"]
    closing += ["所要の経過措置を設けること。"] * has_transitional
    lines = []
    for heading, items in (("第一　改正の内容", points), ("第二　施行期日等", closing)):
        lines += [heading, *(f"　{number2kanji(n)}　{each}" for n, each in enumerate(items, 1))]
    return lines


def reason(work: Enactment, instrument: str) -> str:
    """Why it is needed is the sponsor's to say, so that is left in brackets."""
    names = [*work.changes.schedules, *work.rules]
    purpose = _purpose(work) or f"{prose_in_kanji(names[0]) + '等' if names else '規定'}を改める"
    ending = "これが、この法律案を提出する理由である。" if instrument == "法律" else ""
    return f"〔改正の背景〕に鑑み、{purpose}必要がある。{ending}"


def _about(yen: float) -> str:
    return f"約{number2kanji(int(round(yen, 1 - floor(log10(yen)))))}円"


def cost_statement(first_year: float, steady: float) -> str | None:
    """From the yearly change in the state's cost, to two digits. None if it needs no money."""
    sums = {"初年度": first_year, "平年度": steady}
    needed = [when + _about(yen) for when, yen in sums.items() if yen >= LEAST_COST]
    return f"本案施行に要する経費としては、{'、'.join(needed)}の見込みである。" if needed else None
