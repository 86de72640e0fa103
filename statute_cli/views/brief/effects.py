"""Whose money moves, in sentences: whether anyone's does, how many people's, and an example."""

from collections.abc import Container

from properties.brief import Brief, Moves
from properties.brief.examples import Example, Movement, Origin
from properties.brief.pensions import AGES
from properties.diff.money import ROUNDING, Effect
from properties.lives.revised_words import revised_amounts
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic.wording import day_text
from statute.prove import Answer
from statute_cli.views.brief import finances
from statute_cli.views.brief.amounts import TOO_FEW_LIVES, people_in
from statute_cli.views.change_words import yen

MOVES = {
    ("premiums", "rise"): Phrase("Pays more", "保険料が増える方"),
    ("benefits", "fall"): Phrase("Receives less", "給付が減る方"),
    ("benefits", "rise"): Phrase("Receives more", "給付が増える方"),
    ("premiums", "fall"): Phrase("Pays less", "保険料が減る方"),
}
_STOP, _COLON = Phrase(".", "。"), Phrase(": ", "：")


def _by_how_much(moved: Movement | None, effect: Effect) -> str:
    if moved is None:
        return say("the sums paid out differ", "各期の支払額が変わります")
    start, months = day_text(moved.start, month_only=True), moved.months
    span = say(f" for {months} month{'s' * (months != 1)}", f"{months}か月間") if months else ""
    falls = effect[1] == "fall"
    if moved.pension:
        en, ja = ("stops", "止まります") if falls else ("is paid", "支給されます")
        return say(
            f"{moved.pension} {en}{span} from {start}", f"{start}から{span}、{moved.pension}が{ja}"
        )
    amount, (en, ja) = yen(moved.yen), ("less", "減ります") if falls else ("more", "増えます")
    if moved.yen <= ROUNDING:
        return say(
            f"at most {amount} a month, by rounding", f"端数処理により月{amount}以内の差が出ます"
        )
    if months == 1:
        return say(f"{amount} {en} for {start}", f"{start}分が{amount}{ja}")
    return say(
        f"{'up to ' * moved.varies}{amount} a month {en}{span} from {start}",
        f"{start}から{span}、月{'最大' * moved.varies}{amount}{ja}",
    )


def _because(example: Example) -> str:
    english = " and ".join(each.en for each in example.reasons)
    *first, last = (each.ja for each in example.reasons)
    japanese = "、".join([*map(_and_then, first), last])
    return say(f"because {english}", f"{japanese}ため")


def _and_then(clause: str) -> str:
    """The form of a clause that another follows: 増える becomes 増え, and 減る becomes 減り."""
    stem = clause.removesuffix("る")
    if stem.endswith("す"):
        return stem[:-1] + "し"
    return stem if stem[-1] in "えれじ" else stem + "り"


def _in_later_years(brief: Brief, example: Example, effect: Effect) -> str:
    """A change of the yearly revision, under the named economy if there is a projection."""
    assert example.revised
    age = AGES[1]
    for life in reversed(brief.cohorts):
        before, after = (side.later[1] for side in brief.rows[life.key][1:3] if side)
        if before and after and after != before and (after < before) == (effect[1] == "fall"):
            was, now = (f"{round(each, -2):,}" for each in (before, after))
            return say(
                f'"{life.name}" has {now} yen a month at {age}, instead of {was}',
                f"{life.name}は、{age}歳の月額が{was}円から{now}円になります",
            )
    amounts = revised_amounts(example.revised, falls=effect[1] == "fall")
    return say(f'"{example.name}": {amounts}', f"{example.name}は、{amounts}になります")


def _example_sentence(brief: Brief, example: Example, effect: Effect, explained: bool) -> str:
    if example.revised:
        return (
            say("For example, ", "例えば、") + _in_later_years(brief, example, effect) + str(_STOP)
        )
    year, amount = example.ledger.birth.year, _by_how_much(example.movement, effect)
    why = _because(example) if example.reasons and explained else ""
    if example.origin is Origin.SOLVER:
        where = say(f"with {example.odd}", f"{example.odd}がある場合に") if example.odd else ""
        if why:
            english = " ".join(filter(None, ("It can happen", where, why)))
            return say(f"{english}.", "、".join(filter(None, (where, why))) + "に起こります。")
    start = (
        say("Typically, ", "典型的には、")
        if example.origin is Origin.POPULATION
        else say("For example, ", "例えば、")
    )
    return say(
        f'{start}"{example.name}, born {year}": {amount}' + f", {why}" * bool(why) + ".",
        f"{start}{example.name}（{year}年生）は、" + f"{why}、" * bool(why) + f"{amount}。",
    )


