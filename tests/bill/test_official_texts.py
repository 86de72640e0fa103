"""Bills from e-Gov's own files."""

import random
import re
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest

from statute.bill import by_hand, comparison_rows, write_bill
from statute.bill.mentions import Mention
from statute.bill.places import PLACES
from statute.drafts import load_version
from statute.errors import InputError
from statute.evaluate import value_of
from statute.logic import Unit
from statute.versions import VERSIONS, Current
from tests.bill.conftest import wording
from tests.bill.dated_texts import as_xml
from tests.bill.invented import article, item, law
from tests.typed import with_unit
from tests.versions.lives import paid_up, shared_file

GALLERY = Path(__file__).parents[2] / "examples" / "gallery"
CHILDREN = "子の加算の基準額", "第三子以降の加算の基準額"


def bill_of(path, text):
    return write_bill(load_version(path), text)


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
    assert {name for each in VERSIONS.values() for name in each.figures()} == set(PLACES)
    assert all(PLACES.values())


def test_deferral_to_75_turns_the_items_of_art_28_2_into_those_of_2022(draft, official_text):
    text = official_text("2020-04-01")
    bill = bill_of(draft("revised_art7", effective="2022-04-01", 繰下げ上限年齢=75), text)
    assert bill.instructions == ["第二十八条第二項各号中「七十歳」を「七十五歳」に改める。"]
    assert bill.commencement == "この法律は、令和四年四月一日から施行する。"
    enacted = shared_file("law/texts/act/2022-04-01.txt").read_text(encoding="utf-8")
    assert [each.replace("　", "") for each in wording(bill, "第二十八条第二項")] == re.findall(
        "^本則 第28条 第2項[^｜]*｜(.*)$", enacted, re.MULTILINE
    )
    # R2-40 amended the reading for late rights too, and its Order the months.
    (late_right,) = wording(bill, "附則第十八条第五項", unit=1)
    assert (
        "「七十五歳に達した日」とあるのは「十年を経過した日」" in late_right
        and late_right.count("十年") == 3
    )
    assert [each.place for each in bill.by_hand] == ["国民年金法施行令第四条の五第一項"]


def test_the_order_gets_an_instrument_of_its_own(draft, official_text):
    path = draft("revised_art7", effective="2022-04-01", 繰下げ上限年齢=75, 繰上げ減額率="0.4%")
    order = shared_file("law/texts/xml/order_2020-04-01.xml")
    bill = write_bill(load_version(path), order, official_text("2020-04-01"))
    assert bill.complete
    assert [each.title for each in bill.instruments] == [
        "国民年金法等の一部を改正する法律案",
        "国民年金法施行令の一部を改正する政令案",
    ]
    # As 令和3年政令第229号 left them.
    assert bill.instruments[1].units[0].instructions == [
        "第四条の五第一項中「六十を」を「百二十を」に、「六十）」を「百二十）」に改める。",
        "第十二条第一項中「千分の五」を「千分の四」に改める。",
    ]


def test_a_text_without_amending_acts_says_what_it_lacks(draft, official_text, write):
    whole = official_text().read_text(encoding="utf-8")
    bare = re.sub("<SupplProvision [^>]*AmendLawNum.*?</SupplProvision>", "", whole, flags=re.S)
    bill = bill_of(draft(直近納付要件の期限="2046-04-01"), write(bare, "act.xml"))
    assert [each.place for each in bill.by_hand] == ["昭和六十年法律第三十四号附則第二十条"]
    assert "lacks the 附則 of the amending Acts" in bill.notes[0]
    assert bill_of(draft(直近納付要件の期限="2046-04-01"), official_text()).instructions == [
        "附則第二十条中「令和十八年四月一日」を「令和二十八年四月一日」に改める。"
    ]


@pytest.mark.parametrize("name", Current.figures())
def test_every_figure_gets_its_instruction_or_a_reason(name, draft, bill_2028):
    figure = Current.figures()[name]
    values = dict.fromkeys(
        CHILDREN if name in CHILDREN else [name], with_unit(figure, moved(figure))
    )
    bill = bill_2028(draft(effective="2030-04-01", **values))
    assert bill.by_hand or (bill.instructions and bill.transitional)
    # Every recorded place is in the official texts.
    assert not {each.reason for each in bill.by_hand} & {by_hand.OTHER_EDITION, by_hand.NOT_WORDED}
    if all(isinstance(each, Mention) for each in PLACES[name]) and "所得基準額" not in name:
        assert bill.instructions


@pytest.mark.parametrize("seed", range(8))
def test_many_figures_at_once_pass_the_bills_own_check(seed, draft, official_text):
    chance = random.Random(seed)
    figures = {
        name: with_unit(figure, moved(figure, chance.choice((-5, -1, 1, 2, 5))))
        for name, figure in Current.figures().items()
        if chance.random() < 0.6
    }
    bill = bill_of(draft(**figures), official_text())
    assert bill.instructions and by_hand.NOT_WORDED not in {each.reason for each in bill.by_hand}


def test_45_years_reaches_art_9_and_lists_the_widows_60(draft, official_text):
    bill = bill_of(draft(被保険者年齢上限=65, 満額の月数=540), official_text())
    assert wording(bill, "第九条第三号")[0].startswith("六十五歳に達したとき")
    assert (
        "第二十七条及び第八十五条第一項第二号イ中「四百八十」を「五百四十」に改める。"
        in bill.instructions
    )
    left = {(each.place, each.words): each.figure for each in bill.left_unchanged}
    assert left["第四十九条第三項", "六十歳"] == "寡婦年金の開始年齢"
    assert ("第九条第三号", "六十歳") not in left
    # Voluntary cover would run from 65 to 65.
    assert wording(bill, "附則第五条第一項第二号") == ["削除"] and bill.complete


