"""Art. 20 as section 7.9 of the book reads it, and the same with the proviso that it passes over.

`book` itself keeps the reading of every other version, so these are bases for drafts.
"""

from statute.language import Phrase
from statute.logic import Months, Truth, any_of
from statute.versions.book import Book
from statute.versions.pre_h16 import Version
from statute.versions.pre_h16.art11_months import 受給権月
from statute.versions.pre_h16.art18_payment import others, 給付, 選択

__all__ = ["AsTheBookReads", "WithTheProviso", "choice_is_honoured"]


class AsTheBookReads(Book):
    name = "book, Art. 20 as it reads it"
    title = Phrase(
        "Art. 20 without the proviso of paragraph 2: every application lifts a suspension",
        "20条2項ただし書のない20条: どの申請でも支給停止が解除される",
    )

    def 支給できる月(self, kind: 給付) -> Months:
        """The months that Art. 18 gives a pension, before Art. 20."""
        return self._payable(kind)

    def 競合しない月(self, kind: 給付) -> Months:
        """Paragraph 1 suspends a pension in every other month."""
        return self._payable(kind) - self._contested(kind)

    def 申請(self, kind: 給付) -> Months:
        """The months under a standing application of paragraph 2."""
        return self._chosen(kind)

    def 他の申請(self, kind: 給付) -> Months:
        """The months in which one stands for a rival pension."""
        return self._rival_chosen(kind)

    def みなし申請の終了(self, kind: 給付) -> Months:
        """Paragraph 4: the first month after the person's own application has ended."""
        standing = 受給権月(選択[kind])
        return standing.later(1) - standing

    def みなし申請(self, kind: 給付) -> Months:
        """Paragraph 3: a pension that was being paid goes on, as if it had been applied for."""
        alone = self.競合しない月(kind)
        return alone.kept_until(~self.支給できる月(kind) | (self.みなし申請の終了(kind) - alone))

    def 停止の解除(self, kind: 給付) -> Months:
        """The months that an application releases."""
        return self.申請(kind)

    def _paid_months(self, kind: 給付) -> Months:
        return self.みなし申請(kind) | self.停止の解除(kind)


class WithTheProviso(AsTheBookReads):
    name = "book, Art. 20 with its proviso"
    title = Phrase(
        "Art. 20 with the proviso of paragraph 2: no release while another stands",
        "20条2項ただし書のある20条: 他の年金の停止が解除されている間は申請できない",
    )

    def 停止の解除(self, kind: 給付) -> Months:
        first = (self.申請(kind) - self.他の申請(kind)).kept_until(~self.申請(kind))
        return first - any_of(*map(self.みなし申請, others(kind)))


def choice_is_honoured(law: Version) -> Truth:
    """A pension that is applied for, when no rival is, is paid."""
    passed_over = (
        law._chosen(kind) - law._rival_chosen(kind) - law._paid_months(kind) for kind in 選択
    )
    return ~any_of(*passed_over).exists
