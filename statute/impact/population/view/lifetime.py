"""Gainers and losers over a lifetime, as headlines and tables."""

from statute.impact.population.model.lifetime import ROUNDING, UNTIL_AGE, LifetimeGroup
from statute.impact.population.model.tally import interval
from statute.impact.views.cells import FINE, SIGNED, Cell, Text
from statute.impact.views.estimate import Column, Headline
from statute.language import Phrase

COLUMNS = (
    Column("people", Phrase("People", "人数")),
    Column("gainers", "", detail=True),
    Column("losers", "", detail=True),
    Column("gainer_share", Phrase("Gain", "得をする"), FINE),
    Column("loser_share", Phrase("Lose", "損をする"), FINE),
    Column("mean_change", Phrase("Mean, yen", "平均（円）"), SIGNED),
    Column("mean_premium_change", Phrase("Premiums, yen", "保険料（円）"), SIGNED),
    Column("mean_months_change", Phrase("Months paid", "受給月数"), "+z.1f"),
)


def row(label: Text, group: LifetimeGroup) -> list[Cell]:
    sums = group.gainers, group.losers, group.net, group.premiums, group.months
    return [label, group.people, group.gainers, group.losers, *(n / group.people for n in sums)]


def headlines(all_: LifetimeGroup) -> list[Headline]:
    low, high = interval(all_.losers, all_.people)
    counts = (
        ("gainers", Phrase("Gain over a lifetime", "生涯で得をする人"), all_.gainers),
        ("losers", Phrase("Lose over a lifetime", "生涯で損をする人"), all_.losers),
        ("rounding", Phrase("Differ only by rounding", "端数処理の差だけの人"), all_.rounding),
        ("unchanged", Phrase("Unchanged over a lifetime", "生涯で変わらない人"), all_.unchanged),
        ("fewer_months", Phrase("Lose months of pension", "受給月数が減る人"), all_.fewer_months),
    )
    shares = (
        (
            "",
            Phrase("Share who lose over a lifetime", "生涯で損をする人の割合"),
            all_.losers / all_.people,
        ),
        ("_low", Phrase("  95% interval, from", "  95%区間の下限"), low),
        ("_high", Phrase("  95% interval, to", "  95%区間の上限"), high),
    )
    means = (
        ("change", Phrase("Mean change over a lifetime, yen", "生涯の平均の増減（円）"), all_.net),
        ("premium_change", Phrase("  In premiums paid", "  納める保険料の増減"), all_.premiums),
    )
    return [
        *(Headline(f"lifetime_{key}", name, count) for key, name, count in counts),
        *(Headline(f"lifetime_loser_share{key}", name, share, FINE) for key, name, share in shares),
        *(
            Headline(f"lifetime_mean_{key}", name, yen / all_.people, SIGNED)
            for key, name, yen in means
        ),
    ]


def measure(year: int) -> Phrase:
    return Phrase(
        f"A lifetime is all benefits, survivors' too, less the premiums paid, at FY{year} amounts "
        "with no interest and no yearly revision. It runs to the death on record, or else to age "
        f"{UNTIL_AGE}. A life that differs by at most {ROUNDING} yen in every month counts as rounding.",
        f"生涯の損得は、遺族への分を含む給付の総額から納めた保険料を引いた額です（{year}年度の額。利子と"
        f"毎年の改定は含みません）。原簿の死亡日まで、なければ{UNTIL_AGE}歳までを数えます。どの月も差が"
        f"{ROUNDING}円以内の人は端数処理の差とします。",
    )
