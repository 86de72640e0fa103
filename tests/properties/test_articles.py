"""The version in force gives people what its articles say. The properties are in properties/articles."""

import pytest
from hypothesis import given

from properties.articles import PROPERTIES, VERSION
from properties.articles.amounts import YEAR
from statute.versions import version

LAW = version(VERSION, YEAR)


@pytest.mark.parametrize("article", PROPERTIES, ids=lambda each: each.name)
def test_the_act(article):
    @given(article.cases)
    def holds(case):
        article.check(LAW, **case)

    holds()
