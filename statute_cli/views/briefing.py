"""The first screen of a change in sentences, for the terminal and the report alike."""

from collections.abc import Sequence
from datetime import date

from properties.change import RECORDS, Change
from properties.claims import Outcome, Verdict
from properties.comparisons import differs
from properties.diff.bounds import PAID
from properties.diff.cases import Case, Condition
from properties.diff.causes import Amendment
from properties.diff.money import EFFECTS, PARTS, ROUNDING, Graded, monthly_change, sides
from properties.lives.in_step import LeftBehind
from properties.lives.revised import not_proved_of_later_years, revision_differs
from properties.lives.revised_words import revised_amounts
from properties.lives.table import ModelLife
from statute.evaluate import value_of
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.ledger.spells import RESIDENT
from statute.logic import Months
from statute.logic.wording import day_text, term
from statute.prove import Answer
from statute.versions import AS_A_SURVIVOR, FINANCES, HEADLINE, LUMP_SUM, Version
from statute.versions.ordinary import oddities, rarities
from statute_cli.views import change_words as words
from statute_cli.views import lives as lives_view
from statute_cli.views.figure_words import value_with_unit

MOST_CHANGES, MOST_CASES, MOST_GAPS, MOST_BROKEN, MOST_FACTS = 3, 2, 2, 3, 4
LONGEST_RULE = 60
MOVES = {
    ("premiums", "rise"): Phrase("Pays more", "保険料が増える人"),
    ("benefits", "fall"): Phrase("Receives less", "給付が減る人"),
    ("benefits", "rise"): Phrase("Receives more", "給付が増える人"),
    ("premiums", "fall"): Phrase("Pays less", "保険料が減る人"),
}


def what_is_compared(law: Version) -> str:
    """The note that says which premiums, benefits and price year the verdicts on money cover."""
    return say(
        '"Pays" is of the premiums owed or paid back. Employees\' premiums, 前納 discounts and '
        "unpublished 追納 surcharges are not compared. "
        f'"Receives" is of all this Act\'s benefits, at FY{law.year} amounts.',
        "保険料は納付すべき額と追納額で、厚生年金の保険料、前納の割引、未公表の追納加算額は比べていません。"
        f"給付はこの法律の給付の全体を、{law.year}年度の額で比べています。",
    )


def rule_sentence(name: str, old: Version, new: Version) -> str:
    before, after = old.provisions().get(name), new.provisions().get(name)
    en, ja = "is reworded", "を改めます"
    if after is None or after.rule(new).node.core is new[name].nothing().node.core:
        en, ja = "is abolished", "を廃止します"
    elif before is None or old[name].node.core is old[name].nothing().node.core:
        en, ja = "is new", "を新設します"
    since = after.effective if after and after is not before else None
    when = words.since_text(since) if since else ""
    text = after.text if after and after is not before and len(after.text) <= LONGEST_RULE else ""
    subject = words.cited(name, old, new)
    return say(
        " ".join(filter(None, (subject, en, when))) + (f": {text}" if text else "."),
        f"{when}、" * bool(when) + f"{subject}{ja}" + (f": {text}" if text else "。"),
    )


def reworded_rules(amendment: Amendment) -> list[str]:
    """Not those that only read a changed figure, nor the new steps on the way to one that is."""
    return [cause.name for cause in amendment.causes if not cause.only_figures]


def what_changes(amendment: Amendment, most: int | None = MOST_CHANGES) -> list[str]:
    old, new = amendment.old, amendment.new
    changes = {name: words.figure_sentence(each) for name, each in amendment.figures.items()}
    changes |= {name: rule_sentence(name, old, new) for name in reworded_rules(amendment)}
    added = [name for name in new.figures() if name not in old.figures()] * (not new.as_of)
    changes |= {name: words.new_figure_sentence(new.figures()[name]) for name in added}
    if most is None or len(changes) <= most + 1:
        return list(changes.values())
    rest = words.listed(list(changes)[most:], 3)
    return [
        *list(changes.values())[:most],
        say(f"Also amended: {rest}.", f"ほかに{rest}を改めます。"),
    ]


