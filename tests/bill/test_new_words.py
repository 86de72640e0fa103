"""A draft's own words, the articles that lack them, and what they leave pointing wrongly."""

import random
from contextlib import suppress

import pytest

from statute.amending.amendment import amendment_between
from statute.bill import by_hand, write_bill
from statute.bill.new_words import put_words
from statute.bill.texts import Texts, read_texts
from statute.drafts import load_version
from statute.drafts.origin import NewWords
from statute.errors import InputError
from tests.bill.conftest import wording

WORDS = "この規定の適用に関し必要な事項は、政令で定める。"
KEYS = (
    [
        "7条",
        "27条",
        "44条",
        "52条の4",
        "53条",
        "85条",
        "附則5条",
        "28条の2",
        "49条〜52条",
        "第三章",
        "第十十条",
    ],
    ["", "", "1項", "1項", "2項", "4項"],
    ["", "", "", "2号", "4号", "2号イ", "2号の2", "の表"],
    ["", "", "", "ただし書", "各号", "の見出し", "の次", "後段", "本文"],
)
VALUES = [
    WORDS,
    WORDS,
    "削除",
    "削除",
    "一 甲\n二 乙",
    "（甲）\n乙\n２ 丙",
    "（甲）",
    "「の」を削る",
    "「甲",
    "｜甲｜乙｜",
]


@pytest.fixture
def bill(write, official_text):
    def of(lines):
        path = write("base: current\neffective: 2028-04-01\n" + lines)
        return write_bill(load_version(path), official_text())

    return of


def places(bill, reason):
    return [each.place for each in bill.by_hand if each.reason is reason]


@pytest.mark.parametrize(
    ("entry", "instructions"),
    [
        (f"49条4項: {WORDS}", [f"第四十九条に次の一項を加える。\n４　{WORDS}"]),
        (f"第四十九条第三項: {WORDS}", [f"第四十九条第三項を次のように改める。\n３　{WORDS}"]),
        (f"４９条３項： ３　{WORDS}", [f"第四十九条第三項を次のように改める。\n３　{WORDS}"]),
        ("49条3項: 削除", ["第四十九条第三項を削る。"]),
        ("49条1項ただし書: 削除", ["第四十九条第一項ただし書を削る。"]),
        (
            "44条ただし書: ただし、学生を除く。",
            ["第四十四条に次のただし書を加える。\n　ただし、学生を除く。"],
        ),
        ("44条の見出し: 単価", ["第四十四条の見出しを「（単価）」に改める。"]),
        ("49条3項: 「妻」を「配偶者」に改める", ["第四十九条第三項中「妻」を「配偶者」に改める。"]),
        (
            f"49条2項の次: {WORDS}",
            [f"第四十九条中第三項を第四項とし、第二項の次に次の一項を加える。\n３　{WORDS}"],
        ),
        (
            f"48条の2: |\n    （委任）\n    {WORDS}\n    一 甲\n    2 乙とする。",
            [
                "目次中「第四十八条」を「第四十八条の二」に改める。",
                "第三章第五節第一款中第四十八条の次に次の一条を加える。"
                f"\n　（委任）\n第四十八条の二　{WORDS}\n　一　甲\n２　乙とする。",
            ],
        ),
        ("49条3項: 「妻」を「配偶者」に", ["第四十九条第三項中「妻」を「配偶者」に改める。"]),
        ("47条: 削除", ["第四十七条を次のように改める。\n第四十七条　削除"]),
    ],
)
@pytest.mark.parametrize("key", ["text", "条文"])
def test_words_become_instructions(bill, key, entry, instructions):
    assert bill(f"{key}:\n  {entry}\n").instructions == instructions


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("49条9項: 甲", "nor the next number"),
        ("999条: 甲", "nor the next number"),
        ("寡婦年金: 甲", "nor the next number"),
        ("49条9項: 削除", "nor the next number"),
        ("49条2項: 甲（乙とする。", "without its partner"),
        ("49条〜52条2号: 削除", "nor the next number"),
        ("49条2項: ３　甲", "not of that one provision"),
        ("49条3項: 「犬」を「猫」に改める。", "does not have the quoted words"),
    ],
)
def test_a_bad_entry_is_refused_at_its_line(bill, entry, said):
    with pytest.raises(InputError, match=f"line 4.*{said}"):
        bill(f"text:\n  {entry}\n")


def test_a_python_draft_has_words_too(write, official_text):
    lines = f"""
    from datetime import date
    from statute.versions import Current
    class Draft(Current):
        effective = date(2028, 4, 1)
        text = {{"49条4項": "{WORDS}"}}
    """
    found = write_bill(load_version(write(lines, "draft.py")), official_text())
    assert found.instructions == [f"第四十九条に次の一項を加える。\n４　{WORDS}"]


