"""Each version and draft against an earlier revision, and the declarations made since."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory

from properties.gate.behaviour import Comparer, Comparison
from properties.gate.declarations import (
    REMOVED,
    UNREADABLE,
    Declaration,
    GateFile,
    append,
    read_gate_file,
)
from properties.gate.git import Repository
from properties.gate.snapshot import RuleSet, Snapshot, drafts_in, exported, snapshot
from properties.settings import Settings
from statute.errors import InputError
from statute.language import say
from statute_discovery import CONFIG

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

    @property
    def verdict(self) -> str:
        statuses = {entry.status for entry in self.entries}
        if Status.UNDECLARED in statuses:
            return "failed"
        return "undecided" if Status.UNDECIDED in statuses else "passed"


def run_gate(against: str, folder: Path, settings: Settings | None = None) -> GateResult:
    """Compares the working tree around `folder` with a git revision."""
    repository = Repository.around(folder)
    with TemporaryDirectory(prefix="statute-gate-") as scratch:
        return _Gate(repository, against, Path(scratch), Comparer(settings or Settings())).run()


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


class _Gate:
    def __init__(self, repository: Repository, ref: str, scratch: Path, comparer: Comparer) -> None:
        self._repository, self._ref, self._scratch = repository, ref, scratch
        self._comparer = comparer
        self._commit = repository.commit(ref)
        self._file = read_gate_file(repository.root)
        self._waypoints: list[str] | None = None
        self._seen: dict[str, RuleSet] = {}

    def run(self) -> GateResult:
        repository, commit, patterns = self._repository, self._commit, self._file.drafts
        tree = repository.extract(commit, self._scratch) if commit else self._scratch
        try:
            earlier = read_gate_file(tree)
        except InputError:
            earlier = GateFile()
        files, files_then = repository.files(), repository.files(commit) if commit else []
        drafts = drafts_in(repository.root, files, patterns)
        # Narrowing the patterns removes drafts from the gate, which must be declared.
        were = drafts_in(tree, files_then, earlier.drafts, drafts)
        if patterns is None:
            drafts = drafts_in(repository.root, files, None, were)
        with ThreadPoolExecutor(1) as pool:
            past = pool.submit(copy_context().run, exported, tree, were, self._ref)
            present = exported(repository.root, drafts, say("the working tree", "作業ツリー"))
        # Graphs are built in this thread alone: nodes are interned without a lock.
        old, new = snapshot(past.result()), snapshot(present)
        for broken in new.values():
            if isinstance(broken, InputError):
                raise broken
        self._remember(old)
        self._remember(new)
        live = self._made_since(earlier)
        entries = self._entries(old, new, live)
        if any(entry.status is Status.UNDECIDED for entry in entries):
            # A witness for later rules may settle earlier ones. No query is put twice.
            entries = self._entries(old, new, live)
        used = {id(each) for entry in entries for each in entry.declarations}
        stale = [each for each in live if id(each) not in used]
        return GateResult(repository.root, self._ref, commit, entries, stale, self._notes(old, new))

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
            drafts = [each for each in self._repository.files(commit) if each in declared]
            try:
                self._remember(snapshot(exported(tree, drafts, commit)))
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
            return Entry(name, Status.UNDECIDED, missing=missing, note=str(start_rules))
        found, route = compare(name, start_rules, new), routes[last] if last else ()
        if not found.same:
            status = Status.UNDECLARED if found.differs else Status.UNDECIDED
            return Entry(name, status, found, route, missing)
        if route:
            return Entry(name, Status.DECLARED, found, route)
        return Entry(name, Status.REFACTORED if found.reworded else Status.UNCHANGED, found)
