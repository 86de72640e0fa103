"""What a draft changes, with no formula and no name of ours for an Act."""

import re

from properties.diff.causes import Amendment, RuleChange
from statute.language import Phrase, say
from statute.logic.wording import day_text
from statute_cli.views import change_words as words

MOST_CHANGES = 3
_VERBS = {
    "abolished": Phrase("is abolished", "を廃止します"),
    "new": Phrase("is new", "を新設します"),
    "narrowed": Phrase("is narrowed", "の範囲を狭めます"),
    "widened": Phrase("is widened", "の範囲を広げます"),
    "added to": Phrase("has a sum added", "に加算を設けます"),
    "taken from": Phrase("has a sum taken off", "の一部を減額します"),
    "reworded": Phrase("is reworded", "を改めます"),
}
_ERAS = {"S": "昭和", "H": "平成", "R": "令和"}


def source(citation: str) -> str:
    """The first article of a citation: H16-104附則19条 is 平成16年改正法附則19条."""
    first, *others = citation.split("、")
    first = re.sub(
        r"([SHR])(\d+)-\d+(?=附則)", lambda law: f"{_ERAS[law[1]]}{law[2]}年改正法", first
    )
    return re.sub(r"^令(?=\d)", "施行令", first) + say(" etc.", "ほか") * bool(others)


def rule_sentence(rule: RuleChange) -> str:
    subject = say("{} ({})", "「{}」（{}）").format(rule.name, source(rule.citation))
    if rule.since is None:
        return say(f"{subject} {_VERBS[rule.how]}.", f"{subject}{_VERBS[rule.how]}。")
    if not rule.by_month:
        day = words.since_text(rule.since)
        return say(f"{subject} {_VERBS[rule.how]} {day}.", f"{day}、{subject}{_VERBS[rule.how]}。")
    month = day_text(rule.since, month_only=True)
    return say(
        f"{subject} {_VERBS[rule.how]} for the months from {month}. Earlier months stay as they are.",
        f"{month}以後の月について、{subject}{_VERBS[rule.how]}。それより前の月は変わりません。",
    )


def changes_by_name(amendment: Amendment) -> dict[str, str]:
    """A sentence for each figure and rule that changes."""
    figures = {
        name: words.figure_sentence(each._replace(citation=source(each.citation)))
        for name, each in amendment.figures.items()
    }
    return figures | {each.name: rule_sentence(each) for each in amendment.rules}


def what_changes(amendment: Amendment, most: int | None = MOST_CHANGES) -> list[str]:
    old, new, changes = amendment.old, amendment.new, changes_by_name(amendment)
    added = [figure for name, figure in new.figures().items() if name not in old.figures()]
    if added and not new.as_of:
        changes[words.listed([each.name for each in added])] = words.new_figures_sentence(added)
    if most is None or len(changes) <= most + 1:
        return list(changes.values())
    rest = words.listed(list(changes)[most:], 3)
    return [
        *list(changes.values())[:most],
        say(f"Also amended: {rest}.", f"ほかに{rest}を改めます。"),
    ]
