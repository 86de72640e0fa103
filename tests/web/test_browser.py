"""Whole jobs and bad input, in Chromium."""

import re

import docx
import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.versions.lives import shared_file
from tests.web.conftest import PLAIN

LIMIT = "繰下げ上限年齢"
FIELD = f"#figure-{LIMIT} [name=value]"


def act():
    return shared_file("law/texts/xml/act_2026-10-01.xml")


def open_draft(page, folder, more="", at="", name="a.yaml"):
    """Writes a draft, and opens one of its pages."""
    (folder / name).write_text(PLAIN + more, encoding="utf-8")
    home = re.match(r".*?/(ja|en)/", page.url)[0]
    page.goto(f"{home}draft/{name}/{at}")
    expect(page.locator("#opening h2")).to_be_visible()
    return folder / name


def follow(link):
    """Clicks it, and waits until the next page's scripts have run."""
    link.click()
    link.page.wait_for_load_state()


def settled(page):
    expect(page.locator("#result")).to_have_attribute("data-status", "done", timeout=300_000)


def exported(page, link):
    """The file that one click on an export saves, and the page that it opens."""
    with page.context.expect_page() as opened:
        page.get_by_role("link", name=link, exact=True).click()
    return opened.value.wait_for_event("download", timeout=300_000), opened.value


def violations(page):
    found = Axe().run(page).response["violations"]
    wide = page.evaluate(
        """[document.documentElement, ...document.querySelectorAll("#work, #result")]
        .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.id)"""
    )
    return [(e["id"], [node["html"][:120] for node in e["nodes"][:3]]) for e in found] + wide


def test_from_the_acts_text_to_the_summary_and_the_bill(full_page, folder, tmp_path):
    page = full_page
    page.set_input_files("#text-upload [type=file]", act())
    expect(page.locator("#texts")).to_contain_text("国民年金法")
    page.get_by_label("題名").fill("寡婦年金を手厚くする")
    page.get_by_role("button", name="作成").click()
    page.wait_for_url(re.compile("/draft/"))
    page.get_by_role("searchbox").fill("未亡人")
    page.keyboard.press("Enter")
    follow(page.get_by_role("link", name="50条"))
    share = page.locator(".law").get_by_label("寡婦年金の割合")
    expect(share).to_have_value("四分の三")
    share.fill("5分の4")
    expect(page.locator(".law del")).to_have_text("四分の三")
    expect(page.locator("#opening .money svg").first).to_be_visible()

    follow(page.get_by_role("link", name="意図", exact=True))
    for kind, provision in (("nobody_loses", "寡婦年金額"), ("unchanged", "寡婦年金額")):
        page.select_option("[name=kind]", kind)
        page.select_option("[name=provision]", provision)
        page.get_by_role("button", name="加える").click()
        expect(page.locator("[name=provision]")).to_have_value("")
    settled(page)
    findings = page.locator("#findings")
    expect(findings.locator("li", has_text="保険料が増える方")).to_contain_text("証明済み")
    expect(findings.locator("li", has_text="給付が増える方").locator(".mark")).to_have_text("推計")
    broken = findings.locator("li", has=page.locator(".mark.broken"))
    expect(broken).to_have_count(1)
    assert violations(page) == []

    with page.expect_download() as table:
        findings.get_by_role("button", name="Excel で保存").first.click()
    table.value.save_as(tmp_path / "table.xlsx")
    assert "給付費" in [c.value for c in openpyxl.load_workbook(tmp_path / "table.xlsx").active[1]]
    broken.get_by_role("link").click()
    expect(page.locator("#life .timeline")).to_be_visible()
    expect(page.locator("#life .grounds").first).to_contain_text("寡婦年金")

    summary, _ = exported(page, "概要")
    assert "4分の3 → 5分の4" in summary.path().read_text("utf-8")
    bill, tab = exported(page, "法律案（Word）")
    assert bill.suggested_filename == "寡婦年金を手厚くする_法律案.docx"
    words = "".join(each.text for each in docx.Document(bill.path()).paragraphs)
    assert "第五十条中「四分の三」を「五分の四」に改める。" in words
    assert violations(tab) == []
    with page.expect_download() as file:
        page.get_by_role("navigation", name="出力").get_by_role("link", name="YAML").click()
    assert file.value.path().read_bytes() == next(folder.glob("*.yaml")).read_bytes()


