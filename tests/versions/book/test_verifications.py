"""Each verification of the book's Part II, with its printed result. docs/reference/book.md lists them."""

import json
from datetime import date
from fractions import Fraction
from itertools import combinations, pairwise

import pytest

from properties.findings import findings, with_symbolic_dates
from properties.invariants import supposing
from statute.evaluate import value_of, 充足リスト
from statute.ledger import facts, read_ledgers
from statute.logic import Days, Monthly, Months, all_of, any_of, 属月, 成立に至る, 期間
from statute.prove import Answer, find_ledger
from statute.simulate import Refused, apply
from statute.versions.basis import 到達日
from statute.versions.book.art20 import AsTheBookReads, WithTheProviso
from statute.versions.pre_h16.art18_payment import 期月の支払額
from tests.versions.lives import ROOT, ask, law, life, paid_up

BOOK = law("book", 2018)
CATEGORIES = (BOOK.第一号被保険者, BOOK.第二号被保険者, BOOK.第三号被保険者)
PERIODS = (BOOK.第一号被保険者期間, BOOK.第二号被保険者期間, BOOK.第三号被保険者期間)
(LADY_A,) = read_ledgers(ROOT / "examples/lady_a.csv")
D = facts.仮定の日


def day(number):
    """The toy calendar's months have 30 days. Month 0 is January 2000, and day 29 a month's last."""
    months, offset = divmod(number, 30)
    year, index = divmod(months, 12)
    first, following = (
        date(2000 + year, index + 1, 1),
        date(2000 + year + index // 11, (index + 1) % 12 + 1, 1),
    )
    return date.fromordinal(
        min(first.toordinal() + offset + 2 * (offset == 29), following.toordinal() - 1)
    )


def month(number):
    return day(number * 30)


def toy_months(rule, ledger):
    return [(each.year - 2000) * 12 + each.month - 1 for each in 充足リスト(rule, ledger)]


def toy_life(*rows):
    """honnin_v7: 26 years old on day 0."""
    spans = (
        ("日本国内に住所を有する", 201, 599),
        ("厚生年金保険の被保険者", 301, 499),
        ("第二号被保険者の配偶者", 401, 549),
        ("主に第二号被保険者の収入により生計維持", 500, 549),
    )
    dated = (f"{fact} {day(first)} {day(last)}" for fact, first, last in spans)
    return life("1974-01-01", *dated, *rows, resident=False)


def overlap(sets):
    return any_of(*(a & b for a, b in combinations(sets, 2)))


def impossible(goal):
    return find_ledger(goal).answer is Answer.NONE


def test_v5():
    months = {"保険料納付済": (6, 9, 19), "保険料半額免除": (7, 8), "残余の額納付済": (7, 8)}
    months |= dict.fromkeys(("学生等", "保険料免除_学生", "天災等"), (18,))
    rows = [f"{fact} {month(n)} {month(n)}" for fact, numbers in months.items() for n in numbers]
    # The book gives its income tests as truths: only the one for half exemption holds.
    incomes = (
        f"前年の所得 {month(7)} {month(8)} 600000",
        f"前年の所得 {month(18)} {month(18)} 9000000",
    )
    ledger = toy_life(*rows, *incomes)
    assert toy_months(BOOK.保険料納付済期間, ledger) == [6, *range(9, 18), 19]
    assert toy_months(BOOK.保険料免除期間, ledger) == [7, 8, 18]
    assert toy_months(BOOK.保険料全額免除期間, ledger) == [18]
    assert toy_months(BOOK.保険料四分の三免除期間, ledger) == []
    assert toy_months(BOOK.保険料半額免除期間, ledger) == [7, 8]
    assert toy_months(BOOK.保険料四分の一免除期間, ledger) == []


def test_v7():
    first, second, third = (value_of(rule, toy_life()) for rule in CATEGORIES)
    assert [day(450) in each for each in (first, second, third)] == [False, True, False]
    assert day(368) in second
    assert not value_of(overlap(CATEGORIES), toy_life())
    assert list(first) == [(day(201), day(300)), (day(550), day(599))]
    assert list(second) == [(day(301), day(499))]
    assert list(third) == [(day(500), day(549))]


def test_v7_func():
    assert impossible(overlap(CATEGORIES).exists)


def test_v7_abs():
    home, job, marriage = (Days.since(a) & Days.through(b) for a, b in (D[:2], D[2:4], D[4:]))
    abstract = supposing(
        (facts.日本国内に住所を有する, home),
        (facts.厚生年金保険の被保険者, job),
        (facts.第二号被保険者の配偶者, marriage),
        (facts.主に第二号被保険者の収入により生計維持, marriage),
    )
    assert impossible(abstract(overlap(CATEGORIES).exists))
    model = find_ledger(abstract(BOOK.第三号被保険者.exists)).ledger
    found = value_of(abstract(BOOK.第三号被保険者).first, model)
    assert found in value_of(marriage - job, model)


def test_v8():
    assert 充足リスト(成立に至る(BOOK.被保険者), toy_life()) == [day(201)]
    # The book lists the last three. Its formula also holds on reaching 20, before its day 0.
    named = 充足リスト(BOOK.被保険者資格取得 & Days.since(到達日(20)), toy_life())
    assert named == [date(1993, 12, 31), day(201), day(301), day(500)]


def test_v9():
    lost = BOOK.被保険者.yesterday - BOOK.被保険者
    assert 充足リスト(lost, toy_life()) == [day(600)]
    assert value_of(lost.within(BOOK.被保険者資格喪失), toy_life())
    assert not value_of(BOOK.被保険者資格喪失.within(lost), toy_life())


def test_v11():
    # The book prints days 200 and 601. Its ledger says 200 < d < 600, and its own v8 prints 201.
    assert list(value_of(BOOK.被保険者, toy_life())) == [(day(201), day(599))]
    assert toy_months(BOOK.被保険者期間, toy_life()) == list(range(6, 20))
    assert [toy_months(rule, toy_life()) for rule in PERIODS] == [
        [6, 7, 8, 9, 18, 19],
        [10, 11, 12, 13, 14, 15],
        [16, 17],
    ]
    assert impossible(overlap(PERIODS).exists)


def test_v11_lady_a_date():
    assert [value_of(rule, LADY_A).count() for rule in PERIODS] == [134, 318, 28]
    assert not value_of(overlap(PERIODS), LADY_A)


def on_days(*days):
    return any_of(*map(Days.only, days))


def test_v18():
    stopped = 期間(on_days(day(10500), day(12500)), on_days(day(10520), day(13000)))
    paid = 期間(on_days(day(10000)), on_days(day(14000))) - stopped
    assert month(10500 // 30 + 1) not in value_of(stopped, LADY_A)
    assert month(12500 // 30 + 1) in value_of(stopped, LADY_A)
    assert not value_of(paid & stopped, LADY_A)
    assert toy_months(paid & stopped.later(1), LADY_A) == [434]
    # An even month of the toy calendar is an odd one here, since its month 0 is a January.
    payments = value_of(期月の支払額(paid.later(1), Monthly.of(70_000 * 12)), LADY_A)
    assert payments.at(month(440 + 1)) == 140_000


def test_v18_abs():
    arises, stops, resumes, ends = D[:4]
    stopped = 期間(Days.only(stops), Days.only(resumes))
    paid = 期間(Days.only(arises), Days.only(ends)) - stopped
    in_order = all_of(ends.exists, *(属月(a) < 属月(b) for a, b in pairwise(D[:4])))

    def from_after_through(a, b):
        return Months.since(a).later(1) - Months.since(b).later(1)

    assert find_ledger(in_order).answer is Answer.FOUND
    for state, first, last in (
        (paid, arises, stops),
        (stopped, stops, resumes),
        (paid, resumes, ends),
    ):
        wrong = (state & Months.only(first)) | (from_after_through(first, last) - state)
        assert impossible(in_order & wrong.exists)
    assert impossible((paid & stopped).exists)


def paid_twice(version):
    return version.本人の遺族基礎年金の支給期間 & version.障害基礎年金の支給期間


def test_v20():
    ledger = life(
        "1990-04-02",
        f"遺族基礎年金の受給権者 {day(10000)} {day(14000)}",
        f"障害基礎年金の受給権者 {day(10500)} {day(12000)}",
        f"障害基礎年金を選択 {day(10500)}",
    )
    assert toy_months(paid_twice(AsTheBookReads()), ledger) == list(range(351, 401))
    assert toy_months(paid_twice(WithTheProviso()), ledger) == []
    assert toy_months(WithTheProviso().障害基礎年金の支給期間, ledger) == []
    assert toy_months(BOOK.障害基礎年金の支給期間, ledger) == list(range(351, 401))
    assert toy_months(paid_twice(BOOK), ledger) == []


def test_v20_is_found_by_the_solver_alone_on_symbolic_dates():
    (art20,) = (each for each in findings() if each.name == "art20")
    ledger = with_symbolic_dates(art20.false.counterexample)
    assert value_of(paid_twice(AsTheBookReads()), ledger)
    assert with_symbolic_dates(art20.true.counterexample) is None


def test_v26():
    assert value_of(BOOK.老齢基礎年金受給権発生日, LADY_A) == date(2020, 5, 9)


def test_v27(statute):
    classes = (
        "保険料納付済期間",
        "保険料四分の一免除期間",
        "保険料半額免除期間",
        "保険料四分の三免除期間",
    )
    counts = [
        value_of(BOOK[name], LADY_A).count() for name in (*classes, "学生等を除く全額免除期間")
    ]
    assert counts == [432, 0, 12, 0, 0]
    assert value_of(BOOK.合算月数, LADY_A) == 441
    assert Fraction(441, value_of(BOOK.加入可能月数, LADY_A)) == Fraction("0.91875")
    ran = statute(
        "eval", ROOT / "examples/lady_a.csv", "--version=book", "--year=2018", "--format=json"
    )
    assert json.loads(ran.out)[0]["老齢基礎年金額"] == 716_000


def test_the_act_gives_lady_a_less_than_the_book():
    # Her half-exempt months are before April 2009: 779,300 × (432 + 12 × 2/3) / 480.
    assert ask(LADY_A, "老齢基礎年金額", "pre_art7", 2018) == 714_358


def half_years(number):
    """honnin_v28 has two days to a year, from the day of reaching 65."""
    return date(2015 + number // 2, 4 + 6 * (number % 2), 1)


@pytest.mark.parametrize(
    ("disabled", "claim", "asked", "deemed"),
    [(6, 20, 12, 6), (None, 20, 12, 10), (None, 20, 7, 7), (None, 1, 12, None)],
)
def test_v28(disabled, claim, asked, deemed):
    rows = [f"老齢基礎年金請求日 {half_years(claim)}", f"支給繰下げ申出日 {half_years(asked)}"]
    rows += [f"障害基礎年金の受給権者 {half_years(disabled)}"] if disabled else []
    found = value_of(BOOK.繰下げ申出みなし日, paid_up("1950-04-02", *rows))
    assert found == (deemed and half_years(deemed))


def test_v90_2():
    both = BOOK.保険料四分の一免除期間 & BOOK.保険料半額免除期間
    assert not value_of(both, LADY_A)
    assert impossible(both.exists)


def test_supplementary_art19():
    # The book does not print Ms B's ledger. Its months are those of someone who is 30 in April 2006.
    months = 充足リスト(BOOK.納付猶予, life("1976-04-15", "保険料納付猶予 2004-01"))
    assert [(each.year - 1858) * 12 + each.month - 11 for each in months] == list(range(1757, 1769))


def test_v94():
    def pays_back(first, on):
        try:
            return apply(BOOK, LADY_A, "pay-back", first, on=on).ledger
        except Refused:
            return None

    def open_months(on):
        return [
            m for m in 充足リスト(Months.since(date(1975, 1, 1)), LADY_A, 420) if pays_back(m, on)
        ]

    # The book prints April 1975, but she reaches 20 on 9 May, so April has no premium.
    assert value_of(到達日(20), LADY_A) == date(1975, 5, 9)
    assert open_months(date(1980, 10, 1)) == [date(1975, 5, 1)]
    assert open_months(date(2010, 1, 1)) == [date(2007, 2, 1)]
    after = pays_back(date(1975, 5, 1), date(1980, 10, 1))
    for rule in (BOOK.保険料納付済期間, BOOK.学生納付特例期間):
        changed = set(充足リスト(rule, after)) ^ set(充足リスト(rule, LADY_A))
        assert changed == {date(1975, 5, 1)}
    assert date(1975, 5, 1) in value_of(BOOK.保険料納付済期間, after)
