"""Runs the commands on a plot, and holds all that they say to plain evaluation of its loser."""

import json
import re
from dataclasses import replace
from datetime import date

from properties import change as change_module
from properties import rivals, suite
from properties.checking import engine, inquiry
from properties.checking.schedule import Prove
from properties.diff import effects
from properties.paid import _built_in
from statute.drafts import base_of, load_version
from statute.evaluate import Spells, Steps, evaluate, value_of
from statute.language import speaking
from statute.ledger import to_csv
from statute.logic import rules
from statute_cli.views import details
from statute_cli.views.brief import changes, notes
from statute_cli.views.brief.effects import MOVES

MONTHS = [date(year, month, 1) for year in range(2020, 2090) for month in range(1, 13)]
RATES = [f"{each}の年額" for each in ("老齢基礎年金", "障害基礎年金", "遺族基礎年金", "寡婦年金")]
BUDGET = 1_000_000
# "screen" is the default diff, which asks less than the one in JSON.
COMMANDS = ("diff", "screen", "check", "compare")


def _at(life, fact):
    return next((row.start for row in life.rows if row.fact.key == fact), None)


def _age(life, fact):
    """Counted from the birthday's eve, as the Act does."""
    day, born = date.fromordinal(_at(life, fact).toordinal() + 1), life.birth
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


CLAIM, REQUEST = "老齢基礎年金請求日", "支給繰下げ申出日"
# How a reader takes the words for a group. Words that are not here fail the test.
GROUPS = {
    "": lambda life: True,
    "who claim the old-age pension before 65": lambda e: _at(e, CLAIM) and _age(e, CLAIM) < 65,
    "who claim the old-age pension, at any age": lambda e: _at(e, CLAIM),
    "who defer the old-age pension, or claim it at any age": lambda e: (
        _at(e, CLAIM) or _at(e, REQUEST)
    ),
    "who defer the old-age pension, or claim it before 65 or from 66": lambda e: (
        _at(e, REQUEST) or (_at(e, CLAIM) and _age(e, CLAIM) != 65)
    ),
    "who pay 付加保険料": lambda e: _at(e, "付加保険料納付済"),
    "with a child who counts": lambda e: _at(e, "加算対象の子の数") or _at(e, "子1.生年月日"),
    "who die, and so their survivors": lambda e: _at(e, "死亡日"),
    "who hold a widow's pension": lambda e: _at(e, "寡婦年金の受給権者"),
    "who have a first visit (初診日), or claim or hold a disability pension": lambda e: _at(
        e, "初診日"
    ),
    "who apply for an exemption, or at any age have a ground for one by law (a disability pension, "
    "livelihood assistance or an institution)": lambda e: _at(e, "生活扶助を受けている"),
}


def _has_less(before, after):
    if isinstance(before, Spells):
        edges = [day for each in (before, after) for first, last in each for day in (first, last)]
        days = {e.toordinal() + n for e in edges if e for n in (0, 1)}
        return any(d in before and d not in after for d in map(date.fromordinal, days))
    if isinstance(before, Steps):
        return any(after.at(month) < before.at(month) for month in MONTHS)
    if isinstance(before, date) or isinstance(after, date):
        return (after or date.max) > (before or date.max)
    return (after or 0) < (before or 0)


class Truth:
    """What the draft does to the loser, by evaluation alone."""

    def __init__(self, plot, old, new):
        self.life, self.later = plot.loser, plot.later
        names = [name for name in old.provisions() if name in new.provisions()]
        self.old, self.new = (evaluate(law, self.life, names) for law in (old, new))
        paid = [sum(map(each["年金支払額"].at, MONTHS)) for each in (self.old, self.new)]
        self.pays_more = self.gains("納付すべき保険料")
        self.receives_less = (
            self.later
            or self.loses("給付の月額")
            or self.loses("本人の遺族基礎年金の支給期間")
            or paid[1] < paid[0]
        )
        assert self.pays_more or self.receives_less, "The planted life does not lose."

    def loses(self, name):
        revised = self.later and name in ("老齢基礎年金額", "老齢基礎年金の年額")
        return revised or (name in self.old and _has_less(self.old[name], self.new[name]))

    def gains(self, name):
        return name in self.old and _has_less(self.new[name], self.old[name])

    def loss(self, name):
        if name != "pensions_paid":
            return self.old[name] - self.new[name]
        return max(sum(self.old[n].at(m) - self.new[n].at(m) for n in RATES) for m in MONTHS)

    def is_among(self, sentence):
        """Whether a sentence that starts with "People" is about the loser."""
        if sentence.startswith("Everyone"):
            return True
        born, group = re.fullmatch(r"People(?: born from ([\d-]+))? ?(.*)\.", sentence).groups()
        return str(self.life.birth) >= (born or "") and bool(GROUPS[group](self.life))


def _in_diff(truth, found):
    for stream, way, happens in (
        ("benefits", "fall", truth.receives_less),
        ("premiums", "rise", truth.pays_more),
    ):
        verdicts = found["money"][stream][way]
        if happens and "none" in (verdicts["verdict"], verdicts["ordinary"]["verdict"]):
            yield f"money: {stream} {way} for nobody, or for no ordinary life"
    for name, ways in found["provisions"].items():
        for way, happens in (("loses", truth.loses), ("gains", truth.gains)):
            if ways[way]["verdict"] == "none" and happens(name):
                yield f"provision: nobody {way} {name}"
    for name, ways in found["bounds"].items():
        limit, revised = ways["loses"]["at_most"], truth.later and name != "死亡一時金額"
        if limit is not None and (revised or truth.loss(name) > limit):
            yield f"bound: {name} falls by at most {limit}"


