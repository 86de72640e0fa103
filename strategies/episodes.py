"""Lives as a few episodes, each a bundle of facts placed at or beside a landmark.

A plan is only small whole numbers, of which 0 is always the plainest choice. Hypothesis draws
and shrinks plans; the neighbourhood search draws them from a seeded generator.
"""

from collections.abc import Callable, Sequence
from datetime import date
from typing import TypeVar

from statute.ledger import FACTS, Fact, Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT, Spell, spell_of, spell_row, with_row, without
from statute.ledger.vocabulary import PERSONS, SELF
from statute.logic import calendar
from statute.logic.calendar import add_months, day_number, next_day, previous_day, to_date
from statute.logic.node import Kind
from strategies.landmarks import LAST_DAY, Landmarks

T = TypeVar("T")
Pick = Callable[[Sequence[T]], T]

# Leading "-" takes the period out of the person's residence.
ABROAD = "-"
SPOUSE = ("第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持")
FAMILY = ("加算対象の子の数", "配偶者の生計を維持", "配偶者が妻")

# Facts that mean little without each other.
BUNDLES: tuple[tuple[str, ...], ...] = (
    ("厚生年金保険の被保険者",),
    ("保険料納付済",),
    SPOUSE,
    (ABROAD, *SPOUSE),
    (ABROAD, *SPOUSE, "国内居住要件の例外"),
    (ABROAD, "日本国籍を有しない"),
    (ABROAD, "任意加入", "保険料納付済"),
    ("任意加入", "保険料納付済"),
    ("適用除外者", "日本国籍を有しない", "保険料納付済"),
    ("保険料納付済", "付加保険料納付済"),
    ("保険料全額免除",),
    ("保険料四分の三免除", "残余の額納付済"),
    ("保険料半額免除", "残余の額納付済"),
    ("保険料四分の一免除", "残余の額納付済"),
    ("保険料免除_学生", "学生等"),
    ("保険料納付猶予",),
    ("出産予定月", "子を養育"),
    ("出産予定月", "多胎妊娠"),
    ("子の出生月", "子を養育"),
    ("初診日", "障害等級二級", "加算対象の子の数"),
    ("初診日", "障害等級一級"),
    ("障害基礎年金請求日", "障害等級二級"),
    ("死亡日", *FAMILY),
    ("死亡日", "生計を同じくする遺族がいる"),
    ("死亡日", "配偶者の生計を維持", "配偶者が妻", "婚姻日", "配偶者.生年月日"),
)
MEANS = (
    "前年の所得",
    "扶養親族等の数",
    "障害者",
    "寡婦",
    "ひとり親",
    "生活扶助以外の扶助",
    "天災等",
)
PRESENCE = {"配偶者": "配偶者がいる", "世帯主": "世帯主が本人以外"}
NUDGES = (0, 0, 0, -1, 1, -2, 2, 12, -12)
LAST_BIRTH = day_number(calendar.LAST_BIRTH)
FIRST_BIRTH = day_number(calendar.FIRST_BIRTH)
PLAIN_BIRTH = day_number(date(1975, 4, 15))
MONTHS_OF_LIFE = range(20 * 12, 80 * 12)


class Plan:
    """A long whole number, spent choice by choice."""

    def __init__(self, entropy: int) -> None:
        self._left = entropy

    def pick(self, options: Sequence[T]) -> T:
        self._left, index = divmod(self._left, len(options))
        return options[index]

    def one_in(self, chances: int) -> bool:
        return self.pick(range(chances)) == chances - 1


def _on_some_day(day: int, plan: Plan) -> int:
    if day >= calendar.NEVER:
        return day
    month = day & ~31
    last = month + calendar.MONTH_LENGTH[day >> 5] - 1
    return plan.pick(
        (day, day, month, month, previous_day(day), next_day(day), last, month + 14, month + 4)
    )


def birth_of(plan: Plan, marks: Landmarks) -> int:
    """Often such that an age in the rules is reached at a date in the rules."""
    way = plan.pick(("ordinary", "meeting", "around", "around", "any", "cohort"))
    if way == "ordinary":
        day = add_months(PLAIN_BIRTH, plan.pick(range(30 * 12)) * plan.pick((1, -1)))
    elif way == "meeting":
        years_off = plan.pick((0, 0, 1, -1, 3, -3, 10, -10))
        day = add_months(
            plan.pick(marks.days), plan.pick(NUDGES) + 12 * years_off - plan.pick(marks.ages)
        )
    elif way == "around":
        age = plan.pick((21, 25, 29, 35, 45, 55, 62, 66, 68, 72))
        day = add_months(plan.pick(marks.days), -12 * age - plan.pick(range(12)))
    elif way == "any":
        day = add_months(FIRST_BIRTH, plan.pick(range(100 * 12)))
    else:
        day = plan.pick(marks.births)
    if plan.one_in(40):
        day = day_number(date(1928 + 4 * plan.pick(range(25)), 2, 29))
    elif way != "ordinary":
        day = _on_some_day(day, plan)
    return day if FIRST_BIRTH <= day <= LAST_BIRTH else PLAIN_BIRTH


