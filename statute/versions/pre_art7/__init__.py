"""The Act on 2020-03-31: the amendments from H21-62 to H28-114."""

from datetime import date

from statute.language import Phrase
from statute.versions.pre_art7.art88_premiums import Art88MaternityExemption


class PreArt7(Art88MaternityExemption):
    name = "pre_art7"
    as_of = date(2020, 3, 31)
    effective = date(2009, 4, 1)
    title = Phrase(
        "Higher weights, rounding to 1 yen, deferral to 50, 10 years, exemption around a birth",
        "国庫負担2分の1、1円単位の端数処理、50歳未満の納付猶予、資格期間10年、産前産後免除",
    )
