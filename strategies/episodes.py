"""Episodes: any facts at all, over any spell, however unlikely."""

from collections.abc import Collection, Sequence

from hypothesis import strategies as st

from statute.ledger import FACTS, Fact, Row
from statute.ledger.spells import RESIDENT, Spell, spell_of, spell_row
from statute.logic.calendar import NEVER, add_months
from strategies.stages import PAID, STAGES
from strategies.choices import Range, at, pick, positions
from strategies.family import CHILDREN, WIFE
from strategies.landmarks import LONGEST_COUNT, Landmarks, values_in
from strategies.placing import ABROAD, INCOME, Part, draw_placer
from strategies.timing import draw_spell

EXEMPTIONS = [keys[:-1] for keys in STAGES.values() if INCOME in keys]
EXEMPTIONS += [STAGES["deferred"], STAGES["student"]]
PRESENCE = {"配偶者": "配偶者がいる", "世帯主": "世帯主が本人以外"}
# Facts that mean little without each other.
BUNDLES: list[tuple[str, ...]] = [
    *EXEMPTIONS[:-2],
    *(keys for keys in STAGES.values() if keys and INCOME not in keys),
    (ABROAD, "日本国籍を有しない"),
    ("任意加入", PAID),
    ("適用除外者", "日本国籍を有しない", PAID),
    ("出産予定月", "多胎妊娠"),
    ("保険料全額免除", "追納済"),
    ("初診日", "障害等級二級", CHILDREN),
    ("初診日", "障害等級一級"),
    ("障害基礎年金請求日", "障害等級二級"),
    ("死亡日", CHILDREN, *WIFE[2:]),
]


def _company(fact: Fact, close: Collection[str]) -> list[tuple[str, ...]]:
    """The sets of facts in which this one appears, smallest first."""
    key = ABROAD if fact is RESIDENT else fact.key
    person = next((person for person, has in PRESENCE.items() if has == key), fact.person)
    means = (PRESENCE[person], f"{person}.{INCOME}") if person in PRESENCE else (INCOME,)
    if key in means or f"世帯主.{fact.name}" in FACTS:
        tested = [keys for keys in EXEMPTIONS if keys[0] in close] or EXEMPTIONS
        return [(key,), *((*keys, key, *means) for keys in tested * 4)]
    bundles = [keys for keys in BUNDLES if key in keys]
    return [(key,), *bundles * 2, *((*keys, INCOME) for keys in EXEMPTIONS if key in keys)]


def episode(marks: Landmarks, barred: Collection[str] = ()) -> st.SearchStrategy[Part]:
    """A fact in its usual company, perhaps piled on others that one provision weighs against it."""
    facts = [fact for fact in marks.facts if fact.key not in barred] or [RESIDENT]
    close = {fact.key for fact in marks.close}
    company = {fact: _company(fact, close) for fact in dict.fromkeys((*facts, *marks.close))}
    piles = st.lists(st.sampled_from([company[f][0][0] for f in marks.close]), max_size=8)

    @st.composite
    def one(draw: st.DrawFn) -> Part:
        keys = at(draw(positions), company[pick(draw, facts)])
        spell_in, place = draw_spell(draw, marks), draw_placer(draw, marks)
        way = pick(draw, ("alone", "alone", "alone", "beside", "piled", "piled"))
        if way != "alone":
            keys += pick(draw, BUNDLES) if way == "beside" else tuple(draw(piles))
        return lambda rows: place(rows, [k for k in keys if k not in barred], spell_in(rows))

    return one()


@st.composite
def spell(
    draw: st.DrawFn, marks: Landmarks, keys: Sequence[str], *limits: Range, values: Range | None
) -> Part:
    spell_in, place = draw_spell(draw, marks, *limits), draw_placer(draw, marks, values)
    return lambda rows: place(rows, keys, spell_in(rows))


@st.composite
def tipping(draw: st.DrawFn, marks: Landmarks) -> Part:
    """Lengthens or cuts a spell, so that a count stands at or beside its threshold."""
    which, margin = draw(positions), draw(positions)
    sign, off = pick(draw, [(sign, off) for off in (0, 0, 1, -1) for sign in (-1, 1)])

    def tip(rows: list[Row]) -> list[Row]:
        spells = [spell_of(row) for row in rows if row.end and row.fact is not RESIDENT]
        margins = sorted(m for m in values_in(rows, marks.margins) if abs(m) <= LONGEST_COUNT)
        if not spells or not margins:
            return rows
        old = at(which, spells)
        new = Spell(old.start, add_months(old.end, sign * at(margin, margins) + off))
        if not new.start < new.end < NEVER:
            return rows
        return [spell_row(r.fact, new, r.value) if r.end and r.span() == old else r for r in rows]

    return tip