def moment(plan: Plan, marks: Landmarks, rows: list[Row]) -> int:
    """A day at or beside an age, a date in the rules, or something that the life already has."""
    birth = day_number(rows[0].start)
    way = plan.pick(
        ("age", "any", "date", "row", "worked out", "age", "row", "after", "date", "worked out")
    )
    if way == "worked out" and (dates := marks.dates_in(rows)):
        day = plan.pick(dates)
        return plan.pick(
            (
                day,
                day,
                day,
                previous_day(day),
                next_day(day),
                add_months(day, 1),
                add_months(day, -1),
            )
        )
    dates = [day for day in marks.days if birth + 18 * 12 * 32 < day < birth + 85 * 12 * 32]
    if way == "age":
        day = previous_day(add_months(birth, plan.pick(marks.ages)))
    elif way == "date" and dates:
        day = plan.pick(dates)
    elif way in ("row", "after") and rows[2:]:
        edges = [edge for row in rows[1:] for edge in spell_of(row) if birth < edge <= LAST_DAY]
        day = add_months(plan.pick(edges or [birth]), plan.pick(marks.counts) * (way == "after"))
    else:
        day = add_months(birth, plan.pick(MONTHS_OF_LIFE)) & ~31
    return _on_some_day(add_months(day, plan.pick(NUDGES)), plan)


def _spell(plan: Plan, marks: Landmarks, rows: list[Row]) -> Spell:
    start = moment(plan, marks, rows)
    way = plan.pick(
        ("count", "between", "ending", "any", "working life", "open", "days", "across", "across")
    )
    months = max(plan.pick(marks.counts) + plan.pick((0, 0, -1, 1)), 1)
    if way == "across":
        return Spell(
            add_months(start, -plan.pick((2, 3, 14))), add_months(start, plan.pick((2, 3, 14)))
        )
    if way == "between":
        return Spell(*sorted((start, moment(plan, marks, rows))))
    if way == "ending":
        return Spell(add_months(start, -months), start)
    if way == "working life":
        adult = add_months(day_number(rows[0].start), 240) & ~31
        return Spell(adult, add_months(adult, plan.pick((months, 480, 360, 300, 120, 600))))
    if way == "days":
        return Spell(start, next_day(next_day(start)))
    if way == "open":
        return Spell(start, calendar.NEVER)
    return Spell(start, add_months(start, months if way == "count" else 1 + plan.pick(range(360))))


def value_for(fact: Fact, plan: Plan, marks: Landmarks) -> int | None:
    if fact.kind is not Kind.MONTHLY:
        return None
    if fact.name == "前年の所得":
        return plan.pick(marks.incomes) + plan.pick((0, 1, 1, -1, 500_000))
    return plan.pick((1, 2, 3, 1, 4))


def _means(plan: Plan, marks: Landmarks) -> list[str]:
    person = plan.pick((SELF, *PERSONS))
    names = [MEANS[0], *([plan.pick((MEANS[1], *MEANS[1:]))] if plan.one_in(2) else [])]
    if person == SELF:
        return names
    return [PRESENCE[person], *(f"{person}.{name}" for name in names)]


def with_episode(rows: list[Row], plan: Plan, marks: Landmarks) -> list[Row]:
    """The rows, the first of which is the birth, with one more episode or adjustment."""
    return plan.pick((_bundled, _bundled, _bundled, _piled, _piled, _event, _tipped))(
        rows, plan, marks
    )


def _piled(rows: list[Row], plan: Plan, marks: Landmarks) -> list[Row]:
    """Several of the facts that one provision weighs against each other, all at once."""
    spell = _spell(plan, marks, rows)
    if plan.one_in(2):
        spell = Spell(add_months(spell.start, -12), add_months(spell.start, plan.pick((24, 240))))
    keys = list(
        dict.fromkeys(plan.pick(marks.close).key for _ in range(plan.pick((2, 3, 4, 6, 9))))
    )
    for key in keys:
        later = spell._replace(start=add_months(spell.start, plan.pick((0, 0, 0, 3, 12))))
        if key == RESIDENT.key:
            rows = without(rows, RESIDENT, later)
        else:
            rows = with_row(rows, _placed(FACTS[key], later, keys, rows, plan, marks))
    return rows


def _event(rows: list[Row], plan: Plan, marks: Landmarks) -> list[Row]:
    """A dated event, or an existing one moved, onto a date that the rules work out."""
    events = [fact for fact in marks.facts if fact.kind is Kind.DATE]
    if not events:
        return _piled(rows, plan, marks)
    fact, days = plan.pick(events), marks.dates_in(rows)
    day = plan.pick(days) if days and not plan.one_in(4) else moment(plan, marks, rows)
    day = plan.pick((day, day, day, previous_day(day), next_day(day), add_months(day, -1)))
    return with_row(rows, spell_row(fact, Spell(day, day)))


