"""The book's reading, with the proviso of Art. 20(2) that it passes over. Nobody is paid twice.

But the deemed application now bars the one that the person really made, until they withdraw an
application that they never filed: `statute findings art20_choice` shows such a life.
"""

from statute.drafts import amending
from statute.versions.book.art20 import WithTheProviso


class Art20WithTheProviso(WithTheProviso, amending("art20_as_the_book_reads.py")):
    title = "Art. 20 with the proviso of paragraph 2"
