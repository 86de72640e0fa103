"""Edits of figures: one value, steps by date or by birth, and keeping one in step with another."""

from datetime import date
from typing import Any

from properties.lives.in_step import Follower, followers
from statute.drafts.scale import check_scale, plain_number
from statute.drafts.schedules import read_day
from statute.drafts.values import parse_figure
from statute.language import say, speaking
from statute.logic import Figure
from statute.logic.figures import Value
from statute_cli.views.figure_words import value_with_unit
from statute_web.edits.edit import Edit
from statute_web.edits.tree import put, value_at
from statute_web.fields import refusal


def _is_as_before(figure: Figure[Any], typed: str, effective: date) -> bool:
    step = figure.step_on(effective)
    lasts = step is figure.steps[-1] and not step.cohorts
    return lasts and parse_figure(figure.name, typed, figure.unit, "") == step.value


def set_value(edit: Edit) -> None:
    """One value from the draft's date. None, or the base's own, removes the change."""
    name, typed = edit.fields["name"], edit.fields["value"]
    # Typed over 十年 in the text, 5 is five years, though the figure counts months.
    if edit.fields["over"].endswith("年") and plain_number(typed) is not None:
        typed += "年"
    if name in edit.old.figures():
        unchanged = not typed or _is_as_before(edit.old.figures()[name], typed, edit.effective)
        put(edit.tree, ["set", name], None if unchanged else typed)
        return
    figure = edit.fields.choice("name", edit.new.figures())
    edit.fields.required("value", name)
    check_scale(name, typed, figure, figure.steps[0], "")
    parse_figure(name, typed, figure.unit, "")
    long_form = isinstance(value_at(edit.tree, "rules", name), dict)
    put(edit.tree, ["rules", name, "figure"] if long_form else ["rules", name], typed)


def _listed_steps(edit: Edit) -> dict[str, str]:
    steps: dict[date, tuple[str, str]] = {}
    for typed, value in edit.fields.rows("day", "value"):
        if not (typed and value):
            raise refusal(
                say("Each step needs a date and a value.", "各段階に日付と値の両方が必要です。")
            )
        day = read_day(typed, "")
        if day in steps:
            raise refusal(say(f"{typed} is given twice.", f"{typed}が重複しています。"))
        steps[day] = str(day), value
    if not steps:
        raise refusal(say("Fill in at least one step.", "段階を一つ以上入力してください。"))
    return dict(steps[day] for day in sorted(steps))


def _even_steps(edit: Edit) -> dict[str, str]:
    labels = {
        "from": say("the first date", "最初の日付"),
        "every": say("the interval", "間隔"),
        "by": say("the size of a step", "1段階の幅"),
        "to": say("the last value", "最終の値"),
    }
    return {key: edit.fields.required(key, label) for key, label in labels.items()}


def set_steps(edit: Edit) -> None:
    edit.fields.choice("name", edit.new.figures())
    steps = edit.fields.choice("form", {"even": _even_steps, "listed": _listed_steps})(edit)
    by_birth = edit.fields["basis"] == "born"
    put(edit.tree, ["set", edit.fields["name"]], {"born": steps} if by_birth else steps)


def as_entry(follower: Follower, effective: date) -> Any:
    """What `set` needs to keep the figure in step. None if it goes both by birth and by date."""
    figure = follower.kept

    def typed(value: Value) -> str:
        with speaking("ja"):
            return value_with_unit(figure.unit, value)

    first, later = figure.step_on(effective), [e for e in figure.steps if e.start > effective]
    if later and any(step.cohorts for step in (first, *later)):
        return None
    if first.cohorts:
        return {"born": {str(born): typed(value) for born, value in first.cohorts}}
    if not later:
        return typed(first.value)
    return {str(max(step.start, effective)): typed(step.value) for step in (first, *later)}


def keep_in_step(edit: Edit) -> None:
    """Moves the named figures, which the draft left behind, with the ones that they follow."""
    for follower in followers(edit.old, edit.new):
        entry = as_entry(follower, edit.effective)
        if entry and edit.fields["name"] in (follower.name, "*"):
            put(edit.tree, ["set", follower.name], entry)
