"""The Act's table of contents, with the figures and rules under each article, and its search."""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import NamedTuple

from statute.bill.places import mentions_in
from statute.language import Phrase, speaking
from statute.names import in_kanji
from statute.numerals import in_digits
from statute.text import normalise
from statute.versions import Version
from statute.versions.articles import articles
from statute.versions.citations import Article, spans_of
from statute_cli.japanese.meanings import meaning

# By the first article of each.
_DIVISIONS = {
    1: Phrase("General provisions", "総則"),
    7: Phrase("Who is insured", "被保険者"),
    15: Phrase("Benefits in general", "給付の通則"),
    26: Phrase("The old-age pension", "老齢基礎年金"),
    30: Phrase("The disability pension", "障害基礎年金"),
    37: Phrase("The survivors' pension", "遺族基礎年金"),
    43: Phrase("Additional and widow's pensions, lump sum", "付加年金・寡婦年金・死亡一時金"),
    85: Phrase("Costs, premiums and exemptions", "費用（国庫負担・保険料・免除）"),
    102: Phrase("Miscellany", "雑則"),
}
_PARTS = {
    "附則": Phrase("The Act's supplementary provisions", "附則"),
    "令": Phrase("The Order", "国民年金法施行令"),
    "規則": Phrase("The Regulation", "国民年金法施行規則"),
    "厚年法": Phrase(
        "The Employees' Pension Act, as far as it is read", "厚生年金保険法（関係部分）"
    ),
}
_AMENDING_ACTS = Phrase("Supplementary provisions of amending Acts", "改正法の附則")
_ERAS = "MTSHR"
# How many names a search lists, and how many of the best lead to their articles.
MOST_FOUND, MOST_LEADS = 40, 3


class Entry(NamedTuple):
    """An article that some figure or rule comes from. `gap` is what the rules leave out."""

    article: Article
    subject: Phrase
    gap: Phrase | None
    figures: list[str]
    rules: list[str]

    @property
    def number(self) -> str:
        return str(self.article)


def _division(article: Article) -> Phrase:
    if article.part:
        return _PARTS.get(article.part, _AMENDING_ACTS)
    first = max((each for each in _DIVISIONS if each <= article.number[0]), default=1)
    return _DIVISIONS[first]


def _order(article: Article) -> tuple[int, ...]:
    """The Act, its 附則, the amending Acts by date, and then the other laws."""
    part = article.part
    if part and part[0] in _ERAS:
        year, number = part[1:].removesuffix("附則").split("-")
        return 2, _ERAS.index(part[0]), int(year), int(number), *article.number
    return ["", "附則", None, "令", "規則", "厚年法"].index(part), *article.number


def _citations(law: Version) -> Iterator[tuple[str, str]]:
    """Each name with its citation, and each figure with every place that states it."""
    yield from ((name, each.citation) for name, each in law.figures().items())
    yield from ((name, each.citation) for name, each in law.provisions().items())
    yield from ((each.reads[-1], each.citation) for each in mentions_in(law))


def entries(law: Version) -> dict[str, Entry]:
    """By number, in the order of the law."""
    table = {each.number: each for each in articles()}
    figures, names = law.figures(), dict[Article, dict[str, None]]()
    cited = [(name, span) for name, citation in _citations(law) for span in spans_of(citation)]
    known = {end for _, span in cited for end in span}
    for name, span in cited:
        for article in filter(span.covers, known):
            names.setdefault(article, {})[name] = None
    found = {}
    for article in sorted(names, key=_order):
        row, first = table.get(str(article)), next(iter(names[article]))
        found[str(article)] = Entry(
            article,
            row.subject if row else Phrase(first, first),
            row.gap if row else None,
            [name for name in names[article] if name in figures],
            [name for name in names[article] if name not in figures],
        )
    return found


def table_of_contents(law: Version) -> list[tuple[str, list[Entry]]]:
    divided = groupby(entries(law).values(), lambda entry: _division(entry.article))
    return [(str(title), list(group)) for title, group in divided]


def meaning_of(law: Version, name: str) -> str:
    """Of a figure or a provision."""
    if name in law.figures():
        return meaning("figure", name, law.figures()[name].meaning)
    return meaning("provision", name, law.provisions()[name].summary)


def citation_of(law: Version, name: str) -> str:
    return (law.figures().get(name) or law.provisions()[name]).citation


def first_article(citation: str) -> str:
    return next((str(span.first) for span in spans_of(citation)), "")


@cache
def _everyday_words() -> dict[str, list[str]]:
    return tomllib.loads((files("statute_web") / "everyday_words.toml").read_text("utf-8"))


def _folded(text: str) -> str:
    return in_kanji(text).lower()


def _terms(word: str) -> list[str]:
    """The word, and the Act's terms for it."""
    typed = _folded(word)
    meant = (t for t, words in _everyday_words().items() if any(_folded(w) in typed for w in words))
    return [typed, *map(_folded, meant)]


class Found(NamedTuple):
    articles: list[Entry]
    figures: list[str]
    rules: list[str]


def _in_both_languages(law: Version, name: str) -> str:
    with speaking("ja"):
        japanese = meaning_of(law, name)
    with speaking("en"):
        return f"{japanese}|{meaning_of(law, name)}"


def search(law: Version, query: str) -> Found:
    """What has every word of the query, or else the article that it cites. Names come first."""
    contents = entries(law)
    cited = in_digits(normalise(query)).replace("施行令", "令")
    number = first_article(cited + "条" * cited.isdecimal())
    if entry := contents.get(number):
        return Found([entry], entry.figures, entry.rules)
    words = [_terms(word) for word in query.split()]

    def has_all(text: str) -> bool:
        folded = _folded(text)
        return all(any(term in folded for term in terms) for terms in words)

    def among(names: list[str]) -> list[str]:
        found = [name for name in names if has_all(f"{name}|{_in_both_languages(law, name)}")]
        return sorted(found, key=lambda name: (not has_all(name), len(name)))[:MOST_FOUND]

    figures, rules = among(list(law.figures())), among(list(law.provisions()))
    by_subject = [each for each in contents.values() if has_all("|".join(each.subject))]
    best = [*figures[:MOST_LEADS], *rules[:MOST_LEADS]]
    holding = [contents.get(first_article(citation_of(law, name))) for name in best]
    listed = {each.number: each for each in (*holding, *by_subject) if each}
    return Found(list(listed.values()), figures, rules)
