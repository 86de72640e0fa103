"""A Python draft: a file with one subclass of a version."""

import ast
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import fields
from datetime import date, datetime
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from traceback import walk_tb
from types import ModuleType

from statute.drafts.assumed import read_paid_for_by, read_take_up
from statute.drafts.intent import Intent
from statute.drafts.origin import NewWords, Origin, origin_of
from statute.drafts.slips import NEARLY, close_to
from statute.drafts.source import at, read_source
from statute.errors import InputError, StatuteError, nearest
from statute.language import Phrase, say
from statute.logic import Figure, Unit
from statute.logic.calendar import FIRST_DATE
from statute.logic.rules import Provision
from statute.versions import VERSIONS, Version

_SETTINGS = (
    "name",
    "title",
    "effective",
    "as_of",
    "intent",
    "adds",
    "text",
    "take_up",
    "paid_for_by",
)


class _Lines:
    """Where the class and its members are written, and which names its other members read."""

    def __init__(self, path: Path, tree: ast.Module) -> None:
        self._path = path
        self._lines: dict[str, int] = {}
        classes = [node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
        for node in (*classes, *(member for each in classes for member in each.body)):
            if isinstance(node, ast.ClassDef | ast.FunctionDef):
                self._lines[node.name] = node.lineno
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                self._lines[ast.unparse(target)] = node.lineno
        functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
        self.read = {
            node.attr
            for function in functions
            for node in ast.walk(function)
            if isinstance(node, ast.Attribute) and node.attr != function.name
        }
        for each in ast.walk(tree):
            if isinstance(each, ast.keyword) and each.arg in {f.name for f in fields(Intent)}:
                self._lines[f"intent.{each.arg}"] = each.lineno

    def of(self, *names: str) -> str:
        return at(self._path, next((self._lines[n] for n in names if n in self._lines), 1))

    def place(self, key: str, name: str = "", *_: str) -> str:
        """Of a part of the intent, or with the key "provision", of a provision."""
        return self.of(name) if key == "provision" else self.of(f"intent.{key}", "intent")


@contextmanager
def _guard(path: Path, otherwise: str) -> Iterator[None]:
    try:
        # Standard output may be a command's JSON.
        with redirect_stdout(sys.stderr):
            yield
    except (Exception, SystemExit) as error:
        frames = walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == str(path)]
        if isinstance(error, SyntaxError) and error.filename == str(path):
            lines.append(error.lineno or 1)
        if isinstance(error, InputError) and not lines:
            raise
        place = at(path, lines[-1]) if lines else otherwise
        if isinstance(error, InputError):
            raise InputError(place, f"{error.place}: {error.cause}", error.remedy) from None
        raise InputError(place, *_explained(error)) from None


def _explained(error: BaseException) -> tuple[str, str]:
    remedy = say("Correct that line of the draft.", "改正案のその行を直してください。")
    if isinstance(error.__cause__, StatuteError):
        error = error.__cause__
    if isinstance(error, StatuteError):
        return str(error), remedy
    if isinstance(error, AttributeError) and error.name:
        owner = error.obj.__self__ if isinstance(error.obj, super) else error.obj  # type: ignore[attr-defined]
        remedy = nearest(error.name, (name for name in dir(owner) if name[0] != "_"), remedy)
    elif isinstance(error, ImportError) and error.name in sys.modules and "'" in error.msg:
        remedy = nearest(error.msg.split("'")[1], dir(sys.modules[error.name]), remedy)
    elif isinstance(error, TypeError) and str(error).startswith("Intent."):
        remedy = nearest(str(error).rstrip("'").split("'")[-1], (f.name for f in fields(Intent)))
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{type(error).__name__}: {message.rstrip('.')}.", remedy


