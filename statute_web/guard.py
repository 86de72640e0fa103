"""What every request must pass, and the headers of every response."""

from secrets import compare_digest

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from statute.language import Language

LOOPBACK = "127.0.0.1"
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
REFUSAL = (
    "このアドレスでは開けません。起動したウィンドウに表示されているアドレスを開いてください。\n"
    "This address is not valid. Open the one that the workbench printed when it started.\n"
)


def _is(given: str, secret: str) -> bool:
    return compare_digest(given.encode(errors="replace"), secret.encode())


class Guard:
    """Admits only requests for this host, from its own pages, whose path starts with the token.

    The token is not in a cookie, which a browser would also send to every other local server.
    A `ticket` opens the home page once. It is for a browser's command line, which others can read.
    """

    def __init__(
        self, app: ASGIApp, token: str, port: int, language: Language, ticket: str
    ) -> None:
        self._app, self._token, self._ticket, self._language = app, token, ticket, language
        self._hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}

    def _opens(self, given: str) -> bool:
        if self._ticket and _is(given, self._ticket):
            self._ticket = ""
            return True
        return _is(given, self._token)

    def _instead(self, request: Request) -> Response | None:
        """The response to a request that is not to reach the pages."""
        host, origin = request.headers.get("host"), request.headers.get("origin")
        if host in self._hosts and origin in (None, f"http://{host}"):
            path = request.scope["path"]
            if _is(path.removeprefix("/").partition("/")[0], self._token):
                return None
            if path == "/" and self._opens(request.query_params.get("token", "")):
                return RedirectResponse(f"/{self._token}/{self._language}/", 303)
        return PlainTextResponse(REFUSAL, 403)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await (self._instead(Request(scope)) or self._app)(scope, receive, with_headers)
