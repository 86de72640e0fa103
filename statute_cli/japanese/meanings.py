"""What a provision, a figure or a fact means, in the current language.

A name's first meaning is keyed by the name. Where a later version, or another person of the
household, has other English for it, the key is `version/name` or `person/name`. A meaning is found
through its English, so a draft's own words match no key and are shown as written.
"""

from collections.abc import Iterator
from functools import cache

from statute.language import current_language, say
from statute.ledger import FACTS
from statute.versions import VERSIONS


def _declared(role: str) -> Iterator[tuple[str, str, str]]:
    """Each version or person, name and English meaning, the earliest first."""
    if role == "fact":
        yield from ((fact.person, fact.name, fact.meaning) for fact in FACTS.values())
    for scope, law in VERSIONS.items():
        if role == "figure":
            yield from ((scope, name, each.meaning) for name, each in law.figures().items())
        elif role == "provision":
            yield from ((scope, name, each.summary) for name, each in law.provisions().items())


@cache
def catalogue_keys(role: str) -> dict[tuple[str, str], str]:
    """The key of each name and English meaning. `role` is provision, figure or fact."""
    keys: dict[tuple[str, str], str] = {}
    met: set[str] = set()
    for scope, name, english in _declared(role):
        if english:
            keys.setdefault((name, english), f"{scope}/{name}" if name in met else name)
            met.add(name)
    return keys


def meaning(role: str, name: str, english: str) -> str:
    """A fact's `name` is without its person."""
    if current_language() != "ja":
        return english
    from statute_cli.japanese.catalogue import catalogue

    key = catalogue_keys(role).get((name, english), "")
    return catalogue(f"{role}s").get(key, english)


def source_text(citation: str) -> str:
    """A citation is Japanese already, but for the mark of a source that was not seen."""
    return say(citation, citation.replace(" (recalled)", "（原典未確認）"))
