"""Puts a mutant to the properties of the articles, on cases that are drawn once for all mutants."""

from functools import cache
from typing import Any, cast

import hypothesis

from properties.articles import PROPERTIES, VERSION, Property, Violation
from properties.articles.amounts import YEAR
from statute.logic import Expr
from statute.versions import Version, version

# As many as each property meets in `make test`.
EXAMPLES = 100


class _Watched:
    """Stands in for a version, and notes which provisions a property asks it for."""

    def __init__(self, law: Version) -> None:
        self._law = law
        self.asked: set[str] = set()

    def __getitem__(self, name: str) -> Expr:
        self.asked.add(name)
        return self._law[name]


@cache
def _cases(article: Property) -> tuple[list[dict[str, Any]], set[str]]:
    """Cases that the version itself passes, and the provisions that they read."""
    cases, law = [], _Watched(version(VERSION, YEAR))

    @hypothesis.seed(0)
    @hypothesis.settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(article.cases)
    def keep(case: dict[str, Any]) -> None:
        article.check(cast(Version, law), **case)
        cases.append(case)

    keep()
    return cases, law.asked


def first_violation(law: Version, mutated: Version) -> Violation | None:
    """None if the mutant passes every case, or the properties are not about this version."""
    if (law.name, law.year) != (VERSION, YEAR):
        return None
    for article in PROPERTIES:
        cases, asked = _cases(article)
        if all(law[name].node.core is mutated[name].node.core for name in asked):
            continue
        try:
            for case in cases:
                article.check(mutated, **case)
        except Violation as violation:
            return violation
    return None
