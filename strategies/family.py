"""Households, and the events that give a benefit: a claim, a disability, death."""

from hypothesis import strategies as st

from statute.ledger.spells import Spell
from statute.ledger.vocabulary import CHILDREN as CHILD_NAMES
from statute.logic.calendar import NEVER, add_months, day_number
from strategies.arguments import flags, pair
from strategies.choices import Range, Wish, happens, pick
from strategies.landmarks import Aim, Landmarks, landmarks_in
from strategies.parts import Block, Part, Rows, placed
from strategies.timing import draw_day, reaching

WIFE = ("配偶者.生年月日", "婚姻日", "配偶者がいる", "配偶者の生計を維持", "配偶者が妻")
CHILDREN, RELATIVE = "加算対象の子の数", "生計を同じくする遺族がいる"
BIRTHS = tuple(f"{child}.生年月日" for child in CHILD_NAMES)
SPOUSE_WORKS, DIVORCE = "配偶者.厚生年金保険の被保険者", "離婚日"
HOUSEHOLD = (*WIFE, CHILDREN, RELATIVE, *BIRTHS, SPOUSE_WORKS, DIVORCE)
DISABILITY = ("初診日", "障害等級二級", "障害等級一級")
CLAIMS = ("老齢基礎年金請求日", "支給繰下げ申出日")


def households(*, spouse: Wish = None, children: Range = (0, 3), by_birth: Wish = False) -> Block:
    """A supported spouse, children, or else a relative.

    `by_birth` gives each child's birth and the spouse's work, for the rules to draw conclusions from.
    """
    flags(spouse=spouse, by_birth=by_birth)
    return st.composite(_household)(spouse, by_birth, *pair("children", children, 0, 10))


def _household(draw: st.DrawFn, spouse: Wish, by_birth: Wish, fewest: int, most: int) -> Part:
    keys = pick(draw, (WIFE, WIFE, WIFE, WIFE[:-1])) if happens(draw, 7, spouse) else ()
    number, age = pick(draw, range(fewest, most + 1)), pick(draw, range(20, 46))
    younger = min(pick(draw, (0, 2, -2, 5, -5, 10, 15)), age - 18)
    detailed = happens(draw, 3, by_birth)
    works, parts = (
        (pick(draw, range(0, 51, 5)), pick(draw, (0, 0, 0, 5, 25))) if detailed else (0, 0)
    )

    def add(rows: Rows) -> Rows:
        start, born = reaching(rows, age), reaching(rows, younger)
        rows = placed(rows, keys[:1], Spell(born, born))
        rows = placed(rows, keys[1:] or [RELATIVE] * (detailed or not number), Spell(start, NEVER))
        if keys and works:
            job = Spell(reaching(rows, younger + 20), reaching(rows, younger + 20 + works))
            rows = placed(rows, [SPOUSE_WORKS], job)
        if keys and parts:
            rows = placed(rows, [DIVORCE], Spell(reaching(rows, age + parts), NEVER))
        if detailed:
            for index, key in enumerate(BIRTHS[:number]):
                rows = placed(rows, [key], Spell(add_months(start, 29 * index), NEVER))
            return rows
        grown = reaching(rows, age + 16 + 3 * number)
        return placed(rows, [CHILDREN] * bool(number), Spell(start, grown), number)

    return add


def life_events(
    *versions: Aim, dies: Wish = None, disabled: Wish = None, claim_ages: Range | None = None
) -> Block:
    """A disability, a claim, and then death. Each left as None may or may not happen."""
    flags(dies=dies, disabled=disabled)
    claim = None if claim_ages is None else pair("claim_ages", claim_ages, 60, 85)
    return st.composite(_events)(landmarks_in(versions), dies, disabled, claim)


def _events(draw: st.DrawFn, marks: Landmarks, dies: Wish, ill: Wish, claim: Range | None) -> Part:
    close, falls_ill, claims, ends = {*marks.close}, None, None, None
    if happens(draw, 3 if close.isdisjoint(DISABILITY) else 4, ill):
        falls_ill, grade = draw_day(draw, marks, (18, 66)), pick(draw, DISABILITY[1:])
    if happens(draw, 3 if close.isdisjoint(CLAIMS) else 6, bool(claim) or None):
        claims = draw_day(draw, marks, claim or pick(draw, ((60, 65), (66, 81))))
    if happens(draw, 4 if close.isdisjoint(HOUSEHOLD) else 6, dies):
        ends = draw_day(draw, marks, pick(draw, ((20, 64), (45, 64), (60, 99))))

    def add(rows: Rows) -> Rows:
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
