"""The answer beside the editor, one life, rival drafts, and what can be exported."""

import re
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from starlette.responses import JSONResponse, Response

from properties.diff.money import PARTS
from properties.lives.table import ModelLife, lived, model_lives
from statute.errors import InputError
from statute.evaluate.warnings import warnings_for
from statute.language import Phrase, current_language, say
from statute.ledger import Ledger, to_csv
from statute.negative import refuse_negative_on
from statute.spreadsheet import write_table
from statute.versions import PREMIUMS
from statute_cli.report.money_chart import money_charts
from statute_cli.report.page import witness_of
from statute_cli.views import lives as lives_view
from statute_cli.views.brief import page
from statute_cli.views.brief.pensions import shown_lives
from statute_cli.views.witness import results
from statute_web.bench import loaded
from statute_web.edits.edit import versions_of
from statute_web.edits.tree import value_at
from statute_web.fields import malformed, refusal
from statute_web.findings import Findings, Job, Mark
from statute_web.folder import Snapshot, digest, top_value
from statute_web.law_texts import texts_for
from statute_web.life import grounds
from statute_web.pages.editor import editor_page
from statute_web.pages.saving import worded
from statute_web.visit import Visit, document, download

MOST_CHARTS, MOST_RIVALS = 3, 6
NOTHING_YET = Phrase(
    "Change a figure or a rule, and what it does appears here.",
    "数値か規定を改めると、その影響がここに表示されます。",
)
LABELS = Phrase("old", "改正前"), Phrase("new", "改正後")


class Export(NamedTuple):
    job: str
    title: Phrase
    # Of the file that is saved without being asked for.
    suffix: str = ""


EXPORTS = {
    "summary": Export("answer", Phrase("Summary", "概要"), ".html"),
    "report": Export("report", Phrase("Report", "報告書"), ".html"),
    "bill": Export("bill", Phrase("Bill", "法律案"), ".docx"),
    "check": Export("check", Phrase("Check against the Act's principles", "法の原則の検査")),
}


@lru_cache(maxsize=8)
def _typical_lives(draft: Snapshot, people: tuple[Ledger, ...]) -> list[ModelLife]:
    old, new = versions_of(loaded(draft))
    for life in people:
        refuse_negative_on(new, life)
    return model_lives([old, new], people)


def _job(visit: Visit, kind: str, *drafts: Snapshot) -> Job:
    """Only what stays on the screen has the user's own people."""
    people = visit.bench.people.ledgers if kind in ("answer", "rivals") else ()
    needs_texts = kind in ("report", "bill")
    files = texts_for(visit.bench.folder, loaded(drafts[0])).files if needs_texts else ()
    return Job(kind, drafts, current_language(), people, tuple((e.path, e.stamp) for e in files))


def _state(visit: Visit, found: Findings, key: str, **parts: str) -> Response:
    revision = visit.draft.revision if "draft" in visit.request.path_params else ""
    failed = bool(found.error)
    return JSONResponse(
        {"revision": revision, "key": key, "done": found.done, "failed": failed, "parts": parts}
    )


def _key(job: Job, found: Findings) -> str:
    """It changes whenever what would be shown does."""
    return digest(repr((hash(job), found.parts, found.done, found.error)))


def _opening(visit: Visit, lives: list[ModelLife]) -> str:
    old, new = visit.versions
    labels = [str(each) for each in LABELS]
    return visit.render(
        "opening.html",
        subtitle=page.subtitle(old, new),
        stories=[*shown_lives(lives, 0), *lives_view.main_lives(lives)],
        charts=money_charts(shown_lives(lives, MOST_CHARTS)),
        lives=lives_view.within(lives, labels, None),
        view=lives_view,
        labels=labels,
        year=new.year,
        Mark=Mark,
    )


def state(visit: Visit) -> Response:
    """The answer as far as it has settled. `seen` is the key of the one that the page has."""
    job = _job(visit, "answer", visit.draft)
    try:
        loaded(visit.draft)
        is_empty = not any(value_at(visit.draft.tree, key) for key in ("set", "rules", "intent"))
        found = (
            Findings(footnote=str(NOTHING_YET), done=True)
            if is_empty
            else visit.bench.runs.findings(job)
        )
        lives = _typical_lives(visit.draft, job.people)
    except InputError as error:
        found, lives = Findings(done=True, error=worded(error)), []
    key = _key(job, found)
    if visit.query["seen"] == key:
        return _state(visit, found, key)
    refused = found.error and not found.crashed
    opening = "" if refused else _opening(visit, lives)
    rest = visit.render("findings.html", found=found, Mark=Mark)
    return _state(visit, found, key, opening=opening, findings=rest)


