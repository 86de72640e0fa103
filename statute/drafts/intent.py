"""What a draft says it is meant to do, in the same words for YAML and Python."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple, TypeVar

from statute.drafts.expressions import as_truth, condition
from statute.drafts.values import parse_bound, parse_share, parse_yen
from statute.errors import InputError
from statute.language import say
from statute.logic import Monthly, Number, Truth
from statute.names import Names
from statute.other_acts import remedy_for
from statute.text import quoted
from statute.versions import Version

T = TypeVar("T")
ORDINARY = "for_ordinary_lives"
# Text in the language of conditions, a rule about facts, or a function of (old, new).
Condition = str | Truth | Callable[[Any, Any], Truth]


@dataclass(frozen=True, kw_only=True, eq=False)
class Intent:
    """Claims to be tested. A claim is a condition, or `{"holds": ..., "assuming": ...}`.

    `repeals` names the invariants that the draft means to break, each with its reason.
    """

    nobody_loses: Sequence[str] = ()
    nobody_gains: Sequence[str] = ()
    unchanged: Sequence[str] = ()
    not_retroactive: bool = False
    only_affects: Condition | Mapping[str, Condition] | None = None
    largest_change: Mapping[str, int | str] = field(default_factory=dict)
    claims: Mapping[str, Condition | Mapping[str, Condition]] = field(default_factory=dict)
    yearly_cost_at_most: int | str | None = None
    losers_at_most: Fraction | int | str | None = None
    nobody_pays_more: bool = False
    nobody_receives_less: bool = False
    state_cost_at_most: int | str | None = None
    lifetime_losers_at_most: Fraction | int | str | None = None
    for_ordinary_lives: "Intent | None" = None
    repeals: Mapping[str, str] = field(default_factory=dict)


class Repeal(NamedTuple):
    """Why a draft gives up an invariant, and where it says so."""

    reason: str
    place: str


class Worded(NamedTuple):
    truth: Truth
    words: str


class Stated(NamedTuple):
    """An intent, checked against its two versions. `only_affects[None]` is about every result."""

    nobody_loses: list[str]
    nobody_gains: list[str]
    unchanged: list[str]
    not_retroactive: bool
    only_affects: dict[str | None, Worded]
    largest_change: dict[str, int]
    claims: dict[str, tuple[Worded, Worded | None]]
    yearly_cost_at_most: int | None
    losers_at_most: Fraction | None
    nobody_pays_more: bool
    nobody_receives_less: bool
    state_cost_at_most: int | None
    lifetime_losers_at_most: Fraction | None
    for_ordinary_lives: "Stated | None"
    repeals: dict[str, Repeal]


def _repeals(intent: Intent, place: Callable[..., str]) -> dict[str, Repeal]:
    """Requires a reason for each. The names are checked where the invariants are known."""
    if not isinstance(intent.repeals, Mapping):
        raise InputError(
            place("repeals"),
            say("`repeals` gives no reasons.", "`repeals` に理由がありません。"),
            say(
                'Write `repeals={"amount_within_full": "the reason"}`.',
                '`repeals={"amount_within_full": "理由"}` の形で書いてください。',
            ),
        )
    repeals = {}
    for name, reason in intent.repeals.items():
        where, subject = place("repeals", name), quoted(str(name))
        if not isinstance(reason, str) or not reason.strip():
            raise InputError(
                where,
                say(
                    f"the repeal of {subject} has no reason.",
                    f"{subject}を廃止する理由がありません。",
                ),
                say(
                    "After the name, say in a sentence why the draft gives it up.",
                    "名前の後に、廃止する理由を文で書いてください。",
                ),
            )
        repeals[str(name)] = Repeal(" ".join(reason.split()), where)
    return repeals


def stated(intent: Intent, old: Version, new: Version, place: Callable[..., str]) -> Stated:
    """`place(key, ...)` says where a part of the intent was written."""

    known = Names(new.provisions())

    def provision(key: str, name: str) -> str:
        if not known.find(str(name)):
            hint = say("`statute provisions` lists them.", "一覧は `statute provisions` です。")
            cause = say(
                f"{quoted(name)} is not a provision.", f"{quoted(name)}という規定はありません。"
            )
            raise InputError(place(key, name), cause, remedy_for(name, new.provisions(), hint))
        return known.spelt(name)

    def provisions(key: str) -> list[str]:
        names = getattr(intent, key)
        names = [names] if isinstance(names, str) else names
        return list(dict.fromkeys(provision(key, name) for name in names))

    def worded(given: Condition, *keys: str) -> Worded:
        if isinstance(given, str):
            truth, words = condition(given, old, new, place(*keys)), given
        elif callable(given):
            truth = as_truth(given(old, new), place(*keys))
            words = (given.__doc__ or "").strip().rstrip(".") or place(*keys)
        else:
            truth, words = as_truth(given, place(*keys)), place(*keys)
        return Worded(old.completed(truth), " ".join(words.split()))

    def claim(name: str) -> tuple[Worded, Worded | None]:
        given = intent.claims[name]
        if not isinstance(given, Mapping):
            return worded(given, "claims", name), None
        if not {"holds"} <= set(given) <= {"holds", "assuming"}:
            raise InputError(
                place("claims", name),
                say(
                    f"the claim {quoted(name)} is incomplete.", f"主張{quoted(name)}が不完全です。"
                ),
                say(
                    "Give `holds`, and `assuming` if need be.",
                    "`holds` と、必要なら `assuming` を書きます。",
                ),
            )
        parts = {key: worded(each, "claims", name, key) for key, each in given.items()}
        return parts["holds"], parts.get("assuming")

    def bound(name: str) -> int:
        where = place("largest_change", name)
        if not isinstance(new[provision("largest_change", name)], Number | Monthly):
            raise InputError(
                where,
                say(f"{name} is not a number.", f"{name}は数値ではありません。"),
                say(
                    "Name an amount, such as 老齢基礎年金額.",
                    "老齢基礎年金額などを指定してください。",
                ),
            )
        return parse_bound(known.spelt(name), str(intent.largest_change[name]), where)

    if intent.not_retroactive and new.effective is None:
        raise InputError(
            place("not_retroactive"),
            say("the draft has no effective date.", "施行日がありません。"),
            say("Give it `effective`.", "`effective` を書いてください。"),
        )
    inner = intent.for_ordinary_lives
    if inner is not None and (not isinstance(inner, Intent) or inner.for_ordinary_lives):
        raise InputError(
            place(ORDINARY),
            say(f"{ORDINARY} holds no plain intent.", f"{ORDINARY} の内容が正しくありません。"),
            say("Give it one `Intent(...)`.", "`Intent(...)` を一つ指定してください。"),
        )
    if inner is not None and inner.repeals:
        raise InputError(
            place(ORDINARY, "repeals"),
            say(
                "an invariant cannot be repealed for ordinary lives alone.",
                "不変条件を通常の加入記録に限って廃止することはできません。",
            ),
            say(
                f"Move `repeals` out of {ORDINARY}.",
                f"`repeals` を {ORDINARY} の外に移してください。",
            ),
        )
    ordinary = stated(inner, old, new, partial(place, ORDINARY)) if inner else None
    affected: dict[str | None, Worded] = {}
    if isinstance(intent.only_affects, Mapping):
        for name, given in intent.only_affects.items():
            affected[provision("only_affects", name)] = worded(given, "only_affects", name)
    elif intent.only_affects is not None:
        affected[None] = worded(intent.only_affects, "only_affects")

    def optional(key: str, read: Callable[[str, str], T]) -> T | None:
        """The models' lives are ordinary ones, so a bound on them means the same in either place."""
        if getattr(intent, key) is None:
            return getattr(ordinary, key, None)
        return read(str(getattr(intent, key)), place(key))

    return Stated(
        provisions("nobody_loses"),
        provisions("nobody_gains"),
        provisions("unchanged"),
        intent.not_retroactive,
        affected,
        {known.spelt(name): bound(name) for name in intent.largest_change},
        {str(name): claim(name) for name in intent.claims},
        optional("yearly_cost_at_most", parse_yen),
        optional("losers_at_most", parse_share),
        intent.nobody_pays_more,
        intent.nobody_receives_less,
        optional("state_cost_at_most", parse_yen),
        optional("lifetime_losers_at_most", parse_share),
        ordinary,
        _repeals(intent, place),
    )
