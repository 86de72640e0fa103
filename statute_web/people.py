"""The user's own people. They stay in memory unless they are saved."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta

from statute.drafts.values import parse_figure
from statute.errors import InputError
from statute.files import write_atomically
from statute.language import Phrase, say
from statute.ledger import FACTS, Ledger, Row, read_ledgers, row, to_csv
from statute.ledger.dates import parse_date
from statute.ledger.importers import import_records
from statute.ledger.vocabulary import CHILDREN
from statute.logic import Unit
from statute.logic.calendar import add_months, day_number, to_date
from statute.logic.node import Kind
from statute_cli.own_lives import MOST_LIVES, own_ledgers
from statute_web.edits.conditions import amount
from statute_web.fields import Fields, malformed, refusal
from statute_web.folder import Folder
from statute_web.uploads import as_a_file

SUBFOLDER = "people"
# What a stretch of life can be, with the facts that it stands for.
STANDINGS = {
    "paid": (Phrase("Self-employed, and pays", "自営業など（保険料を納付）"), ["保険料納付済"]),
    "employed": (Phrase("Employee", "会社員・公務員"), ["厚生年金保険の被保険者"]),
    "dependent": (
        Phrase("An employee's dependent spouse", "会社員などに扶養される配偶者"),
        ["第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持"],
    ),
    "student": (Phrase("Student, deferring", "学生納付特例"), ["学生等", "保険料免除_学生"]),
    "deferred": (Phrase("Premiums deferred", "納付猶予"), ["保険料納付猶予"]),
    "exempt": (Phrase("Fully exempt", "全額免除"), ["保険料全額免除"]),
    "half": (
        Phrase("Half exempt, and pays the rest", "半額免除（残りを納付）"),
        ["保険料半額免除", "残余の額納付済"],
    ),
    "voluntary": (Phrase("Voluntary member", "任意加入して納付"), ["任意加入", "保険料納付済"]),
    "unpaid": (Phrase("Does not pay", "未納"), []),
}
# A pension asked for after this age is a deferred one.
USUAL_PENSION_AGE = 65


def _reaches(born: date, typed: str) -> date:
    """The day on which an age is reached, which is the eve of the birthday."""
    age = parse_figure(say("The age", "年齢"), typed, Unit.AGE, "")
    assert not isinstance(age, date)
    return to_date(add_months(day_number(born), int(age * 12))) - timedelta(days=1)


def _stretches(fields: Fields, born: date) -> Iterator[Row]:
    """Each runs from the month of reaching one age to the month before that of the other."""
    for first, last, standing, income in fields.rows("from", "to", "standing", "income"):
        if not (first and last and standing):
            raise refusal(
                say(
                    "Each period needs both ages and what the person was.",
                    "各期間に、始めと終わりの年齢と区分が必要です。",
                )
            )
        if standing not in STANDINGS:
            raise malformed()
        start, end = _reaches(born, first), _reaches(born, last)
        if end <= start:
            raise refusal(
                say(
                    f"The period from {first} to {last} ends before it starts.",
                    f"{first}から{last}までの期間は、終わりが始めより前です。",
                )
            )
        months = f"{start:%Y-%m}", f"{end.replace(day=1) - timedelta(days=1):%Y-%m}"
        for fact in STANDINGS[standing][1]:
            by_day = FACTS[fact].kind is Kind.DAYS
            yield row(fact, start, end - timedelta(days=1)) if by_day else row(fact, *months)
        if income:
            yen = parse_figure("", amount(say("Income", "所得"), income), Unit.YEN, "")
            assert isinstance(yen, int)
            yield row("前年の所得", *months, value=yen)


def _events(fields: Fields, born: date) -> Iterator[Row]:
    if fields["woman"]:
        yield row("女性", born)
    if fields["claim"]:
        day = _reaches(born, fields["claim"])
        late = day > _reaches(born, str(USUAL_PENSION_AGE))
        yield row("支給繰下げ申出日" if late else "老齢基礎年金請求日", day)
    if fields["married"]:
        yield row("婚姻日", _reaches(born, fields["married"]))
        spouse = fields.required("spouse", say("the spouse's date of birth", "配偶者の生年月日"))
        yield row("生年月日", parse_date(spouse), person="配偶者")
    births = sorted(parse_date(typed) for (typed,) in fields.rows("child"))
    yield from (row("生年月日", day, person=c) for c, day in zip(CHILDREN, births, strict=False))
    if fields["disabled"]:
        day = _reaches(born, fields["disabled"])
        yield row("初診日", day)
        yield row(fields.choice("grade", {"1": "障害等級一級", "2": "障害等級二級"}), day)
    if fields["death"]:
        yield row("死亡日", _reaches(born, fields["death"]))


def from_form(fields: Fields) -> Ledger:
    """Someone who lives in Japan from birth on."""
    born = parse_date(fields.required("born", say("the date of birth", "生年月日")))
    start = [row("生年月日", born), row("日本国内に住所を有する", born)]
    name = " ".join(fields.required("name", say("a name", "呼び名")).split())
    return Ledger(name, [*start, *_stretches(fields, born), *_events(fields, born)], name)


@dataclass
class Person:
    """`notes` say what was assumed. `saved_as` is the file in the folder, if there is one."""

    ledger: Ledger
    notes: list[str] = field(default_factory=list)
    saved_as: str = ""


def from_file(name: str, data: bytes, fields: Fields) -> list[Person]:
    """The people in a ledger, or in a record from ねんきん定期便 or ねんきんネット."""
    with as_a_file(name, data) as path:
        if fields["sort"] == "ledger":
            notes: list[str] = []
            ledgers = own_ledgers(path, notes.append)
        else:
            born = parse_date(fields["born"]) if fields["born"] else None
            imported = import_records([path], born, None, bool(fields["paid"]))
            if imported.errors:
                raise imported.errors[0]
            ledgers, notes = imported.ledgers, imported.assumptions
    return [Person(each, [note.replace(str(path), name) for note in notes]) for each in ledgers]


class People:
    """By name. Those saved in the folder are read at the start."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self.by_name: dict[str, Person] = {}
        self.unread: list[InputError] = []
        for name in folder.files((".csv",), SUBFOLDER)[:MOST_LIVES]:
            try:
                ledgers = read_ledgers(folder.path(name))
                self.add([Person(each, saved_as=name) for each in ledgers])
            except InputError as error:
                self.unread.append(error)

    @property
    def ledgers(self) -> tuple[Ledger, ...]:
        return tuple(each.ledger for each in self.by_name.values())

    def add(self, people: list[Person]) -> None:
        for name in (each.ledger.id for each in people):
            if name in self.by_name:
                raise refusal(
                    say(
                        f"There is already someone called {name}.",
                        f"{name}は既に登録されています。",
                    ),
                    say(
                        "Use another name, or remove that one.",
                        "呼び名を変えるか、先に外してください。",
                    ),
                )
        if len(self.by_name) + len(people) > MOST_LIVES:
            raise refusal(
                say(f"At most {MOST_LIVES} people fit.", f"登録できるのは{MOST_LIVES}人までです。"),
                say("Remove some first.", "使わない方を外してください。"),
            )
        self.by_name |= {each.ledger.id: each for each in people}

    def save(self, person: Person) -> None:
        name = person.saved_as or self._folder.unused_name(person.ledger.id, ".csv", SUBFOLDER)
        together = [e.ledger for e in self.by_name.values() if e is person or e.saved_as == name]
        write_atomically(self._folder.path(name), to_csv(together).encode("utf-8-sig"))
        person.saved_as = name

    def remove(self, person: Person) -> None:
        """A saved file goes to the deleted ones, and any others in it are saved again."""
        if person.saved_as:
            self._folder.discard(person.saved_as)
        del self.by_name[person.ledger.id]
        sharing = (each for each in self.by_name.values() if each.saved_as == person.saved_as)
        if person.saved_as and (other := next(sharing, None)):
            self.save(other)
