"""Whether anyone pays more or less, or receives more or less, and whether an ordinary life does."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from properties.checking.confirming import confirmed
from properties.checking.engine import Finding, Question, answer
from properties.checking.ordinary_lives import answer_of_ordinary
from properties.checking.schedule import Doubt
from properties.checking.search import is_ordinary, replays, strangeness
from properties.comparisons import gains, loses
from properties.diff.closed_cohorts import ClosedCohorts
from properties.diff.falls import parts_of_a_fall
from properties.diff.supports import RIGHT
from properties.lives.revised import over_the_years
from properties.paid import Shortfall, receives_less, streams, survivors_months_lost
from properties.settings import Settings
from statute.evaluate import Steps, value_of
from statute.ledger import Ledger
from statute.logic import Monthly, Months, Truth, choose, greatest
from statute.prove import Answer
from statute.prove.merge import without_hints
from statute.versions import AS_A_SURVIVOR, BENEFITS, LUMP_SUM, PREMIUMS, RATES_AND_MONTHS, Version
from statute.versions.ordinary import ordinary

__all__ = [
    "EFFECTS",
    "PARTS",
    "ROUNDING",
    "Graded",
    "benefits_fall",
    "money_effects",
    "monthly_change",
    "sides",
]

EFFECTS = (("premiums", "rise"), ("benefits", "fall"), ("benefits", "rise"), ("premiums", "fall"))
# What 給付の月額 adds up.
PARTS = (*RATES_AND_MONTHS, LUMP_SUM)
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


def sides(old: Version, new: Version, effect: Effect) -> tuple[Version, Version]:
    """The version with more, and the one with less."""
    return (old, new) if effect[1] == "fall" else (new, old)


def _total(effect: Effect) -> str:
    return PREMIUMS if effect[0] == "premiums" else BENEFITS


def monthly_change(old: Version, new: Version, effect: Effect, life: Ledger) -> Steps:
    """By how much the record's premiums or benefits move that way, in each month.

    Months in which a pension on someone else's record makes up for them are left out.
    """
    more, less = sides(old, new, effect)
    change = greatest(Monthly.of(more[_total(effect)]) - Monthly.of(less[_total(effect)]), 0)
    if effect[0] == "benefits":
        change = choose(~survivors_months_lost(less, more), change, 0)
    steps: Steps = value_of(change, life)
    return steps


def _roots(part: Truth, more: Version, less: Version, cohorts: ClosedCohorts) -> list[Truth]:
    """What a part comes down to, where that is far easier to rule out for ordinary lives.

    Months paid from 65 cease to count only if they go, or if the right comes sooner.
    """

    def has_that_form(law: Version) -> bool:
        form = law.六十五歳以後の任意納付月 & Months.until(law.老齢基礎年金受給権発生日)
        return law.特例任意加入期間.node.core is form.node.core

    bare = without_hints(part, cohort_too=True).node.core
    lost = loses(more.特例任意加入期間, less.特例任意加入期間).node.core
    if bare is not lost or not (has_that_form(more) and has_that_form(less)):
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
        return sides(self._old, self._new, effect)

    def goal(self, effect: Effect) -> Shortfall:
        more, less = self._sides(effect)
        if effect[0] == "benefits":
            return receives_less(more, less)
        lower = loses(more[PREMIUMS], less[PREMIUMS])
        return Shortfall(lower, lower)

    def parts(self, effect: Effect) -> list[Truth]:
        """The goal implies one of these. A sum falls only if one of its terms does."""
        more, less = self._sides(effect)
        goals = []
        for name in [PREMIUMS] if effect[0] == "premiums" else streams(more, less):
            if name not in (PREMIUMS, BENEFITS):
                goals.append(loses(more[name], less[name]))
                continue
            for goal, provision in parts_of_a_fall(more[name].node, less[name].node, name):
                goals.append(self._hinted(provision, goal) if name == PREMIUMS else goal)
        return goals

    def _hinted(self, name: str, goal: Truth) -> Truth:
        """With its hint, if the goal compares the two versions' last wordings of that provision."""
        if not all(name in law.provisions() for law in (self._old, self._new)):
            return goal
        ways = (way(self._old[name], self._new[name]).node.core for way in (gains, loses))
        return self._cohorts.hinted(name, goal) if goal.node.core in ways else goal

    def known(self, effect: Effect, only_ordinary: bool) -> Finding | None:
        """The first of the plainest lives that show it, by more than rounding if there is one."""

        def rank(life: Ledger) -> tuple[int, bool]:
            runs = monthly_change(self._old, self._new, effect, life).runs
            return strangeness(life), all(yen <= ROUNDING for _, yen in runs)

        best, best_rank = None, (0, False)
        for life in filter(replays(self.goal(effect).shown), self._lives):
            if (own := rank(life)) < best_rank or best is None:
                best, best_rank = life, own
            if not any(best_rank):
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
            return any(map(is_ordinary, filter(replays(self.goal(keys[index]).shown), lives)))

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
        whole = {effect: [self.goal(effect).possible] for effect in effects if effect not in done}
        for effect, [found] in self._ask(whole, only_ordinary).items():
            possible, shown = self.goal(effect)
            question = self.question(effect, possible)
            done[effect] = confirmed(found, question, shown, self._settings, only_ordinary)
        return {e: over_the_years(done[e], *self._sides(e), _total(e)) for e in effects}


def likely_questions(old: Version, new: Version, lives: Sequence[Ledger]) -> list[Question]:
    """What `money_effects` will ask, if no other life turns up."""
    asking = _Asking(old, new, Settings(), lives)
    effects = [each for each in EFFECTS if each[0] == "premiums" and not asking.known(each, False)]
    return [
        asking.question(effect, part)._replace(enough=asking.goal(effect).shown & ordinary())
        for effect in effects
        for part in asking.parts(effect)
    ]


def streams_to_compare(old: Version, new: Version) -> dict[tuple[str, str], Truth]:
    """Each stream of benefits and direction, with what a life shows that makes it needless."""
    wanted: dict[tuple[str, str], Truth] = {}
    for way, (more, less) in (("loses", (old, new)), ("gains", (new, old))):
        shown = receives_less(more, less).shown & ordinary()
        wanted |= {(name, way): shown for name in (*PARTS, *AS_A_SURVIVOR)}
    return wanted


def _sharing_answers(settings: Settings) -> Settings:
    return replace(settings, answers={} if settings.answers is None else settings.answers)


def benefits_fall(
    old: Version, new: Version, settings: Settings, lives: Sequence[Ledger] = ()
) -> Finding:
    """Whether anyone, ordinary or not, receives less under `new`."""
    effect = "benefits", "fall"
    asking = _Asking(old, new, _sharing_answers(settings), lives)
    return asking.settle([effect], only_ordinary=False)[effect]


def money_effects(
    old: Version, new: Version, settings: Settings, lives: Sequence[Ledger] = ()
) -> dict[Effect, Graded]:
    """`lives` are tried first, in their order, and one that shows an effect is kept as it is."""
    asking = _Asking(old, new, _sharing_answers(settings), lives)
    anyone = asking.settle(EFFECTS, only_ordinary=False)
    # A life on a path of indices is a model life, and so is ordinary.
    found = [e for e in EFFECTS if anyone[e].ledger and not anyone[e].revised]
    usual = asking.settle(found, only_ordinary=True)
    for effect in (each for each in found if usual[each].ledger):
        anyone[effect] = usual[effect]
    return {effect: Graded(anyone[effect], usual.get(effect, anyone[effect])) for effect in EFFECTS}
