"""A projection's first year beside the ministry's published figures."""

from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.economy import in_units
from statute.impact.views.cells import PLAIN, Cell
from statute.impact.views.estimate import Column, Table
from statute.language import Phrase

# FY2022, from 厚生年金保険・国民年金事業の概況 and the account's settlement (収支決算).
PUBLISHED_YEAR = 2022
PUBLISHED = {
    "insured_category1": 14.05e6,
    "insured_employees": 46.18e6,
    "insured_category3": 7.21e6,
    "old_age_average_monthly": 56_316.0,
    "account_outgo": 3.7277e12,
}


def beside_published(each: Projection) -> Table:
    """Each item at its latest published year up to the price year."""
    year, insured = each.years[0], {n: each.total(f"category_{n}")[0] / 12 for n in (1, 2, 3)}
    pensioners = each.total("old_age_persons")[0]
    everyone = pensioners + each.total("disability_persons")[0] + each.total("survivor_persons")[0]
    modelled = {
        "insured_category1": (Phrase("Category 1", "第1号被保険者"), insured[1]),
        "insured_employees": (
            Phrase("Category 2, against all employees", "第2号被保険者（公表値は厚生年金全体）"),
            insured[2],
        ),
        "insured_category3": (Phrase("Category 3", "第3号被保険者"), insured[3]),
        "national_pension_recipients": (Phrase("Beneficiaries", "受給者"), everyone),
        "old_age_average_monthly": (
            Phrase("Mean old-age pension, yen a month", "老齢年金の平均月額（円）"),
            each.total("old_age")[0] / max(pensioners, 1) / 12,
        ),
        "account_outgo": (
            Phrase("Account outgo, yen", "国民年金勘定の支出（円）"),
            each.account.outgo[0],
        ),
    }
    known = {(item, PUBLISHED_YEAR): value for item, value in PUBLISHED.items()}
    for given in each.data.get("headline_figures") or ():
        if given["item"] in modelled and given["value"]:
            known[given["item"], int(given["fiscal_year"])] = in_units(
                given["value"], given["unit"]
            )
    rows: list[list[Cell]] = []
    for item, (heading, value) in modelled.items():
        if years := [when for name, when in known if name == item and when <= year]:
            published = known[item, max(years)]
            rows.append([heading, value, published, max(years), value / published - 1])
    columns = [
        Column("item", Phrase("Item", "項目")),
        Column("model", Phrase(f"Model, {year}", f"モデル（{year}年度）")),
        Column("published", Phrase("Published", "公表値")),
        Column("published_year", Phrase("Its year", "公表値の年度"), PLAIN),
        Column("gap", Phrase("Gap", "差"), "+z.1%"),
    ]
    return Table(
        "published", Phrase("Beside the published figures", "公表値との比較"), columns, rows
    )
