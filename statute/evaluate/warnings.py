"""The warnings that one ledger earns under one version."""

from functools import lru_cache

from statute.evaluate.kernel import days_and
from statute.evaluate.program import Program
from statute.evaluate.values import Spells
from statute.language import say
from statute.ledger import Ledger
from statute.ledger.model import BIRTH, Row
from statute.ledger.spells import RESIDENT
from statute.versions import Version
from statute.versions.cautions import Caution, cautions

SPELLS_SHOWN = 3


@lru_cache(maxsize=16)
def _compiled(law: Version) -> tuple[list[Caution], Program]:
    found = cautions(law)
    return found, Program([caution.where.node for caution in found])


@lru_cache(maxsize=16)
def _results(law: Version) -> Program:
    return Program([law[name].node for name in law.listed()])


def _no_residence(law: Version, ledger: Ledger) -> list[str]:
    """A ledger with no residence row at all is nearly always a slip."""
    if any(row.fact is RESIDENT for row in ledger.rows):
        return []
    birth = next(row for row in ledger.rows if row.fact is BIRTH)
    at_home = Ledger(ledger.id, [*ledger.rows, Row(RESIDENT, birth.start)])
    if _results(law)(ledger) == _results(law)(at_home):
        return []
    message = say(
        f"with no {RESIDENT.key} row the person is read as living abroad, which changes a result. "
        "Add the row for any time in Japan.",
        f"{RESIDENT.key} の行がないため海外在住として扱い、結果が変わっています。"
        "国内にいた期間の行を加えてください。",
    )
    return [f"{ledger.place(birth)}: {message}"]


def warnings_for(law: Version, ledger: Ledger) -> list[str]:
    """Rows with no effect, rows that contradict others, and what the model leaves out."""
    found, program = _compiled(law)
    messages = _no_residence(law, ledger)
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
