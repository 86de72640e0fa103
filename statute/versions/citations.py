"""Articles, and the citations that rules give for them."""

import re
from typing import NamedTuple

from statute.text import squeezed

_ARTICLE = re.compile(r"((?:[MTSHR]\d+-\d+)?附則|令|規則|厚年法)?第?(\d{1,4})条((?:の\d{1,4})*)")


class Article(NamedTuple):
    """`part` is "" for the main provisions, 附則, an amending Act's H16-104附則, 令 or 規則."""

    part: str
    number: tuple[int, ...]

    def __str__(self) -> str:
        if not self.number:
            return self.part
        first, *branches = self.number
        return f"{self.part}{first}条" + "".join(f"の{branch}" for branch in branches)

    @property
    def in_the_act(self) -> bool:
        return self.part not in ("令", "規則", "厚年法")


class Span(NamedTuple):
    first: Article
    last: Article

    def covers(self, article: Article) -> bool:
        return self.first <= article <= self.last and article.part == self.first.part


def spans_of(citation: str) -> list[Span]:
    """After ・ or 〜 the part carries over; after 、 it does not."""
    spans: list[Span] = []
    for group in re.split("[、,]", squeezed(citation)):
        part, end = "", 0
        for found in _ARTICLE.finditer(group):
            part = found[1] or part
            article = Article(part, (int(found[2]), *map(int, found[3].split("の")[1:])))
            if end and re.search("[〜~]|から", group[end : found.start()]):
                spans[-1] = Span(spans[-1].first, article)
            else:
                spans.append(Span(article, article))
            end = found.end()
    return spans
