"""A claim about every life, and its verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from properties.checking.confirming import confirmed
from properties.checking.engine import run
from properties.checking.ordinary_lives import for_ordinary_lives, of_ordinary_lives
from properties.checking.questions import Asker, Expected, Finding, Question
from properties.settings import Settings
from statute.drafts.intent import Repeal
from statute.errors import CheckerError
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.logic import Truth
from statute.prove import Answer
from statute.versions import Version
from statute.versions.ordinary import ordinary

# What every proof takes for granted.
ASSUMPTIONS = (
    Phrase(
        "The ledger is one that `statute eval` accepts: born 1926-04-02 to 2099-12-31, dates to "
        "2199, any number of rows.",
        "原簿は `statute eval` が受け付けるもの（1926年4月2日〜2099年12月31日生まれ、日付は2199年まで、行数は任意）。",
    ),
    Phrase(
        "A life's facts are the same under both versions: nobody acts differently, and rights "
        "under other Acts are as recorded. A disability right that changes only because other "
        "months do is followed in the premium, and not in the old-age pension. Whoever can claim "
        "脱退一時金, or must wait for a 後納 or a naturalisation, does so by the enacted qualifying period.",
        "どの版でも原簿の事実は同じ（行動は変わらず、他の法律の受給権は記録のとおり）。"
        "他の月の扱いが変わることによる障害の受給権の得喪は、保険料には反映し、老齢基礎年金には反映しない。"
        "脱退一時金を請求できるかと、後納や帰化まで受給権を待つかは、現行法の受給資格期間で判定する。",
    ),
    Phrase(
        "Amounts are those published for the price year, and only modelled articles count. "
        "Premiums are compared before the total of a 前納 is rounded to 10 yen.",
        "金額は指定した年度の公表額により、モデル化した条文だけを対象とする。"
        "保険料は、前納の合計額を10円単位に端数処理する前の額で比べる。",
    ),
)


class Verdict(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


@dataclass(frozen=True, eq=False)
class Claim:
    """`holds` is true of every life of which `assuming` is true.

    `statement` says so in words, with any assumption. `shows` names the provisions to print
    beside a counterexample. With `only_ordinary`, it is claimed of ordinary lives alone.

    `shown_by` is what a counterexample must meet, where breaking `holds` is not enough. If the
    claim is also about later years' amounts, `later_years` extends the finding to those.

    A claim `about_a_sum` is proved term by term.

    `repeal` is set on an invariant that a draft gives up. It is checked like any other claim.
    """

    name: str
    statement: Phrase | str
    holds: Truth
    versions: tuple[Version, ...] = ()
    assuming: Truth | None = None
    shows: tuple[str, ...] = ()
    only_ordinary: bool = False
    shown_by: Truth | None = None
    later_years: Callable[[Finding], Finding] | None = None
    repeal: Repeal | None = None
    about_a_sum: bool = False

    @property
    def broken(self) -> Truth:
        """By any life, ordinary or not."""
        return ~self.holds if self.assuming is None else self.assuming - self.holds

    @property
    def counterexample(self) -> Truth:
        return self.broken & ordinary() if self.only_ordinary else self.broken


@dataclass(frozen=True)
class Outcome:
    """A claim is `PROVED` only with the kernel's proof that it has no counterexample."""

    claim: Claim
    verdict: Verdict
    finding: Finding
    reason: str = ""

    def __post_init__(self) -> None:
        if self.verdict is Verdict.PROVED and not self.finding.rules_out(self.claim.counterexample):
            raise CheckerError(f"{self.claim.name} was called proved without a proof of it.")

    @property
    def ledger(self) -> Ledger | None:
        return self.finding.ledger


def searched(settings: Settings) -> str:
    saved, lives, seed = len(settings.saved), settings.examples, settings.seed
    return say(
        f"no example among {saved} saved ledgers and {lives} Hypothesis lives (seed {seed})",
        f"保存済み原簿{saved}件と Hypothesis の{lives}件（シード{seed}）に該当例なし",
    )


def check_claims(
    claims: Sequence[Claim], settings: Settings | None = None, leads: Sequence[Ledger] = ()
) -> list[Outcome]:
    """Each claim by saved ledgers, Hypothesis and Z3. Nothing is proved vacuously.

    `leads` are lives that tell the versions apart. The search then starts from those.
    """
    settings = settings or Settings()
    return run([checking(claim, settings) for claim in claims], settings, leads)


def checking(claim: Claim, settings: Settings) -> Asker[Outcome]:
    """Asks for a counterexample, and for a life that meets the claim's assumption."""
    names = tuple(law.name for law in claim.versions)
    expected = Expected.UNKNOWN if len(names) > 1 else Expected.UNSAT
    questions = [Question(claim.name, names, claim.broken, expected, in_terms=claim.about_a_sum)]
    if claim.assuming is not None:
        questions.append(
            Question(f"{claim.name} (assumption)", names, claim.assuming, Expected.SAT)
        )
    findings = yield questions
    for place, question in enumerate(questions if claim.only_ordinary else []):
        if life := findings[place].ledger:
            findings[place] = yield from of_ordinary_lives(question, [life, *settings.typical])
        else:
            findings[place] = for_ordinary_lives(findings[place], question.goal, question.goal)
    finding, *assumption = findings
    if claim.shown_by is not None:
        finding = yield from confirmed(finding, questions[0], claim.shown_by, claim.only_ordinary)
    if claim.later_years:
        finding = claim.later_years(finding)
    outcome = _outcome(claim, settings, finding, *assumption)
    # A repealed invariant is neither a pass nor a failure, so it is not announced as one.
    if settings.settled and not claim.repeal and not finding.is_open:
        settings.settled(outcome)
    return outcome


def _outcome(
    claim: Claim, settings: Settings, finding: Finding, assumption: Finding | None = None
) -> Outcome:
    if finding.answer is Answer.FOUND:
        return Outcome(claim, Verdict.REFUTED, finding)
    if finding.answer is Answer.UNDECIDED:
        searches = "" if settings.out_of_time else f"; {searched(settings)}"
        return Outcome(claim, Verdict.UNDECIDED, finding, finding.reason + searches)
    if assumption is None or assumption.answer is Answer.FOUND:
        return Outcome(claim, Verdict.PROVED, finding)
    reason = say("no life was found that meets its assumption", "前提を満たす人が見つかりません")
    return Outcome(claim, Verdict.UNDECIDED, finding, reason)
