"""One warning, and the rows that it is for."""

from typing import NamedTuple

from statute.language import Phrase
from statute.logic import (
    Days,
    Expr,
    Months,
    Truth,
)


class Caution(NamedTuple):
    """`message` applies to the rows of `fact` that meet `where`, or all of them if it is true."""

    fact: Expr
    where: Days | Months | Truth
    message: Phrase
