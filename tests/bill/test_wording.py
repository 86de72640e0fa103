"""The forms of a 改め文, on invented articles."""

from datetime import date
from fractions import Fraction

import pytest

from statute.bill import numerals
from statute.bill.act import Edit, read_text
from statute.bill.applying import applied
from statute.bill.comparison import rows_of
from statute.bill.instructions import instructions
from statute.bill.mentions import occurrences
from statute.errors import CheckerError
from tests.bill.invented import article, item, law, table


@pytest.fixture
def marked(write):
    """The text before, the edits and the text after, from articles marked [old>new]."""

    def read(*articles, **parts):
        pieces = law(*articles, **parts).replace("]", "[").split("[")
        sides = [
            "".join(p.split(">")[side] if i % 2 else p for i, p in enumerate(pieces))
            for side in (0, 1)
        ]
        before, after = (read_text(write(side, "act.xml")) for side in sides)
        edits = []
        for index, passage in enumerate(read_text(write("[".join(pieces), "act.xml")).passages):
            position = 0
            for count, piece in enumerate(passage.text.split("[")):
                old, _, new = piece.partition(">")
                edits += [Edit(index, position, old, new)] * (count % 2)
                position += len(old)
        return before, edits, after

    return read


FORMS = {
    "one paragraph has no 第一項": (
        article(4, "会費は、[二百円>三百円]とする。"),
        "第四条中「二百円」を「三百円」に改める。",
    ),
    "several in one place": (
        article("4_2", "甲。", "[五年>六年]ごとに[百円>千円]を払う。"),
        "第四条の二第二項中「五年」を「六年」に、「百円」を「千円」に改める。",
    ),
    "some items, then another paragraph": (
        article(
            4,
            (
                "甲",
                item("一", "[五年>六年]"),
                item("一の二", "[五年>六年]"),
                item("二", "五年"),
                item("三", "[五年>六年]"),
            ),
            "[百円>千円]",
        ),
        "第四条第一項第一号、第一号の二及び第三号中「五年」を「六年」に改め、"
        "同条第二項中「百円」を「千円」に改める。",
    ),
    "every item": (
        article(4, "甲", ("五年", item("一", "[五年>六年]"), item("二", "[五年>六年]"))),
        "第四条第二項各号中「五年」を「六年」に改める。",
    ),
    "the same paragraph and item again": (
        article(
            4,
            "甲",
            ("乙", item("一", "[五年>六年]"), item("二", "丙", "[百円>千円]", "[一歳>二歳]")),
        ),
        "第四条第二項第一号中「五年」を「六年」に改め、同項第二号イ中「百円」を「千円」に改め、"
        "同号ロ中「一歳」を「二歳」に改める。",
    ),
    "the proviso": (
        article(4, "五年とする。/ただし、[五年>六年]を除く。"),
        "第四条ただし書中「五年」を「六年」に改める。",
    ),
    "the main clause": (
        article(4, "[五年>六年]とする。/ただし、五年を除く。"),
        "第四条本文中「五年」を「六年」に改める。",
    ),
    "the first sentence": (
        article(4, "[五年>六年]とする。/この場合も五年とする。"),
        "第四条前段中「五年」を「六年」に改める。",
    ),
    "the lead-in": (
        article(4, ("[五年>六年]とする。", item("一", "五年とする。"))),
        "第四条各号列記以外の部分中「五年」を「六年」に改める。",
    ),
    "one of two grows until it is unique": (
        article(4, "五年以上在籍し、[五年>六年]以上休んだ会員"),
        "第四条中「五年以上休んだ」を「六年以上休んだ」に改める。",
    ),
    "not inside another number": (
        article(4, "二十年以上又は[十年>五年]未満"),
        "第四条中「十年未満」を「五年未満」に改める。",
    ),
    "not inside the words just put in": (
        article(4, "[六十歳>六十五歳]以上[六十五歳>七十歳]未満の会員"),
        "第四条中「六十歳」を「六十五歳」に、「六十五歳未満」を「七十歳未満」に改める。",
    ),
    "rows of a table": (
        article(
            4,
            "甲",
            ("表", table(("春及び夏", "[百円>千円]"), ("秋", "百円"), ("冬", "[五円>十円]"))),
        ),
        "第四条第二項の表春及び夏の項中「百円」を「千円」に改め、"
        "同表冬の項中「五円」を「十円」に改める。",
    ),
}


