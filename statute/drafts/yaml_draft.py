"""A YAML draft: new values for figures, new wordings for rules and for the text, and an intent."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from statute.drafts import assumed
from statute.drafts.assumed import PAID_FOR_BY, TAKE_UP
from statute.drafts.document import Entry, parse
from statute.drafts.intent import ORDINARY, Intent
from statute.drafts.origin import NewWords, Origin
from statute.drafts.schedules import amended, read_day
from statute.drafts.source import at
from statute.drafts.values import parse_truth
from statute.drafts.yaml_rules import read_rules
from statute.errors import InputError, RuleError
from statute.language import say
from statute.logic import Figure
from statute.other_acts import remedy_for
from statute.text import normalise, quoted
from statute.versions import Version

FORMAT = "1"
RULES = ("rules", "規定")
TEXT = ("text", "条文")
KEYS = (
    "base",
    "title",
    "effective",
    "set",
    *RULES,
    *TEXT,
    "intent",
    *TAKE_UP,
    *PAID_FOR_BY,
    "format",
)


def read_yaml_draft(
    source: str, path: Path, find_base: Callable[[str, str], type[Version]]
) -> type[Version]:
    """`source` is the text of `path`. `find_base(name, place)` gives the class that `base` names."""
    top = parse(source, path).mapping(KEYS)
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
    effective = read_day(top["effective"].text(), top["effective"].place)
    nothing = Entry("", at(path, 1))
    worded = _either(top, RULES) or nothing
    rules = read_rules(worded, base, effective)
    changes = top.get("set", worded)
    names = [*base.figures(), *base.provisions(), *rules]
    figures = {
        name: amended(name, _known_figure(name, entry, base, rules), entry, effective, path.stem)
        for name, entry in top.get("set", nothing).named(names).items()
    }
    places: dict[tuple[str, ...], str] = {
        ("provision", name): entry.place for name, entry in worded.named(rules).items()
    }
    intent = _intent(top["intent"], names, places) if "intent" in top else Intent()

    @contextmanager
    def guard() -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            remedy = say("Give values that the rules can use.", "規定で使える値にしてください。")
            raise InputError(changes.place, str(error), remedy) from None

    new_words = (_either(top, TEXT) or nothing).mapping().items()
    text = tuple(NewWords(key, entry.verbatim(), entry.place) for key, entry in new_words)
    titled = "title" in top and top["title"].value != ""
    members = {
        "name": path.stem,
        "title": " ".join(top["title"].verbatim().split()) if titled else path.stem,
        "effective": effective,
        "as_of": None,
        "_origin": Origin(path, base, intent, lambda *keys: places[keys], guard, text),
    }
    for keys, read in ((TAKE_UP, assumed.read_take_up), (PAID_FOR_BY, assumed.read_paid_for_by)):
        if entry := _either(top, keys):
            members[keys[0]] = read(entry.text(), entry.place)
    return type("Draft", (base,), members | rules | figures)


def _either(top: Mapping[str, Entry], keys: tuple[str, str]) -> Entry | None:
    """The entry under a key's English or Japanese name."""
    en, ja = keys
    if en in top and ja in top:
        cause = say(f"`{en}` and `{ja}` are the same key.", f"`{en}` と `{ja}` が重複しています。")
        raise InputError(top[ja].place, cause, say("Keep one.", "どちらか一方にしてください。"))
    return top.get(en) or top.get(ja)


def _known_figure(
    name: str, entry: Entry, base: type[Version], added: dict[str, Any]
) -> Figure[Any]:
    figures = base.figures() | {n: each for n, each in added.items() if isinstance(each, Figure)}
    if name in figures:
        return figures[name]
    hint = say("`statute provisions` lists them.", "一覧は `statute provisions` です。")
    remedy = remedy_for(name, figures, hint)
    if name in base.provisions():
        remedy += say(
            " It is a rule: reword it under `rules`.", "これは規定なので、`rules` で改めます。"
        )
    cause = say(
        f"{quoted(name)} is not a figure of {base.name}.",
        f"{quoted(name)}は {base.name} の数値にありません。",
    )
    raise InputError(entry.place, cause, remedy)


def _intent(
    section: Entry, names: list[str], places: dict[tuple[str, ...], str], *within: str
) -> Intent:
    def noted(entry: Entry, *keys: str) -> str:
        places[*within, *keys] = entry.place
        return entry.text()

    def claim(name: str, entry: Entry) -> str | dict[str, str]:
        if not isinstance(entry.value, dict):
            return noted(entry, "claims", name)
        places[*within, "claims", name] = entry.place
        parts = entry.mapping(("holds", "assuming"))
        return {key: noted(part, "claims", name, key) for key, part in parts.items()}

    def reason(name: str, entry: Entry) -> str:
        places[*within, "repeals", name] = entry.place
        return entry.verbatim() if str(entry.value).strip() else ""

    given: dict[str, Any] = {}
    valid = [each.name for each in fields(Intent) if each.name not in within]
    for key, entry in section.mapping(valid).items():
        if key == ORDINARY:
            given[key] = _intent(entry, names, places, key)
        elif key in ("nobody_loses", "nobody_gains", "unchanged"):
            given[key] = [noted(name, key, name.text()) for name in entry.names()]
        elif key in ("not_retroactive", "nobody_pays_more", "nobody_receives_less"):
            given[key] = parse_truth(noted(entry, key), entry.place)
        elif key == "repeals":
            places[*within, key] = entry.place
            given[key] = {name: reason(name, each) for name, each in entry.mapping().items()}
        elif key == "claims":
            given[key] = {name: claim(name, each) for name, each in entry.mapping().items()}
        elif key == "largest_change" or (key == "only_affects" and isinstance(entry.value, dict)):
            named = entry.named(names)
            given[key] = {name: noted(each, key, name) for name, each in named.items()}
        else:
            given[key] = noted(entry, key)
    return Intent(**given)
