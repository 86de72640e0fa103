"""Which files of a revision the gate compares, and which it cannot."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from statute_discovery import (
    amends_only_in_functions,
    is_draft,
    is_other_python,
    matches,
    might_be_draft,
)


@dataclass(frozen=True)
class Files:
    """A revision's files on disk. `patterns` are the `drafts` of its gate file."""

    tree: Path
    names: Sequence[str]
    patterns: Sequence[str] | None

    def drafts(self, known: Collection[str] = ()) -> list[str]:
        """A file that is `known` as a draft in another revision is one here, unless it is a script."""
        return [
            name
            for name in self.names
            if is_draft(self.tree, PurePosixPath(name), self.patterns)
            or (
                name in known
                and (self.tree / name).is_file()
                and not is_other_python(self.tree / name)
            )
        ]

    def candidates(self) -> list[str]:
        """With no patterns, the files that are drafts if they load as such."""
        names = self.names if self.patterns is None else ()
        return [name for name in names if might_be_draft(self.tree, PurePosixPath(name))]

    def unrecognised(self) -> list[str]:
        """With no patterns, the Python files that only running them could show to be drafts."""
        names = self.names if self.patterns is None else ()
        return [name for name in names if amends_only_in_functions(self.tree, PurePosixPath(name))]

    def scripts_within_the_patterns(self) -> list[str]:
        chosen = (n for n in self.names if any(matches(n, each) for each in self.patterns or ()))
        return [name for name in chosen if is_other_python(self.tree / name)]

    def outside_the_patterns(self) -> list[str]:
        chosen = set(self.drafts())
        return [name for name in Files(self.tree, self.names, None).drafts() if name not in chosen]

    def idle_patterns(self) -> Iterator[str]:
        drafts = self.drafts()
        return (p for p in self.patterns or () if not any(matches(name, p) for name in drafts))
