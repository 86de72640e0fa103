"""Telling a Python draft from any other Python file by reading it. Nothing here runs the file."""

import ast
import builtins
import re
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

_VERSIONS = frozenset(
    {"PreH16", "PostH16", "PreArt7", "RevisedArt7", "InForce2026", "Current", "Book"}
)
# `amending("other.yaml")` and `VERSIONS["current"]` give a class too.
_SOURCES_OF_VERSIONS = _VERSIONS | {"amending", "VERSIONS"}
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)


@dataclass(frozen=True)
class Amendments:
    """How many classes of a file look like a draft's, by how surely they do."""

    # Defined when the file is loaded, with a version or another draft as a base.
    certain: int = 0
    # Defined then too, with provisions or amended figures, on a base that cannot be told.
    likely: int = 0
    # Either kind inside a function, which the file may never call.
    nested: int = 0

    @property
    def found(self) -> bool:
        return bool(self.certain or self.likely or self.nested)


def amendments_in(text: str) -> Amendments:
    # Every pytest run asks this of every file, and most need no parsing.
    if not re.search("statute|amended|provision", text):
        return Amendments()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
        return _counted(tree, "statute" in text)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        # A draft with a slip in it is still a draft, and must be reported. It cannot run.
        return Amendments(certain=int("statute" in text and _has_version_as_base(text)))


def _has_version_as_base(text: str) -> bool:
    names = set(_SOURCES_OF_VERSIONS)
    names |= set(re.findall(rf"\b(?:{'|'.join(names)}) +as +(\w+)", text))
    bases = re.findall(r"^class \w+\((.*)", text, re.M)
    return any(names & set(re.findall(r"\w+", each)) for each in bases)


def _counted(tree: ast.Module, uses_statute: bool) -> Amendments:
    names, loaded = _Names(tree), set(_run_when_loaded(tree))
    certain = likely = nested = 0
    for node in ast.walk(tree):
        if not isinstance(node, ast.ClassDef):
            continue
        based = uses_statute and any(map(names.is_version, node.bases))
        untold = not all(map(names.is_unrelated, node.bases))
        if not (based or (untold and _amends(node, uses_statute))):
            continue
        if node not in loaded:
            nested += 1
        elif based:
            certain += 1
        else:
            likely += 1
    return Amendments(certain, likely, nested)


def _run_when_loaded(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes outside functions, classes and `if __name__ == "__main__":`."""
    for child in ast.iter_child_nodes(node):
        yield child
        as_script = isinstance(child, ast.If) and re.fullmatch(
            "__name__ == '__main__'|'__main__' == __name__", ast.unparse(child.test)
        )
        if not (as_script or isinstance(child, (*_FUNCTIONS, ast.ClassDef))):
            yield from _run_when_loaded(child)


class _Names:
    """What the top-level names of a file stand for, as far as its statements show."""

    def __init__(self, tree: ast.Module) -> None:
        # A draft that forgot its import is still a draft.
        self._versions = set(_SOURCES_OF_VERSIONS)
        self._packages: dict[str, str] = {}
        self._unrelated = set(vars(builtins))
        for node in _run_when_loaded(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                self._import(node)
            elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
                targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                for target in targets:
                    self._bind(ast.unparse(target), self.is_version(node.value))
            elif isinstance(node, ast.ClassDef):
                self._bind(node.name, any(map(self.is_version, node.bases)))
                if all(map(self.is_unrelated, node.bases)):
                    self._unrelated.add(node.name)

    def _import(self, node: ast.Import | ast.ImportFrom) -> None:
        for each in node.names:
            module = each.name if isinstance(node, ast.Import) else node.module or ""
            name, package = each.asname or each.name.split(".")[0], module.split(".")[0]
            self._bind(name, package == "statute" and each.name in _SOURCES_OF_VERSIONS)
            self._packages[name] = package
            if package in sys.stdlib_module_names:
                self._unrelated.add(name)

    def _bind(self, name: str, is_version: bool) -> None:
        if is_version:
            self._versions.add(name)
        else:
            self._versions.discard(name)

    def is_version(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Call):
            is_instance = _called(node) in _VERSIONS
            return not is_instance and self.is_version(node.func)
        if isinstance(node, ast.Subscript):
            return self.is_version(node.value)
        if isinstance(node, ast.Attribute):
            package = self._packages.get(_first_name(node), "statute")
            return package == "statute" and node.attr in _SOURCES_OF_VERSIONS
        return isinstance(node, ast.Name) and node.id in self._versions

    def is_unrelated(self, base: ast.expr) -> bool:
        """Whether it is a class of Python's own, or one that this file built on those alone."""
        return not isinstance(base, ast.Call) and _first_name(base) in self._unrelated


def _first_name(node: ast.expr) -> str:
    return re.split(r"[.\[]", ast.unparse(node))[0]


def _amends(node: ast.ClassDef, uses_statute: bool) -> bool:
    """Whether the class has a provision, an amended figure or an intent of its own."""
    for member in node.body:
        if isinstance(member, ast.FunctionDef):
            for each in member.decorator_list:
                if _called(each) == "provision" and (uses_statute or "条" in ast.unparse(each)):
                    return True
        elif isinstance(member, ast.Assign | ast.AnnAssign):
            called = _called(member.value)
            if called == "amended" or (uses_statute and called in ("Figure", "Intent")):
                return True
    return False


def _called(node: ast.expr | None) -> str:
    """The last name of the function that an expression calls."""
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""
