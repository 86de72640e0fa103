"""Which files of a repository are drafts, for the plugin and the gate alike.

Every pytest run imports this, so it stands outside our other packages and imports none of them.
"""

import ast
import re
import tomllib
import unicodedata
import warnings
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath

CONFIG = "statute-gate.toml"
_HEAD_BYTES = 1 << 18
_OURS = (
    "statute",
    "statute_cli",
    "statute_discovery",
    "statute_pytest",
    "properties",
    "strategies",
)
_KEY = r"""^{indent}["']?(base|effective|set|intent)["']?\s*:"""
_VERSION_BASE = re.compile(r"^\s*base\s*:\W*(current|book|\w+_(h16|art7))\b", re.M)
_SUFFIXES = (".yaml", ".yml", ".py")
_TESTS = re.compile(r"^\s*(async +)?(def test|class Test)", re.M)
_SUBCLASS = re.compile(r"^\s*class +\w+ *\(", re.M)
_AMENDS = re.compile(r"@(\w+\.)*provision\b|\.amended\(|statute\.(versions|drafts)\b")
_VERSION_CLASSES = ("PreH16", "PostH16", "PreArt7", "RevisedArt7", "Current", "Book")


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
    """By `patterns` if there are any, or else by what the file says."""
    suffix, folders = relative.suffix.lower(), relative.parts[:-1]
    if suffix not in _SUFFIXES or not (root / relative).is_file():
        return False
    if patterns is not None:
        return any(matches(str(relative), pattern) for pattern in patterns)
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
    return not (is_test or is_helper) and _is_python_draft(text)


def might_be_draft(root: Path, relative: PurePosixPath) -> bool:
    """Wherever it lies and however it is laid out. Only loading it can tell for certain."""
    suffix, parts = relative.suffix.lower(), relative.parts
    ours = parts[0] in (*_OURS, "tests") and holds_versions(root)
    if suffix not in _SUFFIXES or ours or "site-packages" in parts:
        return False
    text = unicodedata.normalize("NFKC", _text(root / relative))
    if suffix != ".py":
        return all(key in text.lower() for key in ("base", "effective"))
    return _is_python_draft(text) or bool(_SUBCLASS.search(text) and _AMENDS.search(text))


def matches(name: str, pattern: str) -> bool:
    """`*` also matches `/`, `**/` may match nothing, and a folder stands for all that is in it."""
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


def _is_python_draft(text: str) -> bool:
    if "statute" not in text:
        return False
    names = {*_VERSION_CLASSES, "amending"}
    names |= set(re.findall(rf"\b(?:{'|'.join(names)}) +as +(\w+)", text))
    try:
        with warnings.catch_warnings(action="ignore"):
            classes = [node for node in ast.parse(text).body if isinstance(node, ast.ClassDef)]
        bases = [ast.unparse(base) for each in classes for base in each.bases]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        # A draft with a slip in it is still a draft, and must be reported.
        bases = re.findall(r"^class \w+\((.*)", text, re.M)
    return any(names & set(re.findall(r"\w+", base)) for base in bases)
