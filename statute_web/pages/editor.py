"""The pages on which a draft is edited."""

from contextlib import suppress
from typing import Any, NamedTuple

from starlette.responses import Response

from properties.diff.causes import amendment_of
from properties.invariants import invariants
from statute.drafts.assumed import read_paid_for_by
from statute.drafts.expressions import AS_BEFORE, NAMES
from statute.drafts.rule_text import rule_text
from statute.drafts.schedules import STAIRS
from statute.errors import InputError
from statute.language import say
from statute.logic.figures import Unit, Value
from statute.logic.node import Kind
from statute.logic.wording import outline
from statute.other_acts import another_act
from statute.text import quoted
from statute.versions import VERSIONS, Version
from statute_cli.views.brief.changes import source as cited
from statute_cli.views.figure_words import schedule, value_with_unit
from statute_cli.views.names import version_name
from statute_web import changes
from statute_web import contents as toc
from statute_web.article import article_text
from statute_web.edits import conditions
from statute_web.edits.edit import effective_of
from statute_web.edits.intents import INTENTS
from statute_web.edits.rules import EARNERS, OLD_AGE_AMOUNT, kinds_for, own_wording
from statute_web.edits.tree import mapping_at, value_at
from statute_web.fields import refusal
from statute_web.folder import top_value
from statute_web.law_texts import texts_for
from statute_web.pages.home import drafts_in
from statute_web.pages.saving import worded
from statute_web.visit import Visit


def _frame(visit: Visit) -> dict[str, Any]:
    """What every page about a draft shows, even if the draft cannot be read."""
    draft = visit.draft
    visit.bench.runs.forget_crashes()
    undo, redo = visit.bench.folder.history(draft)
    title = top_value(draft.text, draft.name, "title") or draft.name
    return {"draft": draft, "title": title, "can_undo": bool(undo), "can_redo": bool(redo)}


def editor_page(visit: Visit, template: str, **values: Any) -> Response:
    """With the list of changes above it, and the answer beside it."""
    old, new = visit.versions
    amendment, tree = amendment_of(old, new), visit.draft.tree
    return visit.page(
        template,
        **_frame(visit),
        old=old,
        new=new,
        changes=list(changes.changes_in(tree, amendment)),
        offers=list(changes.offers(amendment)),
        toc=toc,
        cited=cited,
        figure_field=lambda name: _figure_field(visit, name),
        **values,
    )


def source(visit: Visit) -> Response:
    """The YAML itself. It is the only page of a draft that cannot be read."""
    try:
        return editor_page(visit, "source.html", problem="")
    except InputError as error:
        return visit.page("source.html", **_frame(visit), changes=None, problem=worded(error))


class FigureField(NamedTuple):
    """`typed` is the draft's one value. If it has steps instead, they are in words."""

    name: str
    meaning: str
    citation: str
    was: str
    typed: str
    steps: str
    is_new: bool


def _in_years(unit: Unit, value: Value) -> str:
    """What follows a number of months that makes whole years, which is how the Act states it."""
    if unit.word != "months" or not isinstance(value, int) or value % 12 or value < 24:
        return ""
    return say(f" ({value // 12} years)", f"（{value // 12}年）")


def _figure_field(visit: Visit, name: str) -> FigureField:
    (old, new), tree = visit.versions, visit.draft.tree
    figure = old.figures().get(name) or new.figures()[name]
    step = figure.step_on(effective_of(new)) if name in old.figures() else figure.steps[0]
    was = value_with_unit(figure.unit, step.value)
    is_new = name not in old.figures()
    if step.cohorts:
        was = say("; ", "、").join(schedule(figure.unit, step))
    elif not is_new:
        was += _in_years(figure.unit, step.value)
    entry = value_at(tree, "set", name)
    typed, steps = entry.strip() if isinstance(entry, str) else "", ""
    if isinstance(entry, dict):
        last = new.figures()[name].steps[-1]
        end = value_with_unit(figure.unit, last.cohorts[-1].value if last.cohorts else last.value)
        steps = say(f"in steps to {end}", f"段階的に{end}")
    citation = cited(figure.citation)
    return FigureField(name, toc.meaning_of(new, name), citation, was, typed, steps, is_new)


def _known(visit: Visit, names: Any) -> str:
    name = visit.query["name"]
    if name not in names:
        raise refusal(
            say(f"This draft has no {quoted(name)}.", f"この改正案に{quoted(name)}はありません。"),
            say("Go back to its contents.", "改正案の目次に戻ってください。"),
        )
    return name


