"""The last lines of a first page: whom a draft reaches, what it forgot, and whether it does as meant."""

from collections.abc import Sequence
from datetime import date

from properties.brief import Brief
from properties.change import Change
from properties.claims import Claim, Outcome, Verdict
from properties.diff.cases import Condition
from properties.diff.causes import Amendment
from statute.language import Phrase, say
from statute_cli.views import change_words as words
from statute_cli.views.brief.finances import economy_name
from statute_cli.views.figure_words import value_with_unit

MOST_CASES, MOST_GAPS, MOST_BROKEN = 2, 3, 2
LONGEST_REACH = 200
# Their statements are long, or quote the draft's own formulas.
_IN_SHORT = {
    "nobody_pays_more": Phrase("Nobody pays more", "保険料が増える方はいない"),
    "nobody_receives_less": Phrase("Nobody receives less", "給付が減る方はいない"),
    "only_affects": Phrase("It reaches only those that it means to", "影響は想定した方に限られる"),
    "claims": Phrase("A claim of the draft's own", "改正案が独自に掲げる主張"),
}


def _takes_in(wider: Condition, narrower: Condition) -> bool:
    """As "people born from 1970" takes in "people born from 1975 who claim early"."""
    if wider.literals or narrower.literals or wider.group not in (None, narrower.group):
        return False
    if (wider.born, wider.group) == (narrower.born, narrower.group):
        return False
    return (wider.born or date.min) <= (narrower.born or date.min)


def _everyone(change: Change) -> list[str]:
    """The line that says everyone is reached, if every model life with a pension is changed."""
    by_birth = any(step.born for each in change.amendment.figures.values() for step in each.steps)
    pensioners = [life for life in change.lives if life.money[0].benefits]
    if by_birth or not pensioners or not all(life.changed for life in pensioners):
        return []
    return [
        say(
            "The change applies to everyone with a pension, of any career and any year of birth.",
            "この改正は、生年や経歴を問わず、年金を受けるすべての方に適用されます。",
        )
    ]


def who_is_reached(change: Change) -> list[str]:
    """Nothing, where the cases are too many for a line or are not proved to be all."""
    if change.cases is None or not change.cases.complete:
        return []
    cases = change.cases.cases
    if not cases:
        return [words.coverage_sentence(change)]
    if any(case.anyone for case in cases):
        return _everyone(change)
    conditions = [each for case in cases for each in case.conditions]
    widest = [each for each in conditions if not any(_takes_in(o, each) for o in conditions)]
    people = words.people_in_short(widest)
    if len(people) > MOST_CASES or sum(map(len, people)) > LONGEST_REACH:
        return []
    start = say("It reaches only these (proved): ", "影響が及ぶのは次の方だけです（証明済み）：")
    return [start + say(" ", "").join(people)]


def left_behind(change: Change) -> list[str]:
    figures = change.versions[1].figures()
    stays = {
        gap.figure: say("{} ({})", "{}（{}）").format(
            gap.figure, value_with_unit(figures[gap.figure].unit, gap.value)
        )
        for gap in sorted(change.left_behind, key=lambda gap: gap.life is None)
    }
    names = words.listed(list(stays.values()), MOST_GAPS)
    line = say(
        f"Left behind, and perhaps to be moved too: {names}.",
        f"ハネ改正の要否の確認が必要です：{names}。",
    )
    return [line] * bool(stays) + _shared_age(change.amendment)


def _shared_age(amendment: Amendment) -> list[str]:
    """One figure serves three pensions, where a drafter may mean one."""
    line = say(
        "子の年齢上限 serves every pension. For survivors alone, set 遺族となる子の年齢上限.",
        "子の年齢上限は子の加算の全部に及びます。遺族だけを改めるには「遺族となる子の年齢上限」を用います。",
    )
    return [line] * ("子の年齢上限" in amendment.figures)


def _in_short(claim: Claim) -> str:
    kinds = claim.name.replace("for_ordinary_lives: ", "").partition(":")[0]
    return str(_IN_SHORT.get(kinds) or words.stated(claim.statement))


def intents(promises: Sequence[Outcome], most: int | None = MOST_BROKEN) -> list[str]:
    """With no limit on how many, the broken ones are stated in full."""
    if not promises:
        return []
    proved, broken, open_ = ([e for e in promises if e.verdict is each] for each in Verdict)
    count = say(
        f"Intents: {len(proved)} proved, {len(broken)} broken, {len(open_)} undecided.",
        f"改正の意図：証明済み{len(proved)}件、反例あり{len(broken)}件、未決{len(open_)}件。",
    )
    stated = [
        _in_short(e.claim) if most else words.stated(e.claim.statement) for e in broken[:most]
    ]
    return [count, *(say(f"Broken: {each}.", f"「{each}」には反例があります。") for each in stated)]


def assumptions(brief: Brief) -> str:
    if brief.nationwide is None:
        return say(
            '"Proved" holds of every record. Employees\' pensions and any change in behaviour are left out.',
            "「証明済み」はあらゆる加入記録で成り立つことです。厚生年金と、行動の変化は含みません。",
        )
    economy = economy_name(brief.nationwide.economy)
    return say(
        f'"Proved" holds of every record. Estimates take {economy}. Employees\' pensions are left out.',
        f"「証明済み」はあらゆる加入記録で成立。推計は{economy}、人数は現在の人口のうち。厚生年金は含みません。",
    )
