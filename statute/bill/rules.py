"""The rules that a draft adds, rewords or abolishes, and the articles that state each."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import chain
from typing import NamedTuple

from statute.bill import by_hand
from statute.bill.by_hand import ByHand
from statute.bill.citations import article_of, citations_in
from statute.bill.new_words import Worded
from statute.bill.texts import Texts
from statute.evaluate import value_of
from statute.ledger import FACTS, Ledger, Row
from statute.logic.calendar import FIRST_BIRTH, LAST_BIRTH
from statute.logic.graph import is_reworded
from statute.versions import Version
from statute.versions.citations import spans_of

# By benefit, the articles that grant it.
_BENEFITS = {
    "障害基礎年金": "30条〜36条の5",
    "遺族基礎年金": "37条〜42条",
    "付加年金": "43条〜48条",
    "寡婦年金": "49条〜52条",
    "死亡一時金": "52条の2〜52条の6",
    "脱退一時金": "附則9条の3の2",
    "振替加算": "S60-34附則14条〜16条",
}
_WHOLE_BENEFIT = re.compile("(.+?)(?:の受給権が発生する|受給権発生日|の支給期間|の年額|額)")
# Articles that say the same again, which a rule's own citation leaves out.
_ALSO_STATED = {
    **dict.fromkeys(("第一号被保険者", "第二号被保険者", "第三号被保険者"), "8条・9条"),
    **dict.fromkeys(("納付猶予", "納付猶予期間"), "H26-64附則14条"),
}
EXEMPTION = "94条の6"
_EXEMPT = "第二号被保険者", "第三号被保険者"
_DEPENDANT = "第二号被保険者の配偶者", "主に第二号被保険者の収入により生計維持"


class RuleChange(NamedTuple):
    """`articles` has the full citation of each that states the rule, and whether it is dealt with."""

    name: str
    is_new: bool
    is_abolished: bool
    articles: dict[str, bool]


def _reworded_by_methods(old: Version, new: Version) -> set[str]:
    """A Python draft can reword a rule through a method that the rule calls."""
    own = (vars(each).values() for each in type(new).__mro__ if not isinstance(old, each))
    if not any(callable(each) or isinstance(each, property) for each in chain(*own)):
        return set()
    # With the old figures, a rule that merely reads a changed figure is worded as before.
    reworded: Version = type("Reworded", (type(new),), old.figures())(new.year)
    return {
        name
        for name in old.provisions().keys() & new.provisions().keys()
        if is_reworded(old[name].node, reworded[name].node)
    }


def changed_rules(old: Version, new: Version) -> list[str]:
    before, by_methods = old.provisions(), _reworded_by_methods(old, new)
    return [
        n for n, rule in new.provisions().items() if rule is not before.get(n) or n in by_methods
    ]


def is_abolished(old: Version, new: Version, name: str) -> bool:
    wording = new.provisions()[name].rule(new)
    return name in old.provisions() and wording.node.core is wording.nothing().node.core


def benefit_of(rule: str) -> str | None:
    """The benefit that the rule grants as a whole, if any."""
    whole = _WHOLE_BENEFIT.fullmatch(rule)
    return whole[1] if whole and whole[1] in _BENEFITS else None


def articles_granting(texts: Texts, benefit: str) -> list[str]:
    return list(citations_in(texts, _BENEFITS[benefit]))


def _stating(texts: Texts, old: Version, new: Version, name: str) -> Iterator[str]:
    benefit = benefit_of(name)
    if benefit and is_abolished(old, new, name):
        yield from articles_granting(texts, benefit)
        return
    cited = [law.provisions()[name].citation for law in (old, new) if name in law.provisions()]
    for first, last in spans_of("、".join([*cited, _ALSO_STATED.get(name, "")])):
        span = str(first) if first == last else f"{first}〜{last._replace(part='')}"
        yield from citations_in(texts, span)


def rule_change(texts: Texts, old: Version, new: Version, name: str, worded: Worded) -> RuleChange:
    articles = {article_of(each): worded.covers(each) for each in _stating(texts, old, new, name)}
    return RuleChange(name, name not in old.provisions(), is_abolished(old, new, name), articles)


def _charges_the_exempt(old: Version, new: Version) -> bool:
    """Whether an employee or a dependent spouse, who stays one, comes to owe a premium."""
    year = new.effective.year if new.effective else new.year
    born = date(min(max(year - 25, FIRST_BIRTH.year), LAST_BIRTH.year - 1), 5, 2)
    for status, keys in zip(_EXEMPT, (("厚生年金保険の被保険者",), _DEPENDANT), strict=True):
        rows = [Row(FACTS[key], born) for key in ("生年月日", "日本国内に住所を有する")]
        rows += [Row(FACTS[key], born.replace(year=born.year + 19)) for key in keys]
        before, after = (
            value_of(((law.納付すべき保険料 > 0) & law[f"{status}期間"]).exists, Ledger("", rows))  # type: ignore[operator]
            for law in (old, new)
        )
        if after and not before:
            return True
    return False


def _names_the_exempt(old: Version, new: Version, name: str) -> bool:
    """A premium's new wording may reach only some of them, whom no one life shows."""
    is_premium = name in old.provisions() and "保険料" in name and "期間" not in name
    return is_premium and any(status in new.provisions()[name].text for status in _EXEMPT)


def lacking_words(
    old: Version, new: Version, rules: list[RuleChange], worded: Worded
) -> Iterator[ByHand]:
    for rule in rules:
        reason = by_hand.NEW_RULE if rule.is_new else by_hand.REWORDED
        yield from (ByHand(e, rule.name, reason) for e, done in rule.articles.items() if not done)
        if not (rule.articles or worded.words):
            yield ByHand("新設", rule.name, reason)
    if rules and not worded.words and not any(rule.is_abolished for rule in rules):
        # 現行どおり everywhere would enact nothing.
        for rule in (each for each in rules if each.articles and all(each.articles.values())):
            yield ByHand(next(iter(rule.articles)), rule.name, by_hand.NO_WORDS)
    if rules and not worded.covers(EXEMPTION):
        named = [rule.name for rule in rules if _names_the_exempt(old, new, rule.name)]
        if named or _charges_the_exempt(old, new):
            yield ByHand(article_of(EXEMPTION), (*named, "納付すべき保険料")[0], by_hand.EXEMPTION)
