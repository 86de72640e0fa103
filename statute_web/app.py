"""The workbench's addresses, and how a handler's errors reach the user."""

import os
import traceback
from collections.abc import Awaitable, Callable
from importlib.resources import files

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from properties.checking.workers import seldom_collecting
from statute.errors import InputError, plain
from statute.language import Language, say, speaking
from statute_web.bench import Bench
from statute_web.fields import refusal
from statute_web.folder import Conflict
from statute_web.guard import Guard
from statute_web.pages import editor, home, own_people, results, saving
from statute_web.visit import Visit

MOST_FORM_BYTES, MOST_UPLOAD_BYTES = 1 << 20, 32 << 20
Handler = Callable[[Visit], Response]

PAGES: dict[str, Handler] = {
    "": home.home,
    "compare": results.comparison,
    "compare/state": results.comparison_state,
    "draft/{draft}/": editor.contents,
    "draft/{draft}/article": editor.article,
    "draft/{draft}/figure": editor.figure,
    "draft/{draft}/rules": editor.rules,
    "draft/{draft}/rule": editor.rule,
    "draft/{draft}/words": editor.words,
    "draft/{draft}/intents": editor.intents,
    "draft/{draft}/settings": editor.settings,
    "draft/{draft}/source": editor.source,
    "draft/{draft}/people": own_people.people,
    "draft/{draft}/life": results.life,
    "draft/{draft}/state": results.state,
    "draft/{draft}/export": results.export,
    "draft/{draft}/export/state": results.export_state,
    "draft/{draft}/export/file": results.export_file,
    "draft/{draft}/yaml": results.yaml_file,
}
FORMS: dict[str, Handler] = {
    "new": home.new_draft,
    "discard": home.discard,
    "restore": home.restore,
    "table": results.table_file,
    "people/add": own_people.add,
    "people/change": own_people.change,
    "draft/{draft}/edit": saving.edit,
}
UPLOADS: dict[str, Handler] = {
    "upload/draft": home.upload_draft,
    "upload/text": home.upload_text,
    "upload/people": own_people.upload,
}


async def _body(request: Request, most: int) -> bytes:
    too_large = refusal(
        say(
            f"This is larger than {most >> 20} MiB.", f"大きさが {most >> 20} MiB を超えています。"
        ),
        say("Check that it is the right file.", "ファイルが正しいか確かめてください。"),
    )
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise too_large
    return bytes(body)


def _refused(visit: Visit, message: str, status: int) -> Response:
    """As JSON for the page's script, and as a page for the browser itself."""
    request = visit.request
    if request.method == "POST" or request.scope["path"].endswith("/state"):
        return JSONResponse({"error": plain(message)}, status)
    return visit.page("error.html", status, message=message)


def _served(handler: Handler, visit: Visit) -> Response:
    try:
        with visit.bench.lock, seldom_collecting():
            return handler(visit)
    except InputError as error:
        status = 404 if visit.request.method == "GET" else 422
        return _refused(visit, saving.worded(error), 409 if isinstance(error, Conflict) else status)
    except OSError as error:
        message = say(
            f"A file could not be used ({error.strerror}). Close it in other programs, and check "
            "that the folder can be written to.",
            f"ファイルを操作できません（{error.strerror}）。他のプログラムでは閉じ、"
            "フォルダに書き込めるか確かめてください。",
        )
        return _refused(visit, message, 503)
    except Exception as failure:
        if os.environ.get("STATUTE_DEBUG"):
            traceback.print_exc()
        cause = f"{type(failure).__name__}: {failure}"
        message = say(f"The workbench itself failed ({cause}).", f"内部エラーです（{cause}）。")
        return _refused(visit, message, 500)


def _endpoint(
    bench: Bench, handler: Handler, language: Language, most: int
) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        with speaking(language):
            try:
                body = await _body(request, most)
            except InputError as error:
                return _refused(Visit(bench, request, b""), saving.worded(error), 413)
            except ClientDisconnect:
                return Response(status_code=400)
            return await run_in_threadpool(_served, handler, Visit(bench, request, body))

    return endpoint


def build_app(bench: Bench, token: str, port: int, language: Language, ticket: str = "") -> ASGIApp:
    """Every page is under the token, once in each language."""
    report_styles = (files("statute_cli.report") / "templates" / "report.css").read_bytes()
    routes: list[Route | Mount] = [
        Route("/{token}/report.css", Response(report_styles, media_type="text/css")),
        Mount("/{token}/static", StaticFiles(packages=[("statute_web", "static")])),
    ]
    languages: tuple[Language, ...] = ("ja", "en")
    for method, most, handlers in (
        ("GET", MOST_FORM_BYTES, PAGES),
        ("POST", MOST_FORM_BYTES, FORMS),
        ("POST", MOST_UPLOAD_BYTES, UPLOADS),
    ):
        routes += [
            Route(
                f"/{{token}}/{each}/{path}", _endpoint(bench, handler, each, most), methods=[method]
            )
            for path, handler in handlers.items()
            for each in languages
        ]
    return Guard(Starlette(routes=routes), token, port, language, ticket)
