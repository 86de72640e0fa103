"""The text of a rule, as officials type it, in the Python syntax that `ast` can parse.

Each value becomes a string, which is read when the rule is built.
"""

import re
from dataclasses import dataclass, field
from keyword import iskeyword

from statute.drafts.tokens import (
    COMPARISONS,
    CONNECTIVES,
    LISTING,
    SUBJECT,
    Sort,
    Token,
    measure_in,
    tokens,
)
from statute.errors import InputError
from statute.language import say
from statute.names import Names
from statute.numerals import Measure
from statute.text import normalise, quoted

# With this many arguments, no comma of the call can be a thousands separator.
_FEWEST_ARGUMENTS = {"choose": 3, "least": 2, "greatest": 2, "年齢到達日": 2, "throughout": 2}
_DEFINITION = re.compile(r"\s*(\w+)\s*=(?!=)([^;]+);")
_NOTHING = Token(Sort.SIGN, "", False)
_COMMA = Token(Sort.SIGN, ",", False)


class UnreadableError(ValueError):
    """Text that is no expression. The message is the cause, as a clause."""


@dataclass
class _Bracket:
    """What has been seen inside one pair of brackets. `function` is empty unless it is a call."""

    function: str = ""
    arguments: int = 1
    # Two numbers with only a comma between them, and a number that was read with its commas.
    split: str = ""
    joined: str = ""
    # Since the last comma, `if` or `else`.
    connectives: set[str] = field(default_factory=set)
    # Where the が of an unfinished comparison stands in the output.
    subject: int | None = None


def split_definitions(text: str) -> tuple[list[tuple[str, str]], str]:
    """The name and the expression of each leading `name = expression;`, and the rest."""
    definitions, rest = [], normalise(text)
    while found := _DEFINITION.match(rest):
        definitions.append((found[1], found[2]))
        rest = rest[found.end() :]
    return definitions, rest if definitions else text


def as_python(text: str, names: Names, place: str) -> str:
    return _Translator(place).translate(tokens(text, names))


