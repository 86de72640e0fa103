"""The table of articles."""

import json
import re

from statute.versions.articles import articles, cited_in, citing
from tests.versions.lives import ROOT, shared_file


def key(number):
    return tuple(map(int, re.findall(r"\d+", number)))


def test_the_page_is_current(statute):
    page = (ROOT / "docs/reference/articles.md").read_text(encoding="utf-8")
    assert statute("articles", "--markdown").out == page, (
        "Run: statute articles --markdown --lang en > docs/reference/articles.md"
    )


def test_every_cited_article_has_its_own_row():
    assert set(citing()) <= {each.number for each in articles()}


def test_only_a_cited_article_says_what_it_leaves_out():
    assert [each.number for each in articles() if each.gap and not each.rules] == []


def test_every_article_of_the_act_is_in_exactly_one_row():
    text = shared_file("law/texts/act/2026-10-01.txt").read_text(encoding="utf-8")
    in_force = {key(number) for number in re.findall(r"^本則 第(\d+条(?:の\d+)*) 第", text, re.M)}
    ends = [each.number.split("〜") for each in articles() if each.number[0].isdigit()]
    assert len(in_force) > 150
    for number in in_force:
        assert sum(key(row[0]) <= number <= key(row[-1]) for row in ends) == 1, number


def test_citations_are_read_with_ranges_and_without_orders():
    known = ["88条", "88条の2", "89条", "90条"]
    assert cited_in("88条〜90条、令4条の5、S60-34附則8条4項・5項、規則1条の2・1条の3", known) == [
        *known,
        "S60-34附則8条",
    ]


def test_the_command_lists_each_status(statute):
    rows = {
        each["number"]: each for each in json.loads(statute("articles", "--format", "json").out)
    }
    assert [rows[n]["status"] for n in ("7条", "附則5条", "30条の3")] == [
        "modelled",
        "partly",
        "not",
    ]
    assert "第三号被保険者" in rows["7条"]["rules"]
    assert "被保険者の資格" in statute("articles", "--lang", "ja").out
