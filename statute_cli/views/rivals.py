"""Rival drafts in words, in the terminal and as JSON."""

import sys
from collections.abc import Callable, Sequence
from itertools import combinations, permutations
from typing import TYPE_CHECKING, Any

from properties.brief import Brief
from properties.change import DIRECTIONS
from properties.diff.causes import Amendment
from properties.diff.money import EFFECTS, PARTS, Effect
from properties.lives.table import ModelLife
from properties.promises import said_of
from properties.rivals import RECEIVED, Rivals
from statute.language import Phrase, say
from statute.logic.node import Kind
from statute.logic.wording import day_text, term
from statute.prove import Answer
from statute.versions import AS_A_SURVIVOR, Version
from statute_cli.terminal import plain
from statute_cli.views.brief import finances, notes
from statute_cli.views.brief.amounts import change_in_yen
from statute_cli.views.brief.effects import MOVES, how_many
from statute_cli.views.brief.stored import outlook_json
from statute_cli.views.change_json import money_json
from statute_cli.views.change_words import answer_words, listed, sentence
from statute_cli.views.details import ordinary_sentence, rests_on_ordinary, what_is_compared
from statute_cli.views.figure_words import value_with_unit
from statute_cli.views.layout import bullets, heading, new_table, show
from statute_cli.views.lives import lives_json, main_stories, print_lives
from statute_cli.views.names import short_names, version_name
from statute_cli.views.witness import print_finding, print_folder
from statute_cli.witness_files import WitnessFiles

if TYPE_CHECKING:
    from statute.impact.nationwide import Future, Nationwide

# Each names what is ranked, so that it is true when quoted alone.
_RELATIONS = {
    "same": Phrase(
        "{it} is the same under {a} and {b} for everyone (proved).",
        "{it}は、{a} と {b} で誰についても同じです（証明済み）。",
    ),
    "better": Phrase(
        "{it} is never {less} under {a} than under {b} (proved), and {more} for some.",
        "{it}が {a} で {b} より{less}人はおらず（証明済み）、{more}人がいます。",
    ),
    "never_worse": Phrase(
        "{it} is never {less} under {a} than under {b} (proved); whether it is ever {more} is UNDECIDED.",
        "{it}が {a} で {b} より{less}人はいません（証明済み）。{more}人がいるかは未決です。",
    ),
    "mixed": Phrase(
        "{it} is in some cases {more} under {a}, and in others under {b}.",
        "{it}は、{a} の方が{more}場合も、{b} の方が{more}場合もあります。",
    ),
    "sometimes_better": Phrase(
        "{it} is {more} under {a} than under {b} for some; whether it is ever {less} is UNDECIDED.",
        "{it}が {a} で {b} より{more}人がいます。{less}人がいるかは未決です。",
    ),
    "undecided": Phrase(
        "{it}: how {a} stands to {b} is UNDECIDED.",
        "{it}について、{a} と {b} の関係は未決です。",
    ),
}
MOST_LINES_OF_LIVES = 9


def title(name: str) -> str:
    """Of a ranking."""
    if name == RECEIVED:
        return say("All benefits paid, additions included", "給付の全体（各加算を含む）")
    return sentence(term(name))


def _subject(name: str) -> str:
    if name == RECEIVED:
        return say("What is paid for a month", "各月分の給付の合計")
    return str(said_of(name, Phrase("{}", "{}")))


def _more_and_less(rivals: Rivals, name: str) -> tuple[str, str]:
    kinds = {law[name].kind for law in rivals.versions if name in law.provisions()}
    if Kind.DATE in kinds:
        return say("earlier", "早まる"), say("later", "遅れる")
    return say("more", "増える"), say("less", "減る")


def ranking(rivals: Rivals, name: str) -> list[str]:
    """A sentence for each pair, the one with more first."""
    lines, (more, less) = [], _more_and_less(rivals, name)
    for b, a in combinations(range(len(rivals.versions)), 2):
        if rivals.relation(name, a, b) not in _RELATIONS or _only_shown(rivals, name, a, b):
            a, b = b, a
        shown = _only_shown(rivals, name, b, a)
        frame = str(_RELATIONS["sometimes_better" if shown else rivals.relation(name, a, b)])
        first, second = (short_names(rivals.versions, rivals.labels)[each] for each in (a, b))
        lines.append(frame.format(it=_subject(name), a=first, b=second, more=more, less=less))
    return lines


def _only_shown(rivals: Rivals, name: str, a: int, b: int) -> bool:
    """Some life has less under a than under b, and the reverse is undecided."""
    return rivals.relation(name, a, b) == "undecided" and bool(rivals.worse[name, a, b].ledger)


def _changes(amendment: Amendment) -> str:
    figures = amendment.figures.values()
    lines = [f"{each.name} {value_with_unit(each.unit, each.steps[-1].new)}" for each in figures]
    return listed([*lines, *(each.name for each in amendment.rules)], 3) or "-"


def _finances(briefs: Sequence[Brief]) -> list[list[str]]:
    """The largest yearly costs, and the finances under each draft beside those of the base."""

    def cost(field: str) -> Callable[["Nationwide"], str]:
        return lambda each: change_in_yen(getattr(each.costs[-1], field) if each.costs else 0)

    def future(words: Callable[["Future"], str]) -> Callable[["Nationwide"], str]:
        return lambda each: finances.moved(words(each.old), words(each.new))

    largest = say(", a year at most", "（年額・最大）")
    _, *streams = finances.cost_headings()
    columns = zip(streams, ("benefits", "state", "employees", "premiums"), strict=False)
    cells = {f"{heading}{largest}": cost(field) for heading, field in columns}
    cells[say("End of マクロ経済スライド", "マクロ経済スライドの終了")] = future(finances.ends)
    cells[say("Basic replacement rate", "基礎年金の所得代替率")] = future(finances.replacement)
    cells[say("Reserve", "積立金")] = future(finances.reserve)
    unknown = say("not costed", "推計できず")
    return [
        [heading, *(cell(each.nationwide) if each.nationwide else unknown for each in briefs)]
        for heading, cell in cells.items()
        if any(each.nationwide for each in briefs)
    ]


