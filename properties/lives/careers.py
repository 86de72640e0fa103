"""The named careers. Each is a ledger for any year of birth, with its events after a given day."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

from statute.language import Phrase
from statute.ledger import Ledger, row
from statute.ledger.payments import paid_on
from statute.ledger.vocabulary import SELF, SPOUSE
from statute.logic.calendar import add_months, day_number, month_number, to_date

PAID, EMPLOYED, RESIDENT = "保険料納付済", "厚生年金保険の被保険者", "日本国内に住所を有する"
# A birthday in the middle of a month, so that each age is reached within it.
BIRTHDAY = 15
Years = int | float


class Person:
    """Rows by age in years. `now` is the age, in whole years, at which the change first meets them."""

    def __init__(self, born: date, change: date) -> None:
        self.born = born
        self.now = max(-((month_number(born) - month_number(change)) // 12), 0)
        self.rows = [row("生年月日", born), row(RESIDENT, born)]

    def at(self, age: Years, day: int = 1) -> date:
        """That day of the month in which the age is reached."""
        return to_date(add_months(day_number(self.born) & ~31, round(12 * age))).replace(day=day)

    def spell(
        self, start: Years, end: Years | None, *facts: str, value: int | None = None, of: str = SELF
    ) -> "Person":
        last = None if end is None else self.at(end) - timedelta(days=1)
        if end is None or start < end:
            self.rows += [row(fact, self.at(start), last, value, of) for fact in facts]
        return self

    def event(self, age: Years, fact: str, of: str = SELF) -> "Person":
        self.rows.append(row(fact, self.at(age, BIRTHDAY), person=of))
        return self

    def pays(self, start: Years = 20, end: Years = 60) -> "Person":
        return self.spell(start, end, PAID)

    def works(self, start: Years, end: Years) -> "Person":
        return self.spell(start, end, EMPLOYED)

    def marries(self, age: Years, older_by: Years = 0) -> "Person":
        return self.event(age, "婚姻日").event(-older_by, "生年月日", SPOUSE)

    def depends(self, start: Years) -> "Person":
        """Until 60, on a spouse of the same age, who works until 65."""
        self.marries(start - 1 / 12).spell(20, 65, EMPLOYED, of=SPOUSE)
        return self.spell(start, 60 + 1 / 12, "主に第二号被保険者の収入により生計維持")

    def has_children(self, *ages: Years) -> "Person":
        for number, age in enumerate(ages, 1):
            self.event(age, "生年月日", f"子{number}")
        return self

    def abroad(self, start: Years, end: Years) -> "Person":
        self.rows[1] = row(RESIDENT, self.born, self.at(start) - timedelta(days=1))
        return self.spell(end, None, RESIDENT)

    def earns(self, start: Years, end: Years | None, yen: int, of: str = SELF) -> "Person":
        return self.spell(start, end, "前年の所得", value=yen, of=of)

    def next(self, youngest: int, oldest: int) -> int:
        """The first of these ages that is not before the change."""
        return min(max(self.now, youngest), oldest)

    def ledger(self, name: str) -> Ledger:
        return Ledger(name, self.rows)


class Career(NamedTuple):
    """`ages` are tried in turn as the age at the change, until the change reaches the life."""

    key: str
    name: Phrase
    ages: tuple[int, ...]
    live: Callable[[Person], Person]
    # It stands for those whom a change is not meant to reach, so its cohort never moves.
    fixed: bool = False


def _disabled(p: Person) -> Person:
    ill = p.next(30, 55)
    p.pays(20, ill + 1.5).marries(27).has_children(ill - 3).event(ill, "初診日")
    return p.spell(ill + 1.5, None, "障害等級二級").spell(
        ill + 19 / 12, None, "障害基礎年金の受給権者"
    )


def _leaves_children(p: Person) -> Person:
    dies = p.next(35, 55)
    p.pays(20, dies).marries(dies - 11, -2).has_children(dies - 9, dies - 6, dies - 2)
    return p.spell(dies - 10, None, "配偶者が妻").event(dies, "死亡日")


def _leaves_a_widow(p: Person) -> Person:
    dies = p.next(55, 59)
    p.pays(20, dies).marries(28, -2).spell(29, None, "配偶者が妻", "配偶者の生計を維持")
    return p.event(dies, "死亡日")


def _abroad(p: Person) -> Person:
    leaves = p.next(30, 55)
    return p.works(20, 28).depends(28).abroad(leaves, leaves + 5)


def _new_parent(p: Person) -> Person:
    birth = p.next(28, 42) + 0.5
    p.pays(20, birth - 1 / 12).spell(birth, birth + 1 / 12, "出産予定月").has_children(birth)
    return p.pays(birth + 1, 60)


def _deferring(p: Person, start: int, years: int) -> Person:
    p.pays(20, start).spell(start, start + years, "保険料納付猶予", "世帯主が本人以外")
    return p.earns(start, start + years, 9_000_000, "世帯主").pays(start + years, 60)


def _partly_exempt(level: str, income: int) -> Callable[[Person], Person]:
    def live(p: Person) -> Person:
        start = p.next(20, 50)
        p.pays(20, start).spell(start, start + 10, f"保険料{level}免除", "残余の額納付済")
        return p.earns(start, start + 10, income).pays(start + 10, 60)

    return live


def _pays_late(p: Person) -> Person:
    day = p.next(30, 58) + 0.5
    late = p.pays(20, day - 6.5).pays(day - 3.5, 60).pays(day - 6.5, day - 3.5).rows[-1:]
    p.rows += paid_on(late, p.at(day, BIRTHDAY)) or ()
    return p


def _ill_at_65(p: Person) -> Person:
    return (
        p.pays().event(65.25, "初診日").event(65.5, "症状固定日").spell(65.5, None, "障害等級一級")
    )


def _disabled_young(p: Person) -> Person:
    p.event(10, "初診日").spell(11.5, None, "障害等級一級")
    return p.spell(20 + 1 / 12, None, "障害基礎年金の受給権者").earns(25, 60, 3_750_000)


def _at_grade_3(p: Person) -> Person:
    ill = p.next(30, 55)
    p.pays().event(ill, "初診日").spell(ill + 1.5, None, "障害等級三級")
    return p.spell(65, None, "老齢基礎年金を選択")


def _leaves_a_widower(p: Person) -> Person:
    dies = p.next(55, 59)
    p.pays(20, dies).marries(28, 2).spell(0, None, "女性")
    return p.spell(29, None, "配偶者の生計を維持").event(dies, "死亡日")


def _leaves_japan(years: int) -> Callable[[Person], Person]:
    def live(p: Person) -> Person:
        leaves = p.next(21 + years, 58) + 1
        p.rows[1:] = []
        p.spell(0, None, "日本国籍を有しない").spell(leaves - years, leaves, RESIDENT, PAID)
        return p.event(leaves + 1 / 12, "脱退一時金請求日")

    return live


def _career(
    key: str, en: str, ja: str, ages: tuple[int, ...], live: Callable[[Person], Person]
) -> Career:
    return Career(key, Phrase(en, ja), ages, live)


_WORKING, _RETIRING = (40, 19, 58, 64), (58, 40, 64, 19)
# Always shown.
MODELS = (
    _career("self_employed", "Self-employed payer", "40年納付した自営業者", _WORKING, Person.pays),
    _career("employee", "Employee", "会社員", _WORKING, lambda p: p.works(20, 60)),
    _career(
        "dependent_spouse",
        "Dependent spouse",
        "会社員に扶養される配偶者",
        _WORKING,
        lambda p: p.works(20, 28).depends(28),
    ),
    _career(
        "low_earner",
        "Exempt low earner",
        "30歳から全額免除の方",
        _WORKING,
        lambda p: p.pays(20, 30).spell(30, None, "保険料全額免除").earns(30, None, 400_000),
    ),
    _career(
        "student",
        "Student for 2 years, then employee",
        "学生特例2年の後に会社員",
        (19, 40),
        lambda p: p.spell(20, 22, "学生等", "保険料免除_学生").works(22, 60),
    ),
    _career(
        "early_claim",
        "Claims at 60",
        "60歳で繰り上げる方",
        _RETIRING,
        lambda p: p.pays().event(60, "老齢基礎年金請求日"),
    ),
    _career(
        "late_claim",
        "Defers to 75",
        "75歳まで繰り下げる方",
        (64, 40),
        lambda p: p.pays().event(75, "支給繰下げ申出日"),
    ),
    _career("pensioner", "Pensioner of today", "今の受給者", (73,), Person.pays)._replace(
        fixed=True
    ),
    _career("disabled", "Disabled parent (grade 2)", "子が1人いる障害2級の方", (35,), _disabled),
    _career(
        "widowed_parent",
        "Dies leaving a wife and 3 children",
        "妻と3人の子を残して死亡した方",
        (42,),
        _leaves_children,
    ),
    _career(
        "short_record", "Paid for 8 years", "納付が8年の方", (58, 40, 64), lambda p: p.pays(20, 28)
    ),
    _career(
        "spouse_abroad", "Spouse 5 years abroad", "5年間国外に住む被扶養配偶者", (40, 19), _abroad
    ),
)
# Shown only where a change reaches them.
TYPICAL = (
    _career(
        "twenty_years",
        "Paid for 20 years",
        "納付が20年の方",
        (58, 66, 40),
        lambda p: p.pays(20, 40),
    ),
    _career(
        "defers_to_80",
        "Defers to 80",
        "80歳まで繰り下げる方",
        (64, 40),
        lambda p: p.pays().event(80, "支給繰下げ申出日"),
    ),
    _career(
        "additional",
        "Pays 付加保険料",
        "付加保険料を納める方",
        _WORKING,
        lambda p: p.pays().spell(20, 60, "付加保険料納付済"),
    ),
    _career(
        "volunteer",
        "Volunteers at 60 to 64",
        "60歳から任意加入する方",
        _RETIRING,
        lambda p: p.pays(25, 65).spell(60, 65, "任意加入"),
    ),
    _career(
        "late_volunteer",
        "Qualifies after 65",
        "65歳以後も任意加入する方",
        (58, 55, 64, 40),
        lambda p: p.pays(20, 23).pays(60, 70).spell(60, 70, "任意加入"),
    ),
    _career("new_parent", "Self-employed mother", "出産する自営業の女性", (30,), _new_parent),
    _career(
        "dependent_parent",
        "Dependent spouse, 2 children",
        "子が2人の被扶養配偶者",
        _WORKING,
        lambda p: p.works(20, 28).depends(28).has_children(30, 33),
    ),
    _career(
        "living_at_home",
        "Defers premiums, rich parent",
        "高所得の親と住む納付猶予の方",
        (23, 35),
        lambda p: _deferring(p, p.next(20, 45), 4),
    ),
    _career(
        "half_exempt", "Half exempt", "10年間半額免除の方", (40,), _partly_exempt("半額", 1_150_000)
    ),
    _career(
        "quarter_exempt",
        "Quarter exempt",
        "10年間4分の1免除の方",
        (40,),
        _partly_exempt("四分の一", 1_550_000),
    ),
    _career(
        "three_quarters_exempt",
        "Three-quarter exempt",
        "10年間4分の3免除の方",
        (40,),
        _partly_exempt("四分の三", 770_000),
    ),
    _career(
        "widow",
        "Dies leaving a childless wife",
        "子のない妻を残して死亡した方",
        (56, 40),
        _leaves_a_widow,
    ),
    _career(
        "older_parent",
        "Pensioner with a child",
        "子のいる受給者",
        (62,),
        lambda p: p.pays().marries(45, -10).has_children(52),
    ),
    _career(
        "high_income",
        "Pensioner on 10 million",
        "所得1000万円の受給者",
        (64, 40),
        lambda p: p.pays().earns(60, None, 10_000_000),
    ),
    _career(
        "older_wife",
        "Wife with 振替加算",
        "振替加算のある妻",
        (70, 66),
        lambda p: p.works(20, 28).depends(28),
    ),
    _career("late_payer", "Pays arrears late", "未納分を後から納める方", (40,), _pays_late),
    _career(
        "disabled_young",
        "Disabled before 20, working",
        "20歳前からの障害で働く方",
        (30,),
        _disabled_young,
    ),
    _career("leaver", "Leaves after 8 years", "8年で帰国する外国人", (32,), _leaves_japan(8)),
    _career(
        "late_leaver", "Leaves after 12 years", "12年で帰国する外国人", (36,), _leaves_japan(12)
    ),
    _career("grade_3", "Disabled at grade 3", "障害3級の方", (40,), _at_grade_3),
    _career(
        "widower",
        "Dies leaving a childless husband",
        "子のない夫を残して死亡した方",
        (56,),
        _leaves_a_widower,
    ),
    _career(
        "on_assistance",
        "On public assistance from 45",
        "45歳から生活保護を受ける方",
        _WORKING,
        lambda p: p.pays(20, 45).spell(45, None, "生活扶助を受けている"),
    ),
    _career(
        "defers_at_50",
        "Asks to defer premiums at 50",
        "50歳から納付猶予を申請する方",
        (49,),
        lambda p: p.pays(20, 50).spell(50, 55, "保険料納付猶予").pays(55, 60),
    ),
    _career("ill_at_65", "Disabled at 65", "65歳で障害を負う方", (40,), _ill_at_65),
    _career(
        "lump_sum",
        "Dies at 50, no children",
        "子がなく50歳で死亡した方",
        (45,),
        lambda p: (
            p.pays(20, p.next(50, 59))
            .spell(30, None, "生計を同じくする遺族がいる")
            .event(p.next(50, 59), "死亡日")
        ),
    ),
)
