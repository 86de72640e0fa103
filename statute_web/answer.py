"""The answer of `statute diff`, as the parts that the workbench shows while it settles."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from properties.brief import Brief, Moves, brief_of
from properties.change import Change, whole_change
from properties.claims import Claim, Outcome, Verdict
from properties.diff.money import EFFECTS, Moved
from properties.intents import IDLE, Estimated, intent_claims, intent_estimates
from properties.lives.revised_words import revised_sentence
from properties.lives.table import OWN, model_lives
from properties.repeals import repeal_lines
from properties.settings import Settings
from statute.language import Phrase, say
from statute.ledger import Ledger
from statute.prove import Answer
from statute.versions import Version
from statute_cli.laws import refuse_by_solver
from statute_cli.options.estimates import EstimateOptions
from statute_cli.report import Report, render
from statute_cli.views import change_words as words
from statute_cli.views.brief import effects, finances, notes, page
from statute_cli.views.check import estimate_word
from statute_web.findings import Findings, Line, Mark, Part

EFFECTS_TITLE = Phrase("Who gains and who loses", "増える方・減る方")
INTENTS_TITLE = Phrase("The draft's intents", "改正の意図の検証")
_MARKS = {
    Verdict.PROVED: Mark.PROVED,
    Verdict.REFUTED: Mark.BROKEN,
    Verdict.UNDECIDED: Mark.UNDECIDED,
}


def claim_line(outcome: Outcome) -> Line:
    revised = outcome.finding.revised
    remarks = [*repeal_lines(outcome), revised_sentence(revised) if revised else outcome.reason]
    text = " ".join(filter(None, (words.stated(outcome.claim.statement), *remarks)))
    mark = Mark.NOTE if outcome.claim.repeal else _MARKS[outcome.verdict]
    return Line(text, (mark,), outcome.ledger)


def estimate_line(bound: Estimated) -> Line:
    marks = (Mark.ESTIMATED,) if bound.met else (Mark.ESTIMATED, Mark.NOTE)
    verdict = "" if bound.met else f"{estimate_word(bound)}: "
    text = f"{verdict}{bound.statement}{say('. ', '。')}{bound.sentence}"
    return Line(text, (Mark.UNDECIDED,) if bound.not_costed else marks)


def _effect_line(brief: Brief, moves: Moves, told: Sequence[Ledger]) -> Line:
    """A line that has an estimate in it is marked as one, whatever else it says."""
    by_answer = {
        Answer.NONE: Mark.PROVED,
        Answer.FOUND: Mark.WORKED_OUT,
        Answer.UNDECIDED: Mark.UNDECIDED,
    }
    answer = moves.graded.anyone.answer
    marks = [by_answer[answer]]
    if brief.nationwide and answer is Answer.FOUND:
        marks = [Mark.ESTIMATED]
    elif brief.nationwide and (answer is Answer.UNDECIDED or effects.knock_on(brief, moves)):
        marks.append(Mark.ESTIMATED)
    life = moves.example.ledger if moves.example else None
    return Line(effects.effect_sentence(brief, moves, told), tuple(marks), life)


def _marked(lines: Iterable[str], *marks: Mark) -> list[Line]:
    return [Line(each, marks) for each in lines]


def _parts(brief: Brief, change: Change, bounds: Sequence[Estimated]) -> list[Part]:
    moved = [_effect_line(brief, each, page.told(change.lives)) for each in brief.moves]
    moved += _marked(effects.lifetime_sentence(brief), Mark.ESTIMATED)
    # Those that are proved say so themselves.
    moved += _marked(notes.who_is_reached(change))
    moved += _marked(words.undecided_lines(change), Mark.UNDECIDED)
    parts = [Part(str(EFFECTS_TITLE), moved)]
    if intents := [*map(claim_line, change.promises), *map(estimate_line, bounds)]:
        parts.append(Part(str(INTENTS_TITLE), intents))
    for section in page.closing(brief, replace(change, promises=()), page.Room(6, None)):
        marks = (Mark.ESTIMATED,) if section.grid and brief.nationwide else ()
        headings, rows = section.grid or ((), ())
        lines = _marked(section.lines)
        parts.append(Part(section.title, lines, marks, headings, rows, section.remark))
    return parts


class _SoFar:
    """Tells of each witness, verdict and estimate as it comes."""

    def __init__(self, claims: Sequence[Claim], tell: Callable[[Findings], None]) -> None:
        self._tell, self._costs = tell, Part(str(page.FINANCES), marks=(Mark.RUNNING,))
        self._effects = {e: Line(str(effects.MOVES[e]), (Mark.RUNNING,)) for e in EFFECTS}
        self._claims = {c.name: Line(words.stated(c.statement), (Mark.RUNNING,)) for c in claims}
        self._send()

    def _send(self) -> None:
        parts = [Part(str(EFFECTS_TITLE), list(self._effects.values()))]
        if self._claims:
            parts.append(Part(str(INTENTS_TITLE), list(self._claims.values())))
        self._tell(Findings([*parts, self._costs]))

    def settled(self, result: object) -> None:
        if isinstance(result, Moved):
            text = f"{effects.MOVES[result.effect]}{say(': some.', '：います。')}"
            self._effects[result.effect] = Line(text, (Mark.WORKED_OUT,), result.life)
            self._send()
        elif isinstance(result, Outcome) and result.claim.name != IDLE:
            self._claims[result.claim.name] = claim_line(result)
            self._send()

    def estimated(self, found: dict[str, Any]) -> None:
        country = found.get("nationwide")
        if country and country.costs:
            table = finances.cost_headings(), finances.cost_rows(country)
            self._costs = Part(str(page.FINANCES), (), (Mark.ESTIMATED,), *table)
            self._send()


def answer(
    old: Version,
    new: Version,
    people: Sequence[Ledger],
    settings: Settings,
    tell: Callable[[Findings], None],
) -> Findings:
    """The first screen of a diff, and the 概要, which leaves out the user's own people."""
    claims, estimated = intent_claims(new), dict[str, Any]()
    so_far, lives = _SoFar(claims, tell), model_lives([old, new], people)

    def meanwhile() -> None:
        refuse_by_solver(old, new)
        estimated.update(EstimateOptions().made(old, new, settings))
        so_far.estimated(estimated)

    change = whole_change(
        old,
        new,
        replace(settings, settled=so_far.settled),
        first_screen=True,
        lives=lives,
        claims=claims,
        meanwhile=meanwhile,
    )
    brief, bounds = brief_of(old, new, change.money, lives, **estimated), intent_estimates(new)
    public = replace(change, lives=[each for each in lives if not each.key.startswith(OWN)])
    summary = render(Report(public, brief, "", change.promises, bounds), summary_only=True)
    files = {".html": summary.encode()}
    return Findings(_parts(brief, change, bounds), notes.assumptions(brief), files)
