"""What a draft costs, who bears it, and what that does to the level of pensions."""

from typing import TYPE_CHECKING

from properties.brief import Brief
from statute.language import Phrase, say
from statute_cli.views.brief.amounts import change_in_yen, fiscal
from statute_cli.views.change_words import listed

if TYPE_CHECKING:
    from statute.impact.nationwide import Future, Nationwide, PaidFor

# A smaller change in the level of pensions is within the model's noise.
NOTICEABLE = 0.0005
ECONOMIES = {
    "past_30_years": Phrase("the past-30-years case", "過去30年投影ケース"),
    "growth_transition": Phrase("the transition-to-growth case", "成長型経済移行・継続ケース"),
    "high_growth": Phrase("the high-growth case", "高成長実現ケース"),
    "zero_growth": Phrase("the zero-growth case", "1人当たりゼロ成長ケース"),
}


def economy_name(key: str) -> str:
    return str(ECONOMIES.get(key, key))


def cost_headings() -> list[str]:
    return [
        say("Change a year, yen", "年間の増減"),
        say("Benefits", "給付費"),
        say("State", "国庫負担"),
        say("Employees' schemes", "被用者年金の負担"),
        say("Category 1 premiums", "第1号の保険料"),
        say("From the reserve", "積立金の取崩し"),
    ]


def cost_rows(country: "Nationwide") -> list[list[str]]:
    names = [Phrase("First year", "初年度"), Phrase("At its largest", "平年度・最大")]
    if len(country.costs) == 1:
        names = [Phrase("First and largest", "初年度・最大")]
    return [
        [say("{} ({})", "{}（{}）").format(name, fiscal(year)), *map(change_in_yen, amounts)]
        for name, (year, *amounts) in zip(names, country.costs, strict=False)
    ]


def ends(future: "Future") -> str:
    year = future.adjustment_ends
    return fiscal(year) if year else say("never", "終了せず")


def replacement(future: "Future") -> str:
    rate = future.replacement_rate
    return f"{rate:.1%}" if rate else say("keeps falling", "下がり続ける")


def reserve(future: "Future") -> str:
    year = future.reserve_runs_out
    return (
        say(f"runs out in FY{year}", f"{year}年度に枯渇") if year else say("sufficient", "枯渇せず")
    )


def moved(before: str, after: str) -> str:
    return (
        say(f"{before} (unchanged)", f"{before}（同じ）")
        if before == after
        else f"{before}→{after}"
    )


def _balance(country: "Nationwide") -> str:
    end, rate, fund = (
        moved(each(country.old), each(country.new)) for each in (ends, replacement, reserve)
    )
    return say(
        f"End of マクロ経済スライド: {end}. Basic replacement rate: {rate}. Reserve: {fund}.",
        f"マクロ経済スライドの終了：{end}。基礎年金の所得代替率：{rate}。積立金：{fund}。",
    )


def reserve_warning(country: "Nationwide") -> str:
    """If the reserve runs out, and did not, or did so later."""
    year, before = country.new.reserve_runs_out, country.old.reserve_runs_out
    if year is None or (before is not None and before <= year):
        return ""
    if country.new.adjustment_ends:
        return say(
            f"But with no other funds the reserve runs out in FY{year} (estimated).",
            f"ただし、別に財源がなければ積立金は{year}年度に枯渇します（推計）。",
        )
    return say(
        f"But every pension then keeps falling, and the reserve runs out in FY{year} (estimated).",
        f"ただし、すべての方の給付水準が下がり続け、積立金は{year}年度に枯渇します（推計）。",
    )


def level_falls(country: "Nationwide") -> str:
    fall = -country.level_change
    return (fall >= NOTICEABLE) * say(
        f"But the slide then runs longer, and every later pension is {fall:.1%} lower (estimated).",
        f"ただし、給付水準の調整が長引き、将来の基礎年金はすべての方で{fall:.1%}下がります（推計）。",
    )


def level_rises(country: "Nationwide") -> str:
    rise = country.level_change
    return (rise >= NOTICEABLE) * say(
        f"The slide then ends sooner, and every later pension is {rise:.1%} higher (estimated).",
        f"なお、給付水準の調整が早く終わり、将来の基礎年金はすべての方で{rise:.1%}上がります（推計）。",
    )


def higher_premium(paid_for: "PaidFor") -> str:
    if not paid_for.premium or paid_for.premium[1] <= paid_for.premium[0]:
        return ""
    return say(
        "But to pay for it, every category 1 premium rises (estimated).",
        "ただし、財源として第1号被保険者の保険料を引き上げます（推計）。",
    )


def paid_for_sentence(paid_for: "PaidFor") -> str:
    year = fiscal(paid_for.year)
    if paid_for.state_share:
        before, after = (f"{each:.1%}" for each in paid_for.state_share)
        return say(
            f"It is paid for by a state share of {after} instead of {before}, from {year}.",
            f"財源として、{year}から国庫負担割合を{before}から{after}に改めるものとしています。",
        )
    assert paid_for.premium
    before, after = (f"{round(each, -1):,.0f}" for each in paid_for.premium)
    return say(
        f"It is paid for by a premium of {after} yen a month instead of {before}, from {year}.",
        f"財源として、{year}から保険料を月{before}円から{after}円に改めるものとしています。",
    )


def sentences(brief: Brief) -> list[str]:
    """What follows the table of costs, or stands in its place."""
    if unseen := brief.not_costed:
        names = listed(list(unseen.names), 3)
        return [
            say(
                "Not costed: the models cannot follow " + (names or "this comparison") + ".",
                f"{names or 'この比較'}の影響を推計できないため、人数と費用は示していません。",
            )
        ]
    if (country := brief.nationwide) is None:
        return []
    lines = [say("No cost changes.", "給付費も保険料収入も変わりません。")] * (not country.costs)
    lines.append(_balance(country))
    if country.left_out:
        names = listed(list(country.left_out), 3)
        lines.append(
            say(
                f"Not costed, and in none of these figures: {names}.",
                f"{names}の影響は推計できないため、人数と費用に含めていません。",
            )
        )
    if country.paid_for:
        lines.append(paid_for_sentence(country.paid_for))
    if country.take_up is not None:
        share = f"{country.take_up * 100:g}%"
        lines.append(
            say(
                f"It is assumed that {share} of those who newly can will do so.",
                f"新たに利用できる方の{share}が利用すると仮定しています。",
            )
        )
    return lines
