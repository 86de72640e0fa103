"""The status words of ねんきん定期便 and ねんきんネット, and the facts that each stands for."""

import re
from functools import lru_cache
from typing import NamedTuple

from statute.language import Phrase, say
from statute.ledger import facts
from statute.ledger.vocabulary import FACTS, Fact
from statute.logic.expr import Expr
from statute.names import in_kanji
from statute.text import quoted


class PaymentStatus(NamedTuple):
    """`denies` is what the word says is false. `doubt` is what a reader has to assume."""

    holds: tuple[Fact, ...] = ()
    denies: tuple[Fact, ...] = ()
    doubt: Phrase | None = None

    def assumption(self, word: str) -> str:
        return say(f"{quoted(word)} {self.doubt}", f"{quoted(word)}{self.doubt}")


def _facts(*terms: Expr) -> tuple[Fact, ...]:
    return tuple(FACTS[term.node.data] for term in terms)


def _status(*terms: Expr) -> PaymentStatus:
    return PaymentStatus(_facts(*terms))


def _doubtful(status: PaymentStatus, en: str, ja: str) -> PaymentStatus:
    return status._replace(doubt=Phrase(en, ja))


PAID = _status(facts.保険料納付済)
UNPAID = PaymentStatus(denies=PAID.holds)
EMPLOYEE = _status(facts.厚生年金保険の被保険者)
DEPENDANT = _status(facts.第二号被保険者の配偶者, facts.主に第二号被保険者の収入により生計維持)
QUALIFYING_ONLY = _status(facts.合算対象期間の記録)
CATEGORY_1 = _doubtful(
    PaymentStatus(),
    "does not say whether premiums were paid, and is read as unpaid.",
    "は納付の有無を示さないため、未納として扱います。",
)
VOLUNTARY = _status(facts.任意加入)
_STUDENT = _status(facts.保険料免除_学生, facts.学生等)
_DEFERRED = _status(facts.保険料納付猶予)
_MATERNITY = _status(facts.保険料産前産後免除)
_ADDITIONAL = _status(facts.保険料納付済, facts.付加保険料納付済)
_STATUTORY = _status(facts.保険料法定免除)
_FULL = _status(facts.保険料全額免除)
_REST = _facts(facts.残余の額納付済)
_SPECIFIED = _doubtful(
    QUALIFYING_ONLY,
    "is read as 合算対象期間の記録, which also qualifies and earns nothing.",
    "は、同じく資格期間にだけ算入される 合算対象期間の記録 として扱います。",
)


def _partial(term: Expr, waived: str, paid: str, codes: str) -> dict[str, PaymentStatus]:
    """A fraction before 免除 or 未納 is the part waived; before 納付, the part paid."""
    settled = PaymentStatus(_facts(term) + _REST)
    owing = PaymentStatus(_facts(term), _REST + PAID.holds)
    return (
        {f"{share}免除": settled for share in waived.split()}
        | {f"{share}納付": settled for share in paid.split()}
        | {f"{share}未納": owing for share in waived.split()}
        | {codes[0]: owing, codes[1]: settled}
    )


def _spelt(table: dict[str, PaymentStatus]) -> dict[str, PaymentStatus]:
    return {word: status for words, status in table.items() for word in words.split()}


_QUARTER, _HALF, _THREE_QUARTERS = "1/4", "半額 1/2", "3/4"
_PARTIAL = (
    _partial(facts.保険料四分の三免除, _THREE_QUARTERS, _QUARTER, "チツ")
    | _partial(facts.保険料半額免除, _HALF, _HALF, "アイ")
    | _partial(facts.保険料四分の一免除, _QUARTER, _THREE_QUARTERS, "ヒフ")
)

