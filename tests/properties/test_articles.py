"""The version in force gives people what its articles say. The properties are in properties/articles."""

from fractions import Fraction

import pytest
from hypothesis import given

from properties.articles import PROPERTIES, VERSION, Violation
from properties.articles.amounts import YEAR
from properties.articles.art30_disability import (
    grade_1_is_paid_125_percent_and_each_child_adds_a_sum,
)
from statute.ledger import to_csv
from statute.logic.calendar import FIRST_DATE
from statute.versions import Current, version

LAW = version(VERSION, YEAR)


@pytest.mark.parametrize("article", PROPERTIES, ids=lambda each: each.name)
def test_the_act(article):
    @given(article.cases)
    def holds(case):
        article.check(LAW, **case)

    holds()


def test_a_wrong_figure_is_caught_and_shown_with_its_ledger():
    class Slipped(Current):
        障害一級の割合 = Current.障害一級の割合.amended(FIRST_DATE, Fraction(6, 5))

    article, law = grade_1_is_paid_125_percent_and_each_child_adds_a_sum, Slipped(YEAR)

    @given(article.cases)
    def holds(case):
        article.check(law, **case)

    with pytest.raises(Violation, match="障害基礎年金額 is") as raised:
        holds()
    assert to_csv([raised.value.ledger]) in str(raised.value)
    # The children have been shrunk away.
    facts = {each.fact.key for each in raised.value.ledger.rows}
    assert facts == {"生年月日", "日本国内に住所を有する", "保険料納付済", "初診日", "障害等級一級"}