def how_many(brief: Brief, moves: Moves) -> str:
    """The verdict, with the estimate where there is one."""
    anyone, usual = moves.graded
    group = moves.group
    if anyone.answer is Answer.NONE:
        return say("nobody (proved)", "いません（証明済み）")
    if group and group.lives and brief.nationwide:
        return people_in(group.lives, brief.nationwide.people.each) + say(
            " (estimated)", "（推計）"
        )
    if anyone.answer is Answer.UNDECIDED:
        return say("UNDECIDED", "有無を判定できませんでした（未決）")
    if usual.answer is Answer.NONE:
        return say(
            "only people with an unusual record (proved)", "特異な加入記録の方だけです（証明済み）"
        )
    if brief.nationwide:
        few = people_in(0, brief.nationwide.people.each)
        return say(
            f"some, though none in our sample ({few})", f"いますが、推計には現れません（{few}）"
        )
    return say("some", "います")


def knock_on(brief: Brief, moves: Moves) -> str:
    """What follows through the finances, which no proof about the rules speaks of."""
    country = brief.nationwide
    if moves.effect == ("premiums", "rise") and country and country.paid_for:
        return finances.higher_premium(country.paid_for)
    if moves.effect == ("benefits", "fall") and brief.not_costed and not moves.example:
        return say(
            "What it does to the level of pensions is not known.", "給付水準への影響は不明です。"
        )
    if moves.effect[0] == "benefits" and country:
        # A change of the revision is the draft's own effect, and no knock-on.
        revised = any(each.example and each.example.revised for each in brief.moves)
        if moves.effect[1] == "fall":
            return finances.reserve_warning(country) or finances.level_falls(country) * (
                not revised
            )
        return finances.level_rises(country) * (not revised)
    return ""


def _is_secondary(brief: Brief, moves: Moves) -> bool:
    """The same stream mostly moves the other way."""
    return next(each for each in brief.moves if each.effect[0] == moves.effect[0]) is not moves


def effect_sentence(brief: Brief, moves: Moves, told: Container[Ledger] = ()) -> str:
    """A life whose story is already `told` is not given again."""
    parts, example = (
        [f"{MOVES[moves.effect]}{_COLON}{how_many(brief, moves)}{_STOP}"],
        moves.example,
    )
    if moves.effect[0] == "benefits" and brief.refund_follows and not example:
        parts[0] = parts[0].removesuffix(str(_STOP)) + say(
            ", apart from 脱退一時金.", "。保険料に連動する脱退一時金は除きます。"
        )
    if example and (example.revised or example.ledger not in told):
        explained = example.origin is not Origin.MODEL or _is_secondary(brief, moves)
        parts.append(_example_sentence(brief, example, moves.effect, explained))
    elif example and example.reasons and _is_secondary(brief, moves):
        parts.append(say(f"That is {_because(example)}.", f"{_because(example)}です。"))
    parts.append(knock_on(brief, moves))
    return say(" ", "").join(filter(None, parts))


def effect_sentences(brief: Brief, told: Container[Ledger] = ()) -> list[str]:
    """Those that say nobody, and nothing more, share a line."""
    lines, nobody = list[str](), list[str]()
    for moves in brief.moves:
        line = effect_sentence(brief, moves, told)
        bare = moves.graded.anyone.proof and line.count(str(_STOP)) == 1
        (nobody if bare else lines).append(line)
    return lines + [say(" ", "").join(nobody)] * bool(nobody)


def lifetime_sentence(brief: Brief) -> list[str]:
    """Only where money moves both ways for many is the balance news."""
    many = [each.effect for each in brief.moves if each.group and each.group.lives >= TOO_FEW_LIVES]
    better = {way == ("rise" if stream == "benefits" else "fall") for stream, way in many}
    if brief.nationwide is None or len(better) < 2:
        return []
    people = brief.nationwide.people
    gain, lose = (people_in(each.lives, people.each) for each in (people.gainers, people.losers))
    return [
        say(
            f"Over a lifetime, in benefits less premiums, {gain} gain and {lose} lose (estimated).",
            f"生涯の給付から保険料を差し引いた額が増える方は{gain}、減る方は{lose}です（推計）。",
        )
    ]
