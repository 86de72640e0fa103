"""A law in e-Gov's 法令標準XML or its JSON form, and the text of each article of the Act."""

import base64
import io
import json
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from statute.drafts.source import at
from statute.errors import InputError
from statute.language import say
from statute.text import decode, quoted, squeezed
from statute.versions.citations import Article

TITLE = "国民年金法"
# The Act is under 2 MiB, with 15,000 elements 15 deep.
MAX_BYTES = 32 << 20
MAX_ELEMENTS = 500_000
MAX_DEPTH = 100

# By paragraph number. The caption is 0.
Paragraphs = dict[int, str]

_ERAS = {"明治": "M", "大正": "T", "昭和": "S", "平成": "H", "令和": "R"}
_NUMERAL = "[0-9元〇一二三四五六七八九十百千]{1,8}"
_LAW_NUMBER = re.compile(f"({'|'.join(_ERAS)})({_NUMERAL})年.*第({_NUMERAL})号")
# Readings and numbering differ between editions of the same wording.
_NOT_WORDING = ("Rt", "ArticleTitle", "ParagraphNum", "SupplProvisionLabel")


def _download() -> str:
    return say(
        "Download the law's XML from e-Gov法令検索.",
        "e-Gov法令検索から法令の XML をダウンロードしてください。",
    )


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        cause = say(f"cannot be read ({error.strerror}).", f"読み込めません（{error.strerror}）。")
        raise InputError(str(path), cause, _download()) from None
    if len(data) > MAX_BYTES:
        size = MAX_BYTES >> 20
        cause = say(f"is larger than {size} MiB.", f"{size} MiB を超えています。")
        raise InputError(str(path), cause, _download())
    if data.startswith(b"PK\x03\x04"):
        cause = say("is a zip archive.", "ZIP ファイルです。")
        raise InputError(str(path), cause, say("Unpack it first.", "展開してください。"))
    return decode(data, str(path))


def _too_large(path: Path) -> InputError:
    cause = say(
        f"has over {MAX_ELEMENTS:,} elements, or nests them over {MAX_DEPTH} deep.",
        f"要素が{MAX_ELEMENTS:,}個、または入れ子が{MAX_DEPTH}段を超えています。",
    )
    return InputError(str(path), cause, _download())


def _from_json(text: str, path: Path) -> Element:
    """API v2 gives the XML as a tree of `tag`, `attr` and `children`, or whole in Base64."""
    builder, elements = TreeBuilder(), count(1)

    def add(node: Any, depth: int) -> None:
        if depth > MAX_DEPTH or next(elements) > MAX_ELEMENTS:
            raise _too_large(path)
        attributes = {key: str(value) for key, value in (node.get("attr") or {}).items()}
        builder.start(tag := str(node["tag"]), attributes)
        for child in node.get("children") or ():
            builder.data(child) if isinstance(child, str) else add(child, depth + 1)
        builder.end(tag)

    try:
        law = json.loads(text)
        law = law.get("law_full_text", law)
        if isinstance(law, str):
            return _from_xml(decode(base64.b64decode(law, validate=True), str(path)), path)
        add(law, 1)
    except RecursionError:
        raise _too_large(path) from None
    except (ValueError, KeyError, TypeError, AttributeError):
        cause = say(
            "is not the JSON of a law's full text from e-Gov's API v2.",
            "e-Gov 法令API v2 の法令本文の JSON ではありません。",
        )
        raise InputError(str(path), cause, _download()) from None
    return builder.close()


def _from_xml(text: str, path: Path) -> Element:
    # The bytes decide the encoding: editors that convert a file leave its declaration as it was.
    undeclared = io.StringIO(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text))
    depth = elements = 0
    element = Element("empty")
    try:
        for event, element in iterparse(undeclared, ("start", "end"), forbid_dtd=True):
            element.tag = element.tag.rpartition("}")[2]
            depth += 1 if event == "start" else -1
            elements += event == "start"
            if depth > MAX_DEPTH or elements > MAX_ELEMENTS:
                raise _too_large(path)
    except DefusedXmlException:
        cause = say(
            "has a DOCTYPE, which is never read.", "DOCTYPE のあるファイルは読み込みません。"
        )
        raise InputError(str(path), cause, _download()) from None
    except ParseError as error:
        why = str(error).partition(":")[0]
        cause = say(f"this is not XML ({why}).", f"XML として読めません（{why}）。")
        raise InputError(at(path, error.position[0]), cause, _download()) from None
    return element


