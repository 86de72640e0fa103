"""A bill or a bare 改め文 as a document, in text, HTML or Word."""

from pathlib import Path

from statute.errors import InputError
from statute.language import say

SUFFIXES = (".txt", ".html", ".htm", ".docx")


def check_output(output: Path | None) -> None:
    if output and output.suffix.lower() not in SUFFIXES:
        raise InputError(
            str(output),
            say(
                "is not the name of a text, HTML or Word file.",
                "テキスト、HTML、Word のファイルの名前ではありません。",
            ),
            say(
                "Name one such as bill.txt, bill.html or bill.docx.",
                "bill.txt、bill.html、bill.docx のように指定してください。",
            ),
        )
