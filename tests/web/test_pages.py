"""Finding provisions, the article's text, the user's own people, and one life."""

import html
import io
import re
from datetime import date

import openpyxl
import pytest

from statute.bill.texts import read_texts
from statute.evaluate import evaluate
from statute.versions import Current
from statute_web.article import article_text
from statute_web.contents import entries, search
from statute_web.fields import Fields
from statute_web.people import STANDINGS, from_form
from tests.versions.lives import shared_file
from tests.web.conftest import PLAIN

PAYER = {"name": "甲", "born": "1975-05-10", "from": "20", "to": "60", "standing": "paid"}
PAYER["income"] = ""


def act(day="2026-10-01"):
    return shared_file(f"law/texts/xml/act_{day}.xml")


def test_every_figure_and_rule_is_under_an_article():
    law = Current()
    listed = {name for each in entries(law).values() for name in (*each.figures, *each.rules)}
    assert listed == {*law.figures(), *law.provisions()}


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("専業主婦", "第三号被保険者"),
        ("第3号", "第三号被保険者"),
        ("何歳から", "支給開始年齢"),
        ("繰り下げ　上限", "繰下げ上限年齢"),
        ("未亡人", "寡婦年金の割合"),
        ("widower", "寡婦年金の割合"),
        ("マクロ経済スライド", "調整期間の終了日"),
        ("第四十九条", "寡婦年金の婚姻期間"),
        ("４９", "寡婦年金の婚姻期間"),
        ("施行令12条", "繰上げ減額率"),
        ("附則5条", "任意加入年齢上限"),
    ],
)
def test_a_provision_is_found_by_subject_article_or_everyday_word(query, name):
    found = search(Current(), query)
    assert name in [*found.figures[:5], *found.rules[:5]] and found.articles


def test_a_subject_of_another_act_is_named_as_such(workbench):
    assert "確定拠出年金法" in workbench.page(q="iDeCo")


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_page_is_shown(workbench, language):
    for page in ("", "rules", "words", "intents", "settings", "source", "people"):
        assert f'<html lang="{language}">' in workbench.page(page, language)


@pytest.mark.sweep
def test_every_article_figure_and_rule_has_its_page(workbench):
    workbench.upload("text", "act.xml", act().read_bytes())
    law = Current()
    for page, names in (("article", entries(law)), ("figure", law.figures())):
        for name in names:
            assert 'id="changes"' in workbench.page(page, name=name)
    for name in law.provisions():
        assert 'id="wording"' in workbench.page("rule", name=name)


def test_marking_the_figures_leaves_the_words_of_every_article_as_they_are():
    texts, law = read_texts([act("2028-04-01_future")]), Current()
    for number in entries(law):
        if text := article_text(texts, law, number):
            words = [each.text for each in texts.find(number).provision.walk() if each.text]
            assert ["".join(piece.words for piece in line.pieces) for line in text.lines] == words


def test_art_26_has_its_two_figures_where_they_stand(workbench):
    workbench.write(f"{PLAIN}set:\n  支給開始年齢: 67\n")
    (line,) = article_text(read_texts([act()]), workbench.draft.load(), "26条").lines
    marked = [(e.words, e.figure, e.after, e.editable) for e in line.pieces if e.figure]
    assert marked == [
        ("六十五歳", "支給開始年齢", "六十七歳", True),
        ("十年", "受給資格期間", "十年", True),
    ]


def test_the_text_that_fits_the_base_is_used_and_outlasts_a_restart(workbench):
    assert 'class="law"' not in workbench.page("article", name="26条")
    workbench.upload("text", "old.xml", act("2020-04-01").read_bytes())
    assert "current の条文ではありません" in workbench.page("article", name="26条")
    workbench.upload("text", "new.xml", act().read_bytes())
    workbench.restart()
    for base in ("current", "revised_art7"):
        workbench.edit("setting", key="base", value=base)
        assert 'value="六十五歳"' in workbench.page("article", name="26条")


@pytest.mark.parametrize("data", [b"", b"%PDF-1.7", b"<html></html>", b"PK\x03\x04\xff\xfe"])
def test_a_file_that_is_no_law_is_refused_under_its_own_name(workbench, data):
    error = workbench.upload("text", "国民年金法 (1).xml", data).json()["error"]
    assert error.startswith("国民年金法 (1).xml") and not (workbench.root / "texts").exists()


def person(**changes):
    return from_form(Fields({key: [value] for key, value in (PAYER | changes).items()}))


@pytest.mark.parametrize("born", ["1975-05-01", "1975-05-10", "1975-05-31", "1976-02-29"])
@pytest.mark.parametrize("standing", ["paid", "employed", "dependent"])
def test_twenty_to_sixty_is_480_months_on_any_birthday(born, standing):
    results = evaluate(Current(), person(born=born, standing=standing))
    assert (results["受給資格月数"], results["老齢基礎年金額"]) == (480, 847_300)


