"""Citations as rules and drafters write them: the articles that they name."""

import re
from collections.abc import Iterator

from statute.amending.provisions import NUMBER, NUMERAL, Kind, number_in
from statute.amending.reading import SUPPLEMENT
from statute.bill.numerals import INSTRUMENTS
from statute.bill.texts import Texts, law_name, split
from statute.drift.egov import TITLE
from statute.text import squeezed

_ARTICLE = re.compile(f"(?:{SUPPLEMENT})?第{NUMERAL}条(?:の{NUMBER})?")


def article_of(citation: str) -> str:
    """In full and in kanji: 49条1項 is in 第四十九条."""
    key, place = split(citation)
    article = _ARTICLE.match(place)
    return law_name(key) + (article[0] if article else place)


def citations_in(texts: Texts, typed: str) -> Iterator[str]:
    """Each place of a list such as 18条、49条〜52条."""
    for each in re.split("[、,]", squeezed(typed)):
        for key, title in (*INSTRUMENTS.items(), ("令", "施行令"), ("", TITLE)):
            each = key + each.removeprefix(title) if each.startswith(title) else each
        first, _, last = re.sub("[~〜]|から", "〜", each.removesuffix("まで"), count=1).partition(
            "〜"
        )
        start, key = texts.find(first), split(first)[0]
        if not (
            start and start.provision.kind is Kind.ARTICLE and _ARTICLE.fullmatch(split(last)[1])
        ):
            yield each
            continue
        part, end = start.lineage[-2], number_in(split(last)[1])
        for article in part.children[part.position_of(start.provision) :]:
            if article.kind is Kind.ARTICLE and article.numbers[0] <= end:
                yield key + part.label + article.label
