"""The warnings that one ledger earns under one version."""

from functools import lru_cache

from statute.evaluate.kernel import days_and
from statute.evaluate.program import Program
from statute.evaluate.values import Spells
from statute.language import say
from statute.ledger import Ledger
from statute.versions import Version
from statute.versions.cautions import Caution, cautions

SPELLS_SHOWN = 3


@lru_cache(maxsize=16)
def _compiled(law: Version) -> tuple[list[Caution], Program]:
    found = cautions(law)
    return found, Program([caution.where.node for caution in found])


def warnings_for(law: Version, ledger: Ledger) -> list[str]:
    """Rows with no effect, rows that contradict others, and what the model leaves out."""
    found, program = _compiled(law)
    messages = []
    for caution, where in zip(found, program(ledger), strict=True):
        for row in ledger.rows if where else ():
            if row.fact.key != caution.fact.node.data:
                continue
            when = ""
            if isinstance(where, Spells):
                texts = Spells(where.kind, days_and(where.switches, row.span())).texts()
                if not texts:
                    continue
                more = say(" and more", " ほか") if texts[SPELLS_SHOWN:] else ""
                when = f" ({', '.join(texts[:SPELLS_SHOWN])}{more})"
            messages.append(f"{ledger.place(row)}: {row.fact.key}{when} {caution.message}")
    return messages
