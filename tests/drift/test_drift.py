import base64
import json
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.drafts import load_version
from statute.drift import text_drift
from statute.drift.egov import read_act
from statute.errors import InputError
from statute.versions.citations import spans_of

XML = Path(__file__).parents[3] / "shared" / "law" / "texts" / "xml"


def article(number, *paragraphs):
    body = "".join(
        f'<Paragraph Num="{index}"><ParagraphNum/><Sentence>{text}</Sentence></Paragraph>'
        for index, text in enumerate(paragraphs, 1)
    )
    return f'<Article Num="{number}"><ArticleTitle>条</ArticleTitle>{body}</Article>'


def act(*articles, supplement="", title="国民年金法"):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<Law><LawBody><LawTitle>{title}</LawTitle>'
        f"<MainProvision><Chapter><ChapterTitle>章</ChapterTitle>{''.join(articles)}</Chapter>"
        '</MainProvision><SupplProvision AmendLawNum="平成一六年六月一一日法律第一〇四号">'
        f"{supplement}</SupplProvision></LawBody></Law>"
    )


OLD = act(
    article(7, "甲"),
    article(13, "手帳"),
    article(26, "十年"),
    article(44, "前段", "二百円"),
    supplement=article(19, "五十歳"),
)


def test_each_kind_of_drift_is_listed(write, statute):
    new = act(
        article(7, "\n  <Ruby>甲<Rt>こう</Rt></Ruby>"),
        article("14_2", "通知"),
        article(26, "十年"),
        article(44, "前段", "三百円"),
        supplement=article(19, "五十五歳"),
    )
    draft = write(
        """\
        base: current
        effective: 2028-04-01
        set: {受給資格期間: 60, 納付猶予年齢: 55, 繰下げ増額率: 1/100}
        """
    )
    files = write(OLD, "old.xml"), write(new.encode("utf-16"), "new.xml")
    ran = statute("drift", *files, "current", draft, "--format", "json")
    found = json.loads(ran.out)

    def listed(kind):
        return [(each["article"], each["text"]) for each in found[kind]]

    assert listed("text_only") == [("44条", "changed")]
    assert [found["text_only"][0][key] for key in ("paragraphs", "after")] == [[2], "三百円"]
    assert listed("rule_only") == [("26条", "same")]
    assert found["rule_only"][0]["rules"] == ["受給資格期間"]
    assert listed("not_modelled") == [("14条の2", "added"), ("13条", "removed")]
    assert listed("both") == [("H16-104附則19条", "changed")]
    assert list(found["outside_the_act"]) == ["繰下げ増額率"]
    text = statute("drift", *files, "current", draft, "--lang", "ja").out
    assert "条文は変わったが規定は変わっていない: 1\n  44条 (2項)" in text


@pytest.mark.parametrize(
    ("citation", "spans"),
    [
        ("7条1項3号、規則1条の2・1条の3", ["7条", "規則1条の2", "規則1条の3"]),
        ("S60-34附則8条4項・5項、20条", ["S60-34附則8条", "20条"]),
        ("H24-62附則10条〜12条", ["H24-62附則10条 H24-62附則12条"]),
        ("26条 (H24-62)", ["26条"]),
    ],
)
def test_citations_name_their_articles(citation, spans):
    assert [" ".join(dict.fromkeys(map(str, span))) for span in spans_of(citation)] == spans


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        ("<a>" * 200, "100 deep"),
        ("<Law>\n<b></Law>", "line 2"),
        ("", "not XML"),
        ("<html/>", "not a law"),
        ('{"laws": []}', "not the JSON of a law"),
        ('{"law_full_text": "?"}', "not the JSON of a law"),
        ('{"tag": "a", "children": [' * 5000 + "]}" * 5000, "100 deep"),
        (act(title="国民年金法施行令"), "not 国民年金法"),
        (act(article("x", "甲")), "has the number"),
    ],
    ids=range(10),
)
def test_other_files_are_refused(write, statute, text, words):
    ran = statute("drift", write(text, "a.xml"), write(OLD, "b.xml"), "current", "current")
    assert ran.code == 2
    assert words in ran.err


@given(st.integers(0, len(OLD)), st.integers(0, 20), st.text('<>/"=&_:09 附', max_size=4))
def test_damaged_xml_is_read_or_refused_cleanly(tmp_path_factory, start, length, piece):
    path = tmp_path_factory.getbasetemp() / "damaged.xml"
    path.write_bytes((OLD[:start] + piece + OLD[start + length :]).encode())
    with suppress(InputError):
        assert read_act(path)


