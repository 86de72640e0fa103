"""Changes of wording beside changes of rules, article by article."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from statute.drift.egov import Paragraphs, read_act
from statute.language import say
from statute.logic.graph import wording_digest
from statute.versions import Version
from statute.versions.citations import Article, Span, spans_of

CONTEXT = 8
LONGEST_EXCERPT = 60
DAMAGED_SHOWN = 10


@dataclass(frozen=True)
class ArticleDrift:
    """`text` is added, removed, changed, same or absent. `before` and `after` excerpt the first
    change. `rules` are those that changed, or for `text_only` those that cite the article."""

    article: str
    text: str
    paragraphs: list[int]
    before: str
    after: str
    rules: list[str]


@dataclass(frozen=True)
class Drift:
    text_only: list[ArticleDrift]
    rule_only: list[ArticleDrift]
    not_modelled: list[ArticleDrift]
    both: list[ArticleDrift]
    # Changed rules that cite no article of the Act, such as the Order's limits, with citations.
    outside_the_act: dict[str, str]
    warnings: list[str] = field(default_factory=list)


def _citations(old: Version, new: Version) -> dict[str, str]:
    cited: dict[str, list[str]] = {}
    for law in (old, new):
        for name, provision in law.provisions().items():
            cited.setdefault(name, []).append(provision.citation)
        for name, figure in law.figures().items():
            cited.setdefault(name, []).extend([figure.citation, *(s.source for s in figure.steps)])
    return {name: "、".join(dict.fromkeys(each)) for name, each in cited.items()}


def _changed_rules(old: Version, new: Version) -> list[str]:
    def history(law: Version, name: str) -> object:
        figure = law.figures().get(name)
        return figure and [(step.start, step.value) for step in figure.steps]

    def wording(law: Version, name: str) -> bytes | None:
        return wording_digest(law[name].node) if name in law.provisions() else None

    # With the old figures, a provision that merely reads a changed figure is worded as before.
    reworded: Version = type("Reworded", (type(new),), dict(old.figures()))(new.year)
    return [
        *(
            n
            for n in old.provisions() | new.provisions()
            if wording(old, n) != wording(reworded, n)
        ),
        *(n for n in old.figures() | new.figures() if history(old, n) != history(new, n)),
    ]


def _shared_start(a: str, b: str) -> int:
    differing = (i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y)
    return next(differing, min(len(a), len(b)))


def _excerpts(before: str, after: str) -> list[str]:
    start = _shared_start(before, after)
    tail = _shared_start(before[start:][::-1], after[start:][::-1])
    first = max(start - CONTEXT, 0)
    excerpts = []
    for text in (before, after):
        last = min(len(text) - tail + CONTEXT, first + LONGEST_EXCERPT)
        excerpts.append("…" * (first > 0) + text[first:last] + "…" * (last < len(text)))
    return excerpts


def _described(
    article: Article, old: Paragraphs | None, new: Paragraphs | None, rules: list[str]
) -> ArticleDrift:
    if old == new:
        return ArticleDrift(str(article), "absent" if old is None else "same", [], "", "", rules)
    text = "added" if old is None else "removed" if new is None else "changed"
    old, new = old or {}, new or {}
    changed = [number for number in sorted(old | new) if old.get(number) != new.get(number)]
    first = changed[0] if changed else 0
    before, after = _excerpts(old.get(first, ""), new.get(first, ""))
    return ArticleDrift(str(article), text, [n for n in changed if n], before, after, rules)


def _tables(*acts: dict[Article, Paragraphs]) -> dict[Article, set[Article]]:
    """The appended tables that each article of a 附則 refers to."""
    tables: dict[Article, set[Article]] = {}
    for article, paragraphs in (each for act in acts for each in act.items() if each[0].number):
        for title in re.findall(
            r"附則(別表(?:第[〇一二三四五六七八九十]+)?)", "".join(paragraphs.values())
        ):
            tables.setdefault(article, set()).add(Article(article.part + title, ()))
    return tables


def _damage(path: Path, act: dict[Article, Paragraphs]) -> list[str]:
    damaged = [
        str(article) for article, texts in act.items() if "\ufffd" in "".join(texts.values())
    ]
    named = ", ".join(damaged[:DAMAGED_SHOWN]) + "…" * (len(damaged) > DAMAGED_SHOWN)
    warning = say(
        f"{path}: characters were lost in a conversion (U+FFFD) in {named}, so changes there may "
        "be no amendments. Download the file again.",
        f"{path}: {named} に文字化け（U+FFFD）があり、その箇所の違いは改正とは限りません。"
        "ダウンロードし直してください。",
    )
    return [warning] if damaged else []


def _amendments(act: dict[Article, Paragraphs]) -> tuple[tuple[int, int, int], int]:
    """The era, year and number of the latest amending Act, and how many articles all of them have.

    Both grow with time, since e-Gov appends the 附則 of each amendment as it comes into force.
    """
    found = (re.match(r"([MTSHR])(\d+)-(\d+)附則", article.part) for article in act)
    laws = [("MTSHR".index(each[1]), int(each[2]), int(each[3])) for each in found if each]
    return max(laws, default=(0, 0, 0)), len(laws)


def _swapped_texts(old_text: Path, new_text: Path) -> str:
    return say(
        f"The texts seem to be swapped: {old_text} has 附則 of later amendments than {new_text}, "
        "so additions are listed as removals. Give the earlier text first.",
        f"条文の新旧が逆のようです。{old_text} には {new_text} より後の改正の附則があり、"
        "新設と削除が逆に表示されます。古い条文を先に指定してください。",
    )


def _swapped_versions(old: Version, new: Version) -> str:
    return say(
        f"The versions seem to be swapped: {old.name} amends {new.name}. Give the earlier one first.",
        f"版の新旧が逆のようです。{old.name} は {new.name} を改正したものです。"
        "古い版を先に指定してください。",
    )


def text_drift(old_text: Path, new_text: Path, old: Version, new: Version) -> Drift:
    """A rule's change is accounted for when any article that it cites has changed."""
    before, after = read_act(old_text), read_act(new_text)
    citations, changed_rules = _citations(old, new), _changed_rules(old, new)
    spans = {name: spans_of(citation) for name, citation in citations.items()}
    articles, tables = list(after | before), _tables(before, after)
    changed = [article for article in articles if before.get(article) != after.get(article)]

    def cites(name: str, article: Article) -> bool:
        through = [article, *(each for each in tables if article in tables[each])]
        return any(span.covers(each) for span in spans[name] for each in through)

    def described(article: Article, rules: list[str]) -> ArticleDrift:
        return _described(article, before.get(article), after.get(article), rules)

    def within(span: Span) -> list[Article]:
        return [each for each in articles if span.covers(each)] or [span.first]

    drift = Drift([], [], [], [], {}, _damage(old_text, before) + _damage(new_text, after))
    if _amendments(before) > _amendments(after):
        drift.warnings.append(_swapped_texts(old_text, new_text))
    if type(new) in type(old).__mro__[1:]:
        drift.warnings.append(_swapped_versions(old, new))
    for article in changed:
        citing = [name for name in spans if cites(name, article)]
        if moved := [name for name in citing if name in changed_rules]:
            drift.both.append(described(article, moved))
        else:
            (drift.text_only if citing else drift.not_modelled).append(described(article, citing))
    unexplained: dict[Article, list[str]] = {}
    for name in changed_rules:
        cited = [each for span in spans[name] if span.first.in_the_act for each in within(span)]
        if not cited:
            drift.outside_the_act[name] = citations[name]
        elif not any(cites(name, article) for article in changed):
            for article in dict.fromkeys(cited):
                unexplained.setdefault(article, []).append(name)
    drift.rule_only.extend(described(*each) for each in sorted(unexplained.items()))
    return drift
