"""A change in plain sentences, for the terminal and the report alike."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction

from properties.checking.engine import Finding
from properties.comparisons import under_each
from properties.diff.bounds import Bound
from properties.diff.cases import Case, Condition
from properties.diff.causes import FigureChange
from properties.diff.change import DIRECTIONS, Change
from properties.diff.effects import PENSION, RIGHT, Effect
from properties.diff.provisions import Difference
from statute.evaluate import evaluate
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic import Days, Unit
from statute.logic.calendar import FIRST_DATE
from statute.logic.figures import Value
from statute.logic.graph import make
from statute.logic.node import Kind, Node
from statute.logic.wording import day_text, fixed_start, number_text, phrase, term
from statute.prove import Answer
from statute.versions import HEADLINE, RATES_AND_MONTHS, Version
from statute_cli.views.person import is_yen

# The results that the opening sentences speak of, besides the pension.
MAIN = (RIGHT, *HEADLINE[1:4], "保険料納付済期間", "保険料免除期間")
MOST_NAMED = 5
MOST_STEPS = 3

_UNITS = {
    "age": Phrase("age {}", "{}歳"),
    "months": Phrase("{} months", "{}月"),
    "yen": Phrase("{} yen", "{}円"),
}
_EFFECTS = {
    "gains": Phrase("A life that gains in {0}", "{0}が増える例"),
    "loses": Phrase("A life that loses in {0}", "{0}が減る例"),
    "gains date": Phrase("A life in which {0} comes earlier", "{0}が早まる例"),
    "loses date": Phrase(
        "A life in which {0} comes later, or never", "{0}が遅れる、又はなくなる例"
    ),
    "gains_right": Phrase(
        "A life that qualifies for {0} only under {new}", "新たに{0}を受けられる例"
    ),
    "loses_right": Phrase("A life that loses the right to {0}", "{0}を受けられなくなる例"),
    "gains_yen": Phrase("A life that gains yen of {0}", "{0}が増える例"),
    "loses_yen": Phrase("A life that loses yen of {0}", "{0}が減る例"),
}


def listed(words: list[str], most: int = MOST_NAMED) -> str:
    if (rest := len(words) - most) > 1:
        return say(
            f"{', '.join(words[:most])} and {rest} more", f"{'、'.join(words[:most])}ほか{rest}件"
        )
    return say(" and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]])), "、".join(words))


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def yen(amount: int | Fraction) -> str:
    return str(_UNITS["yen"]).format(number_text(amount))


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


def figure_value(value: Value, unit: Unit) -> str:
    if isinstance(value, date):
        return day_text(value)
    return str(_UNITS.get(unit.word, "{}")).format(number_text(value))


def since_text(start: date) -> str:
    if start == FIRST_DATE:
        return say("at all times", "全期間について")
    return say(f"from {day_text(start)}", f"{day_text(start)}から")


def figure_sentence(change: FigureChange) -> str:
    steps = (
        change.steps if len(change.steps) <= MOST_STEPS else change.steps[:: len(change.steps) - 1]
    )
    moves = [
        say(f"{after} instead of {before} {when}", f"{before} → {after}（{when}）")
        for step in steps
        for before, after in [(figure_value(each, change.unit) for each in step[1:])]
        for when in [since_text(step.start)]
    ]
    between = (
        say("; ", "、")
        if steps is change.steps
        else say(", then by steps to ", "、以後段階的に改め、")
    )
    name, source, moved = change.name, change.citation, between.join(moves)
    return say(f"{name} ({source}) is {moved}.", f"{name}（{source}）: {moved}")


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
    if vague := [each.cause.name for each in case.conditions if not each.literals]:
        names = say(" or ", "、").join(vague)
        people.append(
            say(f"Anyone whose {names} comes out differently.", f"{names}の結果が変わる人。")
        )
    return people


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
    kind = under_each(*change.versions, effect.result)[0].kind
    name, is_date = name + say("", "である日") * (kind is Kind.DAYS), kind is Kind.DATE
    text = str(_EFFECTS[effect.kind + " date" * is_date]).format(name, new=change.versions[1].name)
    if effect.kind in DIRECTIONS:
        return text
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


def bound_title(name: str, way: str) -> str:
    if way == "gains":
        return say(f"Largest gain found in {term(name)}", f"{name}の増加が最大の例（探索による）")
    return say(f"Largest loss found in {term(name)}", f"{name}の減少が最大の例（探索による）")


def bound_sentence(bound: Bound, way: str) -> str:
    """A bound far above the life found says nothing about the draft, and is left out."""
    noun = Phrase("gain", "増加") if way == "gains" else Phrase("loss", "減少")
    found = yen(bound.found)
    if bound.tight:
        return say(
            f"The largest {noun} is exactly {found} (proved).",
            f"最大の{noun}は{found}です（証明済み）。",
        )
    start = say(f"The largest {noun} found is {found}; ", f"見つかった最大の{noun}は{found}で、")
    if bound.at_most is None or not bound.telling:
        return start + say("others may have more.", "これを超える人がいないとは限りません。")
    limit = yen(bound.at_most)
    return start + say(
        f"none exceeds {limit} (proved).", f"{limit}を超えることはありません（証明済み）。"
    )


def _direction(change: Change, each: Difference, way: str) -> str:
    finding: Finding = getattr(each, way)
    name = term(each.name)
    verb = Phrase("gain", "有利になる") if way == "gains" else Phrase("lose", "不利になる")
    if is_yen(each.name):
        verb = Phrase(verb.en, "増える" if way == "gains" else "減る")
    subject = say("", f"{name}{'が' if is_yen(each.name) else 'で'}{verb}人")
    if finding.answer is Answer.NONE:
        return say(f"Nobody {verb}s in {name} (proved).", f"{subject}はいません（証明済み）。")
    if finding.answer is Answer.UNDECIDED:
        return say(
            f"Whether anyone {verb}s in {name} is UNDECIDED.", f"{subject}がいるかは未決です。"
        )
    text = say(f"Some people {verb} in {name}", f"{subject}がいます")
    effects = [effect for found in change.effects.values() for effect in found]
    if any(e.result == each.name and e.kind == f"{way}_right" for e in effects):
        text += (
            say(", and some qualify who did not", "（新たに受給権を得る人を含む）")
            if way == "gains"
            else say(", and some lose the right altogether", "（受給権を失う人を含む）")
        )
    bound = change.bounds.get((each.name, way))
    return text + say(".", "。") + (say(" ", "") + bound_sentence(bound, way) if bound else "")


def _others(differences: list[Difference]) -> list[str]:
    frames = {
        (Answer.FOUND, Answer.FOUND): Phrase(
            "Some gain and some lose in {}.", "{}は、有利になる人も不利になる人もいます。"
        ),
        (Answer.NONE, Answer.FOUND): Phrase(
            "Some lose, and nobody gains (proved), in {}.",
            "{}は、不利になる人がいて、有利になる人はいません（証明済み）。",
        ),
        (Answer.FOUND, Answer.NONE): Phrase(
            "Some gain, and nobody loses (proved), in {}.",
            "{}は、有利になる人がいて、不利になる人はいません（証明済み）。",
        ),
        (Answer.NONE, Answer.NONE): Phrase(
            "The same for everyone (proved): {}.", "{}は、誰についても変わりません（証明済み）。"
        ),
    }
    groups = {
        answers: [term(d.name) for d in differences if (d.gains.answer, d.loses.answer) == answers]
        for answers in frames
    }
    return [str(frames[key]).format(listed(names, 6)) for key, names in groups.items() if names]


def _month_by_month(differences: Mapping[str, Difference]) -> list[str]:
    """A yearly amount says nothing of when a pension starts, or of survivors already drawing."""
    rates = [differences[name] for name in RATES_AND_MONTHS if name in differences]
    if len(rates) < len(RATES_AND_MONTHS) or all(each.verdict == "same" for each in rates):
        return []
    lines = []
    for way, en, ja in (("loses", "less", "減る"), ("gains", "more", "増える")):
        answers = {each.name.removesuffix("の年額"): getattr(each, way).answer for each in rates}
        if names := listed([name for name, answer in answers.items() if answer is Answer.FOUND]):
            lines.append(
                say(
                    f"For some months, some people receive {en} of {names}.",
                    f"ある月分の{names}が{ja}人がいます。",
                )
            )
        elif set(answers.values()) == {Answer.NONE}:
            lines.append(
                say(
                    f"Nobody receives {en} of any pension, for any month (proved).",
                    f"どの月分についても、いずれかの年金が{ja}人はいません（証明済み）。",
                )
            )
    return lines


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
            "No result changes for anyone (proved).", "誰についても結果は変わりません（証明済み）。"
        )
    cases = "the one case" if count == 1 else f"the {count} cases"
    return say(
        f"Nobody outside {cases} below is affected (proved).",
        f"影響を受けるのは、下の{count}類型に当たる人だけです（証明済み）。",
    )


def undecided_lines(change: Change) -> list[str]:
    ways = (("gains", Phrase("gains", "有利")), ("loses", Phrase("losses", "不利")))
    lines = [
        f"{name}, {word}: {finding.reason}"
        for name, each in change.differences.items()
        for way, word in ways
        if (finding := getattr(each, way)).answer is Answer.UNDECIDED
    ]
    gaps = change.cases.gaps if change.cases else {}
    if change.cut_short:
        lines.append(
            say("examples and largest changes: the deadline passed", "例と増減の最大: 時間切れです")
        )
    return lines + [f"{name}, {say('coverage', '網羅性')}: {why}" for name, why in gaps.items()]


def opening(change: Change) -> list[str]:
    """Who gains, who loses, from when, and what is proved the same."""
    differences, lines = change.differences, []
    same = all(each.verdict == "same" for each in differences.values())
    if (start := change.amendment.effective) and not same:
        day = day_text(start)
        lines.append(
            say(f"The change takes effect from {day}.", f"この改正は{day}から施行されます。")
        )
    by_month, pension = _month_by_month(differences), differences.get(PENSION)
    lines += by_month
    if pension and pension.verdict != "same":
        lines += [_direction(change, pension, way) for way in DIRECTIONS]
    main = [name for name in (PENSION, *MAIN) if name in differences] or list(differences)
    if len(differences) <= len(MAIN):
        main = list(differences)
    lines += _others(
        [differences[n] for n in main if n != PENSION or differences[n].verdict == "same"]
    )
    if rest := [
        n
        for n, each in differences.items()
        if n not in main and each.verdict == "differs" and not (by_month and n in RATES_AND_MONTHS)
    ]:
        names = listed(sorted(rest, key=lambda name: not is_yen(name)), 4)
        lines.append(say(f"Also changed: {names}.", f"このほか、{names}が変わります。"))
    if change.cases is not None:
        lines.append(coverage_sentence(change))
    if count := len(undecided_lines(change)):
        lines.append(
            say(
                f"UNDECIDED questions: {count}. Raise --deadline, --budget or --timeout.",
                f"未決の問いが{count}件あります。--deadline、--budget か --timeout を増やしてください。",
            )
        )
    return lines
