"""The page of the user's own people."""

from starlette.responses import JSONResponse, Response

from statute.evaluate.warnings import warnings_for
from statute.language import say
from statute_web.pages.editor import editor_page
from statute_web.people import STANDINGS, Person, from_file, from_form
from statute_web.visit import Visit


def people(visit: Visit) -> Response:
    old, _ = visit.versions
    known = visit.bench.people
    notes = {n: [*e.notes, *warnings_for(old, e.ledger)] for n, e in known.by_name.items()}
    return editor_page(visit, "people.html", people=known, notes=notes, standings=STANDINGS)


def _added(visit: Visit, added: list[Person]) -> Response:
    visit.bench.people.add(added)
    names = say(", ", "、").join(each.ledger.id for each in added)
    return JSONResponse({"notice": say(f"Added {names}.", f"{names}を加えました。")})


def add(visit: Visit) -> Response:
    return _added(visit, [Person(from_form(visit.form))])


def upload(visit: Visit) -> Response:
    return _added(visit, from_file(visit.query["file"], visit.body, visit.query))


def change(visit: Visit) -> Response:
    known = visit.bench.people
    act = visit.form.choice("act", {"save": known.save, "remove": known.remove})
    act(visit.form.choice("name", known.by_name))
    return JSONResponse({})
