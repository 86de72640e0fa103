"""The Act on 2004-09-30, and so the interface of every version.

No text of that date was found. These rules are the later wording less what H16-104 is known to
have added; docs/reference/versions.md lists what rests on recalled facts.
"""

from datetime import date

from statute.language import Phrase
from statute.versions.pre_h16.art85_finances import Art85Finances


class Version(Art85Finances):
    """Any version or draft of the Act, at the published amounts of one fiscal year."""


class PreH16(Version):
    name = "pre_h16"
    as_of = date(2004, 9, 30)
    title = Phrase(
        "Full and half exemption, the student exception, 25 years, rounding to 100 yen",
        "全額・半額免除、学生納付特例、資格期間25年、100円単位の端数処理",
    )
