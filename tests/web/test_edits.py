"""What the forms write, judged by what it does to lives."""

from datetime import date

import pytest

from properties.lives.careers import Person
from statute.drafts import base_of
from statute.drafts.expressions import Builder, Parsed, vocabulary
from statute.drafts.values import parse_figure
from statute.evaluate import value_of
from statute.language import speaking
from statute.logic.calendar import LAST_DATE
from statute.logic.node import Kind
from statute.versions import Current
from statute_cli.views.figure_words import value_with_unit
from statute_web.edits.conditions import RELATIONS, condition, subjects
from statute_web.edits.rules import kinds_for
from statute_web.fields import Fields
from tests.web.conftest import PLAIN

RATE = "老齢基礎年金の年額"
# Art. 27's full amount in FY2026, for those born from 1956-04-02.
FULL = 847_300
AT_70 = date(2050, 6, 1)


def payer():
    return Person(date(1980, 4, 15), date(2028, 4, 1)).pays()


def rate(workbench, person, day=AT_70):
    return value_of(workbench.draft.load()[RATE].at(day), person.ledger("x"))


def row(subject, relation="is", operand=""):
    return {"subject": subject, "relation": relation, "operand": operand}


def test_a_sum_is_added_only_where_the_condition_holds_and_the_pension_is_paid(workbench):
    workbench.edit("rule_form", name=RATE, kind="add", amount="6万円", **row("年齢", ">=", "75"))
    ages = {date(2040, 6, 1): 0, AT_70: FULL, date(2056, 6, 1): FULL + 60_000}
    assert {day: rate(workbench, payer(), day) for day in ages} == ages
    assert rate(workbench, payer().event(74, "死亡日"), date(2056, 6, 1)) == 0


@pytest.mark.parametrize(
    ("fields", "yen"),
    [
        ({"kind": "subtract", "amount": "47,300円"}, 800_000),
        ({"kind": "subtract", "amount": "100万円"}, 0),
        ({"kind": "scale", "share": "90%"}, 762_570),
        ({"kind": "minimum", "amount": "90万円"}, 900_000),
        ({"kind": "minimum", "amount": "60万円"}, FULL),
        # Half way between the two incomes, half of a half is suspended.
        ({"kind": "taper", "low": "500万円", "high": "900万円", "most": "1/2"}, 635_475),
        ({"kind": "abolish"}, 0),
    ],
)
def test_each_kind_of_change_to_an_amount(workbench, fields, yen):
    workbench.edit("rule_form", name=RATE, **fields)
    assert rate(workbench, payer().earns(65, None, 7_000_000)) == yen


def test_a_second_form_builds_on_the_first(workbench):
    workbench.edit("rule_form", name=RATE, kind="add", amount="2,700円")
    workbench.edit("rule_form", name=RATE, kind="add", amount="5万円")
    workbench.edit("rule_form", name=RATE, kind="scale", share="1/2")
    assert rate(workbench, payer()) == 450_000


def test_a_forms_figure_is_edited_like_any_other_and_goes_with_its_rule(workbench):
    workbench.edit("rule_form", name=RATE, kind="add", amount="6万円")
    workbench.edit("figure", name="新たな加算額", value="1万円")
    assert rate(workbench, payer()) == FULL + 10_000
    assert "新たな加算額" in workbench.refusal("remove", path=["rules", "新たな加算額"])
    workbench.edit("remove", path=["rules", RATE])
    assert workbench.text == PLAIN


def test_a_date_that_never_comes_is_not_after_a_day(workbench):
    late = row("婚姻日", ">=", "平成22年1月1日")
    workbench.edit("rule_form", name=RATE, kind="add", amount="1万円", **late)
    assert rate(workbench, payer()) == FULL
    assert rate(workbench, payer().marries(35)) == FULL + 10_000


@pytest.mark.parametrize(("when", "paid"), [("", True), ("死亡日", False)])
def test_a_right_is_judged_at_the_chosen_time(workbench, when, paid):
    right = "死亡一時金の受給権が発生する"
    workbench.edit("rule_form", name=right, kind="narrow", when=when, **row("年齢", "<", "50"))
    life = payer().marries(30).spell(30, None, "生計を同じくする遺族がいる").pays(20, 24)
    life.rows = [each for each in life.rows if each.end is None or each.end.year < 2010]
    ledger = life.event(55, "死亡日").ledger("x")
    law = workbench.draft.load()
    assert value_of(base_of(law)[right], ledger)
    assert value_of(law[right], ledger) is paid


def test_every_subject_and_relation_makes_a_condition_of_every_kind():
    law = Current()
    names, values = vocabulary(law.provisions()), {"date": "2000-01-01", "age": "60歳6か月"}
    for subject in subjects(law).values():
        value = values.get(subject.sort, "20000円" if "所得" in subject.name else "0")
        for relation in (key for key, each in RELATIONS.items() if subject.sort in each.fits):
            fields = Fields({k: [v] for k, v in row(subject.name, relation, value).items()})
            for kind in (Kind.DAYS, Kind.MONTHS, Kind.TRUTH):
                parsed = Parsed(condition(fields, law, kind), names, "")
                made = parsed.rule(Builder(parsed, law.provisions(), law.__getitem__))
                assert made.kind in (kind, Kind.TRUTH), (subject.name, relation, kind)


