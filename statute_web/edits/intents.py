"""Edits of a draft's intents, and the list of those that it has."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from statute.drafts.intent import ORDINARY
from statute.language import Phrase, say
from statute.logic.node import Kind
from statute_web.edits.conditions import condition
from statute_web.edits.edit import Edit
from statute_web.edits.tree import mapping_at, names_at, put, value_at
from statute_web.fields import refusal
from statute_web.yaml_text import Tree


class IntentKind(NamedTuple):
    """`asks` names the parts of the form that it needs."""

    words: Phrase
    asks: str = ""


INTENTS = {
    "nobody_pays_more": IntentKind(Phrase("Nobody pays more", "保険料が増える方はいない")),
    "nobody_receives_less": IntentKind(Phrase("Nobody receives less", "給付が減る方はいない")),
    "not_retroactive": IntentKind(
        Phrase("Nothing changes before it takes effect", "施行日より前に遡らない")
    ),
    "nobody_loses": IntentKind(
        Phrase("Nobody has less, or later, of", "次のものが減る・遅れる方はいない"), "provision"
    ),
    "nobody_gains": IntentKind(
        Phrase("Nobody has more, or earlier, of", "次のものが増える・早まる方はいない"), "provision"
    ),
    "unchanged": IntentKind(
        Phrase("This is the same for everyone", "次のものは誰についても変わらない"), "provision"
    ),
    "only_affects": IntentKind(
        Phrase(
            "Only those who meet a condition are affected", "影響は条件に当てはまる方に限られる"
        ),
        "provision condition",
    ),
    "largest_change": IntentKind(
        Phrase("This moves by at most", "次のものの増減は一定以内である"), "provision bound"
    ),
    "yearly_cost_at_most": IntentKind(
        Phrase("The yearly cost is at most (estimated)", "年間の費用は一定以内（推計）"), "bound"
    ),
    "state_cost_at_most": IntentKind(
        Phrase("The state's cost is at most (estimated)", "国庫負担の増加は一定以内（推計）"),
        "bound",
    ),
    "losers_at_most": IntentKind(
        Phrase(
            "The share whose pension falls is at most (estimated)",
            "年金額が減る方の割合は一定以内（推計）",
        ),
        "bound",
    ),
    "lifetime_losers_at_most": IntentKind(
        Phrase(
            "The share who lose over a lifetime is at most (estimated)",
            "生涯の収支が悪くなる方の割合は一定以内（推計）",
        ),
        "bound",
    ),
    "claims": IntentKind(
        Phrase("A claim of your own, as an expression", "独自の主張（式で書く）"), "claim"
    ),
    "repeals": IntentKind(
        Phrase("The draft gives up a principle of the Act", "法の原則をあえて改める"), "repeal"
    ),
}
_LISTS = ("nobody_loses", "nobody_gains", "unchanged")


def _only_affects(edit: Edit, path: list[str]) -> None:
    fields = edit.fields
    text = fields["rule"] or condition(fields, edit.old, Kind.TRUTH, "old.")
    if not text:
        raise refusal(say("Choose at least one condition.", "条件を一つ以上選んでください。"))
    present = value_at(edit.tree, *path)
    if present and isinstance(present, dict) != bool(fields["provision"]):
        raise refusal(
            say(
                "A draft limits either all its effects, or those on named provisions.",
                "影響の範囲は、全体について書くか、規定ごとに書くかのどちらかです。",
            ),
            say("Remove the present intent first.", "先に今の意図を取り消してください。"),
        )
    put(edit.tree, [*path, fields["provision"]] if fields["provision"] else path, text)


def add_intent(edit: Edit) -> None:
    fields, tree, key = edit.fields, edit.tree, edit.fields["kind"]
    asks = fields.choice("kind", INTENTS).asks
    path = ["intent", ORDINARY, key] if fields["ordinary"] else ["intent", key]
    if key == "only_affects":
        _only_affects(edit, path)
        return
    if "provision" in asks and not fields["provision"]:
        raise refusal(say("Choose a provision.", "対象の規定を選んでください。"))
    if key in _LISTS:
        put(tree, path, list(dict.fromkeys([*names_at(tree, *path), fields["provision"]])))
    elif key == "claims":
        path.append(fields.required("label", say("a name", "名前")))
        put(tree, path, fields.required("claim", say("the expression", "式")))
    elif key == "repeals":
        path.append(fields["invariant"])
        put(tree, path, fields.required("reason", say("the reason", "理由")))
    elif "bound" in asks:
        path += [fields["provision"]] if "provision" in asks else []
        put(tree, path, fields.required("bound", say("the limit", "上限")))
    else:
        put(tree, path, "true")


class Listed(NamedTuple):
    """An entry of the draft: its keys, and the item if it is one of a list."""

    path: list[str]
    title: str
    value: Any = ""
    item: str = ""


def listed_intents(tree: Tree, *within: str) -> Iterator[Listed]:
    for key, kind in INTENTS.items():
        path = ["intent", *within, key]
        value = value_at(tree, *path)
        title = str(kind.words) + say(" (ordinary lives)", "（通常の加入記録）") * bool(within)
        if key in _LISTS:
            yield from (Listed(path, title, name, name) for name in names_at(tree, *path))
        elif isinstance(value, dict):
            yield from (Listed([*path, n], title, {n: each}) for n, each in value.items())
        elif value:
            yield Listed(path, title, "" if value == "true" else value)
    if not within and mapping_at(tree, "intent", ORDINARY):
        yield from listed_intents(tree, ORDINARY)
