"""shared/law/texts has some dates only as lines of text. This makes e-Gov's XML of those."""

import re
from xml.etree.ElementTree import Element, SubElement, tostring

from kanjize import number2kanji

LINE = re.compile(
    r"(本則|附則|[SHR]\d+-\d+附則) 第(\d+)条([の\d]*) 第(\d+)項(?: 第(\d+)号([の\d]*))?( 表)?｜(.*)"
)
ERAS = {"S": "昭和", "H": "平成", "R": "令和"}


def _child(parent, tag, number):
    found = parent.find(f"{tag}[@Num='{number}']")
    return SubElement(parent, tag, Num=number) if found is None else found


def _part(body, parts, name):
    if name not in parts:
        parts[name] = SubElement(body, "MainProvision" if name == "本則" else "SupplProvision")
        if amending := re.match(r"(.)(\d+)-(\d+)", name):
            parts[name].set(
                "AmendLawNum", f"{ERAS[amending[1]]}{amending[2]}年法律第{amending[3]}号"
            )
    return parts[name]


def as_xml(path, title, number):
    """Articles down to their items and tables. Captions and subitems are left out."""
    law, parts = Element("Law"), {}
    SubElement(law, "LawNum").text = number
    body = SubElement(law, "LawBody")
    SubElement(body, "LawTitle").text = title
    for line in filter(None, map(LINE.fullmatch, path.read_text(encoding="utf-8").splitlines())):
        part, article, branches, paragraph, item, branch, table, words = line.groups()
        holder = _child(_part(body, parts, part), "Article", article + branches.replace("の", "_"))
        holder = _child(holder, "Paragraph", paragraph)
        if item:
            holder = _child(holder, "Item", item + branch)
            label = "の".join(number2kanji(int(each)) for each in (item + branch).split("の"))
            SubElement(holder, "ItemTitle").text = label
        if table:
            row = SubElement(_child(_child(holder, "TableStruct", "1"), "Table", "1"), "TableRow")
            for cell in words.split("|"):
                SubElement(row, "TableColumn").text = cell
        else:
            SubElement(holder, f"{holder.tag}Sentence").text = words
    return tostring(law, encoding="unicode")
