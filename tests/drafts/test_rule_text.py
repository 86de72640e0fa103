"""Every provision is written as an expression, and a draft reads that back as the same rule."""

from dataclasses import replace
from datetime import timedelta
from fractions import Fraction
from itertools import islice
from textwrap import indent

import pytest

from properties.lives.table import candidates
from statute.drafts import load_version
from statute.drafts.rule_text import rule_text
from statute.drafts.yaml_rules import MAX_RULES
from statute.evaluate import to_json, value_of
from statute.logic import Unit
from statute.logic.expr import unequal
from statute.prove import Answer, find_ledger
from statute.versions import VERSIONS
from tests.versions.lives import ROOT, law

GALLERY = sorted((ROOT / "examples" / "gallery").glob("*.yaml"))
# The Act's rules ask more once one of these amounts is reworded at all, even as 従前.
ASKS_FOR_THE_AMOUNT = {"寡婦年金額": "寡婦年金を選ぶ", "脱退一時金額": "脱退一時金の対象月"}


def one_line(text):
    return " ".join(text.split())


@pytest.fixture
def draft(write):
    """A draft of `base` with these texts under `rules`."""

    def load(texts, base="current", more="", year=None):
        rules = "".join(f"  {name}: |\n{indent(text, '    ')}\n" for name, text in texts.items())
        text = f"base: {base}\neffective: 2040-04-01\n{more}rules:\n{rules}"
        return load_version(write(text), year)

    return load


def restated(draft, base, names, year=None):
    old = load_version(base, year)
    return old, draft({name: rule_text(old, name) for name in names}, base, year=year)


def differing(old, new):
    readings = (old, new), (old.for_the_month, new.for_the_month)
    return [
        name
        for name in old.provisions()
        if any(a[name].node.core is not b[name].node.core for a, b in readings)
    ]


def assert_all_read_back(draft, base, year=None):
    names = [n for n in load_version(base).provisions() if n not in ASKS_FOR_THE_AMOUNT]
    for start in range(0, len(names), MAX_RULES):
        assert differing(*restated(draft, base, names[start : start + MAX_RULES], year)) == []


def test_every_provision_reads_back_as_the_same_node(draft):
    assert_all_read_back(draft, "current")


@pytest.mark.sweep
@pytest.mark.parametrize("base", [*VERSIONS, *map(str, GALLERY)])
def test_so_does_every_provision_of_every_version_and_gallery_draft(draft, base):
    assert_all_read_back(draft, base)


@pytest.mark.sweep
@pytest.mark.parametrize("year", [2013, 2015])
def test_so_do_those_of_a_price_year_with_two_sets_of_amounts(draft, year):
    assert_all_read_back(draft, "current", year)


@pytest.mark.sweep
@pytest.mark.parametrize("name", VERSIONS["current"].provisions())
def test_each_reads_back_alone_as_one_unquoted_line(write, name):
    text = one_line(rule_text(law("current"), name))
    new = load_version(write(f"base: current\neffective: 2030-04-01\nrules:\n  {name}: {text}\n"))
    assert name in ASKS_FOR_THE_AMOUNT or differing(law("current"), new) == []


@pytest.mark.parametrize(
    "path", [p for p in GALLERY if "\nrules:" in p.read_text("utf-8")], ids=lambda p: p.stem
)
def test_a_drafts_own_rules_read_back_without_従前(draft, path):
    own = load_version(path)
    names = [name for name in own.provisions() if name in vars(type(own))]
    assert names
    assert not any("従前" in rule_text(own, name) for name in names)
    assert differing(*restated(draft, str(path), names)) == []


@pytest.mark.parametrize(
    "version",
    ["current", *(pytest.param(v, marks=pytest.mark.sweep) for v in VERSIONS if v != "current")],
)
@pytest.mark.parametrize("amount", ASKS_FOR_THE_AMOUNT)
def test_two_amounts_read_back_as_従前_does_and_pay_the_same(draft, version, amount):
    old, new = restated(draft, version, [amount])
    assert differing(draft({amount: "従前"}, version), new) == []
    lives = [life for _, ledgers in candidates([old]) for life in islice(ledgers, 2)]
    for name in (amount, ASKS_FOR_THE_AMOUNT[amount], "給付の月額"):
        before, after = ([to_json(value_of(e[name], life)) for life in lives] for e in (old, new))
        assert before == after


@pytest.mark.sweep
@pytest.mark.parametrize(("amount", "asking"), ASKS_FOR_THE_AMOUNT.items())
def test_what_the_act_then_asks_of_them_is_proved_to_change_nothing(draft, amount, asking):
    old, new = restated(draft, "current", [amount])
    assert find_ledger(unequal(old[asking], new[asking])).answer is Answer.NONE


