"""The gate's result as text, JSON, JUnit XML and Markdown."""

import re
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from properties.claims import ASSUMPTIONS
from properties.gate.declarations import REMOVED, Declaration
from properties.gate.snapshot import PRICE_YEAR, python_files_run
from properties.gate.verdicts import Entry, GateResult, Status
from statute.evaluate import Value, to_json
from statute.evaluate.cells import to_cell
from statute.language import Phrase, say
from statute.ledger import to_csv
from statute_cli.terminal import plain
from statute_discovery import CONFIG

MOST_NAMES = 8
MOST_VALUES = 4
LONGEST_VALUE = 160

_STATUS = {
    Status.UNCHANGED: Phrase("unchanged", "変更なし"),
    Status.REFACTORED: Phrase("reworded, proved the same", "書き換えのみ（同じ結果と証明済み）"),
    Status.DECLARED: Phrase("changed as declared", "宣言どおりの変更"),
    Status.ADDED: Phrase("new, so nothing to compare", "新規（比較の対象なし）"),
    Status.MOVED: Phrase("moved, with the same rules", "移動のみ"),
    Status.UNDECLARED: Phrase("UNDECLARED CHANGE", "宣言のない変更"),
    Status.UNDECIDED: Phrase("UNDECIDED", "未決"),
}
_VERDICT = {
    "passed": Phrase("Gate passed", "ゲート通過"),
    "failed": Phrase("Gate failed", "ゲート不通過"),
    "undecided": Phrase("Gate undecided", "ゲート未決"),
}


def _headline(result: GateResult) -> str:
    revision = f"{result.against} ({result.commit[:10]})" if result.commit else result.against
    verdict = _VERDICT[result.verdict]
    count = result.drafts_compared
    scope = say(" (staged files only)", "、ステージした内容のみ") if result.staged else ""
    return say(
        f"{verdict} against {revision}: {count} draft{'s' * (count != 1)} compared{scope}",
        f"{verdict}（比較対象: {revision}、比較した改正案: {count}件{scope}）",
    )


def _names(names: list[str]) -> str:
    more = len(names) - MOST_NAMES
    return ", ".join(names[:MOST_NAMES]) + (
        say(f" and {more} more", f" ほか{more}件") if more > 0 else ""
    )


def _value(value: Value) -> str:
    cell = to_cell(value)
    text = f"{cell:,}" if type(cell) is int else str(cell or "")
    text = str(cell).lower() if isinstance(cell, bool) else text or say("none", "なし")
    return text if len(text) <= LONGEST_VALUE else text[:LONGEST_VALUE] + "…"


def _to_paste(missing: Declaration) -> str:
    return replace(missing, reason=say("why this is meant", "変更の理由")).toml()


def _details(entry: Entry, ledger: Path | None) -> Iterator[str]:
    found = entry.comparison
    for each in entry.declarations:
        yield say("Declared: ", "宣言: ") + each.reason
    if entry.status is Status.MOVED:
        yield say("From: ", "移動元: ") + entry.note
    elif entry.note:
        yield entry.note
    if entry.missing and entry.missing.after == REMOVED:
        yield say(
            "It was removed, or is no longer gated.", "削除されたか、ゲートの対象から外れました。"
        )
    if found.reworded:
        yield say("Reworded: ", "書き換えられた規定: ") + _names(found.reworded)
    if found.reshaped:
        title = say(
            "Added, removed, unlisted or of another type: ", "新設・削除・非表示化・型の変更: "
        )
        yield title + _names(found.reshaped)
    if found.undecided:
        title = say(
            "Neither proved the same nor seen to differ: ", "同じとも違うとも決まらない規定: "
        )
        yield title + _names(list(found.undecided))
        yield from dict.fromkeys(filter(None, found.undecided.values()))
    if found.witness:
        title, year = say("A life that it changes", "結果が変わる人の例"), found.witness.year
        if year != PRICE_YEAR:
            title += say(f", with --year {year}", f"（--year {year}）")
        yield title + (f" ({ledger}):" if ledger else ":")
        yield from (f"  {row}" for row in to_csv([found.witness.ledger]).splitlines())
        names = list(found.witness.values)
        for name in names[:MOST_VALUES]:
            before, after = map(_value, found.witness.values[name])
            yield from (
                name,
                say("  before: ", "  変更前: ") + before,
                say("  after:  ", "  変更後: ") + after,
            )
        if names[MOST_VALUES:]:
            yield say("Also changed for this life: ", "この人のその他の変化: ") + _names(
                names[MOST_VALUES:]
            )


def _advice(result: GateResult) -> Iterator[str]:
    missing = [entry.missing for entry in result.entries if entry.missing]
    if result.verdict == "undecided" and any(e.comparison.undecided for e in result.entries):
        yield say("A larger --budget may decide it.", "--budget を増やせば決まることがあります。")
    if missing:
        yield say("If this is meant, run:", "意図した変更なら次を実行します:")
        reason = say('"why this is meant"', '"変更の理由"')
        yield f"  statute gate --against {shlex.quote(result.against)} --declare {reason}"
        if result.staged:
            yield f"  git add {CONFIG}"
        yield say(f"or add this to {CONFIG}:", f"または {CONFIG} に次を加えます:")
        for each in missing:
            yield from ("", *_to_paste(each).splitlines())


