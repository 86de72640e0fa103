"""Who a cause can reach, where its wording gives no list of conditions.

A group is named by facts, and a cohort by its first birth. If the old and new wording become one
rule for a ledger without those facts, or for earlier births, nobody else is reached: a proof by
identity. A group's words must be true of everyone who has any of its facts.
"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from properties.diff.causes import Cause
from statute.language import Phrase
from statute.ledger import FACTS
from statute.ledger.facts import 支給繰下げ申出日, 生年月日, 老齢基礎年金請求日
from statute.logic import Truth, any_of
from statute.logic.calendar import FIRST_BIRTH, day_number, to_date
from statute.logic.cohorts import cohort_starts
from statute.logic.completion import Folding, completes
from statute.logic.expr import gains, wrap
from statute.logic.graph import facts_in, make
from statute.logic.node import Node, walk
from statute.prove.kernel import Proof, reduce
from statute.versions.basis import 到達日


class Subgroup(NamedTuple):
    """A part of a group that is easier to picture. It is named only by a proof about `met`."""

    met: Truth
    words: Phrase


class Group(NamedTuple):
    """`keys` are its facts, with spaces between. `words` complete "people"."""

    keys: str
    words: Phrase
    subgroup: Subgroup | None = None


_EXEMPTIONS = "保険料全額免除 保険料四分の三免除 保険料半額免除 保険料四分の一免除"
_BY_LAW = "保険料法定免除 障害基礎年金の受給権者 生活扶助を受けている 施設に入所している"
_EARLY = 老齢基礎年金請求日 < 到達日(65)
_LATE = 老齢基礎年金請求日.exists & (老齢基礎年金請求日 >= 到達日(66))
# The narrowest first.
_GROUPS = (
    Group(
        "納付までの月数 追納までの月数",
        Phrase("who pay a premium after its month", "保険料をその月より後に納める人"),
    ),
    Group("寡婦年金の受給権者", Phrase("who hold a widow's pension", "寡婦年金の受給権者")),
    Group(
        "保険料免除_学生",
        Phrase("who apply for the student exception", "学生納付特例を申請する人"),
    ),
    Group("保険料納付猶予", Phrase("who apply to defer premiums", "納付猶予を申請する人")),
    Group("付加保険料納付済", Phrase("who pay 付加保険料", "付加保険料を納める人")),
    Group("出産予定月 子の出生月 保険料産前産後免除", Phrase("who have a baby", "子が生まれる人")),
    Group("加算対象の子の数", Phrase("with a child who counts", "加算対象の子がいる人")),
    Group(
        "振替加算の対象",
        Phrase("who meet the conditions of 振替加算", "振替加算の要件を満たす人"),
    ),
    Group(
        "老齢基礎年金請求日",
        Phrase("who claim the old-age pension, at any age", "老齢基礎年金を請求する人"),
        Subgroup(
            _EARLY,
            Phrase("who claim the old-age pension before 65", "老齢基礎年金を65歳前に請求する人"),
        ),
    ),
    Group(
        "老齢基礎年金請求日 支給繰下げ申出日",
        Phrase(
            "who defer the old-age pension, or claim it at any age",
            "老齢基礎年金の請求又は繰下げの申出をする人",
        ),
        Subgroup(
            支給繰下げ申出日.exists | _EARLY | _LATE,
            Phrase(
                "who defer the old-age pension, or claim it before 65 or from 66",
                "老齢基礎年金の繰下げの申出をし、又は65歳前若しくは66歳以後に請求する人",
            ),
        ),
    ),
    Group("任意加入", Phrase("who ask to join voluntarily", "任意加入の申出をする人")),
    Group(
        "初診日 障害基礎年金の受給権者 障害基礎年金請求日",
        Phrase(
            "who have a first visit (初診日), or claim or hold a disability pension",
            "初診日がある人又は障害基礎年金を請求し、若しくはその受給権がある人",
        ),
    ),
    Group(_EXEMPTIONS, Phrase("who apply for an exemption", "保険料の免除を申請する人")),
    Group(
        f"{_EXEMPTIONS} {_BY_LAW}",
        Phrase(
            "who apply for an exemption, or at any age have a ground for one by law (a disability "
            "pension, livelihood assistance or an institution)",
            "保険料の免除を申請する人又は年齢を問わず法定免除の事由（障害年金・生活扶助・施設入所）がある人",
        ),
    ),
    Group(
        "配偶者.生年月日 婚姻日 前の婚姻期間 配偶者の生計を維持",
        Phrase("who have or had a spouse", "配偶者がいる人又はいた人"),
    ),
    Group("死亡日", Phrase("who die, and so their survivors", "死亡する人とその遺族")),
    Group("第二号被保険者の配偶者", Phrase("married to an employee", "被用者の配偶者")),
    Group("厚生年金保険の被保険者", Phrase("who work as employees", "被用者として働く人")),
)


class Limit(NamedTuple):
    """Only the lives that have `met` can be reached by a cause, as the `proof` shows."""

    met: Truth
    proof: Proof


def _limited_to(cause: Cause, met: Truth, folding: Folding) -> Limit | None:
    """None unless the two wordings become one rule for the lives that do not meet the condition."""
    folded = reduce.with_facts(cause.changes - met, folding)
    special = reduce.specialised(folded.parts[0])
    proof = reduce.by_identity(special.parts[0])
    return Limit(met, folded.proof([special.proof([proof])])) if proof else None


def _has_any(keys: Sequence[str], worked_out: Mapping[str, Node]) -> Truth:
    """The life has one of these facts, as the rules work it out or else as the ledger gives it."""
    nodes = (worked_out.get(key) or make("fact", FACTS[key].kind, data=key) for key in keys)
    return any_of(*(gains(each.nothing(), each) for each in map(wrap, nodes)))


def group_reached(cause: Cause) -> tuple[Group, Limit] | None:
    """The first group outside which the cause is proved to change nothing."""
    sides = cause.old.node, cause.new.node
    folding = Folding()
    fold, nodes = folding.alike(sides), walk(sides)
    worked_out = {n.data.name: n for n in nodes if completes(n) and fold(n).op == "fact"}
    read = set(facts_in(map(fold, sides)))
    for group in _GROUPS:
        keys = [key for key in group.keys.split() if key in read]
        if keys and (limit := _limited_to(cause, _has_any(keys, worked_out), folding)):
            return group, limit
    return None


def first_birth_reached(cause: Cause) -> tuple[date, Limit] | None:
    """The latest day for which the two wordings are one rule for everyone born before it."""
    old, new = cause.old.node.core, cause.new.node.core
    guesses = cohort_starts(set(walk([old])) ^ set(walk([new])))
    guesses |= {day_number(s.born) for figure in cause.figures for s in figure.steps if s.born}
    proved, folding = None, Folding()
    for day in sorted(each for each in guesses if each > day_number(FIRST_BIRTH)):
        limit = _limited_to(cause, 生年月日 >= to_date(day), folding)
        if limit is None:
            break
        proved = to_date(day), limit
    return proved