def contents(visit: Visit) -> Response:
    try:
        _, new = visit.versions
    except InputError:
        return source(visit)
    query = visit.query["q"][:100]
    found = toc.search(new, query) if query else None
    elsewhere = another_act(query, [*new.figures(), *new.provisions()]) if query else ""
    return editor_page(visit, "contents.html", query=query, found=found, elsewhere=elsewhere)


def article(visit: Visit) -> Response:
    _, new = visit.versions
    entries = toc.entries(new)
    entry, chosen = entries[_known(visit, entries)], texts_for(visit.bench.folder, new)
    text = article_text(chosen.texts, new, entry.number) if chosen.texts else None
    return editor_page(visit, "article.html", entry=entry, text=text, chosen=chosen)


def figure(visit: Visit) -> Response:
    name = _known(visit, visit.versions[1].figures())
    entry = mapping_at(visit.draft.tree, "set", name)
    born = mapping_at(entry, "born")
    steps = born or entry
    even = {key: value_at(steps, key) or "" for key in STAIRS}
    return editor_page(
        visit,
        "figure.html",
        name=name,
        by_birth=bool(born) or not entry,
        even=even,
        listed=[] if any(even.values()) else list(steps.items()),
    )


def _choices(law: Version) -> dict[str, Any]:
    """What a form for conditions offers."""
    subjects = conditions.subjects(law)
    groups = {
        say("Often used", "よく使うもの"): [
            subjects[n] for n in conditions.COMMON if n in subjects
        ],
        say("Facts on record", "加入記録の事実"): [
            e for e in subjects.values() if not e.is_provision
        ],
        say("Provisions", "規定"): [each for each in subjects.values() if each.is_provision],
    }
    names = {name: each.meaning for name, each in subjects.items() if name != conditions.AGE}
    names |= {name: toc.meaning_of(law, name) for name in law.figures()}
    names |= {name: "" for name, each in NAMES.items() if callable(each)}
    names[AS_BEFORE[0]] = say("this rule as it was", "この規定の改正前の内容")
    return {
        "subjects": groups,
        "relations": conditions.RELATIONS,
        "events": conditions.EVENTS,
        "completions": names,
    }


def rules(visit: Visit) -> Response:
    return editor_page(visit, "rules.html", **_choices(visit.versions[1]))


def rule(visit: Visit) -> Response:
    old, new = visit.versions
    name = _known(visit, new.provisions())
    own, is_new = own_wording(visit.draft.tree, name), name not in old.provisions()
    return editor_page(
        visit,
        "rule.html",
        name=name,
        own=own,
        # A rule can gain parts with the draft's other changes.
        as_it_was="" if is_new else rule_text(old if own else new, name),
        before=None if is_new else outline(old[name].node),
        after=outline(new[name].node, None if is_new else old[name].node) if own else None,
        kinds=kinds_for(new, name),
        whole_life=new[name].kind in (Kind.TRUTH, Kind.NUMBER),
        is_old_age_amount=name == OLD_AGE_AMOUNT,
        earners=EARNERS,
        **_choices(new),
    )


def _present_words(visit: Visit, place: str) -> str:
    """The words at that place in the user's text, if it has them."""
    texts = texts_for(visit.bench.folder, visit.versions[1]).texts
    found = texts.find(place) if texts and place else None
    return found.worded[-1].text if found and not found.part else ""


def words(visit: Visit) -> Response:
    place = visit.query["name"][:100]
    written = mapping_at(visit.draft.tree, "text")
    if value_at(written, place):
        place = ""
    present = _present_words(visit, place)
    return editor_page(visit, "words.html", written=written, place=place, present=present)


def intents(visit: Visit) -> Response:
    old, new = visit.versions
    choices = _choices(old)
    versioned = {f"{side}.{n}": "" for side in ("old", "new") for n in new.provisions()}
    choices["completions"] = {
        name: words for name, words in choices["completions"].items() if name in NAMES
    } | versioned
    return editor_page(
        visit,
        "intents.html",
        stated=list(changes.intents_in(visit.draft.tree, new)),
        kinds=INTENTS,
        invariants=invariants(new),
        **choices,
    )


def settings(visit: Visit) -> Response:
    draft = visit.draft
    keys = ("title", "effective", "base", "take_up", "paid_for_by")
    values = {key: value_at(draft.tree, key) or "" for key in keys}
    with suppress(InputError):
        values["paid_for_by"] = read_paid_for_by(values["paid_for_by"], "").value
    bases = {name: version_name(law) for name, law in reversed(VERSIONS.items())}
    bases |= {e.name: e.title for e in drafts_in(visit.bench.folder) if e.name != draft.name}
    bases.setdefault(values["base"], values["base"])
    return editor_page(visit, "settings.html", values=values, bases=bases)
