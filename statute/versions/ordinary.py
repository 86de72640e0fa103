"""Ordinary lives: one condition on a ledger's facts, the same under every version.

An *oddity* cannot happen, or hardly does, whatever the law is. So nothing that a person chooses or
applies for is one, since a draft may come to allow it. A *rarity* leaves a life ordinary, and only
makes it a poorer example than a *plain* life, which has neither.
"""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from statute.language import Phrase
from statute.ledger import Ledger, facts
from statute.ledger.facts import 婚姻日, 日本国内に住所を有する, 死亡日, 生年月日
from statute.logic import (
    Date,
    Days,
    Months,
    Truth,
    any_of,
    throughout,
    年齢到達日,
    成立に至る,
    月内で最後に成立,
    月数,
)
from statute.logic.graph import disjuncts
from statute.versions.basis import 以上, 到達日, 未満
from statute.versions.pre_h16.art07_insured import 学生の強制加入日

EMPLOYED = facts.厚生年金保険の被保険者
DEPENDENT = facts.第二号被保険者の配偶者, facts.主に第二号被保険者の収入により生計維持
RESIDENCE = 日本国内に住所を有する, ~日本国内に住所を有する & Days.since(到達日(1))
GRADES = facts.障害等級一級, facts.障害等級二級
# What decides a person's category, besides residence and age.
COVER = (EMPLOYED, *DEPENDENT, facts.任意加入, facts.国内居住要件の例外, facts.適用除外者)
OTHER_PENSIONS = (
    facts.障害基礎年金の受給権者,
    facts.障害厚生年金の受給権者,
    facts.遺族基礎年金の受給権者,
    facts.遺族厚生年金の受給権者,
    facts.寡婦年金の受給権者,
    facts.厚生年金保険法老齢等受給可能,
)
CHOICES = (
    facts.老齢基礎年金を選択,
    facts.障害基礎年金を選択,
    facts.遺族基礎年金を選択,
    facts.寡婦年金を選択,
    facts.厚生年金を選択,
)
# A clause of no more parts than this is cheap, and is taken whole.
FEW_PARTS = 3


class Oddity(NamedTuple):
    """`shown` is true of the lives that have it. `words` complete "a life with"."""

    shown: Truth
    words: Phrase


def _brief(state: Days) -> Months:
    """A spell that fills no calendar month. One that death cuts short is no oddity."""
    whole = ~(~state).on_any_day
    return state.on_any_day - any_of(whole, whole.later(1), whole.later(-1), Months.only(死亡日))


def _under_a_week(state: Days) -> Months:
    week = earlier = state.yesterday
    for _ in range(6):
        earlier = earlier.yesterday
        week &= earlier
    return (state.yesterday - state - week).on_any_day


def _changes(state: Days) -> Days:
    return state ^ state.yesterday


def _crowded_move() -> Months:
    """Art. 11 weighs the order of events within a month."""
    moves = _changes(日本国内に住所を有する) - Days.only(生年月日)
    ages = (Days.only(到達日(age)) for age in (20, 60, 65))
    others = any_of(*map(_changes, COVER), *ages, Days.only(死亡日.next_day))
    apart = 月内で最後に成立(moves, others) | 月内で最後に成立(others, moves)
    # A move on the first of a month leaves the whole of it on one side.
    split = 日本国内に住所を有する.on_any_day & (~日本国内に住所を有する).on_any_day
    return apart & split & others.on_any_day


def _at_once(states: Iterable[Any]) -> Truth:
    both = (a & b for a, b in combinations(states, 2))
    return any_of(*(each if isinstance(each, Truth) else each.exists for each in both))


def _outside(day: Date, first: Date, last: Date) -> Truth:
    return day.exists & ((day < first) | (last < day))


def _births() -> Truth:
    due, fertile = facts.出産予定月, (以上(15) & 未満(50)).on_any_day
    return any_of(
        (due - throughout(~due, 9).later(1)).exists,
        ((due | facts.保険料産前産後免除) - fertile).exists,
        throughout(facts.保険料産前産後免除, 7).exists,
        throughout(facts.子の出生月, 2).exists,
    )


def _family() -> Truth:
    spouse, children = facts.配偶者の生年月日, facts.加算対象の子の数
    parent = (以上(16) & 未満(85)).on_any_day
    return any_of(
        _outside(spouse, 生年月日.plus_months(-360), 生年月日.plus_months(360)),
        _outside(婚姻日, 到達日(16), 死亡日),
        婚姻日.exists & spouse.exists & (婚姻日 < 年齢到達日(16, spouse)),
        ((children > 8) | ((children > 0) - parent)).exists,
        *(_outside(child.生年月日, 到達日(16), 到達日(66)) for child in facts.子),
    )


def _claims() -> Truth:
    claim, request = facts.老齢基礎年金請求日, facts.支給繰下げ申出日
    return any_of(
        _outside(claim, 到達日(60), 到達日(81)),
        _outside(request, 到達日(66), 到達日(81)),
        *(day.exists & (死亡日 < day) for day in (claim, request)),
        (claim < request) & request.exists,
        (facts.任意加入 & Days.since(claim.plus_months(1))).exists & (claim < 到達日(65)),
    )


def _idle_volunteer() -> Truth:
    asked = facts.任意加入 & Days.since(学生の強制加入日)
    at_home = 日本国内に住所を有する - facts.厚生年金保険法老齢等受給可能
    covered = any_of(EMPLOYED, DEPENDENT[0] & DEPENDENT[1], at_home)
    return (asked & covered & 未満(60)).at_month_end.exists


