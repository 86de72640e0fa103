"""Values, names and punctuation as officials type them, in `set`, in rules and in intents."""

from contextlib import suppress
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from statute.drafts import load_version
from statute.drafts.expressions import condition
from statute.drafts.loading import intent_of
from statute.errors import InputError
from statute.evaluate import value_of
from statute.language import speaking
from statute.ledger.facts import 前年の所得, 女性, 婚姻日, 子を養育, 学生等, 死亡日, 生年月日
from statute.logic import Days, Truth, choose, greatest, least, rounded, 月数
from statute.versions import Current
from statute.versions.basis import 以上, 到達日, 未満
from tests.benchmarks.one_figure import EFFECTIVE, moved
from tests.versions.lives import paid_up

HEAD = "base: current\neffective: 2031-04-01\n"
LAW = Current()
FULL, INCOME = LAW.満額, 前年の所得.本人


def last_value(law, name):
    return law.figures()[name].value_on(date(2100, 1, 1), date(2000, 1, 1))


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("満額の基準額", "八十一万六千円", 816_000),
        ("満額の基準額", "￥816,000", 816_000),
        ("満額の基準額", "“816千円”", 816_000),
        ("寡婦年金の割合", "五分の四", Fraction(4, 5)),
        ("寡婦年金の割合", "「8割」", Fraction(4, 5)),
        ("繰下げ増額率", "千分の八", Fraction(1, 125)),
        ("支給開始年齢", "六十六歳六月", Fraction(133, 2)),
        ("受給資格期間", "十五年", 180),
        ("納付猶予の期限", "令和二十年六月三十日", date(2038, 6, 30)),
    ],
)
def test_a_value_is_the_same_in_set_a_new_figure_and_a_condition(write, name, typed, value):
    text = f"{HEAD}set:\n  {name}: {typed}\nrules:\n  甲: {typed}\n"
    law = load_version(write(text))
    assert last_value(law, name) == last_value(law, "甲") == value
    side = "死亡日" if isinstance(value, date) else "(月数(学生等) * 1)"
    meant = (死亡日 if isinstance(value, date) else 月数(学生等) * 1) <= value
    assert condition(f"{side} <= {typed}", LAW, LAW, "").node.core is meant.node.core


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("least(new.満額, 700,000) > 0", least(FULL, 700_000) > 0),
        ("least(new.満額、７０万５００円) > 0", least(FULL, 700_500) > 0),
        ("greatest(new.満額,700,500円) > 0", greatest(FULL, 700_500) > 0),
        ("least(new.満額*2,500) > 0", least(FULL * 2, 500) > 0),
        ("choose(死亡日.exists,100,200) > 150", choose(死亡日.exists, FULL.of(100), 200) > 150),
        ("rounded(new.満額,1,480) > 0", rounded(FULL, 1, 480) > 0),
        ("rounded(new.満額*0.75,100) > 0", rounded(FULL * Fraction(3, 4), 100) > 0),
        ("new.満額 > 700,500", FULL > 700_500),
        ("new.満額 ー 1万円 ≧ ￥700,500", FULL - 10_000 >= 700_500),
        ("new.満額 × 四分の三 ÷ 2 ＞ 30 万円", FULL * Fraction(3, 4) / 2 > 300_000),
        ("new.満額 / 3/5 > 1", FULL / 3 / 5 > 1),
        ("(前年の所得が5,500千円以上).exists", (INCOME >= 5_500_000).exists),
        ("(前年の所得.配偶者 が 百三十万円 未満).exists", (前年の所得.配偶者 < 1_300_000).exists),
        ("月数(学生等)が2年を超える", 月数(学生等) > 24),
        ("生年月日が昭和四十五年四月二日以後", date(1970, 4, 2) <= 生年月日),
        ("生年月日 ＝ 令和 2年 4月 1日", date(2020, 4, 1) == 生年月日),
        (
            "生年月日 < 昭45.4.2 かつ 婚姻日 < “H10/4/1”",
            (date(1970, 4, 2) > 生年月日) & (date(1998, 4, 1) > 婚姻日),
        ),
        ("(女性かつ子を養育).exists", (女性 & 子を養育).exists),
        ("(女性 かつ （子を養育又は70歳以上）).exists", (女性 & (子を養育 | 以上(70))).exists),
        ("(女性 - 60歳以上65歳未満).exists", (女性 - (以上(60) & 未満(65))).exists),
        ("(女性かつ未満(六十五歳)).exists", (女性 & 未満(65)).exists),
        ("Days.since(到達日(65歳6か月)).exists", Days.since(到達日(Fraction(131, 2))).exists),
        ("new.第３号被保険者.exists", LAW.第三号被保険者.exists),
        ("new.20歳以上60歳未満.exists", LAW.二十歳以上六十歳未満.exists),
        ("new.保険料4分の3免除期間.exists", LAW.保険料四分の三免除期間.exists),
        ("「子を養育」.exists", 子を養育.exists),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_japanese_expression_means_what_the_rule_language_does(text, meant):
    assert condition(text, LAW, LAW, "").node.core is meant.node.core


