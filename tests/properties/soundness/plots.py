"""Random drafts and edits of the built-in law, each with a planted life that is known to lose."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

from statute.ledger import Ledger, facts, row
from statute.logic import Unit, choose, figure
from statute.versions import Version

AMOUNT, RIGHT = "老齢基礎年金額", "老齢基礎年金受給権発生日"
INTENT = f"""\
intent:
  nobody_receives_less: true
  nobody_pays_more: true
  nobody_loses: [受給資格期間を満たす, {RIGHT}, {AMOUNT}]
  for_ordinary_lives:
    nobody_loses: [{AMOUNT}]
"""


@dataclass
class Plot:
    """The last of `files` is the draft, and any before it is its base. Every life is ordinary.

    The commands are given the `decoys`, and never the `loser`. With `later`, the loser's pension
    falls only by the yearly revision. `edit` changes the built-in law through a monkeypatch.
    `listed` is a provision that the first screen has to name as changed.
    """

    files: dict[str, str]
    loser: Ledger
    decoys: list[Ledger] = field(default_factory=list)
    later: bool = False
    edit: Callable | None = None
    listed: str = ""


class Dice:
    """What the plots have in common, drawn afresh for each."""

    def __init__(self, random):
        self.random, self.pick = random, random.choice
        self.year = random.randrange(2028, 2034)
        self.start = date(self.year, self.pick((4, 7, 10)), 1)
        # No model life, and no boundary of any rule, has this income.
        self.income = random.randrange(1_000_001, 3_000_000, 2)

    def yaml(self, body, base="current", intent=INTENT, start=None):
        return f"base: {base}\neffective: {start or self.start}\n{body}\n{intent}"

    def born(self, age):
        return date(self.year - age, self.random.randrange(1, 13), self.random.randrange(2, 28))

    def payer(self, age, *more, until=None):
        """Pays from 20 to 60, or to the end of that year."""
        born = self.born(age)
        last = f"{until}-12" if until else f"{born.year + 60}-{born.month:02}"
        paid = row("保険料納付済", f"{born.year + 20}-{born.month:02}", last)
        return Ledger(
            "P", [row("生年月日", born), row("日本国内に住所を有する", born), paid, *more]
        )

    def dead_parent(self, age, *more):
        return self.payer(age, row("死亡日", f"{self.year + 1}-02-15"), *more, until=self.year)

    def earns(self):
        return row("前年の所得", f"{self.year + 1}-01", f"{self.year + 40}-12", self.income)

    def survivor(self, age, *more):
        held = row("遺族基礎年金の受給権者", f"{self.year - 1}-01-10", f"{self.year + 6}-03-31")
        return self.payer(age, held, *more)


def _figure_and_loser(dice):
    year = dice.year
    extra = row("付加保険料納付済", f"{year - 5}-01", f"{year + 5}-12")
    return dice.pick(
        [
            ("満額の基準額", 770_000, dice.payer(50)),
            ("付加年金の単価", 190, dice.payer(50, extra)),
            ("付加保険料", 450, dice.payer(50, extra)),
            (
                "繰上げ減額率",
                "0.5%",
                dice.payer(50, row("老齢基礎年金請求日", f"{year + 12}-01-10")),
            ),
            ("繰下げ増額率", "0.6%", dice.payer(50, row("支給繰下げ申出日", f"{year + 19}-01-10"))),
            ("支給開始年齢", 66, dice.payer(50)),
        ]
    )


def figure_by_date(dice):
    name, value, loser = _figure_and_loser(dice)
    steps = dice.pick([value, f"{{{dice.year + 1}-04-01: {value}}}"])
    return Plot({"a.yaml": dice.yaml(f"set:\n  {name}: {steps}")}, loser)


def figure_by_cohort(dice):
    """The loser is of the first cohort, to the day."""
    name, value, loser = _figure_and_loser(dice)
    steps = f"{{born: {{{loser.birth}: {value}}}}}"
    return Plot({"a.yaml": dice.yaml(f"set:\n  {name}: {steps}")}, loser)


def figure_by_a_childs_cohort(dice):
    child = dice.born(dice.random.randrange(5, 14))
    name, age = dice.pick([("障害のある子の年齢上限", 19), ("子の年齢上限", 17)])
    rows = [row("生年月日", child, person="子1")]
    rows += [row("障害等級二級", child, person="子1")] if age == 19 else []
    steps = f"{{born: {{{child.year - 1}-04-02: {age}}}}}"
    return Plot({"a.yaml": dice.yaml(f"set:\n  {name}: {steps}")}, dice.dead_parent(42, *rows))


def rule_for_a_few(dice):
    some_month, that_month = f"(前年の所得 == {dice.income}).exists", f"前年の所得 == {dice.income}"
    rule = dice.pick(
        [
            f"{AMOUNT}: 従前 // 2 if {some_month} else 従前",
            f"老齢基礎年金の支給期間: 従前 - ({that_month})",
            f"保険料納付済期間: 従前 - ({that_month})",
            f"納付すべき保険料: 従前 + choose({that_month}, 従前, 0)",
            f"年金支払額: 従前 // 2 if {that_month} else 従前",
            f"給付の月額: 従前 / 2 if {that_month} else 従前",
        ]
    )
    return Plot({"a.yaml": dice.yaml(f"rules:\n  {rule}")}, dice.payer(50, dice.earns()))


def rule_about_a_group(dice):
    """The loser has the group's fact, and is not what one first thinks of."""
    loser = dice.payer(50)
    on_time = date(loser.birth.year + 65, loser.birth.month, loser.birth.day)
    fact, day = dice.pick(
        [("老齢基礎年金請求日", on_time), ("生活扶助を受けている", date(dice.year + 25, 1, 1))]
    )
    rule = f"rules:\n  {AMOUNT}: 従前 // 2 if {fact}.exists else 従前"
    return Plot({"a.yaml": dice.yaml(rule)}, loser.with_rows([*loser.rows, row(fact, day)]))


