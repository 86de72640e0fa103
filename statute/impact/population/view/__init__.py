"""A tally as headlines, tables and charts."""

from collections.abc import Mapping
from itertools import pairwise
from typing import TypeVar

from statute.impact.population.model.lifetime import LifetimeGroup
from statute.impact.population.model.tally import Group, Tally, interval
from statute.impact.population.view import lifetime
from statute.impact.views.cells import FINE, PERCENT, SIGNED, Cell, Text
from statute.impact.views.estimate import Chart, Column, Headline, Table
from statute.impact.views.plot import Series
from statute.language import Phrase

G = TypeVar("G")
# Yearly amounts were once rounded to this.
ROUNDING = 100
BANDS = (10_000, 50_000, 100_000, 300_000)
PERCENTILES = (1, 5, 25, 50, 75, 95, 99)

GAINERS, LOSERS = Phrase("Gain", "増える"), Phrase("Lose", "減る")
PEOPLE = Phrase("People", "人数")
BORN = Phrase("Born", "生年")
SHARE = Phrase("Share", "割合")
CHANGE = Phrase("Change, yen", "増減（円）")
_SEXES = (Phrase("men", "男性"), Phrase("women", "女性"))
_CATEGORIES = (
    Phrase("never insured", "加入なし"),
    *(Phrase(f"category {n}", f"第{n}号") for n in (1, 2, 3)),
)
_GROUPINGS = {
    "cohort": (Phrase("by year of birth", "生年別"), BORN),
    "sex": (Phrase("by sex", "男女別"), Phrase("Sex", "性別")),
    "category": (
        Phrase("by the category with most months, under the old version", "旧版で最も長い種別ごと"),
        Phrase("Category", "種別"),
    ),
}
_GROUP_COLUMNS = (
    Column("people", PEOPLE),
    Column("gainers", GAINERS, detail=True),
    Column("losers", LOSERS, detail=True),
    Column("gainer_share", GAINERS, FINE),
    Column("gainer_share_low", "", detail=True),
    Column("gainer_share_high", "", detail=True),
    Column("loser_share", LOSERS, FINE),
    Column("loser_share_low", "", detail=True),
    Column("loser_share_high", "", detail=True),
    Column("mean_change", Phrase("Mean, yen", "平均（円）"), SIGNED),
    Column("mean_change_error", "±95%"),
    Column("standard_deviation", Phrase("Deviation", "標準偏差")),
    Column("least_change", Phrase("Least", "最小"), SIGNED),
    Column("greatest_change", Phrase("Greatest", "最大"), SIGNED),
)


def headlines(tally: Tally, amount: str, represented: float | None) -> list[Headline]:
    all_, (changes, counts) = tally.everyone, tally.spread
    small = int(counts[(changes != 0) & (abs(changes) <= ROUNDING)].sum())
    found = [
        Headline("people", PEOPLE, all_.people),
        *lifetime.headlines(tally.lifetime["all", 0]),
        Headline(
            "gainers",
            Phrase(f"Gainers in yearly {amount}", f"{amount}（年額）が増える人"),
            all_.gainers,
        ),
        Headline("losers", Phrase("Losers in it", "年額が減る人"), all_.losers),
        Headline(
            "rounding",
            Phrase(
                f"  Of both, by at most {ROUNDING} yen", f"  両者のうち差が{ROUNDING}円以内の人"
            ),
            small,
        ),
        Headline("unchanged", Phrase("Unchanged in it", "年額が変わらない人"), _unchanged(all_)),
    ]
    for key, count, name in (
        ("gainer", all_.gainers, Phrase("Share who gain in it", "年額が増える人の割合")),
        ("loser", all_.losers, Phrase("Share who lose in it", "年額が減る人の割合")),
    ):
        low, high = interval(count, all_.people)
        found += [
            Headline(f"{key}_share", name, count / all_.people, FINE),
            Headline(
                f"{key}_share_low", Phrase("  95% interval, from", "  95%区間の下限"), low, FINE
            ),
            Headline(
                f"{key}_share_high", Phrase("  95% interval, to", "  95%区間の上限"), high, FINE
            ),
        ]
    found += [
        Headline(
            "mean_change",
            Phrase("Mean change in it, yen", "年額の平均の増減（円）"),
            all_.mean,
            SIGNED,
        ),
        Headline("mean_change_error", Phrase("  95% interval, ±", "  95%区間 ±"), all_.mean_error),
    ]
    if represented:
        name = Phrase("People of these ages in Japan", "同じ年齢の全国の人口")
        found.append(Headline("represented", name, round(represented), "millions"))
    return found


def _unchanged(group: Group) -> int:
    return group.people - group.gainers - group.losers


def _label(grouping: str, value: int) -> Text:
    if grouping == "cohort":
        return Phrase(f"{value}s", f"{value}年代")
    return (_SEXES if grouping == "sex" else _CATEGORIES)[value]


def _members(groups: Mapping[tuple[str, int], G], grouping: str) -> list[tuple[Text, G]]:
    found = sorted(value for name, value in groups if name == grouping)
    return [(_label(grouping, value), groups[grouping, value]) for value in found]


def _share(count: int, people: int) -> tuple[float, float, float]:
    return count / people, *interval(count, people)