def test_a_cap_with_a_thousands_separator_caps_the_pension(write):
    law = load_version(write(HEAD + "rules:\n  老齢基礎年金額: least(従前, 750,000)"))
    assert value_of(law.老齢基礎年金額, paid_up("1990-05-10")) == 750_000


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("least(従前, 750,500)", "comma in"),
        ("least(従前,750,500)", "comma in"),
        ("greatest(従前, 1,200,000)", "comma in"),
        ("least(従前, 750, 000)", "comma in"),
        ("least(従前, 75,00円)", "comma in"),
        ("least(従前, 7,50500円)", "comma in"),
        ("least(従前, 75万,500円)", "comma in"),
        ("least(従前*2,500円)", "comma in"),
        ("rounded(従前 * 2,500)", "comma in"),
        ("rounded(750,500 * 改定率)", "comma in"),
        ("従前 + 75,00", "comma in"),
        ("least(従前, 75万13千円)", "out of order"),
        ("least(従前, 七十五万十三千円)", "out of order"),
        ("従前 - 10%", "a ratio, where an amount of yen belongs"),
        ("従前 if 到達日(支給開始年齢 + 6か月) < 死亡日 else 0", "where an age belongs"),
        ("従前 if 到達日(65年) < 死亡日 else 0", "where an age belongs"),
        ("従前 if 到達日(60).plus_months(5歳) < 死亡日 else 0", "where a number of months"),
        ("従前 if 生年月日 < 昭和45年4月 else 0", "names no day"),
        ("従前 if 生年月日 < 令和10年2月30日 else 0", "not in the calendar"),
        ("従前 if (女性かつ学生等または子を養育).exists else 0", "order is ambiguous"),
        ("従前 if (女性及び学生等).exists else 0", "かつ or または"),
        ("従前 if 550万円以上 else 0", "what is compared"),
        ("従前 if 65歳以下.exists else 0", "what is compared"),
        ("従前 if (女性かつ子を養有).exists else 0", "Did you mean 子を養育"),
        ("従前 if 20歳以上60歳未満の日.exists else 0", "二十歳以上六十歳未満"),
    ],
)
def test_a_doubtful_rule_is_refused_with_its_cause(refusal, rule, words):
    message = refusal(f"{HEAD}rules:\n  老齢基礎年金額: {rule}")
    assert message.startswith("draft.yaml, line 4: ") and words in message


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("繰下げ増額率: 0.8", "Is 0.8% meant? If 80% is meant"),
        ("繰下げ増額率: 0.08", "If 8% is meant"),
        ("繰下げ増額率: {2031-04-01: 0.8%, 2035-04-01: 0.9}", "Is 0.9% meant?"),
        ("繰下げ増額率: {born: {1980-04-02: 0.8}}", "Is 0.8% meant?"),
        ("繰下げ増額率: {born: {from: 1980-04-02, by: 0.1%, to: 0.9}}", "Is 0.9% meant?"),
        ("繰下げ増額率: {born: {from: 1980-04-02, by: 0.1, to: 0.9%}}", "larger than the whole"),
        ("寡婦年金の割合: 80", "Is 80% meant?"),
        ("国庫負担割合: 6", "Is 6割 meant?"),
        ("全額免除の超過分の反映割合: 5", "out of scale"),
        ("調整率の乗率: 0.3", "out of scale"),
        ("満額の基準額: 81.6", "Is 81.6万円 meant?"),
        ("満額の基準額: 816", "Is 816千円 meant?"),
        ("満額の基準額: 8160000", "now 780,900円"),
        ("受給資格期間: 25", "Is 25年 meant? If 25か月 is meant"),
        ("受給資格期間: 1200", "out of scale"),
        ("後納の期間: 5", "Is 5年 meant?"),
        ("支給開始年齢: 6", "now 65歳"),
        ("満額の基準額: 81万16千円", "out of order"),
        ("満額の基準額: 3人", "a number of people, not an amount of yen"),
    ],
)
def test_a_value_out_of_scale_or_malformed_is_refused(refusal, setting, words):
    message = refusal(f"{HEAD}set:\n  {setting}")
    assert message.startswith("draft.yaml, line 4: ") and words in message


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("繰下げ増額率", "80%", Fraction(4, 5)),
        ("繰下げ増額率", "0.008", Fraction(1, 125)),
        ("繰下げ増額率", "0", 0),
        ("満額の基準額", "816円", 816),
        ("受給資格期間", "25か月", 25),
        ("産後免除の月数", "12", 12),
    ],
)
def test_a_value_in_scale_or_with_its_unit_is_meant(write, name, typed, value):
    assert last_value(load_version(write(f"{HEAD}set:\n  {name}: {typed}")), name) == value