class _Translator:
    def __init__(self, place: str) -> None:
        self._place = place
        self._out: list[str] = []
        self._open = [_Bracket()]
        self._last = self._before_last = _NOTHING

    def translate(self, found: list[Token]) -> str:
        for token, following in zip(found, [*found[1:], _NOTHING], strict=False):
            for part in self._parts(token):
                self._add(part, following)
                self._before_last, self._last = self._last, part
        if len(self._open) > 1:
            raise UnreadableError(say("a bracket is not closed", "括弧が閉じていません"))
        return "".join(self._out).strip()

    def _parts(self, token: Token) -> list[Token]:
        """In a call, 780,900 with no unit is two arguments until `_close` has counted them."""
        plain = token.sort is Sort.VALUE and re.fullmatch(
            r"\d+(,[1-9]\d*)(,\d+)*(\.\d+)?", token.text
        )
        if not (plain and self._open[-1].function):
            return [token]
        if ",0" in token.text:
            raise self._doubtful_comma(token.text)
        first, *rest = token.text.split(",")
        parts = [token._replace(text=first)]
        for digits in rest:
            parts += [_COMMA, Token(Sort.VALUE, digits, False)]
        return parts

    def _add(self, token: Token, following: Token) -> None:
        text, bracket = token.text, self._open[-1]
        if token.sort is Sort.WORD:
            self._add_word(token, following)
            return
        if token.sort is Sort.VALUE or text[0].isdigit() or text[0] in "¥\\":
            self._check_commas(token)
            text = repr(text)
        elif text == "(":
            called = self._last.sort is not Sort.SIGN and self._out[-1].strip().isidentifier()
            function = self._out[-1].strip() if called else ""
            self._open.append(_Bracket("" if iskeyword(function) else function))
        elif text == ")":
            if len(self._open) == 1:
                raise UnreadableError(say("a bracket is never opened", "開き括弧がありません"))
            self._close(self._open.pop())
        elif text in (",", "if", "else"):
            bracket.arguments += text == ","
            bracket.connectives.clear()
        elif text in ("and", "or"):
            self._connect(text)
        elif text == "=":
            supposed = bracket.function == "supposing" and self._before_last.text == ","
            text = "=" if supposed else "=="
        elif token.sort is Sort.SIGN and (text in '#"$?;@%' or not text.isascii()):
            raise UnreadableError(say(f"{text} has no meaning here", f"{text} は使えません"))
        self._out.append(" " * token.spaced + text)

    def _check_commas(self, token: Token) -> None:
        bracket = self._open[-1]
        if "," in token.text:
            bracket.joined = token.text
        if self._last.text != "," or self._before_last.sort is not Sort.VALUE:
            return
        both = f"{self._before_last.text},{' ' * token.spaced}{token.text}"
        if re.match(r"0\d", token.text) or not bracket.function:
            raise self._doubtful_comma(both)
        rounding = bracket.function == "rounded" and bracket.arguments == 3
        unit_and_divisor = rounding and re.fullmatch(r"10*円?", self._before_last.text)
        # These take any number of arguments, so even 75,00円 would pass for two.
        variadic = bracket.function in ("least", "greatest") and not token.spaced
        if (variadic or re.match(r"[1-9]\d{0,2},\d{3}(?!\d)", both)) and not unit_and_divisor:
            bracket.split = both

    def _close(self, bracket: _Bracket) -> None:
        fewest = _FEWEST_ARGUMENTS.get(bracket.function, 1)
        if bracket.split and bracket.arguments != fewest:
            raise self._doubtful_comma(bracket.split)
        if bracket.joined and bracket.arguments < fewest:
            raise self._doubtful_comma(bracket.joined)

    def _doubtful_comma(self, text: str) -> InputError:
        return InputError(
            self._place,
            say(
                f"the comma in {quoted(text)} may group digits or separate two values.",
                f"{quoted(text)}のカンマが、桁区切りか値の区切りか分かりません。",
            ),
            say(
                "Write one number as 780900 or 780,900円, and a space after a comma between two.",
                "一つの数は 780900 や 780,900円 と書き、二つの値ならカンマの後に空白を入れてください。",
            ),
        )

    def _add_word(self, token: Token, following: Token) -> None:
        word, bracket = token.text, self._open[-1]
        if word in CONNECTIVES:
            self._connect(word)
            self._out.append(f" {CONNECTIVES[word]} ")
        elif word in LISTING:
            raise InputError(
                self._place,
                say(
                    f"{word} may mean both at once or either one.",
                    f"「{word}」は、両方を満たす意味か、いずれかの意味か分かりません。",
                ),
                say("Write かつ or または.", "「かつ」か「または」と書いてください。"),
            )
        elif word == SUBJECT:
            bracket.subject = len(self._out)
            self._out.append(f" {word} ")
        elif word in ("以上", "未満") and following.text == "(":
            self._out.append(f" {word}")
        elif bracket.subject is not None:
            self._out[bracket.subject] = f" {COMPARISONS[word]} "
            bracket.subject = None
        else:
            self._add_age(word)

    def _add_age(self, word: str) -> None:
        """65歳以上 is 以上(65), and 60歳以上65歳未満 is both."""
        last = self._last
        is_age = last.sort is Sort.VALUE and measure_in(last.text) is Measure.AGE
        if word not in ("以上", "未満") or not is_age:
            raise InputError(
                self._place,
                say(
                    f"{quoted(last.text + word)} does not say what is compared.",
                    f"{quoted(last.text + word)}は、何と比べるのか分かりません。",
                ),
                say(
                    "Write `前年の所得が550万円以上` or `60 <= x < 120`; for the person's age, "
                    "`65歳以上` or `65歳未満`.",
                    "`前年の所得が550万円以上` や `60 <= x < 120` のように書いてください。"
                    "本人の年齢は `65歳以上` か `65歳未満` とします。",
                ),
            )
        self._out[-1] = f" {word}({last.text!r})"
        if word == "未満" and len(self._out) > 1 and self._out[-2].startswith(" 以上('"):
            self._out[-2:] = [f" ({self._out[-2].strip()} and{self._out[-1]})"]

    def _connect(self, word: str) -> None:
        """Python puts `and` before `or`. A Japanese sentence does not say which comes first."""
        bracket = self._open[-1]
        bracket.subject = None
        bracket.connectives.add(word)
        meanings = {CONNECTIVES.get(each, each) for each in bracket.connectives}
        if len(meanings) > 1 and bracket.connectives & CONNECTIVES.keys():
            raise InputError(
                self._place,
                say(
                    "かつ and または stand together, so their order is ambiguous.",
                    "「かつ」と「または」が並んでおり、どちらが先にかかるか分かりません。",
                ),
                say(
                    "Add brackets: `甲 かつ (乙 または 丙)`.",
                    "`甲 かつ (乙 または 丙)` のように括弧を付けてください。",
                ),
            )
