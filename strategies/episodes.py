"""Episodes: any facts at all, over any spell, however unlikely."""

from collections.abc import Collection

from hypothesis import strategies as st

from statute.ledger import FACTS, Fact
from statute.ledger.spells import RESIDENT, Spell, without
from statute.logic.calendar import add_months, next_day, previous_day
from strategies.arguments import Names, names, pair
from strategies.choices import Range, at, pick, positions
from strategies.family import CHILDREN, WIFE
from strategies.landmarks import Aim, Landmarks, landmarks_in
from strategies.parts import ABROAD, VALUED, Block, Part, Rows, valued
from strategies.stages import DEPENDENT, INCOME, PAID, STAGES
from strategies.timing import ANY_AGE, ANY_LENGTH, draw_day, draw_length

Limits = tuple[Range, Range]
FREE = ANY_AGE, ANY_LENGTH
OPTIONAL_FACTS = [key for key in FACTS if key != "生年月日"]
# These leave no room for any other status.
WORK = [FACTS[key] for key in (*STAGES["employed"], PAID, DEPENDENT[0])]
EXEMPTIONS = [keys[:-1] for keys in STAGES.values() if INCOME in keys]
EXEMPTIONS += [STAGES["deferred"], STAGES["student"]]
PRESENCE = {"配偶者": "配偶者がいる", "世帯主": "世帯主が本人以外"}
# Facts that mean little without each other.
BUNDLES = [keys for keys in STAGES.values() if keys and INCOME not in keys] + EXEMPTIONS[:-2]
BUNDLES += [(ABROAD, "日本国籍を有しない"), ("適用除外者", "日本国籍を有しない", PAID)]
BUNDLES += [("任意加入", PAID), ("出産予定月", "多胎妊娠"), ("保険料全額免除", "追納済")]
BUNDLES += [(PAID, "納付までの月数"), ("保険料全額免除", "追納済", "追納までの月数")]
BUNDLES += [(PAID, "前納の月数"), (PAID, "前納の月数", "口座振替")]
BUNDLES += [(ABROAD, "日本国籍を有しない", "脱退一時金請求日")]
BUNDLES += [("配偶者.厚生年金保険の被保険者", "婚姻日", DEPENDENT[1])]
BUNDLES += [("初診日", "障害等級二級", CHILDREN), ("初診日", "障害等級一級")]
BUNDLES += [("障害基礎年金請求日", "障害等級二級"), ("死亡日", CHILDREN, *WIFE[3:])]


def _company(key: str, close: Collection[str]) -> list[tuple[str, ...]]:
    """The sets of facts in which this one appears, smallest first."""
    fact, key = FACTS[key], ABROAD if key == RESIDENT.key else key
    person = next((person for person, has in PRESENCE.items() if has == key), fact.person)
    means = (PRESENCE[person], f"{person}.{INCOME}") if person in PRESENCE else (INCOME,)
    if key in means or f"世帯主.{fact.name}" in FACTS:
        tested = [keys for keys in EXEMPTIONS if keys[0] in close] or EXEMPTIONS
        return [(key,), *((*keys, key, *means) for keys in tested * 4)]
    bundles = [keys for keys in BUNDLES if key in keys]
    return [(key,), *bundles * 2, *((*keys, INCOME) for keys in EXEMPTIONS if key in keys)]


def _draw_spell(
    draw: st.DrawFn, marks: Landmarks, keys: list[str], limits: Limits, ousted: list[Fact]
) -> Part:
    """From a day or, if nothing limits it, also up to that day, across it, or for two days."""
    size = draw(positions) if VALUED.intersection(keys) else 0
    day_in, length = draw_day(draw, marks, limits[0]), draw_length(draw, marks, limits[1])
    shapes = [(0, length), (0, length), (-length, 0), (0, 4800), (-2, 3), (-14, length), (0, 0)]
    before, after = pick(draw, shapes) if limits == FREE else shapes[0]

    def add(rows: Rows) -> Rows:
        day = day_in(rows)
        # Months counted from a 31st must not spill into one more.
        end = min(add_months(day, after), previous_day(add_months(day & ~31, after + 1)))
        spell = Spell(add_months(day, before), end if before or after else next_day(next_day(day)))
        for fact in ousted:
            rows = without(rows, fact, spell)
        return valued(rows, keys, spell, size, marks)

    return add


def spells(
    facts: Names, *versions: Aim, ages: Range = ANY_AGE, months: Range = ANY_LENGTH
) -> Block:
    """One spell of these facts, which starts at one of `ages` and lasts so many `months`."""
    keys = names("facts", facts, [*OPTIONAL_FACTS, ABROAD], fewest=1)
    limits = pair("ages", ages, *ANY_AGE), pair("months", months, *ANY_LENGTH)
    return st.composite(_draw_spell)(landmarks_in(versions), keys, limits, [])


def episodes(marks: Landmarks, barred: Collection[str]) -> Block:
    """A fact in its usual company, perhaps piled on others that one provision weighs against it."""
    company = {key: _company(key, marks.close) for key in {*marks.facts, *marks.close}}
    piles = st.lists(st.sampled_from([company[key][0][0] for key in marks.close]), max_size=8)
    others = [st.just(())] * 3 + [st.sampled_from(BUNDLES), piles, piles]
    ways = [(beside, ousted) for beside in others for ousted in ([], WORK)]

    def episode(draw: st.DrawFn) -> Part:
        options, (beside, ousted) = company[pick(draw, marks.facts)], pick(draw, ways)
        keys = *at(draw(positions), options), *draw(beside)
        return _draw_spell(draw, marks, [key for key in keys if key not in barred], FREE, ousted)

    return st.composite(episode)()
