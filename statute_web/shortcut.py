"""A file on the desktop that starts the workbench by double-click."""

import shlex
import sys
from pathlib import Path

from platformdirs import user_desktop_path

from statute.files import write_atomically
from statute.language import Language, Phrase

NAME = Phrase("Pension amendments", "国民年金法の改正案")


def script(command: list[str], platform: str) -> tuple[str, str]:
    """The suffix and the text of a script that runs the command on that platform."""
    if platform == "win32":
        # Within quotes cmd.exe expands only %, and a Windows path cannot hold a quote.
        line = " ".join('"' + word.replace("%", "%%") + '"' for word in command)
        return ".cmd", f"@echo off\r\nchcp 65001 >nul\r\n{line}\r\nif errorlevel 1 pause\r\n"
    return ".command" if platform == "darwin" else ".sh", f"#!/bin/sh\nexec {shlex.join(command)}\n"


def write_shortcut(folder: Path, language: Language) -> Path:
    """Writes it for this Python and that folder, and gives its path."""
    serve = [sys.executable, "-P", "-m", "statute_cli", "serve"]
    suffix, text = script([*serve, str(folder.resolve()), "--lang", language], sys.platform)
    path = user_desktop_path() / f"{getattr(NAME, language)}{suffix}"
    write_atomically(path, text)
    path.chmod(0o700)
    return path