def _stale(result: GateResult, declaration: Declaration) -> str:
    entry = next((each for each in result.entries if each.rules == declaration.rules), None)
    rules, ref = declaration.rules, result.against
    if entry is None:
        why = say(f"there are no rules named {rules}", f"{rules} という規定はありません")
    elif entry.status in (Status.UNCHANGED, Status.REFACTORED):
        why = say(f"{rules} behaves as at {ref}", f"{rules} の結果は {ref} と同じです")
    else:
        why = say(
            f"it was written for another change of {rules}, or against another revision",
            f"{rules} の別の変更か、別のリビジョンに対する宣言です",
        )
    return say(
        f"{declaration.place}: stale declaration: {why}. It covers nothing, and can be deleted.",
        f"{declaration.place}: 古い宣言: {why}。効力はなく、削除できます。",
    )


def _notes(result: GateResult) -> list[str]:
    notes = [*result.notes, *(_stale(result, each) for each in result.stale)]
    if any(entry.status is Status.REFACTORED for entry in result.entries):
        year = say("Proofs hold in every price year, and assume:", "証明の前提（すべての年度）:")
        notes.append(" ".join([year, *map(str, ASSUMPTIONS)]))
    if result.python_files:
        notes.append(python_files_run(result.python_files))
    return notes


def _explained(
    result: GateResult, ledgers: Mapping[str, Path]
) -> Iterator[tuple[Entry, list[str]]]:
    """Versions that inherit one change would each repeat it."""
    first: dict[tuple[str, ...], str] = {}
    for entry in result.entries:
        lines = tuple(_details(entry, None))
        earlier = first.setdefault(lines, entry.rules)
        if len(lines) > 2 and earlier != entry.rules:
            yield entry, [say(f"As for {earlier}.", f"{earlier} と同じ。")]
        else:
            yield entry, list(_details(entry, ledgers.get(entry.rules)))


def as_text(result: GateResult, ledgers: Mapping[str, Path]) -> str:
    entries = [
        line
        for entry, details in _explained(result, ledgers)
        for line in (f"{entry.rules}: {_STATUS[entry.status]}", *(f"  {each}" for each in details))
    ]
    parts = (entries, _notes(result), list(_advice(result)), [_headline(result)])
    return plain("\n\n".join("\n".join(part) for part in parts if part))


def as_json(result: GateResult, ledgers: Mapping[str, Path]) -> dict[str, Any]:
    def declared(each: Declaration) -> dict[str, str]:
        return {"rules": each.rules, "reason": each.reason, "from": each.before, "to": each.after}

    def described(entry: Entry) -> dict[str, Any]:
        found, path = entry.comparison, ledgers.get(entry.rules)
        witness = found.witness and {
            "ledger": path and str(path),
            "year": found.witness.year,
            "csv": to_csv([found.witness.ledger]),
            "values": {
                name: {"before": to_json(before), "after": to_json(after)}
                for name, (before, after) in found.witness.values.items()
            },
        }
        return {
            "name": entry.rules,
            "status": str(entry.status),
            "reworded": found.reworded,
            "reshaped": found.reshaped,
            "undecided": found.undecided,
            "witness": witness,
            "declarations": [declared(each) for each in entry.declarations],
            "to_declare": entry.missing and _to_paste(entry.missing),
            "note": entry.note,
        }

    return {
        "verdict": result.verdict,
        "against": result.against,
        "commit": result.commit,
        "drafts_compared": result.drafts_compared,
        "staged": result.staged,
        "python_files": result.python_files,
        "rules": [described(entry) for entry in result.entries],
        "stale": [declared(each) for each in result.stale],
        "notes": _notes(result),
    }


def as_junit(result: GateResult, ledgers: Mapping[str, Path]) -> str:
    def text(lines: list[str]) -> str:
        return re.sub("[\ud800-\udfff\ufffe\uffff]", "?", plain("\n".join(lines)))

    statuses = [entry.status for entry in result.entries]
    counts = {
        "tests": str(len(statuses)),
        "failures": str(statuses.count(Status.UNDECLARED)),
        "errors": str(statuses.count(Status.UNDECIDED)),
    }
    root = Element("testsuites", counts)
    suite = SubElement(root, "testsuite", counts, name="statute gate")
    for entry in result.entries:
        case = SubElement(suite, "testcase", classname="statute.gate", name=text([entry.rules]))
        status, lines = str(_STATUS[entry.status]), list(_details(entry, ledgers.get(entry.rules)))
        if entry.status in (Status.UNDECLARED, Status.UNDECIDED):
            tag = "failure" if entry.status is Status.UNDECLARED else "error"
            advice = _advice(replace(result, entries=[entry]))
            SubElement(case, tag, message=status).text = text([*lines, *advice])
        else:
            SubElement(case, "system-out").text = text([status, *lines])
    SubElement(suite, "system-out").text = text([_headline(result), *_notes(result)])
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode")


def _inline(text: str) -> str:
    """Character references are shown as text, whatever they stand for."""
    return re.sub(r"[\\`*_\[\]<>|&~#@!$\n]", lambda found: f"&#{ord(found[0])};", plain(text))


def _fenced(lines: list[str]) -> str:
    body = plain("\n".join(lines))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
    return f"{fence}text\n{body}\n{fence}"


def as_markdown(result: GateResult, ledgers: Mapping[str, Path]) -> str:
    parts = [f"## {_inline(_headline(result))}"]
    rows = [f"| {_inline(entry.rules)} | {_STATUS[entry.status]} |" for entry in result.entries]
    if rows:
        parts.append("\n".join([say("| Rules | Result |", "| 規定 | 結果 |"), "|---|---|", *rows]))
    for entry, details in _explained(result, ledgers):
        if details:
            parts += [f"### {_inline(entry.rules)}", _fenced(details)]
    if advice := list(_advice(result)):
        parts += [say("### What to do", "### 対処"), _fenced(advice)]
    return "\n\n".join([*parts, *map(_inline, _notes(result))])