@pytest.mark.sweep
def test_rivals_the_report_and_a_person_who_is_in_no_export(full_page, folder):
    page = full_page
    (folder / "b.yaml").write_text(PLAIN + "set: {死亡一時金の額: 13万円}\n", encoding="utf-8")
    open_draft(page, folder, "set: {満額の基準額: 80万円}\n", "people")
    page.get_by_label("呼び名").fill("山田花子")
    page.get_by_label("生年月日", exact=True).fill("昭和50年5月10日")
    page.get_by_role("button", name="この方を加える").click()
    expect(page.locator("#opening")).to_contain_text("山田花子（1975年生）は、年額が847,300円から")
    settled(page)
    expect(page.locator("#findings")).to_contain_text("山田花子")
    for link in ("概要", "報告書"):
        text = exported(page, link)[0].path().read_text("utf-8")
        assert "満額の基準額" in text and "山田花子" not in text
    assert "改正が波及する規定" in text
    follow(page.get_by_role("link", name="意図", exact=True))
    with page.context.expect_page() as check:
        page.get_by_role("link", name="法の原則").click()
    settled(check.value)
    assert check.value.locator(".mark.proved").count() > 10

    follow(page.get_by_role("link", name="ホーム"))
    for name in ("a.yaml", "b.yaml"):
        page.check(f"[name=draft][value='{name}']")
    page.get_by_role("button", name="並べて比べる").click()
    settled(page)
    expect(page.locator("tr", has_text="給付が減る方").first.locator("td")).to_have_count(2)
    assert violations(page) == []


def test_the_bill_asks_for_the_text_and_links_what_needs_words(full_page, folder):
    page = full_page
    open_draft(page, folder, "rules: {第三号被保険者: 従前 and 子を養育}\n")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="法律案（Word）").click()
    tab = opened.value
    tab.wait_for_load_state()
    tab.set_input_files("[type=file]", act())
    tab.get_by_role("link", name="文言を書く").first.click(timeout=300_000)
    expect(tab.get_by_label("箇所")).to_have_value("第七条")


