"""The `statute` command: finds its subcommands and turns errors into exit codes."""

import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer
from platformdirs import user_cache_path

from statute.errors import ArgumentError, CheckerError, StatuteError
from statute.language import Language, locale_language, say, set_language
from statute_cli import commands
from statute_cli.exit_codes import BAD_INPUT, INTERRUPTED, PIPE_CLOSED, UNDECIDED
from statute_cli.options import Lang
from statute_cli.options.flags import flag_message
from statute_cli.options.paths import guard_commands
from statute_cli.streams import OutputLost, guard_streams, is_out_of_space
from statute_cli.terminal import error, start_command


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"nenkin-statute {version('nenkin-statute')}")
        raise typer.Exit


def build_app() -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    @app.callback()
    def root(
        lang: Lang = None,
        version: Annotated[
            bool, typer.Option("--version", callback=_print_version, help="Show the release.")
        ] = False,
    ) -> None:
        """Whom does an amendment to the National Pension Act (国民年金法) change?"""

    for module in iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(app)
    guard_commands(app)
    return app


def _cannot_write(place: str, why: str | None) -> None:
    error(
        say(
            f"{place}: cannot be written ({why}), so there is no verdict. Free some space, or "
            "write somewhere else.",
            f"{place}: 書き込めないため（{why}）、判定はありません。"
            "空き容量を増やすか、書き込み先を変えてください。",
        )
    )


def _take_language(arguments: list[str]) -> tuple[Language | None, list[str]]:
    """The language asked for, and the other arguments. Help and usage errors need it before any parsing.

    A `--lang` that names no language is left for the parser to refuse.
    """
    language: Language | None = None
    rest: list[str] = []
    for index, word in enumerate(arguments):
        if word == "--":
            return language, rest + arguments[index:]
        if word in ("--lang=en", "--lang=ja"):
            language = "ja" if word == "--lang=ja" else "en"
        elif word in ("en", "ja") and rest[-1:] == ["--lang"]:
            language = "ja" if word == "ja" else "en"
            rest.pop()
        else:
            rest.append(word)
    return language, rest


def run(arguments: list[str]) -> int:
    """Run one command line and return its exit code."""
    asked, arguments = _take_language(arguments)
    start_command(asked)
    language = asked or locale_language()
    set_language(language)
    try:
        if language == "ja":
            from statute_cli.japanese.app import run_in_japanese

            return run_in_japanese(build_app(), arguments, "statute")
        build_app()(arguments, prog_name="statute")
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except KeyboardInterrupt:
        return INTERRUPTED
    except ArgumentError as problem:
        error(flag_message(problem))
        return BAD_INPUT
    except StatuteError as problem:
        error(str(problem))
        return UNDECIDED if isinstance(problem, CheckerError) else BAD_INPUT
    except Exception as failure:
        if is_out_of_space(failure):
            place = getattr(failure, "filename", None) or say("a temporary file", "一時ファイル")
            _cannot_write(place, getattr(failure, "strerror", ""))
            return BAD_INPUT
        # A checker that crashed must never look like a pass, or like a refutation.
        if os.environ.get("STATUTE_DEBUG"):
            import traceback

            traceback.print_exc()
        cause = f"{type(failure).__name__}: {failure}"
        error(
            say(
                f"the checker itself failed ({cause}). Set STATUTE_DEBUG=1 for details.",
                f"内部エラーです（{cause}）。詳細は STATUTE_DEBUG=1 で表示されます。",
            )
        )
        return UNDECIDED
    return 0


class _Terminated(BaseException):
    """Unwinds the command as Ctrl-C does, so that its scratch files and processes are removed."""

    def __init__(self, signal_number: int) -> None:
        self.exit_code = 128 + signal_number


def _terminate(signal_number: int, _frame: object) -> None:
    # `timeout` sends its signal twice, and the second must not cut the cleaning short.
    if not isinstance(sys.exception(), _Terminated):
        raise _Terminated(signal_number)


def _unwind_on_termination() -> None:
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        # Under `nohup`, SIGHUP stays ignored.
        if number and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, _terminate)


def main() -> None:
    guard_streams()
    # Hypothesis would write to the current folder. Worker processes inherit the variable.
    os.environ.setdefault(
        "HYPOTHESIS_STORAGE_DIRECTORY", str(user_cache_path("nenkin-statute") / "hypothesis")
    )
    try:
        _unwind_on_termination()
        code = run(sys.argv[1:])
        sys.stdout.flush()
        sys.stderr.flush()
    except _Terminated as stop:
        code = stop.exit_code
    except OutputLost as lost:
        code = PIPE_CLOSED if lost.closed else BAD_INPUT
        with suppress(OutputLost):
            if not lost.closed:
                _cannot_write(say("standard output", "標準出力"), lost.why)
        with suppress(OutputLost):
            sys.stdout.flush()
    finally:
        if workers := sys.modules.get("properties.checking.workers"):
            workers.stop_workers(idle_too=True)
    sys.exit(code)
