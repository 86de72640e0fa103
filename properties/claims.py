"""A claim about every life, and its verdict."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from properties.checking.confirming import confirmed
from properties.checking.engine import Finding, Question, answer
from properties.checking.ordinary_lives import answer_of_ordinary
from properties.checking.schedule import Doubt
from properties.checking.search import replays
from properties.settings import Settings
from statute.drafts.intent import Repeal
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
        "under other Acts are as recorded.",
        "どの版でも原簿の事実は同じ（行動は変わらず、他の法律の受給権は記録のとおり）。",
    ),
    Phrase(
        "Amounts are those published for the price year, and only modelled articles count.",
        "金額は指定した年度の公表額により、モデル化した条文だけを対象とする。",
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
    claim is also about later years' amounts, `later_years` answers for those, and never by proof.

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
    later_years: Callable[[], Finding] | None = None
    repeal: Repeal | None = None

    @property
    def broken(self) -> Truth:
        """By any life, ordinary or not."""
        return ~self.holds if self.assuming is None else self.assuming - self.holds

    @property
    def counterexample(self) -> Truth:
        return self.broken & ordinary() if self.only_ordinary else self.broken


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    verdict: Verdict
    finding: Finding
    reason: str = ""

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
    questions: list[Question] = []
    asked: list[list[int]] = []
    for claim in claims:
        names = tuple(law.name for law in claim.versions)
        doubt = Doubt.PROMISE if len(names) > 1 else Doubt.INVARIANT
        asked.append([len(questions)])
        questions.append(Question(claim.name, names, claim.broken, doubt))
        if claim.assuming is not None:
            asked[-1].append(len(questions))
            name = f"{claim.name} (assumption)"
            questions.append(Question(name, names, claim.assuming, Doubt.DIFFERENCE))
    known: dict[int, Finding] = {}

    def settled(position: int, finding: Finding) -> None:
        known[position] = finding
        for claim, own in zip(claims, asked, strict=True):
            whole = position in own and known.keys() >= set(own)
            # A repealed invariant is neither a pass nor a failure, so it is not announced as one.
            if settings.settled and whole and not claim.repeal and _is_final(claim, known[own[0]]):
                settings.settled(_outcome(claim, settings, *(known[each] for each in own)))

    findings = answer(questions, settings, settled, leads)
    # What no ledger breaks, no ordinary life does. The rest are asked again.
    again = [
        position
        for claim, own in zip(claims, asked, strict=True)
        for position in own
        if claim.only_ordinary and findings[position].ledger
    ]
    lives = [life for position in again if (life := findings[position].ledger)]
    narrowed = answer_of_ordinary([questions[each] for each in again], settings, lives)
    for position, finding in zip(again, narrowed, strict=True):
        findings[position] = finding
    for claim, (position, *_) in zip(claims, asked, strict=True):
        finding, question = findings[position], questions[position]
        if claim.shown_by is not None:
            finding = confirmed(finding, question, claim.shown_by, settings, claim.only_ordinary)
        if claim.later_years and not finding.ledger:
            finding = claim.later_years()
        findings[position] = finding
    return [
        _outcome(claim, settings, *(findings[each] for each in own))
        for claim, own in zip(claims, asked, strict=True)
    ]


def _is_final(claim: Claim, finding: Finding) -> bool:
    """Whether the first answer to the claim's formula is its verdict."""
    if finding.ledger is None:
        return not claim.only_ordinary and claim.later_years is None
    shown = claim.shown_by is None or replays(claim.shown_by)(finding.ledger)
    return shown and not claim.only_ordinary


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
