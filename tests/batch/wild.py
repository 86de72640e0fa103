"""Seeded ledgers and rules with no regard for sense, to reach every corner of the engine."""

from datetime import date, timedelta
from fractions import Fraction

from statute.ledger import FACTS, Ledger, Row, facts
from statute.ledger.chronology import LIFETIMES
from statute.logic import (
    Date,
    Days,
    Monthly,
    Months,
    Number,
    Truth,
    choose,
    属月,
    月内で最後に成立,
    月数,
)
from statute.logic.calendar import FIRST_DATE, LAST_DATE
from statute.logic.node import Kind

OTHERS = [fact for fact in FACTS.values() if fact.key != "生年月日"]
EARNING = ("厚生年金保険の被保険者", "日本国内に住所を有する", "保険料納付済", "保険料全額免除")
READ = (
    "任意加入",
    "日本国籍を有しない",
    "学生等",
    "追納済",
    "前年の所得",
    "扶養親族等の数",
    "初診日",
)


def wild_ledger(random, id, among=OTHERS, rows=40):
    """Overlapping, touching, one-day and endless rows, some at the ends of the calendar."""
    birth = date(1930, 1, 1) + timedelta(random.randrange(30_000))
    seen = [birth]

    def day():
        roll = random.random()
        if roll < 0.03:
            return random.choice([FIRST_DATE, LAST_DATE])
        near = random.choice(seen) + timedelta(random.choice([-31, -1, 0, 1, 2, 30]))
        far = birth + timedelta(random.randrange(30_000))
        seen.append(near if roll < 0.4 else far.replace(day=1) if roll < 0.6 else far)
        return seen[-1]

    made = {"生年月日": Row(FACTS["生年月日"], birth)}
    # The children's facts outnumber the rest, and would crowd out every pension.
    own = [fact for fact in among if "子" not in fact.key and "配偶者." not in fact.key]
    kinds = [*random.sample(own, min(len(own), 15)), *random.sample(among, min(len(among), 4))]
    kinds += [FACTS[key] for key in EARNING if FACTS[key] in among and random.random() < 0.5]
    for index in range(random.randrange(rows)):
        fact, (start, end) = random.choice(kinds), sorted([day(), day()])
        if fact.kind is Kind.DATE:
            made[fact.key] = Row(fact, max(start, birth) if fact.key == "死亡日" else start)
            continue
        if fact.kind is not Kind.DAYS:
            start, end = start.replace(day=1), end.replace(day=1)
        values = [0, 570_000, 1_180_001, 10**12] if fact.name == "前年の所得" else [0, 1, 2, 99]
        value = random.choice(values) if fact.kind is Kind.MONTHLY else None
        if fact.kind is Kind.MONTHLY and random.random() < 0.8:
            end = min(end, start.replace(year=start.year + 1))
        made[index] = Row(fact, start, None if random.random() < 0.1 else end, value)
    for born, died in LIFETIMES.items():
        if born.key in made and died.key in made and made[died.key].start < made[born.key].start:
            del made[died.key]
    return Ledger(id, made.values())


def wild_rules(random, count):
    """Rules over the facts in READ, and one that no such ledger has, using every operation."""
    days = [facts.任意加入, facts.日本国籍を有しない, facts.適用除外者, Days.of(True)]
    months = [facts.学生等, facts.追納済, Months.of_year(2, 3)]
    monthly = [facts.前年の所得.本人, facts.扶養親族等の数.本人, Monthly.of(Fraction(7, 3))]
    dates = [facts.生年月日, facts.初診日, Date.of(FIRST_DATE), Date.of(date(2000, 2, 29))]
    numbers, truths = [Number.of(Fraction(-5, 8)), 月数(facts.学生等)], [facts.初診日.exists]
    pools = dict(zip(Kind, (days, months, monthly, numbers, dates, truths), strict=True))
    d, m, v, n, t, b = (lambda pool=pool: random.choice(pool) for pool in pools.values())

    def by():
        return random.choice([1, -1, 13, -13, 1500, -1500, 4800, -4800])

    ways = [
        *(lambda s=s: s() & s() for s in (d, m, b)),
        *(lambda s=s: s() | s() for s in (d, m, b)),
        *(lambda s=s: s() - s() for s in (d, m, b, n, v)),
        *(lambda s=s: ~s() for s in (d, m, b)),
        *(lambda s=s: s().exists for s in (d, m)),
        *(lambda s=s: s() + s() for s in (n, v)),
        *(lambda s=s: s() * n() for s in (n, v)),
        *(lambda s=s: s() // Fraction(7, 2) for s in (n, v)),
        *(lambda s=s: s() <= s() for s in (n, v, t)),
        *(lambda s=s: choose(b(), s(), s()) for s in (n, t, v)),
        *(lambda s=s: s().later(by()) for s in (m, v)),
        *(lambda sort=sort: sort.since(t()) for sort in (Days, Months)),
        *(lambda sort=sort: sort.of(Truth.of(b())) for sort in (Days, Months)),
        *(lambda name=name: getattr(d(), name) for name in ("yesterday", "first", "on_any_day")),
        *(lambda name=name: getattr(t(), name) for name in ("next_day", "previous_day")),
        lambda: d().at_month_end,
        lambda: d().on(t()),
        lambda: 月内で最後に成立(d(), d()),
        lambda: m().kept_until(m()),
        lambda: m().completed(random.choice([1, 2, 120, 4800, 10**30])),
        lambda: m().last,
        lambda: m().days,
        lambda: 月数(m()),
        lambda: choose(m(), v(), v()),
        lambda: v().at(t()),
        lambda: t().plus_months(by()),
        lambda: t().month_start,
        lambda: 属月(t()),
    ]
    made = []
    for _ in range(count):
        made.append(random.choice(ways)())
        pools[made[-1].kind].append(made[-1])
    return made
