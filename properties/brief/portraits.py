"""Any life in a few plain words: how it mostly lived, and what stands out."""

from collections.abc import Iterator
from datetime import date

from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import Ledger, facts
from statute.logic import Date, Months, 月数
from statute.logic.calendar import month_number
from statute.versions import Version

MOST_PERIODS, MOST_EVENTS = 2, 2


def _periods(law: Version) -> list[tuple[Months, Phrase]]:
    deferred = law.学生納付特例期間 | law.納付猶予期間
    abroad = law.二十歳以上六十歳未満.at_month_end - facts.日本国内に住所を有する.on_any_day
    return [
        (law.第二号被保険者期間, Phrase("an employee for {}", "会社員{}")),
        (law.第三号被保険者期間, Phrase("a dependent spouse for {}", "被扶養配偶者{}")),
        (law.第一号被保険者期間 & law.保険料納付済期間, Phrase("paying for {}", "納付{}")),
        (law.保険料免除期間 - deferred, Phrase("exempt for {}", "免除{}")),
        (deferred, Phrase("deferring premiums for {}", "学生特例・猶予{}")),
        (law.保険料未納期間, Phrase("unpaid for {}", "未納{}")),
        (abroad, Phrase("abroad for {}", "国外{}")),
    ]


def _length(months: int) -> Phrase:
    if months < 12:
        return Phrase(f"{months} month{'s' * (months > 1)}", f"{months}か月")
    years = round(months / 12)
    return Phrase(f"{years} year{'s' * (years > 1)}", f"{years}年")


def _events(life: Ledger, law: Version) -> Iterator[Phrase]:
    """The rarest first."""

    def age_on(event: Date) -> int | None:
        day: date | None = value_of(event, life)
        return None if day is None else (month_number(day) - month_number(life.birth)) // 12

    grades = facts.障害等級一級, facts.障害等級二級, facts.障害等級三級
    for grade, fact in enumerate(grades, 1):
        if (age := age_on(fact.first)) is not None:
            yield Phrase(f"disabled at grade {grade} from {age}", f"{age}歳から障害{grade}級")
            break
    if (age := age_on(facts.死亡日)) is not None and age < 65:
        children = value_of(law.遺族となる子の数.at(facts.死亡日), life)
        yield Phrase(
            f"dying at {age}" + f" with {children} child{'ren' * (children > 1)}" * bool(children),
            f"子{children}人を残し" * bool(children) + f"{age}歳で死亡",
        )
    if (age := age_on(facts.脱退一時金請求日)) is not None:
        yield Phrase(f"leaving Japan at {age}", f"{age}歳で出国")
    if (age := age_on(facts.老齢基礎年金請求日)) is not None and age < 65:
        yield Phrase(f"claiming at {age}", f"{age}歳で繰上げ請求")
    if (age := age_on(facts.支給繰下げ申出日)) is not None:
        yield Phrase(f"deferring to {age}", f"{age}歳まで繰下げ")
    if value_of(facts.追納済.exists, life):
        yield Phrase("paying back", "追納あり")
    if (age := age_on(facts.任意加入.first)) is not None:
        yield Phrase(f"joining voluntarily at {age}", f"{age}歳で任意加入")


def portrait(life: Ledger, law: Version) -> Phrase:
    """As in "An employee for 30 years, unpaid for 4 years, claiming at 62"."""
    counts = [(value_of(月数(months), life), words) for months, words in _periods(law)]
    longest = sorted((each for each in counts if each[0]), key=lambda each: -each[0])
    periods = [
        Phrase(words.en.format(_length(count).en), words.ja.format(_length(count).ja))
        for count, words in longest[:MOST_PERIODS]
    ] or [Phrase("never insured", "加入歴なし")]
    events = list(_events(life, law))[:MOST_EVENTS]
    english = ", ".join(each.en for each in (*periods, *events))
    japanese = "、".join(["・".join(each.ja for each in periods), *(each.ja for each in events)])
    return Phrase(english[0].upper() + english[1:], f"{japanese}の方")
