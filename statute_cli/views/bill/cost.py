"""本案施行に要する経費, from the estimate that a first page gives."""

from typing import TYPE_CHECKING

from statute.bill.papers import cost_statement
from statute.language import say
from statute_cli.views.bill.contents import Cost
from statute_cli.views.brief.finances import economy_name

if TYPE_CHECKING:
    from statute.impact.nationwide import Nationwide, NotCosted

TO_FILL_IN = "本案施行に要する経費としては、〔金額〕の見込みである。"


def cost_of(estimate: "Nationwide | NotCosted", price_year: int) -> Cost:
    from statute.impact.nationwide import NotCosted

    if isinstance(estimate, NotCosted) or estimate.left_out:
        names = "、".join(estimate.names if isinstance(estimate, NotCosted) else estimate.left_out)
        return Cost(
            TO_FILL_IN,
            say(
                f"The models cannot cost {names}, so the sum is left for you to fill in.",
                f"{names}は推計できないため、経費の金額は空けてあります。",
            ),
        )
    costs, economy = estimate.costs, economy_name(estimate.economy)
    statement = cost_statement(costs[0].state, costs[-1].state) if costs else None
    if statement is None:
        return Cost(
            None,
            say(
                f"In {economy} the state's cost does not rise, so there is no statement of cost.",
                f"{economy}の推計では国庫負担が増えないため、経費の文書は付けていません。",
            ),
        )
    first, steady = costs[0].year, costs[-1].year
    return Cost(
        statement,
        say(
            f"The cost is the rise in the state's share, estimated in {economy} at FY{price_year} "
            f"wages. The first year is FY{first}, and 平年度 is FY{steady}, when the change is largest.",
            f"経費は国庫負担の増加額で、{economy}による推計（{price_year}年度の賃金水準）です。"
            f"初年度は{first}年度、平年度は影響が最大になる{steady}年度です。",
        ),
    )
