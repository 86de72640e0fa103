"""The changes that can move money and move none in the models, so that none is called free.

Each figure or provision that a draft changes is put back in turn. If the rules of money are then
the same graph, or proved equal, it costs nothing. If they differ and no sum does, it is not costed.
"""

from collections.abc import Callable, Iterator
from datetime import date
from functools import lru_cache, partial
from inspect import isfunction

import numpy as np

from statute.impact.models.data import Array
from statute.impact.models.model_lives import enacted, life, read
from statute.impact.models.streams import streams
from statute.impact.projection.model.basis import YEARS
from statute.impact.projection.model.country import Country
from statute.impact.projection.model.sameness import proved_same
from statute.logic import Figure, Monthly
from statute.logic.node import Node
from statute.logic.rules import Provision
from statute.versions import Version

_PAID = ("給付の月額", "年金支払額", "納付すべき保険料")
_STATE, _REVISION = ("国庫が負担する割合",), ("調整期間", "調整率に乗じる率")


def _of_members(law: Version) -> list[Monthly]:
    cover, old_age = streams(law)[:2]
    return [
        *(cover.payers, cover.other_contributors, cover.premiums, cover.additional_premiums),
        *(old_age.pension, old_age.from_exemption, old_age.supplement),
    ]


def _money(law: Version, fixed_prices: bool) -> list[Node]:
    names = (*_PAID, *_REVISION, *(() if fixed_prices else _STATE))
    return [each.node for each in (*(law[name] for name in names), *_of_members(law))]


def _sums(country: Country, law: Version, fixed_prices: bool) -> Iterator[Array]:
    """From the price year on, and lazily, since the first difference settles the matter."""
    first = law.year - YEARS[0]
    if not fixed_prices:
        share, period, multiplier = read(law, life(law.year - 40, []), *_STATE, *_REVISION)
        days = [date(year, 4, 1) for year in YEARS[first:]]
        yield np.array([[share.at(day), day in period, multiplier.at(day)] for day in days], float)
    yield np.array(country.members.per_head(_of_members(law)))[:, :, first:]
    yield np.array(country.disabled.totals(streams(law).disability))[..., first:]
    yield np.array(country.dead.totals(streams(law).bereavement))[..., first:]


def moves_no_sum(country: Country, old: Version, new: Version, fixed_prices: bool = False) -> bool:
    return all(map(np.array_equal, *(_sums(country, law, fixed_prices) for law in (old, new))))


def drafted(law: Version, other: Version) -> list[str]:
    """What `law` has in place of the Act's own, and `other` has not."""
    rules, act = type(law), type(enacted(law))
    own = (vars(each) for each in reversed(rules.__mro__) if not issubclass(act, each))
    return [
        name
        for name in dict.fromkeys(name for each in own for name in each)
        if (isinstance(new := getattr(rules, name, None), Figure | Provision) or isfunction(new))
        and hasattr(act, name)
        and new not in (getattr(act, name), getattr(type(other), name, None))
    ]


def _without(law: Version, name: str) -> Version:
    rules: Callable[[int], Version] = type(type(law).__name__, (type(law),), {})
    # Set afterwards, so that a provision keeps its own class.
    setattr(rules, name, getattr(type(enacted(law)), name))
    return rules(law.year)


@lru_cache(maxsize=8)
def not_costed(
    country: Country, old: Version, new: Version, fixed_prices: bool = False
) -> tuple[str, ...]:
    """Their names, or the new version's if it cannot be taken apart.

    A model at `fixed_prices` sees nothing of the yearly revision, and has no state to pay.
    """

    def unseen(one: Version, other: Version) -> bool:
        money = partial(_money, fixed_prices=fixed_prices)
        if all(a.core is b.core for a, b in zip(money(one), money(other), strict=True)):
            return False
        return moves_no_sum(country, one, other, fixed_prices) and not proved_same(
            one, other, money
        )

    names = []
    for law, other in ((new, old), (old, new)):
        changed = drafted(law, other)
        for name in changed:
            # Without its only change, a draft of the Act is the Act.
            alone = len(changed) == 1 and type(other) is type(enacted(law))
            if unseen(other if alone else _without(law, name), law):
                names.append(law.name if name.startswith("_") else name)
    return tuple(dict.fromkeys(names)) or (new.name,) * unseen(old, new)
