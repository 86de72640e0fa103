"""`rules:` and `born:` in a YAML draft."""

from datetime import date
from fractions import Fraction
from random import Random

import pytest

from statute.drafts import load_version
from statute.errors import InputError
from statute.evaluate import evaluate, to_json, value_of
from tests.versions.lives import life, paid_up

HEAD = "base: current\neffective: 2030-04-01\n"
DEPENDANT = "第二号被保険者の配偶者 2020-04-01", "主に第二号被保険者の収入により生計維持 2020-04-01"
RIGHT = "老齢基礎年金受給権発生日"


@pytest.fixture
def draft(tmp_path):
    def load(text):
        (tmp_path / "draft.yaml").write_text(HEAD + text, "utf-8")
        return load_version(tmp_path / "draft.yaml")

    return load


def ask(law, name, ledger):
    return to_json(value_of(law[name], ledger))


@pytest.mark.parametrize("key", ["born", "生年月日"])
def test_each_cohort_has_its_age_and_earlier_ones_keep_theirs(draft, key):
    law = draft(
        f"set:\n  支給開始年齢:\n    {key}:\n      1970-04-02: 65歳4か月\n      1971-04-02: 66\n"
    )
    rights = [ask(law, RIGHT, paid_up(born)) for born in ("1970-04-01", "1970-04-02", "1980-01-31")]
    assert rights == ["2035-03-31", "2035-08-01", "2046-01-30"]


def test_even_steps_take_one_line(draft):
    law = draft("set:\n  支給開始年齢:\n    born: {from: 1970-04-02, by: 5か月, to: 66}\n")
    assert law.支給開始年齢.steps[-1].cohorts == (
        (date(1970, 4, 2), 65 + Fraction(5, 12)),
        (date(1971, 4, 2), 65 + Fraction(10, 12)),
        (date(1972, 4, 2), 66),
    )
    dated = draft("set:\n  受給資格期間: {from: 2031-04-01, every: 2年, by: 3年, to: 60}\n")
    assert [dated.受給資格期間.value_on(date(y, 4, 1)) for y in (2030, 2032, 2033)] == [120, 84, 60]


def test_every_figure_can_go_by_birth(draft):
    figures = load_version("current").figures()
    values = {n: each.value_on(date(2030, 4, 1), date(1990, 1, 1)) for n, each in figures.items()}
    law = draft(
        "set:\n" + "".join(f"  {n}:\n    born: {{1980-04-02: {v}}}\n" for n, v in values.items())
    )
    ledger = paid_up("1990-05-10", "子1.生年月日 2031-01-05", "老齢基礎年金請求日 2052-01-01")
    assert evaluate(law, ledger) == evaluate(load_version("current"), ledger)


def test_a_widow_s_age_goes_by_her_own_birth(draft):
    law = draft("set:\n  寡婦年金の終了年齢:\n    born: {1975-04-02: 67}\n")
    wife = [f"{fact} 2000-05-05" for fact in ("婚姻日", "配偶者が妻", "配偶者の生計を維持")]
    husband = paid_up("1972-05-10", *wife, "死亡日 2031-06-15", "配偶者.生年月日 1976-03-03")
    assert ask(law, "寡婦年金の支給期間", husband) == ["2036-04..2043-03"]


@pytest.mark.parametrize(
    ("rule", "last"),
    [
        ("従前 and 子を養育", "2036-03-31"),
        ("as_before and 未満(45)", "2035-05-08"),
        ("従前 - 学生等", "2040-03-31"),
        ("廃止", "2030-03-31"),
        ("false", "2030-03-31"),
    ],
)
def test_a_rule_governs_from_the_effective_date(draft, rule, last):
    ledger = life("1990-05-10", *DEPENDANT, "子1.生年月日 2017-08-01", "学生等 2040-04")
    law = draft(f"規定:\n  第三号被保険者: {rule}\n")
    assert ask(law, "第三号被保険者", ledger) == [f"2020-04-01..{last}"]
    assert ask(law, "第一号被保険者", ledger)[-1].endswith("..2050-05-08")


