"""Instructions between whole texts: e-Gov's own, and random ones."""

import json
import random
import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from statute.amending import amend
from statute.amending.applying import applied
from statute.amending.provisions import Kind
from tests.amending import random_laws
from tests.bill.invented import article, law
from tests.versions.lives import shared_file

DATES = {
    "law/texts/xml": ["2020-04-01", "2025-12-01", "2026-04-01", "2026-10-01", "2028-04-01_future"],
    "employees/texts": ["2025-12-01", "2026-12-01", "2028-04-01_future", "2029-10-01_future"],
}
PAIRS = [(folder, *pair) for folder, dates in DATES.items() for pair in pairwise(dates)]
WORDED = re.compile(r"Sentence|TableColumn|(Article|Paragraph)Caption")


def bare(text):
    return re.sub(r"[\s｜]", "", text)


def words_in(element):
    """Read apart from the product: the captions and sentences, in order, without ruby."""
    if WORDED.fullmatch(element.tag):
        for reading in element.iter("Rt"):
            reading.text = ""
        return bare("".join(element.itertext()))
    return "".join(words_in(child) for child in element if "Appdx" not in child.tag)


def require_the_later_words(old, new):
    found = amend(old, new)
    assert found.by_hand == []
    body = ElementTree.parse(new).find("LawBody")
    parts = [body.find("MainProvision"), body.find("SupplProvision")]
    for part, element in zip(
        applied(found.old, found.instructions).children[2:4], parts, strict=True
    ):
        units = [each for each in part.children if each.kind not in (Kind.HEADING, Kind.APPENDIX)]
        made = "".join(each.caption + each.text for unit in units for each in unit.walk())
        assert bare(made) == words_in(element)
    return found


@pytest.mark.parametrize(("folder", "old", "new"), PAIRS)
def test_the_instructions_between_official_texts_give_the_later_one(folder, old, new):
    paths = [shared_file(f"{folder}/act_{day}.xml") for day in (old, new)]
    assert require_the_later_words(*paths).instructions
    require_the_later_words(*reversed(paths))


@pytest.mark.parametrize("seed", range(150))
def test_the_instructions_for_random_edits_give_the_edited_text(seed, write):
    chance = random.Random(seed)
    old = random_laws.law(chance)
    new = random_laws.amended(chance, old, chance.choice([1, 2, 3, 8, 20]))
    require_the_later_words(
        write(random_laws.as_xml(old), "old.xml"), write(random_laws.as_xml(new), "new.xml")
    )


def test_the_command_gives_json_and_files(statute, write, tmp_path):
    old, new = (
        write(law(article(4, f"会費は、{e}とする。")), f"{e}.xml") for e in ("百円", "千円")
    )
    found = json.loads(statute("amend", old, new, "--format", "json").out)
    assert (found["instructions"], found["by_hand"]) == (
        ["第四条中「百円」を「千円」に改める。"],
        [],
    )
    assert statute("amend", old, new, "-o", tmp_path / "out.html").code == 0
    assert "<u>千円</u>" in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "read the same" in statute("amend", old, old).out


def test_texts_of_two_laws_are_refused(statute, write):
    text = law(article(4, "甲"))
    ran = statute(
        "amend", write(text, "a.xml"), write(text.replace("国民年金法", "会員法"), "b.xml")
    )
    assert ran.code == 2 and "two texts of one law" in ran.err
