"""The basic pension's cost, and who bears it (Arts 85 and 94の3)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil
from typing import NamedTuple

import numpy as np

from statute.impact.models.data import Array, DataFolder
from statute.impact.models.income_outgo import IncomeOutgo, income_and_outgo
from statute.impact.projection.model.adjustment import Revisions
from statute.impact.projection.model.basis import YEARS, Basis
from statute.impact.projection.model.benefits import Amounts
from statute.impact.projection.model.cohorts import aged
from statute.impact.projection.model.country import Country
from statute.impact.projection.model.economy import Economy, Outlook
from statute.versions import Version

# Art. 85(1)(3), and S60-34附則34条1項1号. The versions have no figure for these.
STATE_SHARE_BEFORE_20, STATE_SHARE_OF_SUPPLEMENT = 0.2, 0.25
# The valuation's 業務勘定への繰入, which goes with prices and with the number in category 1.
ADMINISTRATION_YEAR, ADMINISTRATION = 2024, 53.9e9
# A change is noisy if its usual second difference is over this share of its largest year.
NOISY, WINDOW = 0.01, 21
_SUMS = {
    "disability": ("contributory", "before_20"),
    "own_benefits": ("widows", "lump_sums", "supplement"),
}


# Art. 18(3): the pensions of February and March are paid in the next fiscal year.
IN_ARREARS = 2 / 12


class Funding(NamedTuple):
    """From the fiscal year `start`, so much more of the state's share, and of each premium."""

    start: int = 0
    state_share: float = 0
    premium: float = 0