WORDS = {word: status for word, status in _PARTIAL.items() if len(word) > 1} | _spelt(
    {
        "納付済 納付済み 納付 追納": PAID,
        "付加 付加納付 付加納付済": _ADDITIONAL,
        "未納": UNPAID,
        "全額免除 全免 申請免除": _FULL,
        "法定免除 法免": _STATUTORY,
        "学特 学生特例 学生納付特例": _STUDENT,
        "学特等 学生特例等 学生納付特例等": _doubtful(
            _STUDENT,
            "also covers 納付猶予, and is read as 学生納付特例. Write 猶予 where it was that.",
            "は納付猶予も含む表示ですが、学生納付特例として扱います。納付猶予なら「猶予」と書いてください。",
        ),
        "猶予 納付猶予 若年者納付猶予": _DEFERRED,
        "産前産後 産前産後免除": _MATERNITY,
        "3号 第3号 3号納付 第3号特例": DEPENDANT,
        "厚年 厚生年金 厚生年金保険 公共 私共 共済 船保 船員保険 2号 第2号": EMPLOYEE,
        "国年 国民年金 1号 第1号": CATEGORY_1,
        "合算 カラ期間": QUALIFYING_ONLY,
        "特定 特定期間": _SPECIFIED,
        "確認中": _doubtful(
            PaymentStatus(),
            "was not settled when printed, and is read as unpaid.",
            "は記録が未確定のため、未納として扱います。",
        ),
        "未加入 未加": _doubtful(
            UNPAID,
            "adds no fact: months in Japan at ages 20 to 59 count as unpaid.",
            "は事実を加えません。国内在住の20歳以上60歳未満の月は未納になります。",
        ),
    }
)

# The counter printout's one character a month. Only a grid may use them.
CODES = {code: status for code, status in _PARTIAL.items() if len(code) == 1} | _spelt(
    {
        "A P V C T U K M H": PAID,
        "B G Q W": _ADDITIONAL,
        "* × X": UNPAID,
        "&": _SPECIFIED,
        "+ $": DEPENDANT,
        "Y": _STATUTORY,
        "Z": _FULL,
        "D": _MATERNITY,
        "E F": _status(facts.保険料産前産後免除, facts.付加保険料納付済),
        "サ": _STUDENT,
        "セ": _DEFERRED,
        "シ ス": PaymentStatus(_STUDENT.holds + _facts(facts.追納済)),
        "ソ タ": PaymentStatus(_DEFERRED.holds + _facts(facts.追納済)),
    }
)


_BY_KANJI = {in_kanji(word): status for word, status in WORDS.items()}
# Names that vary too freely to list, with their numbers in kanji and no brackets.
_PATTERNS = (
    # 特例: notified late, and counted as paid all the same (H16-104附則21条).
    (DEPENDANT, r"(国民年金|国年)?(特例)?第?三号(被保険者)?(特例(届出?)?)?(納付済?)?"),
    (CATEGORY_1, r"(国民年金|国年)第?一号"),
    # 第3号厚生年金 is that of local public servants, and no category 3.
    (
        EMPLOYEE,
        r"(一般|公務員|[国地]共済|私学(共済)?|第?[一二三四]号)?(厚生年金(保険)?|厚年)(一般|公務員|私学|基金)?",
    ),
    (EMPLOYEE, r"(国民年金|国年)第?二号"),
    (
        EMPLOYEE,
        r"(国|地|(国家|地方)?公務員等?|私学|私立学校(教職員)?|公立学校|農林|旧)共済(組合|年金|制度)?",
    ),
    (EMPLOYEE, r"共済(組合等?|年金)"),
)


@lru_cache(maxsize=1024)
def status_of(word: str) -> PaymentStatus | None:
    """第3号被保険者 and 国民年金（第三号） are read as 第3号 is."""
    name = re.sub("[()・]", "", in_kanji(word))
    for spelling in (name, name.removesuffix("期間").removesuffix("被保険者")):
        if spelling in _BY_KANJI:
            return _BY_KANJI[spelling]
        for status, pattern in _PATTERNS:
            if re.fullmatch(pattern, spelling):
                return status
    return None
