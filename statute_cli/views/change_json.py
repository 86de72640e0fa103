"""A change as JSON, with its witnesses written as ledgers."""

from typing import Any

from properties.change import DIRECTIONS, Change
from properties.diff.bounds import PAID
from properties.diff.cases import Case
from properties.diff.effects import PENSION
from properties.diff.money import Graded
from statute.evaluate.values import to_json
from statute.logic.calendar import FIRST_DATE
from statute.versions import RATES_AND_MONTHS
from statute_cli.views import change_words as words
from statute_cli.views.lives import lives_json
from statute_cli.witness_files import WitnessFiles


def _case(change: Change, case: Case, number: int, files: WitnessFiles) -> dict[str, Any]:
    return {
        "who": words.case_people(case),
        "provisions": case.provisions,
        "figures": [
            {
                "name": figure.name,
                "from": None if step.start == FIRST_DATE else to_json(step.start),
                "old": to_json(step.old),
                "new": to_json(step.new),
                **({"born": to_json(step.born)} if step.born else {}),
            }
            for figure in case.figures
            for step in figure.steps
        ],
        "witnesses": [
            {
                "effect": effect.kind,
                "provision": effect.result,
                "ledger": str(files.write(effect.ledger, f"case{number}", effect.kind)),
            }
            for effect in change.effects.get(case, ())
        ],
    }


def _cannot_move(change: Change, name: str, way: str) -> bool:
    """It is proved that nobody's amount, or nobody's pensions, move that way."""
    if name != PAID:
        return bool(getattr(change.differences[name], way).answer == "none")
    money = change.money["benefits", "rise" if way == "gains" else "fall"]
    rates = (
        each in change.differences and _cannot_move(change, each, way) for each in RATES_AND_MONTHS
    )
    return money.anyone.answer == "none" and all(rates)


def _bound(change: Change, name: str, way: str, files: WitnessFiles) -> dict[str, Any]:
    bound = change.bounds.get((name, way))
    if bound is None:
        at_most = 0 if _cannot_move(change, name, way) else None
        return {"found": 0, "at_most": at_most, "tight": at_most == 0, "ledger": None}
    return {
        "found": to_json(bound.found),
        "at_most": to_json(bound.at_most),
        "tight": bound.tight,
        "ledger": str(files.write(bound.ledger, name, way, "most")),
    }


def money_json(
    effects: dict[tuple[str, str], Graded], files: WitnessFiles, *name: str
) -> dict[str, Any]:
    stored: dict[str, Any] = {"benefits": {}, "premiums": {}}
    for (stream, way), (anyone, usual) in effects.items():
        ordinary = files.stored(usual, *name, stream, way)
        stored[stream][way] = {**files.stored(anyone, *name, stream, way), "ordinary": ordinary}
    return stored


def change_json(change: Change, files: WitnessFiles) -> dict[str, Any]:
    old, new = change.versions
    stored: dict[str, Any] = {
        "old": old.name,
        "new": new.name,
        "year": new.year,
        "provisions": {
            name: {
                "verdict": each.verdict,
                **{way: files.stored(getattr(each, way), name, way) for way in DIRECTIONS},
            }
            for name, each in change.differences.items()
        },
    }
    if change.money:
        stored["money"] = money_json(change.money, files)
        stored["lives"] = lives_json(change.lives, files)
        stored["finances"] = change.moves_the_finances
        stored["left_behind"] = [
            {
                "moved": gap.moved,
                "figure": gap.figure,
                "value": to_json(gap.value),
                "in_step": to_json(gap.in_step),
                "ledger": gap.life and str(files.write(gap.life.ledger, "left", gap.figure)),
            }
            for gap in change.left_behind
        ]
    if change.cases is not None:
        numbered = enumerate(change.cases.cases, 1)
        stored["cases"] = [_case(change, case, number, files) for number, case in numbered]
        stored["coverage"] = "proved" if change.cases.complete else "undecided"
        stored["bounds"] = {
            name: {way: _bound(change, name, way, files) for way in DIRECTIONS}
            for name in dict.fromkeys([PAID, PENSION, *(name for name, _ in change.bounds)])
            if name == PAID or name in change.differences
        }
    return stored
