"""Which scheme a row of acquisition and loss is in, from whichever columns say so."""

import re
from collections.abc import Mapping

from statute.errors import InputError
from statute.language import say
from statute.ledger.columns import DASHES
from statute.ledger.importers.history import History
from statute.ledger.status import (
    CATEGORY_1,
    DEPENDANT,
    EMPLOYEE,
    VOLUNTARY,
    PaymentStatus,
    status_of,
)
from statute.names import in_kanji
from statute.text import quoted, squeezed

# Broad words come last: 国民年金 beside 第3号 is category 3.
SCHEMES = (DEPENDANT, VOLUNTARY, EMPLOYEE, CATEGORY_1)
_COLUMNS = ("scheme", "category", "employer")
_VOLUNTARY = re.compile(
    r"(国民年金|国年)?(第一号)?(高齢|特例|特例高齢|海外|在外)?任意(加入)?(被保険者|者|期間)?"
)
# Words of the National Pension, which are no employer's name.
_NO_EMPLOYER = re.compile(
    r"国民年金(?!基金)|国年|[一二三]号(?![館店線棟])|未加入|任意加入|免除|猶予|未納|納付|学生特例|空いている"
)


def scheme_of(cells: Mapping[str, str], person: History, months: range) -> PaymentStatus:
    """One of `SCHEMES`. A cell that has no part in it is an error, or is noted as an assumption."""
    words = {key: squeezed(cells[key]) for key in _COLUMNS if key in cells}
    words = {key: word for key, word in words.items() if word not in DASHES}
    said = {key: _named(word) for key, word in words.items()}
    employer = words.get("employer", "")
    if employer and not said["employer"] and not _NO_EMPLOYER.search(in_kanji(employer)):
        del said["employer"]
    else:
        employer = ""
    if said.get("scheme") is EMPLOYEE and _is_employees_code(words.get("category", "")):
        assumption = say(
            f"{quoted(words['category'])} beside 厚生年金 is no category, and is not used.",
            f"厚生年金の種別{quoted(words['category'])}は第何号の意味ではないため、使いません。",
        )
        person.doubt(assumption, months)
        del said["category"]
    schemes = set(said.values())
    if not schemes:
        return _unnamed(cells, employer, person, months)
    if not schemes <= set(SCHEMES) or (EMPLOYEE in schemes and len(schemes) > 1):
        raise _no_scheme(" ".join(words.values()))
    scheme = next(each for each in SCHEMES if each in schemes)
    if employer and scheme is CATEGORY_1:
        # It may be a word for category 3 that is not known here.
        raise _no_scheme(" ".join(words.values()))
    if employer and scheme is not EMPLOYEE:
        assumption = say(
            f"{quoted(employer)} is taken for a name, and is not used.",
            f"{quoted(employer)}は名称とみなし、使いません。",
        )
        person.doubt(assumption, months)
    return scheme


def _named(word: str) -> PaymentStatus | None:
    return (
        VOLUNTARY if _VOLUNTARY.fullmatch(re.sub("[()・]", "", in_kanji(word))) else status_of(word)
    )


def _is_employees_code(word: str) -> bool:
    """An employee's 種別 is a code for sex or trade, and 第1号厚生年金 is no category."""
    if not word or _named(word) in (EMPLOYEE, DEPENDANT):
        return False
    return in_kanji(word).startswith(("第一号", "一号", "高齢任意")) or not _NO_EMPLOYER.search(
        in_kanji(word)
    )


def _unnamed(
    cells: Mapping[str, str], employer: str, person: History, months: range
) -> PaymentStatus:
    """The scheme of a row in which no cell names one."""
    if employer:
        assumption = say(
            "an employer's name is read as 厚生年金.", "勤務先の名称だけの行を厚生年金としました。"
        )
        person.doubt(assumption, months)
        return EMPLOYEE
    if squeezed(cells.get("payment", "")) not in DASHES:
        return CATEGORY_1
    if not cells.keys() & {*_COLUMNS, "payment"}:
        return EMPLOYEE
    raise _no_scheme("")


def _no_scheme(words: str) -> InputError:
    return InputError(
        "",
        say(
            f"{quoted(words)} does not name one scheme.", f"{quoted(words)}では制度が分かりません。"
        ),
        say(
            "Write 厚生年金, 共済, 国民年金, 第3号 or 任意加入, and an employer's name only beside "
            "厚生年金 or 共済. A bare 種別 number is not the category.",
            "厚生年金、共済、国民年金、第3号、任意加入のいずれかを書き、勤務先の名称は厚生年金・共済の"
            "行にだけ書いてください。種別の数字は第何号の意味ではありません。",
        ),
    )
