"""Published worked examples.

Each docstring gives the source. Where it gives only counts of months, the dates are ours.
"""

import json
import re
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest

from statute.evaluate import value_of
from statute.simulate import Refused, apply
from statute.versions.basis import 到達日
from statute.versions.ordinary import oddities
from tests.versions.lives import ask, count, law, life, paid_up, run, shared_file

AMOUNT, RIGHT = "老齢基礎年金額", "老齢基礎年金受給権発生日"


@pytest.fixture(autouse=True)
def every_example_is_an_ordinary_life(monkeypatch):
    def checked(build):
        def ordinary_life(*rows, **more):
            ledger = build(*rows, **more)
            assert [each.words.en for each in oddities() if value_of(each.shown, ledger)] == []
            return ledger

        return ordinary_life

    for build in (life, paid_up):
        monkeypatch.setitem(globals(), build.__name__, checked(build))


def dependent(first, last="-"):
    facts = ("第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持")
    return [f"{fact} {first} {last}" for fact in facts]


def two_student_years():
    rows = (run("学生等", "2015-04", 24), run("保険料免除_学生", "2015-04", 24))
    return life("1995-04-02", *rows, run("保険料納付済", "2017-04", 456))


def test_exempt_02_months_before_2009_weigh_a_third():
    """FP3級 2015-01 Q2: https://fp3-siken.com/kakomon/2015_1/kojin/02.html"""
    rows = (run("保険料納付済", "1975-04", 240), run("保険料全額免除", "1995-04", 51))
    assert ask(life("1955-04-02", *rows, run("保険料納付済", "1999-07", 189)), "合算月数") == 446


