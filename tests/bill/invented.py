"""Small invented texts in e-Gov's format."""


def _sentences(text):
    return "".join(f"<Sentence>{each}</Sentence>" for each in text.split("/"))


def item(title, text, *subitems):
    below = "".join(
        f"<Subitem1><Subitem1Title>{name}</Subitem1Title>"
        f"<Subitem1Sentence>{_sentences(words)}</Subitem1Sentence></Subitem1>"
        for name, words in zip("イロハ", subitems, strict=False)
    )
    return (
        f"<Item><ItemTitle>{title}</ItemTitle>"
        f"<ItemSentence>{_sentences(text)}</ItemSentence>{below}</Item>"
    )


def table(*rows):
    cells = ("".join(f"<TableColumn>{_sentences(c)}</TableColumn>" for c in row) for row in rows)
    body = "".join(f"<TableRow>{row}</TableRow>" for row in cells)
    return f"<TableStruct><Table>{body}</Table></TableStruct>"


def chapter(title, *articles):
    return f"<Chapter><ChapterTitle>{title}</ChapterTitle>{''.join(articles)}</Chapter>"


def article(number, *paragraphs, caption="（例）"):
    """A paragraph is its sentences, parted by "/", or a tuple of those and its items or table."""
    body = ""
    for index, paragraph in enumerate(paragraphs, 1):
        text, *rest = paragraph if isinstance(paragraph, tuple) else (paragraph,)
        body += (
            f'<Paragraph Num="{index}"><ParagraphSentence>{_sentences(text)}</ParagraphSentence>'
            f"{''.join(rest)}</Paragraph>"
        )
    return f'<Article Num="{number}"><ArticleCaption>{caption}</ArticleCaption>{body}</Article>'


def law(*articles, supplement="", amending=""):
    return (
        f"<Law><LawBody><LawTitle>国民年金法</LawTitle><MainProvision>{''.join(articles)}"
        f"</MainProvision><SupplProvision>{supplement}</SupplProvision>"
        f'<SupplProvision AmendLawNum="昭和六〇年五月一日法律第三四号">{amending}</SupplProvision>'
        "</LawBody></Law>"
    )