def test_a_refused_value_is_explained_in_place_and_the_result_is_marked_stale(page, folder):
    file = open_draft(page, folder, f"set:\n  {LIMIT}: 78\n", "article?name=28条")
    page.fill(FIELD, "たくさん")
    expect(page.locator("#result")).to_have_attribute("data-status", "stale")
    expect(page.locator(f"#figure-{LIMIT} .problem")).to_contain_text("「たくさん」")
    expect(page.locator(FIELD)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#saved")).to_have_text("未保存")
    expect(page.locator("#result")).to_have_attribute("data-status", "stale")
    assert "78" in file.read_text("utf-8")
    page.fill(FIELD, "８０歳")
    expect(page.locator("#result")).to_have_attribute("data-status", "running")
    expect(page.locator("#changes")).to_contain_text("75歳 → 80歳")
    expect(page.locator(f"#figure-{LIMIT} .problem")).to_be_empty()


def test_the_field_being_typed_in_survives_composition_and_saving(page, folder):
    file = open_draft(page, folder, at="article?name=28条")
    field = page.query_selector(FIELD)
    field.focus()
    keyboard = page.context.new_cdp_session(page)
    compose = {"text": "はちじゅう", "selectionStart": 5, "selectionEnd": 5}
    keyboard.send("Input.imeSetComposition", compose)
    page.wait_for_timeout(1000)
    expect(page.locator(f"#figure-{LIMIT} .problem")).to_be_empty()
    keyboard.send("Input.insertText", {"text": "八十歳"})
    expect(page.locator("#changes")).to_contain_text("80歳")
    assert field.evaluate("field => field.isConnected && field === document.activeElement")
    assert "八十歳" in file.read_text("utf-8")


def test_what_was_just_typed_is_saved_before_a_link_is_followed(page, folder):
    open_draft(page, folder, at="article?name=28条")
    page.fill(FIELD, "80")
    page.get_by_role("link", name="設定").click()
    expect(page.get_by_label("題名")).to_be_visible()
    assert "80歳" in page.locator("#changes").inner_text()


def test_an_edit_elsewhere_is_followed_or_else_never_overwritten(page, folder):
    file = open_draft(page, folder, at="article?name=28条")
    file.write_text(f"{PLAIN}set:\n  {LIMIT}: 77\n", encoding="utf-8")
    expect(page.locator(FIELD)).to_have_value("77")
    expect(page.locator("#notice")).to_contain_text("別の場所で変更")
    page.focus(FIELD)
    file.write_text(theirs := f"{PLAIN}set:\n  {LIMIT}: 79\n", encoding="utf-8")
    expect(page.locator("#conflict")).to_be_visible()
    expect(page.locator("#result")).to_have_attribute("data-status", "stale")
    page.fill(FIELD, "80")
    expect(page.locator(f"#figure-{LIMIT} .problem")).to_contain_text("保存しませんでした")
    assert file.read_text("utf-8") == theirs
    page.click("#reload")
    expect(page.locator(FIELD)).to_have_value("79")


def test_an_expression_is_completed_and_its_error_shown_in_place(page, folder):
    file = open_draft(page, folder, at="rule?name=第三号被保険者")
    box = page.get_by_role("textbox", name="式", exact=True)
    expect(box).to_have_value(re.compile("被扶養配偶者"))
    box.fill("従前 かつ 養育")
    expect(page.get_by_role("option", name="子を養育").last).to_be_visible()
    expect(page.locator("#wording .problem")).to_contain_text("「養育」")
    assert violations(page) == []
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#after")).to_contain_text("子を養育")
    assert "第三号被保険者: 従前 かつ 子を養育" in file.read_text("utf-8")


def test_a_whole_edit_by_keyboard_with_removal_and_undo(page, folder):
    def tab_to(selector):
        for _ in range(120):
            page.keyboard.press("Tab")
            if page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    file = open_draft(page, folder)
    tab_to("[name=q]")
    page.keyboard.type("26\n")
    expect(page.locator(".figures")).to_be_visible()
    page.wait_for_load_state()
    tab_to("#figure-支給開始年齢 input")
    page.keyboard.type("67\n")
    expect(page.locator("#offers")).to_be_visible()
    tab_to("#remove-1 button")
    page.keyboard.press("Enter")
    expect(page.locator("#changes")).to_contain_text("0件")
    assert file.read_text("utf-8") == PLAIN
    assert page.evaluate("document.activeElement.id") == "changes"
    tab_to("#undo button")
    page.keyboard.press("Enter")
    expect(page.locator("#figure-支給開始年齢 [name=value]")).to_have_value("67")


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_screen_is_accessible_and_fits(page, folder, language):
    page.set_input_files("#text-upload [type=file]", act())
    expect(page.locator("#texts li")).to_be_visible()
    page.goto(page.url.replace("/ja/", f"/{language}/"))
    found = {"home": violations(page)}
    more = "set: {支給開始年齢: 67}\ntext: {49条1項: 削除}\nintent: {not_retroactive: true}\n"
    screens = ("?q=寡婦", "article?name=28条", "figure?name=支給開始年齢", "rules", "words")
    screens += ("rule?name=老齢基礎年金の年額", "intents", "people", "settings", "source")
    for at in screens:
        open_draft(page, folder, more, at)
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        found[at] = violations(page)
    page.click("#opening .statements a")
    expect(page.locator("#opening h2")).to_be_visible()
    found["life"] = violations(page)
    assert {at: faults for at, faults in found.items() if faults} == {}


def test_on_paper_the_changes_and_the_whole_result_are_shown_without_controls(page, folder):
    open_draft(page, folder, "set: {支給開始年齢: 67}\n", "settings")
    page.emulate_media(media="print")
    for shown in ("#title", "#changes", "#opening .money", "#progress"):
        expect(page.locator(shown)).to_be_visible()
    assert not page.locator("button:visible, input:visible").count()
    assert (
        page.evaluate("getComputedStyle(document.getElementById('result')).overflowY") == "visible"
    )