def test_each_article_of_a_reworded_rule_needs_words_or_to_be_passed(bill):
    rule = "rules:\n  第三号被保険者: 従前 and 子を養育\ntext:\n  7条4項: 甲とする。\n"
    found = bill(rule + "  8条: 現行どおり\n")
    assert found.rules[0].articles == {"第七条": True, "第八条": True, "第九条": False}
    assert places(found, by_hand.REWORDED) == ["第九条"] and found.has_own_words
    assert bill(rule + "  8条、9条: 現行どおり\n").complete


def test_passing_every_article_enacts_nothing(bill):
    assert not bill(
        "rules:\n  第三号被保険者: 従前 and 子を養育\ntext:\n  7条〜9条: 現行どおり\n"
    ).complete


def test_nor_does_passing_a_value_that_the_sentence_cannot_take(bill):
    assert not bill("set: {寡婦年金の割合: 1}\ntext:\n  50条: 現行どおり\n").complete
    found = bill("set: {寡婦年金の割合: 1}\ntext:\n  50条: 「の四分の三に相当する額」を削る。\n")
    assert found.complete and "月分の寡婦年金の額について適用" in found.transitional[0]


def test_words_must_state_the_drafts_figures(bill):
    assert places(
        bill("set: {付加年金の単価: 300}\ntext:\n  44条: 四百円とする。\n"), by_hand.NOT_STATED
    )
    assert bill("set: {付加年金の単価: 300}\ntext:\n  44条: 三百円とする。\n").complete
    new_figure = "rules:\n  上乗せ: 5000円\ntext:\n  44条2項: {}を加える。\n"
    assert places(bill(new_figure.format("一万五千円")), by_hand.NEW_FIGURE)
    assert bill(new_figure.format("五千円")).complete


@pytest.mark.parametrize(
    "rule",
    [
        "保険料を納める月: 従前 or 第三号被保険者期間",
        "納付すべき保険料: 従前 + choose(被保険者期間 - 第一号被保険者期間, 5000, 0)",
        "納付すべき保険料: 従前 + choose(第三号被保険者期間 and 前年の所得 > 100万円, 5000, 0)",
    ],
)
def test_a_premium_on_category_3_meets_art_94_6(bill, rule):
    assert places(bill(f"rules:\n  {rule}\n"), by_hand.EXEMPTION) == ["第九十四条の六"]


def test_a_change_of_category_does_not(bill):
    assert not places(bill("rules:\n  第三号被保険者: 廃止\n"), by_hand.EXEMPTION)


def test_abolishing_a_benefit_removes_its_articles_and_lists_what_cites_them(bill):
    found = bill("rules:\n  寡婦年金の受給権が発生する: 廃止\n")
    assert (
        "第四十九条から第五十二条までを次のように改める。\n第四十九条から第五十二条まで　削除"
        in found.instructions
    )
    assert found.transitional[0].endswith(
        "前に死亡した者に係る寡婦年金については、なお従前の例による。"
    )
    assert {"第十八条の四本文", "附則第五条第九項"} <= set(places(found, by_hand.STALE_REFERENCE))
    assert {"第十五条第四号", "第五十二条の六"} <= set(places(found, by_hand.ABOLISHED_TERM))
    assert any(each.in_amending_act for each in found.references)
    assert wording(found, "第五十二条の二")


def test_renumbering_lists_the_references_that_it_turns_aside(bill):
    found = bill(f"text:\n  28条1項の次: {WORDS}\n")
    stale = {(each.place, each.words) for each in found.references}
    assert {("第二十八条第三項", "前項"), ("第四十六条第二項前段", "第二十八条第四項")} <= stale
    assert not any(words == "第二十八条第一項" for _, words in stale)


def test_another_laws_article_of_that_number_is_no_reference(bill):
    # Arts 109の4 and 113の2 cite Art. 141 of the 国税徴収法.
    found = bill("text:\n  141条: 削除\n")
    assert not any("国税徴収法" in each.context for each in found.references)
    assert not any(each.place.startswith("第百十三条の二") for each in found.references)


@pytest.mark.parametrize("seed", range(4))
def test_any_entry_gives_a_bill_or_a_refusal(seed, official_text):
    chance, texts = random.Random(seed), read_texts([official_text()])
    for _ in range(150):
        entries = [
            NewWords("".join(map(chance.choice, KEYS)), chance.choice(VALUES), "line 1")
            for _ in range(chance.randint(1, 3))
        ]
        new = Texts(texts.path, {"": texts.by_key[""]}).copy()
        with suppress(InputError):
            put_words(new, entries, [])
            assert amendment_between("", "", texts.act, new.act).by_hand == [], entries