def test_the_ages_of_a_deferral_move_with_the_right_as_in_the_rules(draft, official_text):
    path = draft(支給開始年齢=67, 繰下げ待機月数=6)
    ages = re.findall(
        "[一二三四五六七八九十]+歳(?:六月)?",
        "".join(wording(bill_of(path, official_text()), "第二十八条")),
    )
    assert set(ages) == {"六十七歳", "六十七歳六月", "七十二歳", "七十七歳", "八十二歳"}
    # The rules stop the rise at 77 too.
    life = paid_up("1975-05-02", "支給繰下げ申出日 2056-01-01")
    assert value_of(load_version(path).繰下げ申出みなし日, life) == date(2052, 5, 1)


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
    assert [note.startswith("R7-74 amends 第二十八条, ") for note in notes] == [True] * warned


def test_the_addition_of_2028_is_worded_only_on_a_text_that_has_it(draft, official_text):
    both = draft(effective="2030-04-01", **dict.fromkeys(CHILDREN, "30万円"))
    today = bill_of(both, official_text())
    assert not today.instructions
    assert len({each.place for each in today.by_hand}) == 3
    then = bill_of(both, official_text("2028-04-01_future"))
    assert "それぞれ三十万円に" in wording(then, "第三十九条第一項")[0]
    one = draft(effective="2030-04-01", 子の加算の基準額="30万円")
    assert not bill_of(one, official_text("2028-04-01_future")).instructions


def test_two_versions_are_compared_whatever_the_days_of_their_changes(official_text):
    old, new = load_version("revised_art7"), load_version("in_force_2026")
    rows = [row for row in comparison_rows(old, new, official_text("2020-04-01")) if row.changed]
    assert [row.place for row in rows] == ["第二十八条第二項第一号", "第二十八条第二項第二号"]
    assert {run.text for row in rows for run in row.new if run.changed} == {"七十五歳"}


FIGURES_ONLY = [
    *(f"gallery/{each}" for each in ("age_67", "deferral_80", "early_end_of_slide", "years_45")),
    *(f"gallery/{each}" for each in ("late_payment", "longer_child_care")),
    *(f"shared/{each}" for each in ("age_67", "back_payment_20_years", "children_to_22")),
    *(f"shared/{each}" for each in ("deferral_80", "lower_premium", "slide_ends_2037", "years_45")),
]
WITH_WORDS = ["category_3_for_carers", "clawback", "householder_test", "minimum_pension"]


def example(name):
    folder, stem = name.split("/")
    return (
        GALLERY / f"{stem}.yaml" if folder == "gallery" else shared_file(f"amendments/{stem}.yaml")
    )


@pytest.mark.parametrize("name", [*FIGURES_ONLY, *(f"gallery/{each}" for each in WITH_WORDS)])
def test_a_real_draft_gets_a_whole_bill(name, bill_2028):
    bill = bill_2028(example(name))
    assert bill.by_hand == [] and bill.instructions and bill.transitional


@pytest.mark.parametrize("folder", ["gallery", "shared"])
@pytest.mark.parametrize("stem", ["early_rate", "voluntary_to_1975"])
def test_a_draft_of_2020_gets_a_whole_bill(folder, stem, official_text):
    order = shared_file("law/texts/xml/order_2020-04-01.xml")
    bill = write_bill(load_version(example(f"{folder}/{stem}")), official_text("2020-04-01"), order)
    assert bill.by_hand == [] and bill.instructions and bill.transitional


def test_ten_years_gets_a_whole_bill_on_the_texts_of_2017(write):
    act = as_xml(shared_file("law/texts/act/2017-04-01.txt"), "国民年金法", "")
    employees = law(article(42, ("次の者", item("一", "六十五歳以上"), item("二", "二十五年以上"))))
    texts = write(act, "act.xml"), write(employees.replace("国民年金法", "厚生年金保険法"), "e.xml")
    bill = write_bill(load_version(example("gallery/ten_years")), *texts)
    assert (
        bill.by_hand == []
        and "第二十六条ただし書中「二十五年」を「十年」に改める。" in bill.instructions
    )
    assert bill.instruments[0].units[-1].instructions == [
        "第四十二条第二号中「二十五年」を「十年」に改める。"
    ]


def test_children_to_22_leaves_nothing_that_ends_the_pension_at_20(bill_2028):
    bill = bill_2028(example("shared/children_to_22"))
    articles = "第二十七条の六", "第三十三条の二", "第三十七条の二", "第三十九条", "第四十条"
    for text in ("".join(wording(bill, each)) for each in articles):
        assert "二十二歳に達" in text and not re.search("二十歳|十八歳|事情がやんだ", text)


@pytest.mark.parametrize(
    ("figures", "place"),
    [
        ({"寡婦年金の開始年齢": 66}, "第四十九条第三項"),
        ({"繰上げ開始年齢": 65}, "附則第九条の二第一項"),
        ({"繰上げ開始年齢": "{2028-04-01: 66, 2030-04-01: 62}"}, "附則第九条の二第一項"),
        ({"障害基礎年金の子の年齢上限": 19}, "第三十三条の二第三項"),
        ({"子の年齢上限": "{2028-04-01: 19, 2030-04-01: 22}"}, "第四十条"),
        ({"納付猶予年齢": 25}, "平成二十六年法律第六十四号附則第十四条第一項"),
    ],
)
def test_a_place_that_a_value_makes_wrong_is_flagged(figures, place, draft, bill_2028):
    assert place in {each.place for each in bill_2028(draft(**figures)).by_hand}
