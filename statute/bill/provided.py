"""Figures that the Act has no words for, or that take new rows: the provisions that state them."""

from collections.abc import Callable
from datetime import date, timedelta
from itertools import count
from typing import cast

from statute.amending.provisions import CELL_BREAK, FIRST, Kind, Provision, label_for
from statute.bill import numerals
from statute.bill.changes import Schedule
from statute.bill.numerals import Quantity, Unwritable, month_in_kanji
from statute.bill.texts import ACT, Located, Texts
from statute.drafts import base_of
from statute.logic.figures import Value
from statute.versions import Version

APRIL = 4


def _located(texts: Texts, citation: str) -> Located:
    found = texts.find(citation)
    if found is None:
        raise Unwritable
    return Located(ACT, found.lineage)


def _months(start: date, until: date | None) -> str:
    """As the table of Art. 87(3) names them."""
    last = until and until.replace(day=1) - timedelta(1)
    if start.month != APRIL or (until and until.month != APRIL):
        end = f"から{month_in_kanji(last)}まで" if last else "以後"
        return f"{month_in_kanji(start)}{end}の月分"
    first = numerals.fiscal_year(start.year)
    if until is None:
        return f"{first}以後の年度に属する月の月分"
    final, years = numerals.fiscal_year(until.year - 1), until.year - start.year
    span = {1: first, 2: f"{first}及び{final}"}.get(years, f"{first}から{final}までの年度")
    return f"{span}に属する月の月分"


def _premium(texts: Texts, base: Version, schedule: Schedule) -> Located:
    """The last row is closed, so that past months keep their amount, and each stage gets a row."""
    table, since = _located(texts, "87条3項の表"), base.保険料の基準額.steps[-1].start
    if schedule.start.replace(day=1) <= since:
        raise Unwritable
    spans: list[tuple[date, date | None, Value]] = [(since, schedule.start, schedule.before)]
    spans += [(case.start, case.until, value) for case, value in schedule.cases.items()]
    table.provision.children[-1:] = [
        Provision(Kind.ROW, text=_months(a, b) + CELL_BREAK + numerals.yen(cast(Quantity, value)))
        for a, b, value in spans
    ]
    return table


def _require_first_of_its_kind(base: Version, name: str, schedule: Schedule) -> None:
    """An earlier draft that set the figure has already added its provision."""
    earlier = base_of(base)
    if not schedule.is_plain or (earlier and earlier.figures()[name] != base.figures()[name]):
        raise Unwritable


def _end_of_adjustment(texts: Texts, base: Version, schedule: Schedule) -> Located:
    _require_first_of_its_kind(base, "調整期間の終了日", schedule)
    article, day = _located(texts, "16条の2"), numerals.day_in_kanji(cast(date, schedule.final))
    paragraphs = article.provision.children
    words = f"調整期間は、第二項の規定により{day}までに終了しないときは、同日をもつて終了する。"
    paragraphs.append(
        Provision(Kind.PARAGRAPH, label_for(Kind.PARAGRAPH, (len(paragraphs) + 1,)), words)
    )
    return Located(ACT, (*article.lineage, paragraphs[-1]))


def _late_payment(texts: Texts, base: Version, schedule: Schedule) -> Located:
    """A standing right to pay barred months, after the other special provisions on premiums."""
    _require_first_of_its_kind(base, "後納の期間", schedule)
    if schedule.before:
        raise Unwritable
    reach = numerals.period(cast(Quantity, schedule.final))
    paragraphs = (
        "被保険者又は被保険者であつた者（老齢基礎年金の受給権者を除く。）は、保険料を徴収する権利が"
        f"時効によつて消滅した月のうち、納付をする日の属する月前{reach}以内のものについて、"
        "厚生労働大臣の承認を受けて、その月の保険料に相当する額の保険料を納付することができる。",
        "前項の規定により保険料が納付された月は、その納付の日以後、保険料納付済期間に算入する。",
        "第一項の承認及び納付の手続その他同項の規定の実施に関し必要な事項は、政令で定める。",
    )
    branch = next(n for n in count(2) if not texts.find(f"附則9条の4の{n}"))
    last = _located(texts, f"附則9条の4の{branch - 1}" if branch > 2 else "附則9条の4")
    article = Provision(Kind.ARTICLE, label_for(Kind.ARTICLE, (9, 4, branch)))
    article.caption = "（保険料の後納）"
    for label, words in zip((FIRST, "２", "３"), paragraphs, strict=True):
        article.children.append(Provision(Kind.PARAGRAPH, label, words))
    part = last.lineage[-2]
    part.children.insert(part.position_of(last.provision) + 1, article)
    return Located(ACT, (*last.lineage[:-1], article))


_PROVISIONS: dict[str, Callable[[Texts, Version, Schedule], Located]] = {
    "保険料の基準額": _premium,
    "調整期間の終了日": _end_of_adjustment,
    "後納の期間": _late_payment,
}


def provide(texts: Texts, base: Version, name: str, schedule: Schedule) -> Located | None:
    """Writes the figure's whole schedule into the Act, and says where. None if it cannot."""
    if name not in _PROVISIONS or schedule.by_birth:
        return None
    try:
        return _PROVISIONS[name](texts, base, schedule)
    except Unwritable:
        return None
