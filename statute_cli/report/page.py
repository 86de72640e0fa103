"""From what was found to the page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from properties.brief import Brief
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
from statute_cli.views import change_words as words
from statute_cli.views import details
from statute_cli.views import lives as lives_view
from statute_cli.views import rivals as rivals_view
from statute_cli.views.brief import notes, page
from statute_cli.views.brief.effects import MOVES
from statute_cli.views.brief.pensions import shown_lives
from statute_cli.views.check import VERDICTS, estimate_word
from statute_cli.views.figure_words import value_with_unit
from statute_cli.views.names import version_name
from statute_cli.views.person import shown
from statute_cli.views.witness import results

if TYPE_CHECKING:
    from statute.bill import Row

# What the first page has room for.
ROOM, MOST_CHARTS = page.Room(lives=4, broken=2), 4
# Timelines beyond these are folded away, and are not printed.
MOST_OPEN = 14


@dataclass(frozen=True)
class Report:
    """`command` reproduces it."""

    change: Change
    brief: Brief
    command: str
    promises: Sequence[Outcome] = ()
    estimates: Sequence[Estimated] = ()
    rivals: Rivals | None = None
    rival_briefs: Sequence[Brief] = ()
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
                f"{label}, {MOVES[effect]}: {graded.ordinary.reason}"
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


def witness_of(
    titles: Iterable[str],
    ledger: Ledger,
    versions: Sequence[Version],
    shows: Iterable[str],
    folded: bool = False,
    labels: Sequence[str] = (),
) -> Witness:
    """A life as a timeline with its results. `labels` stand for the versions' names."""
    values = {
        words.sentence(term(name)): [shown(name, value) for value in row]
        for name, row in results(ledger, versions, shows).items()
    }
    names = list(labels) or [law.name for law in versions]
    return Witness(
        list(titles), draw(ledger, versions, names), names, values, to_csv([ledger]), folded
    )


def _cases(change: Change) -> list[dict[str, Any]]:
    drawn = words.featured(change, MOST_OPEN)
    return [
        {
            "title": words.case_title(case, change),
            "sentences": [*map(words.figure_sentence, case.figures), *words.case_people(case)],
            "provisions": [words.cited(name, *change.versions) for name in case.provisions],
            "witnesses": [
                witness_of(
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
            details.rule_with_formula(rule, change.versions[1]),
            *words.case_people(
                Case(tuple(each for each in conditions if each.cause.name == rule.name))
            ),
        ]
        for rule in change.amendment.rules
    ]


def _flow(change: Change) -> list[tuple[int, str]]:
    """The compared provisions that a reworded one reaches, nearest first."""
    distance = change.amendment.flow([cause.name for cause in change.amendment.causes])
    return [(steps, name) for name, steps in distance.items() if name in change.differences]


def _summary(report: Report) -> list[page.Section]:
    """The first screen of a diff, with what only a report has to check."""
    change, brief = report.change, report.brief
    changed, effects = page.opening(change.amendment, change.lives)
    effects = effects._replace(lines=[*effects.lines, *page.effects_of(brief, change, ROOM)])
    missed = [
        f"{estimate_word(each)}: {each.statement}" for each in report.estimates if not each.met
    ]
    if count := len(report.undecided):
        missed.append(
            say(
                f"UNDECIDED: {count}, listed at the end.",
                f"未決の事項が{count}件あります（末尾に掲載）。",
            )
        )
    return [changed, effects, *page.closing(brief, change, ROOM, missed)]


def templates(*packages: str) -> Environment:
    """The templates of these packages and of the report, in which users' text stays text."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(each) for each in (*packages, "statute_cli.report")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: plain(value) if type(value) is str else value,
    )
    environment.globals |= {"say": say, "words": words, "day_text": day_text, "term": term}
    return environment


def render(report: Report, summary_only: bool = False) -> str:
    """The whole report, or its first page (概要) and whatever is undecided."""
    change, (old, new) = report.change, report.change.versions
    labels = say("old", "改正前"), say("new", "改正後")
    return (
        templates()
        .get_template("report.html")
        .render(
            summary_only=summary_only,
            report=report,
            change=change,
            old=old,
            new=new,
            language=current_language(),
            details=details,
            subtitle=page.subtitle(old, new),
            summary=_summary(report),
            footnote=notes.assumptions(report.brief),
            estimate_word=estimate_word,
            lives_view=lives_view,
            version_name=version_name,
            value_with_unit=value_with_unit,
            charts=money_charts(shown_lives(change.lives, MOST_CHARTS)[:MOST_CHARTS]),
            labels=labels,
            verdicts={verdict: str(word) for verdict, (word, _) in VERDICTS.items()},
            counterexamples=[
                witness_of(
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
                witness_of(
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
    )
