"""What follows the first page, in sentences, for the terminal and the report alike."""

from collections.abc import Sequence

from properties.change import RECORDS, Change
from properties.claims import Outcome
from properties.diff.bounds import PAID
from properties.diff.causes import RuleChange
from properties.diff.money import PARTS, Graded
from properties.lives.in_step import LeftBehind
from properties.lives.revised import not_proved_of_later_years, revision_differs
from statute.language import Phrase, say
from statute.logic.wording import term
from statute.prove import Answer
from statute.versions import HEADLINE, LUMP_SUM, Version
from statute.versions.ordinary import oddities
from statute_cli.views import change_words as words
from statute_cli.views import lives as lives_view
from statute_cli.views.brief.changes import rule_sentence
from statute_cli.views.figure_words import value_with_unit


def what_is_compared(law: Version) -> str:
    """The note that says which premiums, benefits and price year the verdicts on money cover."""
    return say(
        '"Pays" is of the premiums owed or paid back. Employees\' premiums and '
        "unpublished 追納 surcharges are not compared. "
        f'"Receives" is of all this Act\'s benefits, at FY{law.year} amounts, and of 脱退一時金 if its own '
        "rules change.",
        "保険料は納付すべき額と追納額で、厚生年金の保険料、未公表の追納加算額は比べていません。"
        f"給付はこの法律の給付の全体を、{law.year}年度の額で比べています。脱退一時金は、その規定が変わる場合に限り含めます。",
    )


def rule_with_formula(rule: RuleChange, law: Version) -> str:
    wording = law.provisions().get(rule.name)
    text = wording.text if wording and rule.since else ""
    return say(" ", "").join(filter(None, (rule_sentence(rule), text)))


def grade(graded: Graded) -> str:
    anyone, usual = graded.anyone.answer, graded.ordinary.answer
    if anyone is Answer.NONE:
        return say("nobody (proved)", "いません（証明済み）")
    if anyone is Answer.UNDECIDED:
        return say("UNDECIDED", "未決")
    return {
        Answer.FOUND: say("some ordinary lives", "通常の加入記録の方にいます"),
        Answer.NONE: say("only unusual lives (proved)", "特異な加入記録の方だけです（証明済み）"),
        Answer.UNDECIDED: say(
            "some unusual lives (ordinary ones UNDECIDED)",
            "特異な加入記録の方にいます（ほかは未決）",
        ),
    }[usual]


def rests_on_ordinary(effects: Sequence[Graded], promises: Sequence[Outcome] = ()) -> bool:
    unusual = any(e.anyone.ledger and not e.ordinary.ledger for e in effects)
    return unusual or any(each.claim.only_ordinary for each in promises)


def ordinary_sentence() -> str:
    clauses = say("; ", "／").join(str(each.words) for each in oddities())
    return say(
        f"An ordinary life has none of: {clauses}.",
        f"通常の加入記録とは、次のどれもないものです: {clauses}。",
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
        "特異な加入記録を含めると、ある月分について、{}ことがあります（老齢基礎年金は加算を含む）。",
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


def left_behind(change: Change) -> list[str]:
    shown = [gap for gap in change.left_behind if gap.life]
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


def side_effects(change: Change) -> list[str]:
    lines = _which_benefits(change)
    moved = [n for n in RECORDS if change.differences[n].verdict == "differs"]
    if moved:
        names = words.listed([term(name) for name in moved], 3)
        lines.append(say(f"Records change too: {names}.", f"記録の上でも{names}が変わります。"))
    lines += [
        words.bound_sentence(name, way, bound)
        for (name, way), bound in change.bounds.items()
        if name == PAID or (name == LUMP_SUM and not change.moves_a_pension)
    ]
    return [*lines, what_is_compared(change.versions[1])]


def open_questions(change: Change) -> list[str]:
    if not (count := len(words.undecided_lines(change))):
        return []
    names = [name for name, each in change.differences.items() if not each.decided]
    about = words.listed(sorted(names, key=lambda name: name not in (*HEADLINE, *PARTS)), 3)
    remedy = say(
        "Raise --deadline, --budget or --timeout.",
        "--deadline、--budget か --timeout を増やしてください。",
    )
    if revision_differs(*change.versions) and not change.cut_short:
        remedy = words.sentence(not_proved_of_later_years().reason) + say(".", "。")
    return [
        say(
            f"UNDECIDED questions: {count}" + f", among them on {about}" * bool(names) + ". ",
            f"{about}など、" * bool(names) + f"未決の問いが{count}件あります。",
        )
        + remedy
    ]
