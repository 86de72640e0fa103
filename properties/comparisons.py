"""What it means to gain, to lose and to differ, in the rule language."""

from statute.logic import Expr, Months, Truth, any_of
from statute.logic.expr import gains
from statute.logic.graph import wording_digest
from statute.versions import AS_A_SURVIVOR, BENEFITS, MONEY, PAYMENTS, Version

__all__ = ["differs", "gains", "loses", "receives_less", "results", "reworded", "under_each"]


def loses(old: Expr, new: Expr) -> Truth:
    return gains(new, old)


def differs(old: Expr, new: Expr) -> Truth:
    return gains(old, new) | loses(old, new)


def results(old: Version, new: Version) -> list[str]:
    """What either version lists, and every flow of money."""
    return list(dict.fromkeys([*old.listed(), *new.listed(), *MONEY]))


def receives_less(old: Version, new: Version) -> Truth:
    """Some month earns less. Money that a draft words outside the rates is compared too."""
    changed = reworded(old, new)
    amended = [
        name
        for name in ("端数処理前の支払額", PAYMENTS)
        if old.provisions()[name] is not new.provisions()[name] and name in changed
    ]
    # Such a pension has its amount on another ledger, so only its months can be compared.
    before, after = ([Months.of(law[name]) for name in AS_A_SURVIVOR] for law in (old, new))
    unpaid = any_of(*before) - any_of(
        *after, new.老齢基礎年金の支給期間, new.障害基礎年金の支給期間
    )
    return any_of(
        *(loses(old[name], new[name]) for name in (BENEFITS, *amended)),
        unpaid.exists if set(changed) & set(AS_A_SURVIVOR) else Truth.of(False),
    )


def under_each(old: Version, new: Version, name: str) -> tuple[Expr, Expr]:
    """A provision under each version. Where only one has it, the other's is empty."""
    if name not in old.provisions():
        return new[name].nothing(), new[name]
    return old[name], new[name] if name in new.provisions() else old[name].nothing()


def reworded(old: Version, new: Version) -> list[str]:
    """The provisions whose own wording or figures differ. Every other change follows from them."""
    names = {**old.provisions(), **new.provisions()}
    return [
        name
        for name in names
        if name not in old.provisions()
        or name not in new.provisions()
        or wording_digest(old[name].node) != wording_digest(new[name].node)
    ]
