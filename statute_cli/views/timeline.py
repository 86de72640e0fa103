"""A life as dated stretches, with the person's standing in each under each version."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from statute.evaluate import Spells, evaluate
from statute.language import Phrase
from statute.ledger import Ledger, Row
from statute.logic.calendar import NEVER, add_months, day_number, previous_day, to_date
from statute.logic.node import Kind
from statute.versions import Version

CATEGORIES = {
    "第一号被保険者": Phrase("category 1", "第1号"),
    "第二号被保険者": Phrase("category 2", "第2号"),
    "第三号被保険者": Phrase("category 3", "第3号"),
    "任意加入被保険者": Phrase("voluntary", "任意加入"),
}
# The first that a month belongs to describes it.
CLASSES = {
    "合算対象期間": Phrase("qualifies only", "合算対象"),
    "保険料納付済期間": Phrase("paid", "納付済"),
    "特例任意加入期間": Phrase("paid after 65", "特例任意加入"),
    "学生納付特例期間": Phrase("student", "学生特例"),
    "納付猶予期間": Phrase("deferred", "納付猶予"),
    "保険料全額免除期間": Phrase("fully exempt", "全額免除"),
    "保険料四分の三免除期間": Phrase("3/4 exempt", "4分の3免除"),
    "保険料半額免除期間": Phrase("half exempt", "半額免除"),
    "保険料四分の一免除期間": Phrase("1/4 exempt", "4分の1免除"),
    "保険料未納期間": Phrase("unpaid", "未納"),
    "老齢基礎年金の支給期間": Phrase("old-age pension paid", "老齢基礎年金支給"),
    "障害基礎年金の支給期間": Phrase("disability pension paid", "障害基礎年金支給"),
}


class Standing(NamedTuple):
    """The provisions, of CATEGORIES and of CLASSES, that a day and its month fall under."""

    category: str | None
    month: str | None


class Stretch(NamedTuple):
    """`events` are the rows that begin on its first day."""

    first: date
    last: date | None
    age: int
    events: tuple[Row, ...]
    standings: tuple[Standing, ...]


def age_on(birth: date, day: date) -> int:
    years = day.year - birth.year + 1
    while years > 0 and previous_day(add_months(day_number(birth), years * 12)) > day_number(day):
        years -= 1
    return years


def timeline(ledger: Ledger, versions: Sequence[Version]) -> list[Stretch]:
    sets: list[dict[str, Spells]] = []
    for law in versions:
        values = evaluate(law, ledger, [*CATEGORIES, *CLASSES])
        sets.append({name: value for name, value in values.items() if isinstance(value, Spells)})
    switches = {day for each in sets for spells in each.values() for day in spells.switches}
    days = sorted({row.start for row in ledger.rows} | {to_date(d) for d in switches if d < NEVER})

    def standing(spells: dict[str, Spells], day: date) -> Standing:
        category, month = (
            next((n for n in names if day in spells[n]), None) for names in (CATEGORIES, CLASSES)
        )
        return Standing(category, month)

    stretches: list[Stretch] = []
    for day in days:
        events = tuple(row for row in ledger.rows if row.start == day)
        standings = tuple(standing(spells, day) for spells in sets)
        if events or standings != stretches[-1].standings:
            if stretches:
                stretches[-1] = stretches[-1]._replace(last=day - timedelta(days=1))
            stretches.append(Stretch(day, None, age_on(ledger.birth, day), events, standings))
    return stretches


def is_monthly(row: Row) -> bool:
    return row.fact.kind in (Kind.MONTHS, Kind.MONTHLY)
