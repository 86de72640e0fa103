"""What a case does to a pension, shown by lives. Searched for only: finding none proves nothing."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import partial

from properties.checking.replay import Found, among, replays, smallest
from properties.checking.searches import Population, by_evolution
from properties.comparisons import gains, loses, under_each
from properties.diff.cases import Case
from properties.diff.causes import Amendment
from properties.diff.supports import RIGHT
from statute.ledger import Ledger
from statute.logic import Date, Expr, Number, Truth, all_of
from statute.logic.node import Kind

__all__ = ["PENSION", "RIGHT", "Effect", "EffectSearch", "amounts"]

PENSION = "老齢基礎年金額"
MOST_ROWS = 12
LIVES = 8_000


@dataclass(frozen=True)
class Effect:
    """A replayed life of the case, whose `result` changes because of the case's provisions.

    `kind` is gains or loses; for an amount, gains_right, loses_right, gains_yen or loses_yen.
    """

    kind: str
    result: str
    ledger: Ledger


def amounts(amendment: Amendment) -> list[str]:
    """The results that are one sum of yen, the old-age pension first."""
    old, new = amendment.old, amendment.new
    names = [n for n in amendment.results if under_each(old, new, n)[0].kind is Kind.NUMBER]
    return sorted((n for n in names if n.endswith("額")), key=lambda name: name != PENSION)


def _nearest_results(amendment: Amendment, case: Case) -> list[str]:
    """Where the case reaches the pension, only the steps on the way there."""
    distance = amendment.flow(case.provisions)
    names = sorted(case.results, key=lambda name: distance[name])
    return [name for name in names if PENSION in amendment.flow([name])] or names


def _granted(result: Expr) -> Truth:
    return result.exists if isinstance(result, Date) else Number.of(result) > 0


def _goals(amendment: Amendment, case: Case, others: list[Case]) -> dict[tuple[str, str], Truth]:
    """Each change must vanish if the case's provisions alone are put back."""
    rivals = [other.reached for other in others if set(other.provisions) & set(case.provisions)]
    alone = all_of(case.reached, *(~each for each in rivals))

    def because(name: str, change: Callable[[Expr, Expr], Truth]) -> Truth:
        before, after = under_each(amendment.old, amendment.new, name)
        if name not in amendment.new.provisions():
            return alone & change(before, after)
        reverted = amendment.without(case.provisions, name)
        if name in case.provisions and name not in amendment.old.provisions():
            reverted = before
        return alone & change(before, after) & change(reverted, after)

    nearest = _nearest_results(amendment, case)
    goals = {
        (way.__name__, name): because(name, way) for name in nearest[:2] for way in (gains, loses)
    }
    for name in [each for each in amounts(amendment) if each in nearest][:1]:
        goals = {key: goal for key, goal in goals.items() if key[1] != name}
        subject = RIGHT if name == PENSION else name
        had, has = map(_granted, under_each(amendment.old, amendment.new, subject))
        goals |= {
            ("gains_right", name): because(subject, lambda a, b: _granted(b) - _granted(a)),
            ("loses_right", name): because(subject, lambda a, b: _granted(a) - _granted(b)),
            ("gains_yen", name): because(name, gains) & had & has,
            ("loses_yen", name): because(name, loses) & had & has,
        }
    return {key: goal for key, goal in goals.items() if goal.node.core.op != "const"}


def _lives_for(
    goals: list[Truth],
    nearest: int,
    known: Sequence[Ledger],
    seed: int,
    thorough: bool,
) -> Found:
    found = among(goals, known)
    # One life that shows a nearest result is enough.
    first = nearest if any(index < nearest for index in found) else 0
    missing = [index for index in range(first, len(goals)) if index not in found]
    if missing and (thorough or not any(index >= nearest for index in found)):
        wanted, lives = [goals[index] for index in missing], LIVES if thorough else LIVES // 4
        bred = by_evolution(wanted, known, Population(), examples=0, lives=lives, seed=seed)
        found = among(goals, bred.found.values()) | found
    return {index: smallest(goals[index], life) for index, life in found.items()}


class EffectSearch:
    """`task` looks for the lives, in any process, and `effects` reads its result.

    `known` are lives to try first. `ruled_out` has each result and direction that nobody moves in.
    A search that is not `thorough` is content with one effect on an amount.
    """

    def __init__(
        self,
        amendment: Amendment,
        case: Case,
        cases: Sequence[Case],
        known: Sequence[Ledger],
        seed: int,
        ruled_out: Container[tuple[str, str]] = (),
        thorough: bool = True,
    ) -> None:
        self._amendment, self._case = amendment, case
        goals = _goals(amendment, case, [other for other in cases if other is not case])
        self._keys = [
            (kind, name) for kind, name in goals if not _is_ruled_out(kind, name, ruled_out)
        ]
        wanted = [goals[key] for key in self._keys]
        nearest = sum(kind in ("gains", "loses") for kind, _ in self._keys)
        self.task = partial(_lives_for, wanted, nearest, [*case.examples, *known], seed, thorough)

    def effects(self, found: Found) -> list[Effect]:
        """The nearest result, the right, then yen."""
        effects: list[Effect] = []
        for index, life in sorted(found.items()):
            nearer_known = self._keys[index][0] in ("gains", "loses") and effects
            if len(life.rows) <= MOST_ROWS and not nearer_known:
                effects.append(Effect(*self._keys[index], life))
        return effects or _bare_example(self._amendment, self._case)


def _is_ruled_out(kind: str, name: str, ruled_out: Container[tuple[str, str]]) -> bool:
    way, _, aspect = kind.partition("_")
    return (RIGHT if (aspect, name) == ("right", PENSION) else name, way) in ruled_out


def _bare_example(amendment: Amendment, case: Case) -> list[Effect]:
    """A life in which the reworded provision itself changes, whatever follows from that."""
    return [
        Effect(way.__name__, name, life)
        for life in case.examples
        for name in case.provisions
        for way in (gains, loses)
        if len(life.rows) <= MOST_ROWS
        and replays(way(*under_each(amendment.old, amendment.new, name)))(life)
    ][:1]