def _tipped(rows: list[Row], plan: Plan, marks: Landmarks) -> list[Row]:
    """A period lengthened or cut, so that a count stands at or beside its threshold."""
    periods = [row for row in rows[1:] if row.end and row.fact is not RESIDENT]
    margins = marks.margins_in(rows)
    if not periods or not margins:
        return _bundled(rows, plan, marks)
    row = plan.pick(periods)
    start, end = spell_of(row)
    months = plan.pick(margins) * plan.pick((1, -1)) + plan.pick((0, 0, 1, -1))
    spell = plan.pick(
        (Spell(start, add_months(end, months)), Spell(add_months(start, -months), end))
    )
    together = [other for other in periods if spell_of(other) == (start, end)]
    rest = [other for other in rows if other not in together]
    return rest + [
        spell_row(each.fact, spell, each.value) for each in together if spell.start < spell.end
    ]


def _bundled(rows: list[Row], plan: Plan, marks: Landmarks) -> list[Row]:
    spell, wanted = _spell(plan, marks, rows), plan.pick(marks.facts)
    bundles = [bundle for bundle in BUNDLES if wanted.key in bundle]
    way = plan.pick(("work", "bundle", "bundle", "bundle", "bundle", "alone", "beside"))
    if way == "work":
        keys = list(plan.pick(BUNDLES[:2]))
    elif wanted.name in MEANS:
        keys = [*plan.pick(BUNDLES[10:16]), wanted.key, wanted.key.replace(wanted.name, MEANS[0])]
        keys += [PRESENCE[wanted.person]] if wanted.person != SELF else []
    elif way == "bundle" and bundles:
        keys = list(plan.pick(bundles))
    else:
        keys = [wanted.key, *(plan.pick(BUNDLES) if way == "beside" else ())]
    if any(key in keys for bundle in BUNDLES[10:16] for key in bundle) and plan.one_in(2):
        keys += _means(plan, marks)
    if wanted is RESIDENT and way != "work":
        keys = [ABROAD, *(key for key in keys if key != RESIDENT.key)]
    # Incomes come last, to be set against limits that depend on the other facts.
    for key in sorted(dict.fromkeys(keys), key=lambda key: key.endswith(MEANS[0])):
        if key == ABROAD:
            rows = without(rows, RESIDENT, spell)
        else:
            rows = with_row(rows, _placed(FACTS[key], spell, keys, rows, plan, marks))
    return rows


def _placed(
    fact: Fact, spell: Spell, keys: list[str], rows: list[Row], plan: Plan, marks: Landmarks
) -> Row:
    if fact.key in ("出産予定月", "多胎妊娠", "子の出生月"):
        spell = Spell(spell.start, next_day(spell.start))
    elif fact.key == "婚姻日":
        spell = spell._replace(
            start=add_months(spell.start, plan.pick(NUDGES) - plan.pick((120, 240)))
        )
    elif fact.key == "配偶者.生年月日":
        spell = spell._replace(
            start=add_months(spell.start, plan.pick(NUDGES) - plan.pick((600, 720, 780)))
        )
    elif keys[0] in ("初診日", "出産予定月", "子の出生月") and not plan.one_in(3):
        spell = spell._replace(end=calendar.NEVER)
    elif fact.key in ("老齢基礎年金請求日", "支給繰下げ申出日") and not plan.one_in(3):
        age = 12 * plan.pick((66, 60, 62, 64, 67, 70, 71, 75, 76, 80)) + plan.pick(NUDGES)
        spell = spell._replace(start=_on_some_day(add_months(day_number(rows[0].start), age), plan))
    elif (
        fact.name == MEANS[0]
        and not plan.one_in(4)
        and (limits := marks.limits_in(rows, spell.start))
    ):
        return spell_row(fact, spell, plan.pick(limits) + plan.pick((0, 1)))
    return spell_row(fact, spell, value_for(fact, plan, marks))


def life(birth: Plan, episodes: Sequence[Plan], marks: Landmarks) -> Ledger:
    born = birth_of(birth, marks)
    rows = [Row(BIRTH, to_date(born))]
    if not birth.one_in(12):
        rows.append(spell_row(RESIDENT, Spell(born, calendar.NEVER)))
    if birth.one_in(2):
        # Most boundaries lie beyond a right, which takes years of contributions.
        adult = add_months(born, 240) & ~31
        working = Spell(adult, add_months(adult, birth.pick((300, 480, 120, 360, 200))))
        rows.append(spell_row(FACTS[birth.pick(BUNDLES[:2])[0]], working))
    for plan in episodes:
        rows = with_episode(rows, plan, marks)
    return Ledger("life", rows)