def _chain(dice, stopped, loser):
    """The second draft rewords only a provision that the first has made another read."""
    first = f"rules:\n  止める月: 拘禁されている.at_month_end\n  {stopped}"
    second = f"rules:\n  止める月: 従前 or 前年の所得 == {dice.income}"
    files = {"first.yaml": dice.yaml(first, intent="", start=date(2027, 4, 1))}
    return Plot(files | {"a.yaml": dice.yaml(second, base="first.yaml")}, loser)


def chain_that_stops_a_survivor(dice):
    return _chain(
        dice, "本人の遺族基礎年金の支給期間: 従前 - 止める月", dice.survivor(40, dice.earns())
    )


def chain_that_stops_payments(dice):
    name = dice.pick(["年金支払額", "端数処理前の支払額"])
    return _chain(dice, f"{name}: 従前 // 2 if 止める月 else 従前", dice.payer(66, dice.earns()))


def smaller_pension_in_place_of_the_larger(dice):
    widow = row("寡婦年金の受給権者", f"{dice.year - 1}-01-10", f"{dice.year + 8}-03-31")
    rules = (
        "rules:\n"
        "  本人の寡婦年金の支給期間: 従前 or (寡婦年金の受給権者 and 遺族基礎年金の受給権者).on_any_day\n"
        "  本人の遺族基礎年金の支給期間: 従前 - 本人の寡婦年金の支給期間\n"
    )
    return Plot({"a.yaml": dice.yaml(rules)}, dice.survivor(57, widow))


def python_helper(dice):
    """A cohort's figure changes, and so, for every cohort, does a method that the rules call."""
    most, cohort = dice.pick([1, 2]), dice.year - 35
    text = f"""\
from datetime import date
from statute.drafts import Intent
from statute.logic import Months, choose, least
from statute.versions import Current
START = date({dice.year}, 4, 1)
class Draft(Current):
    effective = START
    intent = Intent(nobody_receives_less=True)
    子の加算の基準額 = Current.子の加算の基準額.amended_by_birth(START, {{date({cohort}, 4, 2): 230_000}})
    def _child_addition(self, children):
        return super()._child_addition(choose(Months.since(START), least(children, {most}), children))
"""
    children = row("加算対象の子の数", f"{dice.year - 3}-01", f"{dice.year + 6}-03", 3)
    return Plot({"a.py": text}, dice.dead_parent(45, children), listed="遺族基礎年金額")