@pytest.mark.parametrize("up", [True, False])
def test_a_step_that_a_bill_might_take_needs_no_unit(write, up):
    wanted = {name: moved(figure, up) for name, figure in LAW.figures().items()}
    wanted = {name: v for name, v in wanted.items() if LAW.figures()[name].unit.admits(v)}
    typed = {n: f"{float(v):.4f}" if isinstance(v, Fraction) else v for n, v in wanted.items()}
    lines = "".join(f"  {name}: {value}\n" for name, value in typed.items())
    law = load_version(write(f"base: current\neffective: {EFFECTIVE}\nset:\n{lines}"))
    assert law.effective == EFFECTIVE
    assert last_value(law, "満額の基準額") == (937_080 if up else 624_720)


def test_digits_in_a_name_find_the_provision_everywhere(write):
    law = load_version(
        write(
            f"""{HEAD}set:
  4分の3免除の反映割合: 2/3
  死亡一時金の額_百八十月: 15万円
rules:
  第1号被保険者: 従前 - 障害等級1級
intent:
  nobody_gains: [第1号被保険者、「第一号被保険者」, ２０歳以上６０歳未満]
  only_affects:
    第1号被保険者期間: 障害等級１級.exists
  largest_change:
    受給資格月数: 四十年
  yearly_cost_at_most: 一兆二千億円
  losers_at_most: 一割
"""
        )
    )
    assert law.provisions().keys() == LAW.provisions().keys()
    assert law.provisions()["第一号被保険者"].effective == date(2031, 4, 1)
    assert last_value(law, "四分の三免除の反映割合") == Fraction(2, 3)
    assert last_value(law, "死亡一時金の額_180月") == 150_000
    intent = intent_of(law)
    assert intent.nobody_gains == ["第一号被保険者", "二十歳以上六十歳未満"]
    assert list(intent.only_affects) == ["第一号被保険者期間"]
    assert intent.largest_change == {"受給資格月数": 480}
    assert (intent.yearly_cost_at_most, intent.losers_at_most) == (12 * 10**11, Fraction(1, 10))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rules:\n  第一号被保険者: 従前\n  第1号被保険者: 廃止", "already given"),
        ("set:\n  障害1級の割合: 1.3\n  障害一級の割合: 1.4", "already given"),
        ("rules:\n  障害等級1級: 廃止", "a fact of the ledger"),
        ("intent:\n  losers_at_most: 0.5", "Is 0.5% meant?"),
        ("intent:\n  yearly_cost_at_most: 5%", "a ratio, not an amount of yen"),
        ("intent:\n  largest_change: {老齢基礎年金額: 12か月}", "not an amount of yen"),
    ],
)
def test_a_doubtful_name_or_bound_is_refused(refusal, text, words):
    assert words in refusal(HEAD + text)


