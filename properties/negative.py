"""Refuses a draft that would pay, or ask for, less than nothing."""

from collections.abc import Iterator
from datetime import date
from itertools import compress

from properties.checking.replay import smallest
from properties.lives.careers import BIRTHDAY, MODELS, Person
from properties.lives.table import ANY_DAY, LAST_COHORT, candidates
from properties.paid import follows_the_rates
from statute.drafts import base_of
from statute.evaluate.program import Program
from statute.ledger import FACTS, Ledger, Row
from statute.ledger.payments import DAYS_OF_PAYMENT
from statute.logic.facts import largest_value
from statute.logic.graph import facts_in
from statute.logic.node import Kind
from statute.negative import Search, below_zero, negative_amount
from statute.prove import Answer, Budget, find_ledger
from statute.versions import BENEFITS, PAYMENTS, Version

# For each amount. The Act's own are proved not to be negative in a third of this.
RLIMIT = 3_000_000


def _with_largest_value(life: Ledger, key: str) -> Ledger:
    """The life with this fact, such as an income, as large as a ledger can give it."""
    largest = Row(FACTS[key], life.birth.replace(day=1), None, largest_value(FACTS[key]))
    return life.with_rows([*(row for row in life.rows if row.fact.key != key), largest])


def _least_pensions(start: date) -> Iterator[Ledger]:
    """Lives with one month that earns: an early claimant, and a husband who leaves a widow."""
    born = date(min(start.year - 40, LAST_COHORT), 4, BIRTHDAY)
    month = 20 + 1 / 12

    def career() -> Person:
        return Person(born, start).pays(20, month).spell(month, 45, "保険料納付猶予")

    yield career().event(60, "老齢基礎年金請求日").ledger("early")
    married = career().marries(28).spell(28, None, "配偶者が妻", "配偶者の生計を維持")
    yield married.event(55, "死亡日").ledger("widow")


def _trial_lives(base: Version, law: Version, search: Search) -> Iterator[Ledger]:
    """The model lives and the least pensions, and each again with a value at its largest."""
    careers = {career: next(ledgers) for career, ledgers in candidates([base, law])}
    if search is Search.MODEL_LIVES:
        yield from (careers[career] for career in MODELS)
        return
    reworded = [n for n, each in law.provisions().items() if each is not base.provisions().get(n)]
    read = facts_in(law[name].node for name in reworded)
    valued = [
        key for key in read if FACTS[key].kind is Kind.MONTHLY and FACTS[key] not in DAYS_OF_PAYMENT
    ]
    lives = list(careers.values())
    lives += _least_pensions(law.effective or ANY_DAY)
    yield from lives
    for key in valued:
        yield from (_with_largest_value(life, key) for life in lives)


def _negative_life(base: Version, law: Version, search: Search) -> tuple[str, Ledger] | None:
    goals = below_zero(law)
    if search is not Search.SOLVER:
        run = Program([goal.node for goal in goals.values()])
        lives = _trial_lives(base, law, search)
        return next(((name, life) for life in lives for name in compress(goals, run(life))), None)
    for name, goal in goals.items():
        if name in (BENEFITS, PAYMENTS) and follows_the_rates(law, law, name):
            continue
        decision = find_ledger(goal, Budget(RLIMIT), counting=False)
        if decision.answer is Answer.FOUND and decision.ledger:
            return name, decision.ledger
    return None


def refuse_negative_amounts(law: Version, search: Search = Search.EXTREMES) -> None:
    """Raises `InputError`, with a life that shows it, if a short search finds a negative amount."""
    base = base_of(law)
    if base is None or not below_zero(law):
        return
    if found := _negative_life(base, law, search):
        name, life = found
        life = smallest(below_zero(law)[name], life)
        raise negative_amount(law, name, life, own=False)
