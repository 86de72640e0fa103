"""The long calculations, each as its command does it. They run in an analysis process."""

import shlex
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from properties.brief import brief_of, briefs_of
from properties.change import whole_change
from properties.intents import intent_claims, intent_estimates
from properties.lives.table import model_lives
from properties.negative import refuse_negative_amounts
from properties.rivals import compare_rivals
from properties.settings import Settings, default_cache
from properties.suite import review
from statute.bill import comparison_rows, write_bill
from statute.language import say
from statute.versions import Version
from statute_cli.laws import refuse_by_solver
from statute_cli.options.estimates import EstimateOptions
from statute_cli.options.search import SearchOptions
from statute_cli.report import Report, render
from statute_cli.views import lives as lives_view
from statute_cli.views import rivals as rivals_view
from statute_cli.views.bill.contents import of_bill, warnings_about
from statute_cli.views.bill.printing import rendered
from statute_cli.views.brief import notes
from statute_cli.views.names import short_names
from statute_web.answer import answer, claim_line, estimate_line
from statute_web.edits.edit import versions_of
from statute_web.findings import Findings, Job, Line, Mark, Part
from statute_web.folder import top_value

# After this, whatever is open is undecided.
MOST_SECONDS = 300


class Work(NamedTuple):
    job: Job
    drafts: list[Version]
    settings: Settings
    tell: Callable[[Findings], None]

    @property
    def versions(self) -> tuple[Version, Version]:
        return versions_of(self.drafts[0])


def _answer(work: Work) -> Findings:
    return answer(*work.versions, work.job.people, work.settings, work.tell)


def _report(work: Work) -> Findings:
    (old, new), draft = work.versions, work.job.drafts[0]
    refuse_by_solver(old, new)
    words = ["statute", "report", top_value(draft.text, draft.name, "base"), draft.name]
    words += ["--output", "report.html", "--lang", work.job.language]
    act = None
    for path, _ in work.job.texts[:1]:
        act = comparison_rows(old, new, path)
        words += ["--text", f"{path.parent.name}/{path.name}"]
    estimated = EstimateOptions().made(old, new, work.settings)
    change = whole_change(old, new, work.settings, claims=intent_claims(new))
    brief = brief_of(old, new, change.money, change.lives, **estimated)
    report = Report(
        change, brief, shlex.join(words), change.promises, intent_estimates(new), act=act
    )
    undecided = [Line(each, (Mark.UNDECIDED,)) for each in report.undecided]
    parts = [Part(say("Undecided", "未決の事項"), undecided)] if undecided else []
    return Findings(parts, files={".html": render(report).encode()})


def _bill(work: Work) -> Findings:
    bill = write_bill(work.drafts[0], *(path for path, _ in work.job.texts))
    document = of_bill(bill, EstimateOptions().of_bill(bill))
    by_hand = [
        Line(f"{each.place}（{each.subject}）: {each.reason}", (Mark.NOTE,), place=each.place)
        for each in bill.by_hand
    ]
    remarks = [Line(each) for each in warnings_about(bill)]
    parts = [
        Part(say("Not complete: still to be worded", "未完成：文言が必要な箇所"), by_hand),
        Part(say("Notes", "注意"), remarks),
    ]
    files = {}
    for suffix in (".docx", ".html"):
        content = rendered(document, suffix)
        files[suffix] = content.encode() if isinstance(content, str) else content
    return Findings([each for each in parts if each.lines], files=files)


def _check(work: Work) -> Findings:
    refuse_by_solver(*work.versions)
    found = review(work.drafts[0], work.settings)
    lines = [*map(claim_line, found.outcomes), *map(estimate_line, found.estimates)]
    lines.sort(key=lambda line: line.marks == (Mark.PROVED,))
    return Findings([Part(say("Intents and principles", "改正の意図と法の原則"), lines)])


def _rivals(work: Work) -> Findings:
    base, drafts, settings = work.versions[0], work.drafts, work.settings
    refuse_by_solver(base, *drafts)
    lives = model_lives([base, *drafts], work.job.people)
    labels = short_names([base, *drafts], [each.name for each in (base, *drafts)])
    shown = lives_view.within(lives, labels, 40)
    typical = Part(
        say("Model lives", "代表例"),
        marks=(Mark.WORKED_OUT,),
        headings=["", "", *lives_view.headings()],
        rows=[[e.name, e.version, *e.cells] for x in shown for e in lives_view.lines(x, labels)],
        remark=lives_view.note(),
    )
    title = say("Side by side", "各案の比較")
    work.tell(Findings([Part(title, marks=(Mark.RUNNING,)), typical]))
    rivals = compare_rivals(base, drafts, settings, lives=lives)
    briefs = briefs_of(rivals, partial(EstimateOptions().made, settings=settings))
    table = Part(title, headings=["", *labels[1:]], rows=rivals_view.rows(rivals, briefs))
    rankings = [
        Part(rivals_view.title(name), [Line(each) for each in rivals_view.ranking(rivals, name)])
        for name in rivals.names[:1]
    ]
    return Findings([table, *rankings, typical], notes.assumptions(briefs[0]))


JOBS = {"answer": _answer, "report": _report, "bill": _bill, "check": _check, "rivals": _rivals}


def perform(job: Job, tell: Callable[[Findings], None]) -> Findings:
    """The last findings. Earlier ones are told on the way."""
    drafts = [each.load() for each in job.drafts]
    for draft in drafts:
        refuse_negative_amounts(draft)
    settings = Settings(
        jobs=SearchOptions().processes,
        cache=default_cache(),
        deadline=time.monotonic() + MOST_SECONDS,
        apart=True,
    )
    return replace(JOBS[job.kind](Work(job, drafts, settings, tell)), done=True)
