"""Model lives, ordinary lives, and what a draft leaves behind."""

from datetime import date
from functools import cache
from itertools import pairwise

import pytest

from properties.claims import Verdict, check_claims
from properties.diff.money import money_effects
from properties.intents import intent_claims
from properties.lives.in_step import left_behind
from properties.lives.table import candidates, leading, model_lives
from properties.settings import Settings
from statute.drafts import base_of, load_version
from statute.drafts.gallery import gallery
from statute.evaluate import value_of
from statute.impact.population.model.synthetic import Synthetic
from statute.prove import Answer
from statute.versions import HISTORY
from statute.versions.ordinary import oddities, ordinary, plain, rarities
from statute_cli.views.lives import lines, main_stories, story
from tests.versions.lives import life, paid_up

BIRTH = "1980-05-10"


@cache
def pair(name):
    draft = load_version(gallery()[name])
    return base_of(draft), draft


def test_every_model_life_is_ordinary_in_every_cohort_that_is_tried():
    pairs = [*((a(), b()) for a, b in pairwise(HISTORY)), pair("years_45"), pair("no_category_3")]
    lives = [each for laws in pairs for _, ledgers in candidates(laws) for each in ledgers]
    assert len(lives) > 300
    assert [(each.id, each.birth) for each in lives if not value_of(plain(), each)] == []


def test_99_in_100_synthetic_lives_are_ordinary():
    lives = next(iter(Synthetic(3000, seed=5)))
    assert sum(value_of(ordinary(), lives.ledger(n)) for n in range(3000)) >= 2970


ODD = [
    life(BIRTH, "障害等級二級 2010-03-20 2010-04-10"),
    life(
        BIRTH,
        "日本国内に住所を有する 2020-04-04",
        f"日本国内に住所を有する {BIRTH} 2020-03-31",
        resident=False,
    ),
    life(BIRTH, resident=False),
    life(BIRTH, "厚生年金保険の被保険者 1990-04-01"),
    life(BIRTH, "出産予定月 2010-01 2019-12"),
    life(BIRTH, "婚姻日 1990-01-01"),
    life(BIRTH, "適用除外者 2021-01-01"),
]
# People who exist in numbers, or who do what a draft may come to allow.
RARE = [
    life(BIRTH, "厚生年金保険の被保険者 2010-03-29 2010-04-01"),
    life(
        BIRTH,
        "厚生年金保険の被保険者 2004-04-01 2012-09-14",
        f"日本国内に住所を有する {BIRTH} 2012-09-21",
        resident=False,
    ),
    life(BIRTH, "任意加入 2005-01-01", resident=False),
    life(BIRTH, "厚生年金保険の被保険者 2055-04-01"),
    life(BIRTH, "老齢基礎年金請求日 2033-01-01"),
    life(BIRTH, "任意加入 2010-01-01 2012-12-31"),
    life(BIRTH, "保険料免除_学生 2010-01 2012-12"),
    life(BIRTH, "老齢基礎年金を選択 2046-01-01", "障害基礎年金を選択 2050-01-01"),
    life(
        BIRTH, "日本国内に住所を有する 2035-07-01", "保険料納付済 2046-01 2046-12", resident=False
    ),
]


def test_each_clause_rules_out_its_own_kind_of_life_and_no_other():
    for clause, ledger in zip(oddities(), ODD, strict=True):
        assert [each.words for each in oddities() if value_of(each.shown, ledger)] == [clause.words]
    assert value_of(plain(), paid_up(BIRTH, "厚生年金保険の被保険者 2010-03-15 2012-04-20"))


def test_a_rare_life_is_ordinary_and_only_a_poorer_example():
    for clause, ledger in zip(rarities(), RARE, strict=True):
        assert [each.words for each in rarities() if value_of(each.shown, ledger)] == [clause.words]
        assert value_of(ordinary(), ledger) and not value_of(plain(), ledger)