def group_tables(tally: Tally) -> list[Table]:
    def row(label: Text, g: Group) -> list[Cell]:
        shares = *_share(g.gainers, g.people), *_share(g.losers, g.people)
        spread = g.mean, g.mean_error, g.deviation, g.least, g.greatest
        return [label, g.people, g.gainers, g.losers, *shares, *spread]

    return [
        Table(
            key,
            Phrase(f"The yearly amount, {title.en}", f"年額の増減（{title.ja}）"),
            [Column(key, heading), *_GROUP_COLUMNS],
            [row(*each) for each in members],
        )
        for key, (title, heading) in _GROUPINGS.items()
        if (members := _members(tally.groups, key))
    ]


def lifetime_tables(tally: Tally) -> list[Table]:
    return [
        Table(
            f"lifetime_{key}",
            Phrase(f"Over a lifetime, {title.en}", f"生涯の損得（{title.ja}）"),
            [Column(key, heading), *lifetime.COLUMNS],
            [lifetime.row(*each) for each in members],
        )
        for key, (title, heading) in _GROUPINGS.items()
        if (members := _members(tally.lifetime, key))
    ]


def _bands(tally: Tally) -> list[tuple[Text, int]]:
    changes, counts = tally.spread

    def side(sign: int) -> list[tuple[Text, int]]:
        size, mark = sign * changes, "+" if sign > 0 else "−"
        return [
            (
                f"{mark}{low + 1:,}..{f'{high:,}' if high else ''}",
                int(counts[(size > low) & (size <= (high or float("inf")))].sum()),
            )
            for low, high in pairwise((0, *BANDS, 0))
        ]

    return [*reversed(side(-1)), ("0", _unchanged(tally.everyone)), *side(1)]


def spread_tables(tally: Tally) -> list[Table]:
    people = tally.everyone.people
    columns = [Column("change", CHANGE), Column("people", PEOPLE), Column("share", SHARE, FINE)]
    bands = [(label, count, count / people) for label, count in _bands(tally) if count]
    return [
        Table("spread", Phrase("Size of the change", "増減の分布"), columns, bands),
        Table(
            "percentiles",
            Phrase("Percentiles of the change", "増減のパーセンタイル"),
            [
                Column("percentile", Phrase("Percentile", "順位（%）")),
                Column("change", CHANGE, SIGNED),
            ],
            [(percent, tally.percentile(percent)) for percent in PERCENTILES],
        ),
    ]


def charts(tally: Tally) -> list[Chart]:
    def chart(title: Phrase, by_group: Mapping[tuple[str, int], Group | LifetimeGroup]) -> Chart:
        labels, groups = zip(*_members(by_group, "cohort"), strict=True)
        series = []
        for name, field in ((GAINERS, "gainers"), (LOSERS, "losers")):
            shares = [_share(getattr(group, field), group.people) for group in groups]
            share, low, high = zip(*shares, strict=True)
            series.append(Series(name, share, low, high))
        return Chart(title, BORN, SHARE, labels, series, "bar", PERCENT)

    return [
        chart(
            Phrase("Gainers and losers over a lifetime", "生涯で増える人と減る人"), tally.lifetime
        ),
        chart(
            Phrase("Gainers and losers in the yearly amount", "年額が増える人と減る人"),
            tally.groups,
        ),
    ]


_INSURED = {
    "insured_category1": Phrase("Category 1, % of the insured", "第1号（被保険者に占める%）"),
    "insured_employees": Phrase("Employees, % of the insured", "厚生年金（被保険者に占める%）"),
    "insured_category3": Phrase("Category 3, % of the insured", "第3号（被保険者に占める%）"),
}
_FIRST = {
    "category1_fully_exempt": Phrase("Fully exempt, % of category 1", "全額免除（第1号に占める%）"),
    "category1_student_or_deferred": Phrase(
        "Student or deferred, % of category 1", "学生特例・納付猶予（第1号に占める%）"
    ),
}
_PENSIONS = {
    "": Phrase("Average old-age pension, yen a month", "老齢年金の平均月額（円）"),
    "_male": Phrase("Men's average, yen a month", "男性の平均月額（円）"),
    "_female": Phrase("Women's average, yen a month", "女性の平均月額（円）"),
}


def published_table(checks: Mapping[str, float], published: Mapping[str, float]) -> Table:
    """Rows that the sample has nobody for are left blank."""
    rows: list[list[Cell]] = []

    def add(item: str, name: Phrase, ours: float, among: float, theirs: float) -> None:
        found = round(ours / among, 1) if among else None
        gap = None if found is None else found / theirs - 1
        rows.append([name, item, found, round(theirs, 1), gap])

    insured = sum(checks[item] for item in _INSURED), sum(published[item] for item in _INSURED)
    first = sum(value for item, value in published.items() if item.startswith("category1_"))
    for names, (ours, theirs) in (
        (_INSURED, insured),
        (_FIRST, (checks["insured_category1"], first)),
    ):
        for item, name in names.items():
            add(item, name, 100 * checks[item], ours, 100 * published[item] / theirs)
    for suffix, name in _PENSIONS.items():
        item = f"old_age_average_monthly{suffix}"
        add(item, name, checks[item], checks[f"pensioners{suffix}"], published[item])
    columns = [
        Column("measure", Phrase("Measure", "項目")),
        Column("item", "", detail=True),
        Column("synthetic", Phrase("Synthetic", "合成人口"), ",.1f"),
        Column("published", Phrase("Published", "公表値"), ",.1f"),
        Column("gap", Phrase("Relative gap", "相対差"), "+z.1%"),
    ]
    title = Phrase(
        "The synthetic people beside published figures, FY2022",
        "合成人口と公表値の比較（2022年度）",
    )
    return Table("published", title, columns, rows)
