"""What each claim costs Z3, and whether that has grown since a baseline."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import z3

from properties.checking.engine import Question, answer
from properties.diff import diff_versions
from properties.settings import Settings
from properties.suite import claims_for
from statute.drafts import base_of
from statute.errors import InputError
from statute.files import write_atomically
from statute.language import say
from statute.prove import Answer
from statute.versions import Version

FORMAT = 1
LARGEST_FILE = 10 << 20
# Growth smaller than this, a few hundredths of a second, is not worth anyone's attention.
NEGLIGIBLE = 100_000

# Z3's `rlimit count` by "version/claim"; None where the claim was not proved.
Counts = Mapping[str, int | None]


class Regression(NamedTuple):
    """`cause` is "grew", "not proved" or "new"."""

    claim: str
    cause: str
    before: int | None
    now: int | None


def measure(laws: Sequence[Version], settings: Settings) -> dict[str, int | None]:
    """By Z3 alone and without the cache, so that the counts owe nothing to chance or history."""
    claims = [(law, claim) for law in laws for claim in claims_for(law)]
    questions = [Question(claim.name, (law.name,), claim.counterexample) for law, claim in claims]
    findings = answer(questions, replace(settings, saved=(), examples=0, neighbours=0, cache=None))
    counts: dict[str, int | None] = {}
    for (law, claim), finding in zip(claims, findings, strict=True):
        proved = (
            claim.later_years(finding) if claim.later_years else finding
        ).answer is Answer.NONE
        rlimit = finding.cost.rlimit if finding.cost else 0
        counts[f"{law.name}/{claim.name}"] = rlimit if proved else None
    return counts


def measure_diffs(drafts: Sequence[Version], settings: Settings) -> dict[str, int | None]:
    """For each draft, what the proofs of its diff from its base cost in all."""
    counts = {}
    for draft in drafts:
        if base := base_of(draft):
            found = diff_versions(
                base, draft, replace(settings, saved=(), examples=0, cache=None, settled=None)
            )
            findings = [way for each in found.values() for way in (each.gains, each.loses)]
            # Goals that were proved together share one cost.
            proofs = {each.cost for each in findings if each.cost and each.answer is Answer.NONE}
            decided = all(each.decided for each in found.values())
            counts[f"{draft.name}/diff"] = sum(each.rlimit for each in proofs) if decided else None
    return counts


def regressions(baseline: Counts, counts: Counts, threshold: float) -> list[Regression]:
    found = []
    for claim, now in counts.items():
        before = baseline.get(claim)
        if now is None:
            found.append(Regression(claim, "not proved", before, now))
        elif before is None:
            found.append(Regression(claim, "new", before, now))
        elif now > max(before * threshold, before + NEGLIGIBLE):
            found.append(Regression(claim, "grew", before, now))
    return found


def write_counts(path: Path, counts: Counts) -> None:
    stored = {"format": FORMAT, "z3": z3.get_version_string(), "claims": counts}
    write_atomically(path, json.dumps(stored, ensure_ascii=False, indent=1) + "\n")


def read_counts(path: Path) -> tuple[str, dict[str, int | None]]:
    """The Z3 version that made a baseline or a saved run, and its counts."""

    def refused(en: str, ja: str) -> InputError:
        remedy = say("`statute cost update` writes one.", "`statute cost update` で作成できます。")
        return InputError(str(path), say(en, ja), remedy)

    try:
        if not path.is_file() or path.stat().st_size > LARGEST_FILE:
            raise refused("is not a file of at most 10 MB.", "10 MB 以下のファイルではありません。")
        stored = json.loads(path.read_bytes())
        solver, counts, known = stored["z3"], dict(stored["claims"]), stored["format"] == FORMAT
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as problem:
        raise refused(
            f"is not a file of solver costs ({problem}).",
            f"求解コストのファイルではありません（{problem}）。",
        ) from None
    if not known:
        raise refused("is in a format of a later release.", "新しいリリースの形式です。")
    for claim, count in counts.items():
        if count is not None and (type(count) is not int or count < 0):
            raise refused(f"has no whole count for {claim}.", f"{claim} の値が整数ではありません。")
    return str(solver), counts