def wording_of(element: Element) -> str:
    if element.tag in _NOT_WORDING:
        return ""
    inner = "".join(wording_of(child) + (child.tail or "") for child in element)
    return (element.text or "") + inner


def whole_number(numeral: str) -> int:
    """Both 一〇四 and 百四."""
    total = digits = 0
    for sign in numeral.replace("元", "一"):
        if sign in "十百千":
            total, digits = total + (digits or 1) * 10 ** (1 + "十百千".index(sign)), 0
        else:
            value = "〇一二三四五六七八九".find(sign)
            digits = 10 * digits + (int(sign) if value < 0 else value)
    return total + digits


def key_of(number: str) -> str:
    """S60-34 for 昭和六十年法律第三十四号, with or without the day of its promulgation."""
    if found := _LAW_NUMBER.match(number):
        return f"{_ERAS[found[1]]}{whole_number(found[2])}-{whole_number(found[3])}"
    return number


def part_of(provision: Element) -> str:
    amending = key_of(squeezed(provision.get("AmendLawNum", "")))
    return "" if provision.tag == "MainProvision" else f"{amending}附則"


def units_of(element: Element) -> Iterator[Element]:
    """Articles, and what stands outside any, but not the headings of chapters."""
    for child in element:
        if child.tag in ("Part", "Chapter", "Section", "Subsection", "Division"):
            yield from units_of(child)
        elif not child.tag.endswith(("Title", "Label")):
            yield child


def numbers_of(path: Path, element: Element) -> list[tuple[int, ...]]:
    """Repealed articles share one element, as 53:68."""
    typed = squeezed(element.get("Num", ""))
    if not re.fullmatch(r"\d{1,4}(_\d{1,4})*(:\d{1,4}(_\d{1,4})*)?", typed, re.ASCII):
        cause = say(
            f"an {element.tag} has the number {quoted(typed)}.",
            f"{element.tag} の番号{quoted(typed)}を読めません。",
        )
        raise InputError(str(path), cause, _download())
    ends = [tuple(map(int, end.split("_"))) for end in typed.split(":")]
    between = range(ends[0][0] + 1, min(ends[-1][0], ends[0][0] + 200))
    return sorted({*ends, *((number,) for number in between)})


def read_law(path: Path) -> tuple[str, Element]:
    """The number of any law, as printed, and its body."""
    whole = _text(path)
    root = (_from_json if whole.lstrip().startswith("{") else _from_xml)(whole, path)
    body = next(root.iter("LawBody"), None)
    if body is None or body.find("MainProvision") is None:
        cause = say("is not a law in e-Gov's XML format.", "e-Gov の法令 XML ではありません。")
        raise InputError(str(path), cause, _download())
    numbers = (squeezed(each.text or "") for each in root.iter("LawNum"))
    return next(numbers, ""), body


def _read_provisions(path: Path) -> list[Element]:
    """The main provisions, then the Act's own 附則 and those of the Acts that amended it."""
    _, body = read_law(path)
    title = squeezed("".join(map(wording_of, body.findall("LawTitle"))))
    if title != TITLE:
        cause = say(f"is {quoted(title)}, not {TITLE}.", f"{TITLE}ではなく{quoted(title)}です。")
        raise InputError(str(path), cause, _download())
    return [*body.findall("MainProvision"), *body.findall("SupplProvision")]


def read_act(path: Path) -> dict[Article, Paragraphs]:
    """A table appended to a 附則 stands as an article with no number: S60-34附則別表第四."""
    articles: dict[Article, Paragraphs] = {}
    for provision in _read_provisions(path):
        for unit in units_of(provision):
            numbered = unit.tag == "Article"
            table = squeezed(unit.findtext("SupplProvisionAppdxTableTitle", ""))
            part = part_of(provision) + table.removeprefix("附則")
            for number in numbers_of(path, unit) if numbered else [()]:
                paragraphs = articles.setdefault(Article(part, number), {})
                for piece in unit if numbered else [unit]:
                    key = numbers_of(path, piece)[0][0] if piece.tag == "Paragraph" else 0
                    if text := squeezed(wording_of(piece)):
                        paragraphs[key] = paragraphs.get(key, "") + text
    return articles
