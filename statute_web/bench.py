"""All that a running workbench holds."""

from functools import lru_cache
from itertools import count
from threading import Lock
from typing import NamedTuple

from properties.negative import refuse_negative_amounts
from statute.ledger import Ledger, to_csv
from statute.logic.caches import release_unused_rules
from statute.negative import Search
from statute.versions import Version
from statute_web.folder import Folder, Snapshot, digest
from statute_web.people import People
from statute_web.runs import Runs

MOST_LIVES_KEPT, LOADS_BETWEEN_RELEASES = 300, 10
_loads = count(1)


@lru_cache(maxsize=4)
def loaded(draft: Snapshot) -> Version:
    """Raises `InputError` if it cannot be read, or gives a model life a negative amount."""
    if next(_loads) % LOADS_BETWEEN_RELEASES == 0:
        release_unused_rules()
    law = draft.load()
    refuse_negative_amounts(law, Search.MODEL_LIVES)
    return law


class Shown(NamedTuple):
    """A life that a page links to."""

    name: str
    ledger: Ledger


class Bench:
    """Requests are served one at a time, under `lock`: a version builds its rules as it is read."""

    def __init__(self, folder: Folder) -> None:
        self.folder, self.people, self.runs = folder, People(folder), Runs()
        self.lock = Lock()
        self.lives: dict[str, Shown] = {}

    def remember(self, name: str, ledger: Ledger) -> str:
        """The key under which the life can be opened."""
        key = digest(name + to_csv([ledger]))
        self.lives.pop(key, None)
        self.lives[key] = Shown(name, ledger)
        if len(self.lives) > MOST_LIVES_KEPT:
            del self.lives[next(iter(self.lives))]
        return key
