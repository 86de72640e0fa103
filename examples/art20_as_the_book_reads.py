"""Art. 20 as section 7.9 of the book reads it. `statute check` refutes one_pension_at_a_time.

The pension that was being paid goes on under paragraph 3, and an application releases the other.
"""

from statute.versions import Book
from statute.versions.book.art20 import AsTheBookReads


class Art20AsTheBookReads(AsTheBookReads, Book):
    title = "Art. 20 without the proviso of paragraph 2"
