"""Whether anyone pays more or less, or receives more or less, and whether an ordinary life does."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from properties.checking.engine import Finding, Question, answer
from properties.checking.ordinary_lives import answer_of_ordinary
from properties.checking.schedule import Doubt
from properties.checking.search import is_ordinary, replays
from properties.comparisons import gains, loses, receives_less
from properties.diff.closed_cohorts import ClosedCohorts
from properties.diff.supports import RIGHT
from properties.settings import Settings
from statute.evaluate import Steps, value_of
from statute.ledger import Ledger
from statute.logic import Monthly, Months, Truth, choose, greatest
from statute.logic.monotone import never_negative
from statute.prove import Answer
from statute.prove.merge import without_hints
from statute.versions import BENEFITS, PREMIUMS, RATES_AND_MONTHS, Version

__all__ = ["EFFECTS", "PARTS", "ROUNDING", "Graded", "money_effects", "monthly_change"]

EFFECTS = (("premiums", "rise"), ("benefits", "fall"), ("benefits", "rise"), ("premiums", "fall"))
# What 給付の月額 adds up.
PARTS = (*RATES_AND_MONTHS, "死亡一時金額")
# Yen a month. Amounts have been rounded to 100 yen a year.
ROUNDING = 9

Effect = tuple[str, str]


class Graded(NamedTuple):
    """One effect, asked of every ledger and of ordinary lives."""

    anyone: Finding
    ordinary: Finding

    @property
    def decided(self) -> bool:
        return Answer.UNDECIDED not in (self.anyone.answer, self.ordinary.answer)


def monthly_change(old: Version, new: Version, effect: Effect, life: Ledger) -> Steps:
    """By how much the stream moves that way, in each month."""
    name = PREMIUMS if effect[0] == "premiums" else BENEFITS
    low, high = (
        Monthly.of(law[name]) for law in ((old, new) if effect[1] == "rise" else (new, old))
    )
    change: Steps = value_of(greatest(high - low, 0), life)
    return change


def _premium_parts(more: Version, less: Version, cohorts: ClosedCohorts) -> list[Truth]:
    """At the same prices, a premium is lower only if a month is no longer owed, or more is waived."""
    statutory = Version.provisions()[PREMIUMS]
    prices = [
        (law.保険料額, law.付加保険料.monthly, law.保険料の端数単位.monthly) for law in (more, less)
    ]
    if any(law.provisions()[PREMIUMS] is not statutory for law in (more, less)) or any(
        a.node.core is not b.node.core for a, b in zip(*prices, strict=True)
    ):
        return []
    if not never_negative(more.保険料額.node.core):
        return []

    def quarters_waived(law: Version) -> Monthly:
        waived = Monthly.of(0)
        for quarters, name in enumerate(
            ("申請四分の一免除", "申請半額免除", "申請四分の三免除"), 1
        ):
            waived = choose(Months.of(law[name]), Monthly.of(quarters), waived)
        return waived

    owed = more.保険料を納める月 | more.特例任意加入期間
    waives = quarters_waived(less) > quarters_waived(more)
    sets = "保険料を納める月", "特例任意加入期間", "付加保険料納付済期間"
    lost = (cohorts.hinted(name, loses(more[name], less[name])) for name in sets)
    return [*lost, (waives & owed).exists]


def _roots(part: Truth, more: Version, less: Version, cohorts: ClosedCohorts) -> list[Truth]:
    """What a part comes down to, where that is far easier to rule out for ordinary lives.

    Months paid from 65 cease to count only if they go, or if the right comes sooner.
    """
    name, statutory = "特例任意加入期間", Version.provisions()["特例任意加入期間"]
    worded_alike = all(law.provisions()[name] is statutory for law in (more, less))
    bare = without_hints(part, cohort_too=True).node.core
    if bare is not loses(more[name], less[name]).node.core or not worded_alike:
        return [part]
    paid = more.六十五歳以後の任意納付月
    sooner = gains(more[RIGHT], less[RIGHT])
    return [loses(paid, less.六十五歳以後の任意納付月), cohorts.hinted(RIGHT, sooner & paid.exists)]


class _Asking:
    def __init__(
        self, old: Version, new: Version, settings: Settings, lives: Sequence[Ledger]
    ) -> None:
        self._old, self._new, self._lives = old, new, list(dict.fromkeys(lives))
        self._settings = replace(settings, settled=None, progress=None)
        self._cohorts = ClosedCohorts(old, new)

    def _sides(self, effect: Effect) -> tuple[Version, Version]:
        """The one with more, and the one with less."""
        return (self._old, self._new) if effect[1] == "fall" else (self._new, self._old)

    def goal(self, effect: Effect) -> Truth:
        more, less = self._sides(effect)
        if effect[0] == "premiums":
            return gains(less[PREMIUMS], more[PREMIUMS])
        return receives_less(more, less)

    def parts(self, effect: Effect) -> list[Truth]:
        """The goal implies one of these. A sum falls only if one of its terms does."""
        more, less = self._sides(effect)
        if effect[0] == "premiums":
            return _premium_parts(more, less, self._cohorts) or [self.goal(effect)]
        plain = self.goal(effect).node.core is loses(more[BENEFITS], less[BENEFITS]).node.core
        statutory = Version.provisions()[BENEFITS]
        if plain and all(law.provisions()[BENEFITS] is statutory for law in (more, less)):
            return [loses(more[name], less[name]) for name in PARTS]
        return [self.goal(effect)]

    def known(self, effect: Effect, only_ordinary: bool) -> Finding | None:
        """The first life that shows it, ordinary and by more than rounding if there is one."""

        def rank(life: Ledger) -> tuple[bool, bool]:
            runs = monthly_change(self._old, self._new, effect, life).runs
            return not is_ordinary(life), all(yen <= ROUNDING for _, yen in runs)

        best, worst = None, (True, True)
        for life in filter(replays(self.goal(effect)), self._lives):
            if (own := rank(life)) < worst or best is None:
                best, worst = life, own
            if not any(worst):
                break
        if best is None or (only_ordinary and not is_ordinary(best)):
            return None
        return Finding(Answer.FOUND, "saved", best)

    def question(self, effect: Effect, goal: Truth) -> Question:
        names, way = (self._old.name, self._new.name), "gains" if effect[1] == "rise" else "loses"
        return Question(" ".join(effect), names, goal, Doubt.DIFFERENCE, direction=way)

    def _ask(
        self, goals: dict[Effect, list[Truth]], only_ordinary: bool
    ) -> dict[Effect, list[Finding]]:
        keys = [effect for effect, each in goals.items() for _ in each]
        questions = [self.question(effect, goal) for effect, each in goals.items() for goal in each]

        def shown(index: int, lives: list[Ledger]) -> bool:
            return any(map(is_ordinary, filter(replays(self.goal(keys[index])), lives)))

        if only_ordinary:
            found = answer_of_ordinary(questions, self._settings, self._lives, shown)
        else:
            found = answer(questions, self._settings)
        self._lives += [each.ledger for each in found if each.ledger]
        return {e: [f for key, f in zip(keys, found, strict=True) if key == e] for e in goals}

    def _is_ruled_out(self, goal: Truth) -> bool:
        known = (self._settings.answers or {}).get(goal.node.core)
        return known is not None and known.answer is Answer.NONE

    def settle(self, effects: Sequence[Effect], only_ordinary: bool) -> dict[Effect, Finding]:
        """By the lives at hand, then part by part, and last as a whole."""
        done = {e: found for e in effects if (found := self.known(e, only_ordinary))}
        parts = {
            effect: [part for part in self.parts(effect) if not self._is_ruled_out(part)]
            for effect in effects
            if effect not in done
        }
        roots = {
            effect: [r for part in each for r in _roots(part, *self._sides(effect), self._cohorts)]
            for effect, each in parts.items()
        }
        # A life can meet a root and not its part, and a part and not the whole.
        for goals in (roots, parts) if only_ordinary else (parts,):
            left = {effect: each for effect, each in goals.items() if effect not in done}
            for effect, findings in self._ask(left, only_ordinary).items():
                if found := self.known(effect, only_ordinary):
                    done[effect] = found
                elif not any(each.ledger for each in findings):
                    unsettled = (each for each in findings if each.answer is Answer.UNDECIDED)
                    done[effect] = next(unsettled, Finding(Answer.NONE, "z3"))
        whole = {effect: [self.goal(effect)] for effect in effects if effect not in done}
        return done | {effect: found for effect, [found] in self._ask(whole, only_ordinary).items()}


def likely_questions(old: Version, new: Version, lives: Sequence[Ledger]) -> list[Question]:
    """What `money_effects` will ask, if no other life turns up."""
    asking = _Asking(old, new, Settings(), lives)
    effects = [each for each in EFFECTS if each[0] == "premiums" and not asking.known(each, False)]
    return [asking.question(effect, part) for effect in effects for part in asking.parts(effect)]


def money_effects(
    old: Version, new: Version, settings: Settings, lives: Sequence[Ledger] = ()
) -> dict[Effect, Graded]:
    """`lives` are tried first, in their order, and one that shows an effect is kept as it is."""
    answers = {} if settings.answers is None else settings.answers
    asking = _Asking(old, new, replace(settings, answers=answers), lives)
    anyone = asking.settle(EFFECTS, only_ordinary=False)
    found = [effect for effect in EFFECTS if anyone[effect].ledger]
    usual = asking.settle(found, only_ordinary=True)
    for effect in (each for each in found if usual[each].ledger):
        anyone[effect] = usual[effect]
    return {effect: Graded(anyone[effect], usual.get(effect, anyone[effect])) for effect in EFFECTS}
