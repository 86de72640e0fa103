"""Claims that look true and are false, each beside the claim that is true."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import combinations
from typing import NamedTuple

from properties.claims import Claim, Outcome, Verdict, check_claims
from properties.invariants import AMOUNT, PENSIONS, if_paid, invariants, supposing
from properties.settings import Settings
from statute.evaluate import value_of
from statute.language import Phrase
from statute.ledger import FACTS, Ledger, Row, facts, row
from statute.logic import Days, Months, Truth, all_of, any_of, 成立に至る, 月数
from statute.logic.expr import wrap
from statute.logic.node import walk
from statute.prove import Budget, find_ledger
from statute.versions import Book, Current, Version
from statute.versions.basis import 以上
from statute.versions.book.art20 import AsTheBookReads, WithTheProviso, choice_is_honoured
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art18_payment import 選択

__all__ = ["Finding", "Shown", "check_findings", "findings", "with_symbolic_dates"]

# Left to itself, the solver puts a witness at the calendar's edge.
FAMILIAR_DAYS = (date(2020, 1, 1), date(2029, 12, 31))


class Finding(NamedTuple):
    """`false` is expected to be refuted, and `true` to be proved.

    The search for a counterexample starts from `example`, or from symbolic dates, if it says so.
    """

    name: str
    title: Phrase
    false: Claim
    true: Claim
    symbolic_dates: bool = False
    example: Ledger | None = None


class Shown(NamedTuple):
    """The outcomes of a finding's two claims."""

    finding: Finding
    false: Outcome
    true: Outcome

    @property
    def reproduced(self) -> bool:
        return (self.false.verdict, self.true.verdict) == (Verdict.REFUTED, Verdict.PROVED)


def check_findings(chosen: Sequence[Finding], settings: Settings | None = None) -> list[Shown]:
    settings = settings or Settings()
    symbolic = [each.false.counterexample for each in chosen if each.symbolic_dates]
    solved = filter(None, (with_symbolic_dates(goal, settings.budget) for goal in symbolic))
    saved = (*solved, *(each.example for each in chosen if each.example), *settings.saved)
    claims = list(dict.fromkeys(claim for each in chosen for claim in (each.false, each.true)))
    outcomes = check_claims(claims, replace(settings, saved=saved))
    by_claim = dict(zip(claims, outcomes, strict=True))
    return [Shown(each, by_claim[each.false], by_claim[each.true]) for each in chosen]


def with_symbolic_dates(goal: Truth, budget: Budget | None = None) -> Ledger | None:
    """A ledger for `goal` of the book's shape: two rights and one application, on six free dates.

    Z3 picks the dates and their order, with no lemma about them.
    """
    days = facts.仮定の日
    dated = (facts.遺族基礎年金の受給権者, facts.障害基礎年金の受給権者, facts.障害基礎年金を選択)
    spans = [Days.since(a) & Days.until(b) for a, b in zip(days[::2], days[1::2], strict=True)]
    others = (wrap(node) for node in walk([goal.node]) if node.op == "fact")
    absent = [(each, each.nothing()) for each in others if each.node is not facts.生年月日.node]
    shaped = supposing(*absent, *zip(dated, spans, strict=True))
    familiar = all_of(*((day >= FAMILIAR_DAYS[0]) & (day <= FAMILIAR_DAYS[1]) for day in days))
    found = find_ledger(shaped(goal) & familiar, budget).ledger
    if found is None:
        return None
    rows = [
        Row(FACTS[fact.node.data], first, last)
        for fact, span in zip(dated, spans, strict=True)
        for first, last in value_of(span, found)
    ]
    symbols = {day.node.data for day in days}
    return found.with_rows([*rows, *(each for each in found.rows if each.fact.key not in symbols)])


def findings(year: int | None = None) -> list[Finding]:
    """The book's, on `book`; then what the prover adds."""
    book, current = Book(year), Current(year)
    return [
        *_arts_8_and_9(book),
        *_art_20(book, AsTheBookReads(year), WithTheProviso(year)),
        *_obvious(current),
    ]


def _claim(law: Version, name: str, en: str, ja: str, holds: Truth, *shows: str) -> Claim:
    return Claim(name, Phrase(en, ja), holds, (law,), shows=shows)


def _arts_8_and_9(law: Version) -> list[Finding]:
    acquired, lost = 成立に至る(law.被保険者), law.被保険者.yesterday - law.被保険者
    spouse_turns_20 = 成立に至る(以上(20)) & law.第三号被保険者
    art8, art9 = ("被保険者", "被保険者資格取得"), ("被保険者", "被保険者資格喪失")
    necessary = _claim(
        law,
        "art8_necessary",
        "Cover begins only on a day that Art. 8 names, or when a dependent spouse reaches 20",
        "資格を取得するのは、8条の定める日か、被扶養配偶者が20歳に達した日に限る",
        acquired.within(law.被保険者資格取得 | spouse_turns_20),
        *art8,
    )
    return [
        Finding(
            "art8",
            Phrase("Art. 8 is not sufficient", "8条は十分条件ではない"),
            _claim(
                law,
                "art8_sufficient",
                "From 20, cover begins on every day that Art. 8 names",
                "20歳以後、8条の定める日には必ず資格を取得する",
                (law.被保険者資格取得 & 以上(20)).within(acquired),
                *art8,
            ),
            necessary,
        ),
        Finding(
            "art8_spouse",
            Phrase(
                "Art. 8 omits a dependent spouse who reaches 20",
                "8条は20歳に達した被扶養配偶者を漏らしている",
            ),
            _claim(
                law,
                "art8_necessary_without_exception",
                "Cover begins only on a day that Art. 8 names",
                "資格を取得するのは8条の定める日に限る",
                acquired.within(law.被保険者資格取得),
                *art8,
            ),
            necessary,
        ),
        Finding(
            "art9",
            Phrase("Art. 9 is not sufficient", "9条は十分条件ではない"),
            _claim(
                law,
                "art9_sufficient",
                "From 20, cover ends on every day that Art. 9 names",
                "20歳以後、9条の定める日には必ず資格を喪失する",
                (law.被保険者資格喪失 & 以上(20)).within(lost),
                *art9,
            ),
            _claim(
                law,
                "art9_necessary",
                "Cover ends only on a day that Art. 9 names",
                "資格を喪失するのは9条の定める日に限る",
                lost.within(law.被保険者資格喪失),
                *art9,
            ),
        ),
    ]


