"""Consequential changes (ハネ改正): figures that the Act keeps in step with one that a draft moves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, NamedTuple

from properties.lives.table import ModelLife, candidates, lived
from statute.language import Phrase
from statute.logic import Figure
from statute.logic.calendar import FIRST_DATE, LAST_DATE
from statute.logic.figures import Cohort, Step, Value
from statute.versions import Version

_PENSION_AGE = (
    "本来の支給年齢",
    "任意加入年齢上限",
    "元被保険者の年齢上限",
    "事後重症の年齢上限",
    "直近納付要件の年齢上限",
    "併給できる年齢",
    "老齢厚生年金の支給開始年齢",
)
# In each group the Act has the same value, or one that follows from the other. When the first
# moves, the others would move with it: by as much, or by that many times as much.
IN_STEP: tuple[tuple[str, dict[str, int], Phrase], ...] = (
    (
        "支給開始年齢",
        dict.fromkeys(("寡婦年金の終了年齢", *_PENSION_AGE), 1),
        Phrase(
            "each ends or starts at the pension age", "いずれも支給開始年齢で終わり、又は始まります"
        ),
    ),
    (
        "被保険者年齢上限",
        {"満額を超えて算入する月数": 12, "元被保険者の年齢下限": 1},
        Phrase("each follows the end of compulsory cover", "いずれも強制加入の終わりに続きます"),
    ),
    (
        "被保険者年齢下限",
        {"二十歳前傷病の年齢": 1, "障害のある子の年齢上限": 1},
        Phrase("each ends where cover begins", "いずれも強制加入の始まりで終わります"),
    ),
    (
        "受給資格期間",
        dict.fromkeys(("寡婦年金の資格期間", "老齢厚生年金の資格期間"), 1),
        Phrase("they moved together in 2017", "2017年の改正では一緒に改められました"),
    ),
    (
        "繰下げ上限年齢",
        {"みなし繰下げの上限月数": 12},
        Phrase("it ends five years after deferral does", "繰下げの上限の5年後に終わります"),
    ),
    (
        "繰上げ開始年齢",
        {"寡婦年金の開始年齢": 1},
        Phrase("both are the first age for a pension", "どちらも年金を受け始められる年齢です"),
    ),
    (
        "子の加算の基準額",
        {"振替加算の基準額": 1},
        Phrase("both are the amount of 加給年金", "どちらも加給年金と同じ額です"),
    ),
    (
        "半額免除の所得基準額",
        {"学生納付特例の所得基準額": 1},
        Phrase("the Order gives both one limit", "政令は両方に同じ額を定めています"),
    ),
)
# A draft that moves one of these has dealt with the other in its own way.
_ALTERNATIVES = {"満額を超えて算入する月数": "満額の月数"}


@dataclass(frozen=True)
class LeftBehind:
    """`life` compares the draft with the same draft had it moved `figure` too; None if none shows it."""

    moved: str
    figure: str
    value: Value
    in_step: Value
    why: Phrase
    life: ModelLife | None


def _last(figure: Figure[Any]) -> Any:
    return figure.value_on(LAST_DATE, LAST_DATE)


def _moved_alike(
    figure: Figure[Any], before: Figure[Any], after: Figure[Any], times: int
) -> Figure[Any]:
    def value(day: date, born: date) -> Any:
        own, old, new = (each.value_on(day, born) for each in (figure, before, after))
        moved = own + (new - old) * times  # type: ignore[operator]
        return min(max(moved, figure.unit.low), figure.unit.high)

    steps = [step for each in (figure, before, after) for step in each.steps]
    births = sorted({cohort.born for step in steps for cohort in step.cohorts})

    def step(day: date) -> Step:
        cohorts = tuple(Cohort(born, value(day, born)) for born in births)
        varied = any(each.value != value(day, FIRST_DATE) for each in cohorts)
        return Step(day, value(day, FIRST_DATE), figure.citation, cohorts * varied)

    return replace(figure, steps=tuple(map(step, sorted({each.start for each in steps}))))


def _untouched(old: Version, new: Version) -> Iterator[tuple[str, str, int, Phrase]]:
    before, after = old.figures(), new.figures()

    def moved(name: str) -> bool:
        return name in before and name in after and _last(before[name]) != _last(after[name])

    for leader, following, why in IN_STEP:
        for name, times in following.items() if moved(leader) else ():
            if name in before and not (moved(name) or moved(_ALTERNATIVES.get(name, name))):
                yield leader, name, times, why


class Follower(NamedTuple):
    """A figure that a draft leaves alone, as it would be had it been `kept` in step with `leader`."""

    leader: str
    name: str
    kept: Figure[Any]
    why: Phrase


def followers(old: Version, new: Version) -> Iterator[Follower]:
    for leader, name, times, why in _untouched(old, new):
        figure = new.figures()[name]
        kept = _moved_alike(figure, old.figures()[leader], new.figures()[leader], times)
        if _last(kept) != _last(figure):
            yield Follower(leader, name, kept, why)


def left_behind(old: Version, new: Version) -> Sequence[LeftBehind]:
    """Those that a life shows come first."""
    found, lives = [], [(career, next(each)) for career, each in candidates([old, new])]
    for leader, name, kept, why in followers(old, new):
        members = {name: kept, "as_of": None, "effective": None}
        variant = type("InStep", (type(new),), members)(new.year)
        tried = (lived(c.key, c.name, life, [new, variant]) for c, life in lives)
        shown = max((t for t in tried if t.changed), key=lambda t: t.weight, default=None)
        found.append(LeftBehind(leader, name, _last(new.figures()[name]), _last(kept), why, shown))
    return sorted(found, key=lambda each: each.life is None)
