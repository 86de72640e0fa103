"""Random laws, and random amendments of them, as plain lists that know nothing of the product.

A law is a list of chapters, and renders itself as e-Gov's XML with its numbers counted afresh.
"""

from copy import deepcopy

from kanjize import number2kanji

NOUNS = ["会員", "会費", "理事会", "前項の申出", "第二条第一項", "五年", "十五年", "百円", "六十歳"]
NOUNS += ["当該期間", "子", "保険料半額免除期間", "者（子を除く。）", "「会員」とあるのは「役員」"]
JOINTS = ["の", "及び", "、", "又は", "に係る", "については、", "を有する", "以上の"]
ENDS = ["とする。", "を支給する。", "に限る。", "を届け出なければならない。"]


def phrase(chance, most=6):
    words = [
        chance.choice(pool) for _ in range(chance.randint(1, most)) for pool in (NOUNS, JOINTS)
    ]
    return words[:-1]


def sentence(chance):
    return [*phrase(chance), chance.choice(ENDS)]


def some(chance, make, most, often=0.4):
    return [make(chance) for _ in range(chance.randint(1, most))] if chance.random() < often else []


def subitem(chance):
    return {"words": phrase(chance, 3)}


def item(chance):
    return {"words": phrase(chance), "subitems": some(chance, subitem, 3, 0.2)}


def row(chance):
    return {"first": phrase(chance, 2), "words": phrase(chance, 2)}


def paragraph(chance):
    return {
        "words": sentence(chance),
        "second": second(chance),
        "items": some(chance, item, 6),
        "rows": some(chance, row, 3, 0.15),
    }


def second(chance):
    start = chance.choice([None, None, "ただし、", "この場合において、"])
    return [start, *sentence(chance)] if start else []


def article(chance):
    return {"caption": caption(chance), "paragraphs": some(chance, paragraph, 5, 1)}


def caption(chance):
    return ["（", chance.choice(NOUNS[:3]), "の特例", "）"] if chance.random() < 0.7 else []


def chapter(chance):
    return {"words": phrase(chance, 1), "articles": some(chance, article, 4, 1)}


def law(chance):
    return {"chapters": some(chance, chapter, 3, 1), "supplement": some(chance, article, 2, 1)}


MAKERS = {
    "chapters": chapter,
    "articles": article,
    "supplement": article,
    "paragraphs": paragraph,
    "items": item,
    "subitems": subitem,
    "rows": row,
}
NEVER_EMPTY = ("chapters", "articles", "supplement", "paragraphs")


def _fields(node):
    for key, value in node.items():
        yield node, key
        for child in value if key in MAKERS else ():
            yield from _fields(child)


def amended(chance, old, edits):
    new = deepcopy(old)
    for _ in range(edits):
        node, key = chance.choice(list(_fields(new)))
        values = node[key]
        at = chance.randint(0, len(values))
        if key in MAKERS:
            if chance.random() < 0.5 and len(values) > (key in NEVER_EMPTY):
                del values[at - 1]
            else:
                values[at:at] = some(chance, MAKERS[key], 2, 1)
        elif key in ("second", "caption") and (not values or chance.random() < 0.6):
            node[key] = (second if key == "second" else caption)(chance)
        else:
            low = key in ("second", "caption")
            at = chance.randint(low, len(values) - 1)
            end = min(at + chance.randint(0, 2), len(values) - 1)
            values[at:end] = chance.choice([[], [chance.choice(NOUNS[:9])], phrase(chance, 2)])
    return new


def _tag(name, inner, number=None):
    return f"<{name}" + f' Num="{number}"' * bool(number) + f">{inner}</{name}>"


def _body(name, number, title, node, below):
    words = _tag("Sentence", "".join(node["words"] + node.get("second", [])))
    titled = _tag(f"{name}Title", title) if title else ""
    return _tag(name, titled + _tag(f"{name}Sentence", words) + "".join(below), number)


def _item(number, node):
    numbered = zip("イロハニホヘトチリヌルヲワ", node["subitems"], strict=False)
    below = [_body("Subitem1", None, title, each, []) for title, each in numbered]
    return _body("Item", number, number2kanji(number), node, below)


def _paragraph(number, node):
    below = [_item(*each) for each in enumerate(node["items"], 1)]
    cells = ([_tag("TableColumn", "".join(each[key])) for key in each] for each in node["rows"])
    if rows := "".join(_tag("TableRow", "".join(each)) for each in cells):
        below.append(_tag("TableStruct", _tag("Table", rows)))
    return _body("Paragraph", number, "", node, below)


def _articles(nodes, first):
    return "".join(
        _tag(
            "Article",
            _tag("ArticleCaption", "".join(node["caption"]))
            + "".join(_paragraph(*each) for each in enumerate(node["paragraphs"], 1)),
            number,
        )
        for number, node in enumerate(nodes, first)
    )


def as_xml(node):
    chapters, contents, first = "", "", 1
    for number, each in enumerate(node["chapters"], 1):
        title = _tag("ChapterTitle", f"第{number2kanji(number)}章　{''.join(each['words'])}")
        chapters += _tag("Chapter", title + _articles(each["articles"], first))
        contents += _tag(
            "TOCChapter", title + _tag("ArticleRange", f"（第{number2kanji(first)}条）")
        )
        first += len(each["articles"])
    body = _tag("LawTitle", "会員法") + _tag("TOC", contents) + _tag("MainProvision", chapters)
    return _tag(
        "Law", _tag("LawBody", body + _tag("SupplProvision", _articles(node["supplement"], 1)))
    )
