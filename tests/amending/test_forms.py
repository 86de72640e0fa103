"""The forms of a 改め文, on invented articles."""

import re

import pytest

from statute.amending import amend
from statute.amending.applying import Inapplicable, applied
from statute.amending.words import words_of
from tests.bill.invented import article, chapter, item, law, table

RULE = "会員は、毎年の会費を理事会の定める日までに納めなければならない。"
OTHER = "役員の任期は、総会の議決をもつて延長することができる。"
THIRD = "解散したときの残余財産は、国庫に帰属する。"


@pytest.fixture
def between(write):
    def amended(old, new):
        return amend(write(old, "old.xml"), write(new, "new.xml"))

    return amended


@pytest.fixture
def marked(between):
    """The amendment of articles that are marked [old>new]."""

    def amended(*articles, **parts):
        text = law(*articles, **parts)
        return between(*(re.sub(r"\[([^>]*)>([^]]*)]", side, text) for side in (r"\1", r"\2")))

    return amended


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
    "an insertion": (
        article(4, "会員[>及び役員]は、会費を納める。"),
        "第四条中「会員」の下に「及び役員」を加える。",
    ),
    "an insertion at the start": (
        article(4, "[>理事及び]会員は、会費を納める。"),
        "第四条中「会員」を「理事及び会員」に改める。",
    ),
    "an insertion in a list starts with its comma": (
        article(4, "会費、[>入会金、]寄附その他の収入"),
        "第四条中「会費」の下に「、入会金」を加える。",
    ),
    "every kind of change to words": (
        article(
            4,
            "会員[（役員を除く。）>]は、[総会>理事会]の定める期限までに、会費[>及び入会金]を納める。",
        ),
        "第四条中「（役員を除く。）」を削り、「総会」を「理事会」に改め、「会費」の下に「及び入会金」を加える。",
    ),
    "a compound is quoted whole": (
        article(4, "保険料[半額>全額]免除期間を有する会員"),
        "第四条中「保険料半額免除期間」を「保険料全額免除期間」に改める。",
    ),
    "so is a citation": (
        article(4, "第二条第[三>四]項の会員"),
        "第四条中「第二条第三項」を「第二条第四項」に改める。",
    ),
    "no word is cut to make a quotation unique": (
        article(4, "[十八歳>二十歳]に達する子及び[二十歳>二十二歳]未満の子"),
        "第四条中「十八歳」を「二十歳」に、「二十歳未満」を「二十二歳未満」に改める。",
    ),
    "a row is named by its merged first cell": (
        article(4, ("表", table(("春", "百円"), ("", "[五円>十円]"), ("秋", "五円")))),
        "第四条の表春の項中「五円」を「十円」に改める。",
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
def test_a_change_of_words_is_worded_as_drafters_do(marked, text, sentence):
    found = marked(text)
    assert (found.instructions, found.by_hand) == ([sentence], [])


ITEMS = item("一", "正会員"), item("二", "名誉会長であつた者")
NUMBERED = [RULE, OTHER, THIRD, "寄附は、書面で申し込む。", "事務所を東京に置く。"]
NEW = "退会は、いつでも届け出てよい。"
STRUCTURES = {
    "a new last paragraph": (
        [article(4, RULE)],
        [article(4, RULE, OTHER)],
        [f"第四条に次の一項を加える。\n２　{OTHER}"],
    ),
    "renumbering goes from the last backward": (
        [article(4, RULE, OTHER, THIRD)],
        [article(4, RULE, OTHER, NEW, THIRD)],
        [f"第四条中第三項を第四項とし、第二項の次に次の一項を加える。\n３　{NEW}"],
    ),
    "many move as a range": (
        [article(4, *NUMBERED)],
        [article(4, RULE, NEW, *NUMBERED[1:])],
        [
            "第四条中第五項を第六項とし、第二項から第四項までを一項ずつ繰り下げ、"
            f"第一項の次に次の一項を加える。\n２　{NEW}"
        ],
    ),
    "a removal closes up from the first": (
        [article(4, RULE, OTHER, THIRD)],
        [article(4, RULE, THIRD)],
        ["第四条中第二項を削り、第三項を第二項とする。"],
    ),
    "a paragraph becomes the article": (
        [article(4, RULE, OTHER)],
        [article(4, OTHER)],
        ["第四条第一項を削り、同条第二項を同条とする。"],
    ),
    "an article becomes a paragraph": (
        [article(4, OTHER)],
        [article(4, RULE, OTHER)],
        [f"第四条を同条第二項とし、同条に第一項として次の一項を加える。\n　{RULE}"],
    ),
    "a new article": (
        [article(4, RULE), article(5, OTHER)],
        [article(4, RULE), article("4_2", NEW), article(5, OTHER)],
        [f"第四条の次に次の一条を加える。\n　（例）\n第四条の二　{NEW}"],
    ),
    "an article that leaves a gap": (
        [article(4, RULE), article(5, OTHER)],
        [article(4, "削除", caption=""), article(5, OTHER)],
        ["第四条を次のように改める。\n第四条　削除"],
    ),
    "a new proviso": (
        [article(4, RULE)],
        [article(4, f"{RULE}/ただし、学生を除く。")],
        ["第四条に次のただし書を加える。\n　ただし、学生を除く。"],
    ),
    "a proviso goes": (
        [article(4, OTHER, f"{RULE}/ただし、学生を除く。")],
        [article(4, OTHER, RULE)],
        ["第四条第二項ただし書を削る。"],
    ),
    "the first items": (
        [article(4, RULE)],
        [article(4, (RULE, *ITEMS))],
        ["第四条に次の各号を加える。\n　一　正会員\n　二　名誉会長であつた者"],
    ),
    "a caption": (
        [article(4, RULE, caption="")],
        [article(4, RULE, caption="（会費）")],
        ["第四条に見出しとして「（会費）」を付する。"],
    ),
    "a new row": (
        [article(4, (RULE, table(("春", "百円"))))],
        [article(4, (RULE, table(("春", "百円"), ("秋", "無料"))))],
        ["第四条の表に次のように加える。\n｜秋｜無料｜"],
    ),
    "an article at the end of a chapter": (
        [chapter("第一章　会員", article(1, RULE)), chapter("第二章　役員", article(2, OTHER))],
        [
            chapter("第一章　会員", article(1, RULE), article("1_2", NEW, caption="")),
            chapter("第二章　役員", article(2, OTHER)),
        ],
        [f"第一章中第一条の次に次の一条を加える。\n第一条の二　{NEW}"],
    ),
    "a new chapter": (
        [chapter("第一章　会員", article(1, RULE))],
        [
            chapter("第一章　会員", article(1, RULE)),
            chapter("第二章　解散", article(2, THIRD, caption="")),
        ],
        [f"第一章の次に次の一章を加える。\n　　第二章　解散\n第二条　{THIRD}"],
    ),
}


@pytest.mark.parametrize(("old", "new", "sentences"), STRUCTURES.values(), ids=STRUCTURES)
def test_a_change_of_structure_is_worded_as_drafters_do(between, old, new, sentences):
    found = between(law(*old), law(*new))
    assert (found.instructions, found.by_hand) == (sentences, [])


def test_successive_articles_share_a_sentence_and_the_supplement_has_its_own(marked):
    changed = "[五年>六年]"
    found = marked(article(9, changed), article(10, changed), supplement=article(1, changed))
    assert [each.partition("中")[0] for each in found.instructions] == [
        "第九条及び第十条",
        "附則第一条",
    ]


def test_a_changed_figure_is_listed_and_the_rest_is_worded(between):
    def text(source, fee):
        figure = f'<FigStruct><Fig src="{source}"/></FigStruct>'
        return law(article(4, (RULE, figure)), article(5, f"会費は、{fee}とする。"))

    found = between(text("a.jpg", "百円"), text("b.jpg", "千円"))
    assert (found.instructions, found.by_hand) == (
        ["第五条中「百円」を「千円」に改める。"],
        ["第四条"],
    )


def test_a_sentence_is_cut_into_the_words_that_a_drafter_would_quote():
    words = "第二十七条の二第三項|の|保険料四分の一免除期間|が|三十六月|以上"
    words += "|である|者|又は|第一号被保険者|に|切り上げる"
    assert words_of(words.replace("|", "")) == words.split("|")


@pytest.mark.parametrize(
    "sentence",
    [
        "第五条中「五年」を「六年」に改める。",
        "第四条中「七年」を「六年」に改める。",
        "第四条中「五年」を「六年」に、「五年間」を「七年間」に改める。",
        "同項中「五年」を「六年」に改める。",
        "第四条中「五年」を「六年」に改め、",
        "第四条第二項を削る。",
        "第四条の次に次の二条を加える。\n第五条　甲",
        "第四条の次に次の一条を加える。\n第四条　甲",
    ],
)
def test_an_instruction_that_does_not_fit_the_text_is_refused(marked, sentence):
    with pytest.raises(Inapplicable):
        applied(marked(article(4, "五年間")).old, [sentence])


def test_the_table_shows_a_changed_item_under_its_lead_in_and_omits_the_rest(marked):
    items = item("一", "甲"), item("二", "満[五年>六年]の者")
    rows = marked(article(4, "乙", ("次の者", *items), "丙", "丁")).rows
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


def test_the_table_marks_what_is_new_gone_and_renumbered(between):
    found = between(law(article(4, RULE, OTHER, THIRD)), law(article(4, RULE, THIRD, NEW)))
    sides = [
        ["".join(run.text for run in side) for side in (row.old, row.new)] for row in found.rows
    ]
    assert sides[2:] == [
        [f"２　{OTHER}", "（削る）"],
        ["３　（略）", "２　（略）"],
        ["（新設）", f"３　{NEW}"],
    ]
