"""The model lives under several versions, each born in a cohort that the change reaches."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import methodcaller

from properties.lives.careers import BIRTHDAY, MODELS, PAID, TYPICAL, Career, Person
from properties.lives.money import Money, money_of
from properties.lives.taking_up import careers_taking_up
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import FACTS, Ledger
from statute.ledger.spells import Spell, spell_row
from statute.logic.calendar import FIRST_BIRTH, LAST_BIRTH, month_number, to_date
from statute.logic.figures import Step
from statute.versions import Version
from statute.versions.revision import fiscal_year

# Where no version says when it changes.
ANY_DAY = date(2026, 4, 1)
# The oldest whose events are all within the ledger's dates.
LAST_COHORT = LAST_BIRTH.year - 10
MOST_DATES = 6
OWN = "own "
# The first few careers stand for most people, and lead unless their change is slight.
COMMONEST, SLIGHT = 5, 0.005


@dataclass(frozen=True)
class ModelLife:
    """`money` is under each version in turn.

    Where a version asks for premiums that this life has not paid, `paying` is the one that does.
    """

    key: str
    name: Phrase | str
    ledger: Ledger
    money: tuple[Money, ...]
    paying: "ModelLife | None" = None

    @property
    def changed(self) -> bool:
        return any(each != self.money[0] for each in self.money[1:])

    @property
    def ledgers(self) -> list[Ledger]:
        return [self.ledger, *([self.paying.ledger] if self.paying else [])]

    @property
    def weight(self) -> float:
        """The largest change in all its money, as a share of its benefits."""
        base, *others = (*self.money, *(self.paying.money[1:] if self.paying else ()))
        moved = (
            sum(
                abs(getattr(o, each) - getattr(base, each))
                for each in ("benefits", "premiums", "refund")
            )
            for o in others
        )
        return min(max(moved) / max(each.benefits or 1 for each in (base, *others)), 1)

    @property
    def first_change(self) -> date | None:
        """The first month in which any version's pension has another rate."""
        first, *others = (each.rates for each in self.money)
        months = (m for o in others for m in first.keys() & o.keys() if first[m] != o[m])
        return to_date(month << 5) if (month := min(months, default=None)) else None

    @property
    def later_rate_from(self) -> date | None:
        """That month, if some version's pension starts at another rate than it then has."""
        month = self.first_change
        moved = any(each.yearly_from(month) != each.yearly_from() for each in self.money)
        return month if moved else None

    def only_earlier(self, index: int) -> bool:
        """Whether one version pays another pension first, and both then pay the same."""
        old, new = self.money[0], self.money[index]
        both = old.starts and new.starts and self.first_change is None
        return bool(both) and old.yearly_from() != new.yearly_from()

    def yearly(self, index: int) -> int:
        """Where the rate changes later than the pension starts, it is the rate from then."""
        return self.money[index].yearly_from(self.first_change)


def _new_steps(laws: Sequence[Version]) -> list[Step]:
    """Those that some of the versions have and others have not."""
    steps = [
        {(name, step) for name, figure in law.figures().items() for step in figure.steps}
        for law in laws
    ]
    return [step for _, step in set.union(*steps) - set.intersection(*steps)]


