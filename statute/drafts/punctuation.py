"""The punctuation that YAML needs, where a Japanese keyboard or a word processor gave another."""

import re
from collections.abc import Iterator

from statute.text import INVISIBLE, normalise

# The zero-width joiner belongs to the text of a title.
_UNSEEN = {code: None for code in INVISIBLE if code != 0x200D}
_CURLY = "“”„‘’＂＇"
_QUOTES = f"{_CURLY}「」『』"
_CURLY_VALUE = re.compile(f"[{_CURLY}]([^{_CURLY}]*)[{_CURLY}]( +#.*)?")
_NAME = r"\w[\w/.－／＿．−‐・-]*"
_SPACED_DATE = r"(?:令和|平成|昭和|\d)[\d元年月\s]{1,20}日"
_KEY = re.compile(
    rf"( *)({_NAME}|{_SPACED_DATE}|[{_QUOTES}]{_NAME}[{_QUOTES}]|\"{_NAME}\")\s*[:：]\s*(.*)"
)
_BULLET = re.compile(r"^( *)(?:[-－−]\s+|・\s*)")
_BLOCK = re.compile(r"[|>][-+\d]*( +#.*)?")
_OPENERS = ("[", "{", "［", "｛")
# What YAML takes literally within brackets: text in straight quotes, and a comment.
_LITERAL = re.compile(r"""("(?:[^"\\]|\\.)*"|'[^']*'|(?<!\S)#.*)""")
_GROUPED = re.compile(r"(?<![\d.])[1-9]\d{0,2}(?:[,、]\d{3})+(?!\d)")


def unquoted(text: str) -> str:
    """“0.4%” and 「0.4%」 are 0.4%."""
    inner = text[1:-1].strip()
    around = len(text) > 2 and text[0] in _QUOTES and text[-1] in _QUOTES
    return inner if around and inner and not set(inner) & set(_QUOTES) else text


def tidied(text: str) -> Iterator[str]:
    """Each line of a draft as YAML."""
    block_indent, open_brackets = None, 0
    for typed in text.translate(_UNSEEN).split("\n"):
        body = typed.lstrip()
        indent = typed[: len(typed) - len(body)].replace("\u3000", "  ").expandtabs(4)
        line = " " * len(indent) + re.sub(r"[\t\x85\u2028\u2029]", " ", body.rstrip())
        if block_indent is not None and (len(indent) > block_indent or not body):
            yield line
            continue
        line = _BULLET.sub(r"\1- ", re.sub(r"(^|\s)[#＃]", lambda m: " " * len(m[1]) + "#", line))
        head, value = " " * len(indent), line.lstrip()
        block_indent = None
        if not open_brackets and (found := _KEY.fullmatch(line)):
            head, value = f"{found[1]}{found[2]}: ", found[3]
            block_indent = len(indent) if _BLOCK.fullmatch(value) else None
        if open_brackets or value.startswith(_OPENERS):
            value, opened = _within_brackets(value)
            open_brackets = max(open_brackets + opened, 0)
        elif head.strip() and (curly := _CURLY_VALUE.fullmatch(value)):
            value = "'" + curly[1].replace("'", "''") + "'"
        yield head + value


def _within_brackets(text: str) -> tuple[str, int]:
    """A line of `{a：1、b：2}` or `[a、b]`, and how many brackets it leaves open."""
    parts, opened = _LITERAL.split(text.replace("＂", '"')), 0
    for index in range(0, len(parts), 2):
        part = parts[index]
        part = part.replace(part.strip(), normalise(part), 1)
        # A full-width comma ends no value, so 780,900円 stays whole.
        part = _GROUPED.sub(lambda number: re.sub("[,、]", "，", number[0]), part)
        part = re.sub(r"、(?=[^,、:]{0,80}:|\s*[]}]|\s*$)", ", ", part)
        # C:/ is a drive, not a key.
        parts[index] = re.sub(r":(?![\s/\\])", ": ", part)
        opened += sum(map(part.count, "[{")) - sum(map(part.count, "]}"))
    return "".join(parts), opened