def life(visit: Visit) -> Response:
    old, new = visit.versions
    if visit.query["key"] not in visit.bench.lives:
        raise refusal(
            say("This life is no longer held.", "この例は保持されていません。"),
            say("Open it again from the answer.", "結果の欄から開き直してください。"),
        )
    name, ledger = visit.bench.lives[visit.query["key"]]
    if visit.query["csv"]:
        return download("life.csv", to_csv([ledger]).encode("utf-8-sig"))
    refuse_negative_on(new, ledger)
    money = lived("", name, ledger, [old, new])
    values = results(ledger, [old, new], [*PARTS, PREMIUMS])
    moved = [each for each, (was, now) in values.items() if was != now]
    asked = visit.query["why"]
    result = asked if asked in new.provisions() else next(iter(moved), "老齢基礎年金額")
    labels = [str(each) for each in LABELS]
    witness = witness_of(
        [lives_view.title(money)], ledger, [old, new], moved or [result], labels=labels
    )
    return editor_page(
        visit,
        "life.html",
        life=money,
        story=lives_view.story(money),
        charts=money_charts([money]),
        labels=labels,
        witness=witness,
        warnings=warnings_for(new, ledger),
        result=result,
        grounds=grounds(old, new, ledger, result),
    )


def _export(visit: Visit) -> tuple[Export, Job]:
    export = visit.query.choice("kind", EXPORTS)
    return export, _job(visit, export.job, visit.draft)


def export(visit: Visit) -> Response:
    """The page that waits for an export, and then saves it."""
    chosen, job = _export(visit)
    visit.bench.runs.forget_crashes()
    new = visit.versions[1]
    return visit.page(
        "export.html",
        export=chosen,
        draft=visit.draft,
        title=str(new.title),
        needs_a_text=chosen.job == "bill" and not job.texts,
        chosen=texts_for(visit.bench.folder, new),
    )


def export_state(visit: Visit) -> Response:
    chosen, job = _export(visit)
    if chosen.job == "bill" and not job.texts:
        return _state(visit, Findings(done=True, error="no text"), "", findings="")
    found = visit.bench.runs.findings(job)
    shown = visit.render("exported.html", found=found, export=chosen, Mark=Mark)
    return _state(visit, found, _key(job, found), findings=shown)


def export_file(visit: Visit) -> Response:
    chosen, job = _export(visit)
    content = visit.bench.runs.findings(job).files.get(visit.query["suffix"])
    if content is None:
        raise refusal(
            say("The draft has changed since this was made.", "作成後に改正案が変更されています。"),
            say("Export it again.", "もう一度出力してください。"),
        )
    if visit.query["show"] and visit.query["suffix"] == ".html":
        return document(content)
    return download(f"{Path(visit.draft.name).stem}_{chosen.title}{visit.query['suffix']}", content)


def yaml_file(visit: Visit) -> Response:
    return download(visit.draft.name, visit.draft.text.encode())


def _cell(text: str) -> str | int:
    return int(text.replace(",", "")) if re.fullmatch(r"-?\d{1,3}(,\d{3}){0,4}", text) else text


def table_file(visit: Visit) -> Response:
    """A table of a page as a workbook. The fields are its rows, numbered from 0."""
    rows: list[list[str]] = []
    while cells := visit.form.all(str(len(rows))):
        rows.append(cells)
    if not rows:
        raise malformed()
    with TemporaryDirectory(prefix="statute-") as folder:
        path = Path(folder, "table.xlsx")
        write_table(path, rows[0], [[_cell(each) for each in row] for row in rows[1:]])
        return download(path.name, path.read_bytes())


def _rivals(visit: Visit) -> list[Snapshot]:
    drafts = [visit.bench.folder.snapshot(name) for name in dict.fromkeys(visit.query.all("draft"))]
    if not 2 <= len(drafts) <= MOST_RIVALS:
        raise refusal(
            say(
                f"Choose 2 to {MOST_RIVALS} drafts to compare.",
                f"比べる改正案を2件から{MOST_RIVALS}件まで選んでください。",
            )
        )
    bases = {e.files[1:] or top_value(e.text, e.name, "base").lower() for e in drafts}
    if len(bases) > 1:
        raise refusal(
            say("These drafts amend different laws.", "改正前の法が異なる案は比べられません。"),
            say(
                "Give them one base in their settings.",
                "各案の「設定」で改正前の法をそろえてください。",
            ),
        )
    return drafts


def comparison(visit: Visit) -> Response:
    visit.bench.runs.forget_crashes()
    drafts = {each.name: top_value(each.text, each.name, "title") for each in _rivals(visit)}
    return visit.page("compare.html", drafts=drafts)


def comparison_state(visit: Visit) -> Response:
    job = _job(visit, "rivals", *_rivals(visit))
    found = visit.bench.runs.findings(job)
    shown = visit.render("findings.html", found=found, Mark=Mark)
    return _state(visit, found, _key(job, found), findings=shown)
