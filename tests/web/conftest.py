"""A workbench to test: in this process with no analyses, or as its command with a browser."""

import shutil
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from threading import Thread

import pytest
import uvicorn
from starlette.testclient import TestClient

from statute_web.app import build_app
from statute_web.bench import Bench
from statute_web.folder import Folder

TOKEN, PORT = "a-token", 8123
PLAIN = "base: current\ntitle: 試案\neffective: 2028-04-01\n"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


class Workbench:
    """Requests as the pages make them, about the draft a.yaml."""

    def __init__(self, root):
        self.root, self.file = root, root / "a.yaml"
        self.restart()
        self.write(PLAIN)

    def restart(self):
        self.bench = Bench(Folder(self.root))
        app = build_app(self.bench, TOKEN, PORT, "ja")
        self.client = TestClient(app, base_url=f"http://127.0.0.1:{PORT}")

    def write(self, text):
        self.file.write_text(text, encoding="utf-8")

    @property
    def text(self):
        return self.file.read_text(encoding="utf-8")

    @property
    def draft(self):
        return self.bench.folder.snapshot("a.yaml")

    def get(self, page, language="ja", **query):
        return self.client.get(f"/{TOKEN}/{language}/{page}", params=query)

    def page(self, page="", language="ja", **query):
        response = self.get(f"draft/a.yaml/{page}", language, **query)
        assert response.status_code == 200, response.text
        return response.text

    def post(self, page, **fields):
        lists = {key: each if isinstance(each, list) else [each] for key, each in fields.items()}
        return self.client.post(f"/{TOKEN}/ja/{page}", json=lists)

    def upload(self, kind, name, data, **query):
        address = f"/{TOKEN}/ja/upload/{kind}"
        return self.client.post(address, params={"file": name, **query}, content=data)

    def attempt(self, edit, **fields):
        fields.setdefault("revision", self.draft.revision)
        return self.post("draft/a.yaml/edit", edit=edit, **fields)

    def edit(self, edit, **fields):
        response = self.attempt(edit, **fields)
        assert response.status_code == 200, response.text

    def refusal(self, edit, **fields):
        """The message for an edit that must be refused and must leave the file alone."""
        before = self.file.read_bytes()
        response = self.attempt(edit, **fields)
        assert response.status_code == 422, response.text
        assert self.file.read_bytes() == before
        return response.json()["error"]


@pytest.fixture
def workbench(tmp_path):
    return Workbench(tmp_path / "drafts")


@contextmanager
def command(folder, *options):
    """The process of `statute serve`, and the address that it printed."""
    words = [sys.executable, "-m", "statute_cli", "serve", str(folder), "--no-browser", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    # A test run in the background would pass on that Ctrl-C is ignored.
    hear = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(words, preexec_fn=hear, **pipes) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            process.terminate()


@contextmanager
def without_analyses(folder):
    """The address of a workbench in a thread, which works out the typical lives and no more."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        app = build_app(Bench(Folder(folder)), TOKEN, port, "ja")
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, lifespan="off", ws="none"))
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://127.0.0.1:{port}/?token={TOKEN}"
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def browsing(address):
    """A page of Chromium, 1,280 pixels wide. A script's error or a refused request fails the test."""
    if not CHROMIUM:
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import expect, sync_playwright

    faults, origin = [], address.partition("/?")[0]
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        context = browser.new_context(viewport={"width": 1280, "height": 760})
        context.set_default_timeout(60_000)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
        context.on("request", lambda r: origin in r.url or faults.append(r.url))
        page = context.new_page()
        page.goto(address)
        yield page
        browser.close()
    assert not faults


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "drafts").mkdir()
    return tmp_path / "drafts"


@pytest.fixture
def page(folder):
    """The home page of a workbench with no analyses."""
    with without_analyses(folder) as address, browsing(address) as opened:
        yield opened


@pytest.fixture
def full_page(folder):
    """The home page of `statute serve`."""
    with command(folder) as (_, address), browsing(address) as opened:
        yield opened
