"""The model lives in words, as a table, and as JSON."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from properties.lives.money import STATED_AGE, Money
from properties.lives.table import OWN, ModelLife, leading
from statute.language import Phrase, say
from statute.logic.calendar import month_number
from statute.logic.wording import day_text
from statute_cli.terminal import plain
from statute_cli.views.change_words import listed, yen
from statute_cli.views.layout import new_table, show
from statute_cli.witness_files import WitnessFiles

PAYS, DOES_NOT_PAY = Phrase("pays", "納付"), Phrase("does not pay", "未納")
MOST_UNCHANGED_NAMED = 12


class Line(NamedTuple):
    """A `first` line is a life under the first version. The others say where they are the same."""

    name: str
    version: str
    cells: list[str]
    first: bool


def headings() -> list[str]:
    return [
        say("Premiums", "保険料の計"),
        say("Starts", "支給開始"),
        say("Yearly", "年額"),
        say(f"Benefits to {STATED_AGE}", f"{STATED_AGE}歳までの給付"),
    ]


def note() -> str:
    return say(
        "Yen. Premiums are as paid at the time, without employees'; benefits include survivors'.",
        "単位は円。保険料は当時の額での納付額（厚生年金を除く）、給付は遺族の分を含みます。",
    )


def no_life_changes() -> str:
    return say(
        "At one year's amounts, no model life's money changes.",
        "単年度の額では、代表例はどれも変わりません。",
    )


def title(life: ModelLife) -> str:
    year = life.ledger.birth.year
    return say(f"{life.name}, born {year}", f"{life.name}（{year}年生）")


def _month(day: date | None) -> str:
    return day_text(day, month_only=True) if day else say("never", "なし")


def _cells(life: ModelLife, money: Money) -> list[str]:
    yearly = money.yearly_from(life.first_change)
    return [f"{money.premiums:,}", _month(money.starts), f"{yearly:,}", f"{money.benefits:,}"]


def _title_in_table(life: ModelLife) -> str:
    """It says so where the yearly rate is not that of the month beside it."""
    if not life.later_rate_from:
        return title(life)
    month = _month(life.later_rate_from)
    return title(life) + say(f"; yearly from {month}", f"、年額は{month}から")


def lines(life: ModelLife, labels: Sequence[str]) -> Iterator[Line]:
    before = _cells(life, life.money[0])
    yield Line(_title_in_table(life), labels[0] if life.changed else "", before, True)
    for index, label in enumerate(labels[1:] if life.changed else (), 1):
        asks = life.paying and life.money[index].unpaid - life.money[0].unpaid
        ways = [(life, label)]
        if life.paying and asks:
            comma = say(", ", "・")
            ways = [(life.paying, f"{label}{comma}{PAYS}"), (life, f"{label}{comma}{DOES_NOT_PAY}")]
        for each, version in ways:
            cells = zip(before, _cells(life, each.money[index]), strict=True)
            yield Line("", version, [say("same", "同じ") if a == b else b for a, b in cells], False)


def within(lives: Sequence[ModelLife], labels: Sequence[str], most: int | None) -> list[ModelLife]:
    """The user's own, and then the most telling of the changed lives that fit in so many lines."""
    own = [each for each in lives if each.key.startswith(OWN)]
    others = leading(lives)
    if most is None:
        return [*own, *others, *(each for each in lives if each not in (*own, *others))]
    kept, used = own, 0
    for each in others:
        used += len([*lines(each, labels)])
        kept += [each] * (used <= most or each is others[0])
    return kept


def rest_sentences(lives: Sequence[ModelLife], shown: Sequence[ModelLife]) -> list[str]:
    rest = [each for each in lives if each not in shown]
    frames = {
        True: Phrase("Also changed: {}.", "ほかに変わる例: {}。"),
        False: Phrase("Unchanged: {}.", "変わらない例: {}。"),
    }
    sentences = []
    for changed, frame in frames.items():
        if names := [str(each.name) for each in rest if each.changed == changed]:
            most = 3 if changed else MOST_UNCHANGED_NAMED
            sentences.append(str(frame).format(listed(names, most, say("; ", "、"))))
    return sentences


def print_lives(lives: Sequence[ModelLife], labels: Sequence[str], most: int | None) -> None:
    shown = within(lives, labels, most)
    table = new_table(say("Model lives", "代表例"), "", *headings(), right=range(2, 6))
    table.padding = 0, 1, 0, 0
    for column in table.columns[2:]:
        column.no_wrap = True
    for line in (each for life in shown for each in lines(life, labels)):
        table.add_row(
            plain(line.name), plain(line.version), *line.cells, style="" if line.first else "bold"
        )
    if shown:
        show(table)
    else:
        show(no_life_changes(), style="bold")
    show(
        plain(say(" ", "").join([*rest_sentences(lives, shown), *[note()] * bool(shown)])),
        style="dim",
    )
    show("")


def _earlier_pension(before: Money, after: Money) -> str:
    """One version pays a pension before the other pays any."""
    gained = min(after.rates) < min(before.rates)
    first, later = (after, before) if gained else (before, after)
    start, amount = _month(first.starts), yen(first.yearly_from())
    months = sum(month < min(later.rates) for month in first.rates)
    if gained:
        return say(
            f"goes from nothing to {amount} a year, for {months} months from {start}",
            f"これまで支給のなかった{start}からの{months}か月に年額{amount}を受け",
        )
    return say(
        f"loses {amount} a year, for {months} months from {start}",
        f"{start}からの{months}か月に受けていた年額{amount}がなくなり",
    )


