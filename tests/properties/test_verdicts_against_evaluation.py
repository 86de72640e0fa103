"""Random drafts and edits, with every verdict held to plain evaluation of random lives.

The searches are off, since a witness would hide a false proof that came after it.
"""

from datetime import date, timedelta
from fractions import Fraction
from random import Random

import pytest

from properties.checking.sampling import drawn
from properties.claims import Verdict, check_claims
from properties.gate import run_gate
from properties.promises import not_retroactive
from properties.settings import Settings
from statute.drafts import base_of, load_version
from statute.evaluate import Spells, Steps, evaluate
from statute.logic import Unit
from statute.logic.calendar import day_number
from statute.logic.node import Kind
from statute.prove import Budget
from statute.versions import Current
from strategies import ledgers
from tests.repository import repo
from tests.typed import with_unit

__all__ = ["repo"]

LAW = Current()
NAMES = [*LAW.listed(), "納付すべき保険料", "年金支払額"]
PROOF_ALONE = Settings(examples=0, neighbours=0, budget=Budget(3_000_000))
SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.sweep) for seed in range(1, 4))]
HEAD = """\
from datetime import date
from statute.ledger.facts import *
from statute.logic import *
from statute.versions import Current
START = {start!r}
class Draft(Current):
    effective = START
"""
SLIPS = {
    Kind.DAYS: ["{was} - 学生等.days", "{was} | {was}.yesterday", "{was} - self.reached_by(START)"],
    Kind.MONTHS: ["{was} - 配偶者がいる", "{was}.later(-1)", "{was} - self.reached_by(START)"],
    Kind.MONTHLY: ["{was} * 2", "{was}.later(-1)"],
    Kind.NUMBER: ["{was} * 2", "choose(死亡日 >= START, {was} * 2, {was})"],
    Kind.DATE: ["{was}.plus_months(1)", "{was}.plus_months(-13)", "{was}.only_if(死亡日 < START)"],
    Kind.TRUTH: ["~{was}", "{was} & 学生等.exists"],
}


def moved(random, figure):
    value, sign = figure.steps[-1].value, random.choice((-1, 1))
    if figure.unit is Unit.DATE:
        return value + timedelta(days=800 * sign)
    if figure.unit is Unit.RATIO:
        return (value or 1) * (1 + Fraction(sign, 4))
    return max(value + sign * (2 if figure.unit is Unit.AGE else value // 4 + 1), 1)


def yaml_draft(random, start):
    figures = random.sample(sorted(LAW.figures().items()), 3)
    lines = [f"  {name}: {with_unit(figure, moved(random, figure))}" for name, figure in figures]
    return "\n".join(["base: current", f"effective: {start}", "set:", *lines])


def python_draft(random, start):
    name = random.choice(random.choice([NAMES, sorted(LAW.provisions())]))
    rule = random.choice(SLIPS[LAW[name].kind]).format(was=f"super().{name}")
    dated = random.choice([", effective=START", "", f", effective={start - timedelta(days=20)!r}"])
    body = f'    @provision("slip"{dated})\n    def {name}(self):\n        return {rule}\n'
    return (HEAD.format(start=start) + body).replace("datetime.date(", "date(")


def drafts(seed, count):
    random = Random(seed)
    for number in range(count):
        start = date(random.randrange(2027, 2040), random.choice((4, 7)), random.choice((1, 1, 20)))
        suffix, write = (("yaml", yaml_draft), ("py", python_draft), ("py", python_draft))[
            number % 3
        ]
        yield f"draft{number}.{suffix}", write(random, start), write(random, start)


def earlier_part(value, day):
    """None for a whole-life number, which has no earlier part."""
    if isinstance(value, Spells):
        end = day_number(day if value.kind is Kind.DAYS else day.replace(day=1))
        return [switch for switch in value.switches if switch < end]
    if isinstance(value, Steps):
        return [(part, n) for months, n in value.runs if (part := earlier_part(months, day))]
    return value if isinstance(value, date) and value < day else None


def differences(old, new, seed):
    for life in drawn(ledgers(old, new), 25, seed):
        before, after = (evaluate(law, life, NAMES) for law in (old, new))
        yield from ((n, before[n], after[n]) for n in NAMES if before[n] != after[n])


@pytest.mark.parametrize("seed", SEEDS)
def test_what_differs_before_the_date_is_never_proved_not_to(tmp_path, seed):
    tested = 0
    for name, text, _ in drafts(seed, 60):
        (tmp_path / name).write_text(text, encoding="utf-8")
        draft = load_version(tmp_path / name)
        old, day = base_of(draft), draft.effective
        earlier = {
            result
            for result, before, after in differences(old, draft, seed)
            if earlier_part(before, day) != earlier_part(after, day)
        }
        claims = [c for c in not_retroactive(old, draft, day)[:-1] if earlier & set(c.shows)]
        assert earlier <= {result for claim in claims for result in claim.shows}
        for outcome in check_claims(claims, PROOF_ALONE):
            assert outcome.verdict is not Verdict.PROVED, (outcome.claim.name, text)
        tested += bool(claims)
        if tested == 2:
            return
    pytest.fail("Too few drafts reached back, so too little was tested.")


@pytest.mark.parametrize("seed", SEEDS)
def test_an_edit_that_changes_a_result_never_passes_the_gate(repo, seed):
    chosen, changed = list(drafts(seed, 3)), set()
    for name, text, _ in chosen:
        repo.write(name, text)
    repo.commit()
    for name, _, edited in chosen:
        old = load_version(name)
        repo.write(name, edited)
        if any(differences(old, load_version(name), seed)):
            changed.add(name)
    statuses = {e.rules: e.status for e in run_gate("HEAD", repo.root, PROOF_ALONE).entries}
    assert changed
    assert {statuses[name] for name in changed} <= {"undeclared", "undecided"}