def _rare_twice_over() -> Truth:
    """Each of the first two is met in fewer than one life in a thousand."""
    return _at_once(
        (
            (facts.保険料納付済 & Months.since(到達日(65))).exists,
            (facts.厚生年金保険法老齢等受給可能 & 未満(60)).exists,
            ((以上(20) & 未満(60)) - 日本国内に住所を有する).exists,
        )
    )


def _records() -> Truth:
    abroad, foreign = ~日本国内に住所を有する, facts.日本国籍を有しない
    paid = facts.保険料納付済 | facts.残余の額納付済
    return any_of(
        (facts.適用除外者 - foreign).exists,
        (facts.国内居住要件の例外 - abroad).exists,
        (facts.厚生年金保険法老齢等受給可能 & 未満(55)).exists,
        facts.初診日.exists & (死亡日 < facts.初診日),
        (facts.合算対象期間の記録 & (paid | 以上(65).at_month_end)).exists,
        ((facts.初診日以後の納付 | facts.死亡日以後の納付) - paid).exists,
        (facts.障害非該当から三年経過 & any_of(*GRADES).at_month_end).exists,
        facts.資格期間の短縮特例.exists & (月数(EMPLOYED.at_month_end) < 120),
    )


@cache
def oddities() -> tuple[Oddity, ...]:
    """What makes a life unusual."""
    statuses = facts.国内居住要件の例外, facts.適用除外者, *GRADES, *OTHER_PENSIONS
    return (
        Oddity(
            any_of(*(_brief(each).exists for each in statuses)),
            Phrase(
                "a disability grade, a pension or a status by ordinance that fills no calendar month",
                "暦の1か月に満たない障害等級・年金の受給権・省令による例外",
            ),
        ),
        Oddity(
            any_of(*(_under_a_week(each).exists for each in RESIDENCE)),
            Phrase(
                "under a week of living in Japan, or abroad", "1週間に満たない国内居住や国外居住"
            ),
        ),
        Oddity(
            ~any_of(日本国内に住所を有する, DEPENDENT[1], facts.任意加入).exists,
            Phrase(
                "no day as a resident of Japan, a dependent spouse or a voluntary member",
                "国内居住・被扶養配偶者・任意加入のどの日もない記録",
            ),
        ),
        Oddity((EMPLOYED & 未満(15)).exists, Phrase("insured work before 15", "15歳未満での就労")),
        Oddity(
            _births(),
            Phrase(
                "births within ten months of each other, or outside ages 15 to 49",
                "10か月に満たない間隔や、15〜49歳の外での出産",
            ),
        ),
        Oddity(
            _family(),
            Phrase(
                "a spouse 30 years apart, a marriage before 16, or an unlikely parent's age",
                "30歳を超える年の差、16歳未満の婚姻、親として考えにくい年齢",
            ),
        ),
        Oddity(_records(), Phrase("rows that contradict each other", "互いに矛盾する記録")),
    )


@cache
def rarities() -> tuple[Oddity, ...]:
    """What some ordinary lives have, and an example is better without."""
    statuses = (*DEPENDENT, facts.任意加入, facts.子を養育, *RESIDENCE)
    return (
        Oddity(
            any_of(*(_brief(each).exists for each in statuses)) | _under_a_week(EMPLOYED).exists,
            Phrase(
                "a job of under a week, or another status that fills no calendar month",
                "1週間に満たない就労や、暦の1か月に満たないほかの状態",
            ),
        ),
        Oddity(
            _crowded_move().exists,
            Phrase(
                "a move to or from Japan and another change of status on different days of a month",
                "同じ月の別の日に起きる、国内外の転居とほかの資格の変動",
            ),
        ),
        Oddity(
            ~(日本国内に住所を有する | DEPENDENT[1]).exists,
            Phrase("a whole life abroad", "生涯にわたる国外居住"),
        ),
        Oddity(
            (成立に至る(EMPLOYED) & 以上(70)).exists,
            Phrase("a job begun at 70 or later", "70歳以後に始まる就労"),
        ),
        Oddity(
            _claims(),
            Phrase(
                "a claim before 60, after 80 or death, twice, or with voluntary cover",
                "60歳前・81歳以後・死亡後の請求、二重の請求、繰上げ後の任意加入",
            ),
        ),
        Oddity(
            _idle_volunteer(),
            Phrase("voluntary cover while already insured", "強制加入中の任意加入"),
        ),
        Oddity(
            (facts.保険料免除_学生 - facts.学生等).exists,
            Phrase(
                "the student exception applied for by a non-student",
                "学生でない間の学生納付特例の申請",
            ),
        ),
        Oddity(
            _at_once(CHOICES), Phrase("two choices of pension at once", "同時に二つの年金の選択")
        ),
        Oddity(
            _rare_twice_over(),
            Phrase(
                "two of: premiums from 65, an employees' old-age benefit before 60, time abroad",
                "65歳以後の納付、60歳前の老齢厚生年金、国外居住のうち二つ",
            ),
        ),
    )


@cache
def _single_oddities() -> tuple[Truth, ...]:
    split = [(each.shown, disjuncts(each.shown.node)) for each in oddities()]
    return tuple(
        part for whole, own in split for part in (map(Truth, own) if own[FEW_PARTS:] else [whole])
    )


def free_of_the_oddities_in(
    lives: Iterable[Ledger], holds: Callable[[Truth, Ledger], object]
) -> Truth:
    """A part of the condition: every ordinary life meets it, and none of these odd ones does."""
    lives = list(lives)
    met = (each for each in _single_oddities() if any(holds(each, life) for life in lives))
    return ~any_of(Truth.of(False), *met)


@cache
def ordinary() -> Truth:
    return ~any_of(*(each.shown for each in oddities()))


@cache
def plain() -> Truth:
    return ordinary() - any_of(*(each.shown for each in rarities()))
