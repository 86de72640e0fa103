"""A change in plain sentences, for the terminal and the report alike."""

import re
from datetime import date
from fractions import Fraction
from typing import Any

from properties.change import DIRECTIONS, Change
from properties.checking.engine import Finding
from properties.comparisons import under_each
from properties.diff.bounds import PAID, Bound
from properties.diff.cases import Case, Condition
from properties.diff.causes import FigureChange, Revaluation
from properties.diff.effects import PENSION, Effect
from properties.promises import said_of
from statute.evaluate import evaluate
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic import Days, Figure
from statute.logic.calendar import FIRST_DATE
from statute.logic.graph import make
from statute.logic.node import Kind, Node
from statute.logic.wording import day_text, fixed_start, number_text, phrase, term
from statute.prove import Answer
from statute.versions import RATES_AND_MONTHS, Version
from statute_cli.views.figure_words import value_with_unit

MOST_NAMED = 5
MOST_STEPS = 3

# What it is for a value of each type to have more, and less. Only money is better or worse.
_WAYS = {
    Kind.DAYS: (Phrase("more days", "日が加わる"), Phrase("fewer days", "日が減る")),
    Kind.MONTHS: (Phrase("more months", "月が加わる"), Phrase("fewer months", "月が減る")),
    Kind.DATE: (Phrase("earlier", "早まる"), Phrase("later or never", "遅れる・なくなる")),
    Kind.TRUTH: (Phrase("newly met", "新たに該当"), Phrase("no longer met", "該当しなくなる")),
}
_RISE_AND_FALL = Phrase("rises", "増える"), Phrase("falls", "減る")
_EFFECTS = {
    "gains_right": Phrase(
        "A life that qualifies for {0} only under the new law", "新たに{0}を受けられる例"
    ),
    "loses_right": Phrase("A life that loses the right to {0}", "{0}を受けられなくなる例"),
    "gains_yen": Phrase("A life that gains yen of {0}", "{0}が増える例"),
    "loses_yen": Phrase("A life that loses yen of {0}", "{0}が減る例"),
}


def way_word(kind: Kind, way: str) -> str:
    return str(_WAYS.get(kind, _RISE_AND_FALL)[DIRECTIONS.index(way)])


def movement(name: str, way: str, versions: tuple[Version, Version]) -> str:
    return way_word(under_each(*versions, name)[0].kind, way)


def listed(words: list[str], most: int = MOST_NAMED, comma: str = "") -> str:
    comma = comma or say(", ", "、")
    if (rest := len(words) - most) > 1:
        return comma.join(words[:most]) + say(f" and {rest} more", f"ほか{rest}件")
    last = say(" and ", "、") if comma == ", " else comma
    return last.join(filter(None, [comma.join(words[:-1]), *words[-1:]]))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def yen(amount: int | Fraction) -> str:
    return number_text(amount) + say(" yen", "円")


def answer_words(finding: Finding) -> str:
    return {
        Answer.NONE: say("nobody (proved)", "なし（証明済み）"),
        Answer.FOUND: say("some", "あり"),
        Answer.UNDECIDED: say("UNDECIDED", "未決"),
    }[finding.answer]


def citation(name: str, *versions: Version) -> str:
    """As the last of the versions that has the provision cites it."""
    return [law.provisions()[name].citation for law in versions if name in law.provisions()][-1]


def cited(name: str, *versions: Version) -> str:
    source = citation(name, *versions)
    return say(f"{name} ({source})", f"{name}（{source}）")


def since_text(start: date) -> str:
    if start == FIRST_DATE:
        return say("at all times", "全期間について")
    return say(f"from {day_text(start)}", f"{day_text(start)}から")


def cohort_text(born: date) -> str:
    return say(f"for births from {day_text(born)}", f"{day_text(born)}以後の生まれ")


def step_text(step: Revaluation) -> str:
    return cohort_text(step.born) if step.born else since_text(step.start)


def figure_sentence(change: FigureChange) -> str:
    steps = (
        change.steps if len(change.steps) <= MOST_STEPS else change.steps[:: len(change.steps) - 1]
    )
    moves = [
        say(f"{after} instead of {before} {when}", f"{before} → {after}（{when}）")
        for step in steps
        for before, after in [(value_with_unit(change.unit, each) for each in step[1:3])]
        for when in [step_text(step)]
    ]
    between = (
        say("; ", "、")
        if steps is change.steps
        else say(", then by steps to ", "、以後段階的に改め、")
    )
    name, source, moved = change.name, change.citation, between.join(moves)
    if steps[0].born and steps[0].start > FIRST_DATE:
        moved += say(", in force ", "。") + since_text(steps[0].start) + say("", "施行")
    return say(f"{name} ({source}) is {moved}.", f"{name}（{source}）：{moved}。")


def new_figures_sentence(figures: list[Figure[Any]]) -> str:
    values = [(each.name, value_with_unit(each.unit, each.steps[-1].value)) for each in figures]
    return say(
        f"New figures: {listed([f'{name} is {value}' for name, value in values])}.",
        f"{listed([f'{name}は{value}' for name, value in values])}とします。",
    )


