"""Households, and the events that give a benefit: a claim, a disability, death."""

from hypothesis import strategies as st

from statute.ledger import Row
from statute.ledger.spells import Spell
from statute.logic.calendar import NEVER, add_months, day_number
from strategies.choices import Range, perhaps, pick, span
from strategies.landmarks import Landmarks
from strategies.placing import Part, placed
from strategies.timing import draw_day, reaching

HUSBAND = ("婚姻日", "配偶者がいる", "配偶者の生計を維持")
WIFE = (*HUSBAND, "配偶者が妻")
SPOUSE_BIRTH, CHILDREN, RELATIVE = "配偶者.生年月日", "加算対象の子の数", "生計を同じくする遺族がいる"
HOUSEHOLD = (*WIFE, SPOUSE_BIRTH, CHILDREN, RELATIVE)
DISABILITY = ("初診日", "障害等級二級", "障害等級一級")
CLAIM, DEFERRAL = CLAIMS = ("老齢基礎年金請求日", "支給繰下げ申出日")


@st.composite
def household(draw: st.DrawFn, spouse: bool | None, children: Range) -> Part:
    """Someone shares the person's life: with no spouse and no child, a relative does."""
    spouses = {None: ((), WIFE, WIFE, HUSBAND), True: (WIFE, WIFE, HUSBAND), False: ((),)}
    keys, number = pick(draw, spouses[spouse]), pick(draw, span(children))
    age, younger = pick(draw, range(20, 56)), pick(draw, (0, 2, -2, 5, -5, 10, 15))

    def add(rows: list[Row]) -> list[Row]:
        start = reaching(rows, age)
        rows = placed(rows, keys or [RELATIVE] * (not number), Spell(start, NEVER))
        born = min(add_months(day_number(rows[0].start), 12 * younger), add_months(start, -216))
        rows = placed(rows, [SPOUSE_BIRTH] * bool(keys), Spell(born, born))
        grown = add_months(start, 12 * (16 + 3 * number))
        return placed(rows, [CHILDREN] * bool(number), Spell(start, grown), number)

    return add


@st.composite
def claim(draw: st.DrawFn, marks: Landmarks, ages: Range) -> Part:
    """From 66 it is a request to defer."""
    day_in = draw_day(draw, marks, ages)

    def add(rows: list[Row]) -> list[Row]:
        day = day_in(rows)
        return placed(rows, [CLAIM if day < reaching(rows, 66) else DEFERRAL], Spell(day, day))

    return add


@st.composite
def disability(draw: st.DrawFn, marks: Landmarks) -> Part:
    day_in, grade = draw_day(draw, marks, (18, 66)), pick(draw, DISABILITY[1:])
    return lambda rows: placed(rows, [DISABILITY[0], grade], Spell(day_in(rows), NEVER))


@st.composite
def death(draw: st.DrawFn, marks: Landmarks) -> Part:
    """It comes after the events that the life already has."""
    day_in = draw_day(draw, marks, pick(draw, ((20, 64), (20, 99))))

    def add(rows: list[Row]) -> list[Row]:
        events = (row for row in rows if row.fact.kind == "date" or row.fact.key in HOUSEHOLD)
        day = max(day_in(rows), *(day_number(row.start) for row in events))
        return placed(rows, ["死亡日"], Spell(day, day))

    return add


def events(
    marks: Landmarks, dies: bool | None, disabled: bool | None, claim_ages: Range | None
) -> st.SearchStrategy[tuple[Part | None, ...]]:
    close = {fact.key for fact in marks.close}
    claims = claim(marks, claim_ages) if claim_ages else claim(marks, (60, 65)) | claim(marks, (66, 81))
    return st.tuples(
        perhaps(disability(marks), disabled, 4 if close & {*DISABILITY} else 2),
        perhaps(claims, bool(claim_ages) or None, 6 if close & {*CLAIMS} else 3),
        perhaps(death(marks), dies, 5),
    )