def _meetings(laws: Sequence[Version]) -> tuple[list[date], int]:
    """The days on which something changes, and the first year of birth that has all of it."""
    steps = _new_steps(laws)
    wordings = [{*law.provisions().values()} for law in laws]
    reworded = set.union(*wordings) - set.intersection(*wordings)
    days = {step.start for step in steps} | {each.effective for each in reworded if each.effective}
    dates = sorted(day for day in days if day > FIRST_BIRTH) or [laws[-1].effective or ANY_DAY]
    # Phases are met once they are complete, and the dates of a long history a few at a time.
    tried = [dates[-1], *dates[:: -(-len(dates) // MOST_DATES)]]
    cohorts = [each.born for step in steps for each in step.cohorts if step.start > FIRST_BIRTH]
    last = max(cohorts, default=FIRST_BIRTH)
    return list(dict.fromkeys(tried)), last.year + (last > date(last.year, 4, BIRTHDAY))


def _with_payments(life: Ledger, months: frozenset[int]) -> Ledger:
    runs = groupby(enumerate(sorted(months)), lambda each: each[1] - each[0])
    spans = ([month for _, month in run] for _, run in runs)
    rows = (spell_row(FACTS[PAID], Spell(each[0] << 5, each[-1] + 1 << 5)) for each in spans)
    return life.with_rows([*life.rows, *rows])


def lived(key: str, name: Phrase | str, life: Ledger, laws: Sequence[Version]) -> ModelLife:
    money = tuple(money_of(law, life) for law in laws)
    asked = frozenset().union(*(each.unpaid for each in money)) - money[0].unpaid
    if not asked:
        return ModelLife(key, name, life, money)
    paying = _with_payments(life, asked)
    paid = ModelLife(key, name, paying, tuple(money_of(law, paying) for law in laws))
    return ModelLife(key, name, life, money, paid)


def _cohorts(career: Career, days: Sequence[date], first_whole: int) -> Iterator[Person]:
    seen = set()
    for day in days[: 1 if career.fixed else None]:
        day = min(days) if career.fixed else day
        for age in career.ages:
            year = max(fiscal_year(day) - age, 0 if career.fixed else first_whole)
            born = date(min(max(year, FIRST_BIRTH.year), LAST_COHORT), 4, BIRTHDAY)
            if (born, month_number(day)) not in seen:
                seen.add((born, month_number(day)))
                yield Person(born, day)


def candidates(laws: Sequence[Version]) -> Iterator[tuple[Career, Iterator[Ledger]]]:
    """Each career, with its ledger for one cohort after another."""
    days, first_whole = _meetings(laws)
    careers = {each.key: each for each in (*MODELS, *TYPICAL)}
    for law in laws[1:]:
        careers = {each.key: each for each in careers_taking_up(laws[0], law)} | careers
    for career in sorted(careers.values(), key=lambda each: each not in MODELS):
        people = map(career.live, _cohorts(career, days, first_whole))
        yield career, map(methodcaller("ledger", career.key), people)


def model_lives(laws: Sequence[Version], own: Sequence[Ledger] = ()) -> list[ModelLife]:
    """The user's `own` first, then every model, then the typical lives that a version changes."""
    lives = [lived(f"{OWN}{life.id}", life.id, life, laws) for life in own]
    for career, ledgers in candidates(laws):
        tried = (lived(career.key, career.name, life, laws) for life in ledgers)
        usual = next(tried)
        found = usual if usual.changed else next((each for each in tried if each.changed), usual)
        lives += [found] * (found.changed or career in MODELS)
    return lives


def leading(lives: Sequence[ModelLife]) -> list[ModelLife]:
    """The changed lives, the most telling first: the commonest careers, then the most changed.

    The user's own are left out: searches start from these, and write what they find to disk.
    """
    common = [career.key for career in MODELS[:COMMONEST]]
    changed = [each for each in lives if each.changed and not each.key.startswith(OWN)]
    telling = [each for each in changed if each.key in common and each.weight >= SLIGHT]
    rest = sorted((each for each in changed if each not in telling), key=lambda each: -each.weight)
    return [*telling[:1], *rest[:1], *telling[1:], *rest[1:]]


def filled_out(life: Ledger, law: Version, keeps: Callable[[Ledger], bool]) -> Ledger:
    """A witness as a typical life: it pays each run of unpaid months that it can do without."""
    unpaid = value_of(law.保険料未納期間, life)
    for start, end in zip(unpaid.switches[::2], unpaid.switches[1::2], strict=True):
        fuller = life.with_rows([*life.rows, spell_row(FACTS[PAID], Spell(start, end))])
        life = fuller if keeps(fuller) else life
    return life
