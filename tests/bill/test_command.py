"""`statute bill`, on an invented text that states two figures."""

import json
import re

import docx
import pytest
from kanjize import kanji2number

from statute.amending import amendment
from statute.bill.places import PLACES
from tests.bill.invented import article, item, law

TEXT = law(
    article(7, ("甲", item("一", "適用を除外する者")), "乙"),
    article(44, "単価は、二百円とする。"),
    article(50, "割合は、四分の三とする。"),
    article(130, "基金も&lt;b&gt;二百円とする。"),
    amending=article(77, "当分の間、二百円とする。"),
)
INSTRUCTION = "第四十四条中「二百円」を「三百円」に改める。"
PYTHON = """
    from datetime import date
    from statute.logic import NO_DAYS, Unit, figure, provision
    from statute.versions import Current
    DAY = date(2028, 4, 1)
    class Draft(Current):
        effective = DAY
"""


@pytest.fixture
def text(write, monkeypatch):
    for name in PLACES.keys() - {"付加年金の単価", "寡婦年金の割合", "繰上げ減額率"}:
        monkeypatch.delitem(PLACES, name)
    return write(TEXT, "act.xml")


@pytest.fixture
def bill(statute, text):
    def as_json(path):
        ran = statute("bill", path, "--text", text, "--no-cost", "--format", "json")
        assert ran.code == 0, ran.err
        return json.loads(ran.out)

    return as_json


def test_json_gives_the_instruction_and_the_same_words_elsewhere(bill, draft):
    found = bill(draft(付加年金の単価=300))
    assert found["instructions"] == [INSTRUCTION]
    assert found["commencement"] == "この法律は、令和十年四月一日から施行する。"
    assert [(each["place"], each["words"]) for each in found["left_unchanged"]] == [
        ("第百三十条", "二百円"),
        ("昭和六十年法律第三十四号附則第七十七条", "二百円"),
    ]
    assert (found["by_hand"], found["complete"]) == ([], True)
    assert "令和十年四月以後の月分" in found["transitional"][0]
    assert found["title"] == "国民年金法の一部を改正する法律案"
    assert (
        "　一　付加年金の単価を二百円から三百円に改めること。（第四十四条関係）" in found["outline"]
    )


def test_the_cost_is_the_estimate_of_the_first_page(statute, draft, text):
    path = draft(寡婦年金の割合="1/2", 満額の基準額="86万円")
    found = json.loads(statute("bill", path, "--text", text, "--format", "json").out)
    first_year = re.match("本案施行に要する経費としては、初年度約(.+?)円、平年度", found["cost"])
    # A tenth more on about 26 trillion yen of benefits, of which the state bears half.
    assert 1.0e12 < kanji2number(first_year[1]) < 1.6e12


def test_a_missing_order_is_asked_for(statute, draft, text):
    ran = statute("bill", draft(繰上げ減額率="0.3%"), "--text", text, "--no-cost")
    assert "another --text" in ran.err


def test_an_incomplete_bill_says_so_first(statute, draft, text):
    ran = statute("bill", draft(寡婦年金の割合="1"), "--text", text, "--no-cost")
    assert (
        ran.code == 0 and ran.out.startswith("【未完成】") and "第五十条" in ran.out.split("\n")[0]
    )


@pytest.mark.parametrize(
    ("figure", "value", "place", "reason"),
    [
        ("繰上げ減額率", "0.3%", "国民年金法施行令第十二条", "Order"),
        ("付加年金の単価", "{2028-04-01: 300, 2029-04-01: 200}", "第四十四条", "special provision"),
        ("寡婦年金の割合", "1", "第五十条", "reworded"),
    ],
)
def test_a_value_that_no_replacement_states_is_by_hand(bill, draft, figure, value, place, reason):
    found = bill(draft(**{figure: value}))
    assert (found["instructions"], found["by_hand"]) == ([], [place])
    assert reason in found["reasons"][0]["reason"]


@pytest.mark.parametrize(
    ("member", "place", "reason"),
    [
        ('上乗せ = figure("44条の2", Unit.YEN, 5, "")', "第四十四条の二", "adds this figure"),
        ('新区分 = provision("7条の2")(lambda self: NO_DAYS)', "第七条の二", "adds this rule"),
        (
            '第三号被保険者 = provision("7条1項3号", effective=DAY)(lambda self: NO_DAYS)',
            "第七条",
            "rewords",
        ),
        ("def _levels(self): return super()._levels()[:-1]", "第二十七条", "rewords"),
    ],
)
def test_a_rule_with_no_words_is_by_hand(bill, write, member, place, reason):
    found = bill(write(f"{PYTHON}        {member}\n", "draft.py"))
    assert found["instructions"] == []
    assert reason in {each["place"]: each["reason"] for each in found["reasons"]}[place]


