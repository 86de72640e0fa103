"""From what was found to the page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from properties.change import Change
from properties.claims import ASSUMPTIONS, Outcome, Verdict
from properties.diff.cases import Case
from properties.intents import Estimated
from properties.lives.revised_words import revised_sentence
from properties.rivals import Rivals
from statute.impact.views.cells import LABEL
from statute.language import current_language, say
from statute.ledger import Ledger, to_csv
from statute.logic.wording import day_text, term
from statute.prove import Answer
from statute.versions import Version
from statute_cli.report.drawing import Drawing, draw
from statute_cli.report.impact import Impact
from statute_cli.report.money_chart import money_charts
from statute_cli.terminal import plain
from statute_cli.views import briefing
from statute_cli.views import change_words as words
from statute_cli.views import lives as lives_view
from statute_cli.views import rivals as rivals_view
from statute_cli.views.check import VERDICTS, estimate_word
from statute_cli.views.figure_words import value_with_unit
from statute_cli.views.names import version_name
from statute_cli.views.person import shown
from statute_cli.views.witness import results

if TYPE_CHECKING:
    from statute.bill import Row

# What the first page has room for.
MOST_LINES_OF_LIVES, MOST_CHARTS = 10, 12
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
    # The 新旧対照表 in the Act's words, if its text was given.
    act: Sequence["Row"] | None = None

    @property
    def undecided(self) -> list[str]:
        lines = words.undecided_lines(self.change)
        unsettled = [each for each in self.promises if each.verdict is Verdict.UNDECIDED]
        lines += [f"{each.claim.statement}: {each.reason}" for each in unsettled]
        lines += [f"{e.statement}: {e.sentence}" for e in self.estimates if e.not_costed]
        if rivals := self.rivals:
            lines += [
                f"{name}, {rivals.labels[a]} / {rivals.labels[b]}: {finding.reason}"
                for (name, a, b), finding in rivals.worse.items()
                if finding.answer is Answer.UNDECIDED
            ]
            lines += [
                f"{label}, {briefing.MOVES[effect]}: {graded.ordinary.reason}"
                for label, effects in zip(rivals.labels[1:], rivals.money, strict=False)
                for effect, graded in effects.items()
                if not graded.decided
            ]
        return lines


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


def _rules(change: Change) -> list[list[str]]:
    """For each reworded rule, what is done to it, and then whom that can reach."""
    conditions = [each for case in change.effects for each in case.conditions]
    return [
        [
            briefing.rule_sentence(name, *change.versions),
            *words.case_people(Case(tuple(each for each in conditions if each.cause.name == name))),
        ]
        for name in briefing.reworded_rules(change.amendment)
    ]


def _flow(change: Change) -> list[tuple[int, str]]:
    """The compared provisions that a reworded one reaches, nearest first."""
    distance = change.amendment.flow([cause.name for cause in change.amendment.causes])
    return [(steps, name) for name, steps in distance.items() if name in change.differences]


def render(report: Report) -> str:
    change, (old, new) = report.change, report.change.versions
    labels = say("old", "改正前"), say("new", "改正後")
    front = lives_view.within(change.lives, labels, MOST_LINES_OF_LIVES)[:MOST_CHARTS]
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
        briefing=briefing,
        estimate_word=estimate_word,
        lives_view=lives_view,
        version_name=version_name,
        value_with_unit=value_with_unit,
        front=front,
        charts=money_charts(
            [*front, *(each for each in change.lives if each not in front)][:MOST_CHARTS]
        ),
        labels=labels,
        verdicts={verdict: str(word) for verdict, (word, _) in VERDICTS.items()},
        counterexamples=[
            _witness(
                [
                    say("Broken: ", "反例: ") + words.stated(claim.statement),
                    *([revised_sentence(each.finding.revised)] if each.finding.revised else []),
                ],
                each.ledger,
                claim.versions or (new,),
                claim.shows,
            )
            for each in report.promises
            for claim in [each.claim]
            if each.ledger
        ],
        rules=_rules(change),
        cases=_cases(change),
        bounds=[
            _witness(
                [words.bound_title(name, way), words.bound_sentence(name, way, bound)],
                bound.ledger,
                change.versions,
                words.bound_shows(name),
            )
            for (name, way), bound in change.bounds.items()
        ],
        flow=_flow(change),
        rivals_view=rivals_view,
        estimate_label=LABEL,
        assumptions=[str(each).replace("`", "") for each in ASSUMPTIONS],
    )