@pytest.mark.parametrize(
    ("name", "text"),
    [
        # 7条1項3号: a dependent spouse aged 20 to 59, since the scheme began.
        ("第三号被保険者", "被扶養配偶者 and 二十歳以上六十歳未満 and 基礎年金制度"),
        ("二十歳以上六十歳未満", "生存 and 以上(被保険者年齢下限) and 未満(被保険者年齢上限)"),
        # 27条: 780,900円 times 改定率, to the nearest 100円.
        ("満額", "rounded(満額の基準額 * 改定率, 満額の端数単位)"),
        ("支給率", "1 + 増額率 - 減額率"),
        # 94条1項: paid back within ten years.
        ("追納済", "recorded(追納済) and 追納までの月数 <= 追納の期間"),
        ("改定率", "rates.born_to_1956 if 生年月日 <= 1956-04-01 else rates.born_later"),
        ("寡婦年金の年額", "by_month(寡婦年金額) if 寡婦年金の支給期間 else 0"),
        ("子の出生月", "any_of(recorded(子の出生月), each_child(Months.only(子.生年月日)))"),
    ],
)
def test_a_rule_reads_as_the_act_does(name, text):
    assert one_line(rule_text(law("current"), name)) == text


def test_an_amended_rule_names_its_earlier_wording():
    """R1-9 added residence to 7条1項3号 from April 2020."""
    earlier, rule = one_line(rule_text(law("current"), "被扶養配偶者")).split("; ")
    assert earlier.startswith("改正前の規定 = 第二号被保険者の配偶者 and ")
    assert "日本国内に住所を有する" in rule
    assert rule.endswith("if Days.since(2020-04-01) else 改正前の規定")


def test_an_edited_text_is_an_amendment_from_its_date(draft):
    edited = draft(
        {"第三号被保険者": rule_text(law("current"), "第三号被保険者") + " and 子を養育"}
    )
    assert differing(draft({"第三号被保険者": "従前 and 子を養育"}), edited) == []
    assert "第三号被保険者" in differing(law("current"), edited)


def test_the_text_of_one_price_year_follows_another(draft):
    texts = {name: rule_text(law("current"), name) for name in ("改定率", "障害基礎年金額")}
    assert differing(law("current", 2018), draft(texts, year=2018)) == []


def _moved(figure, by):
    """Each value a little different, and two figures' by different amounts."""
    step = {Unit.DATE: timedelta(days=-40), Unit.RATIO: Fraction(by, 10_000)}.get(figure.unit, 1)
    return replace(figure, steps=tuple(s._replace(value=s.value + step) for s in figure.steps))


def test_a_text_holds_no_figures_value():
    """So it is the same text under other values, but for the rules that a value gives more parts."""
    current = VERSIONS["current"]
    figures = {
        name: _moved(figure, by)
        for by, (name, figure) in enumerate(current.figures().items(), start=1)
        if not name.endswith("子の年齢上限") and name != "後納の期間"
    }
    old, new = law("current"), type("Moved", (current,), figures)()
    changed = [name for name in old.provisions() if rule_text(old, name) != rule_text(new, name)]
    # It divides by a weight, which a rule can only do by multiplying with a fixed number.
    assert changed == ["満額に達する納付月数"]


@pytest.mark.parametrize(
    ("name", "setting"),
    [
        ("二十歳以上六十歳未満", "被保険者年齢上限: 65"),
        ("障害認定日", "障害認定までの月数: 12"),
        ("減額率", "繰上げ減額率: {born: {1985-04-02: 0.3%}}"),
        ("障害非該当から三年経過", "法定免除の経過月数: {born: {1985-04-02: 24}}"),
        ("老齢基礎年金の年額", "満額の基準額: 80万円"),
        ("満額", "満額の基準額: {2040-04-01: 80万円, 2045-04-01: 85万円}"),
    ],
)
def test_set_reaches_a_text_as_it_reaches_the_act(draft, write, name, setting):
    more = f"set:\n  {setting}\n"
    only_set = load_version(write(f"base: current\neffective: 2040-04-01\n{more}", "set.yaml"))
    both = draft({name: rule_text(law("current"), name)}, more=more)
    assert name in differing(law("current"), both)
    lives = [
        life for _, ledgers in candidates([law("current"), only_set]) for life in islice(ledgers, 1)
    ]
    for each in (name, "老齢基礎年金の年額"):
        assert all(value_of(unequal(only_set[each], both[each]), life) is False for life in lives)


def test_a_new_weight_that_the_text_of_合算月数_would_miss_is_refused(refusal):
    text = one_line(rule_text(law("current"), "合算月数"))
    head = "base: current\neffective: 2040-04-01\nset: {全額免除の反映割合: 3/5}\n"
    assert "misses its value from 2040-04-01" in refusal(f"{head}rules:\n  合算月数: {text}\n")


def test_a_long_rule_is_broken_into_lines():
    lines = rule_text(law("current"), "加入可能月数").splitlines()
    assert [each.strip() for each in lines[:2]] == [
        "300 if 生年月日 <= 1927-04-01",
        "else 312 if 生年月日 <= 1928-04-01",
    ]
    assert lines[14] == "else 468 if 生年月日 <= 1941-04-01"
