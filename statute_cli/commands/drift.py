"""`statute drift`: where the Act's wording and the rules have moved apart."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from statute.language import Phrase, say
from statute_cli.options import Law, Printing
from statute_cli.options.sets import with_option_sets
from statute_cli.terminal import plain, print_json, warn

if TYPE_CHECKING:
    from statute.drift import ArticleDrift, Drift

Xml = Annotated[Path, typer.Argument(help="The Act in e-Gov's XML or JSON.", show_default=False)]

_TEXT = {
    "added": Phrase("added", "新設"),
    "removed": Phrase("removed", "削除"),
    "changed": Phrase("changed", "改正"),
    "same": Phrase("same wording", "条文は同じ"),
    "absent": Phrase("in neither file", "どちらのファイルにもない"),
}


def register(app: typer.Typer) -> None:
    app.command()(drift)


@with_option_sets
def drift(
    *,
    old_text: Xml,
    new_text: Xml,
    old: Law,
    new: Law,
    printing: Printing,
) -> None:
    """List articles whose wording changed while their rule did not, and the reverse."""
    from statute.drafts import load_version
    from statute.drift import text_drift

    found = text_drift(old_text, new_text, load_version(old), load_version(new))
    for warning in found.warnings:
        warn(warning)
    if printing.as_json:
        print_json(asdict(found))
    else:
        print(plain("\n".join(_lines(found))))


def _article(each: "ArticleDrift", excerpts: bool) -> list[str]:
    numbers = "・".join(map(str, each.paragraphs))
    where = f" ({numbers}項)" if numbers and each.text == "changed" else ""
    lines = [f"  {each.article}{where}: {_TEXT[each.text]}. {', '.join(each.rules)}"]
    if excerpts and each.text == "changed":
        lines += [f"      - {each.before}", f"      + {each.after}"]
    return lines


def _lines(found: "Drift") -> list[str]:
    from statute.versions.citations import spans_of

    by_part: dict[str, list[str]] = {}
    for each in found.not_modelled:
        spans = spans_of(each.article)
        by_part.setdefault(spans[0].first.part if spans else each.article, []).append(each.article)
    sections = (
        (
            say("Wording changed, rule did not", "条文は変わったが規定は変わっていない"),
            len(found.text_only),
            [line for each in found.text_only for line in _article(each, excerpts=True)],
        ),
        (
            say("Rule changed, wording did not", "規定は変わったが条文は変わっていない"),
            len(found.rule_only),
            [line for each in found.rule_only for line in _article(each, excerpts=False)],
        ),
        (
            say("Wording changed, not modelled", "条文は変わったがモデル化していない"),
            len(found.not_modelled),
            [
                f"  {part}" + ", ".join(name.removeprefix(part) for name in names)
                for part, names in by_part.items()
            ],
        ),
        (
            say("Both changed", "条文も規定も変わった"),
            len(found.both),
            [line for each in found.both for line in _article(each, excerpts=False)],
        ),
        (
            say(
                "Changed rules that cite no article of the Act", "法律の条文を引用しない規定の変更"
            ),
            len(found.outside_the_act),
            [f"  {name} ({citation})" for name, citation in found.outside_the_act.items()],
        ),
    )
    return [line for title, count, body in sections for line in (f"{title}: {count}", *body, "")][
        :-1
    ]