def _in_cases(truth, found, change):
    """A case is met as it is worded; one of several conditions, as its formula has it."""
    if found["coverage"] != "proved":
        return
    for stored, case in zip(found["cases"], change.cases.cases, strict=True):
        if any(
            truth.is_among(each)
            for each in stored["who"]
            if each.startswith(("People", "Everyone"))
        ):
            return
        if any(value_of(each.met, truth.life) for each in case.conditions if each.literals):
            return
    yield "cases: the loser is in none"


def _bullets(screen):
    """Each on one line."""
    found = re.findall(r"^- (.*(?:\n  .*)*)", screen, re.MULTILINE)
    return [" ".join(each.split()) for each in found]


def _summary(change):
    """As the report has it."""
    with speaking("en"):
        changed = changes.what_changes(change.amendment, None)
        money = [f"{MOVES[each]}: {details.grade(g)}" for each, g in change.money.items()]
        return [*changed, *money, *details.side_effects(change), *notes.who_is_reached(change)]


def _in_sentences(truth, plot, lines):
    assert any("Receives less: " in line for line in lines)
    for line in lines:
        for start, happens in (
            ("Receives less", truth.receives_less),
            ("Pays more", truth.pays_more),
        ):
            if happens and re.search(f"{start}: (nobody|only (people with an )?unusual)", line):
                yield f"money: {line}"
        people = re.findall(r"People[^.]*\.", line)
        names_people = line.startswith("It reaches only") and "Anyone with" not in line
        if names_people and not any(map(truth.is_among, people)):
            yield f"cases: {line}"
        limit = re.search(r"pensions paid.*largest loss.*(?:exactly|exceeds) ([\d,]+) yen", line)
        if limit and truth.loss("pensions_paid") > int(limit[1].replace(",", "")):
            yield f"bound: {line}"
    if plot.listed and not any(line.startswith(plot.listed) for line in lines):
        yield f"listing: {plot.listed} is not among the changes"


def _in_check(truth, found):
    for claim in (each["name"] for each in found["claims"] if each["verdict"] == "proved"):
        intent, _, name = claim.removeprefix("for_ordinary_lives: ").partition(": ")
        broken = {
            "nobody_receives_less": truth.receives_less,
            "nobody_pays_more": truth.pays_more,
            "nobody_loses": truth.loses(name),
            "nobody_gains": truth.gains(name),
        }
        if broken[intent]:
            yield f"claim: {claim}"


def _in_compare(truth, found):
    for each in found["never_worse"]:
        name = each["provision"]
        worse = truth.receives_less if name == "benefits" else truth.loses(name)
        if worse and each["version"] == "a" and each["verdict"] == "proved":
            yield f"ranking: never worse in {name}"


def without_searches(monkeypatch):
    """A witness would hide a false proof that came after it. Z3 is left to itself."""
    monkeypatch.setattr(inquiry, "_is_allowed", lambda step, _: isinstance(step, Prove))
    for module in (change_module, rivals, suite):
        monkeypatch.setattr(module, "leading", lambda lives: [])
    monkeypatch.setattr(effects, "_lives_for", lambda *_: {})
    monkeypatch.setattr(change_module, "left_behind", lambda *_: [])
    monkeypatch.setattr(suite, "invariants_with_repeals", lambda law: [])
    # In this process, so that the prover too has whatever a test has patched.
    job = engine.Job
    monkeypatch.setattr(
        engine, "Job", lambda task, given, _: job(task, replace(given, apart=False))
    )
    results = change_module.results
    monkeypatch.setattr(
        change_module, "results", lambda tasks, given: results(tasks, replace(given, apart=False))
    )


def forget_the_built_in_law():
    rules._members.cache_clear()
    _built_in.cache_clear()


def contradictions(plot, statute, folder, monkeypatch, commands=COMMANDS):
    """Each statement of the commands that the loser shows to be false."""
    without_searches(monkeypatch)
    monkeypatch.setenv("STATUTE_CACHE", str(folder / "cache"))
    if plot.edit:
        plot.edit(monkeypatch)
        forget_the_built_in_law()
    for name, text in plot.files.items():
        (folder / name).write_text(text, "utf-8")
    (folder / "decoys").mkdir()
    for number, life in enumerate(plot.decoys):
        (folder / "decoys" / f"{number}.csv").write_text(to_csv([life]), "utf-8")
    *bases, draft = (folder / name for name in plot.files)
    base, law = bases[-1] if bases else "current", load_version(draft)
    truth = Truth(plot, base_of(law), law)
    made, whole_change = [], change_module.whole_change

    def noted(*arguments, **options):
        made.append(whole_change(*arguments, **options))
        return made[-1]

    def printed(*arguments):
        options = "--budget", BUDGET, "--jobs", 1, "--examples", 0
        folders = "--regressions", folder / "decoys", "--witnesses", folder / "witnesses"
        ran = statute(*arguments, *options, *folders)
        assert ran.out, ran.err
        return ran.out

    def run(*arguments):
        return json.loads(printed(*arguments, "--format", "json"))

    monkeypatch.setattr(change_module, "whole_change", noted)
    found = []
    if "diff" in commands:
        stored = run("diff", base, draft)
        found += [*_in_diff(truth, stored), *_in_cases(truth, stored, made[0])]
        found += _in_sentences(truth, plot, _summary(made[0]))
    # These start from the proofs that the diff has left in the cache.
    if "screen" in commands:
        found += _in_sentences(truth, plot, _bullets(printed("diff", base, draft)))
    if "check" in commands:
        found += _in_check(truth, run("check", draft))
    if "compare" in commands:
        found += _in_compare(truth, run("compare", base, draft))
    return found