def finances(amendment: Amendment, lives: Sequence[ModelLife]) -> list[str]:
    old, new = amendment.old, amendment.new
    if not any(lives and value_of(differs(old[n], new[n]), lives[0].ledger) for n in FINANCES):
        return []
    if all(cause.name in FINANCES for cause in amendment.causes):
        return [
            say(
                "This changes only the finances: who bears the cost, or how pensions are revised in "
                "later years. The table, at one year's prices, cannot show that. "
                "See `statute impact projection`.",
                "この改正が変えるのは財政（費用の負担や将来の年金額の改定）だけです。"
                "表は単年度の価格によるため、その影響は現れません。"
                "`statute impact projection` で推計できます。",
            )
        ]
    return [
        say(
            "It also changes the finances, which `statute impact projection` estimates.",
            "財政も変わります。`statute impact projection` で推計できます。",
        )
    ]


def opening(
    amendment: Amendment, lives: Sequence[ModelLife], most: int | None = MOST_CHANGES
) -> list[str]:
    """All that needs no proof."""
    stories = lives_view.main_stories(lives)
    return [*what_changes(amendment, most), *stories, *finances(amendment, lives)]


def _who(life: Ledger, lives: Sequence[ModelLife]) -> str:
    for each in lives:
        if life in each.ledgers:
            title = lives_view.title(each)
            return say(f'"{title}"', title)
    at_home = [
        row
        for row in life.rows
        if row.fact is RESIDENT and (row.start, row.end) == (life.birth, None)
    ]
    facts = [row.fact.key for row in life.rows[1:] if row.fact is not RESIDENT]
    facts = list(dict.fromkeys([say("time abroad", "国外居住")] * (not at_home) + facts))
    year, named = life.birth.year, words.listed(facts, MOST_FACTS)
    return say(
        f"a life born {year}" + f" with {named}" * bool(facts),
        f"{year}年生" + f"、{named}" * bool(facts) + "の例",
    )


def _as_a_survivor(old: Version, new: Version, effect: tuple[str, str], life: Ledger) -> str:
    """The months of a pension on someone else's record that the life loses or gains, if any."""
    more, less = sides(old, new, effect)
    for name in AS_A_SURVIVOR:
        if months := value_of(Months.of(more[name]) - Months.of(less[name]), life):
            pension = name.removeprefix("本人の").removesuffix("の支給期間")
            start = day_text(next(iter(months))[0], month_only=True)
            count = months.count() if all(last for _, last in months) else 0
            span = say(f"for {count} month{'s' * (count > 1)} ", f"{count}か月") if count else ""
            if effect[1] == "fall":
                return say(
                    f"{pension} stops {span}from {start}", f"{start}から{span}、{pension}が止まる"
                )
            return say(
                f"{pension} is paid {span}from {start}", f"{start}から{span}、{pension}が出る"
            )
    return ""


def _how_much(old: Version, new: Version, effect: tuple[str, str], life: Ledger) -> str:
    runs = monthly_change(old, new, effect, life).runs
    if not runs:
        return _as_a_survivor(old, new, effect, life) or say(
            "in the sums paid out, and not in the yearly rates", "年額ではなく各期の支払額の差"
        )
    most, (first, _) = max(yen for _, yen in runs), next(iter(runs[0][0]))
    amount, start = words.yen(max(round(most), 1)), day_text(first, month_only=True)
    if most <= ROUNDING:
        return say(
            f"a rounding difference of at most {amount} a month", f"月{amount}以内の端数の差"
        )
    ends = all(last for months, _ in runs for _, last in months)
    count = sum(months.count() for months, _ in runs)
    if ends and count == 1:
        return say(f"{amount} for {start}", f"{start}分の{amount}")
    varies = len({yen for _, yen in runs}) > 1
    return say(
        f"{'up to ' * varies}{amount} a month" + f" for {count} months" * ends + f" from {start}",
        f"{start}から" + f"{count}か月" * ends + f"、月{'最大' * varies}{amount}",
    )


