"""Removing provisions as statutes do, and keeping the numbers and the contents in step."""

from itertools import groupby

from statute.amending.provisions import (
    CONTENTS_BREAK,
    FIRST,
    REPEALED,
    Kind,
    Lineage,
    Provision,
    division,
    label_for,
)


def _repealed(articles: list[Provision]) -> Provision:
    first, last = articles[0].ends[0], articles[-1].ends[-1]
    count = sum(len(each.ends) for each in articles)
    label = {1: first, 2: f"{first}及び{last}"}.get(count, f"{first}から{last}まで")
    return Provision(Kind.ARTICLE, label, children=[Provision(Kind.PARAGRAPH, FIRST, REPEALED)])


def _remove_articles(part: Provision, gone: set[int]) -> None:
    """One that leaves a gap in the numbers stays, as 第五十条　削除."""
    emptied = [
        each
        for each in part.children
        if each.kind is Kind.HEADING
        for members in [[e for e in division(part, each) if e.kind is Kind.ARTICLE]]
        if any(id(e) in gone for e in members)
        and all(id(e) in gone or e.is_repealed for e in members)
    ]
    for heading in emptied:
        heading.text = REPEALED
    kept: list[Provision] = []
    for each in reversed(part.children):
        later = next((e.numbers[0] for e in reversed(kept) if e.kind is Kind.ARTICLE), None)
        if id(each) not in gone or (
            later and (len(each.numbers[0]) == 1 or later[0] == each.numbers[0][0])
        ):
            kept.append(each)
    part.children = []
    for is_gone, group in groupby(reversed(kept), lambda each: id(each) in gone):
        run = list(group)
        part.children += [_repealed(run)] if is_gone else run


def renumber(parent: Provision, kind: Kind) -> None:
    """Paragraphs, items or subitems close up. An item such as 二の二 stays under its stem."""
    number = 0
    for each in (each for each in parent.children if each.kind is kind):
        numbers = each.numbers or [(0,)]
        if len(numbers) > 1:
            number = numbers[-1][0]
        elif not each.label.startswith("（"):
            number += len(numbers[0]) == 1 or not number
            each.label = label_for(kind, (number, *numbers[0][1:]))


def remove(lineages: list[Lineage]) -> None:
    """All at once, so that each is cited by the number that it had."""
    gone = {id(each[-1]) for each in lineages}
    for parent in {id(each[-2]): each[-2] for each in lineages}.values():
        kinds = {each.kind for each in parent.children if id(each) in gone}
        if Kind.ARTICLE in kinds:
            _remove_articles(parent, gone)
            continue
        parent.children = [each for each in parent.children if id(each) not in gone]
        for kind in kinds & {Kind.PARAGRAPH, Kind.ITEM, Kind.SUBITEM}:
            renumber(parent, kind)


def contents_lines(law: Provision) -> dict[int, str]:
    """By the id of each heading, the line that the contents should have for it."""
    lines = {}
    for part in law.children:
        for heading in (each for each in part.children if each.kind is Kind.HEADING):
            _, *members = division(part, heading)
            ends = [name for each in members for name in each.ends]
            span = "・".join(ends) if len(ends) < 3 else f"{ends[0]}―{ends[-1]}"
            bare = heading.text == REPEALED or any(e.kind is Kind.HEADING for e in members)
            lines[id(heading)] = f"{heading.label}　{heading.text}" + f"（{span}）" * (not bare)
    return lines


def update_contents(law: Provision, before: dict[int, str]) -> None:
    """`before` is what `contents_lines` gave before the law was changed."""
    changed = {before[key]: line for key, line in contents_lines(law).items() if key in before}
    for contents in (each for each in law.children if each.kind is Kind.CONTENTS):
        lines = contents.text.split(CONTENTS_BREAK)
        contents.text = CONTENTS_BREAK.join(changed.get(line, line) for line in lines)
