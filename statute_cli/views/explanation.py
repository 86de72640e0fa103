"""The tree behind one result, in the terminal."""

from collections.abc import Iterable, Iterator
from typing import Any, cast

from rich.text import Text
from rich.tree import Tree

from statute.evaluate.explain import Explanation
from statute.language import say
from statute.ledger import Ledger
from statute.logic.figures import Figure, Value
from statute.logic.wording import day_text
from statute.versions import Version
from statute_cli.japanese.meanings import meaning, source_text
from statute_cli.terminal import console, plain
from statute_cli.views.figure_words import schedule, value_with_unit
from statute_cli.views.person import shown

MORE = "[+]"


def print_tree(law: Version, life: Ledger, found: Explanation, depth: int) -> None:
    """Level by level, so that a provision is opened at the shallowest place that is printed.

    One that `depth` leaves unopened is marked, and a last line says how to open it.
    """
    closed = {(each.name, each.value): each.parts for each in _everything(found) if each.parts}
    met: set[str] = set()
    marked: list[str] = []
    root = Tree("")
    queue = [(found, found, root, depth)]
    for each, parent, branch, levels in queue:
        is_provision = each.role == "provision"
        branch.label = line = _line(law, life, each, is_provision and each.name not in met)
        if not is_provision:
            continue
        met.add(each.name)
        # Why something is empty is asked of that provision itself.
        if parent.value and not each.value:
            continue
        parts = closed.get((each.name, each.value), ())
        grounds = [part for part in parts if part.role != "fact" or part.value]
        if levels:
            closed.pop((each.name, each.value), None)
            queue += [(part, each, branch.add(""), levels - 1) for part in grounds]
            # A row that is not there is often why a result is empty.
            if not each.value and len(grounds) < len(parts):
                branch.add(_lacking(part.name for part in parts if part not in grounds))
        elif grounds:
            line.append(f" {MORE}", style="yellow")
            marked.append(each.name)
    out = console()
    out.print(root)
    if marked:
        name = plain(marked[0])
        out.print(
            say(
                f"{MORE} has more behind it. Raise --depth (now {depth}), or explain that "
                f"provision itself: name {name}, say, in place of {plain(found.name)}.",
                f"{MORE} の規定には、さらに根拠があります。--depth（現在は{depth}）を増やすか、"
                f"{plain(found.name)}の代わりにその規定（例: {name}）を指定してください。",
            )
        )


def _everything(found: Explanation) -> Iterator[Explanation]:
    yield found
    for part in found.parts:
        yield from _everything(part)


def _lacking(facts: Iterable[str]) -> Text:
    names = say(", ", "、 ").join(facts)
    return Text(say(f"not in the ledger: {names}", f"原簿にない事実: {names}"), "dim")


def _line(law: Version, life: Ledger, found: Explanation, with_summary: bool) -> Text:
    figure = law.figures().get(found.name) if found.role == "figure" else None
    source = source_text(found.citation) or say("ledger", "原簿")
    if figure:
        value = value_with_unit(figure.unit, cast(Value, found.value))
        source += _since(figure, found)
        remark = _cohorts(figure, life, found)
    else:
        value = shown(found.name, found.value).replace("\n", say("; ", "、"))
        remark = meaning(found.role, found.name, found.summary) if with_summary else ""
    line = Text(plain(found.name), style="bold" if found.role == "provision" else "")
    line.append(f" = {value}", style="not bold")
    line.append(plain(f"  [{source}]"), style="not bold cyan")
    if remark:
        line.append(plain(f"  {remark}"), style="not bold dim")
    return line


def _since(figure: Figure[Any], found: Explanation) -> str:
    """Each dated value of a figure is listed, so say which this is."""
    later = figure.steps[1:]
    if not later:
        return ""
    if found.reading:
        starts = [step.start for step in later if step == found.reading.step]
    else:
        starts = [step.start for step in later if step.value == found.value]
    day = day_text(starts[0] if starts else later[0].start)
    if starts:
        return say(f", from {day}", f"、{day}から")
    return say(f", before {day}", f"、{day}より前")


def _cohorts(figure: Figure[Any], life: Ledger, found: Explanation) -> str:
    if not (found.reading and found.reading.step.cohorts):
        return ""
    step, birth = found.reading
    born = next(row.start for row in life.rows if row.fact.key == birth)
    whose = say(f"the cohort of {birth} {day_text(born)}", f"{birth}（{day_text(born)}）の区分")
    return f"{whose}\n  " + say("; ", "、 ").join(schedule(figure.unit, step, born))
