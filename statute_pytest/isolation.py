"""Importing our `properties` and `strategies` beside a user's modules of the same names."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

_HOME = Path(__file__).resolve().parent.parent
_COMMON_NAMES = ("properties", "strategies")
_put_aside: dict[str, dict[str, ModuleType]] = {}


def _is_ours(name: str, origin: str | None) -> bool:
    return origin is not None and Path(origin).resolve() == _HOME / name / "__init__.py"


def _means_ours(name: str, collecting: bool) -> bool:
    if name in sys.modules:
        return _is_ours(name, getattr(sys.modules[name], "__file__", None))
    # Until collection ends, pytest may still put a folder with such a module on the path.
    spec = None if collecting else find_spec(name)
    return spec is not None and _is_ours(name, spec.origin)


def _take(name: str) -> dict[str, ModuleType]:
    return {key: sys.modules.pop(key) for key in list(sys.modules) if key.split(".")[0] == name}


@contextmanager
def our_packages(collecting: bool = False) -> Iterator[None]:
    """Inside the block those names are ours; after it they are whatever they were."""
    theirs = {name: _take(name) for name in _COMMON_NAMES if not _means_ours(name, collecting)}
    for name in theirs:
        sys.modules.update(_put_aside.get(name, {}))
    sys.path.insert(0, str(_HOME))
    try:
        yield
    finally:
        sys.path.remove(str(_HOME))
        for name, modules in theirs.items():
            _put_aside[name] = _take(name)
            sys.modules.update(modules)
