"""Which files of a repository are drafts, for the plugin and the gate alike.

Every pytest run imports this, so it stands outside our other packages and imports none of them.
"""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath

from statute_discovery.python_drafts import amendments_in

CONFIG = "statute-gate.toml"
_HEAD_BYTES = 1 << 18
_OURS = (
    "statute",
    "statute_cli",
    "statute_discovery",
    "statute_pytest",
    "statute_web",
    "properties",
    "strategies",
)
_KEY = r"""^{indent}["']?(base|effective|set|intent)["']?\s*:"""
_VERSION_BASE = re.compile(r"^\s*base\s*:\W*(current|book|\w+_(h16|art7))\b", re.M)
_SUFFIXES = (".yaml", ".yml", ".py")
_TESTS = re.compile(r"^\s*(async +)?(def test|class Test)", re.M)


def holds_versions(root: Path) -> bool:
    """Whether this is a tree of nenkin-statute itself."""
    return (root / "statute" / "versions" / "__init__.py").is_file()


def configured_patterns(root: Path) -> list[str] | None:
    """`drafts` of the gate's file. The gate, not the plugin, reports a file that is broken."""
    try:
        patterns = tomllib.loads(_text(root / CONFIG)).get("drafts")
    except (ValueError, RecursionError):
        return None
    return [str(each) for each in patterns] if isinstance(patterns, list) else None


def is_draft(root: Path, relative: PurePosixPath, patterns: Sequence[str] | None) -> bool:
    """By `patterns` if there are any, or else by what the file says.

    No pattern makes a draft of a Python file in which no class amends anything.
    """
    suffix, folders = relative.suffix.lower(), relative.parts[:-1]
    if suffix not in _SUFFIXES or not (root / relative).is_file():
        return False
    if patterns is not None:
        chosen = any(matches(str(relative), pattern) for pattern in patterns)
        return chosen and not is_other_python(root / relative)
    if any(part.startswith(".") for part in relative.parts):
        return False
    if folders and folders[0] in _OURS and holds_versions(root):
        return False
    if suffix != ".py":
        return _is_yaml_draft(_text(root / relative), "drafts" in folders)
    text = _text(root / relative)
    is_test = relative.stem == "conftest" or (
        re.fullmatch(r"test_.*|.*_test", relative.stem) and _TESTS.search(text)
    )
    is_helper = {"tests", "test"} & set(folders) and "drafts" not in folders
    return not (is_test or is_helper) and amendments_in(text).certain > 0


def is_other_python(path: Path) -> bool:
    """Whether it is a Python file that cannot be a draft, and so must never be run as one."""
    return path.suffix.lower() == ".py" and not amendments_in(_text(path)).found


def _is_users(root: Path, relative: PurePosixPath) -> bool:
    ours = relative.parts[0] in (*_OURS, "tests") and holds_versions(root)
    return not ours and "site-packages" not in relative.parts


def might_be_draft(root: Path, relative: PurePosixPath) -> bool:
    """Wherever it lies and however it is laid out. Only loading it can tell for certain."""
    suffix = relative.suffix.lower()
    if suffix not in _SUFFIXES or not _is_users(root, relative):
        return False
    text = _text(root / relative)
    if suffix == ".py":
        found = amendments_in(text)
        return found.certain == 1 or (found.certain == 0 and found.likely > 0)
    return all(key in unicodedata.normalize("NFKC", text).lower() for key in ("base", "effective"))


def amends_only_in_functions(root: Path, relative: PurePosixPath) -> bool:
    """Such a file may make a draft or be a script, so it is run only if a pattern names it."""
    if relative.suffix.lower() != ".py" or not _is_users(root, relative):
        return False
    text = _text(root / relative)
    found = amendments_in(text)
    return found.nested > 0 and not (found.certain or found.likely or _TESTS.search(text))


def matches(name: str, pattern: str) -> bool:
    """`*` also matches `/`, `**/` may match nothing, and a folder stands for all that is in it."""
    # macOS may store が as か and a separate mark, which a keyboard never types.
    name, pattern = (unicodedata.normalize("NFC", each) for each in (name, pattern))
    pattern = re.sub(r"^(\.?/)+", "", pattern.replace("\\", "/"))
    spellings = {pattern, pattern.replace("**/", ""), f"{pattern.rstrip('/')}/*"}
    return any(fnmatchcase(name, each) for each in spellings)


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_HEAD_BYTES)
    except OSError:
        return ""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace").replace("\0", "")
    try:
        return data.replace(b"\0", b"").decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.replace(b"\0", b"").decode("cp932", "replace")


def _is_yaml_draft(text: str, in_drafts_folder: bool) -> bool:
    text = unicodedata.normalize("NFKC", text).lower().replace("\r", "\n")
    # The top level is wherever the first line starts.
    first = re.search(r"^([ \t]*)(?!---|%)([^\s#])", text, re.M)
    indent = "" if first is None else r"(?:.*[{,])?\s*" if first[2] == "{" else first[1]
    keys = set(re.findall(_KEY.format(indent=indent), text, re.M))
    if in_drafts_folder:
        return bool(keys)
    return len(keys) > 1 and bool(keys & {"effective", "intent"} or _VERSION_BASE.search(text))
