"""Every provision, figure, fact and version has its Japanese, and JSON has none of it."""

import re
from pathlib import Path

import pytest

from statute.drafts import load_version
from statute.language import speaking
from statute.versions import VERSIONS
from statute_cli.japanese.catalogue import catalogue
from statute_cli.japanese.meanings import catalogue_keys
from statute_cli.views.names import version_name

LADY_A = Path(__file__).parents[2] / "examples" / "lady_a.csv"
DRAFT = '''
from statute.logic import provision
from statute.versions import Current


class Draft(Current):
    @provision("7条1項3号")
    def 第三号被保険者(self):
        """In my own words."""
        return super().第三号被保険者

    @provision("7条1項3号")
    def 被扶養配偶者(self):
        return super().被扶養配偶者
'''


@pytest.mark.parametrize("role", ["provision", "figure", "fact"])
def test_the_catalogue_has_every_meaning_and_no_more(role):
    needed = {key: english for (_, english), key in catalogue_keys(role).items()}
    written = {key for key, text in catalogue(f"{role}s").items() if not text.isascii()}
    file = f"statute_cli/japanese/{role}s.toml"
    todo = [f'Add to {file}: "{k}" = "…"  # {needed[k]}' for k in needed if k not in written]
    todo += [f'Remove from {file}: "{key}"' for key in sorted(written - needed.keys())]
    assert not todo, "\n".join(todo)


@pytest.mark.parametrize("version", VERSIONS)
def test_no_english_is_left_in_the_list_of_provisions(statute, version):
    ran = statute("provisions", "--version", version, "--lang", "ja")
    assert set(re.findall("[A-Za-z]{2,}", ran.out)) == {"YAML", "set", "intent", "rules"}


def test_no_english_is_left_in_an_explanation(statute):
    ran = statute("explain", LADY_A, "給付の月額", "--depth", 30, "--lang", "ja")
    assert "支給開始年齢 = 65歳" in ran.out
    assert not re.findall("[A-Za-z]{2,}", ran.out)


@pytest.mark.parametrize(
    ("version", "words"),
    [("post_h16", "されていた妻"), ("pre_art7", "夫または妻"), ("current", "夫または妻")],
)
def test_an_amendment_has_its_own_summary(statute, version, words):
    ran = statute("provisions", "遺族となる配偶者がいる", "--version", version, "--lang", "ja")
    assert words in ran.out


def test_a_missing_entry_gives_english_and_not_an_earlier_version_s_summary(statute, monkeypatch):
    monkeypatch.delitem(catalogue("provisions"), "pre_art7/遺族となる配偶者がいる")
    assert "husband or wife" in statute("provisions", "遺族となる配偶者がいる", "--lang=ja").out


def test_a_draft_s_docstring_is_as_written_and_an_inherited_one_is_japanese(statute, tmp_path):
    draft = tmp_path / "draft.py"
    draft.write_text(DRAFT, "utf-8")
    out = statute("provisions", "7条1項3号", "--version", draft, "--lang", "ja").out
    assert "In my own words." in out
    assert "被扶養配偶者は、国内に" in out


@pytest.mark.parametrize("line", [("provisions",), ("provisions", "満額"), ("explain", LADY_A)])
def test_json_is_the_same_in_either_language(statute, line):
    english = statute(*line, "--format", "json").out
    assert "The full yearly amount." in english
    assert statute(*line, "--format", "json", "--lang", "ja").out == english


@pytest.mark.parametrize("word", ["カラ期間", "never toward the amount"])
def test_a_word_is_sought_in_both_meanings(statute, word):
    assert "合算対象期間" in statute("provisions", word, "--lang", "ja").out


def test_a_version_is_named_with_its_date():
    law = load_version("current")
    with speaking("en"):
        assert version_name(law) == "the current law (December 2026)"
    with speaking("ja"):
        assert version_name(law) == "現行法（2026年12月）"


@pytest.mark.parametrize("law", VERSIONS.values())
def test_every_version_has_a_name_of_its_own(law):
    assert version_name(law) != str(law.title), f"Add {law.name} to statute_cli/views/names.py"


def test_a_draft_is_named_by_its_title_whatever_its_file_is_called(tmp_path):
    draft = tmp_path / "current.yaml"
    text = "base: current\ntitle: 五年案\neffective: 2028-04-01\nset: {受給資格期間: 60}"
    draft.write_text(text, "utf-8")
    assert version_name(load_version(draft)) == "五年案"
