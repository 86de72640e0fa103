"""Which files of a revision the gate compares, and which it cannot."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from statute_discovery import is_draft, matches, might_be_draft


@dataclass(frozen=True)
class Files:
    """A revision's files on disk. `patterns` are the `drafts` of its gate file."""

    tree: Path
    names: Sequence[str]
    patterns: Sequence[str] | None

    def drafts(self, known: Collection[str] = ()) -> list[str]:
        """A file that is `known` as a draft in another revision is one here, whatever it says."""
        return [
            name
            for name in self.names
            if is_draft(self.tree, PurePosixPath(name), self.patterns)
            or (name in known and (self.tree / name).is_file())
        ]

    def candidates(self) -> list[str]:
        """With no patterns, the files that are drafts if they load as such."""
        names = self.names if self.patterns is None else ()
        return [name for name in names if might_be_draft(self.tree, PurePosixPath(name))]

    def outside_the_patterns(self) -> list[str]:
        chosen = set(self.drafts())
        return [name for name in Files(self.tree, self.names, None).drafts() if name not in chosen]

    def idle_patterns(self) -> Iterator[str]:
        drafts = self.drafts()
        return (p for p in self.patterns or () if not any(matches(name, p) for name in drafts))
