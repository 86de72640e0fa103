"""One request, and the means to answer it."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any
from urllib.parse import quote, urlencode

from jinja2 import Environment
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from statute.language import current_language, say
from statute.ledger import Ledger
from statute.versions import Version
from statute_cli.report.page import templates
from statute_web.bench import Bench, loaded
from statute_web.edits.edit import versions_of
from statute_web.fields import Fields
from statute_web.folder import Snapshot

# An exported page is whole in itself: it has its styles within it, and runs and fetches nothing.
DOCUMENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"


@cache
def _environment() -> Environment:
    return templates("statute_web")


def download(name: str, content: bytes) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    headers = {"Content-Disposition": disposition}
    return Response(content, headers=headers, media_type="application/octet-stream")


def document(content: bytes) -> Response:
    return HTMLResponse(content, headers={"Content-Security-Policy": DOCUMENT_POLICY})


@dataclass
class Visit:
    bench: Bench
    request: Request
    body: bytes

    @cached_property
    def query(self) -> Fields:
        given = self.request.query_params
        return Fields({name: given.getlist(name) for name in given})

    @cached_property
    def form(self) -> Fields:
        return Fields.from_json(self.body)

    @cached_property
    def draft(self) -> Snapshot:
        """The one that the address names, as it is saved now."""
        return self.bench.folder.snapshot(self.request.path_params["draft"])

    @property
    def versions(self) -> tuple[Version, Version]:
        return versions_of(loaded(self.draft))

    @property
    def root(self) -> str:
        return f"/{self.request.path_params['token']}"

    def url(self, page: str = "", **query: Any) -> str:
        """Of a page that is not about one draft."""
        asked = urlencode({key: value for key, value in query.items() if value}, doseq=True)
        return f"{self.root}/{current_language()}/{page}" + (f"?{asked}" if asked else "")

    def draft_url(self, page: str = "", draft: str = "", **query: Any) -> str:
        name = quote(draft or self.request.path_params["draft"], safe="")
        return self.url(f"draft/{name}/{page}", **query)

    def life_url(self, name: str, life: Ledger) -> str:
        return self.draft_url("life", key=self.bench.remember(name, life))

    @property
    def in_the_other_language(self) -> str:
        *_, page = self.request.scope["path"].split("/", 3)
        return f"{self.root}/{say('ja', 'en')}/{quote(page)}?{self.request.query_params}"

    def render(self, template: str, **values: Any) -> str:
        return (
            _environment()
            .get_template(template)
            .render(
                visit=self, url=self.url, link=self.draft_url, language=current_language(), **values
            )
        )

    def page(self, template: str, status: int = 200, **values: Any) -> Response:
        return HTMLResponse(self.render(template, **values), status)
