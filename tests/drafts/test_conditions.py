from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.drafts.expressions import condition
from statute.errors import InputError
from statute.ledger.facts import 前年の所得, 学生等, 死亡日, 生年月日
from statute.logic import Days, Truth, 年齢到達日, 月数
from statute.versions import version

OLD, NEW = version("pre_art7"), version("current")
BORN = 生年月日 >= date(1970, 10, 10)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("生年月日 >= 1970-10-10", BORN),
        ("生年月日 ≧ 昭和45年10月10日", BORN),
        ("１９７０／１０／１０ ＜＝ 生年月日", BORN),
        ("生年月日 >= 'S45.10.10' and not 死亡日.exists", BORN & ~死亡日.exists),
        ("60 <= old.受給資格月数 < 120", (OLD.受給資格月数 >= 60) & (OLD.受給資格月数 < 120)),
        ("new.満額 * 0.1 <= old.満額 * (1/10)", NEW.満額 / 10 <= OLD.満額 / 10),
        ("(1_000_000 < 前年の所得.配偶者).exists", (前年の所得.配偶者 > 1_000_000).exists),
        ("月数(学生等.later(-1)) > 2 * 6", 月数(学生等.later(-1)) > 12),
        (
            "new.被保険者.within(Days.until(年齢到達日(70, 生年月日)))",
            NEW.被保険者.within(Days.until(年齢到達日(70, 生年月日))),
        ),
    ],
    ids=range(9),
)
def test_a_condition_means_what_the_rule_language_does(text, meant):
    assert condition(text, OLD, NEW, "").node.core is meant.node.core


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("__import__('os')", "not a fact"),
        ("生年月日.__class__", "not an operation"),
        ("生年月日.node", "not an operation"),
        ("月数.__globals__", "not an operation"),
        ("old.rates", "not a provision"),
        ("(lambda: 1)()", "not allowed"),
        ("[x for x in 学生等]", "not allowed"),
        ("9 ** 9 ** 9 > 1", "not allowed"),
        ("1e999 > 1", "not a value"),
        ("99999999 * 99999999 > 1", "15 digits"),
        ("1 / 0 > 1", "divides by zero"),
        ("生年月日 >= 1970", "do not fit"),
        ("学生等 & new.満額", "do not fit"),
        ("老齢基礎年金額 > 0", "old.老齢基礎年金額"),
        ("new.老齢基礎年金学 > 0", "老齢基礎年金額"),
        ("生年月目.exists", "生年月日"),
        ("学生等", ".exists"),
        ("生年月日 => 1970-04-01", "cannot be read"),
        ("~" * 60 + "死亡日.exists", "50 levels"),
        ("1+" * 6000 + "1", "12000 characters"),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_anything_else_is_refused(text, words):
    with pytest.raises(InputError) as caught:
        condition(text, OLD, NEW, "here")
    assert caught.value.place == "here"
    assert words in str(caught.value)


ATOMS = st.sampled_from(
    [
        *(
            "0",
            "-3",
            "0.5",
            "True",
            "None",
            "2028-04-01",
            "old",
            "Days",
            "生年月日",
            "学生等",
            "月数",
        ),
        *("前年の所得", "前年の所得.本人", "new.満額", "old.被保険者", "NEVER", "死亡日.exists"),
    ]
)
CALLED = "choose least any_of rounded 期間 月数 年齢到達日 Days.since Months.of_year 学生等.later"


def _larger(inner):
    signs = st.sampled_from(["+", "-", "*", "/", "//", "&", "^", "<", "==", "and", "is", ","])
    members = st.sampled_from(["exists", "first", "days", "within", "last"])
    arguments = st.lists(inner, max_size=3).map(", ".join)
    return (
        st.builds("({} {} {})".format, inner, signs, inner)
        | st.builds("({}).{}".format, inner, members)
        | st.builds("{}({})".format, st.sampled_from(CALLED.split()), arguments)
    )


@settings(max_examples=400)
@given(st.recursive(ATOMS, _larger, max_leaves=6) | st.text())
def test_any_text_is_a_truth_or_a_clean_refusal(text):
    with suppress(InputError):
        assert isinstance(condition(text, OLD, NEW, ""), Truth)
