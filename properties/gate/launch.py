"""A script that runs one revision's own code: `python launch.py TASK REQUEST ANSWER`.

It belongs to the gate's release and runs on the revision's `statute`, so it may use only what
every release has. TASK is `export` or `evaluate`. The path of each Python file that it runs is
appended to the request's `log`, as a line of JSON.
"""

import json
import os
import runpy
import site
import sys
from pathlib import Path
from typing import Any, TextIO


def keep_out_of(working_tree: Path, installed: list[Path]) -> None:
    """Sends imports to the revision's copy of a folder, and refuses any other way back."""
    here = Path.cwd().resolve()
    libraries = [sys.prefix, sys.base_prefix, site.getusersitepackages()]
    allowed = [here, *installed, *(Path(each).resolve() for each in libraries)]
    allowed = [each for each in allowed if not working_tree.is_relative_to(each)]

    def inside(name: str | bytes | os.PathLike[str]) -> Path | None:
        path = Path(os.path.realpath(os.fsdecode(name)))
        if path.is_relative_to(working_tree) and not any(map(path.is_relative_to, allowed)):
            return path.relative_to(working_tree)
        return None

    def refuse(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int) and (name := inside(arguments[0])):
            # Not an OSError, which a draft might catch and go on with other figures.
            raise InputError(
                os.fsdecode(arguments[0]),
                say(
                    f"the draft reads {name.as_posix()} from the working tree, not its revision.",
                    f"改正案が、そのリビジョンではなく作業ツリーの {name.as_posix()} を読んでいます。",
                ),
                say(
                    "Name the file by a path relative to the draft.",
                    "改正案からの相対パスで指定してください。",
                ),
            )

    sys.path[:] = [str(here / name) if (name := inside(each)) else each for each in sys.path]
    # Only now does `statute` mean the revision's own.
    from statute.errors import InputError
    from statute.language import say

    sys.addaudithook(refuse)


def log_python_files(log: TextIO) -> None:
    """Both an import and a draft run through `exec`. Each line is written before its file runs."""
    here = os.getcwd()

    def record(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "exec" and (name := getattr(arguments[0], "co_filename", "")):
            print(json.dumps(os.path.join(here, name)), file=log, flush=True)

    sys.addaudithook(record)


def evaluate(request: dict[str, Any]) -> list[list[Any]]:
    from statute.evaluate import to_json
    from statute.evaluate.program import Program
    from statute.ledger import read_ledgers
    from statute.logic.graph import load

    program = Program(load(request["graph"]))
    return [[*map(to_json, program(life))] for life in read_ledgers(Path(request["ledgers"]))]


def main(task: str, asked: str, answer: str) -> None:
    request = json.loads(Path(asked).read_bytes())
    # It stays open for as long as the process can run anything.
    log_python_files(open(request["log"], "a", encoding="ascii"))  # noqa: SIM115
    if request["working_tree"]:
        keep_out_of(Path(request["working_tree"]), [*map(Path, request["installed"])])
    if task == "evaluate":
        Path(answer).write_text(json.dumps(evaluate(request)), encoding="ascii")
    else:
        sys.argv[1:] = asked, answer
        runpy.run_module("statute.drafts.export", run_name="__main__")


if __name__ == "__main__":
    main(*sys.argv[1:])
