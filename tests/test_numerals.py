"""The reader of numbers, and names whose numbers are spelt another way."""

from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.ledger import FACTS
from statute.names import Names, in_kanji
from statute.numerals import Measure, NumeralError, read_quantity
from statute.versions import VERSIONS

FORMS = {
    (
        816_000,
        Measure.YEN,
    ): "816,000円|81万6千円|81万6,000円|81.6万円|816千円|八十一万六千円|￥816,000|"
    "\\816,000|八一六、〇〇〇円|８１６，０００円|81万 6000 円|金八拾壱萬六千円也|0.816百万円",
    (2_900, Measure.YEN): "0.29万円|2.9千円|二千九百円",
    (1_250_000_000_000, Measure.YEN): "1.25兆円|1兆2,500億円|一兆二千五百億円|1,250,000百万円",
    (
        Fraction(13, 20),
        Measure.RATIO,
    ): "65%|６５％|6割5分|六割五分|6.5割|13/20|二十分の十三|百分の六十五|65パーセント|650‰|0.65倍",
    (Fraction(7, 1000), Measure.RATIO): "千分の七|1,000分の7|7厘|〇・七％|万分の七十",
    (Fraction(997, 1000), Measure.PLAIN): "〇・九九七|0.997|.997",
    (Fraction(133, 2), Measure.AGE): "66歳6か月|満六十六歳六月|66才6ヶ月|66歳半|66.5歳",
    (30, Measure.MONTHS): "30か月|三十月|2年6箇月|二年半|2.5年|2 years and 6 months|30カ月間",
    (3, Measure.PEOPLE): "3人|三名",
}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [(typed, meant) for meant, forms in FORMS.items() for typed in forms.split("|")],
)
def test_each_spelling_has_its_exact_value(typed, meant):
    assert read_quantity(typed) == meant


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        *(
            (typed, "out of order")
            for typed in (
                *("81万16千円", "81万10,000円", "6千1200円", "1億20000万円", "6千81万5万円"),
                *("八十一万十六千円", "二三十円", "万円", "五百六千円", "三百百"),
            )
        ),
        *((typed, "commas") for typed in ("81,60円", "8160,00", "0,6", ",816", "1.5,000")),
        *((typed, "decimal point") for typed in ("81.6万500円", "1.2.3", "1.5億2.5万", "5.")),
        *((typed, "negative") for typed in ("-5円", "▲5万円", "△三百円", "−0.4%")),
        ("816.000円", "decimals or thousands"),
        ("8.16E+05", "rounded"),
        ("零分の一", "zero"),
        ("66歳14か月", "exceed 11"),
        ("66.1歳", "whole number of months"),
        ("¥5%", "two units"),
        ("1 1/4", "space"),
        ("9" * 41, "40 characters"),
    ],
)
def test_a_malformed_number_is_refused_with_its_cause(typed, cause):
    with pytest.raises(NumeralError, match=cause):
        read_quantity(typed)


@pytest.mark.parametrize(
    "typed", ["", "円", "5分", "約80万円", "80万円程度", "2割増", "6割12分", "٣"]
)
def test_what_is_vague_is_no_number(typed):
    with pytest.raises(NumeralError):
        read_quantity(typed)


def in_words(number):
    """As a statute writes it, worked out digit by digit."""
    words = ""
    for power, large in ((12, "兆"), (8, "億"), (4, "万"), (0, "")):
        if group := number // 10**power % 10_000:
            for digit, small in zip(f"{group:04}", ("千", "百", "十", ""), strict=True):
                if digit != "0":
                    words += (
                        small
                        if digit == "1" and small
                        else "〇一二三四五六七八九"[int(digit)] + small
                    )
            words += large
    return words


@given(st.integers(1, 10**15))
def test_any_amount_reads_back_in_kanji_in_groups_and_in_thousands(yen):
    man, rest = divmod(yen, 10_000)
    forms = in_words(yen), f"{yen:,}", f"{man:,}万{rest}", f"{yen // 1000:,}.{yen % 1000:03}千"
    assert {read_quantity(f"{form}円") for form in forms} == {(yen, Measure.YEN)}


@settings(max_examples=500)
@given(st.text("0159,./%¥ 一二十百千万億円割分の厘歳年月半e+-", max_size=9))
def test_any_text_is_a_quantity_or_a_numeral_error(text):
    with suppress(NumeralError):
        assert read_quantity(text).value >= 0


@pytest.mark.parametrize("version", VERSIONS.values())
def test_no_two_names_of_the_law_differ_only_in_their_numerals(version):
    names = {*version.provisions(), *version.figures(), *FACTS}
    assert len(set(map(in_kanji, names))) == len(names)


def test_the_exact_spelling_of_a_name_comes_first():
    names = Names(["加算一", "加算1", "加算十二"])
    assert [*map(names.find, ("加算1", "加算一", "加算１２", "加算2"))] == [
        "加算1",
        "加算一",
        "加算十二",
        None,
    ]