@pytest.mark.skipif(not XML.is_dir(), reason="e-Gov's files of the Act are not in ../shared")
def test_the_real_act_from_2020_to_2026():
    files = XML / "act_2020-04-01.xml", XML / "act_2026-10-01.xml"
    found = text_drift(*files, load_version("revised_art7"), load_version("in_force_2026"))
    # R2-40 raised the deferral limit and ended the 年金手帳; R6-47 added the child-care exemption.
    assert {"28条", "88条の3"} <= {each.article for each in found.both}
    assert "13条" in {each.article for each in found.not_modelled}
    assert found.rule_only == []
    unamended = text_drift(*files, load_version("current"), load_version("current"))
    assert {"28条", "88条の3"} <= {each.article for each in unamended.text_only}


@pytest.mark.skipif(not XML.is_dir(), reason="e-Gov's files of the Act are not in ../shared")
def test_the_real_act_from_2026_to_2028():
    files = XML / "act_2026-10-01.xml", XML / "act_2028-04-01_future.xml"
    found = text_drift(*files, load_version("in_force_2026"), load_version("current"))
    amended = {"27条の6", "28条", "33条の2", "39条", "39条の2", "41条", "52条の2", "52条の3"}
    assert amended <= {each.article for each in found.both}
    assert found.rule_only == []
    # Art. 46 only renames what it refers to; docs/reference/versions.md has the other articles.
    assert {each.article for each in found.text_only} == {"46条"}


def test_an_appended_table_belongs_to_the_articles_that_refer_to_it(write):
    def text(fourth, fourteenth):
        tables = "".join(
            f"<SupplProvisionAppdxTable><SupplProvisionAppdxTableTitle>附則別表第{number}"
            f"</SupplProvisionAppdxTableTitle><Sentence>{cell}</Sentence></SupplProvisionAppdxTable>"
            for number, cell in (("四", fourth), ("十四", fourteenth))
        )
        whole = act(supplement=article(13, "附則別表第四の下欄") + tables)
        return whole.replace("平成一六年六月一一日法律第一〇四号", "昭和六〇年五月一日法律第三四号")

    law = load_version("current")
    found = text_drift(write(text("甲", "乙"), "a.xml"), write(text("丙", "丁"), "b.xml"), law, law)
    (table,) = found.text_only
    assert table.article == "S60-34附則別表第四"
    assert "加入可能月数" in table.rules
    assert [each.article for each in found.not_modelled] == ["S60-34附則別表第十四"]


def test_lost_characters_are_warned_of(write, statute):
    files = write(OLD, "a.xml"), write(OLD.replace("手帳", "手\ufffd"), "b.xml")
    ran = statute("drift", *files, "current", "current")
    assert "b.xml: characters were lost in a conversion (U+FFFD) in 13条," in ran.err
    assert statute("drift", files[0], files[0], "current", "current").err == ""


def test_the_json_of_api_v2_reads_as_its_xml(write):
    def tree(element):
        children = [
            element.text,
            *(each for child in element for each in (tree(child), child.tail)),
        ]
        return {"tag": element.tag, "attr": element.attrib, "children": [*filter(None, children)]}

    for body in (tree(ElementTree.fromstring(OLD)), base64.b64encode(OLD.encode()).decode()):
        answer = json.dumps({"law_info": {}, "law_full_text": body})
        assert read_act(write(answer, "a.json")) == read_act(write(OLD, "a.xml"))


LATER_ACT = (
    '<SupplProvision AmendLawNum="令和二年六月五日法律第四〇号">{}</SupplProvision></LawBody>'
)


@pytest.mark.parametrize(
    "later",
    [
        act(article(7, "乙")).replace("</LawBody>", LATER_ACT.format(article(1, "施行"))),
        act(article(7, "乙"), supplement=article(19, "五十歳") + article(20, "経過措置")),
    ],
    ids=["a later amending Act", "a later stage of the same Act"],
)
def test_swapped_texts_are_named(write, statute, later):
    first, second = write(OLD, "first.xml"), write(later, "second.xml")
    assert statute("drift", first, second, "current", "current").err == ""
    ran = statute("drift", second, first, "current", "current")
    assert f"swapped: {second} has 附則 of later amendments than {first}" in ran.err


def test_swapped_versions_are_named(write, statute):
    text = write(OLD, "act.xml")
    assert statute("drift", text, text, "pre_art7", "revised_art7").err == ""
    ran = statute("drift", text, text, "revised_art7", "pre_art7")
    assert "swapped: revised_art7 amends pre_art7" in ran.err
