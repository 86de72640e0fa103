"""What a Fund sells, and the terms that the Act sets for one entrant. Ages are in months."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple
from unicodedata import normalize

from statute.errors import ArgumentError
from statute.impact.models.checks import within
from statute.impact.models.model_lives import read
from statute.language import say
from statute.ledger import Ledger, Row, row
from statute.logic import calendar
from statute.versions import Version

FUNDS_BEGAN = date(1991, 4, 1)
# The report's entry periods ② to ⑤ start on these days.
PERIOD_STARTS = (date(1997, 4, 1), date(2000, 4, 1), date(2004, 4, 1), date(2009, 4, 1))
# Entry after compulsory cover (特定加入), and the present rate of interest.
LATE_ENTRY_BEGAN, PRESENT_INTEREST_BEGAN = date(2013, 4, 1), date(2014, 4, 1)


class Plan(NamedTuple):
    """A type of unit. `basic` is a member's first unit, which stands in for 付加年金."""

    name: str
    for_life: bool
    guaranteed_years: int
    years_early: int = 0
    basic: bool = False


PLANS = {
    each.name: each
    for each in (
        Plan("A", True, 15),
        Plan("B", True, 0),
        Plan("C", True, 0),
        Plan("I", False, 15),
        Plan("II", False, 10),
        Plan("III", False, 15, years_early=5),
        Plan("IV", False, 10, years_early=5),
        Plan("V", False, 5, years_early=5),
    )
}


def plan(name: str, additional: bool = False) -> Plan:
    """A life annuity is the first unit unless `additional`; an annuity certain never is."""
    key = normalize("NFKC", name).strip().upper().removesuffix("型")
    if key not in PLANS:
        raise ArgumentError(
            "type",
            say(f"{name[:40]!r} is not a type of unit.", f"{name[:40]!r} という型はありません。"),
            say(f"Use one of: {', '.join(PLANS)}.", f"使える型: {'、'.join(PLANS)}。"),
        )
    return PLANS[key]._replace(basic=PLANS[key].for_life and not additional)


@dataclass(frozen=True)
class Entry:
    """A person who joins on a day at an age, with what the version says of their life."""

    law: Version
    joined: date
    age: int
    birth: date
    # Premiums stop at this age. A late entrant is a voluntary member, past compulsory cover.
    end: int
    late: bool
    cover_end: int
    pension_age: int
    # 付加年金 for one month paid, and the addition to 死亡一時金.
    supplement: float
    supplement_lump_sum: float

    @property
    def period(self) -> int:
        return 1 + sum(self.joined >= start for start in PERIOD_STARTS)

    def starts(self, plan: Plan) -> int:
        return self.pension_age - 12 * plan.years_early

    def pays_until(self, plan: Plan) -> int:
        return min(self.end, self.starts(plan))

    def early_rate(self, claim_age: int) -> float:
        """The version's 支給率 for this person's claim of the basic pension at an age."""
        claim = row("老齢基礎年金請求日", _months_after(self.birth, claim_age))
        valid, rate = read(self.law, _resident(self.birth, claim), "繰上げ請求日", "支給率")
        if valid is None:
            raise ArgumentError(
                "early_age",
                say(
                    f"{self.law.name} allows no early claim at {claim_age / 12:g}.",
                    f"{self.law.name} では{claim_age / 12:g}歳の繰上げ請求はできません。",
                ),
                say(
                    f"Give an age from 繰上げ開始年齢 to under {self.pension_age // 12}.",
                    f"繰上げ開始年齢以上、{self.pension_age // 12}歳未満にしてください。",
                ),
            )
        return float(rate)

    def offers(self, plan: Plan) -> bool:
        if plan.name == "C":
            return self.period == 1
        if self.late:
            return plan.name in ("A", "B", "I")
        sold = self.period == 5 or plan.name not in ("IV", "V")
        return sold and self.age < self.pays_until(plan)

    def require(self, plan: Plan) -> None:
        if not self.offers(plan):
            offered = ", ".join(name for name, each in PLANS.items() if self.offers(each))
            raise ArgumentError(
                "type",
                say(
                    f"type {plan.name} is not sold at age {self.age // 12} on {self.joined}.",
                    f"{self.joined} に{self.age // 12}歳で{plan.name}型には加入できません。",
                ),
                say(f"Use one of: {offered}.", f"加入できる型: {offered}。"),
            )


def _months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, 15)


def _resident(birth: date, *more: Row) -> Ledger:
    always = (row(fact, birth) for fact in ("生年月日", "日本国内に住所を有する", "保険料納付済"))
    return Ledger("model", [*always, *more])


def default_day(law: Version) -> date:
    """The start of the price year, or the day on which a draft takes effect if that is later."""
    start = date(law.year, 4, 1)
    if law.as_of or not law.effective:
        return start
    return law.effective if law.effective > date(law.year + 1, 3, 31) else start


def entry(law: Version, years: int, months: int = 0, joined: date | None = None) -> Entry:
    within("age", years, 0, 100)
    within("months", months, 0, 11)
    joined = joined or default_day(law)
    within("joined", joined.year, FUNDS_BEGAN.year, 2099)
    age = years * 12 + months
    birth = _months_after(joined, -age)

    def unbroken_until(cover: list[tuple[date, date | None]]) -> int:
        day = joined.replace(day=15)
        last = next((b for a, b in cover if b is not None and a <= day <= b), None)
        return 0 if last is None else calendar.month_number(last) - calendar.month_number(birth) + 1

    end = cover_end = 0
    if birth >= calendar.FIRST_BIRTH and joined >= FUNDS_BEGAN:
        names = ("第一号被保険者", "第一号被保険者期間", "老齢基礎年金受給権発生日")
        days, cover, right = read(law, _resident(birth), *names)
        end = cover_end = unbroken_until(list(cover)) if joined.replace(day=15) in days else 0
    late = not end
    if late and birth >= calendar.FIRST_BIRTH and joined >= LATE_ENTRY_BEGAN:
        volunteer = _resident(birth, row("任意加入", joined.replace(day=15)))
        end = unbroken_until(list(read(law, volunteer, "第一号被保険者期間")[0]))
        past = [b for _, b in cover if b is not None and b < _months_after(joined, 1)]
        cover_end = (
            min(calendar.month_number(past[-1]) - calendar.month_number(birth) + 1, age)
            if past
            else 0
        )
    if not end or not cover_end or right is None or right <= joined.replace(day=15):
        raise ArgumentError(
            "age",
            say(
                f"under {law.name} nobody can join a Fund at {years} on {joined}.",
                f"{law.name} では {joined} に{years}歳で基金に加入することはできません。",
            ),
            say(
                "Give an age of category 1 or voluntary cover, before the pension age.",
                "第1号被保険者か任意加入被保険者になれる、支給開始前の年齢にしてください。",
            ),
        )
    pension_age = calendar.month_number(right) - calendar.month_number(birth)
    return Entry(law, joined, age, birth, end, late, cover_end, pension_age, *_supplement(law))


def _supplement(law: Version) -> tuple[float, float]:
    """From a life that pays 付加保険料 for 36 months, the least that adds to 死亡一時金."""
    birth = date(default_day(law).year - 30, 4, 15)
    added = row("付加保険料納付済", _months_after(birth, 360), _months_after(birth, 395))
    dies = row("死亡日", _months_after(birth, 400)), row("生計を同じくする遺族がいる", birth)
    (pension,) = read(law, _resident(birth, added), "付加年金額")
    (more,), (less,) = (
        read(law, _resident(birth, *dies, *r), "死亡一時金額") for r in ([added], [])
    )
    return pension / 36, more - less