def _verdict(brief: Brief, effect: Effect) -> str:
    """With any fall in the level of pensions beside "nobody"."""
    [moves] = (each for each in brief.moves if each.effect == effect)
    country = brief.nationwide
    lowers = country and (finances.reserve_warning(country) or finances.level_falls(country))
    if lowers and effect == ("benefits", "fall") and moves.graded.anyone.proof:
        return how_many(brief, moves) + say(
            "; but the finances worsen, as below", "。ただし財政は下記のとおり悪化"
        )
    return how_many(brief, moves)


def rows(rivals: Rivals, briefs: Sequence[Brief]) -> list[list[str]]:
    """A heading, then a cell for each draft against the base."""
    drafts = range(1, len(rivals.versions))
    base, *laws = rivals.versions
    table = [
        [say("Title", "題名"), *(str(law.title) for law in laws)],
        [
            say("Effective", "施行日"),
            *(day_text(e.effective) if e.effective else "-" for e in laws),
        ],
        [say("Changes", "改正点"), *(_changes(Amendment(base, law)) for law in laws)],
    ]
    if briefs:
        table += [[str(MOVES[e]), *(_verdict(each, e) for each in briefs)] for e in EFFECTS]
        return table + _finances(briefs)
    return table + [
        [
            f"{name}: {word}",
            *(answer_words(getattr(rivals.against_base(name, d), way)) for d in drafts),
        ]
        for name in rivals.names
        for way, word in zip(DIRECTIONS, _more_and_less(rivals, name), strict=True)
    ]


def _stored(rivals: Rivals, name: str, a: int, b: int, files: WitnessFiles) -> dict[str, Any]:
    labels = rivals.labels
    return files.stored(rivals.worse[name, a, b], name, labels[a], "below", labels[b])


def _money(
    rivals: Rivals, briefs: Sequence[Brief], draft: int, files: WitnessFiles
) -> dict[str, Any]:
    if not rivals.money:
        return {}
    money = money_json(rivals.money[draft - 1], files, rivals.labels[draft])
    return {"money": money, "outlook": outlook_json(briefs[draft - 1])}


def rivals_json(rivals: Rivals, briefs: Sequence[Brief], files: WitnessFiles) -> dict[str, Any]:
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
                "provisions": {n: against_base(n, draft) for n in rivals.names if n != RECEIVED},
                **_money(rivals, briefs, draft, files),
            }
            for draft, label in enumerate(labels[1:], 1)
        ],
        "lives": lives_json(rivals.lives, files),
        "never_worse": [
            {"provision": name, "version": labels[a], "than": labels[b]}
            | stored
            | {"verdict": verdicts.get(stored["verdict"], "undecided")}
            for name in rivals.names
            for a, b in permutations(range(len(labels)), 2)
            for stored in [_stored(rivals, name, a, b, files)]
        ],
    }


def print_opening(versions: Sequence[Version], lives: Sequence[ModelLife], show_all: bool) -> None:
    """What needs no proof, so that it can be read while the proofs run."""
    labels, base, year = (
        short_names(versions, Rivals(tuple(versions), (), {}).labels),
        version_name(versions[0]),
        versions[0].year,
    )
    heading(say(f"Against {base}, at FY{year} amounts", f"{base}との比較（{year}年度の額）"))
    if lives:
        drafts = enumerate(labels[1:], 1)
        bullets(
            f"{label}: {each}" for index, label in drafts for each in main_stories(lives, index)[:1]
        )
        print_lives(lives, labels, None if show_all else MOST_LINES_OF_LIVES)
    sys.stdout.flush()


def print_rivals(
    rivals: Rivals, briefs: Sequence[Brief], files: WitnessFiles, show_all: bool
) -> None:
    table = new_table("", *short_names(rivals.versions, rivals.labels)[1:])
    for row in rows(rivals, briefs):
        table.add_row(*map(plain, row))
    show(table, "")
    for name in rivals.names[: None if show_all or not rivals.money else 1]:
        heading(title(name))
        bullets(ranking(rivals, name))
    for (name, a, b), finding in rivals.worse.items():
        low, high, less = rivals.labels[a], rivals.labels[b], _more_and_less(rivals, name)[1]
        subject = _subject(name) if name == RECEIVED else name
        line = plain(
            say(
                f"{subject}: {less} under {low} than under {high}",
                f"{subject}: {low} で {high} より{less}例",
            )
        )
        if finding.answer is Answer.UNDECIDED:
            show(f"{line}: {answer_words(finding)}: {plain(finding.reason)}", "")
        elif finding.ledger and show_all:
            show(line, style="bold")
            path = _stored(rivals, name, a, b, files)["ledger"]
            shows = [*PARTS, *AS_A_SURVIVOR] if name == RECEIVED else [name]
            print_finding(finding, (rivals.versions[b], rivals.versions[a]), shows, path)
    if briefs and not show_all:
        show(notes.assumptions(briefs[0]), style="dim")
    if briefs and show_all:
        show(what_is_compared(rivals.versions[0]), style="dim")
    if show_all and rests_on_ordinary(
        [each for effects in rivals.money for each in effects.values()]
    ):
        show(ordinary_sentence(), style="dim")
    print_folder(files, show_all)
