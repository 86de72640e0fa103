"""Households, and the events that give a benefit: a claim, a disability, death."""

from hypothesis import strategies as st

from statute.ledger import Row
from statute.ledger.spells import Spell
from statute.logic.calendar import NEVER, add_months, day_number
from strategies.choices import Range, happens, pick, span
from strategies.landmarks import Landmarks
from strategies.placing import Part, placed
from strategies.timing import draw_day, reaching

HUSBAND = ("婚姻日", "配偶者がいる", "配偶者の生計を維持")
WIFE = (*HUSBAND, "配偶者が妻")
SPOUSE_BIRTH, CHILDREN, RELATIVE = (
    "配偶者.生年月日",
    "加算対象の子の数",
    "生計を同じくする遺族がいる",
)
HOUSEHOLD = (*WIFE, SPOUSE_BIRTH, CHILDREN, RELATIVE)
DISABILITY = ("初診日", "障害等級二級", "障害等級一級")
CLAIMS = ("老齢基礎年金請求日", "支給繰下げ申出日")


@st.composite
def household(draw: st.DrawFn, spouse: bool | None, children: Range) -> Part:
    """Someone shares the person's life: with no spouse and no child, a relative does."""
    spouses = {None: ((), WIFE, WIFE, HUSBAND), True: (WIFE, WIFE, HUSBAND), False: ((),)}
    keys, number = pick(draw, spouses[spouse]), pick(draw, span(children))
    age, younger = pick(draw, range(20, 46)), pick(draw, (0, 2, -2, 5, -5, 10, 15))

    def add(rows: list[Row]) -> list[Row]:
        start = reaching(rows, age)
        rows = placed(rows, keys or [RELATIVE] * (not number), Spell(start, NEVER))
        born = min(add_months(day_number(rows[0].start), 12 * younger), add_months(start, -216))
        rows = placed(rows, [SPOUSE_BIRTH] * bool(keys), Spell(born, born))
        grown = add_months(start, 12 * (16 + 3 * number))
        return placed(rows, [CHILDREN] * bool(number), Spell(start, grown), number)

    return add


@st.composite
def events(
    draw: st.DrawFn, marks: Landmarks, dies: bool | None, disabled: bool | None, claim: Range | None
) -> Part:
    """Each is likelier if the rules in question read its facts. Death comes after the others."""
    close = {fact.key for fact in marks.close}
    falls_ill = claims = ends = None
    if happens(draw, 3 if close.isdisjoint(DISABILITY) else 4, disabled):
        falls_ill, grade = draw_day(draw, marks, (18, 66)), pick(draw, DISABILITY[1:])
    if happens(draw, 3 if close.isdisjoint(CLAIMS) else 6, bool(claim) or None):
        claims = draw_day(draw, marks, claim or pick(draw, ((60, 65), (66, 81))))
    if happens(draw, 4 if close.isdisjoint(HOUSEHOLD) else 6, dies):
        ends = draw_day(draw, marks, pick(draw, ((20, 64), (45, 64), (60, 99))))

    def add(rows: list[Row]) -> list[Row]:
        if falls_ill:
            rows = placed(rows, [DISABILITY[0], grade], Spell(falls_ill(rows), NEVER))
        if claims:
            day = claims(rows)
            rows = placed(rows, [CLAIMS[day >= reaching(rows, 66)]], Spell(day, day))
        if ends:
            before = (row for row in rows if row.fact.kind == "date" or row.fact.key in HOUSEHOLD)
            day = max(ends(rows), *(day_number(row.start) for row in before))
            rows = placed(rows, ["死亡日"], Spell(day, day))
        return rows

    return add