def stated(statement: Phrase | str) -> str:
    """Our own statements have their dates in the reader's calendar; a user's stay as typed."""
    if not isinstance(statement, Phrase):
        return statement

    def local(found: re.Match[str]) -> str:
        return day_text(date.fromisoformat(found[1])) + say(found[2], "")

    def local_month(found: re.Match[str]) -> str:
        return day_text(date.fromisoformat(f"{found[1]}-01"), month_only=True)

    text = re.sub(r"^(\d{4}-\d\d-\d\d)( ?)", local, str(statement))
    return re.sub(r"(?<![\d-])(\d{4}-\d\d) (?=より前)", local_month, text)


def _literal(atom: Node, holds: bool) -> str:
    return phrase(atom if holds else make("not", atom.kind, atom))


def _group(conditions: list[Condition]) -> str:
    """Conditions that differ only in the provision whose old wording they start from."""
    first = conditions[0]
    added = [each for each in first.literals if each.atom is not first.cause.old.node]
    own = [
        _literal(*each) for c in conditions for each in c.literals if each.atom is c.cause.old.node
    ]
    dates = [each for each in added if fixed_start(each.atom)]
    rest = sorted((each for each in added if each not in dates), key=lambda each: not each.holds)
    parts = [say(" or ", "又は").join(own)] * bool(own) + [_literal(*each) for each in rest]
    when = [_literal(*each) for each in sorted(dates, key=lambda each: not each.holds)]
    unit = Phrase("a day", "日") if isinstance(first.cause.old, Days) else Phrase("a month", "月")
    return say(
        " ".join(filter(None, [f"Anyone with {unit}", " and ".join(when)]))
        + (f" like this: {'; '.join(parts)}." if parts else "."),
        (f"{'、'.join(when)}に、" if when else "")
        + (
            f"次をすべて満たす{unit}がある人: {'、'.join(parts)}。"
            if parts
            else f"該当する{unit}がある人。"
        ),
    )


def case_people(case: Case) -> list[str]:
    """A sentence for each group of people in the case."""
    groups: dict[object, list[Condition]] = {}
    for each in case.conditions:
        added = [
            (atom.core, holds) for atom, holds in each.literals if atom is not each.cause.old.node
        ]
        if each.literals:
            groups.setdefault((frozenset(added), len(added) == len(each.literals)), []).append(each)
    people = [_group(conditions) for conditions in groups.values()]
    return people + list(dict.fromkeys(_described(e) for e in case.conditions if not e.literals))


def people_in_short(conditions: list[Condition]) -> list[str]:
    """A sentence for all the conditions that start on one day, and one for each other group.

    That a widened provision did not hold before is left out, which only takes in more people.
    """
    by_start: dict[tuple[str, bool], list[str]] = {}
    for each in (each for each in conditions if each.literals):
        kept = [e for e in each.literals if e.holds or e.atom is not each.cause.old.node]
        starts = [_literal(*e) for e in kept if fixed_start(e.atom)]
        rest = [
            _literal(*e) for e in sorted(kept, key=lambda e: not e.holds) if not fixed_start(e.atom)
        ]
        key = say(" and ", "、").join(starts), isinstance(each.cause.old, Days)
        by_start.setdefault(key, []).append(say("; ", "、かつ").join(rest))
    people = []
    for (when, by_day), ways in by_start.items():
        unit = Phrase("a day", "日") if by_day else Phrase("a month", "月")
        either = say(" — or — ", "／").join(dict.fromkeys(ways)) if all(ways) else ""
        english = " ".join(
            filter(None, (f"Anyone with {unit}", when, either and f"like this: {either}"))
        )
        japanese = (
            f"{when}に、" * bool(when) + f"［{either}］に当たる" * bool(either) + f"{unit}がある方"
        )
        people.append(say(f"{english}.", f"{japanese}。"))
    return people + list(dict.fromkeys(_described(e) for e in conditions if not e.literals))


def _described(condition: Condition) -> str:
    born, group = condition.born, condition.group
    if not (born or group):
        return say(
            "Everyone, of any career and any year of birth.", "経歴や生年を問わず、すべての方。"
        )
    day = day_text(born) if born else ""
    return say(
        " ".join(filter(None, ["People", day and f"born from {day}", str(group or "")])) + ".",
        f"{day}以後に生まれた人のうち、{group}。"
        if born and group
        else f"{group or day + '以後に生まれた人'}。",
    )


def case_title(case: Case, change: Change) -> str:
    by_figure = all(each.cause.only_figures for each in case.conditions) and case.figures
    if by_figure:
        return listed(
            [say("{} ({})", "{}（{}）").format(f.name, f.citation) for f in case.figures], 2
        )
    return listed([cited(name, *change.versions) for name in case.provisions], 2)


def _value(name: str, law: Version, ledger: Ledger) -> int | Fraction:
    value = evaluate(law, ledger, [name])[name] if name in law.provisions() else 0
    assert isinstance(value, int | Fraction)
    return value


