"""The table of employees' benefits, by kind of pension (I) and of benefit (J)."""

from statute.impact.projection.model.accounts import Projection
from statute.impact.projection.model.awards import Pension
from statute.impact.projection.model.cohorts import Part
from statute.impact.views.cells import BILLIONS, PLAIN, Cell
from statute.impact.views.estimate import Column, Table
from statute.language import Phrase

PENSIONS = {
    Pension.OLD_AGE: Phrase("Old age", "老齢相当・退職"),
    Pension.OLD_AGE_IN_WORK: Phrase("Old age, in work", "老齢相当・在職"),
    Pension.SHORT_SERVICE: Phrase("Short service", "通老相当・退職"),
    Pension.SHORT_SERVICE_IN_WORK: Phrase("Short service, in work", "通老相当・在職"),
    Pension.DISABILITY: Phrase("Disability", "障害"),
    Pension.SURVIVOR: Phrase("Survivors", "遺族"),
}
PARTS = {
    Part.EARNINGS: Phrase("earnings-related", "報酬比例部分"),
    Part.SPOUSE: Phrase("spouse", "加給年金額（配偶者）"),
    Part.CHILD: Phrase("children", "加給年金額（子）"),
    Part.TRANSFER: Phrase("transferred addition", "振替加算"),
    Part.MIDDLE_AGED_WIDOW: Phrase("middle-aged widow", "中高齢寡婦加算"),
    Part.TRANSITIONAL_WIDOW: Phrase("transitional widow", "経過的寡婦加算"),
    Part.GRADE_3_EARNINGS: Phrase("grade 3", "3級の報酬比例部分"),
    Part.GRADE_3_MINIMUM: Phrase("grade 3 minimum", "3級の最低保障"),
    Part.BASIC: Phrase("basic pension", "基礎年金"),
    Part.BASIC_CHILD: Phrase("basic pension's children", "基礎年金の子の加算"),
    Part.SPOUSE_SPECIAL: Phrase("spouse's special addition", "配偶者の特別加算"),
}


def employees_table(projection: Projection) -> Table:
    rows: list[list[Cell]] = []
    by_sex = [each.employees(projection.years[0]) for each in projection.amounts.stocks]
    for pension, part in by_sex[0]:
        awarded, paid = zip(*(sex[pension, part] for sex in by_sex), strict=True)
        new = None if None in awarded else sum(awarded)
        rows.append([PENSIONS[pension], PARTS[part], int(part), new, sum(paid)])
    columns = [
        Column("pension", Phrase("Pension", "年金種別")),
        Column("benefit", Phrase("Benefit", "給付の種類")),
        Column("j", "J", PLAIN),
        Column(
            "new_awards",
            Phrase("New awards, before shares", "新規裁定（割合を乗じる前）"),
            BILLIONS,
        ),
        Column("in_payment", Phrase("In payment", "支給額"), BILLIONS),
    ]
    year = projection.years[0]
    title = Phrase(
        f"Employees' benefits in {year}, illustrated on an assumed career",
        f"{year}年度の厚生年金の給付（仮定した職歴による例示）",
    )
    return Table("employees", title, columns, rows)
