"""Saving an edit: only over the text that its page showed, and only if the draft can then be read."""

from pathlib import Path

from starlette.responses import JSONResponse, Response

from statute.drafts.source import source_of
from statute.errors import InputError
from statute.language import say
from statute_web.bench import loaded
from statute_web.edits.draft import EDITS
from statute_web.edits.edit import Edit
from statute_web.fields import refusal
from statute_web.folder import Conflict
from statute_web.visit import Visit
from statute_web.yaml_text import rewritten


def worded(error: InputError) -> str:
    place = f"{error.place}: " if error.place else ""
    return f"{place}{error.cause}{say(' ', '')}{error.remedy}".strip()


def _check(visit: Visit, text: str) -> str:
    """The text as it would be read from its file. Raises `InputError` if that fails."""
    folder, name = visit.bench.folder, visit.draft.name
    text = source_of(text.encode(), Path(name))
    loaded(folder.snapshot(name, text))
    return text


def _edited(visit: Visit) -> str:
    draft, form = visit.draft, visit.form
    if form["edit"] == "source":
        return _check(visit, "".join(form.all("source")))
    tree = draft.tree
    try:
        form.choice("edit", EDITS)(Edit(tree, form, lambda: loaded(draft)))
        return _check(visit, rewritten(draft.text, draft.name, tree))
    except InputError as error:
        # The line is one of a file that the user does not see, and that was not saved.
        raise refusal(error.cause, error.remedy) from None


def edit(visit: Visit) -> Response:
    folder, draft, form = visit.bench.folder, visit.draft, visit.form
    if form["revision"] != draft.revision:
        raise Conflict(draft.name)
    if form["edit"] == "undo":
        text = folder.undo(draft)
    elif form["edit"] == "redo":
        text = folder.redo(draft)
    else:
        text = _edited(visit)
        folder.save(draft, text, continued=bool(form["continued"]))
    # Not read back, since an editor may have written the file since.
    saved = folder.snapshot(draft.name, text)
    visit.bench.runs.supersede(saved)
    return JSONResponse({"revision": saved.revision})