@pytest.mark.parametrize(("text", "sentence"), FORMS.values(), ids=FORMS)
def test_an_edit_is_worded_as_drafters_do_and_the_words_make_the_edit(marked, text, sentence):
    before, edits, after = marked(text)
    assert instructions(before, edits) == [sentence]
    assert applied(before, [sentence]) == after


def test_each_article_has_a_sentence_and_the_supplement_comes_last(marked):
    changed = "[五年>六年]"
    before, edits, _ = marked(
        article(9, changed), article(10, changed), supplement=article(1, changed)
    )
    places = [each.partition("中")[0] for each in instructions(before, edits[::-1])]
    assert places == ["第九条", "第十条", "附則第一条"]


@pytest.mark.parametrize(
    "sentence",
    [
        "第五条中「五年」を「六年」に改める。",
        "第四条中「七年」を「六年」に改める。",
        "第四条中「五年」を「六年」に、「五年間」を「七年間」に改める。",
        "同項中「五年」を「六年」に改める。",
        "第四条中「五年」を「六年」に改め、",
        "第四条を削る。",
    ],
)
def test_an_instruction_that_does_not_fit_the_text_is_refused(marked, sentence):
    with pytest.raises(CheckerError):
        applied(marked(article(4, "五年間"))[0], [sentence])


def test_the_table_shows_a_changed_item_under_its_lead_in_and_omits_the_rest(marked):
    items = item("一", "甲"), item("二", "満[五年>六年]の者")
    before, edits, _ = marked(article(4, "乙", ("次の者", *items), "丙", "丁"))
    rows = rows_of(before, edits)
    assert ["".join(run.text for run in row.new) for row in rows] == [
        "（例）",
        "第四条　（略）",
        "２　次の者",
        "一　（略）",
        "二　満六年の者",
        "３・４　（略）",
    ]
    (row,) = (each for each in rows if each.changed)
    assert row.place == "第四条第二項第二号"
    assert row.old == [("二　満", False), ("五年", True), ("の者", False)]


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("十年", "二十年"),
        ("十年", "平成十年"),
        ("一年", "一年六月"),
        ("四分の三", "保険料四分の三免除期間"),
        ("百円", "七十八万九百円"),
    ],
)
def test_words_are_not_found_inside_other_quantities_or_names(words, text):
    assert not list(occurrences(words, text))


@pytest.mark.parametrize(
    ("form", "value", "words"),
    [
        (numerals.yen, 780_900, "七十八万九百円"),
        (numerals.yen, Fraction(1, 2), "五十銭"),
        (numerals.table_yen, 120_000, "一二〇、〇〇〇円"),
        (numerals.age, 65 + Fraction(4, 12), "六十五歳四月"),
        (numerals.period, 18, "一年六月"),
        (numerals.fraction, Fraction(3, 4), "四分の三"),
        (numerals.hundredths, Fraction(5, 4), "百分の百二十五"),
        (numerals.decimal, Fraction(981, 1000), "〇・九八一"),
        (numerals.decimal, 1, "一"),
        (numerals.day_in_kanji, date(2019, 10, 1), "令和元年十月一日"),
        (numerals.official, "R1-9附則2条1項", "令和元年法律第九号附則第二条第一項"),
        (numerals.official, "36条の3、令5条の4", "第三十六条の三、国民年金法施行令第五条の四"),
    ],
)
def test_quantities_are_written_as_in_statutes(form, value, words):
    assert form(value) == words
