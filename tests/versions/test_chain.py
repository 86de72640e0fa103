"""The chain of classes is as `statute.versions` states it."""

import re

from statute import versions
from statute.logic import Rules

CHAIN = [link for link in reversed(versions.Current.__mro__) if link not in (object, Rules)]


def test_the_stated_order_is_the_order_of_inheritance():
    stated = re.findall(r"\b[A-Z]\w+", versions.__doc__.split("\n\n")[2])
    assert stated == [link.__name__ for link in CHAIN]


def test_a_link_is_named_for_the_article_of_its_module():
    for link in CHAIN:
        if article := re.search(r"\.art(\d+)_", link.__module__):
            assert link.__name__.startswith(f"Art{article[1]}")