@pytest.mark.parametrize(
    "rows",
    [
        ["主に第二号被保険者の収入により生計維持 2015-06-10 2015-07-05"],
        ["死亡日 2049-02-02", "老齢基礎年金請求日 2049-03-15"],
        ["支給繰下げ申出日 2070-01-01"],
    ],
    ids=["between jobs", "claimed by the heirs", "deferred past 85"],
)
def test_these_people_are_ordinary(rows):
    assert value_of(ordinary(), life(BIRTH, *rows))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        (
            "years_45",
            "Paying them: pays 1,097,400 yen more in premiums; the pension rises from 847,300 to 953,213",
        ),
        ("age_67", "the pension starts 24 months later"),
        ("no_category_3", "born 1988, owes premiums for 240 more months"),
        ("no_category_3", "Not paying: the pension falls from 847,300 to 423,650"),
        ("ten_years", "Paid for 20 years"),
        ("child_addition", "from 1,416,200 to 1,724,800"),
    ],
)
def test_the_first_life_shows_the_main_effect(name, words):
    assert words in main_stories(model_lives(pair(name)))[0]


def test_art_7_leads_with_the_spouse_abroad():
    [first, *_] = leading(model_lives([load_version("pre_art7"), load_version("revised_art7")]))
    assert first.key == "spouse_abroad"
    assert [first.yearly(side) for side in (0, 1)] == [847_300, round(847_300 * 420 / 480 + 0.1)]


def test_a_yearly_rate_that_is_not_the_first_one_paid_is_given_with_its_month(tmp_path):
    """A widow has 遺族基礎年金 from the death, and 寡婦年金 only from the month after she is 60."""
    path = tmp_path / "widow.yaml"
    path.write_text("base: current\neffective: 2029-04-01\nset:\n  寡婦年金の割合: 4/5\n", "utf-8")
    draft = load_version(path)
    lives = leading(model_lives([base_of(draft), draft]))
    [parent] = [each for each in lives if each.key == "widowed_parent"]
    [wife] = [each.start for each in parent.ledger.rows if each.fact.key == "配偶者.生年月日"]
    month = f"{wife.year + 60}-{wife.month + 1:02}"
    first, _ = lines(parent, ["old", "new"])
    assert first.cells[1] < month
    assert first.name.endswith(f"yearly from {month}")
    assert f"a year in {month}" in story(parent)
    [spouse, *_] = leading(model_lives([load_version("pre_art7"), load_version("revised_art7")]))
    assert "yearly from" not in next(lines(spouse, ["old", "new"])).name


def test_a_pension_age_of_67_leaves_the_widow_two_years_with_nothing():
    gap = left_behind(*pair("age_67"))[0]
    assert (gap.figure, gap.value, gap.in_step) == ("寡婦年金の終了年齢", 65, 67)
    as_drafted, in_step = gap.life.money
    assert len(in_step.rates) - len(as_drafted.rates) == 24
    assert left_behind(*pair("ten_years")) == []


def test_money_has_three_grades(tmp_path):
    (tmp_path / "odd.yaml").write_text(
        "base: current\neffective: 2030-04-01\nrules:\n"
        "  死亡一時金額: 従前 + (1000 if (適用除外者 - 日本国籍を有しない).exists else 0)\n"
        "set:\n  付加保険料: 500\n"
        "intent:\n  unchanged: [死亡一時金額]\n  for_ordinary_lives:\n    unchanged: [死亡一時金額]\n",
        "utf-8",
    )
    draft = load_version(tmp_path / "odd.yaml")
    effects = money_effects(base_of(draft), draft, Settings())
    assert {key: (a.answer, b.answer) for key, (a, b) in effects.items()} == {
        ("premiums", "rise"): (Answer.FOUND, Answer.FOUND),
        ("premiums", "fall"): (Answer.NONE, Answer.NONE),
        ("benefits", "rise"): (Answer.FOUND, Answer.NONE),
        ("benefits", "fall"): (Answer.NONE, Answer.NONE),
    }
    assert value_of(ordinary(), effects["premiums", "rise"].ordinary.ledger)
    everyone, usual = check_claims(intent_claims(draft))
    assert (everyone.verdict, usual.verdict) == (Verdict.REFUTED, Verdict.PROVED)
    assert str(usual.claim.statement).startswith("Among ordinary lives alone")


def test_a_pensioner_of_today_is_born_before_any_cohort_of_the_draft():
    [pensioner] = [each for each in model_lives(pair("years_45")) if each.key == "pensioner"]
    assert pensioner.ledger.birth < date(1960, 1, 1) and not pensioner.changed
