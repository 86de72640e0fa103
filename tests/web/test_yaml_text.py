"""An edit rewrites only its own lines, and loses no comment."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from statute.drafts.gallery import gallery
from statute.errors import InputError
from statute.text import squeezed
from statute_web.edits.tree import put, value_at
from statute_web.yaml_text import rewritten, tree_of

COMMENTED = """\
# 勉強会の案
base: current   # 現行法
effective: 2028-04-01

set:
    # 上限
    繰下げ上限年齢: 78  # 仮置き
    支給開始年齢:
        born: {from: 1970-04-02, every: 1年, by: 4か月, to: 67}  # 段階

# 意図
intent:
  unchanged:
    - 第一号被保険者  # 念のため
text:
  28条: |
    本文 # これは文言

# 終わり
"""


def edited(text, path, value):
    tree = tree_of(text, "a.yaml")
    put(tree, path, value)
    return rewritten(text, "a.yaml", tree)


def test_a_new_value_changes_its_line_alone():
    expected = COMMENTED.replace("78  #", "80歳  #")
    assert edited(COMMENTED, ["set", "繰下げ上限年齢"], "80歳") == expected


def test_a_new_figure_follows_the_last_at_its_indent():
    expected = COMMENTED.replace("# 段階\n", "# 段階\n    満額の月数: 45年\n")
    assert edited(COMMENTED, ["set", "満額の月数"], "45年") == expected


def test_a_removed_entry_leaves_its_comment_and_not_its_words():
    text = edited(edited(COMMENTED, ["intent", "unchanged"], None), ["text", "28条"], None)
    assert "# 念のため" in text and "# 終わり" in text
    assert not any(each in text for each in ("intent", "text", "これは文言"))


@pytest.mark.parametrize(
    "text",
    [
        "base: current\nset: {繰下げ上限年齢: 78, 第3号の数: 1}  # 注\n",
        "base：current\nset：\n　繰下げ上限年齢：７８　＃ 注\n　第3号の数：1\n",
        "{base: current, set: {繰下げ上限年齢: 78, 第3号の数: 1}}  # 注\n",
        "---\nbase: current\nSet:\n\t繰下げ上限年齢: '78' # 注\n\t第3号の数: 1\n...\n",
    ],
)
def test_files_as_people_type_them(text):
    result = edited(text, ["set", "第三号の数"], "2")
    figures = value_at(tree_of(result, "a.yaml"), "set")
    assert {k: squeezed(v) for k, v in figures.items()} == {
        "繰下げ上限年齢": "78",
        "第3号の数": "2",
    }
    assert "注" in result


def test_steps_in_another_order_are_written_in_that_order():
    text = "set:\n  x:\n    2030-04-01: 61\n"
    result = edited(text, ["set", "x"], {"2028-04-01": "60", "2030-04-01": "61"})
    assert list(tree_of(result, "a.yaml")["set"]["x"]) == ["2028-04-01", "2030-04-01"]


AWKWARD = "あ漢a1 　\n#＃:：-・[]{}［'\"“”&*!|>%@`\\、,"


@given(
    st.sampled_from([COMMENTED, *(e.read_text("utf-8") for e in gallery().values())]),
    st.sampled_from([["title"], ["text", "49条"], ["set", "支給開始年齢"], ["intent", "a", "b"]]),
    st.text(AWKWARD, max_size=12).map(str.strip),
)
def test_any_text_is_stored_as_text_or_refused(text, path, value):
    try:
        result = edited(text, path, value)
    except InputError:
        assert value
        return
    stored = value_at(tree_of(result, "a.yaml"), *path) or ""
    assert squeezed(stored) == squeezed(value)
    assert all(each in result for each in re.findall(r"^ *(#.*)", text, re.MULTILINE))


@pytest.mark.parametrize(
    "title", ["a: b", "# 1", "案 ＃2", "［案］", "“案”", "*x", "yes", "'", "- x"]
)
def test_titles_with_punctuation_are_not_refused(title):
    assert tree_of(edited(COMMENTED, ["title"], title), "a.yaml")["title"] == title