@pytest.mark.parametrize(
    "steps",
    [
        " {2031-04-01: 800,000円, 2033-04-01: 816,000円}",
        "｛２０３１－０４－０１：８００，０００円、２０３３－０４－０１：８１万６千円｝",
        " {令和13年4月1日：80万円、 “令和15年4月1日”： “816、000”}  # 二段階",
        " {2031-04-01：80万円、\n    2033-04-01：816,000円、\n    }",
        " {開始：令和13年4月1日、間隔：二年、刻み：19,100円、最終：816,000円}",
        "\n    令和 13年 4月 1日：80万円\n    令和15年4月1日以後： ‘816千円’",
    ],
)
def test_japanese_punctuation_in_steps(write, steps):
    figure = load_version(write(f"{HEAD}set:\n  満額の基準額：{steps}\n")).満額の基準額
    values = [figure.value_on(date(year, 4, 1)) for year in (2030, 2032, 2033)]
    assert values == [780_900, 800_000, 816_000]


def test_curly_quotes_are_quotes_and_corner_brackets_stay_in_a_title(write):
    law = load_version(write("base: “current”\neffective: ”2031-04-01”\ntitle: “案: その一”"))
    assert (law.title, law.effective) == ("案: その一", date(2031, 4, 1))
    assert load_version(write(HEAD + "title: 「案」")).title == "「案」"


def test_the_longest_chain_of_rules_is_read_in_any_order(write):
    rules = ["  段0: 月数(保険料納付済期間)"]
    rules += [f"  段{n}: greatest(段{n - 1} + 2, 0)" for n in range(1, 49)]
    rules += ["  老齢基礎年金額: 従前 + 段48"]
    law = load_version(write(HEAD + "rules:\n" + "\n".join(reversed(rules))))
    life = paid_up("1990-05-10")
    assert value_of(law.老齢基礎年金額, life) - value_of(LAW.老齢基礎年金額, life) == 480 + 2 * 48


def test_the_limit_on_steps_is_named(write, refusal):
    def cohorts(count):
        lines = (f"      {1950 + n}-04-02: {781_000 + n}\n" for n in range(count))
        return f"{HEAD}set:\n  満額の基準額:\n    born:\n{''.join(lines)}"

    assert len(load_version(write(cohorts(120))).満額の基準額.steps[-1].cohorts) == 120
    assert "line 126: 満額の基準額 has 121 cohorts, and the limit is 120" in refusal(cohorts(121))
    dates = "".join(f"    {2040 + n}-04-01: {781_000 + n}\n" for n in range(51))
    assert "51 dates, and the limit is 50" in refusal(f"{HEAD}set:\n  満額の基準額:\n{dates}")


PYTHON = """\
from statute.logic import *
from statute.versions import Current
class Draft(Current):
    @provision("附則")
    def {name}(self):
        return Number.of(1)
"""


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("振替加算顎", "振替加算額"),
        ("寡婦年金年額", "寡婦年金の年額"),
        ("保険料4分の3免除期間", "保険料四分の三免除期間"),
    ],
)
def test_a_slip_for_any_provision_is_refused_in_python(refusal, name, meant):
    assert f"Did you mean {meant}?" in refusal(PYTHON.format(name=name), "draft.py")


def test_a_python_draft_keeps_a_name_of_its_own_that_it_reads(write):
    reader = '    @provision("44条")\n    def 付加年金額(self):\n        return self.振替加算率\n'
    law = load_version(write(PYTHON.format(name="振替加算率") + reader, "draft.py"))
    assert value_of(law.付加年金額, paid_up("1990-05-10")) == 1


def test_a_refusal_is_in_japanese_too(write):
    with speaking("ja"), pytest.raises(InputError, match=r"0\.8% ではありませんか。80% とする場合"):
        load_version(write(f"{HEAD}set:\n  繰下げ増額率: 0.8"))


PIECES = (
    "new.満額|女性|学生等|生年月日|least(|rounded(|(|)|,|、| |.|exists|かつ|または|が|以上|未満|超|及び|"
    "65歳|八十|万|円|000|750|%|分の|ー|＝|≧|“|”|￥|令和2年|4月|1日|第3号|\\|'|。|/|if|else"
)


@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES.split("|")), max_size=8).map("".join))
def test_any_japanese_text_is_a_truth_or_a_clean_refusal(text):
    with suppress(InputError):
        assert isinstance(condition(text, LAW, LAW, ""), Truth)
