"""The home page: the user's drafts, the gallery and the law's texts."""

from datetime import date
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from starlette.responses import JSONResponse, Response

from statute.drafts.gallery import gallery
from statute.drafts.loading import YAML_SUFFIXES
from statute.drafts.source import read_source, source_of
from statute.errors import InputError
from statute.files import write_atomically
from statute.language import say
from statute.versions import VERSIONS
from statute_cli.views.names import version_name
from statute_web.bench import loaded
from statute_web.fields import refusal
from statute_web.folder import Folder, top_value
from statute_web.law_texts import add_law_file, law_files
from statute_web.visit import Visit
from statute_web.yaml_text import rewritten, tree_of


class Listed(NamedTuple):
    name: str
    title: str
    effective: str
    base: str


def _listed(name: str, path: Path) -> Listed:
    try:
        text = read_source(path)
    except InputError:
        text = ""
    title, effective, base = (top_value(text, name, key) for key in ("title", "effective", "base"))
    base = version_name(VERSIONS[base]) if base in VERSIONS else base
    return Listed(name, title or name, effective, base)


def drafts_in(folder: Folder) -> list[Listed]:
    return [_listed(name, folder.path(name)) for name in folder.files(YAML_SUFFIXES)]


def _next_april() -> date:
    """The first 1 April that leaves a year to pass the bill."""
    today = date.today()
    return date(today.year + 1 + (today.month >= 4), 4, 1)


def home(visit: Visit) -> Response:
    folder = visit.bench.folder
    return visit.page(
        "home.html",
        drafts=drafts_in(folder),
        discarded=[_listed(name, folder.path(name)) for name in folder.discarded_drafts()],
        in_python=folder.files((".py",)),
        gallery=[_listed(name, path) for name, path in gallery().items()],
        texts=law_files(folder),
        effective=_next_april(),
    )


def _created(visit: Visit, stem: str, text: str) -> Response:
    folder = visit.bench.folder
    name = folder.unused_name(stem, ".yaml")
    write_atomically(folder.path(name), text)
    return JSONResponse({"go": visit.draft_url(draft=name)})


def new_draft(visit: Visit) -> Response:
    """From the gallery, as a copy of another, or empty."""
    form, folder = visit.form, visit.bench.folder
    if form["like"]:
        text = read_source(form.choice("like", gallery()))
        return _created(visit, say(form["like"], top_value(text, form["like"], "title")), text)
    if form["copy"]:
        draft = folder.snapshot(form["copy"])
        title = top_value(draft.text, draft.name, "title") + say(" (copy)", "（写し）")
        text = rewritten(draft.text, draft.name, draft.tree | {"title": title})
        return _created(visit, Path(draft.name).stem, text)
    title = " ".join(form.required("title", say("the title", "題名")).split())
    effective = form.required("effective", say("the date", "施行日"))
    text = rewritten("", title, {"base": "current", "title": title, "effective": effective})
    try:
        loaded(folder.snapshot("new.yaml", source_of(text.encode(), Path())))
    except InputError as error:
        raise refusal(error.cause, error.remedy) from None
    return _created(visit, title, text)


def discard(visit: Visit) -> Response:
    folder = visit.bench.folder
    given = [*folder.files(YAML_SUFFIXES), *(each.name for each in law_files(folder))]
    folder.discard(visit.form.choice("name", {name: name for name in given}))
    moved = say("Moved to the subfolder “deleted”.", "フォルダ内の deleted に移しました。")
    return JSONResponse({"notice": moved})


def restore(visit: Visit) -> Response:
    folder = visit.bench.folder
    folder.restore(visit.form.choice("name", {name: name for name in folder.discarded_drafts()}))
    return JSONResponse({})


def upload_draft(visit: Visit) -> Response:
    given = PureWindowsPath(visit.query["file"])
    if given.suffix.lower() not in YAML_SUFFIXES:
        raise InputError(
            given.name,
            say("is not a YAML draft.", "YAML の改正案ではありません。"),
            say(
                "Choose a .yaml file. The workbench runs no Python draft.",
                ".yaml のファイルを選んでください。Python の改正案は、この画面では実行しません。",
            ),
        )
    text = source_of(visit.body, Path(given.name))
    tree_of(text, given.name)
    return _created(visit, given.stem, text)


def upload_text(visit: Visit) -> Response:
    title = add_law_file(visit.bench.folder, visit.query["file"], visit.body)
    return JSONResponse({"notice": say(f"Read {title}.", f"{title}を読み込みました。")})
