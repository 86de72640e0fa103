"""One version over a chunk of lives, as a task that can go to a worker."""

from collections.abc import Sequence
from typing import Any

from statute.batch.cautions import Sighting, sightings
from statute.batch.encode import Results, encode
from statute.batch.engine import run
from statute.batch.jobs import Graph
from statute.batch.lives import Lives
from statute.logic.node import Node
from statute.versions import Version

# In place of a suffix: the results as they are.
COLUMNS = ""


class Evaluation:
    """Gives the number of lives, their results in each of `forms`, and their warnings."""

    def __init__(
        self, law: Version, names: Sequence[str], cautions: Sequence[Node], forms: set[str]
    ) -> None:
        self.names, self.forms = names, forms
        self.graph = Graph([*(law[name].node for name in names), *cautions])

    def __call__(self, lives: Lives) -> tuple[int, dict[str, Any], list[Sighting]]:
        columns = run(self.graph.roots, lives)
        results: Results = {"id": lives.ids, **dict(zip(self.names, columns, strict=False))}
        made = {form: results if form == COLUMNS else encode(results, form) for form in self.forms}
        return len(lives), made, sightings(lives, columns[len(self.names) :])
