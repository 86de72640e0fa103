"""What an edit is given."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from statute.drafts import base_of
from statute.versions import Version
from statute_web.fields import Fields
from statute_web.yaml_text import Tree


def versions_of(draft: Version) -> tuple[Version, Version]:
    """A draft's base, and the draft."""
    base = base_of(draft)
    assert base is not None
    return base, draft


def effective_of(draft: Version) -> date:
    assert draft.effective is not None
    return draft.effective


@dataclass(frozen=True)
class Edit:
    """The draft is loaded only if the edit needs it, so that one with an error can be mended."""

    tree: Tree
    fields: Fields
    load: Callable[[], Version]

    @property
    def new(self) -> Version:
        """The draft before this edit."""
        return self.load()

    @property
    def old(self) -> Version:
        return versions_of(self.new)[0]

    @property
    def effective(self) -> date:
        return effective_of(self.new)