def test_only_amounts_are_offered_sums():
    law = Current()
    assert "add" in kinds_for(law, "死亡一時金額") and "taper" not in kinds_for(law, "死亡一時金額")
    assert list(kinds_for(law, "受給資格月数")) == ["abolish"]


@pytest.mark.parametrize(
    ("edit", "fields", "told"),
    [
        ("figure", {"name": "支給開始年齢", "value": "abc"}, "年齢"),
        ("figure", {"name": "満額の基準額", "value": "80"}, "80万円"),
        ("figure", {"name": "ない数値", "value": "1"}, "再読み込み"),
        ("setting", {"key": "effective", "value": "令和10年2月30日"}, "2月30日"),
        ("setting", {"key": "effective", "value": ""}, "施行日"),
        (
            "steps",
            {"name": "支給開始年齢", "form": "listed", "day": "2030-04-01", "value": ""},
            "両方",
        ),
        ("steps", {"name": "支給開始年齢", "form": "even", "from": "2030-04-01"}, "間隔"),
        ("rule_form", {"name": RATE, "kind": "add", "amount": "6"}, "単位"),
        ("rule_form", {"name": RATE, "kind": "scale", "share": "5"}, "単位"),
        ("rule_form", {"name": RATE, "kind": "taper", "low": "9万円", "high": "5万円"}, "大きく"),
        ("rule_form", {"name": "納付猶予", "kind": "narrow"}, "条件"),
        ("rule_form", {"name": "納付猶予", "kind": "narrow", **row("年齢", "<")}, "値"),
        ("rule_form", {"name": "納付猶予", "kind": "narrow", **row("年齢", "<", "1 or x")}, "年齢"),
        ("rule_form", {"name": "納付猶予", "kind": "narrow", **row("納付猶予期間")}, "循環"),
        ("wording", {"name": RATE, "rule": "従前 - 100万円"}, "負"),
        ("wording", {"name": "第三号被保険者", "rule": "従前 and 子を養いく"}, "子を養育"),
        ("new_rule", {"name": "満額", "sort": "figure", "rule": "1円"}, "既に"),
        ("intent", {"kind": "nobody_loses"}, "規定"),
    ],
)
def test_bad_input_is_refused_with_its_cause(workbench, edit, fields, told):
    assert told in workbench.refusal(edit, **fields)


def test_steps_may_be_typed_in_any_order(workbench):
    days = ["令和20年4月1日", "2035-04-01", ""]
    workbench.edit("steps", name="支給開始年齢", form="listed", day=days, value=["67", "66", ""])
    steps = workbench.draft.load().支給開始年齢.steps[-2:]
    assert [(e.start.year, e.value) for e in steps] == [(2035, 66), (2038, 67)]


@pytest.mark.parametrize(
    "entry",
    ["67", "{2035-04-01: 66, 2038-04-01: 67}", "{born: {from: 1970-04-02, by: 4か月, to: 67}}"],
)
def test_a_figure_left_behind_takes_the_same_steps(workbench, entry):
    workbench.write(f"{PLAIN}set:\n  支給開始年齢: {entry}\n")
    assert "寡婦年金の終了年齢" in workbench.page()
    workbench.edit("in_step", name="*")
    law = workbench.draft.load()
    for day in (date(2027, 1, 1), date(2036, 1, 1), date(2040, 1, 1)):
        for born in (date(1969, 5, 1), date(1972, 5, 1), date(1990, 1, 1)):
            assert law.寡婦年金の終了年齢.value_on(day, born) == law.支給開始年齢.value_on(
                day, born
            )
    assert 'id="offers"' not in workbench.page()


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_value_can_be_typed_back_as_it_is_shown(language):
    for name, figure in Current.figures().items():
        value = figure.steps[-1].value
        with speaking(language):
            shown = value_with_unit(figure.unit, value)
        assert value == LAST_DATE or parse_figure(name, shown, figure.unit, "") == value


def test_keys_in_japanese_and_digits_are_edited_and_not_doubled(workbench):
    workbench.write(
        f"{PLAIN}財源: 国庫負担\n規定:\n  第3号被保険者:\n    規定: 廃止\n    根拠: 7条\n"
    )
    workbench.edit("wording", name="第三号被保険者", rule="従前 and 女性")
    workbench.edit("setting", key="paid_for_by", value="premium")
    expected = "財源: premium\n規定:\n  第3号被保険者:\n    規定: 従前 and 女性\n    根拠: 7条\n"
    assert workbench.text == PLAIN + expected


def test_one_intent_of_a_list_is_removed_alone(workbench):
    workbench.write(f"{PLAIN}intent:\n  unchanged: 第一号被保険者、第二号被保険者\n")
    workbench.edit("remove", path=["intent", "unchanged"], item="第一号被保険者")
    assert workbench.draft.tree["intent"] == {"unchanged": ["第二号被保険者"]}


@pytest.mark.parametrize(("over", "months"), [("十年", 480), ("", 40)])
def test_a_bare_number_typed_over_years_is_years(workbench, over, months):
    workbench.edit("figure", name="受給資格期間", value="４０", over=over)
    assert workbench.draft.load().受給資格期間.steps[-1].value == months


def test_a_new_figure_is_held_to_its_scale_too(workbench):
    workbench.edit("rule_form", name=RATE, kind="add", amount="6万円")
    assert "5万円" in workbench.refusal("figure", name="新たな加算額", value="5")
