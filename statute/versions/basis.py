"""What every version has before any article: a name, a price year, and a life's calendar."""

from datetime import date
from enum import StrEnum
from fractions import Fraction
from typing import ClassVar

from statute.errors import InputError, nearest
from statute.language import Phrase, say
from statute.ledger.facts import 死亡日, 生年月日
from statute.logic import Date, Days, Expr, Number, Rules, Truth, provision, 年齢到達日
from statute.logic.by_month import THE_MONTH
from statute.names import Names
from statute.other_acts import remedy_for
from statute.versions.published import LATEST_YEAR, rates_of


def 到達日(age: Number | int) -> Date:
    return 年齢到達日(age, 生年月日)


def 以上(age: Number | int) -> Days:
    return Days.since(到達日(age))


def 未満(age: Number | int) -> Days:
    return ~以上(age)


class Source(StrEnum):
    """What pays for a draft. Under Art. 16の2 it is a longer マクロ経済スライド."""

    ADJUSTMENT = "adjustment"
    STATE = "state"
    PREMIUM = "premium"


class Basis(Rules):
    name: ClassVar[str]
    title: ClassVar[Phrase | str]
    as_of: ClassVar[date | None] = None
    # The first day on which anything that this version changed applies.
    effective: ClassVar[date | None] = None
    # For the estimates alone: the share who use what a draft newly allows, and what pays for it.
    take_up: ClassVar[Fraction | None] = None
    paid_for_by: ClassVar[Source] = Source.ADJUSTMENT

    def __init__(self, year: int | None = None) -> None:
        super().__init__()
        self.year = LATEST_YEAR if year is None else year
        self.rates = rates_of(self.year)

    def __repr__(self) -> str:
        return f"<{self.name} at FY{self.year} amounts>"

    def __getitem__(self, name: str) -> Expr:
        if name not in self.provisions():
            cause = say(f"is not a provision of {self.name}.", f"{self.name} の規定にありません。")
            hint = say("`statute provisions` lists them.", "一覧は `statute provisions` です。")
            meant = Names(self.provisions()).find(name)
            close = nearest(meant, [meant]) if meant else remedy_for(name, self.provisions(), hint)
            raise InputError(name, cause, close)
        return super().__getitem__(name)

    @classmethod
    def listed(cls) -> list[str]:
        return [name for name, each in cls.provisions().items() if each.listed]

    @property
    def law_day(self) -> Date:
        """What picks the figures of an amount: the month in question, or else the end of life."""
        return THE_MONTH if self.reads_a_month else 死亡日

    def reached_by(self, effective: date) -> Truth:
        return self.law_day >= effective

    @provision("9条1号", listed=False)
    def 生存(self) -> Days:
        """From birth to the day of death; status ends on the next day."""
        return Days.since(生年月日) & Days.through(死亡日)