@dataclass(frozen=True)
class Projection:
    """One version's future, from its price year. Yen are at that year's level of wages."""

    law: Version
    outlook: Outlook
    data: DataFolder
    years: range
    economy: Economy
    country: Country
    amounts: Amounts
    revisions: Revisions
    # The version's 国庫負担割合 in each of `YEARS`.
    statutory_share: Array
    # When マクロ経済スライド ends here, and when it would for this version's account to balance,
    # if it ever does. 2056.5 stands for half the adjustment of FY2057.
    adjusted_until: float
    balances_at: float | None = None
    # The adjustment runs at least until then, since no draft reaches back before its own date.
    earliest_end: float = 0
    funding: Funding = field(default_factory=Funding)

    @property
    def bases(self) -> Sequence[Basis]:
        """By sex."""
        return self.country.bases

    @property
    def span(self) -> slice:
        """Where `years` lie among `YEARS`."""
        return slice(self.years[0] - YEARS[0], self.years.stop - YEARS[0])

    @cached_property
    def levels(self) -> Array:
        """[year, age]: a pension beside that of the price year."""
        return self.revisions.levels(self.adjusted_until)[: len(self.years)]

    @cached_property
    def _paid_at(self) -> Array:
        """The same for a year's payments, some of which are at the level of the year before."""
        wages = np.array(
            [[self.economy.wages[max(year - 1, self.years[0])]] for year in self.years]
        )
        before = np.concatenate([self.levels[:1], aged(self.levels[:-1])]) / wages
        before[:, 0] = before[:, 1]
        return np.asarray(self.levels + IN_ARREARS * (before - self.levels))

    @property
    def _funded(self) -> Array:
        return np.asarray(np.array(self.years) >= self.funding.start, float)

    @cached_property
    def wage_index(self) -> Array:
        """What turns these yen into each year's own."""
        return np.cumprod([1, *(self.economy.wages[year] for year in self.years[:-1])], dtype=float)

    def total(self, name: str) -> Array:
        """By year: any item of `Amounts`, or a sum of them."""
        if name in _SUMS:
            return np.asarray(np.sum([self.total(each) for each in _SUMS[name]], axis=0))
        if name in self.amounts.revised:
            return np.asarray((self.amounts.revised[name][self.span] * self._paid_at).sum(axis=1))
        if name in self.amounts.fixed:
            return self.amounts.fixed[name][self.span] / self.wage_index
        return self.amounts.level[name][self.span]

    @cached_property
    def basic_pensions(self) -> Array:
        return self.total("old_age") + self.total("disability") + self.total("survivors")

    @property
    def all_benefits(self) -> Array:
        return self.basic_pensions + self.total("own_benefits")

    @property
    def premiums(self) -> Array:
        raised = 1 + self.funding.premium * self._funded
        return self.total("premiums") * raised + self.total("additional_premiums")

    @property
    def payer_months(self) -> Array:
        return self.total("payers")

    @property
    def contributor_months(self) -> Array:
        return self.payer_months + self.total("other_contributors")

    @property
    def net_cost(self) -> Array:
        """What the state, the employees' schemes and the reserve must find between them."""
        return self.all_benefits - self.premiums

    @property
    def state_share(self) -> Array:
        given = self.outlook.state_share
        share = (
            self.statutory_share[self.span] if given is None else np.full(len(self.years), given)
        )
        return np.asarray(share + self.funding.state_share * self._funded)

    @cached_property
    def state_alone(self) -> Array:
        """特別国庫負担."""
        return self.total("from_exemption") + STATE_SHARE_BEFORE_20 * self.total("before_20")

    @property
    def shared(self) -> Array:
        """保険料・拠出金算定対象額, which the schemes divide by their contributors."""
        return self.basic_pensions - self.state_alone

    @property
    def state_cost(self) -> Array:
        """国庫負担, through every scheme."""
        return self._state_part(self.shared)

    def _state_part(self, contribution: Array) -> Array:
        supplement = STATE_SHARE_OF_SUPPLEMENT * self.total("supplement")
        return self.state_alone + self.state_share * contribution + supplement

    @property
    def account_share(self) -> Array:
        return self.payer_months / self.contributor_months

    @property
    def from_employees(self) -> Array:
        """The other schemes' 基礎年金拠出金, with the state's share of it."""
        return self.shared * (1 - self.account_share)

    @property
    def employees_cost(self) -> Array:
        """What employers and employees pay of that."""
        return self.from_employees * (1 - self.state_share)

    @property
    def administration(self) -> Array:
        members = self.amounts.level["category_1"]
        prices = np.cumprod([1, *(self.economy.prices[year] for year in self.years[1:])])
        size = members[self.span] / max(members[YEARS.index(ADMINISTRATION_YEAR)], 1)
        return np.asarray(ADMINISTRATION * size * prices / self.wage_index)

    @property
    def returns(self) -> Array:
        return np.array([self.economy.over_wages(year) for year in self.years])

    @property
    def opening_reserve(self) -> float:
        return self.outlook.opening_reserve(self.years[0], self.data)

    @cached_property
    def account(self) -> IncomeOutgo:
        return self.account_at(self.premiums)

    def account_at(self, premiums: Array) -> IncomeOutgo:
        contribution = self.shared * self.account_share
        outgo = contribution + self.state_alone + self.total("own_benefits") + self.administration
        subsidy = self._state_part(contribution)
        return income_and_outgo(
            self.years, self.opening_reserve, premiums, subsidy, outgo, self.returns
        )

    @cached_property
    def balanced(self) -> "Projection":
        """With the adjustment for as long as this version's account needs it, and allows it."""
        ends = self.revisions.last_allowed if self.balances_at is None else self.balances_at
        return replace(self, adjusted_until=ends)

    @property
    def adjustment_ends(self) -> int | None:
        """The last year with any adjustment, or the price year. None if it never ends."""
        year = min(ceil(self.adjusted_until), self.revisions.last_allowed)
        return max(year, self.years[0]) if year < YEARS[-1] else None


def smoothed(change: Array) -> Array:
    """A yearly change as it is or, if few lives make it jump about, as a running mean."""
    moved = np.flatnonzero(np.round(change))
    series = change[moved[0] :] if len(moved) else change[:0]
    if len(series) < WINDOW:
        return change
    # A step or a bend moves few second differences, and noise moves them all.
    noise = np.median(abs(np.diff(series, 2)))
    if noise <= NOISY * abs(series).max():
        return change
    sums, counts = (np.convolve(e, np.ones(WINDOW), "same") for e in (series, np.ones(len(series))))
    return np.concatenate([change[: moved[0]], sums / counts])


def largest(rises: Array, years: range) -> tuple[float, int | None]:
    """The largest of the yearly rises once `smoothed`, and its year: 0 and None if there is none."""
    rise = np.round(smoothed(rises))
    return (float(rise.max()), years[int(rise.argmax())]) if rise.max() > 0 else (0.0, None)


def largest_rise(old: Projection, new: Projection) -> tuple[float, int | None]:
    """In net cost."""
    return largest(new.net_cost - old.net_cost, old.years)
