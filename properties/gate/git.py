"""What the gate asks of git. Nothing here changes the repository."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

from statute.errors import InputError
from statute.language import say


def _git(folder: Path, *arguments: str, **env: str) -> subprocess.CompletedProcess[bytes]:
    try:
        command = ["git", *arguments]
        return subprocess.run(command, cwd=folder, env=os.environ | env, capture_output=True)
    except OSError as error:
        cause = say(f"cannot be run ({error.strerror}).", f"実行できません（{error.strerror}）。")
        raise InputError("git", cause, say("Install git.", "git を入れてください。")) from None


def _complaint(ran: subprocess.CompletedProcess[bytes]) -> str:
    return ran.stderr.decode(errors="replace").strip().split("\n")[0]


@dataclass(frozen=True)
class Repository:
    root: Path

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
        ran = _git(self.root, *arguments, **env)
        if ran.returncode:
            remedy = say(
                "Repair the clone, or fetch it in full.", "クローンを取得し直してください。"
            )
            raise InputError(f"git {arguments[0]}", _complaint(ran), remedy)
        return os.fsdecode(ran.stdout)

    def _find(self, ref: str) -> str:
        ran = _git(
            self.root, "rev-parse", "--verify", "-q", "--end-of-options", f"{ref}^{{commit}}"
        )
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

    def files(self, commit: str | None = None) -> list[str]:
        """Of a commit, or of the working tree with its untracked files."""
        if commit:
            listing = self._ask("ls-tree", "-r", "-z", "--name-only", commit)
        else:
            listing = self._ask("ls-files", "-z", "--cached", "--others", "--exclude-standard")
        return sorted(set(listing.split("\0")) - {""})

    def extract(self, commit: str, scratch: Path) -> Path:
        """Through an index of its own: `git archive` would omit files marked export-ignore."""
        tree = scratch / commit
        tree.mkdir(exist_ok=True)
        env = {"GIT_INDEX_FILE": str(scratch / f"{commit}.index"), "GIT_LFS_SKIP_SMUDGE": "1"}
        whole = ("-c", "core.sparseCheckout=false", "-c", "core.splitIndex=false")
        self._ask(*whole, "read-tree", commit, **env)
        self._ask(*whole, "checkout-index", "-a", "-f", f"--prefix={tree.as_posix()}/", **env)
        return tree

    def around_changes_to(self, path: str, since: str) -> list[str]:
        """The commits after `since` that changed a file, and their parents, newest first."""
        if not self._find("HEAD"):
            return []
        listing = self._ask("log", "--format=%H %P", f"{since}..HEAD", "--", path).split()
        return [commit for commit in dict.fromkeys(listing) if commit != since]

    def is_ancestor(self, commit: str) -> bool:
        return _git(self.root, "merge-base", "--is-ancestor", commit, "HEAD").returncode == 0
