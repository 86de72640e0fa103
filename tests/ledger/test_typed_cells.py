"""Values, names and family dates in a ledger, which both readers must take alike."""

import pytest

from statute.batch.reader import open_population
from statute.errors import InputError
from statute.ledger import read_ledgers, row

HEAD = "id,fact,from,to,value,person\nP,生年月日,1968-09-03,,,\n"


def in_batch(path, warn):
    with open_population(path, warn) as population:
        return [ledger for chunk in population.chunks for ledger in chunk]


@pytest.fixture(params=[read_ledgers, in_batch])
def read(request, saved):
    """The rows after the birth, and the warnings."""

    def rows(lines, head=HEAD):
        warnings = []
        (ledger,) = request.param(saved(f"{head}{lines}\n"), warnings.append)
        return list(ledger.rows[1:]), warnings

    return rows


@pytest.mark.parametrize(
    ("fact", "typed", "value"),
    [
        ("前年の所得", "百二十八万円", 1_280_000),
        ("前年の所得", '"1,280千円"', 1_280_000),
        ("前年の所得", "128円", 128),
        ("扶養親族等の数", "二人", 2),
        ("納付までの月数", "1年6か月", 18),
        ("納付日", "令和3年7月5日", 2021_07_05),
    ],
)
def test_a_value_in_its_fact_s_unit(read, fact, typed, value):
    meant = row(fact, "2020-01", "2020-01", value)
    assert read(f"P,{fact},2020-01,2020-01,{typed},") == ([meant], [])


@pytest.mark.parametrize(
    ("title", "typed"),
    [
        ("値（千円）", "1280"),
        ("金額(単位：万円)", "128"),
        ("値（百万円）", "1.28"),
        ("値（千円）", "128万円"),
    ],
)
def test_the_unit_in_a_heading_applies_to_incomes_alone(read, title, typed):
    lines = f"P,前年の所得,2020-01,,{typed},\nP,扶養親族等の数,2020-01,,2,"
    rows, warnings = read(lines, HEAD.replace("value", title))
    assert ([each.value for each in rows], warnings) == ([1_280_000, 2], [])


@pytest.mark.parametrize(
    ("typed", "fact"),
    [
        ("保険料3/4免除,2020-01,2020-01,,", "保険料四分の三免除"),
        ("障害等級３級,2020-01-01,,,", "障害等級三級"),
        ("障害等級1級,2020-01-01,,,第二子", "子2.障害等級一級"),
        ("二分の一未納,2020-01,2020-01,,", "保険料半額免除"),
    ],
)
def test_a_name_with_its_numbers_spelt_another_way(read, typed, fact):
    rows, _ = read(f"P,{typed}")
    assert [each.fact.key for each in rows] == [fact]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("P,前年の所得,2020-01,,128万15千円,", "out of order"),
        ("P,前年の所得,2020-01,,▲30万円,", "negative"),
        ("P,前年の所得,2020-01,,2人,", "not an amount of yen"),
        ("P,扶養親族等の数,2020-01,,2円,", "not a number of people"),
        (
            "P,生年月日,1971-03-04,,,配偶者\nP,死亡日,1970-01-01,,,配偶者",
            "死亡日 is before 配偶者.生年",
        ),
        (
            "P,生年月日,2001-03-04,,,子3\nP,死亡日,2001-03-03,,,子3",
            "子3.死亡日 is before 子3.生年月日",
        ),
    ],
)
def test_an_impossible_cell_is_refused(read, lines, cause):
    with pytest.raises(InputError, match=cause):
        read(lines)


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        (
            "P,生年月日,2069-03-04,,,配偶者\nP,婚姻日,1995-05-05,,,",
            "婚姻日 is before 配偶者.生年月日",
        ),
        (
            "P,生年月日,1969-03-04,,,配偶者\nP,厚生年金保険の被保険者,1960-04-01,1969-03-03,,配偶者",
            "配偶者.厚生年金保険の被保険者 is before",
        ),
        ("P,生年月日,1907-03-04,,,配偶者", "over 50 years"),
        ("P,生年月日,2169-03-04,,,配偶者", "over 50 years"),
        ("P,生年月日,1901-03-04,,,子1", "子1.生年月日 is before 生年月日"),
        (
            "P,生年月日,2001-03-04,,,子2\nP,障害等級一級,1999-01-01,2000-01-01,,子2",
            "before 子2.生年月日",
        ),
        ("P,婚姻日,1995-05-05,,,\nP,死亡日,1994-01-01,,,配偶者", "配偶者.死亡日 is before 婚姻日"),
        ("P,前年の所得,2020-01,,350,", "350 yen a year"),
        ("P,確認中,2020-01,2020-01,5,", "takes no value"),
    ],
)
def test_a_doubtful_cell_earns_a_warning(read, lines, warning):
    _, warnings = read(lines)
    assert sum(warning in each for each in warnings) == 1


def test_a_child_who_lived_one_day_and_an_older_spouse_earn_none(read):
    lines = (
        "P,生年月日,2001-03-04,,,子1\nP,死亡日,2001-03-04,,,子1\n"
        "P,生年月日,1924-03-04,,,配偶者\nP,厚生年金保険の被保険者,1960-04-01,1965-03-31,,配偶者"
    )
    assert read(lines)[1] == []