def _changes(life: ModelLife, before: Money, after: Money) -> str:
    def by(amount: int, more: Phrase, less: Phrase) -> list[str]:
        return [str(more if amount > 0 else less).format(yen(abs(amount)))] * (amount != 0)

    parts = by(
        after.premiums - before.premiums,
        Phrase("pays {} more in premiums", "保険料が計{}増え"),
        Phrase("pays {} less in premiums", "保険料が計{}減り"),
    )
    if parts and after.surcharge_unknown:
        parts[0] = say(
            f"{parts[0]}, and a surcharge yet to be set",
            parts[0].replace("円", "円（加算額は未定のため除く）"),
        )
    was, now = (each.yearly_from(life.first_change) for each in (before, after))
    if life.only_earlier(life.money.index(after) if after in life.money else 1):
        parts.append(_earlier_pension(before, after))
        was = now
    elif before.starts and after.starts and before.starts != after.starts:
        months = month_number(after.starts) - month_number(before.starts)
        en, ja = ("later", "遅れ") if months > 0 else ("earlier", "早まり")
        count = f"{abs(months)} month{'s' * (abs(months) > 1)}"
        parts.append(say(f"the pension starts {count} {en}", f"支給開始が{abs(months)}か月{ja}"))
    if was != now:
        en, ja = ("rises", "増え") if now > was else ("falls", "減り")
        month, both = _month(life.later_rate_from), bool(was and now)
        when = say(f" in {month}", f"{month}に") if life.later_rate_from else ""
        parts.append(
            say(
                f"the pension {en} from {was:,} to {yen(now)} a year{when}"
                + f" ({now - was:+,})" * both,
                f"{when}年額が{yen(was)}から{yen(now)}に" + yen(abs(now - was)) * both + ja,
            )
        )
    parts += by(
        after.benefits - before.benefits,
        Phrase(f"receives {{}} more by {STATED_AGE}", f"{STATED_AGE}歳までの給付が{{}}増え"),
        Phrase(f"receives {{}} less by {STATED_AGE}", f"{STATED_AGE}歳までの給付が{{}}減り"),
    )
    parts += by(
        after.refund - before.refund,
        Phrase("脱退一時金 is {} more", "脱退一時金が{}増え"),
        Phrase("脱退一時金 is {} less", "脱退一時金が{}減り"),
    )
    if not parts:
        return say("the same money in all", "保険料も給付も総額は変わりません")
    return say("; ", "、").join(parts) + say("", "ます")


def story(life: ModelLife, index: int = 1) -> str:
    """What one version does to the life, against the first."""
    before, plainly = life.money[0], _changes(life, life.money[0], life.money[index])
    if not (life.paying and life.money[index].unpaid - before.unpaid):
        return say(f"{title(life)}: {plainly}.", f"{title(life)}は、{plainly}。")
    paying = _changes(life.paying, before, life.paying.money[index])
    unpaid = len(life.money[index].unpaid - before.unpaid)
    return say(
        f"{title(life)}, owes premiums for {unpaid} more months. Paying them: {paying}. "
        f"Not paying: {plainly}.",
        f"{title(life)}は、新たに{unpaid}か月分の保険料がかかります。納めれば、{paying}。"
        f"納めなければ、{plainly}。",
    )


def main_stories(lives: Sequence[ModelLife], index: int = 1) -> list[str]:
    return [story(each, index) for each in main_lives(lives, index)]


def main_lives(lives: Sequence[ModelLife], index: int = 1) -> list[ModelLife]:
    """The most telling life, and the most telling one whose benefits go the other way."""

    def way(life: ModelLife) -> int:
        moved = (life.paying or life).money[index].benefits - life.money[0].benefits
        moved = moved or life.money[index].benefits - life.money[0].benefits
        return (moved > 0) - (moved < 0)

    changed = [each for each in leading(lives) if each.money[index] != each.money[0]]
    contrary = [each for each in changed if way(each) * way(changed[0]) < 0]
    return [*changed[:1], *contrary[:1]]


def _stored(life: ModelLife, index: int) -> dict[str, Any]:
    money = life.money[index]
    return {
        "premiums": money.premiums,
        "starts": money.starts and f"{money.starts:%Y-%m}",
        "yearly": life.yearly(index),
        "benefits": money.benefits,
    }


def lives_json(lives: Sequence[ModelLife], files: WitnessFiles) -> list[dict[str, Any]]:
    """`new` is under the second version, and `drafts` under each of several."""
    stored = []
    for life in lives:
        write = files.write_own if life.key.startswith(OWN) else files.write
        ways = [(life.paying, PAYS), (life, DOES_NOT_PAY)] if life.paying else [(life, None)]
        for each, way in ways:
            others = [_stored(each, index) for index in range(1, len(each.money))]
            path = write(each.ledger, "life", life.key, way.en if way else "model")
            stored.append(
                {
                    "name": str(life.name) + (say(f" ({way})", f"（{way}）") if way else ""),
                    "key": life.key,
                    "pays": way and way is PAYS,
                    "ledger": path and str(path),
                    "yearly_from": each.later_rate_from and f"{each.later_rate_from:%Y-%m}",
                    "old": _stored(each, 0),
                    "new": others[0],
                    **({"drafts": others} if others[1:] else {}),
                }
            )
    return stored
