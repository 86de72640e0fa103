"""Careers: stages that follow one another from 20 to 60, and perhaps work or cover after that."""

from collections.abc import Sequence

from hypothesis import strategies as st

from statute.ledger import Row
from statute.ledger.spells import Spell
from statute.logic.calendar import add_months
from strategies.choices import Range, pick
from strategies.landmarks import Landmarks
from strategies.placing import ABROAD, INCOME, Part, Placer, draw_placer, placed
from strategies.timing import draw_length, reaching

PAID, REST_PAID = "保険料納付済", "残余の額納付済"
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
LONGEST = {"student": 72, "new parent": 36}
AFTER_SIXTY = {"employed": STAGES["employed"], "paying": ("任意加入", PAID)}


def career(marks: Landmarks, names: Sequence[str], count: Range) -> st.SearchStrategy[Part]:
    common = [name for name in names for _ in range(REPEATS.get(name, 1))]
    close = [name for name in names if any(fact.key in STAGES[name] for fact in marks.close)]
    choices = common + close * 2
    endings = [(), *(keys for name, keys in AFTER_SIXTY.items() if name in names)]

    @st.composite
    def stage(draw: st.DrawFn) -> tuple[str, int, Placer]:
        return pick(draw, choices), draw_length(draw, marks), draw_placer(draw, marks)

    stage_lists = st.lists(stage(), min_size=count[0], max_size=count[1])

    @st.composite
    def whole(draw: st.DrawFn) -> Part:
        stages, ending, extra = draw(stage_lists), pick(draw, endings), pick(draw, range(1, 133))

        def add(rows: list[Row]) -> list[Row]:
            start, sixty = reaching(rows, 20), reaching(rows, 60)
            for index, (name, months, place) in enumerate(stages, start=1 - len(stages)):
                # The last stage runs to 60, and each before it leaves a month for those to come.
                months = min(months if index else 481, LONGEST.get(name, 481))
                end = min(add_months(start, months) & ~31, add_months(sixty, index))
                rows, start = place(rows, STAGES[name], Spell(start, end)), end
            return placed(rows, ending, Spell(sixty, add_months(sixty, extra)))

        return add

    return whole()
