"""Art. 20 mended: applying for one pension withdraws the deemed application for another.

With the proviso of paragraph 2, nobody is paid twice and everybody gets the pension they chose.
"""

from statute.drafts import Intent, amending
from statute.logic import Months, Truth
from statute.versions import Version
from statute.versions.book.art20 import WithTheProviso, choice_is_honoured
from statute.versions.pre_h16.art18_payment import 給付


def honoured(old: Version, new: Version) -> Truth:
    """A pension that is applied for, when no rival is, is paid."""
    return choice_is_honoured(new)


class Art20Mended(WithTheProviso, amending("art20_as_the_book_reads.py")):
    title = "An application withdraws the deemed one"
    intent = Intent(
        unchanged=["老齢基礎年金額", "障害基礎年金額"],
        claims={"choice_is_honoured": honoured},
    )

    def みなし申請の終了(self, kind: 給付) -> Months:
        return super().みなし申請の終了(kind) | self.他の申請(kind)