def grade(graded: Graded) -> str:
    anyone, usual = graded.anyone.answer, graded.ordinary.answer
    if anyone is Answer.NONE:
        return say("nobody (proved)", "いない（証明済み）")
    if anyone is Answer.UNDECIDED:
        return say("UNDECIDED", "未決")
    return {
        Answer.FOUND: say("some ordinary lives", "通常の生涯にいる"),
        Answer.NONE: say("only unusual lives (proved)", "特殊な生涯だけ（証明済み）"),
        Answer.UNDECIDED: say(
            "some unusual lives (ordinary ones UNDECIDED)", "特殊な生涯にいる（通常の生涯は未決）"
        ),
    }[usual]


def effect_sentence(
    old: Version, new: Version, effect: tuple[str, str], graded: Graded, lives: Sequence[ModelLife]
) -> str:
    start, life = f"{MOVES[effect]}: {grade(graded)}", graded.anyone.ledger
    if life is None:
        return start + say(".", "。")
    if revised := graded.anyone.revised:
        year, amounts = life.birth.year, revised_amounts(revised, falls=effect[1] == "fall")
        return say(
            f'{start}, such as "{revised.career}, born {year}": {amounts}.',
            f"{start}。{revised.career}（{year}年生）は、{amounts}。",
        )
    features = (*oddities(), *rarities())
    odd = next((str(each.words) for each in features if value_of(each.shown, life)), "")
    who = say(f"one with {odd}", f"{odd}がある例") if odd else _who(life, lives)
    amount = _how_much(old, new, effect, life)
    if any(life in each.ledgers for each in lives):
        who = _who(life, lives)
    elif graded.ordinary.ledger:
        # A reader would take "some ordinary lives" for many.
        who = _who(life, lives) + (say(f" ({odd})", f"（{odd}）") if odd else "")
        return say(
            f"{MOVES[effect]}: no model life, but one that counts as ordinary: {who}: {amount}.",
            f"{MOVES[effect]}: モデル年金にはなく、通常の生涯の範囲にはいる。{who}は、{amount}。",
        )
    return say(f"{start}, such as {who}: {amount}.", f"{start}。{who}は、{amount}。")


def money(change: Change) -> list[str]:
    """Those that a model life shows come first."""
    models = [life for each in change.lives for life in each.ledgers]
    shown = {e: g.anyone.revised or g.anyone.ledger in models for e, g in change.money.items()}
    order = sorted(EFFECTS, key=lambda each: not shown[each])
    graded = (effect_sentence(*change.versions, e, change.money[e], change.lives) for e in order)
    return [*graded, what_is_compared(change.versions[1])]


def rests_on_ordinary(effects: Sequence[Graded], promises: Sequence[Outcome] = ()) -> bool:
    unusual = any(e.anyone.ledger and not e.ordinary.ledger for e in effects)
    return unusual or any(each.claim.only_ordinary for each in promises)


def ordinary_sentence() -> str:
    clauses = say("; ", "／").join(str(each.words) for each in oddities())
    return say(
        f"An ordinary life has none of: {clauses}.",
        f"通常の生涯とは、次のどれもないものです: {clauses}。",
    )


def _which_benefits(change: Change) -> list[str]:
    found = {
        way: [
            name.removesuffix("の年額").removesuffix("額")
            for name in PARTS
            if name in change.differences and getattr(change.differences[name], way).ledger
        ]
        for way in ("loses", "gains")
    }
    parts = [
        say(f"{words.listed(found[way])} can {en}", f"{words.listed(found[way])}が{ja}")
        for way, en, ja in (("loses", "fall", "減る"), ("gains", "rise", "増える"))
        if found[way]
    ]
    if parts and found["loses"] == found["gains"]:
        names = words.listed(found["loses"])
        parts = [say(f"{names} can fall or rise", f"{names}が増減する")]
    frame = Phrase(
        "Over all ledgers, odd ones too, in some month: {}. (老齢基礎年金 includes its additions.)",
        "特殊な生涯を含めると、ある月分について、{}ことがあります（老齢基礎年金は加算を含む）。",
    )
    return [str(frame).format(say("; ", "ことや、").join(parts))] * bool(parts)


