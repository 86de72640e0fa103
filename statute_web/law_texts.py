"""The e-Gov files that the user has given, which are kept in the folder."""

from contextlib import suppress
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from statute.amending.reading import read_text
from statute.bill.edition import ARTICLE_OF_2028, require_text_of
from statute.bill.texts import ACT, Texts, key_of_law, read_texts
from statute.drafts import base_of
from statute.errors import InputError
from statute.files import file_stem, write_atomically
from statute.language import say
from statute.versions import Current, Version
from statute_web.folder import Folder
from statute_web.uploads import as_a_file

SUBFOLDER, SUFFIXES = "texts", (".xml", ".json")


class LawFile(NamedTuple):
    """`key` is the prefix that citations give the law, and `stamp` changes with the file."""

    name: str
    path: Path
    stamp: int
    key: str
    title: str


@lru_cache(maxsize=64)
def _law_file(name: str, path: Path, stamp: int) -> LawFile:
    law = read_text(path)
    return LawFile(name, path, stamp, key_of_law(law), law.title)


def law_files(folder: Folder) -> list[LawFile]:
    """Those that can be read, the latest given first."""
    found = []
    for name in folder.files(SUFFIXES, SUBFOLDER):
        with suppress(InputError):
            path = folder.path(name)
            found.append(_law_file(name, path, path.stat().st_mtime_ns))
    return found


def add_law_file(folder: Folder, name: str, data: bytes) -> str:
    """Keeps it if it is a law that a bill can amend, and gives the law's title."""
    with as_a_file(name, data) as path:
        law = read_text(path)
        key_of_law(law)
    suffix = ".json" if name.lower().endswith(".json") else ".xml"
    stem = f"{file_stem(Path(name).stem[:60])}-{sha256(data).hexdigest()[:6]}"
    write_atomically(folder.path(f"{SUBFOLDER}/{stem}{suffix}"), data)
    return law.title


@lru_cache(maxsize=4)
def _texts(*files: LawFile) -> Texts:
    return read_texts([each.path for each in files])


def built_in_under(law: Version) -> Version:
    while base := base_of(law):
        law = base
    return law


class Chosen(NamedTuple):
    """The files for a version, the Act's first. If there are none, `why_not` may say why."""

    files: tuple[LawFile, ...] = ()
    why_not: str = ""

    @property
    def texts(self) -> Texts | None:
        return _texts(*self.files) if self.files else None


def texts_for(folder: Folder, law: Version) -> Chosen:
    """The Act's file that fits the version under a draft, and the latest of each other law."""
    version, given = built_in_under(law), law_files(folder)
    fitting, why_not = [], ""
    for act in (each for each in given if each.key == ACT):
        try:
            require_text_of(version, _texts(act))
            fitting.append(act)
        except InputError as error:
            why_not = why_not or f"{act.path.name}: {error.cause}{say(' ', '')}{error.remedy}"
    if not fitting:
        return Chosen((), why_not)
    wants_2028 = isinstance(version, Current)
    act = min(fitting, key=lambda each: bool(_texts(each).find(ARTICLE_OF_2028)) != wants_2028)
    others = {each.key: each for each in reversed(given) if each.key != ACT}
    return Chosen((act, *others.values()))
