"""From a name or a path to a version whose every provision has been built."""

import posixpath
import sys
from collections.abc import Mapping
from contextvars import ContextVar
from os import PathLike
from pathlib import Path

from statute.drafts.intent import Stated, stated
from statute.drafts.origin import origin_of
from statute.drafts.source import read_source
from statute.errors import InputError, RuleError, nearest
from statute.language import say
from statute.logic import Expr
from statute.logic.rules import Provision
from statute.text import normalise, quoted
from statute.versions import VERSIONS, Version

YAML_SUFFIXES = (".yaml", ".yml")
MAX_CHAIN = 20

# The drafts being read, each the base of the one before.
_reading: ContextVar[tuple[Path, ...]] = ContextVar("reading", default=())


def load_version(name_or_path: str | PathLike[str], year: int | None = None) -> Version:
    """A version by name, or a YAML or Python draft, at the amounts of a fiscal year."""
    return _built(_rules(str(name_or_path), Path(), ""), year)


def base_path(draft: str, base: str) -> str:
    """The path of a draft's base, from where the draft's own path starts."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(draft), base.replace("\\", "/")))


def load_from_texts(name: str, texts: Mapping[str, str]) -> Version:
    """A YAML draft from the texts, by path, of itself and its bases. It opens no file."""
    from statute.drafts.yaml_draft import read_yaml_draft

    def rules(chain: list[str]) -> type[Version]:
        def find_base(typed: str, place: str) -> type[Version]:
            if normalise(typed).lower() in VERSIONS:
                return VERSIONS[normalise(typed).lower()]
            base = base_path(chain[-1], typed)
            if base in chain or len(chain) >= MAX_CHAIN:
                raise _circle([*chain, base], place)
            if base not in texts:
                cause = say(
                    f"{quoted(typed)} is not a version of the Act, or a YAML draft in this folder.",
                    f"{quoted(typed)}は、法の版でも、このフォルダにある YAML の改正案でもありません。",
                )
                raise InputError(place, cause, nearest(typed, VERSIONS))
            return rules([*chain, base])

        return read_yaml_draft(texts[chain[-1]], Path(chain[-1]), find_base)

    return _built(rules([name]), None)


def base_of(law: Version) -> Version | None:
    """The version that a draft amends, at the same price year. None for a built-in version."""
    found: Version | None = vars(law).get("_base")
    return found


def intent_of(law: Version) -> Stated | None:
    found: Stated | None = vars(law).get("_stated")
    return found


def amending(name_or_path: str) -> type[Version]:
    """A base class for a Python draft: another draft, by its path from the calling file."""
    caller = Path(sys._getframe(1).f_code.co_filename)
    return _rules(name_or_path, caller.parent, "amending")


def _rules(typed: str, folder: Path, place: str) -> type[Version]:
    name = normalise(typed)
    if name.lower() in VERSIONS:
        return VERSIONS[name.lower()]
    # A draft's base is found on any system, whichever one it was written on.
    spellings = (typed, name.replace("\\", "/"))
    path = next((folder / each for each in spellings if _exists(folder / each)), folder / typed)
    if path.suffix.lower() not in (*YAML_SUFFIXES, ".py") or (place and not _exists(path)):
        usual = say(
            f"Use {', '.join(VERSIONS)}, or the path of a .yaml or .py draft.",
            f"{'、'.join(VERSIONS)} か、改正案（.yaml、.py）のパスを指定してください。",
        )
        files = [typed + suffix for suffix in (*YAML_SUFFIXES, ".py")]
        valid = [*VERSIONS, *(each for each in files if _exists(folder / each))]
        subject = quoted(typed) + say(" ", "") if place else ""
        cause = say(
            "is not a version of the Act or a draft file.", "という版や改正案はありません。"
        )
        raise InputError(place or typed, subject + cause, nearest(name, valid, usual))
    chain = _reading.get()
    if chain and (path.resolve() in map(Path.resolve, chain) or len(chain) >= MAX_CHAIN):
        raise _circle([each.name for each in (*chain, path)], place)
    token = _reading.set((*chain, path))
    try:
        return _read(path)
    finally:
        _reading.reset(token)


def _circle(chain: list[str], place: str) -> InputError:
    names = " -> ".join(chain)
    return InputError(
        place,
        say(
            f"the bases form a circle, or more than {MAX_CHAIN} steps: {names}.",
            f"改正の元が循環しているか、{MAX_CHAIN}段を超えています: {names}。",
        ),
        say("Base one of them on a version.", "どれかの base を版の名前にしてください。"),
    )


def _exists(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False


def _read(path: Path) -> type[Version]:
    if path.suffix.lower() not in YAML_SUFFIXES:
        from statute.drafts.python_draft import read_python_draft

        return read_python_draft(path)
    from statute.drafts.yaml_draft import read_yaml_draft

    def find_base(name: str, place: str) -> type[Version]:
        if normalise(name).lower().endswith(".py"):
            raise InputError(
                place,
                say(
                    "a YAML draft runs no code, so its base cannot be a Python draft.",
                    "YAML の改正案はコードを実行しないので、Python の改正案を元にできません。",
                ),
                say(
                    f'Write this draft in Python, as `class Draft(amending("{name}")):`.',
                    f'Python で `class Draft(amending("{name}")):` と書いてください。',
                ),
            )
        return _rules(name, path.parent, place)

    return read_yaml_draft(read_source(path), path, find_base)


def _built(rules: type[Version], year: int | None) -> Version:
    origin = origin_of(rules)
    if origin is None:
        return rules(year)
    base = _built(origin.base, year)
    # Provisions are built on first use. Building them all here keeps a draft's faults at its door.
    with origin.guard():
        law = rules(year)
        amended = [name for name in vars(rules) if name in rules.provisions()]
        for name in sorted(amended, key=list(rules.provisions()).index):
            body = rules.provisions()[name].rule(law)
            if name in base.provisions() and not _fits(body, base[name], rules.provisions()[name]):
                was, now = type(base[name]).__name__, type(body).__name__
                raise InputError(
                    origin.place("provision", name),
                    say(
                        f"{name} must stay {was}, but gives {now}.",
                        f"{name}は {was} のはずですが {now} です。",
                    ),
                    say(f"Return {was}.", f"{was} を返してください。"),
                )
        for name in rules.provisions():
            law[name]
        vars(law).update(_base=base, _stated=stated(origin.intent, base, law, origin.place))
    return law


def _fits(body: object, inherited: Expr, provision: Provision[Expr]) -> bool:
    """With an effective date, a narrower type is widened to the inherited one."""
    try:
        return type(
            inherited.of(body) if provision.effective and isinstance(body, Expr) else body
        ) is type(inherited)
    except RuleError:
        return False