def _twice(sets: list[Months]) -> Months:
    return any_of(*(a & b for a, b in combinations(sets, 2)))


def _applications() -> list[Months]:
    return [受給権月(each) for each in (*選択.values(), facts.厚生年金を選択)]


def _one_pension(law: Version, name: str) -> Claim:
    """The book's finding needs only one application: the second is the one that is deemed."""
    double = _twice([Months.of(law[each]) for each in PENSIONS]) - _twice(_applications())
    return _claim(
        law,
        name,
        "Someone who applies for one pension at most is never paid two for a month",
        "申請が一つ以下の人に、同じ月に二つの年金が支給されることはない",
        ~double.exists,
        *PENSIONS,
    )


def _choice(law: Version, name: str) -> Claim:
    return _claim(
        law,
        name,
        "A pension that is applied for, when no rival is, is paid",
        "他の年金を申請していなければ、申請した年金が支給される",
        choice_is_honoured(law),
        *PENSIONS,
    )


def _art_20(book: Version, as_read: Version, with_proviso: Version) -> list[Finding]:
    return [
        Finding(
            "art20",
            Phrase(
                "Art. 20(3), as the book reads it, pays two pensions; the proviso of (2) stops that",
                "片山の読み方では20条3項により二つの年金が支給される。2項ただし書がこれを防ぐ",
            ),
            _one_pension(as_read, "art20_as_the_book_reads"),
            _one_pension(with_proviso, "art20_with_the_proviso"),
            symbolic_dates=True,
        ),
        Finding(
            "art20_choice",
            Phrase(
                "The proviso defeats the choice, unless choosing withdraws the deemed application",
                "選択がみなし申請の撤回を兼ねない限り、ただし書は選択を妨げる",
            ),
            _choice(with_proviso, "choice_under_the_proviso"),
            _choice(book, "choice_withdraws_the_deemed"),
            symbolic_dates=True,
        ),
    ]


def _one_month_short_of_an_early_claim() -> Ledger:
    """The 120th month makes the claim good, and so closes the voluntary cover that followed."""
    rows = (
        row("生年月日", "1970-04-02"),
        row("日本国内に住所を有する", "1970-04-02"),
        row("保険料納付済", "1990-04", "2000-02"),
        row("仮定の期間", "2000-03", "2000-03"),
        row("老齢基礎年金請求日", "2030-04-15"),
        row("任意加入", "2030-05-01", "2035-03-31"),
        row("保険料納付済", "2030-05", "2035-03"),
    )
    return Ledger("example", rows)


def _obvious(law: Version) -> list[Finding]:
    true = {claim.name: claim for claim in invariants(law)}
    basic, insured = law.老齢基礎年金の基本額, law.被保険者
    right = law.老齢基礎年金受給権発生日
    periods = ("被保険者", "被保険者期間")
    return [
        Finding(
            "paying",
            Phrase("Paying a month can lower the pension", "納付すると年金が減ることがある"),
            _claim(
                law,
                "paying_never_lowers_without_exception",
                "Paying more months (仮定の期間) never lowers the Art. 27 amount",
                "納付月（仮定の期間）を増やしても27条の額は減らない",
                if_paid(law)(basic) >= basic,
                "保険料納付済期間",
                *AMOUNT,
            ),
            true["paying_never_lowers"],
            example=_one_month_short_of_an_early_claim(),
        ),
        Finding(
            "insured_day",
            Phrase("An insured day need not count", "被保険者である日の月が算入されないことがある"),
            _claim(
                law,
                "month_with_an_insured_day_counts",
                "A month with an insured day is an insured month",
                "被保険者である日を含む月は被保険者期間である",
                insured.on_any_day.within(law.被保険者期間),
                *periods,
            ),
            _claim(
                law,
                "month_insured_at_its_end_counts",
                "A month whose last day is insured is an insured month",
                "末日に被保険者である月は被保険者期間である",
                insured.at_month_end.within(law.被保険者期間),
                *periods,
            ),
        ),
        Finding(
            "ten_years",
            Phrase("Ten years need not give a right", "10年あっても受給権が生じないことがある"),
            _claim(
                law,
                "ten_years_give_a_right",
                "Whoever has 120 qualifying months, and lives on, gets a right",
                "受給資格月数が120以上で生存し続ける人には受給権が生じる",
                ((月数(law.受給資格期間に算入する月) >= 120) - facts.死亡日.exists).implies(
                    right.exists
                ),
                "受給資格月数",
                *AMOUNT,
            ),
            _claim(
                law,
                "a_right_needs_a_month_that_earns",
                "Nobody gets a right without a month that earns a pension, but for 振替加算 alone",
                "年金額に反映する月がなければ、振替加算だけの年金を除き、受給権は生じない",
                right.exists.implies(
                    (law.年金額に反映する月 | law.六十五歳以後の任意納付月).exists
                    | law.振替加算のみの要件.exists
                ),
                *AMOUNT,
            ),
        ),
    ]