def test_a_new_figure_and_provision_reach_each_month_from_the_date(draft):
    law = draft(
        "rules:\n  上乗せ: 12,000円\n  高齢加算: 上乗せ if 以上(80).at_month_end else 0\n"
        "  老齢基礎年金の年額: 従前 + choose(老齢基礎年金の支給期間, 高齢加算, 0)\n"
        "set:\n  上乗せ: {2035-04-01: 24000}\n"
    )
    rates = value_of(law.老齢基礎年金の年額, paid_up("1948-05-10"))
    assert [rates.at(date(year, 6, 1)) - 844_900 for year in (2029, 2030, 2035)] == [
        0,
        12_000,
        24_000,
    ]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("rules:\n  第三号被保険者: 第三号被保険者 and 子を養育", 4, "write 従前"),
        ("rules:\n  第三号被保険者: 従前 - 第一号被保険者", 4, "depends on itself"),
        ("rules:\n  第三号被保健者: 従前", 4, "Did you mean 第三号被保険者"),
        ("rules:\n  新しい規定: 従前", 4, "is new"),
        ("rules:\n  納付猶予: 子を養育", 4, "at_month_end"),
        ("rules:\n  納付猶予: 3", 4, "must stay Months"),
        ("rules:\n  納付猶予: old.納付猶予", 4, "bare name"),
        ("rules:\n  納付猶予: 月数", 4, "not a whole rule"),
        ("rules:\n  受給資格期間: 60", 4, "under `set`"),
        ("rules:\n  学生等: 廃止", 4, "a fact of the ledger"),
        ("rules:\n  rates: 1", 4, "cannot name"),
        ("rules:\n  納付猶予: __import__('os')", 4, "not a fact or an operator"),
        (
            "rules:\n  a0: 満額\n" + "".join(f"  a{n + 1}: a{n} * a{n}\n" for n in range(30)),
            9,
            "multiplies",
        ),
        ("set:\n  支給開始年齢:\n    born: {from: 1970-04-02, by: 4, to: 67}", 5, "has no unit"),
        ("set:\n  支給開始年齢:\n    born: {from: 1970-04-02, by: 1か月, to: 110}", 5, "120 steps"),
        (
            "set:\n  支給開始年齢:\n    born:\n      1971-04-02: 66\n      1970-04-02: 67",
            7,
            "in order",
        ),
        (
            "set:\n  支給開始年齢:\n    born: {1971-04-02: 66}\n    2040-04-01: 67",
            5,
            "both by birth",
        ),
        ("set:\n  支給開始年齢: 65歳12か月", 4, "65歳4か月"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_a_remedy(draft, text, line, words):
    with pytest.raises(InputError) as refusal:
        draft(text + "\n")
    assert words in str(refusal.value) and refusal.value.remedy
    assert int(refusal.value.place.rpartition(" ")[2]) in range(line, line + 1 + 2 * (line == 9))


_WORDS = (
    "従前 子を養育 学生等 前年の所得 前年の所得.配偶者 子1.生年月日 生年月日 満額 受給資格期間 保険料の基準額 "
    "老齢基礎年金受給権発生日 2030-04-01 850万円 0 1/3 5% true NEVER Days Months 子1 到達日(60) 以上(20)"
)
_FORMS = (
    "{} and {}|{} or {}|not {}|{} - {}|{} + {}|{} * {}|{} / {}|{} // {}|{} <= {}|({})|{}.exists|{}.days|"
    "{}.later({})|{}.first|{}.at({})|least({}, {})|choose({}, {}, {})|{} if {} else {}|rounded({}, {})|"
    "月数({})|throughout({}, {})|Months.since({})|{}.plus_months({})|any_of({})|{}({})|{}[{}]|{},"
)


def _expression(random, depth):
    if depth == 0 or random.random() < 0.3:
        return random.choice(_WORDS.split())
    form = random.choice(_FORMS.split("|"))
    return form.format(*(_expression(random, depth - 1) for _ in range(3)))


def test_any_text_gives_a_rule_that_runs_or_a_refusal(draft):
    random, loaded = Random(1), 0
    for _ in range(150):
        name = random.choice(("新規", "新規", "納付猶予", "付加年金額", "保険料額"))
        try:
            law = draft(f"rules:\n  {name}: >\n    {_expression(random, 2)}\n")
        except InputError as refusal:
            assert refusal.place.endswith("line 4"), refusal
            continue
        value_of(law[name] if name in law.provisions() else law.満額, paid_up("1990-05-10"))
        loaded += 1
    assert 20 < loaded < 130


@pytest.mark.parametrize(
    ("birth", "claim", "cut"),
    [
        ("1966-06-10", "2029-06-20", 24 * Fraction(3, 1000)),
        ("1966-06-10", "2028-03-20", 39 * Fraction(4, 1000)),
        ("1968-01-10", "2028-05-20", 56 * Fraction(3, 1000)),
        ("1965-06-10", "2029-06-20", 12 * Fraction(4, 1000)),
    ],
    ids=["60 long before", "claims before", "60 just before", "born too early"],
)
def test_a_step_by_birth_reaches_those_of_its_cohort_who_are_past_60(write, birth, claim, cut):
    text = "base: current\neffective: 2028-04-01\nset:\n  繰上げ減額率: {born: {1966-04-02: 0.3%}}"
    person = paid_up(birth, f"老齢基礎年金請求日 {claim}")
    assert value_of(load_version(write(text)).減額率, person) == cut


def test_the_full_months_by_birth_reach_a_pensioner_from_the_drafts_date(write):
    text = "base: current\neffective: 2028-04-01\nset:\n  満額の月数: {born: {1960-04-02: 500}}"
    rates = value_of(load_version(write(text), 2021).老齢基礎年金の年額, paid_up("1961-06-10"))
    assert to_json(rates) == {"2026-07..2028-03": 780_900, "2028-04..": 780_900 * 480 // 500}
