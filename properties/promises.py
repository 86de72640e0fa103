"""The usual things that an amendment promises, as claims about two versions."""

from datetime import date
from typing import Any, cast

from properties.claims import Claim
from properties.comparisons import differs, gains, loses, under_each
from statute.language import Phrase
from statute.ledger.facts import 死亡日
from statute.logic import Days, Months, Truth, any_of
from statute.versions import HEADLINE, Version


def unchanged(old: Version, new: Version, name: str) -> Claim:
    statement = Phrase(f"{name} is the same for everyone", f"{name}は誰についても変わらない")
    holds = ~differs(*under_each(old, new, name))
    return Claim(f"unchanged: {name}", statement, holds, (old, new), shows=(name,))


def nobody_loses(old: Version, new: Version, name: str) -> Claim:
    statement = Phrase(f"Nobody loses in {name}", f"{name}で不利になる人はいない")
    holds = ~loses(*under_each(old, new, name))
    return Claim(f"nobody_loses: {name}", statement, holds, (old, new), shows=(name,))


def nobody_gains(old: Version, new: Version, name: str) -> Claim:
    statement = Phrase(f"Nobody gains in {name}", f"{name}で有利になる人はいない")
    holds = ~gains(*under_each(old, new, name))
    return Claim(f"nobody_gains: {name}", statement, holds, (old, new), shows=(name,))


def anything_differs(old: Version, new: Version) -> Truth:
    """Some listed provision has another value."""
    names = dict.fromkeys([*old.listed(), *new.listed()])
    return any_of(*(differs(*under_each(old, new, name)) for name in names))


def _earlier_changes(
    sort: type[Days | Months], old: Version, new: Version, effective: date
) -> Truth:
    names = [name for name in HEADLINE if isinstance(old[name], sort)]
    changed: list[Any] = [sort.of(old[name]) ^ cast(Any, sort.of(new[name])) for name in names]
    found: Truth = (any_of(*changed) & sort.until(effective)).exists
    return found


def not_retroactive(old: Version, new: Version, effective: date) -> list[Claim]:
    """Status and periods before the date, rights that had arisen, and lives that had ended."""
    days, months = (_earlier_changes(sort, old, new, effective) for sort in (Days, Months))
    before, after = old.老齢基礎年金受給権発生日, new.老齢基礎年金受給権発生日
    return [
        Claim(
            "not_retroactive: status and periods",
            Phrase(
                f"No status, paid or exempt period before {effective} changes",
                f"{effective} より前の資格・納付済期間・免除期間は変わらない",
            ),
            ~(days | months),
            (old, new),
            shows=HEADLINE,
        ),
        Claim(
            "not_retroactive: rights",
            Phrase(
                f"No old-age right before {effective} is created, moved or taken away",
                f"{effective} より前の老齢基礎年金の受給権は生じず、動かず、失われない",
            ),
            ((before < effective) | (after < effective)).implies(before == after),
            (old, new),
            shows=("老齢基礎年金受給権発生日",),
        ),
        Claim(
            "not_retroactive: ended lives",
            Phrase(
                f"No listed provision changes for anyone who died before {effective}",
                f"{effective} より前に死亡した人については主な規定の結果は変わらない",
            ),
            ~anything_differs(old, new),
            (old, new),
            assuming=死亡日 < effective,
            shows=tuple(new.listed()),
        ),
    ]
