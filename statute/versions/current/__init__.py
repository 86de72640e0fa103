"""The Act as promulgated by December 2026, with the parts of R7-74 that start in April 2028."""

from datetime import date

from statute.language import Phrase
from statute.versions.current.art27_children import 第八号施行日
from statute.versions.current.art28_survivors import Art28SurvivorsKeepMore


class Current(Art28SurvivorsKeepMore):
    name = "current"
    as_of = date(2026, 12, 1)
    effective = 第八号施行日
    title = Phrase(
        "R7-74 from April 2028: one addition for every child, with the old-age pension too",
        "令和7年改正（2028年4月施行分）: 子の加算の引上げと老齢基礎年金への加算",
    )
