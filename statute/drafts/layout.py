"""A term as text: a name for each part that repeats, and line breaks in what is long."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Mapping
from itertools import chain, count, product
from string import ascii_uppercase

from statute.drafts.expressions import MAX_DEPTH
from statute.drafts.terms import READS_A_MONTH, Level, Term, call, in_order, term
from statute.logic.node import Kind

# A part that is used more than once has a name if it is longer than this.
LONGEST_REPEAT = 24
# So has a part this deep. The margin is for the levels within a name, such as 子.生年月日.
DEEPEST = MAX_DEPTH - 6
# In characters, of which about half are full-width.
LONGEST_LINE = 60
_NOUNS = {
    Kind.DAYS: "期間",
    Kind.MONTHS: "月",
    Kind.MONTHLY: "各月の値",
    Kind.NUMBER: "値",
    Kind.DATE: "日",
    Kind.TRUTH: "条件",
}
# The spaces at which a long operation is broken.
_BREAKS = re.compile(r" (?=(?:and|or|else|[-+*]) )|(?<=,) ")


def laid_out(root: Term, titles: Mapping[Term, str], taken: Container[str]) -> str:
    """The definitions of the parts that are given names, and then the expression.

    `titles` has the names that the law has for some parts. No name in `taken` is used.
    """
    order = in_order(root)
    uses = Counter(part for each in order for part in each.parts)
    titled = Counter(titles[each] for each in order if each in titles)
    shortened: dict[Term, Term] = {}
    definitions: dict[str, Term] = {}
    for each in order:
        short = _condition_first(each.with_parts(*(shortened[part] for part in each.parts)))
        shortened[each] = short
        if not (each.kind and each.parts) or each is root:
            continue
        stands_out = (uses[each] > 1 or each in titles) and len(_line(short)) > LONGEST_REPEAT
        if stands_out or _depth(short) > DEEPEST:
            noun = titles.get(each) or _NOUNS[each.kind]
            names = chain([noun] if titled[noun] == 1 else [], (noun + end for end in _letters()))
            name = next(n for n in names if n not in definitions and n not in taken)
            definitions[name], shortened[each] = short, term(each.kind, name)
    lines = [f"{name} = {_lines(part, 1)};" for name, part in definitions.items()]
    return "\n".join([*lines, _lines(shortened[root], 0)])


def _condition_first(part: Term) -> Term:
    """A choice as `choose(...)`, if its `if` would come only after several lines."""
    if part.level is not Level.CHOICE:
        return part
    then, test, otherwise = part.parts
    in_a_table = otherwise.level is Level.CHOICE
    if in_a_table or test is READS_A_MONTH or len(_line(then)) <= LONGEST_LINE:
        return part
    return call(part.kind, "choose", test, then, otherwise)


def _letters() -> Iterator[str]:
    words = (product(ascii_uppercase, repeat=length) for length in count(1))
    return map("".join, chain.from_iterable(words))


def _depth(root: Term) -> int:
    """As the parser counts it, for which calling a member is two levels."""
    own = 2 if root.form.startswith("{}.") and root.form.endswith(")") else 1
    return own + max(map(_depth, root.parts)) if root.parts else 0


def _filled(root: Term, form: str, texts: list[str]) -> str:
    parts = zip(texts, root.parts, root.needs, strict=True)
    return form.format(
        *(f"({text})" if part.level < needed else text for text, part, needed in parts)
    )


def _line(root: Term) -> str:
    return _filled(root, root.form, [*map(_line, root.parts)])


def _lines(root: Term, indent: int, in_a_list: bool = False) -> str:
    """One line if that is short; else a line for each operand, indented by so many steps."""
    if not in_a_list and len(line := _line(root)) <= LONGEST_LINE:
        return line
    indent += root.level is Level.ATOM and bool(_BREAKS.search(root.form))
    form = _BREAKS.sub("\n" + "  " * indent, root.form)
    texts: list[str] = []
    for part, needed in zip(root.parts, root.needs, strict=True):
        # As in `a and b and c`, or a table of `else`.
        same_list = bool(part.parts) and needed <= part.level == root.level <= Level.PRODUCT
        deeper = not same_list and part.level is not Level.ATOM
        texts.append(_lines(part, indent + deeper, same_list))
    if root.level is Level.CHOICE and "\n" in texts[0]:
        form = form.replace(" if ", "\n" + "  " * indent + "if ")
    return _filled(root, form, texts)
