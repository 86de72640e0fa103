"""The instructions of the batch machine, and the shape of its registers.

An instruction works on a block of lives at once, one life to a lane. A register has three rows of
`LANES` integers:

- A number, date or truth value is in the first row.
- A set of days or months has its first day, the day after its last, and a reference. The reference
  is 0 for at most one spell; otherwise it points to the set's switches in the arena. Most sets are
  one spell or none, so most lanes never leave vector instructions. These rows are 32 bits
  wide, which doubles the lanes of a vector.
- A monthly number has, in the first row, a reference to its (first day, value) steps.

Lane 0 holds a life with no rows, whose monthly numbers the other lanes reuse.
"""

from enum import IntEnum, auto

LANES = 256
REGISTER = 3 * LANES
# Numbers stay below this, so that a sum of two cannot wrap before it is checked.
LIMIT = 1 << 61
# Room at the start of the arena, where two single spells can be laid out like longer sets.
SCRATCH = 16


class Op(IntEnum):
    # Numbers, dates and truth values
    CONST = auto()
    ADD = auto()
    MUL = auto()
    DIV = auto()
    LE = auto()
    IF = auto()
    MONTH_NUMBER = auto()
    MONTH_START = auto()
    NEXT_DAY = auto()
    PREVIOUS_DAY = auto()
    ADD_MONTHS = auto()
    # Sets
    SET = auto()
    SPAN = auto()
    AND = auto()
    OR = auto()
    MINUS = auto()
    YESTERDAY = auto()
    ANY_DAY = auto()
    MONTH_END = auto()
    SHIFT = auto()
    LAST_HOLDS = auto()
    LATCH = auto()
    EXISTS = auto()
    HOLDS = auto()
    FIRST = auto()
    LAST = auto()
    COUNT = auto()
    NTH = auto()
    # Monthly numbers
    COMBINE = auto()
    SPREAD = auto()
    INDICATOR = auto()
    AT_MOST = auto()
    SHIFT_STEPS = auto()
    VALUE_AT = auto()
    # Reading the block's rows, and writing results
    LOAD = auto()
    STORE = auto()
    STORE_SET = auto()
    STORE_STEPS = auto()


class Shape(IntEnum):
    """How a fact's rows fill its register."""

    DATE = 0
    SET = 1
    STEPS = 2


class Halt(IntEnum):
    DONE = 0
    ARENA_FULL = 1
    RESULTS_FULL = 2