def test_a_draft_on_a_draft_amends_the_text_that_the_first_leaves(bill, draft):
    draft(name="first.yaml", 付加年金の単価=300)
    found = bill(draft("first.yaml", effective="2030-04-01", 付加年金の単価=400))
    assert found["instructions"] == ["第四十四条中「三百円」を「四百円」に改める。"]


def test_what_the_first_draft_left_by_hand_stays_by_hand(bill, draft):
    draft(name="first.yaml", 寡婦年金の割合="1")
    found = bill(draft("first.yaml", effective="2030-04-01", 寡婦年金の割合="1/2"))
    assert (found["instructions"], found["by_hand"]) == ([], ["第五十条"])


def test_a_bill_whose_instructions_miss_is_not_complete(bill, draft, monkeypatch):
    slip = ["第百三十条中「二百円」を「三百円」に改める。"]
    monkeypatch.setattr(amendment, "sentences_of", lambda _: slip)
    found = bill(draft(付加年金の単価=300))
    assert not found["complete"] and found["by_hand"] == ["第四十四条", "第百三十条"]


@pytest.fixture
def written(statute, write, text, tmp_path):
    def file(name):
        lines = 'base: current\ntitle: "<script>\\x01&"\neffective: 2028-04-01\n'
        path = write(lines + "set: {付加年金の単価: 300}")
        ran = statute("bill", path, "--text", text, "--no-cost", "--output", tmp_path / name)
        assert ran.code == 0
        return tmp_path / name

    return file


def test_the_text_file_marks_the_changed_words(written):
    lines = written("bill.txt").read_text(encoding="utf-8").splitlines()
    assert f"　{INSTRUCTION}" in lines
    assert "　改正案　第四十四条　単価は、【三百円】とする。" in lines


def test_the_page_underlines_the_change_and_keeps_text_as_text(written):
    page = written("bill.html").read_text(encoding="utf-8")
    assert INSTRUCTION in page and "vertical-rl" in page
    assert page.index("<u>三百円</u>") < page.index("<u>二百円</u>")
    assert "&lt;script&gt;" in page and "<script" not in page and "<b>" not in page


def test_the_word_file_reopens_with_the_change_underlined(written):
    document = docx.Document(written("bill.DOCX"))
    paragraphs = [each.text for each in document.paragraphs]
    assert INSTRUCTION in paragraphs and "Draft: <script>\\x01&" in paragraphs
    directions = [each._sectPr.xpath("w:textDirection/@w:val") for each in document.sections]
    assert directions == [["tbRl"], ["tbRl"], []]
    heading, *_, changed = document.tables[0].rows
    assert [cell.text for cell in heading.cells] == ["改正案", "現行"]
    runs = [run for cell in changed.cells for run in cell.paragraphs[0].runs]
    assert [run.text for run in runs if run.underline] == ["三百円", "二百円"]


@pytest.mark.parametrize(
    ("lang", "said"),
    [("en", "第四十四条 does not say 「二百円」"), ("ja", "第四十四条に「二百円」")],
)
def test_another_text_is_refused_and_nothing_is_written(statute, draft, text, lang, said):
    text.write_text(TEXT.replace("単価は、二百円", "単価は、千二百円"), encoding="utf-8")
    output = text.with_name("bill.html")
    ran = statute("bill", draft(寡婦年金の割合="1/2"), "--text", text, "-o", output, "--lang", lang)
    assert ran.code == 2 and said in ran.err and "2026-12-01" in ran.err
    assert not output.exists()


def test_bad_arguments_are_explained(statute, draft, text, write):
    path, saved = draft(付加年金の単価=300), write(TEXT, "act.txt")
    for arguments, said in (
        (("current", "--text", text), "not a draft"),
        ((path, "--text", text.with_name("none.xml")), "cannot be read"),
        ((path, "--text", path), "not XML"),
        ((path, "--text", text, "--text", saved), "second text"),
        ((path, "--text", text, "-o", text.with_name("bill.pdf")), "bill.docx"),
        ((path, "--text", saved, "-o", saved), "would be lost"),
    ):
        ran = statute("bill", *arguments)
        assert ran.code == 2 and said in ran.err
