"""What the report says, and that it is one inert file."""

import json
import re
import shlex
from html import unescape
from html.parser import HTMLParser

import pytest

from statute.drafts import load_version
from statute.evaluate import evaluate
from statute.ledger import Ledger, read_ledgers, row
from statute.versions import version
from statute_cli.report.drawing import draw
from tests.versions.lives import shared_file

ART7 = version("pre_art7"), version("revised_art7")


def section(page, name):
    html = re.search(rf'<section id="{name}">(.*?)</section>', page.read_text("utf-8"), re.S)[1]
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", html)).split())


def tags(page):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(page.read_text("utf-8"))
    return found


def assert_inert(page):
    found = tags(page)
    assert not {"script", "link", "img", "iframe", "object"} & {tag for tag, _ in found}
    for _, attributes in found:
        assert not any(key.startswith("on") or key == "src" for key in attributes)
        assert all(value.startswith("#") for key, value in attributes.items() if "href" in key)
    assert not re.search(r"@import|url\((?!#)", page.read_text("utf-8"))


def test_a_broken_promise_is_reported_and_the_exit_is_0(reports):
    assert reports.codes == [0, 0]
    answer = section(reports.pages["en"], "answer")
    assert "is 2/5 instead of 1/2 from 2021-04-01" in answer
    assert "Exempt low earner, born 1981: the pension falls from" in answer
    assert "Pays more: nobody (proved)." in answer
    assert "追納 surcharges" in reports.pages["en"].read_text("utf-8")
    assert "1 proved, 1 broken, 0 undecided" in answer
    assert "Broken: 老齢基礎年金額 (one yearly amount for a life" in answer
    assert re.search(r"Receives less: about [\d.]+ million people \(estimated\)", answer)


def test_the_japanese_report_has_era_dates_and_the_new_text_first(reports):
    assert "（令和3年4月1日から）" in section(reports.pages["ja"], "answer")
    assert "令和3年4月1日から 5分の2 令和3年4月1日から 2分の1" in section(
        reports.pages["ja"], "wording"
    )
    assert not re.search(r"\b(the|and|of)\b", section(reports.pages["ja"], "cases"))


@pytest.mark.parametrize("language", ["en", "ja"])
def test_users_text_stays_text_and_nothing_is_fetched(reports, language):
    html = reports.pages[language].read_text("utf-8")
    assert_inert(reports.pages[language])
    assert unescape(re.search("<h1>(.*)</h1>", html)[1]) == reports.title
    assert "<i>lower" not in html


def test_the_printed_command_is_the_one_that_was_run(reports):
    html = reports.pages["ja"].read_text("utf-8")
    words = shlex.split(unescape(re.search('<pre id="command">(.*)</pre>', html)[1]))
    assert words[:4] == ["statute", "report", "pre_art7", str(reports.draft)]
    assert words[-2:] == ["--lang", "ja"] and "--year" in words


def test_every_ledger_in_the_page_replays_to_the_yen_beside_it(reports, tmp_path):
    figures = re.findall(r"<figure.*?</figure>", reports.pages["en"].read_text("utf-8"), re.S)
    assert len(figures) >= 3
    for figure in figures:
        (tmp_path / "life.csv").write_text(
            unescape(re.search("<pre>(.*)</pre>", figure, re.S)[1]), "utf-8"
        )
        [life] = read_ledgers(tmp_path / "life.csv")
        for law in (ART7[0], load_version(reports.draft)):
            assert f">{evaluate(law, life)['老齢基礎年金額']:,} yen</td>" in figure


def test_the_act_s_own_words_are_underlined_where_they_change(statute, tmp_path):
    page, draft = tmp_path / "r.html", tmp_path / "more.yaml"
    draft.write_text("base: current\neffective: 2028-04-01\nset:\n  付加保険料: 500\n", "utf-8")
    act = shared_file("law/texts/xml/act_2026-10-01.xml")
    assert statute("report", "current", draft, "-o", page, "--text", act, "--jobs", 1).code == 0
    html = page.read_text("utf-8")
    assert "<del>四百円</del>" in html and "<ins>五百円</ins>" in html


def test_one_changed_month_is_visible_in_a_long_life():
    life = Ledger(
        "A",
        [
            row("生年月日", "1990-05-10"),
            row("日本国内に住所を有する", "1990-05-10"),
            row("適用除外者", "2025-01-01", "2025-01-31"),
        ],
    )
    drawing = draw(life, ART7, ["old", "new"])
    [changed] = [box for box in drawing.boxes if box.style == "changed"]
    assert changed.width >= 30
    assert (changed.x, changed.width) in [(b.x, b.width) for b in drawing.boxes if b.style == "bar"]
    assert "2025-01-01 (34)" in [each.text for each in drawing.texts]


def test_an_undecided_report_is_written_and_exits_3(statute, tmp_path):
    page, draft = tmp_path / "r.html", tmp_path / "more.yaml"
    draft.write_text(
        "base: current\ntitle: x\neffective: 2028-04-01\nset:\n  付加年金の単価: 300\n", "utf-8"
    )
    ran = statute(
        "report", "current", draft, "-o", page, "--budget", 1, "--jobs", 1, "--format", "json"
    )
    assert ran.code == 3 and json.loads(ran.out)["undecided"]
    assert "UNDECIDED" in section(page, "answer")
    assert "付加年金額, falls: the solver budget" in section(page, "basis")


def test_a_draft_is_never_overwritten(statute, reports):
    before = reports.draft.read_bytes()
    ran = statute("report", "pre_art7", reports.draft, "--output", reports.draft)
    assert ran.code == 2 and reports.draft.read_bytes() == before


def test_rivals_and_estimates(statute, tmp_path):
    page = tmp_path / "r.html"
    ran = statute(
        "report", "current", "current", "current", "-o", page, "--impact", "--people", 500
    )
    assert ran.code == 0
    assert "is the same under current (2) and current (1) for everyone (proved)" in section(
        page, "rivals"
    )
    assert "of 500 synthetic adults, 0 (0.0%) gain and 0 (0.0%) lose" in section(page, "impact")
    assert "No cost changes." in section(page, "answer")
    impact = section(page, "impact")
    assert all(
        word in impact for word in ("not a proof", "Payment rate", "Outgo", "Required premium")
    )
    assert_inert(page)


def test_a_draft_outside_the_models_is_said_to_be(tmp_path):
    from statute_cli.report.impact import estimate_impact

    draft = tmp_path / "late.yaml"
    draft.write_text(
        "base: current\ntitle: x\neffective: 2028-04-01\nset:\n  支給開始年齢: 110\n", "utf-8"
    )
    impact = estimate_impact(version("current"), load_version(draft), 200, 0)
    assert impact.refusals[0].startswith("There is no estimate of the finances.")
    assert impact.sentences[1] == "There is no estimate of the finances."
