"""Starting and stopping the workbench's server."""

import secrets
import socket
import sys
import webbrowser
from pathlib import Path
from threading import Thread

import uvicorn

from statute.errors import ArgumentError
from statute.language import Language, say, speaking
from statute_cli.terminal import plain
from statute_web.app import build_app
from statute_web.bench import Bench
from statute_web.folder import Folder
from statute_web.guard import LOOPBACK

SECONDS_TO_STOP, TOKEN_BYTES = 2, 24


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise ArgumentError(
            f"port {port}",
            say(f"cannot be used ({error.strerror}).", f"使用できません（{error.strerror}）。"),
            say(
                "Choose another, or 0 for a free one.", "別の番号か、0（自動）を指定してください。"
            ),
        ) from None


def run_server(path: Path, port: int, language: Language, open_browser: bool) -> None:
    """Prints the address, and serves until the process is interrupted."""
    bench, token = Bench(Folder(path)), secrets.token_urlsafe(TOKEN_BYTES)
    with _listen(port) as listener, bench.runs:
        port = listener.getsockname()[1]
        address = f"http://{LOOPBACK}:{port}/?token="
        print(address + token, flush=True)
        with speaking(language):
            note = say(
                f"Drafts are saved in {bench.folder.root}. Keep this window open; Ctrl-C stops it.",
                f"改正案の保存先は {bench.folder.root} です。"
                "作業中はこのウィンドウを閉じないでください。Ctrl-C で終了します。",
            )
        print(plain(note), file=sys.stderr, flush=True)
        ticket = secrets.token_urlsafe(TOKEN_BYTES) if open_browser else ""
        if ticket:
            Thread(target=webbrowser.open, args=(address + ticket,), daemon=True).start()
        config = uvicorn.Config(
            build_app(bench, token, port, language, ticket),
            log_level="error",
            access_log=False,
            server_header=False,
            proxy_headers=False,
            lifespan="off",
            ws="none",
            timeout_graceful_shutdown=SECONDS_TO_STOP,
        )
        uvicorn.Server(config).run([listener])
