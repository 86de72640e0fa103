"""Model careers with the fewest rows added, so that they do what a draft newly allows."""

from collections.abc import Callable, Iterator

from properties.lives.careers import BIRTHDAY, Career, Person
from statute.language import Phrase
from statute.ledger.payments import paid_on
from statute.versions import Version
from statute.versions.allowed import newly_allowed

# How far into what is newly allowed the example goes.
MOSTLY = 0.8
STUDENT_YEARS = 2


def _paying_back(months: range) -> Career:
    age = 20 + max(round(months[int(MOSTLY * len(months))] / 12), 1)

    def live(p: Person) -> Person:
        p.spell(20, 20 + STUDENT_YEARS, "学生等", "保険料免除_学生").works(20 + STUDENT_YEARS, 60)
        paid = p.spell(20, 20 + STUDENT_YEARS, "追納済").rows[-1:]
        p.rows += paid_on(paid, p.at(age, BIRTHDAY)) or ()
        return p

    name = Phrase(
        f"Pays back {STUDENT_YEARS} student years at {age}",
        f"学生時代の{STUDENT_YEARS}年分を{age}歳で追納する方",
    )
    return Career("pays_back", name, (age - 1, 19), live)


def _claiming_early(ages: range) -> Career:
    age = -(-ages[0] // 12)
    name = Phrase(f"Claims at {age}", f"{age}歳で繰り上げる方")
    return Career(
        "claims_earlier",
        name,
        (age - 1,),
        lambda p: p.works(20, age).event(age, "老齢基礎年金請求日"),
    )


def _deferring(ages: range) -> Career:
    age = ages[-1] // 12
    name = Phrase(f"Defers to {age}", f"{age}歳まで繰り下げる方")
    return Career(
        f"defers_to_{age}", name, (64,), lambda p: p.pays().event(age, "支給繰下げ申出日")
    )


_CAREERS: dict[str, Callable[[range], Career]] = {
    "paying_back": _paying_back,
    "claiming_early": _claiming_early,
    "deferring": _deferring,
}


def careers_taking_up(old: Version, new: Version) -> Iterator[Career]:
    for act, added in newly_allowed(old, new).items():
        if act in _CAREERS:
            yield _CAREERS[act](added)
