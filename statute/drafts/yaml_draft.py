"""A YAML draft: new values for figures, and an intent."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from datetime import date
from pathlib import Path
from typing import Any

from statute.drafts.document import Entry, parse
from statute.drafts.intent import Intent
from statute.drafts.origin import Origin
from statute.drafts.source import at, read_source
from statute.drafts.values import parse_figure
from statute.errors import InputError, RuleError, nearest
from statute.language import say
from statute.ledger.dates import parse_date
from statute.logic import Figure, Unit
from statute.text import normalise, quoted
from statute.versions import Version

FORMAT = "1"
KEYS = ("base", "title", "effective", "set", "intent", "format")
MAX_PHASES = 50
_TRUTHS = {"true": True, "yes": True, "はい": True, "false": False, "no": False, "いいえ": False}


def read_yaml_draft(path: Path, find_base: Callable[[str, str], type[Version]]) -> type[Version]:
    """`find_base(name, place)` gives the class that `base` names."""
    top = parse(read_source(path), path).mapping(KEYS)
    if "format" in top and normalise(top["format"].text()) != FORMAT:
        raise InputError(
            top["format"].place,
            say(
                f"this release reads format {FORMAT} only.",
                f"このリリースは形式{FORMAT}だけを読めます。",
            ),
            say("Upgrade nenkin-statute.", "nenkin-statute を更新してください。"),
        )
    for key, example in (("base", "current"), ("effective", "2028-04-01")):
        if key not in top:
            raise InputError(
                at(path, 1),
                say(f"`{key}` is missing.", f"`{key}` がありません。"),
                say(
                    f"Add a line such as `{key}: {example}`.",
                    f"`{key}: {example}` のような行を加えてください。",
                ),
            )
    base = find_base(top["base"].text(), top["base"].place)
    effective = _day(top["effective"].text(), top["effective"].place)
    changes = top.get("set", Entry("", at(path, 1)))
    figures = {
        name: _amended(base, name, entry, effective, path.stem)
        for name, entry in changes.mapping().items()
    }
    places: dict[tuple[str, ...], str] = {}
    intent = _intent(top["intent"], places) if "intent" in top else Intent()

    @contextmanager
    def guard() -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            remedy = say("Give values that the rules can use.", "規定で使える値にしてください。")
            raise InputError(changes.place, str(error), remedy) from None

    titled = "title" in top and top["title"].value != ""
    members = {
        "name": path.stem,
        "title": " ".join(top["title"].text().split()) if titled else path.stem,
        "effective": effective,
        "as_of": None,
        "_origin": Origin(path, base, intent, lambda *keys: places[keys], guard),
    }
    return type("Draft", (base,), members | figures)


def _day(text: str, place: str) -> date:
    day = parse_figure("effective", text, Unit.DATE, place)
    assert isinstance(day, date)
    return day


def _amended(
    base: type[Version], name: str, entry: Entry, effective: date, source: str
) -> Figure[Any]:
    if name not in base.figures():
        hint = say("`statute provisions` lists them.", "一覧は `statute provisions` です。")
        remedy = nearest(name, base.figures(), hint)
        if name in base.provisions():
            remedy += say(
                " It is a rule, which only a Python draft can change.",
                "これは規定なので、変えるには Python の改正案が必要です。",
            )
        cause = say(
            f"{quoted(name)} is not a figure of {base.name}.",
            f"{quoted(name)}は {base.name} の数値にありません。",
        )
        raise InputError(entry.place, cause, remedy)
    figure = base.figures()[name]
    phases = entry.value if isinstance(entry.value, dict) else {}
    last = None
    for typed, phase in (phases or {str(effective): entry}).items():
        start = _day(str(parse_date(typed, phase.place)), phase.place)
        if start < effective or (last and start <= last) or len(phases) > MAX_PHASES:
            raise InputError(
                phase.place,
                say(
                    f"{name} cannot change on {start}.",
                    f"{name}を {start} に変えることはできません。",
                ),
                say(
                    f"List up to {MAX_PHASES} dates in order, none before `effective`.",
                    f"`effective` 以後の日付を順に、{MAX_PHASES}個まで並べてください。",
                ),
            )
        value = parse_figure(name, phase.text(), figure.unit, phase.place)
        figure, last = figure.amended(start, value, f"{figure.citation} ({source})"), start
    return figure


def _intent(section: Entry, places: dict[tuple[str, ...], str]) -> Intent:
    def noted(entry: Entry, *keys: str) -> str:
        places[keys] = entry.place
        return entry.text()

    def claim(name: str, entry: Entry) -> str | dict[str, str]:
        if not isinstance(entry.value, dict):
            return noted(entry, "claims", name)
        places["claims", name] = entry.place
        parts = entry.mapping(("holds", "assuming"))
        return {key: noted(part, "claims", name, key) for key, part in parts.items()}

    given: dict[str, Any] = {}
    for key, entry in section.mapping([each.name for each in fields(Intent)]).items():
        if key in ("nobody_loses", "nobody_gains", "unchanged"):
            given[key] = [noted(name, key, name.text()) for name in entry.names()]
        elif key in ("not_retroactive", "nobody_pays_more", "nobody_receives_less"):
            given[key] = _truth(noted(entry, key), entry.place)
        elif key == "claims":
            given[key] = {name: claim(name, each) for name, each in entry.mapping().items()}
        elif key == "largest_change" or (key == "only_affects" and isinstance(entry.value, dict)):
            given[key] = {name: noted(each, key, name) for name, each in entry.mapping().items()}
        else:
            given[key] = noted(entry, key)
    return Intent(**given)


def _truth(text: str, place: str) -> bool:
    word = normalise(text).lower()
    if word not in _TRUTHS:
        cause = say(
            f"{quoted(text)} is neither true nor false.", f"{quoted(text)}は真偽ではありません。"
        )
        raise InputError(place, cause, say("Write true or false.", "true か false と書きます。"))
    return _TRUTHS[word]