def _gap_sentence(gap: LeftBehind, law: Version) -> str:
    unit = law.figures()[gap.figure].unit
    stays, would = (value_with_unit(unit, each) for each in (gap.value, gap.in_step))
    shown = lives_view.story(gap.life) if gap.life else ""
    return say(
        f"Left behind: {gap.figure} stays at {stays} while {gap.moved} moves. Were it {would}: {shown}",
        f"ハネ改正の候補: {gap.moved}を改めても{gap.figure}は{stays}のままです。{would}にした場合、{shown}",
    )


def left_behind(change: Change, most: int | None = MOST_GAPS) -> list[str]:
    shown = [gap for gap in change.left_behind if gap.life][:most]
    sentences = [_gap_sentence(gap, change.versions[1]) for gap in shown]
    for moved in dict.fromkeys(gap.moved for gap in change.left_behind if gap not in shown):
        rest = [gap for gap in change.left_behind if gap.moved == moved and gap not in shown]
        names, why = words.listed([gap.figure for gap in rest], len(rest)), rest[0].why
        sentences.append(
            say(
                f"Left behind by {moved} ({why}): {names}.",
                f"{moved}のハネ改正の候補（{why}）: {names}。",
            )
        )
    return sentences


def _takes_in(wider: Condition, narrower: Condition) -> bool:
    """As "people born from 1970" takes in "people born from 1975 who claim early"."""
    if wider.literals or narrower.literals or wider.group not in (None, narrower.group):
        return False
    if (wider.born, wider.group) == (narrower.born, narrower.group):
        return False
    return (wider.born or date.min) <= (narrower.born or date.min)


def who_is_reached(change: Change) -> list[str]:
    if change.cases is None:
        return []
    conditions = [each for case in change.cases.cases for each in case.conditions]
    widest = [
        Case(tuple(c for c in case.conditions if not any(_takes_in(o, c) for o in conditions)))
        for case in change.cases.cases
    ]
    people = list(dict.fromkeys(p for case in widest for p in words.case_people(case)))
    if len(people) > MOST_CASES or not change.cases.complete or not people:
        return [words.coverage_sentence(change)]
    start = say("It reaches only these (proved): ", "影響が及ぶのは次の人だけです（証明済み）: ")
    if any(case.anyone for case in change.cases.cases):
        return []
    return [start + say(" ", "").join(people)]


def side_effects(change: Change) -> list[str]:
    lines = who_is_reached(change)
    if not change.first_screen:
        lines += _which_benefits(change)
    moved = [n for n in RECORDS if change.differences[n].verdict == "differs"]
    if moved:
        names = words.listed([term(name) for name in moved], 3)
        lines.append(say(f"Records change too: {names}.", f"記録の上でも{names}が変わります。"))
    lines += [
        words.bound_sentence(name, way, bound)
        for (name, way), bound in change.bounds.items()
        if name == PAID or (name == LUMP_SUM and not change.moves_a_pension)
    ]
    return lines + open_questions(change)


def open_questions(change: Change) -> list[str]:
    if not (count := len(words.undecided_lines(change))):
        return []
    names = [name for name, each in change.differences.items() if not each.decided]
    about = words.listed(sorted(names, key=lambda name: name not in (*HEADLINE, *PARTS)), 3)
    remedy = say(
        "Raise --deadline, --budget or --timeout.",
        "--deadline、--budget か --timeout を増やしてください。",
    )
    if revision_differs(*change.versions):
        remedy = words.sentence(not_proved_of_later_years().reason) + say(".", "。")
    return [
        say(
            f"UNDECIDED questions: {count}" + f", among them on {about}" * bool(names) + ". ",
            f"{about}など、" * bool(names) + f"未決の問いが{count}件あります。",
        )
        + remedy
    ]


def intents(promises: Sequence[Outcome], most: int | None = MOST_BROKEN) -> list[str]:
    if not promises:
        return []
    proved, broken, open_ = ([e for e in promises if e.verdict is each] for each in Verdict)
    count = say(
        f"Intents: {len(proved)} proved, {len(broken)} broken, {len(open_)} undecided.",
        f"改正の意図: 証明済み{len(proved)}件、反例あり{len(broken)}件、未決{len(open_)}件。",
    )
    stated = [words.stated(each.claim.statement) for each in broken[:most]]
    return [count, *(say(f"Broken: {each}.", f"「{each}」には反例があります。") for each in stated)]
