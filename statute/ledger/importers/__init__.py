"""Official records, as people hold them, to ledgers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from statute.errors import InputError
from statute.language import Phrase, say
from statute.ledger.columns import read_id
from statute.ledger.importers import grid, months, periods
from statute.ledger.importers.history import History, shown
from statute.ledger.importers.record import Records
from statute.ledger.importers.stacked import stacked
from statute.ledger.model import BIRTH, Ledger, Row
from statute.tables import Layout, open_table
from statute.tables.problems import Problems

__all__ = ["Imported", "import_records"]

_READERS = {grid.score: grid.read, periods.score: periods.read, months.score: months.read}
RECORD = Layout(
    lambda cells: max(score(cells) for score in _READERS),
    Phrase(
        "A record is headed 年度,4月,5月,…,3月, or has the columns 資格取得年月日 and "
        "資格喪失年月日, or 年月 and 納付状況.",
        "見出しは「年度,4月,5月,…,3月」か、「資格取得年月日」と「資格喪失年月日」、"
        "または「年月」と「納付状況」を含む行です。",
    ),
    stack=stacked,
)
ALWAYS_ASSUMED = (
    Phrase(
        "Everyone lives in Japan from birth on, so any month at ages 20 to 59 that the records "
        "leave out, past or future, is unpaid. Edit 日本国内に住所を有する for time abroad.",
        "出生から国内に住み続けるものとしました。記録のない20歳以上60歳未満の月は、将来分も含め未納に"
        "なります。海外にいた期間は 日本国内に住所を有する の行を直してください。",
    ),
    Phrase(
        "The records show no incomes, so every exemption passes the income test.",
        "記録に所得がないため、免除はすべて所得の要件を満たすものとしました。",
    ),
)


@dataclass
class Imported:
    """There are no ledgers if there are errors."""

    ledgers: list[Ledger] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)


def import_records(
    paths: Sequence[Path],
    birth: date | None = None,
    id: str | None = None,
    assume_paid: bool = False,
) -> Imported:
    """Files of any layout, combined by person. `birth` and `id` are for one person's records."""
    result = Imported()
    problems = Problems(result.assumptions.append, collect=True)
    records = Records(problems, assumptions=result.assumptions, of_one_person=bool(birth or id))
    result.errors = problems.errors
    try:
        for path in paths:
            with open_table(path, RECORD, problems) as table:
                read = next(read for score, read in _READERS.items() if score(table.header[1]))
                read(table, records)
        if not result.errors:
            _name_people(records, str(paths[0]), birth, id)
            for person in records.people.values():
                place = say(f"id {person.id}", f"番号 {person.id}")
                with records.at(f"{person.source}, {place}"):
                    result.ledgers.append(person.ledger(_birth(person, birth), assume_paid))
                for assumption, doubted in person.doubts.items():
                    result.assumptions.append(f"{place}, {shown(doubted)}: {assumption}")
    except InputError as fatal:
        result.errors.append(fatal)
    if result.errors:
        return Imported(errors=result.errors)
    result.assumptions += map(str, ALWAYS_ASSUMED)
    return result


def _name_people(records: Records, source: str, birth: date | None, id: str | None) -> None:
    people = records.people
    if not people:
        cause = say("has headings but no records.", "見出しだけで、記録の行がありません。")
        raise InputError(source, cause, say("Add the rows.", "記録の行を加えてください。"))
    if "" in people and len(people) == 2:
        nameless = people.pop("")
        (named,) = people.values()
        named.absorb(nameless)
        records.assume(
            nameless.source,
            f"names nobody, and is read as the record of {named.id}.",
            f"番号がないため、{named.id} の記録としました。",
        )
    if len(people) > 1 and ("" in people or birth or id):
        raise InputError(
            source,
            say(
                f"the records are of several people ({', '.join(list(filter(None, people))[:3])}).",
                f"複数の人（{'、'.join(list(filter(None, people))[:3])}）の記録があります。",
            ),
            say(
                "Give each an id and a 生年月日 in the files, and leave out `id` and `birth`. If "
                "番号 only counts rows, delete that column.",
                "ファイルに各人の番号と生年月日を書き、`id` と `birth` は指定しないでください。"
                "番号が行の連番なら、その列を削除してください。",
            ),
        )
    born: dict[date, History] = {}
    for person in people.values():
        for day in person.births:
            if (other := born.setdefault(day, person)).source != person.source:
                records.assume(
                    person.source,
                    f"{person.id} and {other.id} share a 生年月日, but are read as two people.",
                    f"{person.id} と {other.id} は生年月日が同じですが、別人としました。",
                )
        with records.at("`id`"):
            person.id = read_id(id or person.id or Path(source).stem)


def _birth(person: History, given: date | None) -> date:
    births = sorted(person.births | ({given} if given else set()))
    if not births:
        raise InputError(
            "",
            say("no 生年月日 is given.", "生年月日がありません。"),
            say(
                "Pass `birth` 1975-04-01, or add a 生年月日 column.",
                "`birth` 昭和50年4月1日 のように指定するか、生年月日の列を加えてください。",
            ),
        )
    if len(births) > 1:
        raise InputError(
            "",
            say(
                f"生年月日 is both {births[0]} and {births[1]}.",
                f"生年月日が {births[0]} と {births[1]} の二つあります。",
            ),
            say(
                "Correct one, or give each person an id.",
                "どちらかを直すか、人ごとに番号を付けてください。",
            ),
        )
    if problem := Row(BIRTH, births[0]).problem():
        raise InputError("", *problem)
    return births[0]
