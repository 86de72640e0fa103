"""Bytes to text, and text as it is typed on a Japanese keyboard to one plain form."""

import codecs
import re
import unicodedata

from statute.errors import InputError
from statute.language import say

__all__ = ["decode", "detect_encoding", "normalise"]

# UTF-32's marks come first, because one of them begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_PLAIN = INVISIBLE | dict.fromkeys(map(ord, "‐‑‒–—―−"), "-") | {ord("⁄"): "/"}
_JAPANESE_WORD = re.compile("[\u3040-\u9fff]{4}")


def detect_encoding(head: bytes) -> str:
    """The codec of a file that starts with these bytes.

    chardet and charset-normalizer take a short UTF-8 file with one bad byte, or one row of CP932,
    for CP932 throughout. Here it stays UTF-8, so that the damage is reported with its line.
    """
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # UTF-8 and CP932 text has no zero byte. UTF-16 has one in every digit and separator.
    if head.count(0) * 10 > len(head):
        return max(
            ("utf-16-le", "utf-16-be"),
            key=lambda order: len(head.decode(order, "ignore").encode("ascii", "ignore")),
        )
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(head)
    broken = text.count("\ufffd") - head.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    # Bad bytes among sound UTF-8 are damage to report, not a sign of another encoding.
    return "utf-8" if broken * 2 <= sound or _JAPANESE_WORD.search(text) else "cp932"


def undecodable(place: str) -> InputError:
    return InputError(
        place,
        say(
            "has bytes that are not text in the file's encoding (UTF-8, CP932 or UTF-16).",
            "文字コード（UTF-8、CP932、UTF-16）で読めないバイトがあります。",
        ),
        say("Save the whole file again as UTF-8.", "ファイル全体を UTF-8 で保存し直してください。"),
    )


def decode(data: bytes, place: str = "") -> str:
    """The text of a whole file in UTF-8, CP932 or UTF-16, without its byte-order mark."""
    encoding = detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise undecodable(say(f"{place}, line {line}", f"{place}, {line}行目")) from None


def normalise(text: str) -> str:
    """Full-width forms as ASCII, dashes as `-`, and no invisible characters or outer spaces."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_PLAIN).strip()


def squeezed(text: str) -> str:
    """A name as it is looked up: normalised, with no spaces."""
    return "".join(normalise(text).split())


def quoted(text: str) -> str:
    """A user's text, short enough for a message."""
    text = re.sub(r"[\r\n]+", "↵", text.strip())
    shown = text if len(text) <= 40 else text[:40] + "…"
    return say(f'"{shown}"', f"「{shown}」")
