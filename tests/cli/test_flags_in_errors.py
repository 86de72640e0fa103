"""The library names a bad argument as Python does, and a command names its flag."""

import re
from pathlib import Path

import pytest

import statute as library
from statute.errors import InputError
from statute.impact.projection import Outlook


def test_the_library_names_the_argument():
    with pytest.raises(InputError, match=r"^state_share: cannot be 2\."):
        Outlook(state_share=2)


def test_no_module_of_the_library_names_a_flag():
    sources = Path(library.__file__).parent.rglob("*.py")
    assert [
        each for each in sources if re.search(r"(?<![-!])--[a-z]", each.read_text("utf-8"))
    ] == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("impact projection --state-share 2", "--state-share: cannot be 2."),
        ("impact fund --units 2", "Add --additional"),
        ("impact fund --old-interest 3", "--old-interest: cannot be 3."),
        ("impact behaviour --workers 2 --scheduler x", "--workers: cannot go with --scheduler."),
        ("impact fund --data nowhere", "--data nowhere: is not a folder"),
    ],
)
def test_a_command_names_the_flag(statute, arguments, words):
    ran = statute(*arguments.split())
    assert ran.code == 2
    assert words in ran.err
