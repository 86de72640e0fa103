"""The options of the estimates on a first page."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from statute_cli.options.sets import OptionSet

if TYPE_CHECKING:
    from properties.settings import Settings
    from statute.bill import Bill
    from statute.versions import Version
    from statute_cli.views.bill.contents import Cost


@dataclass(frozen=True)
class EstimateOptions(OptionSet):
    economy: Annotated[
        str | None,
        typer.Option(
            help="past_30_years (the default), growth_transition, high_growth or zero_growth."
        ),
    ] = None
    data: Annotated[
        Path | None, typer.Option("--data", help="Folder of official tables; defaults otherwise.")
    ] = None

    def check(self, law: "Version") -> None:
        """Refuses a bad economy or folder before any proof is tried."""
        if self.economy or self.data:
            from statute.impact.nationwide import check_economy

            check_economy(self.economy, law.year, self.data)

    def made(self, old: "Version", new: "Version", settings: "Settings") -> dict[str, Any]:
        """As keywords of `brief_of`. There are none once the deadline has passed."""
        if settings.out_of_time:
            return {}
        from statute.impact.nationwide import NotCosted, nationwide

        found = nationwide(old, new, self.economy, self.data, settings.cache)
        return {"not_costed" if isinstance(found, NotCosted) else "nationwide": found}

    def of_bill(self, bill: "Bill") -> "Cost | None":
        """Its statement of cost, if it needs one."""
        from properties.settings import default_cache
        from statute.drafts import base_of
        from statute.impact.nationwide import nationwide
        from statute_cli.views.bill.cost import cost_of

        draft, base = bill.draft, base_of(bill.draft)
        if base is None or not bill.needs_a_cost:
            return None
        return cost_of(
            nationwide(base, draft, self.economy, self.data, default_cache()), draft.year
        )