@pytest.mark.parametrize(("age", "percent"), [("60", 76), ("65", 100), ("70", 142)])
def test_the_age_of_the_claim_gives_the_orders_rate(age, percent):
    assert (
        evaluate(Current(), person(claim=age, born="1975-05-31"))["老齢基礎年金額"]
        == 8473 * percent
    )


def test_every_standing_and_event_makes_a_ledger():
    events = {"married": "30", "spouse": "1976-01-01", "child": "2007-03-03", "death": "80"}
    for standing in STANDINGS:
        life = person(standing=standing, income="50万円", disabled="45", grade="2", **events)
        assert life.birth == date(1975, 5, 10)


def test_a_person_is_in_memory_until_saved(workbench):
    workbench.post("people/add", **PAYER)
    assert "甲（1975年生）" in workbench.page("state")
    assert [each.name for each in workbench.root.rglob("*")] == ["a.yaml"]
    workbench.restart()
    assert not workbench.bench.people.by_name
    workbench.post("people/add", **PAYER)
    workbench.post("people/change", name="甲", act="save")
    workbench.restart()
    assert evaluate(Current(), workbench.bench.people.ledgers[0])["受給資格月数"] == 480
    workbench.post("people/change", name="甲", act="remove")
    workbench.restart()
    assert not workbench.bench.people.by_name


@pytest.mark.parametrize(
    ("changes", "told"),
    [({"born": "1900-01-01"}, "1926"), ({"to": "19"}, "終わり"), ({"married": "30"}, "配偶者")],
)
def test_a_person_who_cannot_be_is_refused(workbench, changes, told):
    assert told in workbench.post("people/add", **PAYER | changes).json()["error"]


def test_a_record_and_a_ledger_can_be_dropped(workbench, pytestconfig):
    examples = pytestconfig.rootpath / "examples"
    record = (examples / "records" / "periods.csv").read_bytes()
    assert workbench.upload("people", "記録.csv", record).status_code == 200
    ledger = (examples / "household.csv").read_bytes()
    assert workbench.upload("people", "B.csv", ledger, sort="ledger").status_code == 200
    assert len(workbench.bench.people.by_name) == 2
    assert "出生から国内に住み続ける" in workbench.page("people")
    assert workbench.upload("people", "x.csv", b"a,b\n1,2\n").json()["error"].startswith("x.csv")


def test_a_life_is_explained_down_to_the_figure_that_changed(workbench):
    workbench.edit("figure", name="支給開始年齢", value="67")
    opening = workbench.get("draft/a.yaml/state").json()["parts"]["opening"]
    address = html.unescape(re.search(r'href="([^"]*/life[^"]*)"', opening)[1])
    text = workbench.client.get(address).text
    assert 'class="timeline"' in text and "65歳、のち67歳" in text
    assert "article?name=26%E6%9D%A1" in text


def test_a_table_is_saved_with_numbers_as_numbers_and_text_as_text(workbench):
    response = workbench.post("table", **{"0": ["名", "額"], "1": ["=1+1", "847,300"]})
    name, yen = openpyxl.load_workbook(io.BytesIO(response.content)).active[2]
    assert (name.value, name.data_type, yen.value) == ("=1+1", "s", 847_300)


def test_rivals_must_amend_one_law(workbench):
    (workbench.root / "b.yaml").write_text(PLAIN.replace("current", "pre_art7"), encoding="utf-8")
    assert "改正前の法が異なる" in workbench.get("compare", draft=["a.yaml", "b.yaml"]).text


def test_the_draft_in_the_japanese_guide_can_be_read(workbench, pytestconfig):
    guide = (pytestconfig.rootpath / "docs/drafters/quickstart.ja.md").read_text("utf-8")
    workbench.edit("source", source=re.search(r"```yaml\n(.*?)```", guide, re.DOTALL)[1])
    assert "改正点（6件）" in workbench.page()


def test_widowers_by_deleting_one_condition_from_the_rules_expression(workbench):
    right = "寡婦年金の受給権が発生する"
    box = re.search(
        r"<textarea[^>]*>(.*?)</textarea>", workbench.page("rule", name=right), re.DOTALL
    )
    workbench.edit("wording", name=right, rule=html.unescape(box[1]).replace("and 配偶者が妻", ""))
    wife = person(woman="1", married="30", spouse="1976-01-01", death="58", to="58")
    for law, arises in ((Current(), False), (workbench.draft.load(), True)):
        assert evaluate(law, wife, [right])[right] is arises


def test_an_intents_condition_is_shown_in_words(workbench):
    condition = {"subject": "生年月日", "relation": ">=", "operand": "昭和45年4月2日"}
    workbench.edit("intent", kind="only_affects", **condition)
    assert "昭和45年4月2日" in workbench.page("intents")
