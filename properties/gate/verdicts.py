"""Each version and draft against an earlier revision, and the declarations made since."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from properties.gate.behaviour import Comparer, Comparison
from properties.gate.declarations import (
    REMOVED,
    UNREADABLE,
    Declaration,
    GateFile,
    append,
    read_gate_file,
)
from properties.gate.engine import ENGINE, engine_fingerprint, told_apart
from properties.gate.files import Files
from properties.gate.git import Repository
from properties.gate.snapshot import RuleSet, Snapshot, exported, python_files_run, snapshot
from properties.settings import Settings
from statute.errors import InputError
from statute.language import say
from statute_discovery import CONFIG, holds_versions, is_other_python

# Revisions exported to follow declarations across refactorings; each takes a second or two.
MOST_WAYPOINTS = 40


class Status(StrEnum):
    UNCHANGED = "unchanged"
    REFACTORED = "refactored"
    DECLARED = "declared"
    ADDED = "added"
    MOVED = "moved"
    UNDECLARED = "undeclared"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Entry:
    """One version or draft. `missing` is the declaration that it would need to pass."""

    rules: str
    status: Status
    comparison: Comparison = field(default_factory=Comparison)
    declarations: tuple[Declaration, ...] = ()
    missing: Declaration | None = None
    note: str = ""


@dataclass(frozen=True)
class GateResult:
    root: Path
    against: str
    commit: str | None
    entries: list[Entry]
    stale: list[Declaration]
    notes: list[str]
    # How many drafts both revisions have, or one has under another name.
    drafts_compared: int = 0
    # Of any revision: the drafts, and whatever they import that is not installed.
    python_files: tuple[str, ...] = ()
    # What was compared is what git has staged, not the working tree.
    staged: bool = False

    @property
    def verdict(self) -> str:
        statuses = {entry.status for entry in self.entries}
        if Status.UNDECLARED in statuses:
            return "failed"
        return "undecided" if Status.UNDECIDED in statuses else "passed"


def run_gate(
    against: str, folder: Path, settings: Settings | None = None, *, staged: bool = False
) -> GateResult:
    """Compares the working tree around `folder`, or only what is staged, with a git revision."""
    repository = Repository.around(folder)
    with TemporaryDirectory(prefix="statute-gate-") as scratch:
        gate = _Gate(repository, against, Path(scratch), settings or Settings(), staged)
        try:
            return gate.run()
        except InputError as error:
            if not gate.python_files:
                raise
            remedy = f"{error.remedy}\n{python_files_run(gate.python_files)}"
            raise InputError(error.place, error.cause, remedy) from error


def declare(result: GateResult, reason: str) -> GateResult:
    """Writes every missing declaration, and gives the result as it then stands."""
    entries, written = [], []
    for entry in result.entries:
        if entry.missing:
            written.append(replace(entry.missing, reason=reason))
            declared = (*entry.declarations, written[-1])
            entry = replace(entry, status=Status.DECLARED, declarations=declared, missing=None)
        entries.append(entry)
    if written:
        append(result.root, written)
    return replace(result, entries=entries)


def _fingerprint(rules: RuleSet | InputError | None) -> str:
    if isinstance(rules, RuleSet):
        return rules.fingerprint
    return REMOVED if rules is None else UNREADABLE


def _declared_or_not(name: str, start: str, end: str, live: list[Declaration], note: str) -> Entry:
    """For what no proof can compare: only declarations lead from one fingerprint to the other."""
    routes: dict[str, tuple[Declaration, ...]] = {start: ()}
    for each in live:
        if each.rules == name and each.before in routes:
            routes.setdefault(each.after, (*routes[each.before], each))
    if end in routes:
        return Entry(
            name, Status.DECLARED if routes[end] else Status.UNCHANGED, declarations=routes[end]
        )
    return Entry(name, Status.UNDECIDED, missing=Declaration(name, "", start, end), note=note)


def _idle(pattern: str) -> Entry:
    note = say(
        f"This pattern of `drafts` matches no draft. Correct it in {CONFIG}, or take it out.",
        f"`drafts` のこのパターンに当たる改正案がありません。{CONFIG} で直すか削除してください。",
    )
    return Entry(pattern, Status.UNDECIDED, note=note)


def _left_out(files: Files, submodules: list[str]) -> list[str]:
    notes = [
        say(
            f"{name} is a submodule that is not checked out. It is at the same commit on both "
            "sides, but its drafts were not compared.",
            f"サブモジュール {name} は取得されていません。コミットは同じですが、改正案は比較していません。",
        )
        for name in submodules
    ]
    if names := ", ".join(files.outside_the_patterns()):
        notes.append(
            say(
                f"Not gated, since no pattern of `drafts` matches: {names}",
                f"`drafts` のパターンに当たらず、比較していません: {names}",
            )
        )
    if names := ", ".join(files.scripts_within_the_patterns()):
        notes.append(
            say(
                f"Not taken for drafts, since no class in them amends a version: {names}",
                f"版を改正するクラスがないため、改正案として扱っていません: {names}",
            )
        )
    if names := ", ".join(files.unrecognised()):
        notes.append(
            say(
                "Not run and not gated, since they amend a version only inside a function: "
                f"{names}. If one is a draft, list it under `drafts` in {CONFIG}.",
                f"関数の中でだけ版を改正しているため、実行も比較もしていません: {names}。"
                f"改正案であれば {CONFIG} の `drafts` に指定してください。",
            )
        )
    return notes


class _Gate:
    def __init__(
        self, repository: Repository, ref: str, scratch: Path, settings: Settings, staged: bool
    ) -> None:
        self._repository, self._ref, self._scratch = repository, ref, scratch
        self._settings, self._comparer = settings, Comparer(settings)
        self._commit = repository.commit(ref)
        self._staged = repository.staged() if staged else None
        # The files that are judged.
        self._tree = repository.extract(self._staged, scratch) if self._staged else repository.root
        self._file = read_gate_file(self._tree)
        self.python_files: set[str] = set()
        self._waypoints: list[str] | None = None
        self._seen: dict[str, RuleSet] = {}

    def run(self) -> GateResult:
        repository, commit = self._repository, self._commit
        tree = repository.extract(commit, self._scratch) if commit else self._scratch
        try:
            earlier = read_gate_file(tree)
        except InputError:
            earlier = GateFile()
        then = Files(tree, repository.files(commit) if commit else [], earlier.drafts)
        now = Files(self._tree, repository.files(self._staged), self._file.drafts)
        old, new = self._snapshots(then, now)
        self._remember(old)
        self._remember(new)
        live = self._made_since(earlier)
        entries = self._entries(old, new, live)
        if any(entry.status is Status.UNDECIDED for entry in entries):
            # A witness for later rules may settle earlier ones. No query is put twice.
            entries = self._entries(old, new, live)
        files = set(now.names)
        compared = sum(e.rules in files and (e.rules in old or bool(e.note)) for e in entries)
        submodules, unchanged = self._submodules(live)
        entries += [*self._engine(tree, old, live), *submodules, *map(_idle, now.idle_patterns())]
        used = {id(each) for entry in entries for each in entry.declarations}
        stale = [each for each in live if id(each) not in used]
        notes = [*self._notes(old, new), *_left_out(now, unchanged), *self._unstaged()]
        return GateResult(
            repository.root,
            self._ref,
            commit,
            entries,
            stale,
            notes,
            compared,
            tuple(sorted(self.python_files)),
            staged=bool(self._staged),
        )

    def _unstaged(self) -> list[str]:
        if not self._staged or read_gate_file(self._repository.root) == self._file:
            return []
        return [
            say(
                f"{CONFIG} has changes that are not staged, so they count for nothing. "
                f"Run `git add {CONFIG}`.",
                f"{CONFIG} の変更がステージされていないため、考慮していません。"
                f"`git add {CONFIG}` を実行してください。",
            )
        ]

    def _export(self, tree: Path, drafts: list[str], label: str) -> dict[str, Any]:
        stored = exported(tree, drafts, label, self._repository.root)
        self.python_files.update(stored.get("python_files", ()))
        return stored

    def _snapshots(self, then: Files, now: Files) -> tuple[Snapshot, Snapshot]:
        # Narrowing the patterns removes drafts from the gate, which must be declared.
        were = then.drafts(now.drafts())
        are = now.drafts(were if now.patterns is None else ())
        doubtful = {*then.candidates(), *now.candidates()} - {*were, *are}
        were, are = then.drafts({*were, *doubtful}), now.drafts({*are, *now.candidates()})
        label = say("the working tree", "作業ツリー")
        if self._staged:
            label = say("what is staged", "ステージした内容")
        with ThreadPoolExecutor(1) as pool:
            past = pool.submit(copy_context().run, self._export, then.tree, were, self._ref)
            present = self._export(now.tree, are, label)
        # Graphs are built in this thread alone: a version builds its rules without a lock.
        old, new = snapshot(past.result()), snapshot(present)
        for name in doubtful:
            if not any(isinstance(side.get(name), RuleSet) for side in (old, new)):
                old.pop(name, None)
                new.pop(name, None)
        for broken in new.values():
            if isinstance(broken, InputError):
                raise broken
        return old, new

    def _engine(self, tree: Path, old: Snapshot, live: list[Declaration]) -> list[Entry]:
        now, rules = self._tree, old.get("current")
        if not (holds_versions(now) and isinstance(rules, RuleSet)):
            return []
        note = say(
            "The calendar, the simplifier or the evaluator was edited. Proofs rest on them, so "
            "only a declaration can pass that.",
            "暦・簡約・評価器が変更されました。証明の土台であるため、通すには宣言が必要です。",
        )
        entry = _declared_or_not(
            ENGINE, engine_fingerprint(tree), engine_fingerprint(now), live, note
        )
        root = self._repository.root
        if entry.missing and (witness := told_apart(tree, now, root, rules, self._settings)):
            entry = replace(entry, status=Status.UNDECLARED, comparison=Comparison(witness=witness))
        return [entry]

    def _submodules(self, live: list[Declaration]) -> tuple[list[Entry], list[str]]:
        """Of those whose files are not at hand: the ones that may have changed, and the rest."""
        now = self._repository.missing_submodules(self._staged)
        then = self._repository.missing_submodules(self._commit) if self._commit else {}
        note = say(
            "This submodule's drafts could not be compared. Run `git submodule update --init "
            "--recursive`, and fetch its history.",
            "このサブモジュールの改正案を比較できません。"
            "`git submodule update --init --recursive` を実行し、履歴を取得してください。",
        )
        entries = [
            _declared_or_not(name, then.get(name, REMOVED), now.get(name, UNREADABLE), live, note)
            for name in then | now
        ]
        unchanged = [entry.rules for entry in entries if entry.status is Status.UNCHANGED]
        return [entry for entry in entries if entry.rules not in unchanged], unchanged

    def _made_since(self, earlier: GateFile) -> list[Declaration]:
        """A declaration that the revision already had is history, and covers nothing now."""
        spent = Counter(each.step for each in earlier.changes)
        live = []
        for each in self._file.changes:
            spent[each.step] -= 1
            if spent[each.step] < 0:
                live.append(each)
        return live

    def _notes(self, old: Snapshot, new: Snapshot) -> list[str]:
        ref = self._ref
        if not old and not new:
            return [
                say(
                    f"No rules were found, here or at {ref}. Name your drafts in {CONFIG}: "
                    'drafts = ["drafts/*"].',
                    f"作業ツリーにも {ref} にも規定がありません。"
                    f'{CONFIG} に drafts = ["drafts/*"] のように指定してください。',
                )
            ]
        if not old:
            return [
                say(
                    f"{ref} has no rules yet, so all are new.",
                    f"{ref} にはまだ規定がなく、すべて新規です。",
                )
            ]
        if self._commit and not self._repository.is_ancestor(self._commit):
            return [
                say(
                    f"{ref} is not a known ancestor of HEAD, so its own later changes count as "
                    "undone here. Merge it, or compare with `git merge-base`.",
                    f"{ref} は HEAD の祖先と確認できず、そこでの変更は取り消されたものと扱われます。"
                    "マージするか、`git merge-base` と比べてください。",
                )
            ]
        return []

    def _entries(self, old: Snapshot, new: Snapshot, live: list[Declaration]) -> list[Entry]:
        gone = {name: _fingerprint(old[name]) for name in old if name not in new}
        entries = []
        for name, rules in new.items():
            source = next((each for each in gone if gone[each] == _fingerprint(rules)), None)
            if name in old:
                entries.append(self._judge(name, old[name], rules, live))
            elif source:
                del gone[source]
                entries.append(Entry(name, Status.MOVED, note=source))
            else:
                since = tuple(each for each in live if each.rules == name)
                entries.append(Entry(name, Status.ADDED, declarations=since))
        return entries + [self._judge(name, old[name], None, live) for name in gone]

    def _remember(self, snapshot: Snapshot) -> None:
        for rules in snapshot.values():
            if isinstance(rules, RuleSet):
                self._seen.setdefault(rules.fingerprint, rules)

    def _rules_at(self, fingerprint: str) -> RuleSet | None:
        """Looks for them beside the commits that made declarations."""
        if self._waypoints is None and self._commit:
            commits = self._repository.around_changes_to(CONFIG, self._commit)
            self._waypoints = commits[:MOST_WAYPOINTS]
        findable = fingerprint not in (REMOVED, UNREADABLE)
        while findable and fingerprint not in self._seen and self._waypoints:
            commit = self._waypoints.pop(0)
            tree = self._repository.extract(commit, self._scratch)
            declared = {each.rules for each in self._file.changes}
            drafts = [
                each
                for each in self._repository.files(commit)
                if each in declared and not is_other_python(tree / each)
            ]
            try:
                self._remember(snapshot(self._export(tree, drafts, commit)))
            except InputError:
                continue
        return self._seen.get(fingerprint)

    def _leads_to(self, name: str, reached: str, start: str) -> bool:
        if reached == start:
            return True
        first, second = self._rules_at(reached), self._rules_at(start)
        return bool(first and second and self._comparer.compare(name, first, second).same)

    def _judge(
        self,
        name: str,
        old: RuleSet | InputError,
        new: RuleSet | InputError | None,
        live: list[Declaration],
    ) -> Entry:
        """Follows declarations from the old rules, and proves the rest of the way."""
        compare, target = self._comparer.compare, _fingerprint(new)
        # Each fingerprint that declarations lead to, with those declarations.
        routes: dict[str, tuple[Declaration, ...]] = {_fingerprint(old): ()}
        for each in (each for each in live if each.rules == name and target != _fingerprint(old)):
            starts = [each.before] if each.before in routes else reversed(routes)
            start = next((s for s in starts if self._leads_to(name, s, each.before)), None)
            if start is not None:
                routes.setdefault(each.after, (*routes[start], each))
        if routes.get(target):
            seen = Comparison()
            if isinstance(old, RuleSet) and isinstance(new, RuleSet):
                seen = compare(name, old, new, prove=False)
            return Entry(name, Status.DECLARED, replace(seen, undecided={}), routes[target])
        if not isinstance(new, RuleSet):
            missing = Declaration(name, "", _fingerprint(old), REMOVED)
            return Entry(name, Status.UNDECLARED, missing=missing)
        last = next((f for f in reversed(routes) if routes[f] and self._rules_at(f)), None)
        start_rules = self._seen[last] if last else old
        missing = Declaration(name, "", _fingerprint(start_rules), target)
        if not isinstance(start_rules, RuleSet):
            note = say("The earlier draft cannot be read: ", "以前の改正案を読めません: ")
            return Entry(name, Status.UNDECIDED, missing=missing, note=f"{note}{start_rules}")
        found, route = compare(name, start_rules, new), routes[last] if last else ()
        if not found.same:
            status = Status.UNDECLARED if found.differs else Status.UNDECIDED
            return Entry(name, status, found, route, missing)
        if route:
            return Entry(name, Status.DECLARED, found, route)
        return Entry(name, Status.REFACTORED if found.reworded else Status.UNCHANGED, found)
