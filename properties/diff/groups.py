"""Who a cause can reach, where its wording gives no list of conditions.

A group is named by facts. If the old and new wording become one rule once those facts are taken
away, nobody without them is reached: a proof by identity.
"""

from collections.abc import Sequence

from properties.diff.causes import Cause
from statute.language import Phrase
from statute.ledger import FACTS
from statute.logic.completion import Folding
from statute.logic.expr import TYPES
from statute.logic.graph import make
from statute.logic.node import Node, walk

_EXEMPTIONS = "保険料全額免除 保険料四分の三免除 保険料半額免除 保険料四分の一免除"
_BY_LAW = "保険料法定免除 障害基礎年金の受給権者 生活扶助を受けている 施設に入所している"
# The narrowest first.
_GROUPS = {
    "納付までの月数 追納までの月数": Phrase("who pay a premium late", "保険料を遅れて納める人"),
    "寡婦年金の受給権者": Phrase("who hold a widow's pension", "寡婦年金の受給権者"),
    "保険料免除_学生": Phrase("who apply for the student exception", "学生納付特例を申請する人"),
    "保険料納付猶予": Phrase("who apply to defer premiums", "納付猶予を申請する人"),
    "付加保険料納付済": Phrase("who pay 付加保険料", "付加保険料を納める人"),
    "出産予定月 子の出生月 保険料産前産後免除": Phrase("who have a baby", "子が生まれる人"),
    "加算対象の子の数": Phrase("with a child who counts", "加算対象の子がいる人"),
    "振替加算の対象": Phrase("who meet the conditions of 振替加算", "振替加算の要件を満たす人"),
    "老齢基礎年金請求日": Phrase(
        "who claim the old-age pension early or late", "老齢基礎年金を早く又は遅れて請求する人"
    ),
    "老齢基礎年金請求日 支給繰下げ申出日": Phrase(
        "who defer the old-age pension, or claim it early or late",
        "繰下げ、繰上げ又は遅れた請求をする人",
    ),
    "任意加入": Phrase("who join voluntarily", "任意加入する人"),
    "初診日 障害基礎年金の受給権者 障害基礎年金請求日": Phrase(
        "who become disabled", "障害を負う人"
    ),
    _EXEMPTIONS: Phrase("who apply for an exemption", "保険料の免除を申請する人"),
    f"{_EXEMPTIONS} {_BY_LAW}": Phrase("with exempt months", "免除の月がある人"),
    "配偶者.生年月日 婚姻日 配偶者の生計を維持": Phrase("with a spouse", "配偶者がいる人"),
    "死亡日": Phrase("who die, and so their survivors", "死亡する人とその遺族"),
    "第二号被保険者の配偶者": Phrase("married to an employee", "被用者の配偶者"),
    "厚生年金保険の被保険者": Phrase("who work as employees", "被用者として働く人"),
}


class _Without:
    """Reads core nodes as on a ledger that lacks these facts."""

    def __init__(self, keys: Sequence[str]) -> None:
        kinds = {key: FACTS[key].kind for key in keys}
        self._done = {
            make("fact", k, data=key): TYPES[k].nothing().node for key, k in kinds.items()
        }

    def __call__(self, root: Node) -> Node:
        done = self._done
        for node in walk([root], stop=done.__contains__):
            if node not in done:
                args = tuple([done[arg] for arg in node.args])
                same = args == node.args
                done[node] = node if same else make(node.op, node.kind, *args, data=node.data).core
        return done[root]


def groups_reached(causes: Sequence[Cause]) -> dict[str, Phrase]:
    """By the cause's name, for those that reach only one of the groups."""
    readers = [(_Without(keys.split()), who) for keys, who in _GROUPS.items()]
    found, folding = {}, Folding()
    for cause in causes:
        sides = cause.old.node, cause.new.node
        fold = folding.alike(sides)
        old, new = (fold(side).core for side in sides)
        if who := next((who for read, who in readers if read(old) is read(new)), None):
            found[cause.name] = who
    return found
