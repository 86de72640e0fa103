"""English for the legal terms that a reader meets first. Other terms keep their Japanese names."""

# What a person, a day or a month is said to be.
STATES = {
    "生存": "alive",
    "被保険者": "insured",
    "第一号被保険者": "in category 1",
    "第二号被保険者": "in category 2",
    "第三号被保険者": "in category 3",
    "任意加入被保険者": "a voluntary member",
    "任意加入の対象者": "free to join voluntarily",
    "被扶養配偶者": "a dependent spouse",
    "二十歳以上六十歳未満": "of an age for compulsory cover",
    "基礎年金制度": "under the present scheme",
    "国内居住要件の例外": "within an exception to the residence condition",
    "適用除外者": "an excluded person",
    "第一号被保険者期間": "a category 1 month",
    "任意加入期間": "a voluntary month",
    "免除の対象月": "an unpaid category 1 month",
    "申請免除の対象月": "a month open to exemption",
    "法定免除": "exempt by law",
    "申請全額免除": "granted full exemption",
    "申請四分の三免除": "granted three-quarter exemption",
    "申請半額免除": "granted half exemption",
    "一部免除": "granted partial exemption",
}

# What a result is called.
RESULTS = {
    "被保険者": "insured days",
    "第一号被保険者": "category 1 days",
    "第二号被保険者": "category 2 days",
    "第三号被保険者": "category 3 days",
    "被保険者期間": "insured months",
    "保険料納付済期間": "paid months",
    "保険料免除期間": "exempt months",
    "納付猶予": "deferral of premiums",
    "受給資格月数": "qualifying months",
    "受給資格期間": "the qualifying period",
    "老齢基礎年金受給権発生日": "the date of the old-age right",
    "老齢基礎年金額": "the old-age pension",
    "付加年金額": "the additional pension",
    "障害基礎年金額": "the disability pension",
    "遺族基礎年金額": "the survivor's pension",
    "寡婦年金額": "the widow's pension",
    "死亡一時金額": "the death lump sum",
}

_VERBS = ("lives", "receives", "raises", "supports", "shares")
_OPENINGS = (
    ("not ", ""),
    ("can ", "cannot "),
    ("has been ", "has not been "),
    ("has a ", "has no "),
    ("applied ", "has not applied "),
    ("asked ", "has not asked "),
    *((f"{verb} ", f"does not {verb[:-1]} ") for verb in _VERBS),
)


def denied(state: str) -> str:
    """The opposite of an English description."""
    for opening, opposite in _OPENINGS:
        if state.startswith(opening):
            return opposite + state.removeprefix(opening)
    return f"not {state}"
