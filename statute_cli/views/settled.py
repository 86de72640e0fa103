"""A line on standard error for each result as it settles, ahead of the whole answer."""

import sys

from properties.claims import Outcome
from properties.diff import Difference
from properties.diff.money import Moved
from properties.intents import IDLE
from statute.language import say
from statute_cli.terminal import plain
from statute_cli.views.brief.effects import MOVES
from statute_cli.views.change_words import answer_words
from statute_cli.views.check import VERDICTS


def print_settled(result: Difference | Moved | Outcome) -> None:
    if isinstance(result, Moved):
        line = f"{MOVES[result.effect]}: " + say("some", "あり")
    elif isinstance(result, Outcome):
        if result.claim.name == IDLE:
            return
        line = f"{result.claim.name}: {VERDICTS[result.verdict][0]}"
    elif result.gains.method == result.loses.method == "identity":
        return
    else:
        gains, loses = answer_words(result.gains), answer_words(result.loses)
        line = f"{result.name}: " + say(
            f"more or earlier: {gains}; less or later: {loses}",
            f"増える・早まる {gains}、減る・遅れる {loses}",
        )
    print(f"  {plain(line)}", file=sys.stderr, flush=True)
