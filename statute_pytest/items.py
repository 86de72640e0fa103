"""A draft as a file of tests: one for each intent, estimate and invariant."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import pytest

from statute.errors import StatuteError, plain
from statute.files import file_stem, protecting_inputs, write_atomically
from statute.language import locale_language, say, speaking
from statute_pytest.isolation import our_packages

if TYPE_CHECKING:
    from properties.claims import Claim, Outcome
    from properties.settings import Settings
    from statute.ledger import Ledger
    from statute.versions import Version

LOADS, CHANGES, ESTIMATED = "loads", "changes something", "estimated"


@contextmanager
def _working(collecting: bool = False) -> Iterator[None]:
    with our_packages(collecting), speaking(locale_language()), protecting_inputs({}):
        yield


def _fail(message: str) -> NoReturn:
    pytest.fail(plain(message))


class NotAModule(pytest.Module):
    def collect(self) -> Iterable[pytest.Item]:
        return []


class DraftFile(pytest.File):
    @cached_property
    def law(self) -> "Version":
        from properties.negative import refuse_negative_amounts
        from statute.drafts import load_version

        law = load_version(self.path)
        refuse_negative_amounts(law)
        return law

    def collect(self) -> Iterable[pytest.Item]:
        with _working(collecting=True):
            from properties.intents import has_estimates
            from properties.suite import claims_for

            try:
                names = [CHANGES, *(claim.name for claim in claims_for(self.law))]
            except StatuteError:
                # As a failing test, not a collection error, so that the other drafts still run.
                return [DraftItem.from_parent(self, name=LOADS)]
            if has_estimates(self.law):
                names.append(ESTIMATED)
        return [DraftItem.from_parent(self, name=name) for name in names]


class DraftItem(pytest.Item):
    def __init__(self, *, parent: DraftFile, name: str, **more: Any) -> None:
        super().__init__(parent=parent, name=plain(name).replace("\n", "\\n"), **more)
        self._claim_name = name
        self._file = parent
        self.add_marker("statute")

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{plain(self.path.name)}: {self.name}"

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, StatuteError | pytest.fail.Exception):
            return plain(str(excinfo.value))
        return super().repr_failure(excinfo, style)

    def runtest(self) -> None:
        with _working():
            law = self._file.law
            if self.name == ESTIMATED:
                self._estimate(law)
            elif self.name == CHANGES:
                self._warn_if_idle(law)
            else:
                self._check(law)

    def _folder(self, option: str) -> Path | None:
        named = self.config.getoption(option)
        return self.config.invocation_params.dir / named if named else None

    def _settings(self) -> "Settings":
        from properties.checking.regressions import DEFAULT_FOLDER, saved_ledgers
        from properties.settings import Settings, default_cache
        from statute.prove import Budget

        usual = self.config.rootpath / DEFAULT_FOLDER
        folder = self._folder("statute_regressions") or (usual if usual.is_dir() else None)
        budget = Budget(self.config.getoption("statute_budget") or Budget.rlimit)
        return Settings(saved=saved_ledgers(folder), budget=budget, cache=default_cache())

    def _check(self, law: "Version") -> None:
        from properties.claims import Verdict, check_claims
        from properties.lives.revised_words import revised_sentence
        from properties.suite import claims_for

        claim = next(each for each in claims_for(law) if each.name == self._claim_name)
        (outcome,) = check_claims([claim], self._settings())
        if claim.repeal:
            self._report_repeal(law, outcome)
        if outcome.ledger:
            title = say(f"Refuted: {claim.statement}", f"反例: {claim.statement}")
            if revised := outcome.finding.revised:
                title += f"\n{revised_sentence(revised)}"
            _fail(f"{title}\n\n{self._witness(law, claim, outcome.ledger)}")
        if outcome.verdict is not Verdict.PROVED:
            title = say(f"Undecided: {claim.statement}", f"未決: {claim.statement}")
            _fail(f"{title}\n{outcome.reason}")

    def _report_repeal(self, law: "Version", outcome: "Outcome") -> NoReturn:
        """An expected failure. A repeal that is not needed is also a warning."""
        from properties.claims import Verdict
        from properties.repeals import repeal_lines

        claim = outcome.claim
        title = say(f"Repealed: {claim.statement}", f"廃止: {claim.statement}")
        lines = [title, *repeal_lines(outcome)]
        if outcome.ledger:
            lines.append(self._witness(law, claim, outcome.ledger))
        message = plain("\n".join(lines))
        if outcome.verdict is Verdict.PROVED:
            self.warn(pytest.PytestWarning(message))
        self.user_properties.append(("repealed", message))
        pytest.xfail(message)

    def _witness(self, law: "Version", claim: "Claim", ledger: "Ledger") -> str:
        from statute.evaluate import evaluate, to_json
        from statute.ledger import to_csv

        lines = [to_csv([ledger])]
        for name in claim.shows:
            versions = [each for each in claim.versions if name in each.provisions()]
            values = [to_json(evaluate(each, ledger, [name])[name]) for each in versions]
            if len(claim.shows) == 1 or len(values) == 1 or values[0] != values[-1]:
                lines.append(name)
                lines += [f"  {each.name}: {v}" for each, v in zip(versions, values, strict=True)]
        if folder := self._folder("statute_witnesses"):
            # Drafts in two folders may share a name, and run at once.
            path = folder / f"{file_stem(self._file.nodeid or law.name, claim.name)}.csv"
            write_atomically(path, to_csv([ledger]))
            lines.append(say(f"Ledger: {path}", f"原簿: {path}"))
        return "\n".join(lines)

    def _estimate(self, law: "Version") -> None:
        from properties.intents import intent_estimates

        lines = []
        for each in intent_estimates(law):
            if not each.met:
                missed = say("Estimated, not met:", "推計・未達:")
                title = missed if each.missed else say("Undecided:", "未決:")
                lines += [title, str(each.statement), str(each.sentence)]
        if lines:
            _fail("\n".join(lines))

    def _warn_if_idle(self, law: "Version") -> None:
        from properties.claims import Verdict, check_claims
        from properties.intents import changes_nothing
        from statute.drafts import base_of

        base = base_of(law) or law
        idle = changes_nothing(base, law)
        if check_claims([idle], self._settings())[0].verdict is Verdict.PROVED:
            message = say(
                f"{law.name} changes nothing for anyone.", f"{law.name} は何も変えません。"
            )
            self.warn(pytest.PytestWarning(plain(message)))
