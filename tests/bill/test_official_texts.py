"""Bills from e-Gov's own files."""

import random
import re
from datetime import date
from fractions import Fraction

import pytest

from statute.bill import comparison_rows, drafting, write_bill
from statute.bill.applying import applied
from statute.bill.places import PLACES
from statute.drafts import load_version
from statute.errors import InputError
from statute.logic import Unit
from statute.versions import VERSIONS, Current
from tests.typed import with_unit
from tests.versions.lives import shared_file

CHILDREN = "子の加算の基準額", "第三子以降の加算の基準額"


def bill_of(path, text):
    return write_bill(load_version(path), text)


def wording(act, citation):
    return [act.passages[index].text for index in act.within(citation)]


def moved(figure, steps=1):
    value = figure.steps[-1].value
    if figure.unit is Unit.DATE:
        return date(2040, 3, 31)
    if figure.unit is Unit.RATIO:
        return (value or 1) * Fraction(10 - abs(steps), 10)
    if figure.unit is Unit.ROUNDING:
        return value * 10 * abs(steps)
    return max(value + steps * {Unit.AGE: 1, Unit.YEN: 100}.get(figure.unit, 12), 12)


def test_every_figure_has_its_places():
    assert {name for law in VERSIONS.values() for name in law.figures()} == set(PLACES)
    assert all(PLACES.values())


def test_deferral_to_75_turns_the_items_of_art_28_2_into_those_of_2022(draft, official_text):
    text = official_text("2020-04-01")
    bill = bill_of(draft("revised_art7", effective="2022-04-01", 繰下げ上限年齢=75), text)
    assert bill.instructions == ["第二十八条第二項各号中「七十歳」を「七十五歳」に改める。"]
    assert bill.commencement == "この法律は、令和四年四月一日から施行する。"
    enacted = shared_file("law/texts/act/2022-04-01.txt").read_text(encoding="utf-8")
    amended = applied(drafting.read_text(text), bill.instructions)
    assert [each.replace("　", "") for each in wording(amended, "第二十八条第二項")] == re.findall(
        "^本則 第28条 第2項[^｜]*｜(.*)$", enacted, re.MULTILINE
    )
    # R2-40 and its Order amended these too.
    assert {each.place for each in bill.by_hand} == {
        "昭和六十年法律第三十四号附則第十八条第五項",
        "国民年金法施行令第四条の五",
    }


@pytest.mark.parametrize("name", Current.figures())
def test_every_figure_gets_its_instruction_or_a_reason(name, draft, official_text):
    figure = Current.figures()[name]
    values = dict.fromkeys(
        CHILDREN if name in CHILDREN else [name], with_unit(figure, moved(figure))
    )
    bill = bill_of(draft(effective="2030-04-01", **values), official_text("2028-04-01_future"))
    assert bill.instructions or bill.by_hand
    assert all(each.subject in values and all(each.reason) for each in bill.by_hand)
    if re.fullmatch(r"(附則)?\d[^令]*", figure.citation) and figure.unit is not Unit.DATE:
        # The Act has no words for a nought.
        assert bill.instructions or figure.steps[-1].value == 0


@pytest.mark.parametrize("seed", range(8))
def test_many_figures_at_once_pass_the_bills_own_check(seed, draft, official_text):
    chance = random.Random(seed)
    figures = {
        name: with_unit(figure, moved(figure, chance.choice((-5, -1, 1, 2, 5))))
        for name, figure in Current.figures().items()
        if chance.random() < 0.6
    }
    assert bill_of(draft(**figures), official_text()).instructions


def test_45_years_reaches_art_9_and_lists_the_widows_60(draft, official_text):
    bill = bill_of(draft(被保険者年齢上限=65, 満額の月数=540), official_text())
    assert "第九条第三号中「六十歳」を「六十五歳」に改める。" in bill.instructions
    assert "第二十七条中「四百八十」を「五百四十」に改める。" in bill.instructions
    left = {(each.place, each.words): each.figure for each in bill.left_unchanged}
    assert left["第四十九条第三項", "六十歳"] == "寡婦年金の開始年齢"
    assert ("第九条第三号", "六十歳") not in left
    # Voluntary cover would run from 65 to 65.
    assert "附則第五条第一項第二号" in {each.place for each in bill.by_hand}


def test_derived_ages_follow_the_figures_that_they_add_up(draft, official_text):
    bill = bill_of(draft(本来の支給年齢=67, 繰下げ待機月数=6), official_text())
    amended = applied(drafting.read_text(official_text()), bill.instructions)
    ages = re.findall("[一二三四五六七八九十]+歳(?:六月)?", "".join(wording(amended, "第二十八条")))
    assert set(ages) == {"六十七歳", "六十七歳六月", "七十二歳", "七十五歳", "八十二歳"}


@pytest.mark.parametrize(
    ("base", "day", "named"),
    [
        ("current", "2020-04-01", "七十五歳"),
        ("revised_art7", "2026-10-01", "七十歳"),
        ("pre_art7", "2020-04-01", "第七条第一項第一号"),
        ("in_force_2026", "2028-04-01_future", "二十二万四千七百円"),
    ],
)
def test_the_text_of_another_version_is_refused(base, day, named, draft, official_text):
    with pytest.raises(InputError, match=f"is not the text of {base}.*{named}"):
        bill_of(draft(base, 付加年金の単価=300), official_text(day))


def test_a_text_from_before_art_88_3_serves_for_all_else(draft, official_text):
    bill = bill_of(draft(付加年金の単価=300, 育児免除の月数=24), official_text("2026-04-01"))
    assert bill.instructions == ["第四十四条中「二百円」を「三百円」に改める。"]
    assert [each.place for each in bill.by_hand] == ["第八十八条の三第一項", "第八十八条の三第二項"]
    assert "第八十八条の三" in bill.notes[0]


@pytest.mark.parametrize(
    ("text", "effective", "warned"),
    [
        ("2026-10-01", "2028-04-01", True),
        ("2026-10-01", "2028-03-31", False),
        ("2028-04-01_future", "2028-04-01", False),
        ("2028-04-01_future", "2027-04-01", True),
    ],
)
def test_a_note_names_the_articles_that_read_otherwise_on_the_drafts_date(
    text, effective, warned, draft, official_text
):
    path = draft(effective=effective, 繰下げ上限年齢=80, 付加年金の単価=300)
    notes = bill_of(path, official_text(text)).notes
    assert [note.startswith("R7-74 amends 第二十八条 on") for note in notes] == [True] * warned


def test_the_addition_of_2028_is_worded_only_on_a_text_that_has_it(draft, official_text):
    both = draft(effective="2030-04-01", **dict.fromkeys(CHILDREN, "30万円"))
    today = bill_of(both, official_text())
    assert not today.instructions
    assert len({each.place for each in today.by_hand}) == 3
    then = bill_of(both, official_text("2028-04-01_future"))
    assert "第三十九条第一項中「二十六万九千六百円」を「三十万円」に改める。" in then.instructions
    one = draft(effective="2030-04-01", 子の加算の基準額="30万円")
    assert not bill_of(one, official_text("2028-04-01_future")).instructions


def test_two_versions_are_compared_whatever_the_days_of_their_changes(official_text):
    old, new = load_version("revised_art7"), load_version("in_force_2026")
    rows = [row for row in comparison_rows(old, new, official_text("2020-04-01")) if row.changed]
    assert [row.place for row in rows] == ["第二十八条第二項第一号", "第二十八条第二項第二号"]
    assert {run.text for row in rows for run in row.new if run.changed} == {"七十五歳"}