def read_python_draft(path: Path) -> type[Version]:
    text = read_source(path)
    module = ModuleType(f"statute_draft_{abs(hash(path.resolve()))}")
    module.__file__ = str(path)
    # Dataclasses look their module up while it runs.
    sys.modules[module.__name__] = module
    with _guard(path, at(path, 1)):
        tree = ast.parse(text, str(path))
        exec(compile(tree, str(path), "exec", dont_inherit=True), vars(module))
    lines = _Lines(path, tree)
    classes = [each for each in vars(module).values() if isinstance(each, type)]
    own = [each for each in dict.fromkeys(classes) if each.__module__ == module.__name__]
    drafts = [each for each in own if issubclass(each, Version)]
    bases = [
        each
        for draft in drafts
        for each in draft.__bases__
        if each in VERSIONS.values() or origin_of(each)
    ]
    if len(drafts) != 1 or len(bases) != 1:
        raise InputError(
            lines.of(*(each.__name__ for each in reversed(drafts))),
            say(
                "a Python draft needs exactly one class that amends one version.",
                "Python の改正案には、一つの版を改正するクラスがちょうど一つ必要です。",
            ),
            say(
                'Write `class Draft(Current):`, or `class Draft(amending("other.py")):`.',
                '`class Draft(Current):` か `class Draft(amending("other.py")):` と書きます。',
            ),
        )
    draft, base = drafts[0], bases[0]
    guard = partial(_guard, path, lines.of(draft.__name__))
    with guard():
        _check_members(draft, base, lines)
        members = vars(draft)
        draft.title = members.get("title") or (draft.__doc__ or path.stem).strip().split("\n")[0]
        draft.effective = members.get("effective") or _first_change(draft, base)
    if members.get("take_up") is not None:
        draft.take_up = read_take_up(draft.take_up, lines.of(draft.__name__))
    if "paid_for_by" in members:
        draft.paid_for_by = read_paid_for_by(draft.paid_for_by, lines.of(draft.__name__))
    draft.name, draft.as_of = path.stem, None
    where = lines.of("text", draft.__name__)
    words = tuple(NewWords(key, each, where) for key, each in members.get("text", {}).items())
    origin = Origin(path, base, members.get("intent", Intent()), lines.place, guard, words)
    draft._origin = origin  # type: ignore[attr-defined]
    return draft


def _first_change(draft: type[Version], base: type[Version]) -> date | None:
    days = []
    for name, member in vars(draft).items():
        if isinstance(member, Provision) and member.effective:
            days.append(member.effective)
        elif isinstance(member, Figure) and name in base.figures():
            days += [step.start for step in set(member.steps) - set(base.figures()[name].steps)]
    return min((day for day in days if day > FIRST_DATE), default=None)


def _check_members(draft: type[Version], base: type[Version], lines: _Lines) -> None:
    """Python would take each of these slips in silence, and the draft would change nothing."""
    members = {name: value for name, value in vars(draft).items() if not name.startswith("__")}
    inherited = [name for name in dir(base) if not name.startswith("__")]
    law = {*base.provisions(), *base.figures()}
    for name, value in members.items():
        if remedy := _misuse(name, value, base):
            cause = say(
                f"{name} cannot be defined this way.", f"{name}はこの形では定義できません。"
            )
            raise InputError(lines.of(name, draft.__name__), cause, remedy)
        if name in (*inherited, *_SETTINGS, *members.get("adds", ())):
            continue
        # A name that the draft itself reads is meant, unless it is another figure's under a new name.
        if name in lines.read and not (isinstance(value, Figure) and value.name != name):
            continue
        close = get_close_matches(name, [*inherited, *_SETTINGS], 1, NEARLY)
        if isinstance(value, Intent):
            close = ["intent"]
        elif isinstance(value, Figure) and value.name != name:
            close = [value.name]
        elif isinstance(value, Provision | Figure):
            similar = close_to(name, (each for each in inherited if each in law))
            close = [similar] if similar else close
        if close:
            raise InputError(
                lines.of(name, draft.__name__),
                say(
                    f"{name} amends nothing in {base.name}.", f"{name}は {base.name} にありません。"
                ),
                say(
                    f'Did you mean {close[0]}? If it is new, add `adds = ["{name}"]` to the class.',
                    f'{close[0]} ではありませんか。新設ならクラスに `adds = ["{name}"]` と書きます。',
                ),
            )


def _is_text(value: object) -> bool:
    if not isinstance(value, dict):
        return False
    return all(isinstance(each, str) and each.strip() for pair in value.items() for each in pair)


def _misuse(name: str, value: object, base: type[Version]) -> str:
    if name in base.figures() and not (isinstance(value, Figure) and value.name == name):
        form = f"{name} = {base.__name__}.{name}.amended(effective, value)"
    elif name in base.provisions() and not isinstance(value, Provision):
        form = f'@provision("{base.provisions()[name].citation}", effective=...)'
    elif name == "effective" and (isinstance(value, datetime) or not Unit.DATE.admits(value)):
        form = "effective = date(2028, 4, 1)"
    elif name == "intent" and not isinstance(value, Intent):
        form = 'intent = Intent(nobody_loses=["老齢基礎年金額"])'
    elif name == "title" and not isinstance(value, str | Phrase):
        form = 'title = "..."'
    elif name == "text" and not _is_text(value):
        form = 'text = {"49条1項": "..."}'
    else:
        return ""
    return say(f"Write `{form}`.", f"`{form}` と書いてください。")
