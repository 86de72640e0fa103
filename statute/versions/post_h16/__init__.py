"""The Act on 2007-04-01, after every stage of 平成16年法律第104号."""

from datetime import date

from statute.language import Phrase
from statute.versions.post_h16.art90_exemptions import Art90FourLevels


class PostH16(Art90FourLevels):
    name = "post_h16"
    as_of = date(2007, 4, 1)
    effective = date(2004, 10, 1)
    title = Phrase(
        "H16-104: four exemption levels, deferral for the young, the premium schedule",
        "平成16年改正: 多段階免除、若年者納付猶予、保険料水準固定",
    )
