"""Careers: stages that follow one another from 20 to 60, and perhaps work or cover after that."""

from hypothesis import strategies as st

from statute.ledger.spells import Spell
from statute.logic.calendar import add_months
from strategies.arguments import Names, names, pair
from strategies.choices import Range, at, pick, positions
from strategies.landmarks import Aim, landmarks_in
from strategies.parts import ABROAD, Block, Rows, placed, valued
from strategies.timing import draw_length, reaching

PAID, REST_PAID, INCOME = "保険料納付済", "残余の額納付済", "前年の所得"
DEPENDENT = ("第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持")
STAGES: dict[str, tuple[str, ...]] = {
    "employed": ("厚生年金保険の被保険者",),
    "paying": (PAID,),
    "unpaid": (),
    "dependent spouse": (*DEPENDENT, "配偶者がいる"),
    "paying extra": (PAID, "付加保険料納付済"),
    "exempt": ("保険料全額免除", INCOME),
    "three-quarter exempt": ("保険料四分の三免除", REST_PAID, INCOME),
    "half exempt": ("保険料半額免除", REST_PAID, INCOME),
    "quarter exempt": ("保険料四分の一免除", REST_PAID, INCOME),
    "deferred": ("保険料納付猶予",),
    "student": ("保険料免除_学生", "学生等"),
    "on assistance": ("生活扶助を受けている",),
    "new parent": ("出産予定月", "子の出生月", "子を養育"),
    "abroad": (ABROAD,),
    "spouse abroad": (ABROAD, *DEPENDENT),
    "accompanying spouse": (ABROAD, *DEPENDENT, "国内居住要件の例外"),
    "voluntary abroad": (ABROAD, "任意加入", PAID),
}
REPEATS = {"employed": 5, "paying": 6, "unpaid": 2, "dependent spouse": 2}
LONGEST, ALL_MONTHS = {"student": 72, "new parent": 36}, 481
SOME_SPELLS, MOST_SPELLS = (1, 5), 40
AFTER_SIXTY = {"employed": STAGES["employed"], "paying": ("任意加入", PAID)}


def careers(*versions: Aim, stages: Names = STAGES, spells: Range = SOME_SPELLS) -> Block:
    """So many `spells` of these stages. The last runs to 60, if such a stage can."""
    marks, allowed = landmarks_in(versions), names("stages", stages, STAGES, fewest=1)
    choices = [name for name in allowed for _ in range(REPEATS.get(name, 1))]
    choices += [name for name in allowed if {*STAGES[name]} & {*marks.close}]
    endings = [(), *(keys for name, keys in AFTER_SIXTY.items() if name in allowed)]
    later = [(keys, months) for keys in endings for months in range(2, 134, 2)]
    low, high = pair("spells", spells, 1, MOST_SPELLS)

    def stage(draw: st.DrawFn) -> tuple[str, int, int]:
        name = pick(draw, choices)
        return name, draw(positions) if INCOME in STAGES[name] else 0, draw_length(draw, marks)

    def add(rows: Rows, drawn: list[tuple[str, int, int]], ending: int) -> Rows:
        start, sixty = reaching(rows, 20), reaching(rows, 60)
        for index, (name, size, months) in enumerate(drawn, start=1 - len(drawn)):
            # Each stage leaves a month for each that is still to come.
            latest = add_months(sixty & ~31, index) if index else sixty
            months = min(months if index else ALL_MONTHS, LONGEST.get(name, ALL_MONTHS))
            end = min(add_months(start, months) & ~31, latest)
            rows, start = valued(rows, STAGES[name], Spell(start, end), size, marks), end
        keys, months = at(ending, later)
        return placed(rows, keys, Spell(sixty, add_months(sixty, months)))

    lists = st.lists(st.composite(stage)(), min_size=low, max_size=high)
    return st.builds(lambda *drawn: lambda rows: add(rows, *drawn), lists, positions)
