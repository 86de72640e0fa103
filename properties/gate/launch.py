"""A script that runs one revision's own code: `python launch.py TASK REQUEST ANSWER`.

It belongs to the gate's release and runs on the revision's `statute`, so it may use only what
every release has. TASK is `export` or `evaluate`.
"""

import json
import os
import runpy
import site
import sys
from pathlib import Path
from typing import Any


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
            raise RuntimeError(
                f"it reads {name.as_posix()} from the working tree, not its revision"
            )

    sys.path[:] = [str(here / name) if (name := inside(each)) else each for each in sys.path]
    sys.addaudithook(refuse)


def evaluate(request: dict[str, Any]) -> list[list[Any]]:
    from statute.evaluate import to_json
    from statute.evaluate.program import Program
    from statute.ledger import read_ledgers
    from statute.logic.graph import load

    program = Program(load(request["graph"]))
    return [[*map(to_json, program(life))] for life in read_ledgers(Path(request["ledgers"]))]


def main(task: str, asked: str, answer: str) -> None:
    request = json.loads(Path(asked).read_bytes())
    if request["working_tree"]:
        keep_out_of(Path(request["working_tree"]), [*map(Path, request["installed"])])
    if task == "evaluate":
        Path(answer).write_text(json.dumps(evaluate(request)), encoding="ascii")
    else:
        sys.argv[1:] = asked, answer
        runpy.run_module("statute.drafts.export", run_name="__main__")


if __name__ == "__main__":
    main(*sys.argv[1:])