def test_exempt_04_voluntary_months_push_exempt_ones_beyond_480():
    """社労士試験 2021 国民年金法 Q8-A."""
    rows = (run("保険料全額免除", "1976-04", 120), run("保険料納付済", "1986-04", 420))
    ledger = life("1956-04-02", *rows, "任意加入 2016-04-01")
    assert ask(ledger, AMOUNT, year=2021) == 780_900 * (420 + 60 // 3) // 480 < 780_900


def test_exempt_05_thirty_exempt_years():
    """https://fuelle.jp/archives/329812"""
    rows = (run("保険料納付済", "2010-04", 120), run("保険料全額免除", "2020-04", 360))
    assert ask(life("1990-04-02", *rows), AMOUNT, year=2024) == 510_000


def test_exempt_06_a_whole_life_exempt():
    """https://fp-otoku-money.blogspot.com/2023/01/nenkinhoken4.html"""
    assert ask(life("1990-04-02", "保険料全額免除 2010-04"), AMOUNT, year=2022) == 388_900


def test_fuka_01_the_supplement_is_added():
    """FP2級 2024-09 実技 Q39: https://foraz.jp/learn/fp2-202409-jitsugi-q39"""
    ledger = life(
        "1970-04-02", run("保険料納付済", "1990-04", 438), run("付加保険料納付済", "1990-04", 239)
    )
    assert [ask(ledger, name, year=2024) for name in (AMOUNT, "付加年金額")] == [744_600, 47_800]


def test_fuka_02_an_exact_half_yen():
    """社労士試験 2016 国民年金法 Q10."""
    rows = (run("保険料納付済", "1971-04", 180), run("付加保険料納付済", "1980-04", 36))
    ledger = life("1951-04-08", *rows, *dependent("1986-04-01", "2006-03-31"))
    assert sum(ask(ledger, name, year=2016) for name in (AMOUNT, "付加年金額")) == 689_788


def test_student_01_student_months_earn_nothing():
    """https://news.livedoor.com/article/detail/29435880/"""
    assert ask(two_student_years(), AMOUNT, year=2025) == 790_115


def test_student_03_student_months_alone_give_no_right():
    """http://www.syarogo-itonao.jp/16394880222949"""
    ledger = life("1990-04-02", "学生等 2010-04", "保険料免除_学生 2010-04")
    assert (ask(ledger, "受給資格月数"), ask(ledger, RIGHT)) == (480, None)


@pytest.mark.parametrize(("months", "yen"), [(299, 0), (300, 483_000), (400, 644_000)])
def test_elig_02_twenty_five_years(months, yen):
    """http://mon-ey.jp/sp/insurance/iroiro/shakai/000552.html"""
    assert (
        ask(life("1949-04-02", run("保険料納付済", "1969-04", months)), AMOUNT, "post_h16", 2014)
        == yen
    )


def test_elig_03_empty_months_complete_ten_years():
    """社労士試験 2018 国民年金法 Q6-D: https://sr-knet.blog.ss-blog.jp/2024-05-10"""
    home = ("日本国内に住所を有する 1953-04-02 1990-03-31", "日本国内に住所を有する 1995-04-01")
    ledger = life("1953-04-02", *home, run("保険料納付済", "1995-04", 84), resident=False)
    assert (count(ledger, "合算対象期間"), ask(ledger, RIGHT)) == (60, "2018-04-01")


def test_elig_04_unpaid_months_do_not_qualify():
    """FP2級 2018-09 実技 Q33: https://fp2-siken.com/kakomon/2018_9/fp/33.html"""
    rows = (run("保険料全額免除", "1992-04", 36), "厚生年金保険の被保険者 1995-04-01 2000-03-31")
    later_life = (*dependent("2000-04-01", "2020-03-31"), run("保険料納付済", "2020-04", 120))
    assert ask(life("1970-04-02", *rows, *later_life), "受給資格月数") == 456


def test_early_01_two_years_early():
    """社労士試験 2019 国民年金法 Q4: http://www.syarogo-itonao.jp/15735632162702"""
    ledger = paid_up("1956-04-20", "老齢基礎年金請求日 2019-04-25")
    assert Fraction(ask(ledger, "減額率")) == Fraction(120, 1000)


def test_early_02_at_60_under_the_law_of_2017():
    """FP3級 2017-05 実技 Q1: https://ultimasystem.jp/exam/fp3-jitsugi-201705hoken/2746/"""
    ledger = paid_up("1971-04-22", "老齢基礎年金請求日 2031-04-21")
    assert [ask(ledger, "減額率", name) for name in ("pre_art7", "current")] == ["3/10", "6/25"]


def test_defer_02_to_75():
    """https://moneytimes.jp/archives/214110"""
    assert ask(paid_up("1957-04-02", "支給繰下げ申出日 2032-04-01"), AMOUNT, year=2022) == 1_431_152


def test_defer_03_a_plain_claim_at_72():
    """https://nenkin-news.com/kurisage/"""
    ledger = paid_up("1953-04-02", "老齢基礎年金請求日 2025-04-01", "死亡日 2025-04-30")
    assert Fraction(ask(ledger, "増額率")) == Fraction(168, 1000)
    assert count(ledger, "老齢基礎年金の支給期間") == 5 * 12


@pytest.mark.parametrize(("birth", "per_mille"), [("1952-04-01", 420), ("1952-04-02", 840)])
def test_defer_04_the_largest_rise(birth, per_mille):
    """近江八幡市: https://www.city.omihachiman.lg.jp/riyoushabetu/koureisha/kokuminnenkin/jukyu/12152.html"""
    ledger = paid_up(birth, "支給繰下げ申出日 2030-01-01")
    assert Fraction(ask(ledger, "増額率")) == Fraction(per_mille, 1000)


def test_birth_01_born_on_1_april():
    """社労士試験 2019 国民年金法 Q3-E: https://yoshismile.com/archives/18846"""
    assert ask(life("1999-04-01"), "第一号被保険者")[0].startswith("2019-03-31..")
    assert ask(life("1999-04-01"), "被保険者期間")[0].startswith("2019-03..")


def test_birth_04_born_on_29_february():
    """https://myhometown.sakura.ne.jp/shogainenkin/?p=201"""
    for age in (20, 21, 60, 65):
        assert value_of(到達日(age), life("1960-02-29")) == date(1960 + age, 2, 28)


def test_month_02_the_last_of_three_categories():
    """http://www.syarogo-itonao.jp/14996981977832"""
    ledger = life(
        "1980-04-02", "厚生年金保険の被保険者 2017-07-05 2017-07-19", *dependent("2017-07-20")
    )
    assert ask(ledger, "第三号被保険者期間") == ["2017-07..2040-03"]
    assert ask(ledger, "第二号被保険者期間") == []


def test_month_03_five_days_between_jobs():
    """https://tetuduki-b.com/?p=21109"""
    jobs = (
        "厚生年金保険の被保険者 2000-04-01 2020-10-19",
        "厚生年金保険の被保険者 2020-10-25 2040-03-31",
    )
    assert ask(life("1980-04-02", *jobs), "第一号被保険者") == ["2020-10-20..2020-10-24"]
    assert ask(life("1980-04-02", *jobs), "納付すべき保険料") == {}


def wife_of(husband):
    """Her ledger records the days on which the rules put him in category 2."""
    ((first, last),) = value_of(law("current").第二号被保険者, husband)
    return life("1966-04-02", *dependent(first, last))


@pytest.mark.parametrize(
    ("hired", "day"), [("2000-04-01", "2020-06-14"), ("2012-04-01", "2022-04-01")]
)
def test_cat3_01_the_spouse_reaches_65(hired, day):
    """日本年金機構: https://www.nenkin.go.jp/service/kokunen/kanyu/20150119.html"""
    wife = wife_of(life("1955-06-15", f"厚生年金保険の被保険者 {hired} 2025-03-31"))
    assert ask(wife, "第一号被保険者")[-1] == f"{day}..2026-03-31"


def test_cat3_02_the_spouse_of_a_working_pensioner():
    """社労士試験 2021 国民年金法 Q3-B."""
    rows = (
        "厚生年金保険の被保険者 2015-04-01 2025-03-31",
        "厚生年金保険法老齢等受給可能 2020-06-14",
    )
    wife = wife_of(life("1955-06-15", *rows))
    assert not value_of(law("current").第三号被保険者.on(date(2021, 8, 1)), wife)


def test_abroad_01_a_foreign_spouse_abroad_in_2015():
    """社労士試験 2015 国民年金法 Q1: https://kakomonn.com/sharoushi/questions/20813"""
    rows = ("日本国籍を有しない 1980-04-02", *dependent("2015-01-01", "2015-12-31"))
    assert ask(life("1980-04-02", *rows, resident=False), "第三号被保険者期間") == [
        "2015-01..2015-12"
    ]


def test_abroad_02_accompanying_a_posted_spouse():
    """社労士試験 2021 国民年金法 Q3-A."""
    rows = ("日本国内に住所を有する 1980-04-02 2021-03-31", "国内居住要件の例外 2021-04-01")
    ledger = life("1980-04-02", *rows, *dependent("2015-01-01"), resident=False)
    assert ask(ledger, "第三号被保険者期間") == ["2015-01..2040-03"]


@pytest.mark.parametrize(("level", "ceiling"), [("全額", 1_370_000), ("四分の三", 1_640_000)])
def test_income_01_ceilings_with_two_dependants(level, ceiling):
    """https://fp-otoku-money.blogspot.com/2023/01/nenkinhoken4.html"""
    incomes = (f"前年の所得 2022-08 2022-08 {ceiling}", f"前年の所得 2022-09 2022-09 {ceiling + 1}")
    ledger = life(
        "1980-04-02", f"保険料{level}免除 2022-08 2022-09", "扶養親族等の数 2022-01 - 2", *incomes
    )
    assert ask(ledger, f"申請{level}免除") == ["2022-08..2022-08"]


def test_maternity_01_the_due_month_governs_against_the_published_answer():
    """社労士試験 2019 国民年金法 Q10-D: due on 31 October, notified in June, born in November.

    An unreviewed answer online says October to January. But 規則73条の6 lets the day of birth stand
    for the due date only if the birth comes before the notice, so Art. 88の2 counts from October.
    """
    ledger = life("1990-04-02", "出産予定月 2019-10 2019-10", "子の出生月 2019-11 2019-11")
    assert ask(ledger, "産前産後免除期間") == ["2019-09..2019-12"]


def test_tsuino_01_paying_back_two_student_years():
    """https://limo.media/articles/-/49204?page=2"""
    before, months = two_student_years(), (date(2015, 4, 1), date(2017, 3, 1))
    after = apply(law("current"), before, "pay-back", *months, on=date(2023, 6, 1)).ledger
    assert [ask(each, AMOUNT, year=2023) for each in (before, after)] == [755_250, 755_250 + 39_750]


def test_tsuino_02_no_paying_back_with_an_unclaimed_right():
    """社労士試験 2023 国民年金法 Q1-A."""
    ledger = life(
        "1958-04-02", run("保険料納付済", "1990-04", 240), "保険料全額免除 2016-04 2016-04"
    )
    apply(law("current"), ledger, "pay-back", date(2016, 4, 1), on=date(2023, 3, 31))
    with pytest.raises(Refused, match="already has the old-age right"):
        apply(law("current"), ledger, "pay-back", date(2016, 4, 1), on=date(2023, 4, 1))


@pytest.mark.parametrize(("birth", "yen"), [("1956-04-01", 1_017_125), ("1956-04-02", 1_020_000)])
def test_disab_02_grade_1_by_cohort(birth, yen):
    """The tests of project-inclusive/OpenFisca-Japan at 6405b77."""
    ledger = paid_up(birth, "初診日 2010-06-10", "障害等級一級 2010-06-10")
    assert ask(ledger, "障害基礎年金額", year=2024) == yen


@pytest.mark.parametrize(("empty_months", "met"), [(36, True), (23, False)])
def test_surv_02_empty_months_count_toward_25_years(empty_months, met):
    """社労士試験 2022 国民年金法 Q5-C; the second case is ours."""
    rows = (run("保険料納付済", "1990-04", 276), "死亡日 2022-06-10")
    student = life("1955-04-02", *rows, run("学生等", "1975-04", empty_months))
    assert ask(student, "遺族基礎年金の死亡者要件") is met


def husband_with(*rows, birth="1960-04-02", death="2023-06-10", wife="1963-01-10"):
    married = ("婚姻日 1990-06-01", "配偶者の生計を維持 1990-06-01", "配偶者が妻 1990-06-01")
    return life(birth, *married, f"配偶者.生年月日 {wife}", f"死亡日 {death}", *rows)


def test_widow_01_employees_months_do_not_count():
    """社労士試験 2023 国民年金法 Q2-D."""
    assert ask(husband_with("厚生年金保険の被保険者 1990-04-01 2005-03-31"), "寡婦年金額") == 0
    assert ask(husband_with(run("保険料納付済", "1990-04", 180)), "寡婦年金額") > 0


def test_widow_02_three_quarters_of_700_000():
    """https://nenkinm.exblog.jp/7600529/"""
    # The source gives only the amount. 424 1/6 months of 792,100 yen round to it.
    exempt = ("保険料四分の一免除 2006-07 2006-11", "残余の額納付済 2006-07 2006-11")
    rows = (run("保険料納付済", "1967-04", 420), *exempt)
    assert ask(life("1947-04-02", *rows), AMOUNT, "post_h16", 2007) == 700_000
    husband = husband_with(*rows, birth="1947-04-02", death="2007-06-10", wife="1950-01-10")
    assert ask(husband, "寡婦年金額", "post_h16", 2007) == 525_000


def test_lump_02_three_years_with_the_additional_premium():
    """社労士試験 2020 国民年金法 Q2-A: http://www.syarogo-itonao.jp/16090543655272"""
    rows = (run("保険料納付済", "2010-04", 36), run("付加保険料納付済", "2010-04", 36))
    assert ask(husband_with(*rows, death="2020-06-10"), "死亡一時金額") == 128_500


def test_every_collected_example_has_a_test():
    examples = json.loads(shared_file("records/worked-examples.json").read_text(encoding="utf-8"))
    tested = re.findall(r"def test_([a-z3]+)_(\d\d)_", Path(__file__).read_text(encoding="utf-8"))
    assert {each["id"] for each in examples} == {"-".join(each) for each in tested}
