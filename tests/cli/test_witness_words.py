"""A witness's rows, as a lawyer reads them."""

from datetime import date

import pytest

from statute.ledger import FACTS, Row
from statute_cli.views.witness import fact_text

MONTH = date(2024, 4, 1)


@pytest.mark.parametrize(
    ("key", "value", "text"),
    [
        ("納付日", 20240701, "納付日 = 2024-07-01"),
        ("納付日", 20241399, "納付日 = 20241399"),
        ("納付日", 0, "納付日 = 0"),
        ("前年の所得", 20240701, "前年の所得 = 20,240,701"),
    ],
)
def test_a_day_of_payment_reads_as_a_day_and_an_income_as_yen(key, value, text):
    assert fact_text(Row(FACTS[key], MONTH, MONTH, value)) == text
