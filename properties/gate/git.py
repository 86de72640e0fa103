"""What the gate asks of git. Nothing here changes a branch, the index or the working tree."""

import os
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from statute.errors import InputError
from statute.language import say

# In a hook these name the outer repository, and would lead git astray in a submodule.
_OUTER = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX")
_LINK = "160000"


def _git(
    folder: Path, *arguments: str, nested: bool = False, env: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[bytes]:
    inherited = {k: v for k, v in os.environ.items() if not (nested and k in _OUTER)}
    try:
        command = ["git", *arguments]
        return subprocess.run(
            command, cwd=folder, env={**inherited, **(env or {})}, capture_output=True
        )
    except OSError as error:
        cause = say(f"cannot be run ({error.strerror}).", f"実行できません（{error.strerror}）。")
        raise InputError("git", cause, say("Install git.", "git を入れてください。")) from None


def _complaint(ran: subprocess.CompletedProcess[bytes]) -> str:
    return ran.stderr.decode(errors="replace").strip().split("\n")[0]


def in_commit_hook() -> bool:
    """Git sets the first of these for the hooks of `git commit`, and pre-commit the second."""
    return "GIT_INDEX_FILE" in os.environ or "PRE_COMMIT" in os.environ


class _Part(NamedTuple):
    """`repository` is None for a submodule that is not checked out, or lacks the commit."""

    prefix: str
    repository: "Repository | None"
    commit: str | None


@dataclass(frozen=True)
class Repository:
    root: Path
    nested: bool = False

    @classmethod
    def around(cls, folder: Path) -> "Repository":
        ran = _git(folder, "rev-parse", "--show-toplevel")
        if ran.returncode:
            raise InputError(
                str(folder),
                say(
                    f"is not in a git working tree ({_complaint(ran)}).",
                    f"git の作業ツリーではありません（{_complaint(ran)}）。",
                ),
                say(
                    "Run the gate inside the repository that holds the rules.",
                    "規定のあるリポジトリの中で実行してください。",
                ),
            )
        return cls(Path(os.fsdecode(ran.stdout).rstrip("\r\n")))

    def _ask(self, *arguments: str, **env: str) -> str:
        ran = _git(self.root, *arguments, nested=self.nested, env=env)
        if ran.returncode:
            remedy = say(
                "Repair the clone, or fetch it in full.", "クローンを取得し直してください。"
            )
            raise InputError(f"git {arguments[0]}", _complaint(ran), remedy)
        return os.fsdecode(ran.stdout)

    def _find(self, ref: str) -> str:
        options = "--verify", "-q", "--end-of-options"
        ran = _git(self.root, "rev-parse", *options, f"{ref}^{{commit}}", nested=self.nested)
        return "" if ran.returncode else ran.stdout.decode().strip()

    def commit(self, ref: str) -> str | None:
        """None for HEAD before the first commit."""
        if found := self._find(ref):
            return found
        if ref == "HEAD":
            return None
        if self._ask("rev-parse", "--is-shallow-repository").strip() == "true":
            cause = say("is not in this shallow clone.", "は浅いクローンに含まれていません。")
            remedy = say(
                "Run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`.",
                "`git fetch --unshallow` を実行するか、actions/checkout に `fetch-depth: 0` を指定します。",
            )
        else:
            cause = say("names no commit here.", "というコミットはありません。")
            hint = f"origin/{ref}" if self._find(f"origin/{ref}") else "origin/main"
            remedy = say(
                f"Fetch it, or name a branch, tag or commit such as {hint}.",
                f"取得するか、{hint} などのブランチ・タグ・コミットを指定してください。",
            )
        raise InputError(f"--against {ref}", cause, remedy)

    def staged(self) -> str:
        """The tree that a commit would now record. It can stand for a commit in the methods below."""
        if self._ask("ls-files", "--unmerged"):
            raise InputError(
                "--staged",
                say("some files have merge conflicts.", "マージの競合が残っています。"),
                say("Resolve them, and `git add` them.", "解消してから `git add` してください。"),
            )
        return self._ask("write-tree").strip()

    def _own_files(self, commit: str | None) -> list[str]:
        if commit:
            listing = self._ask("ls-tree", "-r", "-z", "--name-only", commit)
        else:
            listing = self._ask("ls-files", "-z", "--cached", "--others", "--exclude-standard")
        return sorted(set(listing.split("\0")) - {""})

    def _links(self, commit: str | None) -> dict[str, str]:
        """Each submodule's commit. A repository that is not yet added has none."""
        listing = self._ask(*(("ls-tree", "-r", "-z", commit) if commit else ("ls-files", "-zs")))
        entries = (each.split("\t", 1) for each in listing.split("\0") if each.startswith(_LINK))
        links = {name: head.split()[2 if commit else 1] for head, name in entries}
        return {n[:-1]: "" for n in self._own_files(commit) if n.endswith("/")} | links

    def _parts(self, commit: str | None, prefix: str = "") -> Iterator["_Part"]:
        """This repository and its submodules, at any depth."""
        yield _Part(prefix, self, commit)
        for name, linked in self._links(commit).items():
            inner = Repository(self.root / name, nested=True)
            if (inner.root / ".git").exists() and (commit is None or inner._find(linked)):
                yield from inner._parts(commit and linked, f"{prefix}{name}/")
            else:
                yield _Part(f"{prefix}{name}/", None, linked)

    def files(self, commit: str | None = None) -> list[str]:
        """Of a commit, or of the working tree with its untracked files; submodules' too."""
        return [
            prefix + name
            for prefix, part, at in self._parts(commit)
            for name in (part._own_files(at) if part else ())
        ]

    def missing_submodules(self, commit: str | None = None) -> dict[str, str]:
        """Those whose files are not at hand, each with its commit."""
        return {prefix[:-1]: at or "" for prefix, part, at in self._parts(commit) if part is None}

    def extract(self, commit: str, scratch: Path) -> Path:
        """Through an index of its own: `git archive` would omit files marked export-ignore."""
        tree = scratch / commit
        tree.mkdir(exist_ok=True)
        whole = ("-c", "core.sparseCheckout=false", "-c", "core.splitIndex=false")
        for prefix, part, at in self._parts(commit):
            if part and at:
                env = {"GIT_INDEX_FILE": str(scratch / f"{at}.index"), "GIT_LFS_SKIP_SMUDGE": "1"}
                part._ask(*whole, "read-tree", "--no-recurse-submodules", at, **env)
                target = f"--prefix={tree.as_posix()}/{prefix}"
                part._ask(*whole, "checkout-index", "-a", "-f", target, **env)
        return tree

    def around_changes_to(self, path: str, since: str) -> list[str]:
        """The commits after `since` that changed a file, and their parents, newest first."""
        if not self._find("HEAD"):
            return []
        listing = self._ask("log", "--format=%H %P", f"{since}..HEAD", "--", path).split()
        return [commit for commit in dict.fromkeys(listing) if commit != since]

    def is_ancestor(self, commit: str) -> bool:
        return _git(self.root, "merge-base", "--is-ancestor", commit, "HEAD").returncode == 0
