"""From what was found to the page."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from properties.claims import ASSUMPTIONS, Outcome, Verdict
from properties.diff.change import Change
from properties.diff.rivals import Rivals
from properties.intents import Estimated
from statute.impact.views.cells import LABEL
from statute.language import Phrase, current_language, say
from statute.ledger import Ledger, to_csv
from statute.logic.wording import day_text, term
from statute.prove import Answer
from statute.versions import Version
from statute_cli.report.comparison import comparison
from statute_cli.report.drawing import Drawing, draw
from statute_cli.report.impact import Impact
from statute_cli.terminal import plain
from statute_cli.views import change_words as words
from statute_cli.views import rivals as rivals_view
from statute_cli.views.check import VERDICTS
from statute_cli.views.person import shown
from statute_cli.views.witness import results

# Timelines beyond these are folded away, and are not printed.
MOST_OPEN = 14


@dataclass(frozen=True)
class Report:
    """`command` reproduces it."""

    change: Change
    command: str
    promises: Sequence[Outcome] = ()
    estimates: Sequence[Estimated] = ()
    rivals: Rivals | None = None
    impact: Impact | None = None

    @property
    def undecided(self) -> list[str]:
        lines = words.undecided_lines(self.change)
        unsettled = [each for each in self.promises if each.verdict is Verdict.UNDECIDED]
        lines += [f"{each.claim.statement}: {each.reason}" for each in unsettled]
        if rivals := self.rivals:
            lines += [
                f"{name}, {rivals.labels[a]} / {rivals.labels[b]}: {finding.reason}"
                for (name, a, b), finding in rivals.worse.items()
                if finding.answer is Answer.UNDECIDED
            ]
        return lines


def _stated(statement: Phrase | str) -> str:
    """Our own statements have their dates in the reader's calendar; a user's stay as typed."""
    if not isinstance(statement, Phrase):
        return statement

    def local(found: re.Match[str]) -> str:
        return day_text(date.fromisoformat(found[1])) + say(found[2], "")

    return re.sub(r"^(\d{4}-\d\d-\d\d)( ?)", local, str(statement))


class Witness(NamedTuple):
    titles: list[str]
    drawing: Drawing
    versions: list[str]
    results: dict[str, list[str]]
    ledger: str
    folded: bool


def _witness(
    titles: Iterable[str],
    ledger: Ledger,
    versions: Sequence[Version],
    shows: Iterable[str],
    folded: bool = False,
) -> Witness:
    values = {
        words.sentence(term(name)): [shown(name, value) for value in row]
        for name, row in results(ledger, versions, shows).items()
    }
    names = [law.name for law in versions]
    return Witness(list(titles), draw(ledger, versions), names, values, to_csv([ledger]), folded)


def _cases(change: Change) -> list[dict[str, Any]]:
    drawn = words.featured(change, MOST_OPEN)
    return [
        {
            "title": words.case_title(case, change),
            "sentences": [*map(words.figure_sentence, case.figures), *words.case_people(case)],
            "provisions": [words.cited(name, *change.versions) for name in case.provisions],
            "witnesses": [
                _witness(
                    (words.effect_sentence(each, change) for each in life),
                    life[0].ledger,
                    change.versions,
                    (each.result for each in life),
                    folded=not any(each in drawn for each in life),
                )
                for life in words.by_life(effects)
            ],
        }
        for case, effects in change.effects.items()
    ]


def _promise_sentences(report: Report) -> list[str]:
    if not report.promises:
        return []
    tally = Counter(each.verdict for each in report.promises)
    proved, broken, open_ = (tally[verdict] for verdict in Verdict)
    count = say(
        f"Promises: {proved} proved, {broken} broken, {open_} undecided.",
        f"改正の意図: 証明済み{proved}件、反例あり{broken}件、未決{open_}件。",
    )
    refuted = [_stated(each.claim.statement) for each in report.promises if each.ledger]
    return [
        count,
        *(say(f"Broken: {each}.", f"「{each}」には反例があります。") for each in refuted),
    ]


def _flow(change: Change) -> list[tuple[int, str]]:
    """The compared provisions that a reworded one reaches, nearest first."""
    distance = change.amendment.flow([cause.name for cause in change.amendment.causes])
    return [(steps, name) for name, steps in distance.items() if name in change.differences]


def render(report: Report) -> str:
    change, (old, new) = report.change, report.change.versions
    environment = Environment(
        loader=PackageLoader("statute_cli.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: plain(value) if type(value) is str else value,
    )
    environment.globals |= {"say": say, "words": words, "day_text": day_text, "term": term}
    return environment.get_template("report.html").render(
        report=report,
        change=change,
        old=old,
        new=new,
        language=current_language(),
        opening=words.opening(change),
        promise_sentences=_promise_sentences(report),
        verdicts={verdict: str(word) for verdict, (word, _) in VERDICTS.items()},
        counterexamples=[
            _witness(
                [say("Broken: ", "反例: ") + _stated(claim.statement)],
                each.ledger,
                claim.versions or (new,),
                claim.shows,
            )
            for each in report.promises
            for claim in [each.claim]
            if each.ledger
        ],
        comparison=comparison(change.amendment),
        cases=_cases(change),
        bounds=[
            _witness(
                [words.bound_title(name, way), words.bound_sentence(bound, way)],
                bound.ledger,
                change.versions,
                [name],
            )
            for (name, way), bound in change.bounds.items()
        ],
        stated=_stated,
        flow=_flow(change),
        rivals_view=rivals_view,
        estimate_label=LABEL,
        assumptions=[str(each).replace("`", "") for each in ASSUMPTIONS],
    )
