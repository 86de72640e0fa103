"""Lives that could be someone's: school, jobs, marriages, time abroad, hardship, old age."""

from collections.abc import Sequence

from statute.ledger import FACTS, Ledger, Row
from statute.ledger.model import BIRTH
from statute.ledger.spells import RESIDENT, Spell, spell_row, with_row, without
from statute.logic.calendar import NEVER, add_months, day_number, next_day, previous_day, to_date
from strategies.episodes import ABROAD, FAMILY, SPOUSE, Plan, birth_of, value_for, with_episode
from strategies.landmarks import Landmarks

EMPLOYED, PAYING = ("厚生年金保険の被保険者",), ("保険料納付済",)
MARRIED = (*SPOUSE, "配偶者がいる")
# Repeats make the common stages common.
STAGES: tuple[tuple[str, ...], ...] = (
    *(EMPLOYED,) * 5,
    *(PAYING,) * 3,
    *(MARRIED,) * 2,
    (),
    (*PAYING, "付加保険料納付済"),
    ("保険料全額免除", "前年の所得"),
    ("保険料全額免除",),
    ("保険料四分の三免除", "残余の額納付済"),
    ("保険料半額免除", "残余の額納付済", "前年の所得"),
    ("保険料四分の一免除", "残余の額納付済"),
    ("保険料納付猶予", "世帯主が本人以外"),
    ("生活扶助を受けている",),
    (ABROAD,),
    (ABROAD, *MARRIED),
    (ABROAD, *MARRIED, "国内居住要件の例外"),
    (ABROAD, "任意加入", *PAYING),
)
STUDENT = ("学生等", "保険料免除_学生")


def _with_stage(
    rows: list[Row], keys: Sequence[str], spell: Spell, plan: Plan, marks: Landmarks
) -> list[Row]:
    for key in keys:
        if key == ABROAD:
            rows = without(rows, RESIDENT, spell)
        else:
            rows = with_row(rows, spell_row(FACTS[key], spell, value_for(FACTS[key], plan, marks)))
    return rows


def career(outline: Plan, stages: Sequence[Plan], marks: Landmarks) -> Ledger:
    """Stages follow one another from 20, and the last one lasts until 60."""
    born = birth_of(outline, marks)

    def at_age(years: int, months: int = 0) -> int:
        return previous_day(add_months(born, years * 12 + months))

    rows = [Row(BIRTH, to_date(born)), spell_row(RESIDENT, Spell(born, NEVER))]
    start, sixty = at_age(20), at_age(60)
    if outline.one_in(3):
        rows = _with_stage(rows, STUDENT, Spell(start, at_age(22) & ~31), outline, marks)
        start = at_age(22) & ~31
    for plan in stages:
        keys = plan.pick(STAGES)
        end = add_months(start, 1 + plan.pick(range(240))) & ~31 | plan.pick((0, 0, 0, 15))
        end = sixty if plan is stages[-1] else min(end, sixty)
        if start < end:
            rows = _with_stage(rows, keys, Spell(start, end), plan, marks)
        if "保険料納付済" in keys and plan.one_in(6):
            rows = _with_stage(
                rows, ("出産予定月", "子の出生月"), Spell(start, next_day(start)), plan, marks
            )
            rows = _with_stage(
                rows, ("子を養育",), Spell(start, add_months(start, 216)), plan, marks
            )
        start = end
    later = outline.pick(((), (), EMPLOYED, ("任意加入", *PAYING)))
    rows = _with_stage(
        rows, later, Spell(sixty, at_age(61, outline.pick(range(96)))), outline, marks
    )
    events: tuple[tuple[tuple[str, ...], int], ...] = (
        *(((), 0),) * 4,
        (("老齢基礎年金請求日",), at_age(60, outline.pick(range(60)))),
        (("支給繰下げ申出日",), at_age(66, outline.pick(range(130)))),
        (("初診日", "障害等級二級"), at_age(19, outline.pick(range(540)))),
        (("死亡日", *FAMILY), at_age(25, outline.pick(range(720)))),
        (("死亡日", *FAMILY[1:], "婚姻日"), at_age(35, outline.pick(range(360)))),
    )
    read = outline.pick(("", *(fact.key for fact in marks.close)))
    keys, day = outline.pick([event for event in events if read in event[0]] or events)
    rows = _with_stage(rows, keys, Spell(day, add_months(day, 240)), outline, marks)
    if "婚姻日" in keys:
        for key, age in (("婚姻日", 24), ("配偶者.生年月日", outline.pick(range(6)))):
            rows = with_row(rows, Row(FACTS[key], to_date(at_age(age))))
    ended = next((day_number(row.start) for row in rows if row.fact.key == "死亡日"), NEVER)
    return Ledger("life", [row for row in rows if day_number(row.start) <= ended])


def disturbed_career(outline: Plan, plans: Sequence[Plan], marks: Landmarks) -> Ledger:
    """A career that earns a benefit, then episodes aimed at that benefit's boundaries."""
    stages = min(1 + outline.pick(range(2)), len(plans))
    rows = list(career(outline, plans[:stages], marks).rows)
    for plan in plans[stages : stages + 4]:
        rows = with_episode(rows, plan, marks)
    return Ledger("life", rows)
