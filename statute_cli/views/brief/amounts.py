"""Estimated yen, people and shares, to as many digits as they deserve."""

from math import floor, log10

from statute.language import say

# Below so many synthetic lives, a count is good to one digit, or to none.
FEW_LIVES, TOO_FEW_LIVES = 100, 8


def _to_digits(value: float, digits: int) -> int:
    return int(round(value, digits - 1 - floor(log10(abs(value))))) if abs(value) >= 1 else 0


def in_myriads(number: int) -> str:
    """13兆6,850億."""
    parts = []
    for size, name in ((10**12, "兆"), (10**8, "億"), (10**4, "万"), (1, "")):
        count, number = divmod(number, size)
        parts += [f"{count:,}{name}"] * bool(count)
    return "".join(parts) or "0"


def in_thousands(number: int) -> str:
    """13.7 trillion."""
    for size, name in ((10**12, "trillion"), (10**9, "billion"), (10**6, "million")):
        if number >= size:
            return f"{number / size:g} {name}"
    return f"{number:,}"


def large(number: int) -> str:
    return say(in_thousands(number), in_myriads(number))


def change_in_yen(yen: float) -> str:
    """Signed, and to three digits. Under a million yen, a nation's budget does not change."""
    if abs(yen) < 10**6:
        return "0"
    size = _to_digits(abs(yen), 3 if abs(yen) >= 10**10 else 2)
    return ("+" if yen > 0 else say("-", "▲")) + large(size) + say("", "円")


def people_in(lives: int, each: float) -> str:
    """The people for whom so many lives stand. A few lives, or none, give only an upper limit."""
    if lives < TOO_FEW_LIVES:
        count = large(_to_digits((lives + 3 + 2 * lives**0.5) * each, 1))
        return say(f"under {count} people", f"{count}人未満")
    count = large(_to_digits(lives * each, 1 if lives < FEW_LIVES else 2))
    return say(f"about {count} people", f"約{count}人")


def fiscal(year: int) -> str:
    return say(f"FY{year}", f"{year}年度")