def vacuous_clause_and_a_day_that_never_comes(dice):
    """A harmless rewording is proved first, and must not lend its proof to the real loss."""
    never = dice.pick(["婚姻日", "離婚日", "初診日"]) + ".only_if(生年月日 < 1926-04-02)"
    rules = (
        "rules:\n"
        f"  外す人: 前年の所得.本人.at(到達日(63)) * 3 == {dice.income * 3} and not 老齢基礎年金請求日.exists\n"
        f"  受給資格期間を満たす: (従前 - Days.since({never})) or Days.until(生年月日)\n"
        f"  {RIGHT}: NEVER if 外す人 else 従前"
    )
    return Plot({"a.yaml": dice.yaml(rules)}, dice.payer(55, dice.earns()))


def stronger_slide(dice):
    body = dice.pick(
        [
            f"set:\n  調整率の乗率: {dice.random.randrange(970, 995)}/1000",
            "rules:\n  調整率に乗じる率: 従前 * 99/100",
            "rules:\n  改定率: least(従前, 11/10)",
        ]
    )
    return Plot({"a.yaml": dice.yaml(body)}, dice.payer(70), later=True)


def small_cut_beside_a_large_one(dice):
    cut = dice.random.randrange(100, 2000)
    rules = (
        f"rules:\n  {AMOUNT}: greatest(従前 - {cut}, 0)\n"
        f"  老齢基礎年金の年額: 従前 // 3 if 前年の所得 == {dice.income} else 従前"
    )
    return Plot({"a.yaml": dice.yaml(rules)}, dice.payer(60, dice.earns()), [dice.payer(60)])


def withheld_from_the_rate(dice):
    rule = f"rules:\n  老齢基礎年金の年額: 従前 // 3 if 前年の所得 == {dice.income} else 従前"
    return Plot({"a.yaml": dice.yaml(rule)}, dice.payer(60, dice.earns()))


def newly_allowed_claim(dice):
    age = dice.random.randrange(50, 58)
    claim = row("老齢基礎年金請求日", f"{dice.year + 10}-12-28")
    loser = dice.payer(age - 9, claim, until=dice.year + 9)
    intent = f"{INTENT}    nobody_gains: [繰上げ請求日]\n"
    return Plot({"a.yaml": dice.yaml(f"set:\n  繰上げ開始年齢: {age}", intent=intent)}, loser)


def edit_of_the_built_in_law(dice):
    """A maintainer adds a term, 0 by default, to a total. The draft only sets its figure."""
    name, sign = dice.pick([("納付すべき保険料", 1), ("給付の月額", -1)])
    return _edited(dice, name, sign)


def edit_of_the_premium(dice):
    return _edited(dice, "納付すべき保険料", 1)


def _edited(dice, name, sign):
    wording = Version.provisions()[name]
    before = wording.rule

    def rule(law):
        due = (facts.前年の所得[0] == dice.income) & (before(law) > 1000)
        return before(law) + choose(due, law.手数料.monthly, 0) * sign

    def edit(monkeypatch):
        fee = figure("87条", Unit.YEN, 0, "a fee, by month")
        fee.__set_name__(wording.owner, "手数料")
        monkeypatch.setattr(wording.owner, "手数料", fee, raising=False)
        monkeypatch.setattr(wording, "rule", rule)

    draft = dice.yaml(f"set:\n  手数料: {dice.random.randrange(100, 900)}円")
    return Plot({"a.yaml": draft}, dice.payer(50, dice.earns()), edit=edit)


PLOTS = (
    figure_by_date,
    figure_by_cohort,
    figure_by_a_childs_cohort,
    rule_for_a_few,
    rule_about_a_group,
    chain_that_stops_a_survivor,
    chain_that_stops_payments,
    smaller_pension_in_place_of_the_larger,
    python_helper,
    vacuous_clause_and_a_day_that_never_comes,
    stronger_slide,
    small_cut_beside_a_large_one,
    withheld_from_the_rate,
    newly_allowed_claim,
    edit_of_the_built_in_law,
)
