"""The 経過措置, which say whom a change reaches."""

import re

import pytest

from statute.bill.bases import BASES
from statute.versions import VERSIONS
from tests.bill.conftest import wording

FIGURES = {name: each for law in VERSIONS.values() for name, each in law.figures().items()}
# What a figure's own description says picks its value, and the words that must then stand.
SAID = {
    "by month paid$": "月分",
    "by month$": "月分|期間に係る|月に係る",
    "by day of death$": "に死亡した者",
    "by 初診日": "初診日が",
    "reaching 60": "六十歳に達した",
    "by day of claim$": "請求をした者",
    "by the day of the request$": "申出をした者",
}


@pytest.mark.parametrize("name", FIGURES)
def test_each_figure_goes_by_what_its_rules_go_by(name):
    basis = BASES[name]
    for said, words in SAID.items():
        if re.search(said, FIGURES[name].meaning):
            assert re.search(words, basis.cases) and basis.by_month == ("month" in said)


@pytest.mark.parametrize(
    ("figures", "sentence"),
    [
        (
            {"付加年金の単価": 300},
            "この法律による改正後の国民年金法（以下「新法」という。）第四十四条の規定は、令和十年四月以後の"
            "月分の付加年金の額について適用し、同月前の月分の付加年金の額については、なお従前の例による。",
        ),
        (
            {"寡婦年金の婚姻期間": "{2029-07-01: 5年}"},
            "この法律による改正後の国民年金法（以下「新法」という。）第四十九条第一項の規定は、"
            "令和十一年七月一日以後に死亡した者に係る寡婦年金について適用し、"
            "同日前に死亡した者に係る寡婦年金については、なお従前の例による。",
        ),
    ],
)
def test_one_value_applies_from_its_month_or_its_event(figures, sentence, draft, bill_2028):
    assert bill_2028(draft(**figures)).transitional == [sentence]


def test_stages_are_read_from_a_table(draft, bill_2028):
    bill = bill_2028(draft(付加年金の単価="{2028-04-01: 230, 2029-04-01: 260, 2030-10-01: 300}"))
    assert bill.instructions == ["第四十四条中「二百円」を「三百円」に改める。"] and bill.complete
    assert bill.transitional[1].split("\n") == [
        "次の表の上欄に掲げるものについては、新法第四十四条中「三百円」とあるのは、"
        "それぞれ同表の下欄に掲げる字句とする。",
        "｜令和十年四月から令和十一年三月までの月分の付加年金の額｜二百三十円｜",
        "｜令和十一年四月から令和十二年九月までの月分の付加年金の額｜二百六十円｜",
    ]


def test_a_cohort_reads_the_act_as_a_bill_for_its_own_value_would_leave_it(draft, bill_2028):
    stepped = bill_2028(draft(支給開始年齢="{born: {1970-04-02: 66, 1972-04-02: 67}}"))
    plain = bill_2028(draft(支給開始年齢=66))
    _, spared, reading = stepped.transitional
    assert "昭和四十五年四月一日以前に生まれた者については、なお従前の例による" in spared
    assert reading.startswith(
        "昭和四十五年四月二日から昭和四十七年四月一日までの間に生まれた者については、"
    )
    read_as = dict(re.findall("「([^「」]+)」とあるのは「([^「」]+)」", reading))
    for article in ("第二十六条", "第二十八条", "附則第九条の二"):
        text = "".join(wording(stepped, article))
        assert re.sub("|".join(read_as), lambda words: read_as[words[0]], text) == "".join(
            wording(plain, article)
        )


def test_the_repealed_item_lasts_for_the_cohorts_that_still_need_it(draft, bill_2028):
    bill = bill_2028(draft(被保険者年齢上限="{born: {1971-04-02: 62, 1973-04-02: 65}}"))
    assert wording(bill, "附則第五条第一項第二号") == ["削除"]
    assert bill.transitional[-1].endswith(
        "附則第五条第一項第二号の規定は、なおその効力を有する。"
        "この場合において、同号中「六十歳以上」とあるのは、「六十二歳以上」とする。"
    )


def test_two_bases_in_one_article_each_name_their_part(draft, bill_2028):
    first, second = bill_2028(draft(満額の基準額=878500, 満額の月数=540)).transitional
    assert "（「八十七万八千五百円」に係る部分に限る。）は、令和十年四月以後の月分" in first
    assert "「五百四十」に係る部分に限る。）は、" in second and "六十歳に達した者" in second


def test_only_a_shorter_period_grants_the_right_on_the_day(draft, bill_2028):
    shorter, longer = (bill_2028(draft(受給資格期間=each)).transitional for each in ("5年", "15年"))
    assert "同日にその支給すべき事由が生じたものとして" in shorter[-1] and len(longer) == 1


def test_past_premiums_keep_their_row(draft, bill_2028):
    bill = bill_2028(draft(保険料の基準額="{2028-04-01: 13600円, 2030-04-01: 17000円}"))
    assert bill.complete and wording(bill, "第八十七条第三項の表")[-3:] == [
        "令和元年度から令和九年度までの年度に属する月の月分｜一万七千円",
        "令和十年度及び令和十一年度に属する月の月分｜一万三千六百円",
        "令和十二年度以後の年度に属する月の月分｜一万七千円",
    ]
