"""Rival drafts in words, in the terminal and as JSON."""

from itertools import combinations, permutations
from typing import Any

from properties.diff.causes import Amendment, FigureChange
from properties.diff.change import DIRECTIONS
from properties.diff.rivals import Rivals
from statute.language import Phrase, say
from statute.logic.wording import day_text, term
from statute.prove import Answer
from statute_cli.terminal import plain
from statute_cli.views.change_words import answer_words, figure_value, listed, sentence
from statute_cli.views.layout import bullets, heading, new_table, show
from statute_cli.views.witness import print_folder, print_witness
from statute_cli.witness_files import WitnessFiles

_RELATIONS = {
    "same": Phrase(
        "{a} and {b} are the same for everyone (proved).",
        "{a} と {b} は誰についても同じです（証明済み）。",
    ),
    "better": Phrase(
        "{a} is never worse than {b} (proved), and better for some.",
        "{a} が {b} より不利になる人はおらず（証明済み）、有利になる人がいます。",
    ),
    "never_worse": Phrase(
        "{a} is never worse than {b} (proved); whether it is ever better is UNDECIDED.",
        "{a} が {b} より不利になる人はいません（証明済み）。有利になる人がいるかは未決です。",
    ),
    "mixed": Phrase(
        "Some do better under {a}, and some under {b}.",
        "{a} が有利な人も、{b} が有利な人もいます。",
    ),
    "undecided": Phrase(
        "Whether {a} or {b} is never worse than the other is UNDECIDED.",
        "{a} と {b} の優劣は未決です。",
    ),
}


def ranking(rivals: Rivals, name: str) -> list[str]:
    """A sentence for each pair, the better one first."""
    lines = []
    for b, a in combinations(range(len(rivals.versions)), 2):
        if rivals.relation(name, a, b) not in _RELATIONS:
            a, b = b, a
        frame = str(_RELATIONS[rivals.relation(name, a, b)])
        lines.append(frame.format(a=rivals.labels[a], b=rivals.labels[b]))
    return lines


def _figures(changes: list[FigureChange]) -> str:
    lines = [f"{each.name} {figure_value(each.steps[-1].new, each.unit)}" for each in changes]
    return listed(lines, 3) or "-"


def rows(rivals: Rivals) -> list[list[str]]:
    """A heading, then a cell for each draft against the base."""
    drafts = range(1, len(rivals.versions))
    ways = {
        "gains": Phrase("who gains", "有利になる人"),
        "loses": Phrase("who loses", "不利になる人"),
    }
    base, *laws = rivals.versions
    figures = [Amendment(base, law).figures.values() for law in laws]
    return [
        [say("Title", "題名"), *(str(law.title) for law in laws)],
        [
            say("Effective", "施行日"),
            *(day_text(e.effective) if e.effective else "-" for e in laws),
        ],
        [say("Figures", "数値"), *(_figures(list(each)) for each in figures)],
    ] + [
        [
            f"{name}: {word}",
            *(answer_words(getattr(rivals.against_base(name, d), way)) for d in drafts),
        ]
        for name in rivals.names
        for way, word in ways.items()
    ]


def _stored(rivals: Rivals, name: str, a: int, b: int, files: WitnessFiles) -> dict[str, str]:
    labels = rivals.labels
    return files.stored(rivals.worse[name, a, b], name, labels[a], "below", labels[b])


def rivals_json(rivals: Rivals, files: WitnessFiles) -> dict[str, Any]:
    labels = rivals.labels

    def against_base(name: str, draft: int) -> dict[str, Any]:
        pairs = zip(DIRECTIONS, ((0, draft), (draft, 0)), strict=True)
        return {
            "verdict": rivals.against_base(name, draft).verdict,
            **{way: _stored(rivals, name, *pair, files) for way, pair in pairs},
        }

    verdicts = {"none": "proved", "found": "refuted"}
    return {
        "base": labels[0],
        "year": rivals.versions[0].year,
        "drafts": [
            {
                "name": label,
                "provisions": {name: against_base(name, draft) for name in rivals.names},
            }
            for draft, label in enumerate(labels[1:], 1)
        ],
        "never_worse": [
            {"provision": name, "version": labels[a], "than": labels[b]}
            | stored
            | {"verdict": verdicts.get(stored["verdict"], "undecided")}
            for name in rivals.names
            for a, b in permutations(range(len(labels)), 2)
            for stored in [_stored(rivals, name, a, b, files)]
        ],
    }


def print_rivals(rivals: Rivals, files: WitnessFiles, show_all: bool) -> None:
    base, *drafts = rivals.labels
    year = rivals.versions[0].year
    heading(say(f"Against {base}, at FY{year} amounts", f"{base} との比較（{year}年度の額）"))
    table = new_table("", *drafts)
    for row in rows(rivals):
        table.add_row(*map(plain, row))
    show(table, "")
    for name in rivals.names:
        heading(sentence(term(name)))
        bullets(ranking(rivals, name))
    for (name, a, b), finding in rivals.worse.items():
        low, high = rivals.labels[a], rivals.labels[b]
        title = plain(
            say(
                f"{name}: worse under {low} than under {high}",
                f"{name}: {low} が {high} より不利な例",
            )
        )
        if finding.answer is Answer.UNDECIDED:
            show(f"{title}: {answer_words(finding)}: {plain(finding.reason)}", "")
        elif finding.ledger and show_all:
            show(title, style="bold")
            path = _stored(rivals, name, a, b, files)["ledger"]
            print_witness(finding.ledger, (rivals.versions[b], rivals.versions[a]), [name], path)
    print_folder(files, show_all)