def effect_sentence(effect: Effect, change: Change) -> str:
    name = term(effect.result)
    if effect.kind.endswith("right"):
        name = say(name, effect.result.removesuffix("額"))
    if effect.kind in DIRECTIONS:
        moved = movement(effect.result, effect.kind, change.versions)
        return say(f"{sentence(name)}: {moved}", f"{name}: {moved}例")
    text = str(_EFFECTS[effect.kind]).format(name)
    before, after = (yen(_value(effect.result, law, effect.ledger)) for law in change.versions)
    return f"{text}: {before} → {after}"


def by_life(effects: list[Effect]) -> list[list[Effect]]:
    """One life may show several effects."""
    lives = dict.fromkeys(effect.ledger for effect in effects)
    return [[effect for effect in effects if effect.ledger == life] for life in lives]


def featured(change: Change, most: int) -> list[Effect]:
    """The witnesses worth a timeline: first one from each case that moves the pension."""
    ranked = []
    for effects in change.effects.values():
        order = sorted(effects, key=lambda each: (each.kind in DIRECTIONS, "yen" not in each.kind))
        aside = all(each.result != PENSION for each in effects)
        ranked += [((turn > 0, aside), each) for turn, each in enumerate(order)]
    return [effect for _, effect in sorted(ranked, key=lambda pair: pair[0])[:most]]


def no_effect_sentence() -> str:
    return say(
        "No life in this case was found, and none was ruled out.",
        "この類型に当たる例は見つかりませんでした（ないことの証明ではありません）。",
    )


def bounded_words(name: str) -> str:
    """What a bound is about, so that one amount is not taken for all that is paid."""
    if name == PAID:
        return say(
            "the yearly rate of all pensions paid, additions included",
            "支給される年金の年額（各加算を含む合計）",
        )
    return str(said_of(name, Phrase("{}", "{}")))


def bound_title(name: str, way: str) -> str:
    subject = bounded_words(name)
    if way == "gains":
        return say(f"Largest gain found in {subject}", f"{subject}の増加が最大の例（探索による）")
    return say(f"Largest loss found in {subject}", f"{subject}の減少が最大の例（探索による）")


def bound_sentence(name: str, way: str, bound: Bound) -> str:
    """A bound far above the life found says nothing about the draft, and is left out."""
    noun = Phrase("gain", "増加") if way == "gains" else Phrase("loss", "減少")
    found, subject = yen(bound.found), bounded_words(name)
    if bound.tight:
        return say(
            f"In {subject}, the largest {noun} is exactly {found} (proved).",
            f"{subject}の最大の{noun}は{found}です（証明済み）。",
        )
    start = say(
        f"In {subject}, the largest {noun} found is {found}; ",
        f"{subject}について見つかった最大の{noun}は{found}で、",
    )
    if bound.at_most is None or not bound.telling:
        return start + say("others may have more.", "これを超える人がいないとは限りません。")
    limit = yen(bound.at_most)
    return start + say(
        f"none exceeds {limit} (proved).", f"{limit}を超えることはありません（証明済み）。"
    )


def bound_shows(name: str) -> list[str]:
    """The provisions to print beside a bound's life."""
    return list(RATES_AND_MONTHS) if name == PAID else [name]


def coverage_sentence(change: Change) -> str:
    assert change.cases is not None
    count = len(change.cases.cases)
    if not change.cases.complete:
        names = listed(list(change.cases.gaps))
        return say(
            f"Whether the cases cover everyone affected is UNDECIDED, for {names}.",
            f"類型が影響を受ける人を網羅するかは、{names}について未決です。",
        )
    if not count:
        return say(
            "At one year's prices, no result changes for anyone (proved).",
            "単年度の価格では、誰についても結果は変わりません（証明済み）。",
        )
    cases = "the one case" if count == 1 else f"the {count} cases"
    return say(
        f"Nobody outside {cases} listed in full is affected (proved).",
        f"影響を受けるのは、詳細に掲げる{count}類型に当たる人だけです（証明済み）。",
    )


def undecided_lines(change: Change) -> list[str]:
    lines = [
        f"{name}, {movement(name, way, change.versions)}: {finding.reason}"
        for name, each in change.differences.items()
        for way in DIRECTIONS
        if (finding := getattr(each, way)).is_open
    ]
    streams = {"premiums": Phrase("premiums", "保険料"), "benefits": Phrase("benefits", "給付")}
    lines += [
        f"{streams[stream]}, {_RISE_AND_FALL[way == 'fall']}: {graded.ordinary.reason}"
        for (stream, way), graded in change.money.items()
        if not graded.decided
    ]
    gaps = change.cases.gaps if change.cases else {}
    if change.cut_short:
        lines.append(
            say("examples and largest changes: the deadline passed", "例と増減の最大: 時間切れです")
        )
    return lines + [f"{name}, {say('coverage', '網羅性')}: {why}" for name, why in gaps.items()]
